//! Two menus: a file's definitions, and a lesson's sections.

use rustc_hash::FxHashMap;

use super::menu::{Choice, Item, Menu};
use crate::present::{Text, Tone, contents_row, say};
use crate::syntax::NodeId;
use crate::teach::{Lesson, Section};
use crate::trace::Aftermath;
use crate::tui::desk::Desk;
use crate::tui::session::Session;

pub fn definitions_menu(desk: &Desk, session: &Session) -> Menu {
    let now = session.moment();
    // A prediction must not give away how the run ends.
    let is_open = session.horizon.is_none();
    let aftermath = is_open.then(|| session.aftermath()).flatten();
    let run = aftermath.as_ref().map_or(now.run, |aftermath| &aftermath.0);
    let writer = desk.writer(run.last().filter(|_| is_open).unwrap_or(now));
    let mut failures = FxHashMap::default();
    for failure in aftermath
        .iter()
        .flat_map(Aftermath::failures)
        .chain(writer.moment.failure().map(|_| writer.moment))
    {
        // A value that does not meet its signature is marked where it is defined, too.
        let binder = failure.check().and_then(|check| check.own.binder);
        for item in
            binder.map(|binder| run.ast().item_of(binder)).into_iter().chain([failure.item()])
        {
            failures.entry(run.ast().items()[item]).or_insert(failure);
        }
    }
    let item = |&node: &NodeId| Item {
        text: contents_row(&writer, node, failures.get(&node).copied()),
        span: Some(now.ast()[node].span),
        choice: Some(Choice::Definition(node)),
    };
    // Haskell's are not inferred in the order of the text.
    let mut nodes = now.ast().items().to_vec();
    nodes.sort_by_key(|&node| now.ast()[node].span.start);
    let current = nodes.iter().position(|&node| node == now.ast().items()[now.item()]);
    Menu::new(desk, "Definitions".into(), nodes.iter().map(item).collect())
        .selecting(current.unwrap_or(0))
}

pub fn sections_menu(desk: &Desk, lesson: &Lesson, current: usize) -> Menu {
    let item = |(index, section): (usize, &Section)| Item {
        text: say!(
            "{} {}",
            Text::new(format!("{:>2}", index + 1), Tone::Faint),
            section.title.as_str()
        ),
        span: None,
        choice: Some(Choice::Section(index)),
    };
    let items = lesson.sections.iter().enumerate().map(item).collect();
    Menu::new(desk, "Contents".into(), items).selecting(current)
}

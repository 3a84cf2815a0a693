//! Two menus: a file's definitions, and a lesson's sections.

use rustc_hash::FxHashMap;

use super::menu::{Choice, Menu, MenuItem};
use crate::present::{Text, Tone, contents_row, say};
use crate::syntax::NodeId;
use crate::teach::{Lesson, Section};
use crate::trace::AllErrors;
use crate::tui::model::Model;
use crate::tui::session::Session;

pub fn definitions_menu(model: &Model, session: &Session) -> Menu {
    let now = session.moment();
    // A prediction must not give away how the run ends.
    let is_open = session.horizon.is_none();
    let all_errors = is_open.then(|| session.all_errors()).flatten();
    let run = all_errors.as_ref().map_or(now.run, |all_errors| &all_errors.0);
    let writer = model.writer(run.last().filter(|_| is_open).unwrap_or(now));
    let mut failures = FxHashMap::default();
    for failure in all_errors
        .iter()
        .flat_map(AllErrors::failures)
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
    let item = |&node: &NodeId| MenuItem {
        text: contents_row(&writer, node, failures.get(&node).copied()),
        span: Some(now.ast()[node].span),
        choice: Some(Choice::Definition(node)),
    };
    // Haskell's are not inferred in the order of the text.
    let mut nodes = now.ast().items().to_vec();
    nodes.sort_by_key(|&node| now.ast()[node].span.start);
    let current = nodes.iter().position(|&node| node == now.ast().items()[now.item()]);
    Menu::new(model, "Definitions".into(), nodes.iter().map(item).collect())
        .selecting(current.unwrap_or(0))
}

pub fn sections_menu(model: &Model, lesson: &Lesson, current: usize) -> Menu {
    let item = |(index, section): (usize, &Section)| MenuItem {
        text: say!(
            "{} {}",
            Text::new(format!("{:>2}", index + 1), Tone::Faint),
            section.title.as_str()
        ),
        span: None,
        choice: Some(Choice::Section(index)),
    };
    let items = lesson.sections.iter().enumerate().map(item).collect();
    Menu::new(model, "Contents".into(), items).selecting(current)
}

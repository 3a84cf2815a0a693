//! Two menus: a file's definitions, and a lesson's sections.

use super::menu::{Choice, Item, Menu};
use crate::present::{Text, Tone, contents_row, say};
use crate::syntax::NodeId;
use crate::teach::{Lesson, Section};
use crate::tui::desk::Desk;
use crate::tui::session::Session;

pub fn definitions_menu(desk: &Desk, session: &Session) -> Menu {
    let now = session.moment();
    // A prediction must not give away how the run ends.
    let end = now.run.last().filter(|_| session.horizon.is_none());
    let writer = desk.writer(end.unwrap_or(now));
    let item = |&node: &NodeId| Item {
        text: contents_row(&writer, node),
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

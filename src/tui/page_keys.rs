//! The rows of the table of keys that an exported page has too.

use crossterm::event::KeyCode;

use super::keys::{Action, BINDINGS, Binding, Context, Key};
use crate::export::html::{Command, KeyRow, Motion};

pub fn page_keys() -> Vec<KeyRow> {
    let row = |binding: &Binding| {
        let keys = binding.keys.iter();
        let keys = keys.map(|&(key, action)| Some((name_in_browser(key)?, command(action)?)));
        Some(KeyRow {
            label: binding.label,
            help: binding.help,
            keys: keys.collect::<Option<_>>()?,
        })
    };
    BINDINGS.iter().filter(|binding| binding.context == Context::Run).filter_map(row).collect()
}

fn command(action: Action) -> Option<Command> {
    Some(match action {
        Action::Step(direction) => Command::Move(Motion::Step, direction),
        Action::End(direction) => Command::Move(Motion::End, direction),
        Action::Skip(direction) => Command::Move(Motion::Skip, direction),
        Action::Over(direction) => Command::Move(Motion::Over, direction),
        Action::Out(direction) => Command::Move(Motion::Out, direction),
        Action::Definition(direction) => Command::Move(Motion::Definition, direction),
        Action::Unify => Command::Unify,
        Action::Listing => Command::Listing,
        Action::Tree => Command::Tree,
        Action::Watch => Command::Watch,
        Action::Contents => Command::Contents,
        Action::Help => Command::Help,
        _ => return None,
    })
}

fn name_in_browser(key: Key) -> Option<String> {
    Some(match key {
        Key::Plain(KeyCode::Char(c)) => c.into(),
        Key::Plain(KeyCode::Left) => "ArrowLeft".into(),
        Key::Plain(KeyCode::Right) => "ArrowRight".into(),
        Key::Plain(KeyCode::PageUp) => "PageUp".into(),
        Key::Plain(KeyCode::PageDown) => "PageDown".into(),
        Key::Plain(KeyCode::Home) => "Home".into(),
        Key::Plain(KeyCode::End) => "End".into(),
        _ => return None,
    })
}

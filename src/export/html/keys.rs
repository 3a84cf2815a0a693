//! What a key does on the page.

use crate::trace::Direction;

/// A row of the table of keys.
pub struct KeyRow {
    pub label: &'static str,
    pub help: &'static str,
    /// Each by the name that a browser has for it.
    pub keys: Vec<(String, PageCommand)>,
}

#[derive(Clone, Copy)]
pub enum PageCommand {
    Move(Motion, Direction),
    Unify,
    Listing,
    Tree,
    Watch,
    Contents,
    Help,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Step,
    End,
    Skip,
    Over,
    Out,
    Definition,
}

/// All moves, in the order in which a slide lists where they lead.
pub fn moves() -> impl Iterator<Item = (Motion, Direction)> {
    use Motion::*;
    let both_ways = |motion| [(motion, Direction::Forwards), (motion, Direction::Backwards)];
    [Step, End, Skip, Over, Out, Definition].into_iter().flat_map(both_ways)
}

impl PageCommand {
    /// As the script knows it.
    pub fn name(self) -> String {
        match self {
            PageCommand::Move(motion, direction) => {
                format!("{motion:?} {direction:?}").to_lowercase()
            }
            PageCommand::Unify => "unify".into(),
            PageCommand::Listing => "listing".into(),
            PageCommand::Tree => "tree".into(),
            PageCommand::Watch => "watch".into(),
            PageCommand::Contents => "contents".into(),
            PageCommand::Help => "help".into(),
        }
    }
}

//! What a key does on the page.

use crate::trace::Direction;

/// A row of the table of keys.
pub struct KeyRow {
    pub label: &'static str,
    pub help: &'static str,
    /// Each by the name that a browser has for it.
    pub keys: Vec<(String, PageCommand)>,
}

#[derive(Clone, Copy, Debug)]
pub enum PageCommand {
    Move(Motion, Direction),
    Unify,
    Listing,
    Tree,
    Watch,
    Contents,
    Back,
    Help,
    Explain,
    Derivation,
    Predict,
    Race,
    Edit,
    Scratch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Step,
    End,
    Skip,
    Over,
    Out,
    Definition,
    /// To the first error.
    Stop,
}

/// All moves, in the order in which a slide lists where they lead.
pub fn moves() -> impl Iterator<Item = (Motion, Direction)> {
    use Motion::*;
    let both_ways = |motion| [(motion, Direction::Forwards), (motion, Direction::Backwards)];
    [Step, End, Skip, Over, Out, Definition]
        .into_iter()
        .flat_map(both_ways)
        .chain([(Stop, Direction::Forwards)])
}

impl KeyRow {
    /// That of its first key.
    pub fn command(&self) -> Option<PageCommand> {
        self.keys.first().map(|&(_, command)| command)
    }
}

impl PageCommand {
    /// As the script knows it.
    pub fn name(self) -> String {
        match self {
            PageCommand::Move(motion, direction) => format!("{motion:?} {direction:?}"),
            other => format!("{other:?}"),
        }
        .to_lowercase()
    }

    pub fn needs_engine(self) -> bool {
        use PageCommand::*;
        matches!(self, Explain | Derivation | Predict | Race | Edit | Scratch)
    }
}

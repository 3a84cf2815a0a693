//! How types and their variables are written.

use crate::syntax::{Notation, Prefix};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    pub notation: Notation,
    /// With one, the run's variables are numbered. Without, they are the notation's letters.
    pub prefix: Option<Prefix>,
    pub counting: Counting,
}

/// Where the names of variables and the numbers of equations start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counting {
    /// Once, for a listing that is read as a whole.
    ThroughRun,
    /// Afresh in each top-level definition, so that a class can say them.
    ByDefinition,
}

impl From<Notation> for Spelling {
    fn from(notation: Notation) -> Self {
        Self { notation, prefix: None, counting: Counting::ThroughRun }
    }
}

impl Spelling {
    pub fn by_definition(self) -> Self {
        Self { counting: Counting::ByDefinition, ..self }
    }

    /// The name of the run's variable that has `ordinal` others before it.
    pub fn variable(self, ordinal: u32) -> String {
        match self.prefix {
            Some(prefix) => prefix.name(ordinal),
            None => self.notation.variable(ordinal),
        }
    }
}

//! What the machine yields: one event for each line of an algorithm that fires.

use super::environment::{EntryId, Scope};
use crate::syntax::NodeId;
use crate::types::{Equation, Time};

/// An inference algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    /// Milner's: bottom-up, returning a substitution and a type.
    W,
    /// Lee and Yi's: top-down, carrying a constraint ρ.
    M,
}

impl Algorithm {
    pub(crate) fn other(self) -> Self {
        match self {
            Algorithm::W => Algorithm::M,
            Algorithm::M => Algorithm::W,
        }
    }
}

impl std::fmt::Display for Algorithm {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    M1,
    M2,
    M3,
    M4,
    M5,
    M6,
    M7,
    M8,
    M9,
    W1,
    W2,
    W3,
    W4,
    W5,
    W6,
    W7,
    W8,
    W9,
    W10,
    W11,

    // The lines that the further constructs share; the event's term says whose they are.
    /// M: `U(ρ, the construct's shape)`.
    Shape,
    /// W: instantiate a constructor's or a record's declaration.
    Lookup,
    /// Call the algorithm on a part.
    Visit,
    /// W: `U(a part's type, what the construct needs there)`.
    Fit,
    /// W: `U(an earlier part's type, this part's)`.
    Agree,
    /// W: put the result together.
    Build,
    /// A name or `_` in a pattern.
    Bind,
    /// Clos, for all the names of a `let`.
    Close,
    Declare,
}

#[derive(Clone, Copy, Debug)]
pub struct Event {
    pub rule: Rule,
    /// The term whose call this line belongs to. A term is called once, so it also names the frame.
    pub node: NodeId,
    /// The part that the line calls or checks, or else `node`.
    pub focus: NodeId,
    /// The length of the call string so far.
    pub calls: u32,
    pub equation: Option<Equation>,
    /// The name that the line instantiates, or the first that it adds to Γ.
    pub entry: Option<EntryId>,
    /// Γ after the line.
    pub scope: Scope,
    /// The substitution after the line. If U failed, this includes its bindings up to the conflict.
    pub time: Time,
    /// How many type nodes exist after the line, which tells the new variables.
    pub type_nodes: u32,
}

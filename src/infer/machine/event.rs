//! What the machine yields: one event for each line that fires, and for each equation that is
//! solved.

use std::num::NonZeroU32;

use super::environment::{EntryId, Scope};
use crate::infer::rules::rule::LineNumber;
use crate::syntax::NodeId;
use crate::types::{Equation, Time};

#[derive(Clone, Copy, Debug)]
pub struct Event {
    pub action: Action,
    /// One of the algorithm's own lines. The lines of a further construct follow from its row
    /// instead.
    pub line: Option<LineNumber>,
    /// The term whose call this line belongs to. A term is called once, so it also names the frame.
    pub node: NodeId,
    /// The part that the line calls or checks, or else `node`.
    pub focus: NodeId,
    /// The length of the call string so far.
    pub calls: u32,
    /// The arguments of U, if the step calls it.
    pub equation: Option<Equation>,
    /// The name that the line instantiates, or the first that it adds to Γ.
    pub entry: Option<EntryId>,
    /// Γ after the line.
    pub scope: Scope,
    /// The substitution after the line. If U failed, this includes its bindings up to the conflict.
    pub time: Time,
    /// How many type nodes exist after the line, which tells the new variables.
    pub type_nodes: u32,
    /// The emitted equation that the step solves. Its `node` and `focus` are then that equation's.
    pub solves: Option<EquationId>,
}

/// What a step does, in words that all algorithms share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Takes a constant's type.
    Constant,
    /// Takes `inst Γ(x)`.
    Instantiate,
    /// Takes a constructor's or a record's types from its declaration.
    Lookup,
    /// Puts the name of a λ or a `fix` into Γ, and calls the body.
    Assume,
    /// Calls the algorithm on a part.
    Call,
    /// Unifies two types, or emits their equation.
    Equate(Reason),
    /// Hands an emitted equation to U.
    Solve,
    /// Puts a term's type together from those of its parts.
    Return,
    /// Gives a type to a name or a `_` in a pattern.
    Bind,
    /// Applies Clos to the names of a `let`.
    Generalise,
    Declare,
    /// Holds a value of a module against the type that a signature gives it.
    Conform,
}

/// Why two types must be equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// ρ must have the form of the construct, such as an arrow for a λ.
    Shape,
    /// A function must take its argument.
    Application,
    /// A recursive name's uses must fit its definition.
    Recursion,
    /// A part must have the type that the construct needs there, such as `bool` for a condition.
    Fit,
    /// A part must have the type of an earlier one, such as two elements of a list.
    Agree,
    /// A branch of an `if` gives its result.
    Branch,
    /// A course's rule says so, in none of the ways above.
    Rule,
    /// It is one of a system's equations, or a part of one.
    Given,
}

/// An emitted equation. They are numbered from 1 through a whole run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct EquationId(NonZeroU32);

impl EquationId {
    pub fn at(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub fn number(self) -> usize {
        self.0.get() as usize
    }

    pub fn index(self) -> usize {
        self.number() - 1
    }
}

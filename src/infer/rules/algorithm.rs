//! An algorithm, as a value, and the list of those that are built in.

use std::fmt;

use super::built_in::{C, V};
use super::m::M;
use super::rule::Rule;
use super::w::W;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::frame::{Fired, Frame};
use crate::infer::rules::rule::{Line, LineNumber};
use crate::types::BoundVariable;

#[derive(Clone, Copy)]
pub struct Algorithm {
    /// A capital letter.
    pub name: &'static str,
    pub style: Style,
    pub policy: Policy,
    /// For the core of the language, and for any construct that it treats in its own way.
    pub rules: &'static [Rule],
    /// Fires the next line of a call: `interpret`, or else the same rules written out as code.
    pub step: fn(&mut Checker, &mut Frame) -> Fired,
}

/// The choices that a course may make otherwise without changing a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Policy {
    pub bound: BoundVariable,
    pub order: SolvingOrder,
    pub at_let: LetRule,
}

/// In which order waiting equations are solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SolvingOrder {
    OldestFirst,
    /// The equations of one line keep their order.
    NewestLineFirst,
}

/// What a `let` generalises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LetRule {
    /// The variables that are not free in Γ, under the value restriction if the language has that.
    Polymorphic,
    /// Nothing.
    Monomorphic,
    /// All variables, also those of Γ. This is unsound.
    Careless,
    /// As usual, but with no value restriction. This is unsound where there are references.
    Unrestricted,
}

impl Policy {
    pub const USUAL: Self = Self {
        bound: BoundVariable::Newer,
        order: SolvingOrder::OldestFirst,
        at_let: LetRule::Polymorphic,
    };
}

impl Algorithm {
    /// Each with the rule that it belongs to.
    pub fn lines(&self) -> impl Iterator<Item = (&'static Rule, &'static Line)> + use<> {
        self.rules.iter().flat_map(|rule| rule.lines.iter().map(move |line| (rule, line)))
    }

    pub fn line(&self, number: LineNumber) -> Option<(&'static Rule, &'static Line)> {
        self.lines().find(|(_, line)| line.number == number)
    }

    pub fn is_top_down(&self) -> bool {
        self.style.flow == Flow::TopDown
    }

    pub fn emits(&self) -> bool {
        self.style.solving == Solving::Later
    }
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Debug for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub flow: Flow,
    pub solving: Solving,
}

/// Which way types travel through the term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// A call returns its term's type.
    BottomUp,
    /// A call is handed the constraint ρ.
    TopDown,
}

/// When an equation goes to U.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solving {
    AtOnce,
    /// It is emitted to a list, which is worked off at a `let` and at the end of a top-level
    /// phrase.
    Later,
}

impl Style {
    /// Whether a term's ρ holds all that is known when the term is reached.
    pub fn knows_what_is_expected(self) -> bool {
        self.flow == Flow::TopDown && self.solving == Solving::AtOnce
    }
}

pub static ALGORITHMS: [&Algorithm; 4] = [&W, &M, &C, &V];

/// What runs unless the user chooses.
pub static DEFAULT_ALGORITHM: &Algorithm = &M;

/// The algorithms that solve as this one does, itself among them: the usual lanes of its race.
pub fn rivals_of(algorithm: &Algorithm) -> Vec<&'static Algorithm> {
    ALGORITHMS.into_iter().filter(|other| other.style.solving == algorithm.style.solving).collect()
}

/// By its name, in either case.
pub fn algorithm_named(name: &str) -> Option<&'static Algorithm> {
    ALGORITHMS.into_iter().find(|algorithm| algorithm.name.eq_ignore_ascii_case(name))
}

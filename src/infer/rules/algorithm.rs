//! An algorithm, as a value, and the list of those that are built in.

use std::fmt;

use super::c::C;
use super::m::M;
use super::v::V;
use super::w::W;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::event::{Line, LineNumber};
use crate::infer::machine::frame::{Fired, Frame};

pub struct Algorithm {
    /// A capital letter.
    pub name: &'static str,
    pub style: Style,
    /// Its lines for the core of the language, and for any construct that it treats in its own way.
    pub lines: &'static [Line],
    /// Fires the next line of a call.
    pub step: fn(&mut Checker, &mut Frame) -> Fired,
}

impl Algorithm {
    pub fn line(&self, number: LineNumber) -> Option<&'static Line> {
        self.lines.iter().find(|line| line.number == number)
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

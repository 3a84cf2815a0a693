//! A rule as data: a list of named lines, each a few operations on templates of types.
//!
//! One line is one step. `interpreter.rs` runs a rule, and `present/steps/lines.rs` prints it.

use crate::infer::machine::event::Action;
use crate::types::Con;

/// How an algorithm treats one form of term. It calls each part once, from left to right.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub form: CoreForm,
    pub lines: &'static [Line],
}

/// The terms that a rule can be for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CoreForm {
    Constant,
    Variable,
    Lambda,
    Application,
    Let,
    Fix,
    /// One with an `else`.
    If,
    /// `e₁ + e₂` for this operator of the library. Its parts are the two operands.
    Operator(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub number: LineNumber,
    /// What follows the algorithm's name in the line's, if not the number: `-if4` for C-if4.
    pub suffix: Option<&'static str>,
    /// What a class calls it.
    pub title: &'static str,
    pub action: Action,
    /// Those up to its call of a part make its step. The rest follow the return, in no step.
    pub operations: &'static [Operation],
    /// Its text in a paper that also writes out the substitutions.
    pub in_paper: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineNumber(u8);

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    /// Makes a new variable.
    New(Slot),
    /// Unifies two types or emits their equation, as the algorithm's style says. A line that
    /// unifies at once has one of these at most.
    Equate(Template, Template),
    /// The same, where the equation is about one part and has a reason of its own.
    EquateAt(Premise, Action, Template, Template),
    /// Adds the name that the term binds to Γ, with this type.
    Assume(Template),
    /// The same with the closure of the first part's type.
    Generalise,
    /// Calls a part. A top-down algorithm hands it a ρ.
    Call(Premise, Option<Template>),
    /// Works off the equations that have been emitted inside the term.
    Solve,
    Return(Template),
}

/// A type, with holes for those of the call in hand.
#[derive(Clone, Copy, Debug)]
pub enum Template {
    /// The ρ that the call was handed.
    Rho,
    /// One of the rule's own variables.
    Beta(Slot),
    /// The type that a part has returned.
    Tau(Premise),
    /// The type of a constant, or an instance of a variable's scheme.
    Own,
    Base(Con),
    Arrow(&'static Template, &'static Template),
}

/// A part of the term, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Premise(pub u8);

/// A variable of a rule, from 0. A frame has a place for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot(pub u8);

impl Slot {
    pub const COUNT: usize = 4;
}

impl Line {
    /// It is named by its number.
    pub const fn new(
        number: u8,
        title: &'static str,
        action: Action,
        operations: &'static [Operation],
    ) -> Self {
        let number = LineNumber(number);
        Self { number, suffix: None, title, action, operations, in_paper: None }
    }

    pub const fn named(self, suffix: &'static str) -> Self {
        Self { suffix: Some(suffix), ..self }
    }

    pub const fn in_paper(self, text: &'static str) -> Self {
        Self { in_paper: Some(text), ..self }
    }

    pub fn name(&self, algorithm: &str) -> String {
        match self.suffix {
            None => format!("{algorithm}{}", self.number.0),
            Some(suffix) => format!("{algorithm}{suffix}"),
        }
    }
}

impl Rule {
    pub fn operations(&self) -> impl Iterator<Item = Operation> {
        self.lines.iter().flat_map(|line| line.operations).copied()
    }
}

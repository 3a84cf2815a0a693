//! A rule as data: a list of named lines, each a few operations on templates of types.
//!
//! One line is one step. `interpreter.rs` runs a rule, and `present/steps/lines.rs` prints it.

use super::forms::CoreForm;
use crate::infer::machine::event::Action;
use crate::types::Con;

/// How an algorithm treats one form of term. It calls each part once, from left to right.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub form: CoreForm,
    pub lines: &'static [Line],
    /// What a course calls it.
    pub name: Option<&'static str>,
    /// Its term as a course writes it, if the lines are the course's too.
    pub term: Option<&'static str>,
}

#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub number: LineNumber,
    pub name: LineName,
    /// What a class calls it.
    pub title: &'static str,
    pub action: Action,
    /// Those up to its call of a part make its step. The rest follow the return, in no step.
    pub operations: &'static [Operation],
    pub text: LineText,
}

#[derive(Clone, Copy, Debug)]
pub enum LineName {
    /// The algorithm's letter and the line's number.
    Numbered,
    /// The letter and then this, such as `-if4` for C-if4.
    Suffixed(&'static str),
    Whole(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub enum LineText {
    /// It follows from the operations.
    Generated,
    /// As in a paper that also writes out the substitutions.
    InPaper(&'static str),
    /// As in a course's file.
    Written(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineNumber(pub u8);

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    /// Makes a new variable.
    New(Slot),
    /// Unifies two types or emits their equation, as the algorithm's style says. A line that
    /// unifies at once has one of these at most.
    Equate(Template, Template),
    /// The same, where the equation has a reason of its own, and may be about one part.
    EquateAt(Option<Premise>, Action, Template, Template),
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Template {
    /// The ρ that the call was handed.
    Rho,
    /// One of the rule's own variables.
    Beta(Slot),
    /// The type that a part has returned.
    Tau(Premise),
    /// The type of a constant, or an instance of a variable's scheme.
    Own,
    /// The type that is written at a λ's parameter.
    Annotation,
    Base(Con),
    Arrow(&'static Template, &'static Template),
    Pair(&'static Template, &'static Template),
    List(&'static Template),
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
        let (name, text) = (LineName::Numbered, LineText::Generated);
        Self { number, name, title, action, operations, text }
    }

    pub const fn named(self, suffix: &'static str) -> Self {
        Self { name: LineName::Suffixed(suffix), ..self }
    }

    pub const fn in_paper(self, text: &'static str) -> Self {
        Self { text: LineText::InPaper(text), ..self }
    }

    pub fn name(&self, letter: &str) -> String {
        match self.name {
            LineName::Numbered => format!("{letter}{}", self.number.0),
            LineName::Suffixed(suffix) => format!("{letter}{suffix}"),
            LineName::Whole(name) => name.into(),
        }
    }
}

impl Template {
    /// Whether it or any part of it is `wanted`.
    pub fn has(self, wanted: fn(Template) -> bool) -> bool {
        match self {
            Template::Arrow(one, other) | Template::Pair(one, other) => {
                one.has(wanted) || other.has(wanted)
            }
            Template::List(element) => element.has(wanted),
            _ => wanted(self),
        }
    }
}

impl Rule {
    pub const fn new(form: CoreForm, lines: &'static [Line]) -> Self {
        Self { form, lines, name: None, term: None }
    }

    pub fn operations(&self) -> impl Iterator<Item = Operation> {
        self.lines.iter().flat_map(|line| line.operations).copied()
    }
}

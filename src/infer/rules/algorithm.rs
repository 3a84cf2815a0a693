//! An algorithm, as a value, and the list of those that are built in.

use std::fmt;

use super::built_in::{C, V};
use super::m::M;
use super::rule::Rule;
use super::w::W;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::frame::{Fired, Frame};
use crate::infer::rules::rule::{Line, LineNumber};
use crate::syntax::{Ast, NodeId};
use crate::types::BoundVariable;

#[derive(Clone, Copy)]
pub struct Algorithm {
    /// Its letter, or the name of a course. No two in one race have the same.
    pub name: &'static str,
    /// That of the built-in algorithm which it is, or is based on.
    pub letter: &'static str,
    pub style: Style,
    pub policy: Policy,
    /// The rule for `let` that the user has put in place of the policy's.
    pub what_if: Option<LetRule>,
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
    /// The same at the top level, and nothing inside a term.
    TopLevel,
    /// Nothing.
    Monomorphic,
    /// All variables, also those of Γ. This is unsound.
    Careless,
    /// As usual, but with no value restriction. This is unsound where there are references.
    Unrestricted,
}

impl LetRule {
    /// Those that can be put in place of an algorithm's own, in the order in which a key takes them.
    pub const WHAT_IFS: [Self; 4] =
        [Self::Polymorphic, Self::Monomorphic, Self::Careless, Self::Unrestricted];

    pub fn name(self) -> &'static str {
        match self {
            LetRule::Polymorphic => "polymorphic",
            LetRule::TopLevel => "top-level",
            LetRule::Monomorphic => "monomorphic",
            LetRule::Careless => "careless",
            LetRule::Unrestricted => "unrestricted",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::WHAT_IFS.into_iter().chain([Self::TopLevel]).find(|rule| rule.name() == name)
    }

    pub fn is_sound(self) -> bool {
        !matches!(self, LetRule::Careless | LetRule::Unrestricted)
    }

    /// Whether it generalises anything at this `let`.
    pub fn generalises(self, ast: &Ast, node: NodeId) -> bool {
        match self {
            LetRule::Monomorphic => false,
            LetRule::TopLevel => !ast.is_term(node),
            LetRule::Polymorphic | LetRule::Careless | LetRule::Unrestricted => true,
        }
    }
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

    pub fn is_course(&self) -> bool {
        self.name != self.letter
    }

    /// A course's rules may leave out of ρ what M would put in.
    pub fn knows_what_is_expected(&self) -> bool {
        self.style.knows_what_is_expected() && !self.is_course()
    }

    pub fn let_rule(&self) -> LetRule {
        self.what_if.unwrap_or(self.policy.at_let)
    }

    /// With this rule for `let`, or with its own.
    pub fn with_let(&'static self, rule: Option<LetRule>) -> &'static Self {
        let what_if = rule.filter(|&rule| rule != self.policy.at_let);
        if what_if == self.what_if {
            return self;
        }
        // It takes a flag or a key to make one, and every run of it points to it.
        Box::leak(Box::new(Self { what_if, ..*self }))
    }

    /// Whether it is other than one of the four, which all give the same answers.
    pub fn is_altered(&self) -> bool {
        self.is_course() || self.what_if.is_some()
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
        self.name == other.name && self.what_if == other.what_if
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
/// A course takes the place of the one that it is based on.
pub fn rivals_of(algorithm: &'static Algorithm) -> Vec<&'static Algorithm> {
    let alike = ALGORITHMS.into_iter().filter(|it| it.style.solving == algorithm.style.solving);
    let rival = |other: &'static Algorithm| match other.letter == algorithm.letter {
        true => algorithm,
        false => other.with_let(algorithm.what_if),
    };
    alike.map(rival).collect()
}

/// By its name, in either case.
pub fn algorithm_named(name: &str) -> Option<&'static Algorithm> {
    ALGORITHMS.into_iter().find(|algorithm| algorithm.name.eq_ignore_ascii_case(name))
}

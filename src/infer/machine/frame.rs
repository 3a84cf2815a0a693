//! A call in progress, and what one of its lines asks the machine to do.

use super::environment::{EntryId, Scope};
use super::event::Action;
use super::failure::Failure;
use crate::infer::rules::algorithm::Solving;
use crate::infer::rules::rule::{Line, LineNumber, Rule, Slot};
use crate::syntax::NodeId;
use crate::types::{Equation, Rank, Ty};

#[derive(Clone, Copy)]
pub struct Frame {
    pub node: NodeId,
    pub phase: Phase,
    /// How many of its parts have been called.
    pub called: u32,
    /// Γ when the call began, how many scopes of modules it lay in, and how many binders were pending
    /// and equations were waiting.
    pub scope: Scope,
    pub depth: u32,
    pub pending: u32,
    pub waiting: u32,
    pub mark: Rank,
    /// The types that the construct's signature gives its parts, and then its result, as a tuple.
    pub signature: Option<Ty>,
    /// The type that the parts which are taken apart or collected share: patterns, elements.
    pub subject: Option<Ty>,
    /// The type that the parts which can become the result share: branches, cases.
    pub outcome: Option<Ty>,
    /// For a rule that is data: its next line, that line's next operation, and its variables.
    pub rule: Option<&'static Rule>,
    pub line: u8,
    pub operation: u8,
    pub slots: [Option<Ty>; Slot::COUNT],
}

/// What a call did last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Start,
    /// A line ran that called no part.
    Ready,
    /// The part with this index returned.
    After(u32),
    /// The equations that it emitted have been solved.
    Solved,
}

#[derive(Clone, Copy)]
pub struct Effect {
    /// A line that only passes a result on makes no event.
    pub action: Option<Action>,
    pub line: Option<LineNumber>,
    pub focus: Option<NodeId>,
    pub equation: Option<(Equation, Solving)>,
    pub entry: Option<EntryId>,
    pub then: Then,
}

#[derive(Clone, Copy)]
pub enum Then {
    Stay,
    Call(NodeId),
    /// Solve the waiting equations that were emitted inside this call.
    Solve,
    Return,
}

/// A line that failed before it reached U has its effect so far, and the failure.
pub type Fired = Result<Effect, Box<(Effect, Failure)>>;

impl Effect {
    pub const PASS: Effect = Effect {
        action: None,
        line: None,
        focus: None,
        equation: None,
        entry: None,
        then: Then::Stay,
    };
    pub const SOLVE: Effect = Effect { then: Then::Solve, ..Effect::PASS };
    pub const RETURN: Effect = Effect { then: Then::Return, ..Effect::PASS };

    /// One of the algorithm's own lines.
    pub fn of(line: &Line) -> Self {
        Effect { line: Some(line.number), ..Effect::doing(line.action) }
    }

    /// A line of a further construct.
    pub fn doing(action: Action) -> Self {
        Effect { action: Some(action), ..Effect::PASS }
    }

    pub fn unify(self, left: Ty, right: Ty) -> Self {
        Effect { equation: Some((Equation { left, right }, Solving::AtOnce)), ..self }
    }

    /// The same line, emitting its equation where it would call U.
    pub fn emitting(self) -> Self {
        Effect { equation: self.equation.map(|(equation, _)| (equation, Solving::Later)), ..self }
    }

    pub fn about(self, part: NodeId) -> Self {
        Effect { focus: Some(part), ..self }
    }

    pub fn entry(self, entry: impl Into<Scope>) -> Self {
        Effect { entry: entry.into(), ..self }
    }

    pub fn call(self, part: NodeId) -> Self {
        Effect { then: Then::Call(part), ..self.about(part) }
    }

    /// Calls the body of a `let`. A top-level one has none, and is done.
    pub fn call_body(self, body: &[NodeId]) -> Self {
        body.first().map_or(self.finish(), |&body| self.call(body))
    }

    pub fn finish(self) -> Self {
        Effect { then: Then::Return, ..self }
    }

    /// The value, or else this line failing.
    pub fn needs<T>(self, outcome: Result<T, Failure>) -> Result<T, Box<(Effect, Failure)>> {
        outcome.map_err(|failure| Box::new((self, failure)))
    }
}

impl Line {
    /// The value, or else this line failing.
    pub fn needs<T>(&self, outcome: Result<T, Failure>) -> Result<T, Box<(Effect, Failure)>> {
        Effect::of(self).needs(outcome)
    }
}

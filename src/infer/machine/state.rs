//! All that a run has built. It only grows, so it also holds every earlier moment.

use std::num::NonZeroU32;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::environment::{Environment, Scope};
use super::event::Action;
use super::failure::Failure;
use crate::infer::classes::wanted::{ClassMove, Wanted};
use crate::infer::decls::declarations::Declarations;
use crate::infer::decls::members::{Name, Value};
use crate::source::Span;
use crate::syntax::{Ast, Body, NodeId};
use crate::types::{Con, Equation, Scheme, Time, Ty, Types};

#[derive(Clone, Debug)]
pub struct State {
    pub types: Types,
    pub environment: Environment,
    pub declarations: Arc<Declarations>,
    /// By node: a term is called at most once.
    pub visits: Vec<Visit>,
    /// In the order in which they were emitted.
    pub equations: Vec<Emitted>,
    /// In the order in which they were wanted.
    pub wanted: Vec<Wanted>,
    pub class_moves: Vec<ClassMove>,
    /// By top-level item, as far as the run has come.
    pub beginnings: Vec<Beginning>,
    /// The values that have been held against a signature, each after its step.
    pub checks: Vec<(u32, Obligation)>,
    /// From which step on the run is inside which module.
    pub insides: Vec<(u32, Option<Inside>)>,
    pub steps: u32,
    pub calls: u32,
    /// In the order of their steps. Only a tolerant run goes on after one.
    pub problems: Vec<Problem>,
    /// The closure of the last item's type, if that is an expression and is done.
    pub result: Option<Scheme>,
    /// The same for each earlier expression of the top level that has a type.
    pub earlier_results: Vec<(NodeId, Scheme)>,
    pub disambiguation: Disambiguation,
    /// The first use of something that only OCaml 4 has.
    pub outdated: Option<Span>,
}

/// What there was before a top-level item.
#[derive(Clone, Copy, Debug, Default)]
pub struct Beginning {
    pub type_nodes: u32,
    pub time: Time,
    pub equations: u32,
}

#[derive(Clone, Debug)]
pub struct Inside {
    pub body: Body,
    /// What stands before the names of its types.
    pub path: Name,
    /// In how many others it lies.
    pub depth: usize,
}

/// A value that must have the type that a signature gives it.
#[derive(Clone, Debug)]
pub struct Obligation {
    pub name: Name,
    pub own: Value,
    pub wanted: Scheme,
    /// Where the module meets the signature.
    pub span: Span,
}

/// One call of the algorithm.
#[derive(Clone, Copy, Debug, Default)]
pub struct Visit {
    /// The ρ that is handed down to the term.
    pub expected: Option<Ty>,
    /// The type that is handed up from it. Top-down, it is the shape that ρ is held against.
    pub found: Option<Ty>,
    pub scope: Scope,
    pub called: Option<Instant>,
    pub returned: Option<Instant>,
}

/// When a call starts or ends. Both counts start at 1.
#[derive(Clone, Copy, Debug)]
pub struct Instant {
    step: NonZeroU32,
    position: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Emitted {
    pub equation: Equation,
    /// The term whose line emitted it, and the part that it is about.
    pub node: NodeId,
    pub focus: NodeId,
    pub action: Action,
    pub step: u32,
    /// The step that hands it to U, if the run comes so far.
    pub solved_at: Option<NonZeroU32>,
}

#[derive(Clone, Debug)]
pub struct Problem {
    pub step: u32,
    pub failure: Failure,
}

/// How a run reads the syntax that OCaml reads by its expected type.
#[derive(Clone, Debug)]
pub enum Disambiguation {
    /// A first run that has not come to such syntax.
    Unneeded,
    Guessed,
    /// By term, the constructor that M expects there.
    Expected(FxHashMap<NodeId, Con>),
}

impl State {
    pub fn begin_item(&mut self) {
        self.beginnings.push(self.beginning());
    }

    /// Only a term is on the clock. A top-level definition is none.
    pub fn note_call(&mut self, node: NodeId, is_term: bool) {
        self.calls += u32::from(is_term);
        let visit = &mut self.visits[node.index()];
        visit.scope = self.environment.scope();
        visit.called = Some(Instant::new(self.steps + 1, self.calls));
    }

    pub fn note_return(&mut self, node: NodeId, is_term: bool, step: u32) {
        self.calls += u32::from(is_term);
        self.visits[node.index()].returned = Some(Instant::new(step, self.calls));
    }

    /// The step that is under way is about this equation of a system, or about a part of it.
    pub fn note_turn(&mut self, equation: NodeId) {
        let now = Instant::new(self.steps + 1, self.calls);
        let visit = &mut self.visits[equation.index()];
        visit.called.get_or_insert(now);
        visit.returned = Some(now);
    }

    /// The innermost structure or signature that `step` is in.
    pub fn inside(&self, step: usize) -> Option<&Inside> {
        let earlier =
            &self.insides[..self.insides.partition_point(|(from, _)| *from as usize <= step)];
        earlier.last()?.1.as_ref()
    }

    pub fn check_at(&self, step: usize) -> Option<&Obligation> {
        let index = self.checks.binary_search_by_key(&step, |(own, _)| *own as usize).ok()?;
        Some(&self.checks[index].1)
    }

    pub fn beginning(&self) -> Beginning {
        Beginning {
            type_nodes: self.types.node_count() as u32,
            time: self.types.now(),
            equations: self.equations.len() as u32,
        }
    }

    /// That of the latest step, if it has failed.
    pub fn last_failure(&self) -> Option<&Failure> {
        let problem = self.problems.last().filter(|problem| problem.step == self.steps)?;
        Some(&problem.failure)
    }

    /// Whether the step that is under way has failed already.
    pub fn has_step_failed(&self) -> bool {
        self.problems.last().is_some_and(|problem| problem.step > self.steps)
    }

    /// Whether this run may have failed only on a wrong guess.
    pub fn needs_second_run(&self) -> bool {
        let is_type_error = |problem: &Problem| !matches!(problem.failure, Failure::Limit(_));
        matches!(self.disambiguation, Disambiguation::Guessed)
            && self.problems.iter().any(is_type_error)
    }
}

impl Obligation {
    /// The value's definition, if that is in the program's own file.
    pub fn place(&self, ast: &Ast) -> Span {
        self.own.binder.map_or(self.span, |binder| ast[binder].span)
    }
}

impl Visit {
    /// The term's type, whichever way it travels.
    pub fn ty(&self) -> Option<Ty> {
        self.expected.or(self.found)
    }

    /// The first step of the call.
    pub fn first_step(&self) -> Option<usize> {
        self.called.map(Instant::step)
    }

    /// The last step before the call returned.
    pub fn last_step(&self) -> Option<usize> {
        self.returned.map(Instant::step)
    }
}

impl Instant {
    pub fn new(step: u32, position: u32) -> Self {
        Self { step: NonZeroU32::new(step).unwrap_or(NonZeroU32::MIN), position }
    }

    pub fn step(self) -> usize {
        self.step.get() as usize
    }

    /// The length of the call string.
    pub fn position(self) -> u32 {
        self.position
    }
}

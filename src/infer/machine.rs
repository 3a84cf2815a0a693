//! The machine that runs both algorithms: an explicit stack of frames, and an iterator of events.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::declare::Declared;
use super::environment::{EntryId, Environment, Meaning, Scope};
use super::event::{Algorithm, Event, Rule};
use super::failure::{Failure, Limit};
use super::reading::Readings;
use crate::resolve::{LibraryValue, Program};
use crate::syntax::{Ast, NodeId, Role, Symbol, Term};
use crate::types::{Equation, Rank, Scheme, Ty, Types};

/// The most steps in one run.
pub const MAX_STEPS: u32 = 3_000_000;

#[derive(Clone)]
pub struct Machine<'p> {
    pub program: &'p Program,
    pub ast: &'p Ast,
    pub state: State,
    stack: Vec<Frame>,
    next_item: usize,
    /// The binders of patterns that have been visited but are not in Γ yet.
    pub pending: Vec<(Symbol, NodeId)>,
    /// The prelude's entries, by value and by the name that the program has for it.
    pub prelude: FxHashMap<(LibraryValue, Symbol), Scope>,
    /// The named variables of this top-level definition's annotations, and their rank.
    pub named: FxHashMap<Box<str>, Ty>,
    pub item_rank: Rank,
    probe: Option<Probe>,
    tolerant: bool,
}

/// A change to the program, to see whether that mends it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Probe {
    /// The term has whatever type is asked of it, and its inside is not looked at.
    Hole(NodeId),
    /// A hole of one type that no inner `let` generalises, so that later uses say what it must be.
    Blank(NodeId),
    /// An application, `::` or `if` asks nothing of its parts, which then show their own types.
    Loosen(NodeId),
}

/// All that a run has built. It only grows, so it also holds every earlier moment.
#[derive(Clone, Debug)]
pub struct State {
    pub algorithm: Algorithm,
    pub types: Types,
    pub environment: Environment,
    pub declared: Arc<Declared>,
    /// By node: a term is called at most once.
    pub visits: Vec<Visit>,
    pub steps: u32,
    pub calls: u32,
    pub failure: Option<Failure>,
    /// The closure of the last item's type, if that is an expression and is done.
    pub result: Option<Scheme>,
    /// How many lines have failed: more than one only in a tolerant run.
    pub errors: u32,
    pub readings: Readings,
}

/// One call of the algorithm. Steps and positions in the call string count from 1; 0 is never.
#[derive(Clone, Copy, Debug, Default)]
pub struct Visit {
    /// M's ρ, or the type that W returns.
    pub ty: Option<Ty>,
    pub scope: Scope,
    pub first_step: u32,
    pub last_step: u32,
    pub call: u32,
    pub ret: u32,
}

#[derive(Clone, Copy)]
pub struct Frame {
    pub node: NodeId,
    /// How many of its lines have run.
    pub phase: u32,
    pub scope: Scope,
    pub pending: u32,
    pub mark: Rank,
    /// Types that a rule keeps from one line to the next.
    pub held: Option<Ty>,
    pub subject: Option<Ty>,
    pub outcome: Option<Ty>,
}

/// What one line of a rule asks the machine to do.
#[derive(Clone, Copy)]
pub struct Line {
    /// Lines that only pass a result on make no event.
    rule: Option<Rule>,
    focus: Option<NodeId>,
    equation: Option<Equation>,
    entry: Option<EntryId>,
    then: Then,
}

#[derive(Clone, Copy)]
enum Then {
    Stay,
    Call(NodeId),
    Return,
}

/// A line that failed before it reached U.
pub type Fired = Result<Line, (Rule, Failure)>;

impl Line {
    pub const PASS: Line = Line { rule: None, focus: None, equation: None, entry: None, then: Then::Stay };
    pub const RETURN: Line = Line { then: Then::Return, ..Line::PASS };

    pub fn of(rule: Rule) -> Self {
        Line { rule: Some(rule), ..Line::PASS }
    }

    pub fn unify(self, left: Ty, right: Ty) -> Self {
        Line { equation: Some(Equation { left, right }), ..self }
    }

    pub fn about(self, part: NodeId) -> Self {
        Line { focus: Some(part), ..self }
    }

    pub fn entry(self, entry: impl Into<Scope>) -> Self {
        Line { entry: entry.into(), ..self }
    }

    pub fn call(self, part: NodeId) -> Self {
        Line { then: Then::Call(part), ..self.about(part) }
    }

    pub fn finish(self) -> Self {
        Line { then: Then::Return, ..self }
    }
}

impl<'p> Machine<'p> {
    pub fn new(program: &'p Program, algorithm: Algorithm) -> Self {
        let ast = program.ast();
        let mut types = Types::default();
        types.reserve(ast.node_count());
        let state = State {
            algorithm,
            declared: Arc::new(Declared::prelude(&mut types, program.prelude(), program.source().text())),
            types,
            environment: Environment::new(ast.node_count()),
            visits: vec![Visit::default(); ast.node_count()],
            steps: 0,
            calls: 0,
            failure: None,
            result: None,
            errors: 0,
            readings: Readings::new(algorithm),
        };
        Self {
            program,
            ast,
            state,
            stack: Vec::new(),
            next_item: 0,
            pending: Vec::new(),
            prelude: FxHashMap::default(),
            named: FxHashMap::default(),
            item_rank: Rank::default(),
            probe: None,
            tolerant: false,
        }
    }

    /// Makes the run go on past type errors, leaving each failed equation half solved.
    pub fn tolerant(self) -> Self {
        Self { tolerant: true, ..self }
    }

    /// For M only.
    pub fn probing(self, probe: Probe) -> Self {
        Self { probe: Some(probe), ..self }
    }

    pub fn is_hole(&self, node: NodeId) -> bool {
        matches!(self.probe, Some(Probe::Hole(hole) | Probe::Blank(hole)) if hole == node)
    }

    /// Whether `node` is the loosened term, or one of the partial applications that it is made of.
    fn is_loose(&self, node: NodeId) -> bool {
        let Some(Probe::Loosen(loose)) = self.probe else { return false };
        let is_partial = |node: NodeId| self.ast[node].role == Role::Callee && self.ast[node].term == Term::Apply;
        self.ast.ancestors(node).find(|&node| node == loose || !is_partial(node)) == Some(loose)
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn into_state(self) -> State {
        self.state
    }

    /// The next event, if it belongs to one of the first `items` top-level items.
    pub fn next_within(&mut self, items: usize) -> Option<Event> {
        while self.state.failure.is_none() {
            let Some(mut frame) = self.stack.pop() else {
                self.start_item(items)?;
                continue;
            };
            let fired = self.line(&mut frame);
            frame.phase += 1;
            self.stack.push(frame);
            if let Some(event) = self.perform(frame.node, fired) {
                return Some(event);
            }
        }
        None
    }

    fn start_item(&mut self, items: usize) -> Option<()> {
        let &item = self.ast.items().get(self.next_item).filter(|_| self.next_item < items)?;
        self.next_item += 1;
        self.named.clear();
        self.state.types.settle();
        self.item_rank = self.state.types.mark();
        if self.state.algorithm == Algorithm::M && self.ast.is_term(item) {
            let rho = self.fresh();
            self.set_type(item, rho);
        }
        self.call(item);
        Some(())
    }

    fn line(&mut self, frame: &mut Frame) -> Fired {
        match (self.ast[frame.node].term, self.state.algorithm) {
            _ if self.probe == Some(Probe::Blank(frame.node)) => {
                Ok(Line::RETURN.unify(self.type_of(frame.node), self.state.types.fresh_at(self.item_rank)))
            }
            _ if self.is_hole(frame.node) => Ok(Line::RETURN),
            _ if self.is_loose(frame.node) => {
                let part = self.ast.parts(frame.node).get(frame.phase as usize);
                Ok(part.map_or(Line::RETURN, |&part| Line::PASS.call(part)))
            }
            (Term::Declaration(id), _) => self.declare(frame.node, id).map_err(|failure| (Rule::Declare, failure)),
            (_, Algorithm::M) => self.m(frame),
            (_, Algorithm::W) => self.w(frame),
        }
    }

    fn perform(&mut self, node: NodeId, fired: Fired) -> Option<Event> {
        let line = fired.unwrap_or_else(|(rule, failure)| {
            self.fail(failure);
            Line::of(rule).finish()
        });
        if let Some(Err(conflict)) = line.equation.map(|equation| self.state.types.unify(equation)) {
            self.fail(Failure::Conflict(conflict));
        }
        let event = line.rule.map(|rule| {
            self.state.steps += 1;
            let limit = self.limit();
            if let Some(limit) = limit {
                self.state.failure = Some(Failure::Limit(limit));
            }
            Event {
                rule,
                node,
                focus: line.focus.unwrap_or(node),
                calls: self.state.calls,
                equation: line.equation.filter(|_| limit.is_none()),
                entry: line.entry,
                scope: self.state.environment.scope(),
                time: self.state.types.now(),
                type_nodes: self.state.types.node_count() as u32,
            }
        });
        match line.then {
            _ if self.state.failure.is_some() => {}
            Then::Stay => {}
            Then::Call(part) => self.call(part),
            Then::Return => self.ret(),
        }
        event
    }

    #[cold]
    fn fail(&mut self, failure: Failure) {
        self.state.errors += 1;
        self.state.failure = (!self.tolerant).then_some(failure);
    }

    fn limit(&self) -> Option<Limit> {
        let steps = (self.state.steps > MAX_STEPS).then_some(Limit::Steps);
        steps.or(self.state.types.is_exhausted().then_some(Limit::TypeSize))
    }

    fn call(&mut self, node: NodeId) {
        let is_term = self.is_term(node);
        self.state.calls += u32::from(is_term);
        let scope = self.state.environment.scope();
        let visit = &mut self.state.visits[node.index()];
        (visit.scope, visit.first_step, visit.call) = (scope, self.state.steps + 1, self.state.calls);
        // A top-level definition generalises its annotations' variables, and no `let` inside does.
        let mark = if is_term { self.state.types.mark() } else { self.item_rank };
        let pending = self.pending.len() as u32;
        self.stack.push(Frame { node, phase: 0, scope, pending, mark, held: None, subject: None, outcome: None });
    }

    fn ret(&mut self) {
        let Some(frame) = self.stack.pop() else { return };
        if self.is_term(frame.node) {
            self.state.calls += 1;
            self.state.environment.restore(frame.scope);
            if self.stack.is_empty() && self.next_item == self.ast.items().len() {
                self.state.result = Some(self.close_result(frame.node));
            }
        }
        let visit = &mut self.state.visits[frame.node.index()];
        (visit.last_step, visit.ret) = (self.state.steps, self.state.calls);
    }

    fn is_term(&self, node: NodeId) -> bool {
        !self.stack.is_empty() || self.ast.is_term(node)
    }

    pub fn fresh(&mut self) -> Ty {
        self.state.types.fresh()
    }

    pub fn arrow(&mut self, from: Ty, to: Ty) -> Ty {
        self.state.types.arrow(from, to)
    }

    /// The ρ that M handed to `node`, or the type that W found for it.
    pub fn type_of(&mut self, node: NodeId) -> Ty {
        let State { visits, types, .. } = &mut self.state;
        *visits[node.index()].ty.get_or_insert_with(|| types.fresh())
    }

    pub fn or_fresh(&mut self, ty: Option<Ty>) -> Ty {
        ty.unwrap_or_else(|| self.fresh())
    }

    pub fn set_type(&mut self, node: NodeId, ty: Ty) {
        self.state.visits[node.index()].ty = Some(ty);
    }

    /// `Γ + name : ty`.
    pub fn assume(&mut self, name: Symbol, ty: Ty, binder: NodeId) -> EntryId {
        self.state.environment.push(name, Meaning::Value(Scheme::Mono(ty)), binder)
    }
}

impl Iterator for Machine<'_> {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        self.next_within(usize::MAX)
    }
}

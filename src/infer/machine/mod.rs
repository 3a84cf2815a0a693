//! The machine that runs every algorithm: an explicit stack of frames, and an iterator of events.

pub mod checker;
pub mod environment;
pub mod event;
pub mod failure;
pub mod frame;
pub mod other_files;
pub mod paused;
pub mod recovery;
pub mod state;

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::num::NonZeroU32;
use std::sync::Arc;

use checker::{Checker, File, Probe};
use event::{Action, EquationId, Event, Reason};
use failure::{Failure, Limit};
use frame::{Effect, Fired, Frame, Phase, Then};
use state::{Emitted, Problem, State, Visit};

use super::rules::algorithm::{Algorithm, Solving};
use crate::infer::rules::algorithm::SolvingOrder;
use crate::infer::rules::rule::Slot;
use crate::resolve::Program;
use crate::syntax::{Declaration, Namespace, NodeId, Role, Term};
use crate::types::Equation;

/// The most steps in one run.
pub const MAX_STEPS: u32 = 3_000_000;

#[derive(Clone)]
pub struct Machine<'p> {
    checker: Checker<'p>,
    stack: Vec<Frame>,
    next_item: usize,
    /// The equations that the solver works off before the next line.
    agenda: VecDeque<EquationId>,
    /// How many problems there were before this top-level item.
    earlier_problems: usize,
    has_stopped: bool,
}

impl<'p> Machine<'p> {
    pub fn on(checker: Checker<'p>) -> Self {
        Self {
            checker,
            stack: Vec::new(),
            next_item: 0,
            agenda: VecDeque::new(),
            earlier_problems: 0,
            has_stopped: false,
        }
    }

    /// Makes the run go on past errors, leaving each failed equation half solved. The names of a
    /// top-level item that fails then fit anywhere.
    pub fn tolerant(mut self) -> Self {
        self.checker.is_tolerant = true;
        self
    }

    /// For a top-down algorithm only.
    pub fn probing(mut self, probe: Probe) -> Self {
        self.checker.probe = Some(probe);
        self
    }

    /// Makes the run read ambiguous syntax as another run did.
    pub fn reading_as(mut self, other: State) -> Self {
        self.checker.state.disambiguation = other.disambiguation;
        self
    }

    /// `program` must start with the items that have been run.
    pub fn continuing_in(mut self, program: &'p Program) -> Self {
        let nodes = program.ast().node_count();
        self.checker.program = program;
        self.checker.ast = program.ast();
        self.checker.state.visits.resize(nodes, Visit::default());
        self.checker.state.environment.fit(nodes);
        self
    }

    pub fn algorithm(&self) -> &'static Algorithm {
        self.checker.algorithm
    }

    pub fn state(&self) -> &State {
        &self.checker.state
    }

    pub fn has_stopped(&self) -> bool {
        self.has_stopped
    }

    pub fn into_state(self) -> State {
        self.checker.state
    }

    pub fn into_checker(self) -> Checker<'p> {
        self.checker
    }

    /// The next event, if it belongs to one of the first `items` top-level items.
    pub fn next_within(&mut self, items: usize) -> Option<Event> {
        while !self.has_stopped {
            if let Some(id) = self.agenda.pop_front() {
                return Some(self.solve(id));
            }
            let Some(frame) = self.stack.last_mut() else {
                self.start_item(items)?;
                continue;
            };
            let fired = fire(&mut self.checker, frame);
            let node = frame.node;
            if let Some(event) = self.perform(node, fired) {
                return Some(event);
            }
        }
        None
    }

    fn start_item(&mut self, items: usize) -> Option<()> {
        let Some(&item) = self.checker.ast.items().get(self.next_item) else {
            self.end_item(Checker::close_program);
            // Only another file's last item has anything after it.
            if self.checker.file != File::Main {
                self.recover_if_failed();
            }
            return None;
        };
        (self.next_item < items).then_some(())?;
        if self.next_item > 0 && self.checker.state.problems.len() == self.earlier_problems {
            let last = self.checker.ast.items()[self.next_item - 1];
            self.end_item(|checker| checker.close_earlier_result(last));
            (!self.has_stopped).then_some(())?;
        }
        self.recover_if_failed();
        let checker = &mut self.checker;
        checker.has_chosen_blindly = false;
        checker.state.types.has_met_unknown = false;
        self.next_item += 1;
        checker.state.begin_item();
        checker.named.clear();
        checker.note_birth();
        checker.item_rank = checker.state.types.mark();
        if checker.algorithm.is_top_down() && checker.ast.is_term(item) {
            checker.rho(item);
        }
        self.call(item);
        Some(())
    }

    /// No step is left for what `close` finds, so a failure is that of the last one.
    fn end_item(&mut self, close: impl FnOnce(&mut Checker<'p>) -> Result<(), Failure>) {
        self.checker.is_between_items = true;
        if let Err(failure) = close(&mut self.checker)
            && self.state().last_failure().is_none()
            && failure != Failure::Cascading
        {
            self.fail(failure);
        }
        self.checker.is_between_items = false;
    }

    /// Reduces the predicates that the step has touched. A step has only one failure.
    fn reduce(&mut self) {
        let has_failed = self.state().has_step_failed();
        match self.checker.reduce() {
            Err(Failure::Limit(limit)) => self.stop_at(limit),
            Err(failure) if !has_failed => self.fail(failure),
            _ => {}
        }
    }

    fn recover_if_failed(&mut self) {
        let problems = self.checker.state.problems.len();
        if std::mem::replace(&mut self.earlier_problems, problems) < problems {
            self.checker.recover_from(self.checker.ast.items()[self.next_item - 1]);
        }
    }

    fn perform(&mut self, node: NodeId, fired: Fired) -> Option<Event> {
        let effect = fired.unwrap_or_else(|failed| {
            let (effect, failure) = *failed;
            self.fail(failure);
            // A signature's other values are still due.
            if effect.action == Some(Action::Conform) { effect } else { effect.finish() }
        });
        let focus = effect.focus.unwrap_or(node);
        let mut unified = None;
        match (effect.equation, effect.action) {
            (Some((equation, Solving::Later)), Some(action)) => {
                self.checker.emit(node, focus, action, equation)
            }
            (Some((equation, _)), _) => unified = Some(self.unify(equation)),
            (None, _) => {}
        }
        let event = effect.action.map(|action| Event {
            line: effect.line,
            entry: effect.entry,
            ..self.event(action, node, focus, unified)
        });
        if !self.has_stopped {
            self.proceed(effect.then);
        }
        event
    }

    /// Moves the innermost call on to what its last line asked for.
    fn proceed(&mut self, then: Then) {
        let Some(frame) = self.stack.last_mut() else { return };
        match then {
            Then::Stay => frame.phase = Phase::Ready,
            Then::Call(part) => {
                frame.phase = Phase::After(frame.called);
                frame.called += 1;
                self.call(part);
            }
            Then::Solve => {
                frame.phase = Phase::Solved;
                let first = frame.waiting as usize;
                self.schedule(first);
            }
            Then::Return => self.leave(),
        }
    }

    /// Hands the waiting equations from the one at `first` on to the solver.
    fn schedule(&mut self, first: usize) {
        let Checker { waiting, state, algorithm, .. } = &mut self.checker;
        if algorithm.policy.order == SolvingOrder::NewestLineFirst {
            waiting[first..].sort_by_key(|id| Reverse(state.equations[id.index()].step));
        }
        self.agenda.extend(waiting.drain(first..));
    }

    fn solve(&mut self, id: EquationId) -> Event {
        let state = &mut self.checker.state;
        let emitted = &mut state.equations[id.index()];
        emitted.solved_at = NonZeroU32::new(state.steps + 1);
        let Emitted { equation, node, focus, .. } = *emitted;
        let is_system = self.checker.ast.is_system();
        if is_system {
            state.note_turn(node);
        }
        let unified = match is_system.then(|| state.types.decomposition(equation)).flatten() {
            Some(parts) => {
                self.replace(node, parts);
                None
            }
            None => Some(self.unify(equation)),
        };
        Event { solves: Some(id), ..self.event(Action::Solve, node, focus, unified) }
    }

    /// Puts the parts of a system's equation in its place, before all the others.
    fn replace(&mut self, node: NodeId, parts: Vec<Equation>) {
        for part in parts {
            self.checker.emit(node, node, Action::Equate(Reason::Given), part);
        }
        self.checker.waiting.drain(..).rev().for_each(|id| self.agenda.push_front(id));
    }

    fn unify(&mut self, equation: Equation) -> Equation {
        if let Err(conflict) = self.checker.state.types.unify(equation) {
            self.fail(Failure::Conflict(conflict));
        }
        equation
    }

    /// Ends the step that is under way.
    fn event(
        &mut self,
        action: Action,
        node: NodeId,
        focus: NodeId,
        equation: Option<Equation>,
    ) -> Event {
        if !self.checker.state.wanted.is_empty() && !self.has_stopped {
            self.reduce();
        }
        if self.checker.state.types.has_met_unknown {
            self.note_unknown(node);
        }
        if let Some(failure) = self.checker.escape(action, focus) {
            self.fail(failure);
        }
        let limit = self.limit();
        if let Some(limit) = limit {
            self.stop_at(limit);
        }
        let state = &mut self.checker.state;
        state.steps += 1;
        Event {
            action,
            line: None,
            node,
            focus,
            calls: state.calls,
            equation: equation.filter(|_| limit.is_none()),
            entry: None,
            scope: state.environment.scope(),
            time: state.types.now(),
            type_nodes: state.types.node_count() as u32,
            solves: None,
        }
    }

    #[cold]
    fn fail(&mut self, failure: Failure) {
        let failure = failure.excused_by(self.checker.program.prelude());
        // A name that fits anywhere says nothing about which record or variant is meant.
        let is_doubtful = self.earlier_problems > 0
            && self.checker.has_chosen_blindly
            && matches!(
                failure,
                Failure::Conflict(_)
                    | Failure::Misuse(..)
                    | Failure::Unbound { namespace: Namespace::Label | Namespace::Constructor, .. }
            );
        let failure = if is_doubtful { Failure::Cascading } else { failure };
        let state = &mut self.checker.state;
        state.types.has_met_unknown |= failure == Failure::Cascading;
        self.has_stopped = !self.checker.is_tolerant || matches!(failure, Failure::Limit(_));
        let step = state.steps + u32::from(!self.checker.is_between_items);
        state.problems.push(Problem { step, failure });
    }

    #[cold]
    fn note_unknown(&mut self, node: NodeId) {
        let Checker { state, .. } = &mut self.checker;
        state.types.has_met_unknown = false;
        let own = state
            .problems
            .pop_if(|problem| problem.step > state.steps && problem.failure == Failure::Cascading);
        let has_failed = state.has_step_failed();
        let failure = self.checker.reliance_on_skipped(node).or(own.map(|own| own.failure));
        if !has_failed && let Some(failure) = failure {
            self.fail(failure);
        }
    }

    fn limit(&self) -> Option<Limit> {
        let state = self.state();
        // Each equation will take a step of its own.
        (state.steps.max(state.equations.len() as u32) + self.checker.earlier_steps >= MAX_STEPS)
            .then_some(Limit::Steps)
            .or(state.types.is_exhausted().then_some(Limit::TypeSize))
    }

    /// An exhausted arena makes U fail, so a conflict in the same step says nothing.
    #[cold]
    fn stop_at(&mut self, limit: Limit) {
        let state = &mut self.checker.state;
        state.problems.pop_if(|problem| problem.step > state.steps);
        self.fail(Failure::Limit(limit));
    }

    fn call(&mut self, node: NodeId) {
        let is_term = !self.checker.ast.is_definition(node);
        let Checker { state, pending, waiting, item_rank, .. } = &mut self.checker;
        let scope = state.environment.scope();
        state.note_call(node, is_term);
        self.stack.push(Frame {
            node,
            phase: Phase::Start,
            called: 0,
            scope,
            depth: state.declarations.depth() as u32,
            pending: pending.len() as u32,
            waiting: waiting.len() as u32,
            // A top-level definition generalises its annotations' variables, and no `let` inside
            // does.
            mark: if is_term { state.types.mark() } else { *item_rank },
            signature: None,
            subject: None,
            outcome: None,
            rule: None,
            line: 0,
            operation: 0,
            slots: [None; Slot::COUNT],
        });
    }

    fn leave(&mut self) {
        let Some(frame) = self.stack.pop() else { return };
        let is_term = !self.checker.ast.is_definition(frame.node);
        let state = &mut self.checker.state;
        if is_term {
            state.environment.restore(frame.scope);
            while state.declarations.depth() > frame.depth as usize {
                Arc::make_mut(&mut state.declarations).leave();
            }
        }
        state.note_return(frame.node, is_term, state.steps);
        // The end of a top-level phrase solves all that is left.
        if self.stack.is_empty() {
            self.schedule(0);
        }
    }
}

impl Iterator for Machine<'_> {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        self.next_within(usize::MAX)
    }
}

/// Runs the frame's next line.
fn fire(checker: &mut Checker, frame: &mut Frame) -> Fired {
    if let Some(effect) = checker.probe.and_then(|probe| probed(checker, probe, frame)) {
        return Ok(effect);
    }
    match checker.ast[frame.node].term {
        Term::Declaration(id) => match checker.ast.declaration(id) {
            Declaration::Module(ops, checking) => checker.elaborate_module(frame, ops, *checking),
            Declaration::System(sides) => {
                let effect = Effect::doing(Action::Declare);
                effect.needs(checker.state_system(frame.node, sides)).map(|()| effect.finish())
            }
            declaration => {
                let effect = Effect::doing(Action::Declare);
                Ok(effect.entry(effect.needs(checker.declare(frame.node, declaration))?).finish())
            }
        },
        Term::Local => match (checker.algorithm.step)(checker, frame)? {
            // What escapes shows only once the equations from inside are solved.
            Effect { then: Then::Return, .. } if checker.waiting.len() > frame.waiting as usize => {
                Ok(Effect::SOLVE)
            }
            effect @ Effect { then: Then::Return, .. } => Effect::doing(Action::Declare)
                .needs(checker.leave_local(frame.node))
                .map(|()| effect),
            effect => Ok(effect),
        },
        _ => (checker.algorithm.step)(checker, frame),
    }
}

/// What a probe does in place of the frame's next line, if it is about that frame.
fn probed(checker: &mut Checker, probe: Probe, frame: &Frame) -> Option<Effect> {
    let node = frame.node;
    // The pattern of a `let` comes first, so it is its definition that has to fit.
    let is_defining = |pattern| {
        checker.ast[pattern].role == Role::Defined && checker.ast.pattern_of(node) == Some(pattern)
    };
    let is_detached = matches!(probe, Probe::Detach(pattern) if checker.ast[node].role == Role::Definition && is_defining(pattern));
    (node == probe.node() || is_detached).then_some(())?;
    match (probe, frame.phase) {
        (Probe::Hole(_), _) => Some(Effect::RETURN),
        (Probe::Blank(_), _) => {
            let rho = checker.rho(node);
            Some(Effect::RETURN.unify(rho, checker.state.types.fresh_at(checker.item_rank)))
        }
        (Probe::Detach(_), Phase::Start) => {
            checker.state.visits[node.index()].expected = Some(checker.fresh());
            None
        }
        (Probe::Detach(_), _) => None,
        (Probe::Unannotate(_), Phase::Start) => {
            let rho = checker.rho(node);
            Some(checker.hand_down(Effect::PASS, checker.ast.parts(node)[0], rho))
        }
        (Probe::Unannotate(_), _) => Some(Effect::RETURN),
    }
}

//! The state as of one step. It reads the record and replays nothing.

use super::run::{KeptStep, Run};
use crate::infer::{
    Action, Algorithm, Emitted, EntryId, EquationId, Event, Failure, Flow, Obligation,
};
use crate::source::Span;
use crate::syntax::{Ast, NodeId, Term};
use crate::types::{Conflict, Equation, Time, Ty, Types, UnifyStep, Var};

#[derive(Clone, Copy)]
pub struct Moment<'r> {
    pub run: &'r Run,
    pub step: usize,
    pub event: Event,
    /// The term in hand: the event's, unless the clock has moved on by a return.
    pub node: NodeId,
    /// How much of the call string has passed.
    pub position: u32,
    /// The substitution before the step, and the one to show. A failed U adds nothing to it.
    pub before: Time,
    pub now: Time,
    /// The step before this one solved an equation.
    pub follows_solving: bool,
    pub(super) type_nodes_before: u32,
}

/// How far the algorithm has got with a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Waiting,
    /// This step calls it.
    Next,
    Open,
    Done,
    Failed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EquationStatus {
    Waiting,
    Solved,
    Failed,
}

impl Run {
    /// The steps that failed, in order.
    pub fn failures(&self) -> impl Iterator<Item = Moment<'_>> {
        self.kept.iter().map(|step| self.moment(step)).filter(|moment| moment.failure().is_some())
    }

    /// The step of the first problem.
    pub fn failing(&self) -> Option<Moment<'_>> {
        self.failures().next()
    }

    /// Every program has a step, since an empty one does not parse.
    pub fn last(&self) -> Option<Moment<'_>> {
        self.kept.last().map(|step| self.moment(step))
    }

    fn moment(&self, step: &KeptStep) -> Moment<'_> {
        Moment::new(self, step.number, step.previous.as_ref(), step.event)
    }
}

impl<'r> Moment<'r> {
    pub fn new(run: &'r Run, step: usize, previous: Option<&Event>, event: Event) -> Self {
        let (before, type_nodes_before) =
            previous.map_or((Time(0), 0), |previous| (previous.time, previous.type_nodes));
        let is_last = step == run.steps();
        let now = match is_last {
            // A predicate fails after U has done its work.
            true if run.has_stopped && !is_unsolved(run.failure_at(step)) => before,
            // The end of a module may bind what the monomorphism restriction has left open.
            true => run.types().now(),
            false => event.time,
        };
        // The returns after the last line belong to the last step.
        let position = if is_last { run.state.calls } else { event.calls };
        let follows_solving = previous.is_some_and(|previous| previous.solves.is_some());
        Self {
            run,
            step,
            event,
            node: event.node,
            position,
            before,
            now,
            follows_solving,
            type_nodes_before,
        }
    }

    /// The same without its bindings, as the failing step of a run that stops has it.
    pub fn undone(&self) -> Self {
        if is_unsolved(self.failure()) { *self } else { Self { now: self.before, ..*self } }
    }

    /// The same, but at the term of the `next` step and in its Γ, for one who must predict that step.
    pub fn looking_at(&self, next: &Moment) -> Self {
        let scope = self.run.visit(next.node).scope;
        match next.event.solves {
            Some(_) => *self,
            None => {
                // A part that returns between the two steps has its type by then.
                let event = Event { scope, entry: None, ..self.event };
                Self { node: next.node, position: next.position, event, ..*self }
            }
        }
    }

    pub fn ast(&self) -> &'r Ast {
        self.run.ast()
    }

    pub fn types(&self) -> &'r Types {
        self.run.types()
    }

    pub fn algorithm(&self) -> &'static Algorithm {
        self.run.algorithm
    }

    /// The index of the top-level item that the term in hand is part of.
    pub fn item(&self) -> usize {
        self.ast().item_of(self.node)
    }

    /// Whether this step generalises a top-level definition, which is its last.
    pub fn closes_definition(&self) -> bool {
        self.event.action == Action::Generalise
            && !self.ast().is_term(self.event.node)
            && self.failure().is_none()
    }

    /// Whether the step binds, emits, takes a copy of a scheme, applies Clos or fails.
    pub fn learns(&self) -> bool {
        let scheme = self.event.entry.and_then(|id| self.run.state.environment.scheme(id));
        let is_copy = self.event.action == Action::Instantiate
            && scheme.is_some_and(|scheme| scheme.is_polymorphic());
        self.before < self.now
            || is_copy
            || matches!(self.event.action, Action::Generalise | Action::Conform)
            || self.emitted().len() > 0
            || !self.class_moves().is_empty()
            || self.failure().is_some()
    }

    pub fn failure(&self) -> Option<&'r Failure> {
        self.run.failure_at(self.step)
    }

    /// The value that the step holds against a signature.
    pub fn check(&self) -> Option<&'r Obligation> {
        self.run.state.check_at(self.step)
    }

    /// The term whose rule made the failing call of U, or the name that is not known.
    pub fn blame(&self) -> Span {
        let own = self
            .failure()
            .and_then(Failure::span)
            .or_else(|| Some(self.conflict().and(self.check())?.place(self.ast())));
        own.unwrap_or(self.ast()[self.event.node].span)
    }

    pub fn conflict(&self) -> Option<Conflict> {
        if let Some(&Failure::Conflict(conflict)) = self.failure() { Some(conflict) } else { None }
    }

    /// Whether the run has ended well, and this is its end.
    pub fn is_success(&self) -> bool {
        self.step == self.run.steps()
            && self.run.failure().is_none()
            && self.position == self.run.state.calls
    }

    /// The emitted equation that the step solves.
    pub fn solved(&self) -> Option<&'r Emitted> {
        self.event.solves.map(|id| self.run.equation(id))
    }

    /// The equations that the step emits.
    pub fn emitted(
        &self,
    ) -> impl DoubleEndedIterator<Item = EquationId> + ExactSizeIterator + use<> {
        (self.run.emitted_by(self.step.saturating_sub(1))..self.run.emitted_by(self.step))
            .map(EquationId::at)
    }

    /// The equation that the step unifies, or the first that it emits.
    pub fn equation(&self) -> Option<Equation> {
        self.event.equation.or_else(|| Some(self.run.equation(self.emitted().next()?).equation))
    }

    /// What the step does, or for one that solves an equation, what the line that emitted it did.
    pub fn cause(&self) -> Action {
        self.solved().map_or(self.event.action, |emitted| emitted.action)
    }

    pub fn status(&self, id: EquationId) -> EquationStatus {
        match self
            .run
            .equation(id)
            .solved_at
            .map(|step| step.get() as usize)
            .filter(|&step| step <= self.step)
        {
            None => EquationStatus::Waiting,
            Some(step) if self.run.failure_at(step).is_some() => EquationStatus::Failed,
            Some(_) => EquationStatus::Solved,
        }
    }

    /// The ρ of the call that the line belongs to. Bottom-up there is none, nor for a top-level
    /// definition.
    pub fn constraint(&self) -> Option<Ty> {
        self.run.visit(self.node).expected
    }

    /// For a line of a top-level definition, the ρ of the part that it calls or has finished.
    pub fn definition_constraint(&self) -> Option<Ty> {
        let part = self.callee().or(self.ast().parts(self.node).last().copied())?;
        self.type_of(part).filter(|_| self.algorithm().is_top_down())
    }

    pub fn progress(&self, node: NodeId) -> Progress {
        let visit = self.run.visit(node);
        let is_called = node == self.event.focus && self.node == self.event.node;
        match (visit.first_step(), visit.returned) {
            _ if node == self.event.node && self.failure().is_some() => Progress::Failed,
            (None, _) => Progress::Waiting,
            (Some(first), _) if first == self.step + 1 && is_called => Progress::Next,
            (Some(first), _) if first > self.step => Progress::Waiting,
            (_, Some(end)) if end.step() <= self.step && end.position() <= self.position => {
                Progress::Done
            }
            _ => Progress::Open,
        }
    }

    /// The ρ that has been handed down to `node`, or the type that it has handed up, if it has yet.
    pub fn type_of(&self, node: NodeId) -> Option<Ty> {
        let visit = self.run.visit(node);
        let is_known = match (self.algorithm().style.flow, self.progress(node)) {
            (_, Progress::Waiting) => false,
            (Flow::TopDown, _) | (Flow::BottomUp, Progress::Done) => true,
            (Flow::BottomUp, Progress::Open) => {
                node == self.node && visit.last_step() == Some(self.step)
            }
            // A term whose equation fails later has returned its type long ago.
            (Flow::BottomUp, Progress::Failed) => {
                visit.last_step().is_some_and(|last| last < self.step)
            }
            (Flow::BottomUp, Progress::Next) => false,
        };
        visit.ty().filter(|_| is_known)
    }

    /// The part that this step calls.
    pub fn callee(&self) -> Option<NodeId> {
        Some(self.event.focus).filter(|&focus| self.progress(focus) == Progress::Next)
    }

    /// The variables that this step makes. The ρ that a run starts with is not among them.
    pub fn new_variables(&self) -> impl ExactSizeIterator<Item = Var> + use<> {
        let count = |nodes| self.types().variables_within(nodes as usize);
        let is_start = self.ast()[self.event.node].parent.is_none()
            && self.run.visit(self.event.node).first_step() == Some(self.step);
        let first =
            count(self.type_nodes_before) + u32::from(is_start && self.constraint().is_some());
        (first..count(self.event.type_nodes)).map(Var)
    }

    /// The bindings that this step adds.
    pub fn new_bindings(&self) -> impl ExactSizeIterator<Item = (Var, Ty)> + use<'r> {
        let moment = *self;
        (self.before.0..self.now.0).map(move |time| moment.binding(Time(time)))
    }

    /// The binding made just after `time`.
    pub fn binding(&self, time: Time) -> (Var, Ty) {
        let types = self.types();
        let var = self.types().bound_at(time);
        (var, types.binding(var).map_or(types.node_of(var), |(_, ty)| ty))
    }

    /// The entry of which this step takes an instance.
    pub fn used_entry(&self) -> Option<EntryId> {
        self.event
            .entry
            .filter(|_| matches!(self.event.action, Action::Instantiate | Action::Conform))
    }

    /// The entries that this step adds to Γ, the newest first.
    pub fn new_entries(&self) -> impl Iterator<Item = EntryId> + use<'r> {
        let first = self.event.entry.filter(|_| self.used_entry().is_none());
        self.run
            .state
            .environment
            .walk(self.event.scope)
            .take_while(move |&id| first.is_some_and(|first| id >= first))
    }

    /// The entry that a λ, `fix` or `let` has put into Γ by now.
    pub fn bound_by(&self, node: NodeId) -> Option<EntryId> {
        let ast = self.ast();
        match (ast[node].term, ast.parts(node)) {
            (Term::Lambda(_) | Term::Fix(_), &[body]) | (Term::Let(_), &[_, body])
                if self.progress(body) != Progress::Waiting =>
            {
                self.run.visit(body).scope
            }
            (Term::Let(_), [_])
                if self.progress(node) == Progress::Done
                    || node == self.node && self.new_entries().next().is_some() =>
            {
                self.run.defined_by(node).next()
            }
            _ => None,
        }
    }

    /// The moves of this step's call of U.
    pub fn unification(&self) -> Vec<UnifyStep> {
        self.event.equation.map_or(Vec::new(), |equation| {
            self.types().retrace(equation, self.before, self.event.time)
        })
    }
}

fn is_unsolved(failure: Option<&Failure>) -> bool {
    matches!(failure, Some(Failure::Unsolved(..)))
}

//! The state as of one step. It reads the record and replays nothing.

use super::record::Run;
use crate::infer::{Algorithm, EntryId, Event, Failure, Rule};
use crate::syntax::{Ast, NodeId, Term};
use crate::types::{Conflict, Time, Ty, Types, UnifyStep, Var};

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
    type_nodes_before: u32,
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

impl<'r> Moment<'r> {
    pub fn new(run: &'r Run, step: usize, previous: Option<&Event>, event: Event) -> Self {
        let (before, type_nodes_before) =
            previous.map_or((Time(0), 0), |previous| (previous.time, previous.type_nodes));
        let is_last = step == run.steps();
        let now = if is_last && run.failure().is_some() { before } else { event.time };
        // The returns after the last line belong to the last step.
        let position = if is_last { run.state.calls } else { event.calls };
        Self { run, step, event, node: event.node, position, before, now, type_nodes_before }
    }

    pub fn ast(&self) -> &'r Ast {
        self.run.ast()
    }

    pub fn types(&self) -> &'r Types {
        self.run.types()
    }

    pub fn algorithm(&self) -> Algorithm {
        self.run.algorithm()
    }

    pub fn failure(&self) -> Option<&'r Failure> {
        self.run.failure().filter(|_| self.step == self.run.steps())
    }

    pub fn conflict(&self) -> Option<Conflict> {
        if let Some(&Failure::Conflict(conflict)) = self.failure() { Some(conflict) } else { None }
    }

    /// Whether the run has ended well, and this is its end.
    pub fn is_success(&self) -> bool {
        self.step == self.run.steps() && self.run.failure().is_none() && self.position == self.run.state.calls
    }

    /// The ρ of the call that the line belongs to. W has none, nor has a top-level definition.
    pub fn constraint(&self) -> Option<Ty> {
        self.run.visit(self.node).ty.filter(|_| self.algorithm() == Algorithm::M)
    }

    /// For a line of a top-level definition, the ρ of the part that it calls or has finished.
    pub fn definition_constraint(&self) -> Option<Ty> {
        let part = self.callee().or(self.ast().parts(self.node).last().copied())?;
        self.type_of(part).filter(|_| self.algorithm() == Algorithm::M)
    }

    pub fn progress(&self, node: NodeId) -> Progress {
        let (visit, step) = (self.run.visit(node), self.step as u32);
        match (visit.first_step, visit.last_step) {
            _ if node == self.event.node && self.failure().is_some() => Progress::Failed,
            (0, _) => Progress::Waiting,
            (first, _) if first == step + 1 && node == self.event.focus && self.node == self.event.node => {
                Progress::Next
            }
            (first, _) if first > step => Progress::Waiting,
            (_, last) if last != 0 && last <= step && visit.ret <= self.position => Progress::Done,
            _ => Progress::Open,
        }
    }

    /// The ρ that M has handed to `node`, or the type that W has found for it, if it has yet.
    pub fn type_of(&self, node: NodeId) -> Option<Ty> {
        let visit = self.run.visit(node);
        let is_known = match (self.algorithm(), self.progress(node)) {
            (_, Progress::Waiting) => false,
            (Algorithm::M, _) | (Algorithm::W, Progress::Done) => true,
            (Algorithm::W, Progress::Open) => node == self.node && visit.last_step as usize == self.step,
            (Algorithm::W, Progress::Next | Progress::Failed) => false,
        };
        visit.ty.filter(|_| is_known)
    }

    /// The part that this step calls.
    pub fn callee(&self) -> Option<NodeId> {
        Some(self.event.focus).filter(|&focus| self.progress(focus) == Progress::Next)
    }

    /// The variables that this step makes. The ρ that a run starts with is not among them.
    pub fn new_variables(&self) -> impl ExactSizeIterator<Item = Var> + use<> {
        let count = |nodes| self.types().variables_within(nodes as usize);
        let is_start = self.ast()[self.event.node].parent.is_none()
            && self.run.visit(self.event.node).first_step as usize == self.step;
        let first = count(self.type_nodes_before) + u32::from(is_start && self.constraint().is_some());
        (first..count(self.event.type_nodes)).map(Var)
    }

    /// The bindings that this step adds.
    pub fn new_bindings(&self) -> impl ExactSizeIterator<Item = (Var, Ty)> + use<'r> {
        let moment = *self;
        (self.before.0..self.now.0).map(move |time| moment.binding(Time(time)))
    }

    /// The binding made just after `time`.
    pub fn binding(&self, time: Time) -> (Var, Ty) {
        let (types, var) = (self.types(), self.types().bound_at(time));
        (var, types.binding(var).map_or(types.node_of(var), |(_, ty)| ty))
    }

    /// The entries that this step adds to Γ, the newest first.
    pub fn new_entries(&self) -> impl Iterator<Item = EntryId> + use<'r> {
        let first = self.event.entry.filter(|_| !matches!(self.event.rule, Rule::M2 | Rule::W2));
        self.run.state.environment.walk(self.event.scope).take_while(move |&id| first.is_some_and(|first| id >= first))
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
                self.defined_by(node).next()
            }
            _ => None,
        }
    }

    /// The entries that a top-level `item` leaves in Γ once it is done, the newest first.
    pub fn defined_by(&self, item: NodeId) -> impl Iterator<Item = EntryId> + use<'r> {
        let (environment, before) = (&self.run.state.environment, self.run.visit(item).scope);
        let next = self.ast().items().get(self.ast().item_of(item) + 1).map(|&next| self.run.visit(next));
        let after = next.filter(|next| next.first_step > 0).map_or(environment.scope(), |next| next.scope);
        environment.walk(after).take_while(move |&id| Some(id) > before)
    }

    /// The moves of this step's call of U.
    pub fn unification(&self) -> Vec<UnifyStep> {
        self.event.equation.map_or(Vec::new(), |equation| self.types().retrace(equation, self.before, self.event.time))
    }
}

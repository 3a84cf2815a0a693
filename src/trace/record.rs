//! A run with the record of its steps.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::moment::Moment;
use super::run::{Run, past_errors, run_whole};
use crate::infer::{Algorithm, Emitted, EquationId, Event, Machine, Rule, Visit};
use crate::resolve::Program;
use crate::syntax::{NodeId, Role, Term};
use crate::types::{Time, Ty};

/// A run with all its events. Steps count from 1.
#[derive(Debug)]
pub struct Trace {
    run: Run,
    events: Vec<Event>,
    /// Only the race needs these.
    call_string: OnceLock<Vec<CallSymbol>>,
    solving_steps: OnceLock<Vec<u32>>,
}

/// One symbol of the call string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallSymbol {
    Call(NodeId),
    Return(NodeId),
}

impl CallSymbol {
    pub fn node(self) -> NodeId {
        let (CallSymbol::Call(node) | CallSymbol::Return(node)) = self;
        node
    }
}

impl Trace {
    pub fn record(program: Arc<Program>, algorithm: &'static Algorithm) -> Self {
        run_whole(&program, algorithm, Self::of, |trace| &trace.state)
    }

    /// The record of a run like `stopped`, but which goes on after each failure.
    pub fn past_errors(stopped: &Run) -> Self {
        past_errors(stopped, Self::of, |trace| &trace.state)
    }

    /// Records a new `machine` on the first `items` top-level items of its `program`.
    pub fn of(program: Arc<Program>, machine: Machine, items: usize) -> Self {
        let mut events = Vec::new();
        let run = Run::observe(program, machine, items, |event| events.push(event));
        events.shrink_to_fit();
        Self { run, events, call_string: OnceLock::new(), solving_steps: OnceLock::new() }
    }

    pub fn events(&self) -> &[Event] {
        &self.events
    }

    pub fn call_string(&self) -> &[CallSymbol] {
        self.call_string.get_or_init(|| {
            let ast = self.ast();
            let mut symbols = vec![None; self.calls()];
            for node in ast
                .items()
                .iter()
                .flat_map(|&item| ast.descendants(item))
                .filter(|&node| ast.is_term(node))
            {
                let Visit { called, returned, .. } = *self.visit(node);
                for (instant, symbol) in
                    [(called, CallSymbol::Call(node)), (returned, CallSymbol::Return(node))]
                {
                    if let Some(instant) = instant {
                        symbols[instant.position() as usize - 1] = Some(symbol);
                    }
                }
            }
            symbols.into_iter().flatten().collect()
        })
    }

    /// The steps that solve an equation, in order.
    pub fn solving_steps(&self) -> &[u32] {
        self.solving_steps.get_or_init(|| {
            let solving = self.events.iter().zip(1..).filter(|(event, _)| event.solves.is_some());
            solving.map(|(_, step)| step).collect()
        })
    }

    /// The last of the solving steps that follow `step` with no other between.
    pub fn end_of_solving(&self, step: usize) -> usize {
        // The clock stands while they run, and goes on with the next call.
        let calls = self.events[step - 1].calls;
        let later = &self.events[step..];
        step + later.partition_point(|event| event.calls == calls && event.solves.is_some())
    }

    /// How many equations have been emitted by the end of `step`, and not yet solved.
    pub fn waiting_after(&self, step: usize) -> usize {
        let solved = self.solving_steps().partition_point(|&solving| solving as usize <= step);
        self.emitted_by(step) - solved
    }

    /// The rule that `node` is inferred by, if that is data.
    pub fn rule_of(&self, node: NodeId) -> Option<&'static Rule> {
        let first = self.events.get(self.visit(node).first_step()? - 1)?;
        let (rule, _) = self.algorithm.line(first.line.filter(|_| first.node == node)?)?;
        Some(rule)
    }

    /// The substitution that `node` is written under on a course's slides, where the bindings of a
    /// `let` reach only its body. For a term that lies too deep to tell, there is none.
    pub fn time_around(&self, node: NodeId) -> Option<Time> {
        const DEEPEST: usize = 200;
        (self.algorithm.is_course() && self.algorithm.emits()).then_some(())?;
        let ast = self.ast();
        let is_outermost = |&node: &NodeId| match ast[node].parent.map(|parent| ast[parent].term) {
            Some(Term::Let(_) | Term::Group(_) | Term::Local) => ast[node].role == Role::Body,
            parent => parent.is_none(),
        };
        let outermost = ast.ancestors(node).take(DEEPEST).find(is_outermost)?;
        Some(self.at(self.visit(outermost).first_step()?).before)
    }

    /// The same for an equation, or else the substitution when it was emitted.
    pub fn written_at(&self, id: EquationId) -> Time {
        let Emitted { node, step, .. } = *self.equation(id);
        self.time_around(node).unwrap_or(self.at(step as usize).now)
    }

    /// The last step of a top-level item, or of the run if that stops before.
    pub fn end_of_item(&self, item: usize) -> usize {
        let next = self.ast().items().get(item + 1).and_then(|&next| self.visit(next).first_step());
        next.map_or(self.steps(), |next| next - 1)
    }

    /// That step, with the returns that follow its line.
    pub fn ending(&self, item: usize) -> Moment<'_> {
        let moment = self.at(self.end_of_item(item));
        let returned = self.visit(self.ast().items()[item]).returned;
        Moment { position: returned.map_or(moment.position, |it| it.position()), ..moment }
    }

    /// The step whose line states the equation that `step` solves, or else `step` itself.
    pub fn behind(&self, step: usize) -> Moment<'_> {
        let solving = self.at(step);
        let Some(emitted) = solving.solved() else { return solving };
        self.emitting(emitted)
    }

    /// The step that makes a type, as far as it is about that type.
    pub fn making(&self, ty: Ty) -> Moment<'_> {
        let moment = self.at(self.step_of_type(ty));
        let mut emitted = moment.emitted().map(|id| self.equation(id));
        let stating = emitted.find(|emitted| emitted.equation.right == ty);
        stating.map_or(moment, |emitted| self.emitting(emitted))
    }

    /// One line may emit several equations, each about another part.
    fn emitting(&self, emitted: &Emitted) -> Moment<'_> {
        let mut moment = self.at(emitted.step as usize);
        moment.event.focus = emitted.focus;
        moment.event.action = emitted.action;
        moment
    }

    /// The nearest step to `step` that exists.
    pub fn at(&self, step: usize) -> Moment<'_> {
        let step = step.clamp(1, self.events.len());
        Moment::new(
            &self.run,
            step,
            step.checked_sub(2).map(|index| &self.events[index]),
            self.events[step - 1],
        )
    }

    /// Step 0: the first term is about to be called, and no line has run.
    pub fn start(&self) -> Moment<'_> {
        let first = self.events[0];
        let event = Event {
            focus: first.node,
            calls: 0,
            equation: None,
            entry: None,
            scope: None,
            time: Time(0),
            ..first
        };
        Moment::new(&self.run, 0, None, event)
    }

    pub fn moments(&self) -> impl DoubleEndedIterator<Item = Moment<'_>> {
        (1..=self.steps()).map(|step| self.at(step))
    }

    /// The step that made the binding after `time`.
    pub fn step_of_binding(&self, time: Time) -> usize {
        self.events.partition_point(|event| event.time <= time) + 1
    }

    /// The step that made a variable or a constructor.
    pub fn step_of_type(&self, ty: Ty) -> usize {
        self.events.partition_point(|event| event.type_nodes as usize <= ty.index()) + 1
    }

    /// The step of this run that is at the same place as `moment`, which may be of another
    /// algorithm.
    pub fn step_like(&self, moment: &Moment) -> usize {
        let calls = moment.event.calls;
        let first = self.events.partition_point(|event| event.calls < calls);
        let same = self.events[first..]
            .iter()
            .take_while(|event| event.calls == calls)
            .position(|event| event.node == moment.node);
        match same {
            Some(offset) => first + offset + 1,
            None => self.events.partition_point(|event| event.calls <= calls).max(1),
        }
    }
}

impl Deref for Trace {
    type Target = Run;

    fn deref(&self) -> &Run {
        &self.run
    }
}

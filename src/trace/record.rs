//! A finished run, with or without the record of its steps.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::moment::Moment;
use crate::infer::{Algorithm, EntryId, Event, Failure, Machine, State, Visit};
use crate::resolve::Program;
use crate::syntax::{Ast, NodeId, Symbol, Term};
use crate::types::{Scheme, Time, Ty, Types};

/// Enough to give the verdict and to show the last step.
#[derive(Debug)]
pub struct Run {
    pub program: Arc<Program>,
    pub state: State,
    /// The event before the last, and the last.
    ending: (Option<Event>, Option<Event>),
}

/// A run with all its events. Steps count from 1.
#[derive(Debug)]
pub struct Trace {
    run: Run,
    events: Vec<Event>,
    /// Only the race needs it.
    call_string: OnceLock<Vec<CallSymbol>>,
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

impl Run {
    pub fn new(program: Arc<Program>, algorithm: Algorithm) -> Self {
        whole(&program, algorithm, Self::of, |run| &run.state)
    }

    /// Runs `machine` on through the first `items` top-level items of its `program`.
    pub fn of(program: Arc<Program>, machine: Machine, items: usize) -> Self {
        Self::observe(program, machine, items, |_| {})
    }

    fn observe(program: Arc<Program>, mut machine: Machine, items: usize, mut each: impl FnMut(Event)) -> Self {
        let mut ending = (None, None);
        while let Some(event) = machine.next_within(items) {
            ending = (ending.1, Some(event));
            each(event);
        }
        Self { state: machine.into_state(), program, ending }
    }

    pub fn ast(&self) -> &Ast {
        self.program.ast()
    }

    pub fn types(&self) -> &Types {
        &self.state.types
    }

    pub fn algorithm(&self) -> Algorithm {
        self.state.algorithm
    }

    pub fn visit(&self, node: NodeId) -> &Visit {
        &self.state.visits[node.index()]
    }

    pub fn steps(&self) -> usize {
        self.state.steps as usize
    }

    /// The length of the call string.
    pub fn calls(&self) -> usize {
        self.state.calls as usize
    }

    pub fn failure(&self) -> Option<&Failure> {
        self.state.failure.as_ref()
    }

    /// The last step, if the run failed there.
    pub fn failing(&self) -> Option<Moment<'_>> {
        self.last().filter(|_| self.failure().is_some())
    }

    /// Every program has a step, since an empty one does not parse.
    pub fn last(&self) -> Option<Moment<'_>> {
        Some(Moment::new(self, self.steps(), self.ending.0.as_ref(), self.ending.1?))
    }

    /// The type of the last expression, if the program is well typed and ends in one.
    pub fn result(&self) -> Option<Ty> {
        self.state.result.map(Scheme::body)
    }

    /// The top-level definitions. As in `ocamlc -i`, only the last of each name.
    pub fn bindings(&self) -> Vec<(Symbol, Scheme)> {
        let (environment, ast) = (&self.state.environment, self.ast());
        let is_defined = |id: &EntryId| {
            let binder = environment[*id].binder.map(|binder| ast[binder].term);
            !matches!(binder, Some(Term::Declaration(_))) && ast.name(environment[*id].name) != "_"
        };
        let mut seen = FxHashSet::default();
        let values = environment.walk(environment.scope()).filter(|&id| environment.scheme(id).is_some());
        let newest = values.filter(|&id| seen.insert(environment[id].name)).filter(is_defined);
        let mut bindings: Vec<_> =
            newest.filter_map(|id| Some((environment[id].name, environment.scheme(id)?))).collect();
        bindings.reverse();
        bindings
    }
}

impl Trace {
    pub fn record(program: Arc<Program>, algorithm: Algorithm) -> Self {
        whole(&program, algorithm, Self::of, |run| &run.state)
    }

    /// Records a new `machine` on the first `items` top-level items of its `program`.
    pub fn of(program: Arc<Program>, machine: Machine, items: usize) -> Self {
        let mut events = Vec::new();
        let run = Run::observe(program, machine, items, |event| events.push(event));
        Self { run, events, call_string: OnceLock::new() }
    }

    pub fn events(&self) -> &[Event] {
        &self.events
    }

    pub fn call_string(&self) -> &[CallSymbol] {
        self.call_string.get_or_init(|| {
            let (ast, mut symbols) = (self.ast(), vec![None; self.calls() + 1]);
            for node in ast.items().iter().flat_map(|&item| ast.descendants(item)).filter(|&node| ast.is_term(node)) {
                // What never happened lands on position 0.
                symbols[self.visit(node).call as usize] = Some(CallSymbol::Call(node));
                symbols[self.visit(node).ret as usize] = Some(CallSymbol::Return(node));
            }
            symbols.into_iter().skip(1).flatten().collect()
        })
    }

    /// The nearest step to `step` that exists.
    pub fn at(&self, step: usize) -> Moment<'_> {
        let step = step.clamp(1, self.events.len());
        Moment::new(&self.run, step, step.checked_sub(2).map(|index| &self.events[index]), self.events[step - 1])
    }

    /// Step 0: the first term is about to be called, and no line has run.
    pub fn start(&self) -> Moment<'_> {
        let first = self.events[0];
        let event =
            Event { focus: first.node, calls: 0, equation: None, entry: None, scope: None, time: Time(0), ..first };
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

    /// The step of this run that is at the same place as `moment`, which may be of another algorithm.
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

/// Does `run` on all of `program`, and again if W's first run does not stand.
fn whole<R>(
    program: &Arc<Program>,
    algorithm: Algorithm,
    run: fn(Arc<Program>, Machine, usize) -> R,
    state: fn(&R) -> &State,
) -> R {
    let first = run(program.clone(), Machine::new(program, algorithm), usize::MAX);
    if !state(&first).needs_second_run() {
        return first;
    }
    drop(first);
    run(program.clone(), Machine::second_run(program), usize::MAX)
}

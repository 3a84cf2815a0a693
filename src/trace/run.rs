//! A finished run, without the record of its steps.

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::infer::{
    Algorithm, Beginning, Emitted, EntryId, EquationId, Event, Failure, M, Machine, Module,
    Problem, State, Visit,
};
use crate::resolve::Program;
use crate::syntax::{Ast, NodeId, Symbol, Term};
use crate::types::{Scheme, Types, Var};

/// Enough to give the verdict, and to show the steps that failed and the last one.
#[derive(Debug)]
pub struct Run {
    pub program: Arc<Program>,
    pub algorithm: &'static Algorithm,
    pub state: State,
    /// A problem has kept it from the end of the program.
    pub has_stopped: bool,
    /// The steps that failed, and then the last if that is another.
    pub kept: Vec<KeptStep>,
    /// Only the screen needs these.
    pub weak_numbers: OnceLock<FxHashMap<Var, usize>>,
    under_true_rules: OnceLock<Box<Run>>,
}

#[derive(Clone, Copy, Debug)]
pub struct KeptStep {
    pub number: usize,
    pub previous: Option<Event>,
    pub event: Event,
}

impl Run {
    pub fn new(program: Arc<Program>, algorithm: &'static Algorithm) -> Self {
        run_whole(&program, algorithm, Self::of, |run| &run.state)
    }

    /// Runs `machine` on through the first `items` top-level items of its `program`.
    pub fn of(program: Arc<Program>, machine: Machine, items: usize) -> Self {
        Self::observe(program, machine, items, |_| {})
    }

    pub fn observe(
        program: Arc<Program>,
        mut machine: Machine,
        items: usize,
        mut each: impl FnMut(Event),
    ) -> Self {
        let mut kept = Vec::new();
        let mut previous = None;
        let mut last = None;
        let mut number = 0;
        // The end of an item may yet find that its last step has failed.
        while let Some(event) = machine.next_within(items) {
            let State { problems, steps, .. } = machine.state();
            if problems.iter().rev().take(3).any(|it| it.step as usize == number) {
                kept.extend(last.map(|event| KeptStep { number, previous, event }));
            }
            number = *steps as usize;
            previous = last.replace(event);
            each(event);
        }
        kept.extend(last.map(|event| KeptStep { number, previous, event }));
        Self {
            algorithm: machine.algorithm(),
            has_stopped: machine.has_stopped(),
            state: machine.into_state(),
            program,
            kept,
            weak_numbers: OnceLock::new(),
            under_true_rules: OnceLock::new(),
        }
    }

    /// The run of M on the same program.
    pub fn under_true_rules(&self) -> &Run {
        self.under_true_rules.get_or_init(|| Box::new(Run::new(self.program.clone(), &M)))
    }

    pub fn ast(&self) -> &Ast {
        self.program.ast()
    }

    pub fn types(&self) -> &Types {
        &self.state.types
    }

    pub fn visit(&self, node: NodeId) -> &Visit {
        &self.state.visits[node.index()]
    }

    /// Whether its first error is in one of several top-level terms, which the others do not need.
    pub fn fails_in_one_term(&self) -> bool {
        let ast = self.ast();
        let is_in_term = |problem: &Problem| {
            !matches!(problem.failure, Failure::Limit(_))
                && self
                    .kept
                    .first()
                    .is_some_and(|step| ast.is_term(ast.items()[ast.item_of(step.event.node)]))
        };
        ast.has_several_terms() && self.problems().first().is_some_and(is_in_term)
    }

    /// What there was before a top-level item, if the run comes to it.
    pub fn beginning(&self, item: usize) -> Option<Beginning> {
        self.state.beginnings.get(item).copied()
    }

    pub fn steps(&self) -> usize {
        self.state.steps as usize
    }

    /// The length of the call string.
    pub fn calls(&self) -> usize {
        self.state.calls as usize
    }

    pub fn problems(&self) -> &[Problem] {
        &self.state.problems
    }

    /// The first problem, which decides the verdict.
    pub fn failure(&self) -> Option<&Failure> {
        self.problems().first().map(|problem| &problem.failure)
    }

    pub fn failure_at(&self, step: usize) -> Option<&Failure> {
        let index =
            self.problems().binary_search_by_key(&step, |problem| problem.step as usize).ok()?;
        Some(&self.problems()[index].failure)
    }

    pub fn equation(&self, id: EquationId) -> &Emitted {
        &self.state.equations[id.index()]
    }

    /// How many equations the steps up to `step` emit.
    pub fn emitted_by(&self, step: usize) -> usize {
        self.state.equations.partition_point(|emitted| emitted.step as usize <= step)
    }

    /// The entries that a top-level `item` leaves in Γ once it is done, the newest first.
    pub fn defined_by(&self, item: NodeId) -> impl Iterator<Item = EntryId> + use<'_> {
        let environment = &self.state.environment;
        let before = self.visit(item).scope;
        let next =
            self.ast().items().get(self.ast().item_of(item) + 1).map(|&next| self.visit(next));
        let after = next
            .filter(|next| next.called.is_some())
            .map_or(environment.scope(), |next| next.scope);
        environment.walk(after).take_while(move |&id| Some(id) > before)
    }

    /// The names of a judgement's context, or those that an open term leaves unbound.
    pub fn context(&self) -> Vec<(Symbol, Scheme)> {
        let environment = &self.state.environment;
        let entries = self.ast().context().filter_map(|item| environment.made_by(item));
        entries.filter_map(|id| Some((environment[id].name, environment.scheme(id)?))).collect()
    }

    /// The top-level definitions. As in `ocamlc -i`, only the last of each name.
    pub fn bindings(&self) -> Vec<(&str, Scheme)> {
        self.placed_bindings().into_iter().map(|(_, name, scheme)| (name, scheme)).collect()
    }

    /// The same, each after the offset of its definition.
    pub fn placed_bindings(&self) -> Vec<(u32, &str, Scheme)> {
        let environment = &self.state.environment;
        let ast = self.ast();
        let is_defined = |id: &EntryId| {
            let binder = environment[*id].binder.map(|binder| ast[binder].term);
            let name = environment[*id].name;
            !matches!(binder, Some(Term::Declaration(_)))
                && ast.name(name) != "_"
                && !ast.header.methods.contains(&name)
        };
        let mut seen = FxHashSet::default();
        let values =
            environment.walk(environment.scope()).filter(|&id| environment.scheme(id).is_some());
        let newest = values.filter(|&id| seen.insert(environment[id].name)).filter(is_defined);
        let included = &self.state.declarations.own.values;
        let is_included_later = |id: EntryId| {
            included.get(ast.name(environment[id].name)).is_some_and(|value| value.since > Some(id))
        };
        let entries: Vec<_> = newest.filter(|&id| !is_included_later(id)).collect();
        let mut bindings: Vec<_> = entries
            .into_iter()
            .filter_map(|id| Some((id, ast.name(environment[id].name), environment.scheme(id)?)))
            .collect();
        if !included.is_empty() {
            let own: FxHashSet<_> = bindings.iter().map(|&(_, name, _)| name).collect();
            let kept = included.newest().filter(|(name, _)| !own.contains(&***name));
            bindings.extend(
                kept.filter_map(|(name, value)| Some((value.since?, &**name, value.scheme))),
            );
        }
        // Haskell's are not inferred in the order of the text.
        let start = |id: EntryId| environment[id].binder.map_or(0, |binder| ast[binder].span.start);
        bindings.sort_by_key(|&(id, ..)| (start(id), id));
        bindings.into_iter().map(|(id, name, scheme)| (start(id), name, scheme)).collect()
    }

    /// The values of the program's modules, each after its module's path. Those that come from the
    /// library or from another file are left out.
    pub fn members(&self) -> Vec<(String, Scheme)> {
        let mut found = Vec::new();
        for (name, module) in self.state.declarations.own.modules.newest() {
            add_members(module, name, &mut found);
        }
        found
    }
}

fn add_members(module: &Module, path: &str, found: &mut Vec<(String, Scheme)>) {
    match module {
        Module::Structure(_, members) => {
            for (name, inner) in members.modules.newest() {
                add_members(inner, &format!("{path}.{name}"), found);
            }
            let own = members.values.newest().filter(|(_, value)| value.binder.is_some());
            found.extend(own.map(|(name, value)| (format!("{path}.{name}"), value.scheme)));
        }
        Module::Functor(functor) => add_members(&functor.result, &format!("{path}(…)"), found),
        Module::Unknown => {}
    }
}

/// Does `run` on all of `program`, and again if the first run may have failed only on a guess.
pub fn run_whole<R>(
    program: &Arc<Program>,
    algorithm: &'static Algorithm,
    run: fn(Arc<Program>, Machine, usize) -> R,
    state: fn(&R) -> &State,
) -> R {
    let first = run(program.clone(), Machine::new(program, algorithm), usize::MAX);
    if !state(&first).needs_second_run() {
        return first;
    }
    drop(first);
    run(
        program.clone(),
        Machine::new(program, algorithm).reading_as(expectations(program)),
        usize::MAX,
    )
}

/// Does `run` on the program of `stopped`, with a machine that goes on after each failure.
pub fn past_errors<R>(
    stopped: &Run,
    run: fn(Arc<Program>, Machine, usize) -> R,
    state: fn(&R) -> &State,
) -> R {
    let program = &stopped.program;
    let machine = |algorithm| Machine::new(program, algorithm).tolerant();
    let first = run(program.clone(), machine(stopped.algorithm), usize::MAX);
    if !state(&first).needs_second_run() {
        return first;
    }
    drop(first);
    let expectations = Run::of(program.clone(), machine(&M), usize::MAX).state;
    run(program.clone(), machine(stopped.algorithm).reading_as(expectations), usize::MAX)
}

/// A run of M to the end of the first item that fails.
fn expectations(program: &Program) -> State {
    let mut machine = Machine::new(program, &M).tolerant();
    for items in 1..=program.ast().items().len() {
        while machine.next_within(items).is_some() {}
        if !machine.state().problems.is_empty() {
            break;
        }
    }
    machine.into_state()
}

//! Context reduction. A predicate waits on a variable, and is looked at again when that is bound.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::instances::{Consulted, Predicate};
use super::matching::{Matching, same};
use super::wanted::{ClassMove, Fate, Happening, Settled, Unsolved, Wanted, WantedId};
use crate::infer::machine::checker::Checker;
use crate::infer::machine::failure::{Failure, Limit};
use crate::infer::machine::state::State;
use crate::resolve::{FRACTIONAL_CLASSES, WHOLE_CLASSES};
use crate::syntax::{Feature, NodeId};
use crate::types::{Con, Equation, Rank, Time, Ty, Var};

/// The most predicates in one run, and the most instances that one may be reduced through.
pub const MAX_PREDICATES: usize = 1_000_000;
pub const MAX_REDUCTIONS: u32 = 10_000;

#[derive(Clone, Default)]
pub struct Solver {
    /// Those to look at before the step ends.
    queue: VecDeque<WantedId>,
    watchers: FxHashMap<Var, SmallVec<[WantedId; 2]>>,
    /// The bindings before this time have woken their watchers.
    seen: Time,
    /// In order, all that are not settled, and some that are.
    pub(super) open: Vec<WantedId>,
    /// For each variable whose signature has been read, what its context says, superclasses too.
    givens: FxHashMap<Var, Vec<Assumption>>,
    /// A type that shares its parts would otherwise have them reduced again and again.
    reduced: FxHashMap<(Con, Ty), WantedId>,
    /// By annotation, its context.
    pub(super) declared: FxHashMap<NodeId, Vec<Ty>>,
}

#[derive(Clone, Copy)]
struct Assumption {
    predicate: Ty,
    /// The one in the context that it follows from.
    written: Ty,
}

impl Checker<'_> {
    pub fn want(&mut self, node: NodeId, predicate: Ty) {
        self.note_move(WantedId(self.state.wanted.len() as u32), Happening::Wanted);
        self.add_wanted(node, predicate, None);
    }

    /// Returns the step that it belongs to.
    pub(super) fn note_move(&mut self, id: WantedId, what: Happening) -> u32 {
        let step = self.state.steps + u32::from(!self.is_between_items);
        self.state.class_moves.push(ClassMove { step, id, what, time: self.state.types.now() });
        step
    }

    /// Wants that `ty` has the library's `class`.
    pub fn want_class(&mut self, node: NodeId, class: &str, ty: Ty) {
        if let Some(class) = self.state.declarations.library_class(class) {
            let predicate = self.state.types.app(class, &[ty]);
            self.want(node, predicate);
        }
    }

    fn add_wanted(&mut self, node: NodeId, predicate: Ty, parent: Option<WantedId>) {
        let State { wanted, steps, .. } = &mut self.state;
        let id = WantedId(wanted.len() as u32);
        let depth = parent.map_or(0, |parent| wanted[parent.index()].depth + 1);
        wanted.push(Wanted {
            predicate,
            node,
            parent,
            depth,
            step: *steps + 1,
            restricted_at: None,
            settled: None,
        });
        self.solver.queue.push_back(id);
        self.solver.open.push(id);
    }

    /// A signature's `context` is all that is known of its `variables`.
    pub(super) fn give(&mut self, variables: impl Iterator<Item = Var>, context: &[Ty]) {
        for var in variables {
            self.solver.givens.entry(var).or_default();
            self.solver.queue.extend(self.solver.watchers.remove(&var).unwrap_or_default());
        }
        for &written in context {
            for predicate in
                self.state.declarations.catalogue.classes.implied_by(&mut self.state.types, written)
            {
                let Some((own, var)) = self.about_variable(predicate) else { continue };
                self.solver.givens.entry(var).or_default().push(Assumption { predicate, written });
                self.note_stand_in(own.class, var);
            }
        }
    }

    /// The variable that `predicate` is about, or whose application it is about.
    pub(super) fn about_variable(&self, predicate: Ty) -> Option<(Predicate, Var)> {
        let types = &self.state.types;
        let own = Predicate::of(types, predicate)?;
        types.head_variable(own.subject, types.now()).map(|var| (own, var))
    }

    /// Looks at the predicates that are new or whose variable has been bound. It gives the first
    /// failure, and goes on past it only in a run that does.
    pub fn reduce(&mut self) -> Result<(), Failure> {
        let mut outcome = Ok(());
        while let Some(id) = self.next_woken() {
            if self.state.wanted.len() > MAX_PREDICATES
                || self.state.wanted[id.index()].depth > MAX_REDUCTIONS
            {
                return Err(Failure::Limit(Limit::Reductions));
            }
            if let Err(why) = self.attempt(id) {
                outcome = outcome.and(Err(self.refuse(id, why)));
                if !self.is_tolerant {
                    break;
                }
            }
        }
        outcome
    }

    fn next_woken(&mut self) -> Option<WantedId> {
        let Solver { queue, watchers, seen, .. } = &mut self.solver;
        let State { types, wanted, .. } = &self.state;
        for time in (seen.0..types.now().0).take_while(|_| !types.is_exhausted()) {
            if watchers.is_empty() {
                break;
            }
            queue.extend(watchers.remove(&types.bound_at(Time(time))).unwrap_or_default());
        }
        *seen = types.now();
        std::iter::from_fn(|| queue.pop_front()).find(|id| wanted[id.index()].settled.is_none())
    }

    fn attempt(&mut self, id: WantedId) -> Result<(), Unsolved> {
        let State { types, declarations, wanted, .. } = &mut self.state;
        let Wanted { predicate, node, .. } = wanted[id.index()];
        let Some(own) = Predicate::of(types, predicate) else {
            return self.done(id, Fate::Dropped);
        };
        let subject = types.expand(own.subject, types.now());
        let is_shared = own.dependents.is_empty() && !types.arguments(subject).is_empty();
        if let Some(&earlier) = self.solver.reduced.get(&(own.class, subject)) {
            return self.done(id, Fate::Same(earlier));
        }
        match Arc::make_mut(declarations).consult(types, &own) {
            Consulted::Instance(instance, context, equations) => {
                self.solver.reduced.extend(is_shared.then_some(((own.class, subject), id)));
                self.determine(equations, instance.body())?;
                self.settle(id, Fate::Instance(instance));
                context.into_iter().for_each(|needed| self.add_wanted(node, needed, Some(id)));
            }
            Consulted::Variable => match types.head_variable(subject, types.now()) {
                Some(var) if types.is_rigid(var) => self.by_givens(id, &own, var)?,
                Some(var) => self.wait(id, &own, var)?,
                None => return Err(Unsolved::NoInstance),
            },
            Consulted::Undecided(var) => self.wait(id, &own, var)?,
            Consulted::Unknown => self.settle(id, Fate::Dropped),
            Consulted::Missing => return Err(Unsolved::NoInstance),
            Consulted::Overlapping => return Err(Unsolved::Overlapping),
        }
        Ok(())
    }

    fn by_givens(&mut self, id: WantedId, own: &Predicate, var: Var) -> Result<(), Unsolved> {
        // Bottom-up, an inner signature may mention a variable before its own has been read.
        let Some(givens) = self.solver.givens.get(&var).cloned() else {
            return self.wait(id, own, var);
        };
        let mut awaited = None;
        for Assumption { predicate, written } in givens {
            match self.compare(own, predicate)? {
                Matching::Yes => return self.done(id, Fate::Given(written)),
                Matching::Undecided(other) => awaited = Some(other),
                Matching::No => {}
            }
        }
        self.wait(id, own, awaited.ok_or(Unsolved::NotGiven)?)
    }

    /// Of two that are the same, the older goes on waiting.
    fn wait(&mut self, id: WantedId, own: &Predicate, var: Var) -> Result<(), Unsolved> {
        let mut watchers = self.solver.watchers.remove(&var).unwrap_or_default();
        watchers.retain(|other| self.state.wanted[other.index()].settled.is_none());
        let mut twin = Ok(None);
        for (index, other) in watchers.iter().enumerate() {
            twin = self
                .compare(own, self.state.wanted[other.index()].predicate)
                .map(|it| (it == Matching::Yes).then_some(index));
            if twin != Ok(None) {
                break;
            }
        }
        match twin {
            Ok(Some(index)) => {
                let (older, newer) = (watchers[index].min(id), watchers[index].max(id));
                watchers[index] = older;
                self.settle(newer, Fate::Same(older));
            }
            Ok(None) => watchers.push(id),
            Err(_) => {}
        }
        self.solver.watchers.insert(var, watchers);
        if self
            .state
            .types
            .as_var(self.state.types.expand(own.subject, self.state.types.now()))
            .is_some()
        {
            self.note_stand_in(own.class, var);
        }
        twin.map(drop)
    }

    /// Whether `other` says the same of the same type. If so, their other parameters are made equal.
    fn compare(&mut self, own: &Predicate, other: Ty) -> Result<Matching, Unsolved> {
        let types = &mut self.state.types;
        types.spend(1);
        let Some(theirs) = Predicate::of(types, other).filter(|it| it.class == own.class) else {
            return Ok(Matching::No);
        };
        let outcome = same(types, theirs.subject, own.subject);
        if outcome == Matching::Yes {
            let pairs = own.dependents.iter().zip(&theirs.dependents);
            self.determine(pairs.map(|(&left, &right)| Equation { left, right }).collect(), other)?;
        }
        Ok(outcome)
    }

    fn determine(&mut self, equations: Vec<Equation>, by: Ty) -> Result<(), Unsolved> {
        let unify =
            |equation| self.state.types.unify(equation).map_err(|_| Unsolved::Determined(by));
        equations.into_iter().try_for_each(unify)
    }

    fn note_stand_in(&mut self, class: Con, var: Var) {
        let State { declarations, types, .. } = &mut self.state;
        let is = |names: &[&str]| declarations.is_class(types, class, names);
        let stand_in = match () {
            () if is(&FRACTIONAL_CLASSES) => Con::FLOAT,
            () if is(&WHOLE_CLASSES) || is(&["Enum"]) => Con::INT,
            () if is(&["Foldable"]) => Con::LIST,
            () => return,
        };
        let known = types.stand_ins.entry(var).or_insert(stand_in);
        *known = stand_in.max(*known);
    }

    fn done(&mut self, id: WantedId, fate: Fate) -> Result<(), Unsolved> {
        self.settle(id, fate);
        Ok(())
    }

    pub(super) fn settle(&mut self, id: WantedId, fate: Fate) {
        let step = self.note_move(id, Happening::Settled(fate));
        let State { wanted, types, .. } = &mut self.state;
        wanted[id.index()].settled = Some(Settled { fate, step, time: types.now() });
    }

    pub(super) fn refuse(&mut self, id: WantedId, why: Unsolved) -> Failure {
        self.settle(id, Fate::Failed);
        // What is skipped may have an instance, or be a subclass.
        if self.state.declarations.visible.is_partial() {
            return Failure::Cascading;
        }
        let is_at_asker =
            matches!(why, Unsolved::Ambiguous | Unsolved::NotGiven) || self.is_between_items;
        let Wanted { node, predicate, .. } = self.state.wanted[id.index()];
        let asker = self.ast[node].span;
        let types = &mut self.state.types;
        let is_open =
            types.variables_in(predicate, Rank::OLDEST).into_iter().any(|var| !types.is_rigid(var));
        if why == Unsolved::NoInstance && is_open && self.ast.header.has_flexible_contexts {
            return Failure::Unread(Feature::HaskellFlexibleContexts, asker);
        }
        Failure::Unsolved(why, id, is_at_asker.then_some(asker))
    }

    /// Takes those that have been wanted since the call on `node` began, and are not settled.
    pub(super) fn take_open(&mut self, node: NodeId) -> Vec<WantedId> {
        let State { wanted, visits, types, .. } = &mut self.state;
        let first = visits[node.index()].first_step().unwrap_or_default() as u32;
        let open = &mut self.solver.open;
        let mut own = open.split_off(open.partition_point(|id| wanted[id.index()].step < first));
        types.spend(own.len());
        own.retain(|id| wanted[id.index()].settled.is_none());
        own
    }

    /// For a top-level item that has failed.
    pub fn drop_wanted(&mut self, item: NodeId) {
        self.take_open(item).into_iter().for_each(|id| self.settle(id, Fate::Dropped));
    }
}

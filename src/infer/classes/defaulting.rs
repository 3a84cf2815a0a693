//! Choosing a type for a variable that nothing settles.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::instances::{Consulted, Predicate};
use super::library::STANDARD_CLASSES;
use super::wanted::{Fate, Unsolved, WantedId};
use crate::infer::machine::checker::Checker;
use crate::infer::machine::failure::{Failure, Misuse};
use crate::infer::machine::state::State;
use crate::resolve::{FRACTIONAL_CLASSES, WHOLE_CLASSES};
use crate::syntax::MAIN;
use crate::types::{Con, Equation, Rank, Var};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Defaulting {
    /// The Report's, which is only for numbers.
    Standard,
    /// GHCi's, for a term that stands alone.
    Interactive,
}

impl Checker<'_> {
    /// The fate of each of these predicates, whose variables nothing will settle.
    pub(super) fn defaults(
        &mut self,
        stuck: &[WantedId],
        rule: Defaulting,
    ) -> Result<Vec<(WantedId, Fate)>, Failure> {
        let mut by_variable = FxHashMap::<Var, Vec<WantedId>>::default();
        let mut order = Vec::new();
        for &id in stuck {
            for var in self.state.types.variables_in(self.predicate(id), Rank::OLDEST) {
                let own = by_variable.entry(var).or_default();
                order.extend(own.is_empty().then_some(var));
                own.push(id);
            }
        }
        let mut fates = Vec::new();
        for var in order {
            let own = by_variable.remove(&var).unwrap_or_default();
            let fate = match self.default_for(var, &own, rule) {
                Some(con) => Fate::Defaulted(con),
                None if self.may_lack_equations() => Fate::Dropped,
                None => return Err(self.refuse(own[0], Unsolved::Ambiguous)),
            };
            fates.extend(own.into_iter().map(|id| (id, fate)));
        }
        Ok(fates)
    }

    /// A type that fits anywhere says nothing of the variables that it meets.
    fn may_lack_equations(&self) -> bool {
        !self.state.problems.is_empty()
            || self.program.has_skipped()
            || self.probe.is_some()
            || !self.unread.is_empty()
    }

    fn default_for(&mut self, var: Var, about: &[WantedId], rule: Defaulting) -> Option<Con> {
        let State { types, declarations, wanted, .. } = &mut self.state;
        let class = |id: &WantedId| {
            let own = Predicate::of(types, wanted[id.index()].predicate)?;
            let is_plain = own.dependents.is_empty()
                && types.as_var(types.expand(own.subject, types.now())) == Some(var);
            is_plain.then_some(own.class)
        };
        let classes: Vec<_> = about.iter().map(class).collect::<Option<_>>()?;
        let is = |class, names: &[&str]| declarations.is_class(types, class, names);
        let is_numeric = |&class: &Con| is(class, &WHOLE_CLASSES) || is(class, &FRACTIONAL_CLASSES);
        let is_standard = |class: &Con| is_numeric(class) || is(*class, &STANDARD_CLASSES);
        let is_shown = |&class: &Con| is(class, &["Show", "Eq", "Ord", "Foldable", "Traversable"]);
        let has_number = classes.iter().any(is_numeric);
        let candidates = match rule {
            Defaulting::Standard if has_number && classes.iter().all(is_standard) => {
                &[Con::INTEGER, Con::FLOAT][..]
            }
            Defaulting::Interactive if has_number || classes.iter().any(is_shown) => {
                &[Con::UNIT, Con::LIST, Con::INTEGER, Con::FLOAT]
            }
            _ => return None,
        };
        let declarations = Arc::make_mut(declarations);
        candidates.iter().copied().find(|&con| {
            let subject = types.base(con);
            classes.iter().all(|&class| {
                let predicate = Predicate { class, dependents: Default::default(), subject };
                matches!(declarations.consult(types, &predicate), Consulted::Instance(..))
            })
        })
    }

    /// The end of a module settles the variables that the monomorphism restriction has kept open.
    pub fn close_module(&mut self) -> Result<(), Failure> {
        self.check_main()?;
        self.reduce()?;
        let mut open = std::mem::take(&mut self.solver.open);
        open.retain(|id| self.state.wanted[id.index()].settled.is_none());
        for (id, fate) in self.defaults(&open, Defaulting::Standard)? {
            self.settle(id, fate);
        }
        for id in open {
            let types = &mut self.state.types;
            let wanted = self.state.wanted[id.index()];
            let con = if let Some(Fate::Defaulted(con)) = wanted.settled.map(|it| it.fate) {
                con
            } else {
                continue;
            };
            for var in types.variables_in(wanted.predicate, Rank::OLDEST) {
                let default = types.base(con);
                types.bind(var, default);
            }
        }
        // No later step is to be blamed for these.
        self.state.types.bound_weak.clear();
        Ok(())
    }

    /// With no header, only a `main` that may be an action is taken for one.
    fn check_main(&mut self) -> Result<(), Failure> {
        let State { environment, types, declarations, .. } = &mut self.state;
        let header = &self.ast.header;
        let name = self.ast.symbol("main").filter(|_| header.module() == MAIN);
        let entry = name.and_then(|name| {
            environment.walk(environment.scope()).find(|&id| environment[id].name == name)
        });
        let Some((scheme, binder)) =
            entry.and_then(|id| environment.scheme(id).zip(environment[id].binder))
        else {
            return Ok(());
        };
        let is_open =
            types.head(scheme.body(), types.now()).is_some_and(|(con, _)| con == Con::APPLY);
        let Some(io) =
            declarations.library_class("IO").filter(|_| is_open || header.name.is_some())
        else {
            return Ok(());
        };
        let left = types.instantiate(scheme);
        let result = types.fresh();
        let right = types.app(io, &[result]);
        let refusal = Failure::Misuse(Misuse::NoAction(scheme.body()), self.ast[binder].span);
        types.unify(Equation { left, right }).map_err(|_| refusal)
    }
}

//! Types that would be needed where they have no name: by a weak variable that is older than they
//! are, or outside a structure that has no name itself.

use rustc_hash::FxHashSet;

use super::elaborator::{Birth, Hidden};
use crate::infer::decls::members::{Members, Module};
use crate::infer::machine::checker::Checker;
use crate::infer::machine::event::Action;
use crate::infer::machine::failure::{Failure, Misuse};
use crate::source::Span;
use crate::syntax::{NodeId, Symbol};
use crate::types::{Applied, Con, ConKind, Ty, Types};

impl Checker<'_> {
    /// For the start of each top-level item.
    pub fn note_birth(&mut self) {
        let types = &mut self.state.types;
        types.settle();
        self.elaborator.births.push(Birth { rank: types.settled_rank, first: types.next_con() });
    }

    /// Outside the module that has just got its name, all its types come after its weak variables.
    pub fn age_weak_variables(&mut self) {
        let Some(begun) = self.elaborator.last_begun else { return };
        if let [first, later @ ..] = &mut self.elaborator.births[begun..] {
            later.iter_mut().for_each(|birth| birth.first = first.first);
        }
    }

    /// The failure of the step that is under way, if it has given a weak variable too new a type.
    #[inline]
    pub fn escape(&mut self, action: Action, focus: NodeId) -> Option<Failure> {
        if self.state.types.bound_weak.is_empty() {
            return None;
        }
        let state = &mut self.state;
        let weak_variables = std::mem::take(&mut state.types.bound_weak);
        let has_failed = state.has_step_failed();
        // A signature's types stand for the module's own, and are no newer than those.
        if has_failed || action == Action::Conform {
            return None;
        }
        let births = &self.elaborator.births;
        // The types of this very item are those of a `let module`, which checks them itself.
        let end = births.last()?.first;
        let types = &mut state.types;
        let con = weak_variables.into_iter().find_map(|(variable, rank)| {
            let first = births.get(births.partition_point(|birth| birth.rank < rank))?.first;
            let cons = types.nominals(&[variable]);
            cons.into_iter().find(|&con| con < end && is_local(types, con, first))
        })?;
        let name = (*types.info(con).name).into();
        Some(Failure::Misuse(Misuse::TooNew(name), self.ast[focus].span))
    }

    /// The first constructor of the text that the declaration in hand ends.
    fn first_of_phrase(&self) -> Option<Con> {
        let births = &self.elaborator.births;
        Some(self.elaborator.last_begun.map_or(births.last(), |begun| births.get(begun))?.first)
    }

    /// For an `open` of a module that has no name.
    pub fn hide_types(&mut self) {
        if let Some(first) = self.first_of_phrase().filter(|_| self.elaborator.locals.is_empty()) {
            let cons = first..self.state.types.next_con();
            self.elaborator.hidden.push(Hidden { cons, depth: self.elaborator.openings.len() });
        }
    }

    /// Fails if the `let` at `node` is an item, and one of its `names` lasts with a hidden type.
    pub fn check_exports(
        &mut self,
        node: NodeId,
        names: &[(Symbol, NodeId)],
    ) -> Result<(), Failure> {
        let ast = self.ast;
        if self.elaborator.hidden.is_empty() || ast[node].parent.is_some() || ast.is_term(node) {
            return Ok(());
        }
        for &(name, binder) in names.iter().filter(|&&(name, _)| ast.name(name) != "_") {
            let ty = self.type_of(binder);
            let Err(failure) = self.check_nameable(vec![ty], Vec::new(), ast[node].span) else {
                continue;
            };
            let later = &ast.items()[ast.item_of(node) + 1..];
            self.state.types.spend(later.len());
            if !later.iter().flat_map(|&item| ast.binders_of(item)).any(|(other, _)| other == name)
            {
                return Err(failure);
            }
        }
        Ok(())
    }

    /// The same for a module that gets a name.
    pub fn check_exported_module(&mut self, module: &Module, span: Span) -> Result<(), Failure> {
        let (false, Some(members)) = (self.elaborator.hidden.is_empty(), module.members()) else {
            return Ok(());
        };
        self.check_nameable(needed_by(members), named_by(members), span)
    }

    fn check_nameable(
        &mut self,
        needed: Vec<Ty>,
        mut named: Vec<Ty>,
        span: Span,
    ) -> Result<(), Failure> {
        let depth = self.elaborator.openings.len();
        named.extend(named_by(&self.state.declarations.own));
        let hidden = &self.elaborator.hidden;
        self.state.types.spend(hidden.len());
        check_named(&mut self.state.types, &needed, &named, span, |types, con| {
            let mut here = hidden.iter().filter(|hidden| hidden.depth == depth);
            here.any(|Hidden { cons, .. }| con < cons.end && is_local(types, con, cons.start))
        })
    }

    /// Fails if a functor's `result` needs a type of its `argument`, which has no name.
    pub fn check_eliminated(
        &mut self,
        argument: &Module,
        result: &Module,
        span: Span,
    ) -> Result<(), Failure> {
        let (Some(argument), Some(result)) = (argument.members(), result.members()) else {
            return Ok(());
        };
        let types = &mut self.state.types;
        let own: FxHashSet<_> = nominal_types(types, argument).collect();
        if own.is_empty() {
            return Ok(());
        }
        check_named(types, &needed_by(result), &named_by(result), span, |types, con| {
            own.contains(&con) && types.info(con).applied.is_none()
        })
    }
}

/// Fails if `needed` has a type that `is_hidden`. Where an alias in `named` mentions it, OCaml makes
/// that alias abstract, and may spell the needed type with it.
fn check_named(
    types: &mut Types,
    needed: &[Ty],
    named: &[Ty],
    span: Span,
    is_hidden: impl Fn(&Types, Con) -> bool,
) -> Result<(), Failure> {
    let named: FxHashSet<_> = types.nominals(named).into_iter().collect();
    let needed = types.nominals(needed);
    match needed.into_iter().find(|con| !named.contains(con) && is_hidden(types, *con)) {
        Some(con) => Err(Failure::Misuse(Misuse::Nameless((*types.info(con).name).into()), span)),
        None => Ok(()),
    }
}

/// `members`, and those of all the structures inside.
fn with_inner(members: &Members) -> Vec<&Members> {
    let mut all = vec![members];
    let mut done = 0;
    while let Some(&outer) = all.get(done) {
        all.extend(outer.modules.newest().filter_map(|(_, inner)| Some(&**inner.members()?)));
        done += 1;
    }
    all
}

/// The types of the values and the exceptions.
fn needed_by(members: &Members) -> Vec<Ty> {
    let mut needed = Vec::new();
    for members in with_inner(members) {
        needed.extend(members.values.newest().map(|(_, value)| value.scheme.body()));
        needed.extend(members.exceptions().filter_map(|exception| exception.content));
    }
    needed
}

/// What the aliases stand for.
fn named_by(members: &Members) -> Vec<Ty> {
    let definitions = with_inner(members).into_iter().flat_map(|members| members.types.newest());
    definitions.filter_map(|(_, definition)| definition.name.expansion()).collect()
}

/// The types that `members` declare, but for the aliases.
pub fn nominal_types(types: &Types, members: &Members) -> impl Iterator<Item = Con> {
    let definitions = with_inner(members).into_iter().flat_map(|members| members.types.newest());
    let cons = definitions.filter_map(|(_, definition)| definition.name.con());
    cons.filter(|&con| con != Con::UNKNOWN && types.info(con).kind == ConKind::Nominal)
}

/// Whether `con` has no name before the constructor `first` is made. The type that a functor makes of
/// an earlier module can be named earlier too.
pub fn is_local(types: &Types, con: Con, first: Con) -> bool {
    let mut pending = vec![con];
    let mut seen = Vec::new();
    while let Some(next) = pending.pop() {
        match types.info(next).applied {
            _ if next < first || seen.contains(&next) => {}
            Some(Applied { made, argument, .. }) => pending.extend([made, argument]),
            None => return types.info(next).kind == ConKind::Nominal,
        }
        seen.push(next);
    }
    false
}

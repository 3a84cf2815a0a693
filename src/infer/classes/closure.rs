//! What Clos does with predicates: it splits them into those of the context, those that it leaves to
//! the terms around, and those that are ambiguous.

use rustc_hash::{FxHashMap, FxHashSet};

use super::defaulting::Defaulting;
use super::instances::Predicate;
use super::matching::{Matching, same};
use super::wanted::{Fate, Happening, Unsolved, WantedId};
use crate::infer::machine::checker::Checker;
use crate::infer::machine::failure::Failure;
use crate::syntax::{Form, NodeId, Role, Term, is_at_ghci};
use crate::types::{Rank, Ty, Var};

impl Checker<'_> {
    /// The context for each of `bodies`, which are the types that `node` generalises at `mark`.
    pub fn contexts(
        &mut self,
        node: NodeId,
        mark: Rank,
        bodies: &[Ty],
    ) -> Result<Vec<Vec<Ty>>, Failure> {
        self.reduce()?;
        let open = self.take_open(node);
        self.hold_back(node, mark, bodies, &open);
        let own: Vec<_> = open
            .iter()
            .copied()
            .filter(|&id| !self.locals(self.predicate(id), mark).is_empty())
            .collect();
        let outcome = self.split(node, mark, bodies, own);
        let wanted = &self.state.wanted;
        self.solver.open.extend(open.into_iter().filter(|id| wanted[id.index()].settled.is_none()));
        outcome
    }

    fn split(
        &mut self,
        node: NodeId,
        mark: Rank,
        bodies: &[Ty],
        own: Vec<WantedId>,
    ) -> Result<Vec<Vec<Ty>>, Failure> {
        let declared: Vec<_> = self
            .definitions(node)
            .flat_map(|it| self.solver.declared.remove(&it))
            .flatten()
            .collect();
        if own.is_empty() && declared.is_empty() {
            return Ok(vec![Vec::new(); bodies.len()]);
        }
        if let Some(&id) = own.iter().find(|&&id| self.is_about_signature(id, mark)) {
            return Err(self.refuse(id, Unsolved::NotGiven));
        }
        let wanted = own.iter().map(|&id| self.predicate(id));
        let all: Vec<_> = declared.iter().copied().chain(wanted).collect();
        let reached: Vec<_> =
            bodies.iter().map(|&body| self.reached_from(body, &all, mark)).collect();
        let is_kept = |index: usize| reached.iter().any(|own| own[declared.len() + index]);
        let (kept, stuck): (Vec<_>, Vec<_>) =
            own.iter().copied().enumerate().partition(|&(index, _)| is_kept(index));
        let stuck: Vec<_> = stuck.into_iter().map(|(_, id)| id).collect();
        self.resolve_ambiguity(node, mark, bodies, &stuck)?;
        // One name of a group may not mention a variable that the others have.
        for reaches in &reached {
            let others = kept.iter().filter(|&&(index, _)| !reaches[declared.len() + index]);
            self.defaults(&others.map(|&(_, id)| id).collect::<Vec<_>>(), Defaulting::Standard)?;
        }
        self.quantify(node, &kept.iter().map(|&(_, id)| id).collect::<Vec<_>>());
        let is_quantified = |id: &WantedId| {
            self.state.wanted[id.index()]
                .settled
                .is_some_and(|it| it.fate == Fate::Quantified(node))
        };
        let is_written: Vec<_> =
            declared.iter().map(|_| true).chain(own.iter().map(is_quantified)).collect();
        let context = |reaches: &Vec<bool>| {
            (0..all.len())
                .filter(|&index| reaches[index] && is_written[index])
                .map(|index| all[index])
                .collect()
        };
        Ok(reached.iter().map(context).collect())
    }

    pub(super) fn predicate(&self, id: WantedId) -> Ty {
        self.state.wanted[id.index()].predicate
    }

    fn locals(&mut self, ty: Ty, mark: Rank) -> Vec<Var> {
        self.state.types.variables_in(ty, mark)
    }

    /// The right sides of a `let`, each without the `fix` around it, or else a top-level term itself.
    fn definitions(&self, node: NodeId) -> impl Iterator<Item = NodeId> + use<> {
        let ast = self.ast;
        let own =
            ast.parts(node).iter().copied().filter(|&part| ast[part].role == Role::Definition);
        let inside = |part: NodeId| {
            if let Term::Fix(_) = ast[part].term { ast.parts(part)[0] } else { part }
        };
        own.map(inside).chain([node]).collect::<Vec<_>>().into_iter()
    }

    /// Whether a definition of `node` has neither parameters nor a signature.
    fn is_monomorphic(&self, node: NodeId) -> bool {
        let ast = self.ast;
        let is_bare = |part: NodeId| {
            let has_pattern =
                ast.pattern_of(part).is_some_and(|it| !matches!(ast[it].term, Term::Binder(_)));
            let is_implied = ast[part].form == Form::Implied;
            has_pattern
                || !is_implied
                || !matches!(
                    ast[part].term,
                    Term::Lambda(_) | Term::Function | Term::Clauses | Term::Annotated(_)
                )
        };
        !self.is_between_items
            && !ast.header.is_unrestricted
            && self.definitions(node).any(|part| part != node && is_bare(part))
            && !is_at_ghci(self.program.source().text())
    }

    /// Keeps from Clos the variables that the monomorphism restriction does, and those that a type from
    /// outside determines.
    fn hold_back(&mut self, node: NodeId, mark: Rank, bodies: &[Ty], open: &[WantedId]) {
        let restricted = if !open.is_empty() && self.is_monomorphic(node) { bodies } else { &[] };
        let shown: FxHashSet<_> =
            restricted.iter().flat_map(|&body| self.locals(body, mark)).collect();
        let mut held = FxHashSet::default();
        for &id in open {
            let predicate = self.predicate(id);
            let Some(own) = Predicate::of(&self.state.types, predicate) else { continue };
            let is_restricted = !shown.is_empty()
                && self.locals(predicate, mark).iter().any(|var| shown.contains(var));
            if !is_restricted
                && (own.dependents.is_empty() || !self.locals(own.subject, mark).is_empty())
            {
                continue;
            }
            let mut locals = self.locals(predicate, mark);
            locals.retain(|&var| !self.state.types.is_rigid(var));
            locals.iter().for_each(|&var| self.state.types.hold_back(var, mark));
            held.extend(locals.into_iter().filter(|_| is_restricted));
        }
        for &id in open.iter().filter(|_| !held.is_empty()) {
            if self.about_variable(self.predicate(id)).is_some_and(|(_, var)| held.contains(&var)) {
                let step = self.note_move(id, Happening::Restricted);
                self.state.wanted[id.index()].restricted_at.get_or_insert(step);
            }
        }
    }

    /// Whether it is about a variable of this very definition's signature.
    fn is_about_signature(&self, id: WantedId, mark: Rank) -> bool {
        let types = &self.state.types;
        let about = self.about_variable(self.predicate(id));
        about
            .is_some_and(|(_, var)| types.is_rigid(var) && types.is_local(types.node_of(var), mark))
    }

    /// For each predicate, whether a use of something of type `body` settles all its variables.
    fn reached_from(&mut self, body: Ty, predicates: &[Ty], mark: Rank) -> Vec<bool> {
        let mut known: FxHashSet<_> = self.locals(body, mark).into_iter().collect();
        let mut reached = vec![false; predicates.len()];
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) && !self.state.types.is_exhausted() {
            for (&predicate, is_reached) in
                predicates.iter().zip(&mut reached).filter(|(_, it)| !**it)
            {
                let subject =
                    Predicate::of(&self.state.types, predicate).map_or(predicate, |it| it.subject);
                *is_reached = self.locals(subject, mark).iter().all(|var| known.contains(var));
                for var in self.locals(predicate, mark).into_iter().filter(|_| *is_reached) {
                    has_grown |= known.insert(var);
                }
            }
        }
        reached
    }

    /// For the predicates that no use of the definition could settle.
    fn resolve_ambiguity(
        &mut self,
        node: NodeId,
        mark: Rank,
        bodies: &[Ty],
        stuck: &[WantedId],
    ) -> Result<(), Failure> {
        let mut is_mixed = |&id: &WantedId| {
            let predicate = self.predicate(id);
            self.locals(predicate, mark).len() < self.locals(predicate, Rank::OLDEST).len()
        };
        // What a variable from outside becomes may yet make them simpler.
        if stuck.iter().any(&mut is_mixed) {
            let shown: FxHashSet<_> =
                bodies.iter().flat_map(|&body| self.locals(body, mark)).collect();
            let hidden: Vec<_> =
                stuck.iter().flat_map(|&id| self.locals(self.predicate(id), mark)).collect();
            if hidden.iter().all(|var| !shown.contains(var) && !self.state.types.is_rigid(*var)) {
                hidden.into_iter().for_each(|var| self.state.types.hold_back(var, mark));
                return Ok(());
            }
        }
        let is_term = self.ast.is_term(self.ast.items()[self.ast.item_of(node)]);
        let is_interactive = is_term || is_at_ghci(self.program.source().text());
        let rule = if is_interactive { Defaulting::Interactive } else { Defaulting::Standard };
        for (id, fate) in self.defaults(stuck, rule)? {
            self.settle(id, fate);
        }
        Ok(())
    }

    /// One that follows from another by a superclass stays out of the context.
    fn quantify(&mut self, node: NodeId, kept: &[WantedId]) {
        let mut implied = FxHashMap::<_, Vec<_>>::default();
        for &id in kept {
            let table = &self.state.declarations.catalogue.classes;
            let predicate = self.predicate(id);
            for superclass in table.implied_by(&mut self.state.types, predicate).into_iter().skip(1)
            {
                let key = self.about_variable(superclass).map(|(own, var)| (own.class, var));
                implied.entry(key).or_default().push((superclass, id));
            }
        }
        for &id in kept {
            let predicate = self.predicate(id);
            let key = self.about_variable(predicate).map(|(own, var)| (own.class, var));
            let mut candidates = implied.get(&key).into_iter().flatten();
            let stronger = candidates.find(|&&(other, _)| {
                same(&mut self.state.types, other, predicate) == Matching::Yes
            });
            self.settle(
                id,
                stronger.map_or(Fate::Quantified(node), |&(_, other)| Fate::Superclass(other)),
            );
        }
    }
}

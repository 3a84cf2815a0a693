//! From a name to its entry of Γ, and from a declaration into Γ.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::infer::classes::syntax::on_ints;
use crate::infer::decls::members::Provenance;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::environment::{EntryId, Meaning, Scope};
use crate::infer::machine::failure::{Failure, missing};
use crate::infer::machine::state::State;
use crate::resolve::{LibraryValue, Numbers, Referent, is_removed};
use crate::syntax::{
    Declaration, Namespace, NodeId, Skipped, Symbol, SyntaxProblem, Term, TypeExpr, Variables,
};
use crate::types::{Rank, Scheme, Ty};

impl Checker<'_> {
    /// `inst Γ(x)`, and the entry for `x`.
    pub fn instance(&mut self, e: NodeId, x: Symbol) -> Result<(EntryId, Ty), Failure> {
        let entry = self.entry(e, x)?;
        let unbound = || missing(Namespace::Value, self.ast.name(x), self.ast[e].span);
        let scheme = self.state.environment.scheme(entry).ok_or_else(unbound)?;
        let (ty, context) = self.state.types.instantiate_with_context(scheme);
        if let Some(context) = context {
            let predicates = self.state.types.arguments(context).to_vec();
            predicates.into_iter().for_each(|predicate| self.want(e, predicate));
        }
        Ok((entry, ty))
    }

    /// The entry that `e` refers to, if it is a variable.
    pub fn lookup(&mut self, e: NodeId) -> Scope {
        if let Term::Var(x) = self.ast[e].term { self.entry(e, x).ok() } else { None }
    }

    fn entry(&mut self, e: NodeId, x: Symbol) -> Result<EntryId, Failure> {
        let own = match self.program.referent(e) {
            Referent::Binder(binder) => self.state.environment.made_by(binder),
            Referent::Library(_) if self.state.declarations.is_library_replaced() => None,
            Referent::Library(_) if self.state.declarations.is_derived(self.ast.name(x)) => None,
            Referent::Library(value) => {
                if is_removed(self.program.prelude().line(value)) {
                    self.state.outdated.get_or_insert(self.ast[e].span);
                }
                self.prelude_entry(value, x)
            }
            Referent::Unbound => None,
        };
        match own {
            Some(own) if self.state.declarations.visible.values.is_empty() => Ok(own),
            _ => self.member_entry(e, x, own),
        }
    }

    /// A module's value hides `own`, if the module was opened after that entered Γ.
    fn member_entry(&mut self, e: NodeId, x: Symbol, own: Scope) -> Result<EntryId, Failure> {
        let name = self.ast.name(x);
        let declarations = &self.state.declarations;
        let is_in_gamma = matches!(self.program.referent(e), Referent::Binder(_));
        let found = match (own, declarations.visible.values.get(name)) {
            (Some(own), Some(opened)) if is_in_gamma && opened.since < Some(own) => return Ok(own),
            (Some(own), None) => return Ok(own),
            _ => declarations.value(name, self.ast[e].span),
        };
        let (scheme, binder) = match found {
            Ok(value) => {
                if value.provenance == Provenance::Removed {
                    self.state.outdated.get_or_insert(self.ast[e].span);
                }
                (value.scheme, value.binder)
            }
            Err(Failure::Cascading) => (self.anything(), None),
            Err(failure) => return Err(failure),
        };
        if own.is_some() {
            let in_stdlib =
                self.state.declarations.stdlib.members().and_then(|stdlib| stdlib.values.get(name));
            let prelude = self.program.prelude();
            let value = in_stdlib.filter(|value| value.scheme == scheme).and(prelude.value(name));
            self.shadowed.insert(e, value.map(|value| prelude.name(value)));
        }
        Ok(self.state.environment.add_apart(x, scheme, binder))
    }

    fn prelude_entry(&mut self, value: LibraryValue, x: Symbol) -> Scope {
        *self.prelude.entry((value, x)).or_insert_with(|| {
            let type_expr = self.program.prelude().type_expr(value)?;
            let is_plain = !type_expr.context.is_empty() && self.numbers == Numbers::Plain;
            let on_ints = is_plain.then(|| on_ints(type_expr));
            let type_expr = on_ints.as_ref().unwrap_or(type_expr);
            let scheme =
                self.state.declarations.prelude_scheme(&mut self.state.types, type_expr).ok()?;
            Some(self.state.environment.add_apart(x, scheme, None))
        })
    }

    /// Returns the entry, if it adds one to Γ.
    pub fn declare(&mut self, node: NodeId, declaration: &Declaration) -> Result<Scope, Failure> {
        match declaration {
            Declaration::Val { name, type_expr, .. } => {
                let scheme = match type_expr.variables {
                    Variables::Shared => self.with_unknowns(type_expr)?,
                    Variables::Flexible | Variables::Rigid => self.written_scheme(type_expr)?,
                };
                let environment = &mut self.state.environment;
                Ok(self
                    .ast
                    .symbol(name)
                    .map(|name| environment.push(name, Meaning::Value(scheme), node)))
            }
            Declaration::Skipped(Skipped { cause: Some(error), .. }) => {
                let span = error.span.unwrap_or(self.ast[node].span);
                Err(match error.problem.clone() {
                    SyntaxProblem::Unsupported(feature) => Failure::Unread(feature, span),
                    SyntaxProblem::Mistake(mistake) => Failure::Malformed(mistake.into(), span),
                    SyntaxProblem::Limit(_) => Failure::Cascading,
                })
            }
            Declaration::Skipped(skipped) => {
                self.skip(node, skipped);
                Ok(None)
            }
            Declaration::Import(module) => {
                let span = self.ast[node].span;
                self.declarations().import(module, span).map(|()| None)
            }
            _ => {
                let State { declarations, types, .. } = &mut self.state;
                Arc::make_mut(declarations).add(types, declaration).map(|()| None)
            }
        }
    }

    /// Quantifies only what the ∀ of `written` names.
    fn with_unknowns(&mut self, type_expr: &TypeExpr) -> Result<Scheme, Failure> {
        let State { declarations, types, .. } = &mut self.state;
        let unknowns = &mut self.unknowns;
        let mut bound = FxHashMap::default();
        let mark = types.mark();
        let body = declarations.elaborate(types, type_expr, &mut |types, name| {
            let Some(name) = name else { return Some(types.fresh_at(Rank::OLDEST)) };
            let is_bound = type_expr.binds(name);
            let known = if is_bound { &mut bound } else { &mut *unknowns };
            Some(*known.entry(name.trim_start_matches('\'').into()).or_insert_with(|| {
                let variable = types.fresh_at(if is_bound { mark } else { Rank::OLDEST });
                if is_bound { variable } else { types.call(variable, name) }
            }))
        })?;
        Ok(types.generalise(body, mark))
    }
}

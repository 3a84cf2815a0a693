//! From a name to its entry of Γ, and from a declaration into Γ.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::environment::{EntryId, Meaning, Scope};
use super::failure::{Failure, Misuse, Namespace, missing};
use super::state::State;
use crate::resolve::{Numbers, Referent};
use crate::syntax::{
    Declaration, DeclarationId, Feature, NodeId, Symbol, Term, TypeBody, TypeDecl, Variables,
    Written,
};
use crate::types::{Rank, Scheme, Ty};

impl Context<'_> {
    /// `inst Γ(x)`, and the entry for `x`.
    pub fn instance(&mut self, e: NodeId, x: Symbol) -> Result<(EntryId, Ty), Failure> {
        let found =
            self.lookup(e).and_then(|entry| Some((entry, self.state.environment.scheme(entry)?)));
        let Some((entry, scheme)) = found else {
            let name = self.ast.name(x);
            let modules = self.open_modules();
            let mut opened = modules.iter().map(|module| format!("{module}.{name}"));
            let span = self.ast[e].span;
            return Err(match opened.find(|name| self.program.prelude().is_left_out(name)) {
                Some(meant) => Failure::Unsupported { name: meant.into(), span },
                None => missing(Namespace::Value, name, span),
            });
        };
        let is_loose = self.takes_any_container
            && matches!(self.program.referent(e), Referent::Library(value) if self.program.prelude().is_foldable(value));
        Ok((entry, if is_loose { self.fresh() } else { self.state.types.instantiate(scheme) }))
    }

    /// The entry that `e` refers to, if it is a variable.
    pub fn lookup(&mut self, e: NodeId) -> Scope {
        match (self.ast[e].term, self.program.referent(e)) {
            (_, Referent::Binder(binder)) => self.state.environment.made_by(binder),
            (Term::Var(name), Referent::Library(value)) => {
                *self.prelude.entry((value, name)).or_insert_with(|| {
                    let written = self.program.prelude().written(value)?;
                    let is_plain =
                        self.program.numbers() == Numbers::Plain && !written.context.is_empty();
                    let on_ints = is_plain.then(|| written.on_ints());
                    let written = on_ints.as_ref().unwrap_or(written);
                    let scheme =
                        self.state.declared.prelude_scheme(&mut self.state.types, written).ok()?;
                    Some(self.state.environment.add_prelude(name, scheme))
                })
            }
            _ => None,
        }
    }

    /// Returns the entry, if it adds one to Γ.
    pub fn declare(&mut self, node: NodeId, id: DeclarationId) -> Result<Scope, Failure> {
        let declaration = self.ast.declaration(id);
        let opens = self.open_modules();
        let state = &mut self.state;
        let Declaration::Val { name, written, .. } = declaration else {
            return Arc::make_mut(&mut state.declared)
                .add(&mut state.types, declaration, &opens)
                .map(|()| None)
                .map_err(|failure| higher_kinded(declaration, &failure).unwrap_or(failure));
        };
        let scheme = match written.variables {
            Variables::Shared => self.with_unknowns(written, &opens)?,
            Variables::Flexible | Variables::Rigid => {
                state.declared.scheme(&mut state.types, written, &opens)?
            }
        };
        let environment = &mut self.state.environment;
        Ok(self.ast.symbol(name).map(|name| environment.push(name, Meaning::Value(scheme), node)))
    }

    /// Quantifies only what the ∀ of `written` names.
    fn with_unknowns(&mut self, written: &Written, opens: &[Box<str>]) -> Result<Scheme, Failure> {
        let State { declared, types, .. } = &mut self.state;
        let unknowns = &mut self.unknowns;
        let mut bound = FxHashMap::default();
        let mark = types.mark();
        let body = declared.evaluate(types, written, opens, &mut |types, name| {
            let Some(name) = name else { return Some(types.fresh_at(Rank::OLDEST)) };
            let is_bound = written.binds(name);
            let known = if is_bound { &mut bound } else { &mut *unknowns };
            Some(*known.entry(name.trim_start_matches('\'').into()).or_insert_with(|| {
                let variable = types.fresh_at(if is_bound { mark } else { Rank::OLDEST });
                if is_bound { variable } else { types.call(variable, name) }
            }))
        })?;
        Ok(types.generalize(body, mark))
    }

    pub fn check_module(&self, e: NodeId, module: Symbol) -> Result<(), Failure> {
        let name = self.ast.name(module);
        match self.program.prelude().has_module(name) {
            true => Ok(()),
            false => Err(missing(Namespace::Module, name, self.ast[e].span)),
        }
    }

    /// The open modules, the newest first.
    pub fn open_modules(&self) -> Vec<Box<str>> {
        self.state.environment.opens().iter().map(|&module| self.ast.name(module).into()).collect()
    }
}

/// Haskell allows `type M = Maybe`, so that is no mistake.
fn higher_kinded(declaration: &Declaration, failure: &Failure) -> Option<Failure> {
    let (
        Declaration::Types(_, decls),
        Failure::Misuse(Misuse::TypeArity { takes, given, .. }, span),
    ) = (declaration, failure)
    else {
        return None;
    };
    let is_partial = |decl: &TypeDecl| match &decl.body {
        TypeBody::Alias(written) => {
            decl.name.starts_with(char::is_uppercase)
                && written.ops.last().is_some_and(|(_, root)| root == span)
        }
        _ => false,
    };
    (given < takes && decls.iter().any(is_partial))
        .then_some(Failure::Unread(Feature::HaskellHigherKinds, *span))
}

//! Looking names up: in Γ, in opened modules and in the prelude.

use super::machine::Machine;
use super::{EntryId, Failure, Namespace, Scope, prelude};
use crate::syntax::{Dialect, NodeId, Span, Symbol};
use crate::types::Ty;

impl Machine<'_> {
    /// `inst Γ(x)`, and the entry for `x`.
    pub(super) fn instance(&mut self, e: NodeId, x: Symbol) -> Result<(EntryId, Ty), Failure> {
        let found = self.lookup(x).and_then(|entry| Some((entry, self.state.environment.scheme(entry)?)));
        let Some((entry, scheme)) = found else {
            let (name, modules) = (self.ast.name(x), self.open_modules());
            let opened = modules.iter().take(100).map(|module| format!("{module}.{name}"));
            let is_left_out = |name: &String| prelude::is_left_out(self.program.dialect(), name);
            let span = self.ast[e].span;
            return Err(match opened.chain([name.to_owned()]).find(is_left_out) {
                Some(meant) => Failure::Unsupported { name: meant.into(), span },
                None => Failure::Unbound { namespace: Namespace::Value, name: name.into(), span },
            });
        };
        Ok((entry, self.state.types.instantiate(scheme)))
    }

    pub(super) fn lookup(&mut self, x: Symbol) -> Scope {
        let own = self.state.environment.lookup(x);
        let environment = &self.state.environment;
        let newer = environment.opens().take_while(|&open| Some(open) > own);
        let modules: Vec<_> = newer.map(|open| environment[open].name).collect();
        self.state.types.spend(8 * modules.len());
        modules
            .into_iter()
            .find_map(|module| self.in_prelude(Some(module), x))
            .or(own)
            .or_else(|| self.in_prelude(None, x))
    }

    fn in_prelude(&mut self, module: Option<Symbol>, x: Symbol) -> Scope {
        if let Some(&known) = self.prelude.get(&(module, x)) {
            return known;
        }
        let name = module.map_or(String::new(), |module| format!("{}.", self.ast.name(module))) + self.ast.name(x);
        let written = prelude::of(self.program.dialect()).value(&name);
        let scheme =
            written.and_then(|written| self.state.declared.prelude_scheme(&mut self.state.types, written).ok());
        let entry = scheme.map(|scheme| self.state.environment.add_prelude(x, scheme));
        self.prelude.insert((module, x), entry);
        entry
    }

    pub(super) fn check_module(&self, e: NodeId, module: Symbol) -> Result<(), Failure> {
        let name = self.ast.name(module);
        match prelude::of(self.program.dialect()).has_module(name) {
            true => Ok(()),
            false => Err(missing(Namespace::Module, name, self.ast[e].span)),
        }
    }

    /// The open modules, the newest first.
    pub(super) fn open_modules(&mut self) -> Vec<Box<str>> {
        let environment = &self.state.environment;
        let modules: Vec<_> = environment.opens().map(|open| self.ast.name(environment[open].name).into()).collect();
        self.state.types.spend(16 * modules.len());
        modules
    }
}

/// A name that the standard library has, though the prelude does not, is no mistake of the user's.
pub(super) fn missing(namespace: Namespace, name: &str, span: Span) -> Failure {
    // A constructor may be spelt like a module.
    let may_be_library = namespace != Namespace::Constructor || name.contains('.');
    match may_be_library && prelude::is_left_out(Dialect::Ocaml, name) {
        true => Failure::Unsupported { name: name.into(), span },
        false => Failure::Unbound { namespace, name: name.into(), span },
    }
}

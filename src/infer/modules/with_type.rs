//! `with type` and `with module`.

use super::copying::Copier;
use super::matching::{Matcher, are_equal};
use crate::infer::decls::declarations::members_of;
use crate::infer::decls::members::{Members, Module, TypeDefinition};
use crate::infer::machine::failure::{Failure, Misuse, Unmet, missing};
use crate::syntax::{Argument, Constraint, Namespace, TypeDecl, split_qualifier};
use crate::types::{ConKind, Replacement, Rewriter, Ty, TypeName};

impl Matcher<'_> {
    pub fn with_type(
        &mut self,
        signature: &Module,
        constraint: Constraint,
        decl: &TypeDecl,
    ) -> Result<Module, Failure> {
        let (path, name) = split_qualifier(&decl.name);
        let members = self.holder(signature, path)?;
        let old = members.types.get(name).ok_or_else(|| {
            self.declarations.lack(members, Namespace::Type, &decl.name, decl.span)
        })?;
        let (Some(type_expr), Some(con), false) =
            (decl.manifest(), old.name.con(), old.name == TypeName::UNKNOWN)
        else {
            return Ok(signature.clone());
        };
        let template = self.declarations.template(self.types, type_expr, Some(decl))?;
        if let Some(unmet) = self.contradiction(old, template, decl.parameters.len()) {
            return Err(Failure::Misuse(Misuse::Unmet(decl.name.clone(), unmet), decl.span));
        }
        let new = match constraint {
            Constraint::Keeps => {
                let name = self.types.info(con).name.clone();
                TypeName::Alias(
                    self.types.twin(con, &name, ConKind::Alias),
                    self.types.expand(template, self.types.now()),
                )
            }
            Constraint::Removes => TypeName::Nameless(template),
        };
        let mut rewriter = Rewriter::default();
        rewriter.replacements.insert(con, Replacement::Type(new));
        let copy =
            Copier::new(self.types, &mut self.declarations.catalogue, rewriter).module(signature);
        Ok(match constraint {
            Constraint::Keeps => copy,
            Constraint::Removes => edited(&copy, path, &|members| {
                members.types = members.types.filtered(|own, _| own != name)
            }),
        })
    }

    fn contradiction(&mut self, old: &TypeDefinition, template: Ty, arity: usize) -> Option<Unmet> {
        match old.name.expansion() {
            _ if old.arity != arity => Some(Unmet::Arity { own: arity, wanted: old.arity }),
            Some(wanted) if !are_equal(self.types, template, wanted, arity) => {
                Some(Unmet::Alias { own: Some(template), wanted })
            }
            Some(_) => None,
            None => {
                let marked = self.types.info(old.name.con()?).parameters.clone();
                self.types
                    .broken_sign(&marked, template)
                    .filter(|_| !old.is_concrete())
                    .map(Unmet::Variance)
            }
        }
    }

    pub fn with_module(
        &mut self,
        signature: &Module,
        constraint: Constraint,
        whole_name: &str,
        module: &Module,
    ) -> Result<Module, Failure> {
        let (path, name) = whole_name
            .rsplit_once('.')
            .map_or((None, whole_name), |(path, name)| (Some(path), name));
        let members = self.holder(signature, path)?;
        let old = members.modules.get(name).ok_or_else(|| {
            self.declarations.lack(members, Namespace::Module, whole_name, self.span)
        })?;
        let rewriter = self.match_signature(module, old, Argument::Named)?;
        let copy =
            Copier::new(self.types, &mut self.declarations.catalogue, rewriter).module(signature);
        Ok(edited(&copy, path, &|members| match constraint {
            Constraint::Keeps => members.add_module(name.into(), module.clone()),
            Constraint::Removes => members.modules = members.modules.filtered(|own, _| own != name),
        }))
    }

    /// The members of the module at `path` in `signature`.
    fn holder<'m>(
        &self,
        signature: &'m Module,
        path: Option<&str>,
    ) -> Result<&'m Members, Failure> {
        let mut members = members_of(signature, "", self.span)?;
        for name in path.into_iter().flat_map(|path| path.split('.')) {
            let inner = members
                .modules
                .get(name)
                .ok_or_else(|| missing(Namespace::Module, name, self.span))?;
            members = members_of(inner, name, self.span)?;
        }
        Ok(members)
    }
}

/// `module` with a change to the module at `path` in it.
fn edited(module: &Module, path: Option<&str>, change: &dyn Fn(&mut Members)) -> Module {
    let Module::Structure(identity, members) = module else { return Module::Unknown };
    let mut members = Members::clone(members);
    match path
        .map(|path| path.split_once('.').map_or((path, None), |(first, rest)| (first, Some(rest))))
    {
        Some((first, rest)) => {
            let inner = members.modules.get(first).map(|inner| edited(inner, rest, change));
            members.add_module(first.into(), inner.unwrap_or_default());
        }
        None => change(&mut members),
    }
    Module::structure(*identity, members)
}

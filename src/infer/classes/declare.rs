//! Taking in `class` and `instance`.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::instances::{Class, Consulted, Instance, InstanceKey, Predicate};
use super::kinds::{Expectation, VariableKinds};
use super::matching::{Matching, matches, same};
use crate::infer::decls::declarations::Declarations;
use crate::infer::decls::members::TypeDefinition;
use crate::infer::machine::failure::{Failure, Misuse, Need, missing};
use crate::source::Span;
use crate::syntax::{ClassDecl, Feature, Namespace, TypeExpr};
use crate::types::{Con, ConKind, Scheme, Ty, TypeName, Types, Variance};

impl Declarations {
    pub fn add_classes(&mut self, types: &mut Types, decls: &[ClassDecl]) -> Result<(), Failure> {
        let cons: Vec<_> =
            decls.iter().map(|decl| self.name_class(types, decl)).collect::<Result<_, _>>()?;
        for decl in decls {
            self.check_kinds(
                types,
                &decl.head,
                Expectation::Predicate,
                &mut VariableKinds::default(),
            )?;
            decl.methods.iter().try_for_each(|(_, method)| self.check_signature(types, method))?;
        }
        for (decl, con) in decls.iter().zip(cons) {
            let kinds = &mut self.catalogue.classes.kinds;
            kinds.settle(con);
            let letter = decl.head.variable_names().last().and_then(|name| name.chars().next());
            types.info_mut(con).letter = letter.filter(|_| kinds.arity_of_subject(con) > 0);
            let class = self.class(types, decl)?;
            self.catalogue.classes.classes.insert(con, Arc::new(class));
        }
        Ok(())
    }

    fn name_class(&mut self, types: &mut Types, decl: &ClassDecl) -> Result<Con, Failure> {
        let arity = decl.head.variable_names().count();
        // Only the library's may have several, since nothing here says which determines which.
        if arity > 1 && self.header.is_some() {
            let feature = Feature::HaskellExtension("MultiParamTypeClasses".into());
            return Err(Failure::Unread(feature, decl.span));
        }
        let con = types.declare(&decl.name, ConKind::Class, vec![Variance::INVARIANT; arity]);
        self.catalogue.classes.kinds.assume(con, arity, Expectation::Predicate);
        self.define_type(&decl.name, TypeDefinition::new(TypeName::Nominal(con), arity));
        Ok(con)
    }

    fn class(&self, types: &mut Types, decl: &ClassDecl) -> Result<Class, Failure> {
        let mut variables = decl.head.context.iter().flat_map(TypeExpr::variable_names);
        if let Some(stray) = variables.find(|name| !decl.head.mentions(name)) {
            return Err(missing(Namespace::TypeVariable, stray, decl.span));
        }
        let head = self.scheme(types, &decl.head)?;
        let superclasses = types.predicates(head).to_vec();
        let own = decl.methods.iter().filter(|_| self.header.is_some());
        let methods = own.map(|(name, method)| Ok(((**name).into(), self.scheme(types, method)?)));
        Ok(Class { superclasses, methods: methods.collect::<Result<_, _>>()? })
    }

    /// Its type, whose first predicate is the class.
    pub fn method(
        &self,
        types: &mut Types,
        class: Con,
        name: &str,
        span: Span,
    ) -> Result<Scheme, Failure> {
        let table = &self.catalogue.classes;
        let owner = types.info(class).name.clone();
        let in_library = self.prelude.method(&owner, name).filter(|_| table.is_of_library(class));
        let is_own = self.own.types.get(&owner).is_some_and(|own| own.name.con() == Some(class));
        let imports = self.header.as_ref().map(|header| &header.imports);
        let is_seen = is_own || imports.is_some_and(|imports| imports.bring_method(&owner, name));
        let declared = table.classes.get(&class).and_then(|class| class.methods.get(name));
        match (declared, in_library.and_then(|value| self.prelude.type_expr(value))) {
            (Some(&scheme), _) if is_seen => Ok(scheme),
            (_, Some(type_expr)) if is_seen => self.prelude_scheme(types, type_expr),
            (None, None) if imports.is_some_and(|imports| imports.leave_out(name)) => {
                Err(Failure::Unsupported { name: name.into(), span })
            }
            _ => Err(Failure::Misuse(
                Misuse::NoMethod { class: (*owner).into(), name: name.into() },
                span,
            )),
        }
    }

    pub fn add_instance(&mut self, types: &mut Types, head: &TypeExpr) -> Result<(), Failure> {
        self.check_kinds(types, head, Expectation::Predicate, &mut VariableKinds::default())?;
        let scheme = self.scheme(types, head)?;
        self.register(types, scheme, head.span()).map(drop)
    }

    /// Returns where the instance is kept, unless it concerns something that is skipped.
    pub(super) fn register(
        &mut self,
        types: &mut Types,
        scheme: Scheme,
        span: Span,
    ) -> Result<Option<(Con, InstanceKey)>, Failure> {
        let Some(own) = Predicate::of(types, scheme.body()) else { return Ok(None) };
        let subject = match InstanceKey::of(types, own.subject) {
            Some(InstanceKey::Constructor(Con::UNKNOWN)) => return Ok(None),
            Some(subject) => subject,
            None => return Err(Failure::Unread(Feature::HaskellInstanceForAll, span)),
        };
        for other in self.instances(types, own.class, subject) {
            if covers(types, other, scheme) && covers(types, scheme, other) {
                return Err(Failure::Misuse(Misuse::SecondInstance(scheme.body()), span));
            }
        }
        let home = self.header.as_ref().map(|header| header.module().into());
        let all = self.catalogue.classes.instances.entry((own.class, subject)).or_default();
        all.push(Instance { scheme, home });
        Ok(Some((own.class, subject)))
    }

    /// An instance of `Ord` needs one of `Eq`, under the same context.
    pub fn check_superclasses(
        &mut self,
        types: &mut Types,
        head: &TypeExpr,
    ) -> Result<(), Failure> {
        // Its first step has reported what is wrong with it.
        let Ok(scheme) = self.scheme(types, head) else { return Ok(()) };
        let table = &self.catalogue.classes;
        let context = types.predicates(scheme).to_vec();
        let givens: Vec<_> = context.iter().flat_map(|&own| table.implied_by(types, own)).collect();
        let needs = self.superclasses_of(types, scheme.body());
        let lacking = self.simplify(types, needs).and_then(|rest| {
            let mut is_given =
                |wanted| givens.iter().any(|&given| same(types, given, wanted) == Matching::Yes);
            rest.into_iter().find(|&wanted| !is_given(wanted)).map_or(Ok(()), Err)
        });
        lacking.or_else(|wanted| self.lacking(wanted, scheme.body(), Need::Superclass, head.span()))
    }

    pub(super) fn superclasses_of(&self, types: &mut Types, predicate: Ty) -> Vec<Ty> {
        let class = Predicate::of(types, predicate)
            .and_then(|it| self.catalogue.classes.classes.get(&it.class));
        let arguments = types.arguments(predicate).to_vec();
        let templates = class.into_iter().flat_map(|class| &class.superclasses);
        templates.map(|&template| types.fill_sharing(template, &arguments)).collect()
    }

    /// The failure for want of an instance, unless an item that is skipped may have it.
    pub(super) fn lacking(
        &self,
        wanted: Ty,
        by: Ty,
        need: Need,
        span: Span,
    ) -> Result<(), Failure> {
        match self.visible.is_partial() {
            true => Ok(()),
            false => Err(Failure::Misuse(Misuse::LackingInstance { wanted, by, need }, span)),
        }
    }

    /// Reduces predicates of a declaration to those about its variables, or else gives one that has no
    /// instance.
    pub(super) fn simplify(
        &mut self,
        types: &mut Types,
        mut pending: Vec<Ty>,
    ) -> Result<Vec<Ty>, Ty> {
        let mut rest = Vec::new();
        let mut seen = FxHashSet::default();
        pending.reverse();
        while let Some(next) = pending.pop().filter(|_| !types.is_exhausted()) {
            types.spend(20);
            let Some(predicate) = Predicate::of(types, next) else { continue };
            if !seen.insert((predicate.class, predicate.subject)) {
                continue;
            }
            match self.consult(types, &predicate) {
                Consulted::Instance(_, context, _) => pending.extend(context.into_iter().rev()),
                Consulted::Variable => rest.push(next),
                Consulted::Unknown => {}
                Consulted::Undecided(_) | Consulted::Missing | Consulted::Overlapping => {
                    return Err(next);
                }
            }
        }
        Ok(rest)
    }
}

/// Whether the head of `general` has that of `special` as an instance.
fn covers(types: &mut Types, general: Scheme, special: Scheme) -> bool {
    let Scheme::Declared { body, count, .. } = general else { return false };
    matches(types, body, special.body(), &mut vec![None; count as usize]) == Matching::Yes
}

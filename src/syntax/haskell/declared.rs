//! All that a module declares, and the order in which the declarations become items.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::classes::{ClassDraft, InstanceDraft};
use super::data::DataType;
use super::draft::{ModuleDraft, TypeSignature, mistake};
use super::fixity::Fixity;
use super::modules::exports::{Entity, Exports, Home};
use super::uses::{Component, components};
use crate::source::Span;
use crate::syntax::ast::Ast;
use crate::syntax::ast::class::InstanceStage;
use crate::syntax::ast::declaration::{Derived, Namespace, Origin, Recursion, TypeDecl};
use crate::syntax::ast::item::{Declaration, Skipped};
use crate::syntax::ast::term::NodeId;
use crate::syntax::ast::type_expr::TypeExpr;
use crate::syntax::error::{Mistake, Parsed};

pub struct Declared<'t> {
    pub skipped: Vec<(Skipped, Span)>,
    pub types: Vec<DataType>,
    pub classes: Vec<ClassDraft<'t>>,
    pub instances: Vec<InstanceDraft>,
    /// The signatures that have no definition.
    pub assumed: Vec<TypeSignature>,
}

impl Declared<'_> {
    /// With the names that `group` defines. No two may be the same.
    pub fn entities(&self, draft: &ModuleDraft, group: NodeId) -> Parsed<Exports> {
        let ast = &draft.builder.ast;
        let home = Home::File(draft.header().module().into());
        let mut own = Exports::default();
        let mut add = |namespace, name: &str, owner: Option<&str>, span| {
            if own.get(namespace, name).is_some() {
                return mistake(span, Mistake::DefinedTwice(name.into()));
            }
            let is_constructor = namespace == Namespace::Constructor;
            own.add(Arc::new(Entity {
                owner: owner.map(|owner| owner.to_owned().into()),
                fixity: draft.fixities.get(name).copied().unwrap_or(Fixity::USUAL),
                labels: draft
                    .fields
                    .get(name)
                    .filter(|_| is_constructor)
                    .cloned()
                    .unwrap_or_default(),
                ..Entity::new(namespace, name.to_owned(), home.clone())
            }));
            Ok(())
        };
        let patterns = ast.parts(group).iter().step_by(2);
        for (name, binder) in patterns.flat_map(|&pattern| draft.builder.binders(pattern)) {
            add(Namespace::Value, ast.name(name), None, ast[binder].span)?;
        }
        for DataType { decl, selectors, .. } in &self.types {
            add(Namespace::Type, &decl.name, None, decl.span)?;
            for (_, name) in decl.names().iter().filter(|(it, _)| *it == Namespace::Constructor) {
                add(Namespace::Constructor, name, Some(&decl.name), decl.span)?;
            }
            for TypeSignature { name, span, .. } in selectors {
                add(Namespace::Value, name, Some(&decl.name), *span)?;
            }
        }
        for ClassDraft { decl, signatures, .. } in &self.classes {
            add(Namespace::Type, &decl.name, None, decl.span)?;
            for TypeSignature { name, span, .. } in signatures {
                add(Namespace::Value, name, Some(&decl.name), *span)?;
            }
        }
        for (namespace, name) in self.skipped.iter().flat_map(|(skipped, _)| &skipped.names) {
            // It may be a guess that a skipped item has this name.
            add(*namespace, name, None, Span::default()).unwrap_or_default();
        }
        own.is_partial = self.skipped.iter().any(|(skipped, _)| skipped.opens);
        Ok(own)
    }

    /// Each comes after all that it may need.
    pub fn declare(&mut self, ast: &mut Ast) -> Parsed<()> {
        for (skipped, span) in std::mem::take(&mut self.skipped) {
            add(ast, Declaration::Skipped(skipped), span);
        }
        // Otherwise a type derives its instances in its own step.
        let derives_later = !self.classes.is_empty() || !self.instances.is_empty();
        let deriving = if derives_later { self.take_deriving() } else { Vec::new() };
        self.add_types(ast);
        self.add_classes(ast)?;
        self.add_instances(ast, InstanceStage::Head);
        let clauses = deriving.iter().flat_map(|decl| &decl.derived).filter_map(|derived| {
            if let Derived::Instance { span, .. } = derived { Some(*span) } else { None }
        });
        if let Some(span) = clauses.reduce(Span::covering) {
            add(ast, Declaration::Deriving(deriving.into()), span);
        }
        self.add_instances(ast, InstanceStage::Superclasses);
        let selectors = self.types.iter().flat_map(|data| &data.selectors);
        let methods = self.classes.iter().flat_map(|class| &class.signatures);
        let selectors = selectors.map(|signature| (signature, Origin::Selector));
        let methods = methods.map(|signature| (signature, Origin::Method));
        let assumed = self.assumed.iter().map(|signature| (signature, Origin::Stated));
        for (signature, origin) in selectors.chain(methods).chain(assumed) {
            let TypeSignature { name, span, type_expr } = signature.clone();
            ast.intern(&name);
            add(ast, Declaration::Val { name, type_expr, origin }, span);
        }
        Ok(())
    }

    fn take_deriving(&mut self) -> Vec<TypeDecl> {
        let decls = self.types.iter_mut().map(|data| &mut data.decl);
        let take = |decl: &mut TypeDecl| TypeDecl {
            derived: std::mem::take(&mut decl.derived),
            ..decl.clone()
        };
        decls.filter(|decl| !decl.derived.is_empty()).map(take).collect()
    }

    fn add_types(&self, ast: &mut Ast) {
        let types = &self.types;
        let mentions = types.iter().map(|data| (&*data.decl.name, data.decl.contents().collect()));
        for members in groups(ast, mentions.collect()) {
            let span = types[members[0]].span.to(types[members[members.len() - 1]].span);
            let decls = members.iter().map(|&member| types[member].decl.clone()).collect();
            add(ast, Declaration::Types(Recursion::Recursive, decls), span);
        }
    }

    fn add_classes(&self, ast: &mut Ast) -> Parsed<()> {
        let classes = &self.classes;
        let superclasses =
            classes.iter().map(|it| (&*it.decl.name, it.decl.head.context.iter().collect()));
        for members in groups(ast, superclasses.collect()) {
            let first = &classes[members[0]].decl;
            let mut mentioned = first.head.context.iter().flat_map(TypeExpr::names);
            if members.len() > 1
                || mentioned.any(|name| ast.header.own_name(name) == Some(&first.name))
            {
                return mistake(first.span, Mistake::OwnSuperclass(first.name.clone()));
            }
        }
        let mentions = classes.iter().map(|ClassDraft { decl, .. }| {
            (&*decl.name, decl.methods.iter().map(|(_, own)| own).chain([&decl.head]).collect())
        });
        for members in groups(ast, mentions.collect()) {
            let span = classes[members[0]].span.to(classes[members[members.len() - 1]].span);
            let decls = members.iter().map(|&member| classes[member].decl.clone()).collect();
            add(ast, Declaration::Classes(decls), span);
        }
        Ok(())
    }

    fn add_instances(&self, ast: &mut Ast, stage: InstanceStage) {
        for InstanceDraft { head, span, .. } in &self.instances {
            add(ast, Declaration::Instance(head.clone(), stage), *span);
        }
    }
}

pub fn add(ast: &mut Ast, declaration: Declaration, span: Span) {
    let item = ast.add_declaration(declaration, span);
    ast.add_item(item);
}

/// Declarations that mention one another are made together, after all that they mention.
fn groups(ast: &Ast, declared: Vec<(&str, Vec<&TypeExpr>)>) -> Vec<Vec<usize>> {
    let indices: FxHashMap<_, _> = declared.iter().map(|&(name, _)| name).zip(0..).collect();
    let mentioned = |(_, written): &(&str, Vec<&TypeExpr>)| {
        let names = written.iter().flat_map(|type_expr| type_expr.names());
        names.filter_map(|name| indices.get(ast.header.own_name(name)?).copied()).collect()
    };
    let edges: Vec<_> = declared.iter().map(mentioned).collect();
    components(&edges).into_iter().map(|Component { members, .. }| members).collect()
}

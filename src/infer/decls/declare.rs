//! From the declarations of types and exceptions to their definitions.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::declarations::Declarations;
use super::members::{Gap, Label, Members, Module, Owner, Record, TypeDefinition, Variant};
use crate::infer::machine::failure::{Failure, Misuse, Unmet};
use crate::infer::modules::matching::has_same_representation;
use crate::resolve::Prelude;
use crate::syntax::{
    Declaration, Derived, InstanceStage, Parameter, Recursion, TypeBody, TypeDecl, TypeExpr,
    TypeOp, VariantDecl, is_letter, usual_type,
};
use crate::types::{Con, ConKind, TypeName, Types, Variance};

impl Declarations {
    /// With the prelude's types, and those of its exceptions that `is_mentioned` takes.
    pub fn of_prelude(
        types: &mut Types,
        prelude: &'static Prelude,
        is_mentioned: &dyn Fn(&str) -> bool,
    ) -> Self {
        let mut declarations = Self::new(prelude);
        let in_haskell = Con::IN_HASKELL.into_iter().filter(|_| prelude.needs_imports());
        for (name, con) in Con::built_in().map(|con| (con.built_in_name(), con)).chain(in_haskell) {
            let definition =
                TypeDefinition::new(TypeName::Nominal(con), types.info(con).parameters.len());
            declarations.visible.types.push(name.into(), definition);
        }
        declarations.add_cons(types);
        for declaration in prelude.declarations(is_mentioned) {
            let outcome = declarations.add(types, declaration);
            debug_assert_eq!(outcome, Ok(()));
        }
        declarations.own = Members::default();
        let identity = types.declare("Stdlib.", ConKind::Nominal, Vec::new());
        declarations.stdlib = Module::structure(identity, declarations.visible.clone());
        declarations
    }

    /// `(::)` as a constructor of two arguments, which no declaration can spell.
    fn add_cons(&mut self, types: &mut Types) {
        let element = types.generic(0);
        let list = types.app(Con::LIST, &[element]);
        let content = Some(types.app(Con::TUPLE, &[element, list]));
        let cons =
            Variant { name: "::".into(), owner: Owner::nominal(Con::LIST), content, arity: 2 };
        self.visible.constructors.push("::".into(), Arc::new(cons));
    }

    /// Declares every name that `written` uses and that is unknown, as the blackboard allows.
    pub fn assume_constructors(&mut self, types: &mut Types, type_expr: &TypeExpr) {
        for (op, span) in &type_expr.ops {
            if let TypeOp::Named(name, arity) = op
                && self.type_named(name, *span).is_err()
            {
                let con = types.declare(name, ConKind::Nominal, vec![Variance::INVARIANT; *arity]);
                // It is spelt the same in every notation.
                types.info_mut(con).in_ml = Some((**name).into());
                self.define_type(name, TypeDefinition::new(TypeName::Nominal(con), *arity));
            }
        }
    }

    /// Reads a type as the blackboard has it. A letter is a variable unless a type has that name, and
    /// the usual constructors may be spelt as in any notation.
    pub fn respell_loosely(&self, type_expr: &mut TypeExpr) {
        let is_known = |name: &str, span| self.type_named(name, span).is_ok();
        for (op, span) in &mut type_expr.ops {
            *op = match op {
                TypeOp::Named(name, 0) if is_letter(name) && !is_known(name, *span) => {
                    TypeOp::Var(name.clone())
                }
                TypeOp::Named(name, 2) if matches!(&**name, "Fn" | "Fun" | "Arrow") => {
                    TypeOp::Arrow
                }
                TypeOp::Named(name, width @ 2..)
                    if matches!(&**name, "Pair" | "Tuple" | "Prod") =>
                {
                    TypeOp::Tuple(*width)
                }
                TypeOp::Named(name, arity) if let Some(usual) = usual_type(name) => {
                    TypeOp::Named(usual.into(), *arity)
                }
                TypeOp::Var(name)
                    if is_known(name, *span) && !type_expr.quantified.contains(name) =>
                {
                    TypeOp::Named(name.clone(), 0)
                }
                _ => continue,
            };
        }
    }

    /// Takes in a declaration that gives no value a name.
    pub fn add(&mut self, types: &mut Types, declaration: &Declaration) -> Result<(), Failure> {
        let exception = match declaration {
            Declaration::Types(recursion, decls) => {
                self.add_types(types, decls, *recursion)?;
                return if self.header.is_some() { self.derive(types, decls) } else { Ok(()) };
            }
            Declaration::Classes(decls) => return self.add_classes(types, decls),
            Declaration::Instance(head, InstanceStage::Head) => {
                return self.add_instance(types, head);
            }
            Declaration::Instance(head, InstanceStage::Superclasses) => {
                return self.check_superclasses(types, head);
            }
            Declaration::Deriving(decls) => return self.derive(types, decls),
            Declaration::Exception(variant) => {
                self.variant(types, variant, Owner::nominal(Con::EXN), None)?
            }
            Declaration::ExceptionAlias { name, original, span } => {
                let newest = self
                    .variants(original, *span)?
                    .iter()
                    .rfind(|variant| variant.owner.con == Con::EXN);
                let misuse = || Failure::Misuse(Misuse::NoException(original.clone()), *span);
                Arc::new(Variant { name: (**name).into(), ..**newest.ok_or_else(misuse)? })
            }
            _ => return Ok(()),
        };
        self.define(|members| members.constructors.push(exception.name.clone(), exception.clone()));
        Ok(())
    }

    fn add_types(
        &mut self,
        types: &mut Types,
        decls: &[TypeDecl],
        recursion: Recursion,
    ) -> Result<(), Failure> {
        let before = self.visible.mark();
        let definitions = self.definitions(types, decls, recursion);
        self.visible.go_back_to(before);
        for (decl, definition) in decls.iter().zip(definitions?) {
            self.define_type(&decl.name, definition);
            for derived in &decl.derived {
                self.define(|members| match derived {
                    Derived::Value(name) => members.derived.push((**name).into(), ()),
                    Derived::Unknown => members.add_gap(Gap::Deriver),
                    Derived::Instance { .. } => {}
                });
            }
        }
        Ok(())
    }

    /// It leaves the group's names in scope as they were along the way.
    fn definitions(
        &mut self,
        types: &mut Types,
        decls: &[TypeDecl],
        recursion: Recursion,
    ) -> Result<Vec<TypeDefinition>, Failure> {
        let cons: Vec<_> = decls.iter().map(|decl| declare(types, &self.path, decl)).collect();
        let mut names: Vec<_> = cons.iter().copied().map(TypeName::Nominal).collect();
        let show = |declarations: &mut Self, decl: &TypeDecl, name| {
            if recursion == Recursion::Recursive {
                let definition = TypeDefinition::new(name, decl.parameters.len());
                declarations.visible.types.push((*decl.name).into(), definition);
            }
        };
        decls.iter().zip(&names).for_each(|(decl, &name)| show(self, decl, name));
        let aliases = alias_order(decls, recursion)?;
        if self.prelude.needs_imports() {
            self.infer_kinds(types, decls, &cons)?;
        }
        for index in aliases {
            let decl = &decls[index];
            let Some(type_expr) = decl.manifest() else { continue };
            let template = self.template(types, type_expr, Some(decl))?;
            // An alias of an alias goes straight to the end, so that no use has to walk the chain.
            names[index] = TypeName::Alias(cons[index], types.expand(template, types.now()));
            show(self, decl, names[index]);
        }
        let definitions: Vec<_> = decls
            .iter()
            .zip(names)
            .map(|(decl, name)| self.definition(types, decl, name))
            .collect::<Result<_, _>>()?;
        find_variances(types, &definitions);
        for (decl, definition) in decls.iter().zip(&definitions) {
            check_signs(types, decl, definition.name)?;
        }
        Ok(definitions)
    }

    fn definition(
        &self,
        types: &mut Types,
        decl: &TypeDecl,
        name: TypeName,
    ) -> Result<TypeDefinition, Failure> {
        let mut definition = TypeDefinition::new(name, decl.parameters.len());
        let owner = Owner { name, con: types.head_of(name).unwrap_or(Con::UNKNOWN) };
        if let TypeBody::Variants(variants) = &decl.body {
            let variants =
                variants.iter().map(|variant| self.variant(types, variant, owner, Some(decl)));
            definition.variants = variants.collect::<Result<_, _>>()?;
        }
        let mut labels = Vec::new();
        for label in if let TypeBody::Record(labels) = &decl.body { labels } else { &decl.labels } {
            let content = self.template(types, &label.type_expr, Some(decl))?;
            labels.push(Label { name: (*label.name).into(), mutable: label.mutable, content });
        }
        definition.record = (!labels.is_empty()).then(|| Arc::new(Record::new(owner, labels)));
        let is_faithful = |types: &mut Types| {
            let original = self.catalogue.definitions.get(&owner.con);
            original.is_some_and(|original| has_same_representation(types, original, &definition))
        };
        if decl.original.is_some() && owner.con != Con::UNKNOWN && !is_faithful(types) {
            let misuse = Misuse::Unmet(decl.name.clone(), Unmet::Original);
            return Err(Failure::Misuse(misuse, decl.span));
        }
        Ok(definition)
    }

    fn variant(
        &self,
        types: &mut Types,
        variant: &VariantDecl,
        owner: Owner,
        decl: Option<&TypeDecl>,
    ) -> Result<Arc<Variant>, Failure> {
        let content = variant
            .content
            .as_ref()
            .map(|type_expr| self.template(types, type_expr, decl))
            .transpose()?;
        Ok(Arc::new(Variant { name: (*variant.name).into(), owner, content, arity: variant.arity }))
    }
}

fn declare(types: &mut Types, path: &str, decl: &TypeDecl) -> Con {
    let kind = if decl.manifest().is_some() { ConKind::Alias } else { ConKind::Nominal };
    // That of a type with contents starts at nothing, and is found later.
    let variance = |parameter: &Parameter| match decl.body {
        TypeBody::Abstract => Variance::marked(parameter.sign),
        _ => Variance::default(),
    };
    let parameters = decl.parameters.iter().map(variance).collect();
    let con = types.declare(&format!("{path}{}", decl.name), kind, parameters);
    // Only Haskell's types have capitals, and no dot.
    types.info_mut(con).in_ml = match &*decl.name {
        "Maybe" => Some("option".into()),
        name if name.starts_with(char::is_uppercase) && !name.contains('.') => {
            Some(name.to_lowercase().into())
        }
        _ => None,
    };
    con
}

/// The group's aliases, each after those that it mentions.
fn alias_order(decls: &[TypeDecl], recursion: Recursion) -> Result<Vec<usize>, Failure> {
    let body = |index: usize| decls[index].manifest();
    let aliases: Vec<_> = (0..decls.len()).filter(|&index| body(index).is_some()).collect();
    let by_name: FxHashMap<_, _> =
        aliases.iter().map(|&index| (&decls[index].name, index)).collect();
    let mut waits_for = vec![0; decls.len()];
    let mut users = vec![Vec::new(); decls.len()];
    for &index in aliases.iter().filter(|_| recursion == Recursion::Recursive) {
        for (op, _) in body(index).into_iter().flat_map(|type_expr| &type_expr.ops) {
            if let TypeOp::Named(name, _) = op
                && let Some(&used) = by_name.get(name)
            {
                waits_for[index] += 1;
                users[used].push(index);
            }
        }
    }
    let mut order: Vec<_> =
        aliases.iter().copied().filter(|&index| waits_for[index] == 0).collect();
    let mut done = 0;
    while let Some(&ready) = order.get(done) {
        for &user in &users[ready] {
            waits_for[user] -= 1;
            order.extend((waits_for[user] == 0).then_some(user));
        }
        done += 1;
    }
    match aliases.into_iter().find(|&index| waits_for[index] > 0) {
        Some(index) => {
            Err(Failure::Misuse(Misuse::CyclicAlias(decls[index].name.clone()), decls[index].span))
        }
        None => Ok(order),
    }
}

/// The least fixed point, since the types of a group may mention one another.
fn find_variances(types: &mut Types, definitions: &[TypeDefinition]) {
    let mut contents = Vec::new();
    for definition in definitions.iter().filter(|definition| definition.arity > 0) {
        let TypeName::Nominal(con) = definition.name else { continue };
        for content in definition.variants.iter().filter_map(|variant| variant.content) {
            contents.push((con, content, Variance::COVARIANT));
        }
        for label in definition.record.iter().flat_map(|record| &record.labels) {
            let place = if label.mutable { Variance::INVARIANT } else { Variance::COVARIANT };
            contents.push((con, label.content, place));
        }
    }
    let mut changed = true;
    while std::mem::take(&mut changed) && !types.is_exhausted() {
        // Going to and fro settles a chain of types in a few passes, whichever way it runs.
        contents.reverse();
        for &(owner, content, place) in &contents {
            let found = types.variances(content, place, types.info(owner).parameters.len());
            for (known, found) in types.info_mut(owner).parameters.iter_mut().zip(found) {
                changed |= *known != known.or(found);
                *known = known.or(found);
            }
        }
    }
}

/// Fails if a `+` or a `-` before a parameter is not true of the type.
fn check_signs(types: &mut Types, decl: &TypeDecl, name: TypeName) -> Result<(), Failure> {
    if decl.parameters.iter().all(|parameter| parameter.sign.is_none()) {
        return Ok(());
    }
    let marked: Vec<_> = decl.parameters.iter().map(|own| Variance::marked(own.sign)).collect();
    let parameters = types.generic_list(marked.len());
    let whole = types.apply(name, &parameters);
    match types.broken_sign(&marked, whole) {
        Some(sign) => Err(Failure::Misuse(Misuse::Variance(decl.name.clone(), sign), decl.span)),
        None => Ok(()),
    }
}

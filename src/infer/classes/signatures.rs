//! Haskell's signatures: their rigid variables, and their contexts, which are given.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::instances::Predicate;
use super::kinds::{Expectation, VariableKinds};
use crate::infer::decls::declarations::Declarations;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::failure::{Failure, Misuse};
use crate::infer::machine::state::State;
use crate::syntax::{NodeId, Notation, TypeExpr, TypeOp};
use crate::types::{Con, Scheme, Ty, Types};

/// The rigid variables of one signature, by name.
pub type RigidVariables = FxHashMap<Box<str>, Ty>;

impl Declarations {
    /// Its kinds must fit, and a use of it must be able to settle each variable of its context.
    pub fn check_signature(
        &mut self,
        types: &mut Types,
        type_expr: &TypeExpr,
    ) -> Result<(), Failure> {
        // The first step of an instance has checked its head.
        if !self.prelude.needs_imports() || matches!(type_expr.root(), Some(TypeOp::Method(_))) {
            return Ok(());
        }
        self.check_kinds(types, type_expr, Expectation::Values, &mut VariableKinds::default())?;
        let outer = type_expr.scoped.iter().filter(|name| !type_expr.binds(name));
        let mut known: FxHashSet<_> = type_expr.variable_names().chain(outer).cloned().collect();
        let subjects: Vec<_> =
            type_expr.context.iter().filter_map(|own| Some((own, own.parts().pop()?))).collect();
        // The last parameter of a class determines the others.
        for (predicate, subject) in &subjects {
            if subject.variable_names().all(|name| known.contains(name)) {
                known.extend(predicate.variable_names().cloned());
            }
        }
        let stray = subjects.iter().find_map(|(predicate, subject)| {
            Some((subject.variable_names().find(|&name| !known.contains(name))?, predicate.span()))
        });
        stray.map_or(Ok(()), |(name, span)| {
            Err(Failure::Misuse(Misuse::AmbiguousVariable(name.clone()), span))
        })
    }
}

impl Checker<'_> {
    /// Those of its variables that are one throughout the top-level definition.
    pub fn scoped_variables(&mut self, type_expr: &TypeExpr) -> RigidVariables {
        let types = &mut self.state.types;
        let mut scoped = RigidVariables::default();
        for name in &type_expr.scoped {
            let new = || {
                let variable = types.fresh_rigid(Some(self.item_rank));
                types.call(variable, name)
            };
            scoped.insert(name.clone(), *self.named.entry(name.clone()).or_insert_with(new));
        }
        scoped
    }

    /// The scheme of a name that is only declared, or that calls itself.
    pub fn written_scheme(&mut self, type_expr: &TypeExpr) -> Result<Scheme, Failure> {
        let is_inner = type_expr.scoped.iter().any(|name| !type_expr.binds(name));
        let fixed =
            if is_inner { self.scoped_variables(type_expr) } else { RigidVariables::default() };
        let State { declarations, types, .. } = &mut self.state;
        if self.program.has_classes() {
            Arc::make_mut(declarations).check_signature(types, type_expr)?;
        }
        declarations.scheme_with(types, type_expr, fixed)
    }

    /// For the annotation `e`, whose type is `ty` and whose own variables are `rigid`. It returns the
    /// type, which for a method is another.
    pub fn assume_context(
        &mut self,
        e: NodeId,
        type_expr: &TypeExpr,
        (mut ty, mut context): (Ty, Vec<Ty>),
        rigid: &mut RigidVariables,
    ) -> Result<Ty, Failure> {
        if let [head @ .., (TypeOp::Method(name), span)] = &type_expr.ops[..] {
            let State { declarations, types, .. } = &mut self.state;
            // A head of the wrong kind has been reported, and says nothing of its methods.
            let head = TypeExpr { ops: head.to_vec(), ..TypeExpr::default() };
            let variables = &mut VariableKinds::default();
            let kinds = Arc::make_mut(declarations).check_kinds(
                types,
                &head,
                Expectation::Predicate,
                variables,
            );
            ty = match Predicate::of(types, ty).filter(|_| kinds.is_ok()) {
                Some(instance) => {
                    let method = declarations.method(types, instance.class, name, *span)?;
                    specialised(types, method, instance.subject, rigid, &mut context)
                }
                None => types.base(Con::UNKNOWN),
            };
        }
        let own: FxHashSet<_> =
            rigid.values().filter_map(|&ty| self.state.types.as_var(ty)).collect();
        let is_own = |&predicate: &Ty| {
            self.about_variable(predicate).is_some_and(|(_, var)| own.contains(&var))
        };
        let (given, outer): (Vec<_>, Vec<_>) = context.into_iter().partition(is_own);
        // What it says of a variable from outside must hold outside.
        outer.into_iter().for_each(|predicate| self.want(e, predicate));
        let mut variables: Vec<_> = own.into_iter().collect();
        variables.sort();
        self.give(variables.into_iter(), &given);
        self.solver.declared.insert(e, given);
        Ok(ty)
    }
}

/// The type of `method` in the instance for `subject`. Its other variables join `rigid`, and its other
/// predicates `context`.
fn specialised(
    types: &mut Types,
    method: Scheme,
    subject: Ty,
    rigid: &mut RigidVariables,
    context: &mut Vec<Ty>,
) -> Ty {
    let Scheme::Declared { body, count, .. } = method else { return method.body() };
    let predicates = types.predicates(method).to_vec();
    let class = predicates.first().and_then(|&first| Predicate::of(types, first));
    let own = class.and_then(|class| types.generic_index(class.subject));
    let letters = (0..).map(|ordinal| Box::<str>::from(Notation::Haskell.variable(ordinal)));
    let mut letters = letters
        .filter(|letter| !rigid.contains_key(letter))
        .take(count as usize)
        .collect::<Vec<_>>()
        .into_iter();
    let argument = |index| match (Some(index) != own).then(|| letters.next()).flatten() {
        Some(letter) => {
            let variable = types.fresh_rigid(None);
            *rigid.entry(letter.clone()).or_insert(types.call(variable, &letter))
        }
        None => subject,
    };
    let arguments: Vec<_> = (0..count as usize).map(argument).collect();
    context.extend(predicates.iter().skip(1).map(|&predicate| types.fill(predicate, &arguments)));
    types.fill(body, &arguments)
}

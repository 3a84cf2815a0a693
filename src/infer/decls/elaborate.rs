//! The way from a written type into the arena.

use rustc_hash::FxHashMap;

use super::declarations::Declarations;
use crate::infer::machine::failure::{Failure, Misuse, missing};
use crate::source::Span;
use crate::syntax::{Feature, Namespace, TypeDecl, TypeExpr, TypeOp};
use crate::types::{Con, Scheme, Ty, TypeName, Types};

/// Gives the type for a variable's name, or for `?`.
type VariableLookup<'a> = &'a mut dyn FnMut(&mut Types, Option<&str>) -> Option<Ty>;

/// Gives what a type's name means, and how many parameters it has.
type Finder<'a> = &'a dyn Fn(&str, Span) -> Result<(TypeName, usize), Failure>;

/// How many arguments a type's name must have.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arities {
    Exact,
    /// Its kind has been checked, and only an alias must have all.
    ByKinds,
}

impl Declarations {
    pub fn elaborate(
        &self,
        types: &mut Types,
        type_expr: &TypeExpr,
        variables: VariableLookup,
    ) -> Result<Ty, Failure> {
        elaborate(
            &|name, span| self.type_named(name, span),
            self.arities(),
            types,
            type_expr,
            variables,
        )
    }

    fn arities(&self) -> Arities {
        if self.prelude.needs_imports() { Arities::ByKinds } else { Arities::Exact }
    }
    /// The outermost constructor of `written`, through aliases, if it is a named one.
    pub fn head_of(&self, types: &Types, type_expr: &TypeExpr) -> Option<Con> {
        let (TypeOp::Named(name, _), span) = type_expr.ops.last()? else { return None };
        types.head_of(self.type_named(name, *span).ok()?.0)
    }

    /// Quantifies all the variables of `written`.
    pub fn scheme(&self, types: &mut Types, type_expr: &TypeExpr) -> Result<Scheme, Failure> {
        self.scheme_with(types, type_expr, FxHashMap::default())
    }

    /// The same, but for those that are `fixed`.
    pub fn scheme_with(
        &self,
        types: &mut Types,
        type_expr: &TypeExpr,
        fixed: FxHashMap<Box<str>, Ty>,
    ) -> Result<Scheme, Failure> {
        scheme(&|name, span| self.type_named(name, span), self.arities(), types, type_expr, fixed)
    }
    /// The same with the prelude's types, whatever the program declares.
    pub fn prelude_scheme(
        &self,
        types: &mut Types,
        type_expr: &TypeExpr,
    ) -> Result<Scheme, Failure> {
        let find = |name: &str, span| {
            let found = self.stdlib.members().and_then(|stdlib| stdlib.types.get(name));
            found
                .map(|found| (found.name, found.arity))
                .ok_or_else(|| missing(Namespace::Type, name, span))
        };
        scheme(&find, self.arities(), types, type_expr, FxHashMap::default())
    }

    /// The prelude's `string`, which in Haskell is a list of characters.
    pub fn string(&self, types: &mut Types) -> Ty {
        match self
            .stdlib
            .members()
            .and_then(|stdlib| stdlib.types.get("String"))
            .map(|found| found.name)
        {
            Some(TypeName::Alias(con, template)) => {
                let expansion = types.fill(template, &[]);
                types.app(con, &[expansion])
            }
            _ => types.base(Con::STRING),
        }
    }

    /// A type inside a declaration, whose only variables are the declaration's parameters.
    pub fn template(
        &self,
        types: &mut Types,
        type_expr: &TypeExpr,
        decl: Option<&TypeDecl>,
    ) -> Result<Ty, Failure> {
        self.elaborate(types, type_expr, &mut |types, name| {
            let index =
                decl?.parameters.iter().position(|parameter| Some(&*parameter.name) == name)?;
            Some(types.generic(index as u32))
        })
    }
}

/// Quantifies the variables that are not `named` yet.
fn scheme(
    find: Finder,
    arities: Arities,
    types: &mut Types,
    type_expr: &TypeExpr,
    mut named: FxHashMap<Box<str>, Ty>,
) -> Result<Scheme, Failure> {
    let mut count = 0;
    let mut variables = |types: &mut Types, name: Option<&str>| {
        let mut new = || {
            count += 1;
            types.generic(count - 1)
        };
        Some(match name {
            Some(name) => *named.entry(name.into()).or_insert_with(new),
            None => new(),
        })
    };
    let body = elaborate(find, arities, types, type_expr, &mut variables)?;
    let context = type_expr.context.iter().filter(|_| arities == Arities::ByKinds);
    let predicates = context.map(|own| elaborate(find, arities, types, own, &mut variables));
    let predicates: Vec<_> = predicates.collect::<Result<_, _>>()?;
    Ok(Scheme::Declared { body, context: types.context_of(&predicates), count })
}

fn elaborate(
    find: Finder,
    arities: Arities,
    types: &mut Types,
    type_expr: &TypeExpr,
    variables: VariableLookup,
) -> Result<Ty, Failure> {
    let mut stack = Vec::new();
    for (index, (op, span)) in type_expr.ops.iter().enumerate() {
        let mut variable = |name: Option<&str>| {
            variables(types, name)
                .ok_or_else(|| missing(Namespace::TypeVariable, name.unwrap_or("_"), *span))
        };
        let mut take = |count| stack.split_off(stack.len().saturating_sub(count));
        let ty = match op {
            TypeOp::Var(name) => variable(Some(name))?,
            TypeOp::Unknown | TypeOp::Wildcard => variable(None)?,
            TypeOp::Arrow => types.app(Con::ARROW, &take(2)),
            TypeOp::Tuple(width) => types.app(Con::TUPLE, &take(*width)),
            TypeOp::Apply(_) => types.app(Con::APPLY, &take(op.arity())),
            TypeOp::OpenArrow(given) => types.app(Con::ARROW, &take(*given)),
            TypeOp::OpenTuple { given, lacks } => {
                let feature = || Failure::Unread(Feature::HaskellHigherKinds, *span);
                types.app(Con::TUPLE.lacking(*lacks).ok_or_else(feature)?, &take(*given))
            }
            TypeOp::Method(_) => continue,
            TypeOp::Named(name, given) => {
                let (meaning, takes) = find(name, *span)?;
                // In OCaml, one `_` stands for all of a type's parameters.
                if takes > 1 && *given == 1 && type_expr.ops[index - 1].0 == TypeOp::Wildcard {
                    let mut arguments = take(1);
                    for _ in 1..takes {
                        arguments.push(variable(None)?);
                    }
                    stack.push(types.apply(meaning, &arguments));
                    continue;
                }
                let is_allowed = arities == Arities::ByKinds
                    && (*given > takes || meaning.expansion().is_none());
                if takes != *given && meaning != TypeName::UNKNOWN && !is_allowed {
                    let misuse = Misuse::TypeArity { name: name.clone(), takes, given: *given };
                    return Err(Failure::Misuse(misuse, *span));
                }
                let arguments = take(*given);
                let (own, more) = arguments.split_at(takes.min(arguments.len()));
                let head = types.apply(meaning, own);
                types.extended(head, more)
            }
        };
        stack.push(ty);
    }
    stack.pop().ok_or_else(|| missing(Namespace::Type, "", Span::default()))
}

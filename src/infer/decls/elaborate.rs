//! The way from a written type into the arena.

use rustc_hash::FxHashMap;

use super::declarations::Declarations;
use crate::infer::machine::failure::{Failure, Misuse, missing};
use crate::source::Span;
use crate::syntax::{Namespace, TypeDecl, TypeExpr, TypeOp};
use crate::types::{Con, Scheme, Shape, Ty, TypeName, Types};

/// Gives the type for a variable's name, or for `?`.
type VariableLookup<'a> = &'a mut dyn FnMut(&mut Types, Option<&str>) -> Option<Ty>;

/// Gives what a type's name means, and how many parameters it has.
type Finder<'a> = &'a dyn Fn(&str, Span) -> Result<(TypeName, usize), Failure>;

impl Declarations {
    pub fn elaborate(
        &self,
        types: &mut Types,
        type_expr: &TypeExpr,
        variables: VariableLookup,
    ) -> Result<Ty, Failure> {
        elaborate(&|name, span| self.type_named(name, span), types, type_expr, variables)
    }

    /// The outermost constructor of `written`, through aliases, if it is a named one.
    pub fn head_of(&self, types: &Types, type_expr: &TypeExpr) -> Option<Con> {
        let (TypeOp::Named(name, _), span) = type_expr.ops.last()? else { return None };
        types.head_of(self.type_named(name, *span).ok()?.0)
    }

    /// Quantifies all the variables of `written`.
    pub fn scheme(&self, types: &mut Types, type_expr: &TypeExpr) -> Result<Scheme, Failure> {
        scheme(&|name, span| self.type_named(name, span), types, type_expr)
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
        scheme(&find, types, type_expr)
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

/// Quantifies all the variables of `written`.
fn scheme(find: Finder, types: &mut Types, type_expr: &TypeExpr) -> Result<Scheme, Failure> {
    let mut named = FxHashMap::<Box<str>, Ty>::default();
    let mut count = 0;
    let body = elaborate(find, types, type_expr, &mut |types, name| {
        let mut new = || {
            count += 1;
            types.generic(count - 1)
        };
        Some(match name {
            Some(name) => *named.entry(name.into()).or_insert_with(new),
            None => new(),
        })
    })?;
    let index = |name| {
        if let Shape::Generic(index) = types.shape(*named.get(name)?) {
            Some(index as usize)
        } else {
            None
        }
    };
    let checker = type_expr.context.iter().filter_map(|(class, name)| Some((index(name)?, *class)));
    let checker: Vec<_> = checker.collect();
    if !checker.is_empty() {
        types.contexts.insert(body, checker);
    }
    Ok(Scheme::Declared { body, count })
}

fn elaborate(
    find: Finder,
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
                if takes != *given && meaning != TypeName::UNKNOWN {
                    let misuse = Misuse::TypeArity { name: name.clone(), takes, given: *given };
                    return Err(Failure::Misuse(misuse, *span));
                }
                types.apply(meaning, &take(*given))
            }
        };
        stack.push(ty);
    }
    stack.pop().ok_or_else(|| missing(Namespace::Type, "", Span::default()))
}

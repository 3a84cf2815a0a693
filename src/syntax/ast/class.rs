//! Haskell's `class` and `instance`. The definitions in them are items of their own.

use super::type_expr::TypeExpr;
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct ClassDecl {
    pub name: Box<str>,
    pub span: Span,
    /// The class with its parameters, after its superclasses as a context.
    pub head: TypeExpr,
    /// The class is the first predicate in the context of each.
    pub methods: Vec<(Box<str>, TypeExpr)>,
}

/// An instance takes two steps, since those of its superclasses may be declared after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstanceStage {
    Head,
    Superclasses,
}

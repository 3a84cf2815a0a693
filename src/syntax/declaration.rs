//! `val`, `type` and `exception`.

use super::written::Written;
use crate::source::Span;

#[derive(Clone, Debug)]
pub enum Declaration {
    Val {
        name: Box<str>,
        written: Written,
    },
    Types(Recursion, Vec<TypeDecl>),
    Exception(VariantDecl),
    /// The one item of a program that has only comments, so that every run has a step.
    Nothing,
}

#[derive(Clone, Debug)]
pub struct TypeDecl {
    pub name: Box<str>,
    pub span: Span,
    pub parameters: Vec<Parameter>,
    pub body: TypeBody,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Box<str>,
    /// Marked `+`.
    pub covariant: bool,
}

#[derive(Clone, Debug)]
pub enum TypeBody {
    Abstract,
    Alias(Written),
    Variants(Vec<VariantDecl>),
    Record(Vec<LabelDecl>),
}

#[derive(Clone, Debug)]
pub struct VariantDecl {
    pub name: Box<str>,
    pub content: Option<Written>,
    /// 2 for `of a * b`, but 1 for `of (a * b)`.
    pub arity: usize,
}

#[derive(Clone, Debug)]
pub struct LabelDecl {
    pub name: Box<str>,
    pub mutable: bool,
    pub written: Written,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recursion {
    Plain,
    Recursive,
}

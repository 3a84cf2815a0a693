//! `val`, `type` and `exception`.

use super::written::Written;
use crate::source::Span;

#[derive(Clone, Debug)]
pub enum Declaration {
    Val {
        name: Box<str>,
        written: Written,
        origin: Origin,
    },
    Types(Recursion, Vec<TypeDecl>),
    Exception(VariantDecl),
    /// The one item of a program that has only comments, so that every run has a step.
    Nothing,
}

/// Why a name is assumed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// By `val`, or by a signature with no definition.
    Stated,
    /// It is a Haskell record's field, and so a function.
    Selector,
    /// It has a signature, and is used by definitions that it uses.
    Promised,
    /// It is in the context of a judgement.
    Given,
    /// Nothing binds it, and its type is to be found.
    Open,
}

#[derive(Clone, Debug)]
pub struct TypeDecl {
    pub name: Box<str>,
    pub span: Span,
    pub parameters: Vec<Parameter>,
    pub body: TypeBody,
    /// The named fields of a Haskell type's constructors.
    pub labels: Vec<LabelDecl>,
}

impl TypeDecl {
    /// All the types that are written in it.
    pub fn contents(&self) -> impl Iterator<Item = &Written> {
        let contents: Vec<_> = match &self.body {
            TypeBody::Abstract => Vec::new(),
            TypeBody::Alias(written) => vec![written],
            TypeBody::Variants(variants) => {
                variants.iter().flat_map(|variant| &variant.content).collect()
            }
            TypeBody::Record(labels) => labels.iter().map(|label| &label.written).collect(),
        };
        contents.into_iter()
    }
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

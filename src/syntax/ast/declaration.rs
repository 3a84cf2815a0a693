//! `val`, `type` and `exception`, and the names that they declare.

use super::type_expr::TypeExpr;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Namespace {
    Value,
    Constructor,
    Label,
    Type,
    TypeVariable,
    Module,
    Signature,
}

/// Why a name is assumed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// By `val`, or by a signature with no definition.
    Stated,
    /// By `external`, or by the `val` of a signature or an interface.
    Specified,
    /// It is a Haskell record's field, and so a function.
    Selector,
    /// A class declares it.
    Method,
    /// It has a signature, and is used by definitions that it uses.
    Signature,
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
    /// The type that it names again, if it also repeats that one's constructors or fields.
    pub original: Option<TypeExpr>,
    /// The named fields of a Haskell type's constructors.
    pub labels: Vec<LabelDecl>,
    pub derived: Vec<Derived>,
}

impl TypeDecl {
    /// The type that it is another name for.
    pub fn manifest(&self) -> Option<&TypeExpr> {
        if let TypeBody::Alias(type_expr) = &self.body {
            Some(type_expr)
        } else {
            self.original.as_ref()
        }
    }

    /// Its own name, and those of its constructors and fields.
    pub fn names(&self) -> Vec<(Namespace, Box<str>)> {
        let mut names = vec![(Namespace::Type, self.name.clone())];
        let labels = if let TypeBody::Record(labels) = &self.body { labels } else { &self.labels };
        names.extend(labels.iter().map(|label| (Namespace::Label, label.name.clone())));
        if let TypeBody::Variants(variants) = &self.body {
            names.extend(variants.iter().map(|own| (Namespace::Constructor, own.name.clone())));
        }
        names
    }

    /// All the types that are written in it.
    pub fn contents(&self) -> impl Iterator<Item = &TypeExpr> {
        let contents: Vec<_> = match &self.body {
            TypeBody::Abstract => Vec::new(),
            TypeBody::Alias(type_expr) => vec![type_expr],
            TypeBody::Variants(variants) => {
                variants.iter().flat_map(|variant| &variant.content).collect()
            }
            TypeBody::Record(labels) => labels.iter().map(|label| &label.type_expr).collect(),
        };
        contents.into_iter()
    }
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Box<str>,
    pub sign: Option<Sign>,
}

/// The mark of a parameter's variance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

/// What a `[@@deriving …]` or Haskell's `deriving` defines.
#[derive(Clone, Debug)]
pub enum Derived {
    Value(Box<str>),
    /// The deriver is not known, so it may define anything.
    Unknown,
    Instance {
        class: Box<str>,
        span: Span,
        of: DataKeyword,
    },
}

/// A `newtype` may derive any class that its field has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataKeyword {
    Data,
    Newtype,
}

#[derive(Clone, Debug)]
pub enum TypeBody {
    Abstract,
    Alias(TypeExpr),
    Variants(Vec<VariantDecl>),
    Record(Vec<LabelDecl>),
}

#[derive(Clone, Debug)]
pub struct VariantDecl {
    pub name: Box<str>,
    pub content: Option<TypeExpr>,
    /// 2 for `of a * b`, but 1 for `of (a * b)`.
    pub arity: usize,
}

#[derive(Clone, Debug)]
pub struct LabelDecl {
    pub name: Box<str>,
    pub mutable: bool,
    pub type_expr: TypeExpr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recursion {
    Plain,
    Recursive,
}

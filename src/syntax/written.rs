//! Types as the user wrote them, in postfix order so that nothing later has to recurse.

use crate::source::Span;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Written {
    /// The names after `∀`.
    pub quantified: Vec<Box<str>>,
    pub ops: Vec<(TypeOp, Span)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TypeOp {
    /// As spelt, with its quote if it has one.
    Var(Box<str>),
    /// `?` or `_`.
    Unknown,
    Arrow,
    Tuple(usize),
    /// A constructor, by its OCaml name, and how many arguments it is given.
    Named(Box<str>, usize),
}

impl Written {
    /// Whether it names a constructor that is `wanted`.
    pub fn mentions(&self, wanted: impl Fn(&str) -> bool) -> bool {
        self.ops.iter().any(|(op, _)| matches!(op, TypeOp::Named(name, _) if wanted(name)))
    }
}

/// Haskell's classes, as far as they matter here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Num,
    Integral,
    Fractional,
    /// It is not enforced, but a type that nothing else settles is `Int`.
    Enum,
    /// `Eq`, `Show` and the like.
    Unchecked,
}

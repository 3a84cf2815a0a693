//! One edit of the text.

use crate::source::Span;

/// Put `text` in place of `span`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
    pub change: Change,
    pub boldness: Boldness,
}

/// How far an edit goes from what was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Boldness {
    /// The same words in another order or grouping, or one sign for its neighbour.
    Slip,
    /// It keeps all that was written, and adds to it.
    Addition,
    /// A word that was written is lost, or a literal no longer stands for itself.
    Loss,
}

/// What an edit does, as one would say it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// An operator, a literal, a name or a type for another.
    Substitute,
    Group,
    Regroup,
    Ungroup,
    Swap(Span, Span),
    Curry,
    Uncurry,
    /// The function, and its new argument.
    Pass(Span, Box<str>),
    Drop(Span),
    /// What is applied to the term.
    Convert(&'static str),
    Dereference,
    Enlist,
    Unlist,
    /// All the operators and literals of a sum, to those of floats or of ints.
    Arithmetic(&'static str),
    /// The sign to put between the parts.
    Separate(&'static str),
    /// The sign that is missing at the end of this.
    End(Span, &'static str),
    Rec,
    Else,
}

impl Edit {
    pub fn new(span: Span, text: impl Into<String>, change: Change) -> Self {
        Self { span, text: text.into(), change, boldness: Boldness::Slip }
    }

    pub fn with_boldness(self, boldness: Boldness) -> Self {
        Self { boldness, ..self }
    }
}

//! Why a text is not a program that hmstep reads.

use super::Span;
use super::parser::{MAX_BYTES, MAX_WORDS};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub problem: Problem,
    pub message: String,
    pub span: Span,
    /// A second place that helps, such as where the reading of an unclosed bracket stopped.
    pub related: Option<(Span, String)>,
    /// How far the grammar read before it gave up, which tells the likelier of two dialects.
    pub reach: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    Malformed,
    /// Valid OCaml or Haskell that lies outside hmstep's language.
    Unsupported,
    Limit,
    Empty,
}

impl SyntaxError {
    pub fn too_large() -> Self {
        let message =
            format!("this is past the file size limit of {} MiB, or {MAX_WORDS} words or terms", MAX_BYTES >> 20);
        Self::new(Problem::Limit, Span::default(), message)
    }

    pub(super) fn new(problem: Problem, span: Span, message: impl Into<String>) -> Self {
        Self { problem, message: message.into(), span, related: None, reach: usize::MAX }
    }

    pub(super) fn malformed(span: Span, message: impl Into<String>) -> Self {
        Self::new(Problem::Malformed, span, message)
    }

    /// `constructs` is a plural, such as "functors".
    pub(super) fn unsupported(span: Span, constructs: &str) -> Self {
        Self::new(Problem::Unsupported, span, format!("{constructs} are not supported"))
    }

    pub(super) fn related(self, span: Span, note: impl Into<String>) -> Self {
        Self { related: Some((span, note.into())), ..self }
    }
}

//! Why a text is not a program that hmstep reads.

use super::{MAX_BYTES, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub problem: Problem,
    pub message: String,
    pub span: Span,
    /// A second place that helps, such as where the reading of an unclosed bracket stopped.
    pub related: Option<(Span, String)>,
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
    /// How far the parser read before it gave up.
    pub fn reach(&self) -> u32 {
        self.related.as_ref().map_or(self.span.start, |(span, _)| span.start)
    }

    pub fn too_large() -> Self {
        Self::new(
            Problem::Limit,
            Span::default(),
            format!("this is larger than the file size limit of {} MiB", MAX_BYTES >> 20),
        )
    }

    pub(super) fn new(problem: Problem, span: Span, message: impl Into<String>) -> Self {
        Self { problem, message: message.into(), span, related: None }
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

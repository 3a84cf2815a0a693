//! One value of a course's file, and mistakes that point into it.

use toml::Spanned;

use crate::present::Text;
use crate::source::Span;

/// The most bytes of any value but the prelude. It also bounds how deeply a rule's types nest.
const LONGEST: usize = 500;

/// A mistake in a course's file.
pub struct Flaw {
    pub span: Span,
    pub message: String,
}

pub type Checked<T> = Result<T, Flaw>;

#[derive(Clone, Copy)]
pub struct FileValue {
    pub text: &'static str,
    span: Span,
    /// Where its text starts in the file, unless that has it with escapes.
    start: Option<usize>,
}

impl FileValue {
    /// One short line.
    pub fn new(file: &str, value: &Spanned<String>) -> Checked<Self> {
        let field = Self::of_lines(file, value)?;
        match field.text.contains(char::is_control) {
            true => Err(field.flaw("this must be one line of plain text")),
            false => Ok(field),
        }
    }

    /// A few of them.
    pub fn of_lines(file: &str, value: &Spanned<String>) -> Checked<Self> {
        let field = Self::of_any_length(file, value);
        match field.text.len() > LONGEST {
            true => Err(field.flaw(format!("this is longer than the limit of {LONGEST} bytes"))),
            false => Ok(field),
        }
    }

    pub fn of_any_length(file: &str, value: &Spanned<String>) -> Self {
        let range = value.span();
        let text = value.get_ref().clone().leak();
        let start = file.get(range.clone()).and_then(|written| written.find(&*text));
        Self {
            text,
            span: Span::new(range.start, range.end),
            start: start.map(|at| range.start + at),
        }
    }

    pub fn flaw(self, message: impl Into<String>) -> Flaw {
        Flaw { span: self.span, message: message.into() }
    }

    /// `inner` is a place in its text.
    pub fn flaw_at(self, inner: Span, message: impl Into<String>) -> Flaw {
        let placed = |start| Span::new(start + inner.range().start, start + inner.range().end);
        Flaw { span: self.start.map_or(self.span, placed), message: message.into() }
    }

    /// The value that its text names.
    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Checked<T> {
        let chosen = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(self.text.trim()));
        chosen.map(|&(_, value)| value).ok_or_else(|| {
            let names = choices.iter().map(|(name, _)| Text::from(format!("\"{name}\"")));
            self.flaw(format!("this is none of {}", Text::list(names, choices.len())))
        })
    }
}

/// What `read` makes of a setting, if the file has it.
pub fn setting<T>(
    file: &str,
    value: &Option<Spanned<String>>,
    read: impl FnOnce(FileValue) -> Checked<T>,
) -> Checked<Option<T>> {
    value.as_ref().map(|value| read(FileValue::new(file, value)?)).transpose()
}

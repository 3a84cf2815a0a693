//! Errors as data, and their drawing under the source.

use annotate_snippets::renderer::Renderer;
use annotate_snippets::{AnnotationKind, Level, Snippet};
use unicode_width::UnicodeWidthStr;

use super::charset::Charset;
use super::text::{Text, printable};
use super::writer::Writer;
use crate::infer::Failure;
use crate::source::{Source, Span};
use crate::types::Conflict;

/// What sort of error it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ErrorKind {
    /// Two types that do not unify, or a constructor or record that does not fit its declaration.
    Mismatch,
    /// A type that would contain itself.
    Occurs,
    /// A name that nothing defines.
    Unbound,
    /// Text that is no program.
    Syntax,
    /// Valid code outside the language that is read.
    Unsupported,
    /// A program past one of the limits.
    Limit,
    /// A file that cannot be read.
    Io,
}

impl ErrorKind {
    pub(crate) fn of(failure: &Failure) -> Self {
        match failure {
            Failure::Conflict(Conflict::Clash(..)) | Failure::Misuse(..) => ErrorKind::Mismatch,
            Failure::Conflict(Conflict::Occurs(..)) => ErrorKind::Occurs,
            Failure::Unbound { .. } => ErrorKind::Unbound,
            Failure::Unsupported { .. } | Failure::NestedFormat(_) | Failure::Unread(..) => {
                ErrorKind::Unsupported
            }
            Failure::Limit(_) => ErrorKind::Limit,
        }
    }

    pub(crate) fn is_type_error(self) -> bool {
        matches!(self, ErrorKind::Mismatch | ErrorKind::Occurs | ErrorKind::Unbound)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Plain,
    Styled,
}

const LONG_LINE: usize = 400;

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub kind: ErrorKind,
    pub message: String,
    pub span: Option<Span>,
    pub label: String,
    /// Expected and found.
    pub types: Option<(Text, Text)>,
    pub related: Vec<(Span, String)>,
    pub notes: Vec<String>,
    pub helps: Vec<String>,
}

impl Diagnostic {
    /// One that points at no place.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let (label, related, notes, helps) = Default::default();
        Self {
            kind,
            message: message.into(),
            span: None,
            label,
            types: None,
            related,
            notes,
            helps,
        }
    }

    /// The failure at the writer's moment.
    pub fn of_failure(writer: &Writer) -> Option<Self> {
        let kind = ErrorKind::of(writer.moment.failure()?);
        // The two types come first, so that their variables are named from the first letter.
        let types = writer
            .expected_and_found()
            .map(|(expected, found)| (writer.old(expected), writer.old(found)));
        Some(Self {
            span: Some(writer.blame()),
            label: format!("{} stops here", writer.moment.algorithm()),
            types,
            notes: writer.detail().iter().map(Text::to_string).collect(),
            helps: writer.suggestion().iter().map(Text::to_string).collect(),
            ..Self::new(kind, writer.headline().to_string())
        })
    }

    pub fn render(
        &self,
        name: &str,
        source: Option<&Source>,
        colour: Colour,
        charset: Charset,
    ) -> String {
        let name = printable(name);
        let kind = format!("{:?}", self.kind).to_lowercase();
        let Some((source, span)) = source.zip(self.span) else {
            return format!("error[{kind}]: {name}: {}", printable(&self.message));
        };
        let shown = |text: &str| charset.fit(&printable(text)).into_owned();
        let label = |text: &str| Some(shown(text)).filter(|text| !text.is_empty());
        // The renderer trims a long line only around all its marks together, so there it gets just
        // one.
        let is_short = |offset| source.line(source.line_of(offset)).range().len() <= LONG_LINE;
        let related =
            self.related.iter().filter(|(span, _)| is_short(span.start) && is_short(span.end));
        let related = related
            .map(|(span, note)| AnnotationKind::Context.span(span.range()).label(label(note)));
        let primary = AnnotationKind::Primary.span(span.range()).label(label(&self.label));
        let snippet =
            Snippet::source(source.text()).path(&*name).annotation(primary).annotations(related);
        let types = self
            .types
            .iter()
            .map(|(expected, found)| Level::NOTE.message(side_by_side(expected, found)));
        let notes = self.notes.iter().map(|note| Level::NOTE.message(wrapped(&shown(note))));
        let helps = self.helps.iter().map(|help| Level::HELP.message(wrapped(&shown(help))));
        let report = Level::ERROR
            .primary_title(shown(&self.message))
            .id(kind)
            .element(snippet)
            .elements(types)
            .elements(notes)
            .elements(helps);
        let renderer =
            if colour == Colour::Styled { Renderer::styled() } else { Renderer::plain() };
        // The renderer pictures the source's ASCII controls itself, so any escape left is its own.
        let drawn = renderer
            .term_width(100)
            .render(&[report])
            .replace(|c: char| c.is_control() && !c.is_ascii(), "�");
        charset.fit_in_place(&drawn).into_owned()
    }
}

/// Breaks lines between words, but not inside short code.
fn wrapped(text: &str) -> String {
    const GLUE: &str = "\u{E000}";
    let glue = |(index, part): (usize, &str)| {
        if index % 2 == 1 && part.len() < 50 { part.replace(' ', GLUE) } else { part.to_owned() }
    };
    let glued = text.split('`').enumerate().map(glue).collect::<Vec<_>>().join("`");
    textwrap::fill(
        &glued,
        textwrap::Options::new(68).word_splitter(textwrap::WordSplitter::NoHyphenation),
    )
    .replace(GLUE, " ")
}

/// The two types on a line each. In a large type, carets mark the part that clashes.
fn side_by_side(expected: &Text, found: &Text) -> String {
    const LARGE: usize = 20;
    let show = |lead: &str, ty: &Text| {
        let marks: String = ty
            .0
            .iter()
            .map(|piece| if piece.clash.is_some() { "^" } else { " " }.repeat(piece.text.width()))
            .collect();
        let is_marked = marks.len() > LARGE && marks.contains('^') && marks.contains(' ');
        format!("{lead}{ty}")
            + &if is_marked {
                format!("\n{:1$}{2}", "", lead.len(), marks.trim_end())
            } else {
                String::new()
            }
    };
    format!("{}\n{}", show("expected ", expected), show("   found ", found))
}

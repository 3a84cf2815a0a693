//! Errors as data, and their drawing under the source.

use annotate_snippets::renderer::Renderer;
use annotate_snippets::{AnnotationKind, Element, Level, Origin, Patch, Snippet};
use unicode_width::UnicodeWidthStr;

use crate::infer::{Failure, Fault};
use crate::present::text::charset::Charset;
use crate::present::text::tabs::without_tabs;
use crate::present::text::{Text, printable};
use crate::source::{Source, Span};
use crate::syntax::SyntaxProblem;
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
            Failure::Unsolved(..) => ErrorKind::Mismatch,
            Failure::Conflict(Conflict::Occurs(..)) => ErrorKind::Occurs,
            Failure::Unbound { .. } => ErrorKind::Unbound,
            Failure::Unsupported { .. } | Failure::NestedFormat(_) | Failure::Unread(..) => {
                ErrorKind::Unsupported
            }
            Failure::NoModule(..) | Failure::Cascading => ErrorKind::Unsupported,
            Failure::Malformed(..) => ErrorKind::Syntax,
            Failure::Limit(_) => ErrorKind::Limit,
            Failure::Cycle(..) | Failure::Unreadable { .. } => ErrorKind::Io,
            Failure::Elsewhere(fault, _) => match &**fault {
                Fault::Run(_, failure) => Self::of(failure),
                Fault::Syntax(_, error) => Self::of_syntax(&error.problem),
            },
        }
    }

    pub(crate) fn of_syntax(problem: &SyntaxProblem) -> Self {
        match problem {
            SyntaxProblem::Mistake(_) => ErrorKind::Syntax,
            SyntaxProblem::Unsupported(_) => ErrorKind::Unsupported,
            SyntaxProblem::Limit(_) => ErrorKind::Limit,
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
    /// The text that the spans are in, if that is another than the program's.
    pub file: Option<Source>,
    pub label: String,
    /// Expected and found.
    pub types: Option<(Text, Text)>,
    /// The same where a number lacks its instance. Other types would do too, so only JSON has them.
    pub numbers: Option<(Text, Text)>,
    pub related: Vec<(Span, String)>,
    /// A change to show in place of a mark: the text that takes the place of a span.
    pub patch: Option<(Span, String)>,
    /// Each with the word that leads it.
    pub remarks: Vec<(&'static str, String)>,
    pub notes: Vec<String>,
    pub helps: Vec<String>,
}

impl Diagnostic {
    /// One that points at no place.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let (label, related, remarks, notes, helps) = Default::default();
        Self {
            kind,
            message: message.into(),
            span: None,
            file: None,
            label,
            types: None,
            numbers: None,
            related,
            patch: None,
            remarks,
            notes,
            helps,
        }
    }

    /// As compilers print it, for an editor to read.
    pub fn in_one_line(&self, name: &str, source: Option<&Source>) -> String {
        let name = self.file.as_ref().map_or(name, Source::name);
        let placed = self.file.as_ref().or(source).zip(self.span);
        let at = placed.map(|(source, span)| source.position(span.start));
        let (line, column) = at.map_or((1, 1), |at| (at.line, at.column));
        let message = self.message.replace('\n', " ");
        printable(&format!("{name}:{line}:{column}: error: {message}")).to_string()
    }

    pub fn render(
        &self,
        name: &str,
        source: Option<&Source>,
        colour: Colour,
        charset: Charset,
    ) -> String {
        let name = printable(self.file.as_ref().map_or(name, Source::name));
        let source = self.file.as_ref().or(source);
        let kind = format!("{:?}", self.kind).to_lowercase();
        let Some((source, span)) = source.zip(self.span) else {
            return format!("error[{kind}]: {name}: {}", printable(&self.message));
        };
        let shown = |text: &str| charset.fit(&printable(text)).into_owned();
        let label = |text: &str| Some(shown(text)).filter(|text| !text.is_empty());
        // The renderer trims a long line only around all its marks together, so there it gets just
        // one, and no patch.
        let is_short = |span: &Span| {
            [span.start, span.end]
                .iter()
                .all(|&at| source.line(source.line_of(at)).range().len() <= LONG_LINE)
        };
        let related = self.related.iter().filter(|(span, _)| is_short(span));
        let patch = self.patch.as_ref().filter(|(span, _)| is_short(span));
        let span = patch.map_or(span, |(span, _)| *span);
        // It also goes through all the text that it is given, and there may be many errors.
        let whole = related.clone().map(|(span, _)| *span).fold(span, Span::covering);
        let first_line = source.line_of(whole.start);
        let lines = source.line(first_line).to(source.line(source.line_of(whole.end)));
        let lines = if is_short(&whole) { lines } else { near(source, whole, lines) };
        // The renderer would draw every tab as four blanks.
        let text = without_tabs(source.slice(lines));
        let before = |at| without_tabs(source.slice(Span { start: lines.start, end: at }));
        let within = |span: &Span| before(span.start).len()..before(span.end).len();
        let at = source.position(span.start);
        let snippet: Vec<Element> = match patch {
            Some((_, new)) => {
                let start = within(&span).start;
                let new = &without_tabs(&(before(span.start) + new))[start..];
                let patches = by_line(&text[within(&span)], new, start);
                let origin = Origin::path(&*name).line(at.line).char_column(at.column);
                let snippet = Snippet::source(&text).line_start(first_line + 1).patches(patches);
                vec![origin.into(), snippet.into()]
            }
            None => {
                let related = related.map(|(span, note)| {
                    AnnotationKind::Context.span(within(span)).label(label(note))
                });
                let primary = AnnotationKind::Primary.span(within(&span)).label(label(&self.label));
                let snippet = Snippet::source(&text).line_start(first_line + 1);
                vec![snippet.path(&*name).annotation(primary).annotations(related).into()]
            }
        };
        let remarks = self
            .remarks
            .iter()
            .map(|(word, text)| Level::NOTE.with_name(*word).message(wrapped(&shown(text))));
        let types = self
            .types
            .iter()
            .map(|(expected, found)| Level::NOTE.message(side_by_side(expected, found)));
        let notes = self.notes.iter().map(|note| Level::NOTE.message(wrapped(&shown(note))));
        let helps = self.helps.iter().map(|help| Level::HELP.message(wrapped(&shown(help))));
        let report = Level::ERROR
            .primary_title(shown(&self.message))
            .id(kind)
            .elements(snippet)
            .elements(types)
            .elements(notes)
            .elements(helps)
            .elements(remarks);
        let renderer =
            if colour == Colour::Styled { Renderer::styled() } else { Renderer::plain() };
        // The renderer pictures the source's ASCII controls itself, so any escape left is its own.
        let drawn = renderer
            .term_width(100)
            .render(&[report])
            .replace(|c: char| c.is_control() && !c.is_ascii(), "�");
        // It has counted the blanks that stand for a tab, but a tab is one character of a column.
        let place = |column| format!("{name}:{}:{column}\n", at.line);
        let counted = before(span.start).chars().rev().take_while(|&c| c != '\n').count() + 1;
        let drawn = drawn.replacen(&place(counted), &place(at.column), 1);
        charset.fit_in_place(&drawn).into_owned()
    }
}

/// The part of `lines` around `span`, which is still more than is shown.
fn near(source: &Source, span: Span, lines: Span) -> Span {
    let (text, span, lines) = (source.text(), span.range(), lines.range());
    let start = text.floor_char_boundary(span.start.saturating_sub(LONG_LINE));
    let end = text.floor_char_boundary(span.end + LONG_LINE);
    Span::new(start.max(lines.start), end.min(lines.end))
}

/// The patches that make `new` of `old`, which is at `start`. A line that stays as it is gets none.
fn by_line(old: &str, new: &str, mut start: usize) -> Vec<Patch<'static>> {
    if old.matches('\n').count() != new.matches('\n').count() {
        return vec![Patch::new(start..start + old.len(), new.to_owned())];
    }
    let mut patches = Vec::new();
    for (old, new) in old.split('\n').zip(new.split('\n')) {
        if old != new {
            patches.push(Patch::new(start..start + old.len(), new.to_owned()));
        }
        start += old.len() + 1;
    }
    patches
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

//! Lessons: Markdown files of sections, each with prose and perhaps a program and notes on its terms.

use std::ops::Range;
use std::sync::Arc;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use crate::infer::{Algorithm, Program};
use crate::input::Document;
use crate::report::{Diagnostic, Kind, Text, Tone, counted};
use crate::syntax::{Dialect, NodeId, Source, Span};
use crate::trace::Run;

pub const COURSE: &str = include_str!("../../lessons/course.md");

pub struct Lesson {
    pub sections: Vec<Section>,
}

#[derive(Default)]
pub struct Section {
    pub title: String,
    /// Paragraphs to show before the program, and after it.
    pub opening: Vec<Text>,
    pub example: Option<Example>,
    pub closing: Vec<Text>,
}

pub struct Example {
    pub document: Document,
    pub program: Arc<Program>,
    pub algorithm: Algorithm,
    pub mode: Mode,
    /// The clicker goes from note to note, not through every step.
    pub skims: bool,
    pub notes: Vec<Note>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Step,
    Race,
    Predict,
}

pub struct Note {
    pub node: NodeId,
    /// It is shown when the algorithm is done with the term, not when it comes to it.
    pub is_after: bool,
    pub text: Text,
}

type Read<T> = Result<T, Box<Diagnostic>>;

impl Lesson {
    pub fn parse(source: &Source) -> Read<Self> {
        // Markdown does not take a pasted no-break space for a space.
        let spaced = Source::new(source.name(), &source.text().replace('\u{a0}', " "));
        let original = |offset: u32| {
            let count = spaced.text().char_indices().take_while(|&(at, _)| at < offset as usize).count();
            source.text().char_indices().nth(count).map_or(source.text().len(), |(at, _)| at)
        };
        Self::read(&spaced).map_err(|error| {
            let span = error.span.map(|span| Span::new(original(span.start), original(span.end)));
            Box::new(Diagnostic { span, ..*error })
        })
    }

    fn read(source: &Source) -> Read<Self> {
        let mut reader = Reader {
            source,
            sections: Vec::new(),
            text: Text::default(),
            start: 0,
            tone: Tone::Plain,
            quotes: 0,
            fence: None,
        };
        for (event, range) in Parser::new(source.text()).into_offset_iter() {
            reader.take(event, range)?;
        }
        let is_empty = |section: &Section| section.opening.is_empty() && section.example.is_none();
        if reader.sections.iter().all(is_empty) {
            return Err(Box::new(Diagnostic::new(
                Kind::Syntax,
                "the lesson is empty: it needs a heading, and prose or a program under it",
            )));
        }
        Ok(Self { sections: reader.sections })
    }
}

struct Reader<'s> {
    source: &'s Source,
    sections: Vec<Section>,
    /// The paragraph so far, and where it starts.
    text: Text,
    start: usize,
    tone: Tone,
    quotes: usize,
    /// The words after the open code block's fence.
    fence: Option<String>,
}

impl Reader<'_> {
    fn take(&mut self, event: Event, range: Range<usize>) -> Read<()> {
        if self.text.is_empty() {
            self.start = range.start;
        }
        match event {
            Event::Start(Tag::Heading { .. }) => self.sections.push(Section::default()),
            Event::End(TagEnd::Heading(_)) => self.section().title = std::mem::take(&mut self.text).to_string(),
            Event::Start(Tag::BlockQuote(_)) => self.quotes += 1,
            Event::End(TagEnd::BlockQuote(_)) => self.quotes -= 1,
            Event::Start(Tag::CodeBlock(kind)) => {
                self.paragraph()?;
                self.fence =
                    Some(if let CodeBlockKind::Fenced(words) = kind { words.to_string() } else { "text".to_owned() });
            }
            Event::End(TagEnd::CodeBlock) => self.code_block(range)?,
            Event::Start(Tag::Item) => {
                self.paragraph()?;
                self.text.push(if self.quotes == 0 { "• " } else { "" });
            }
            Event::End(TagEnd::Paragraph | TagEnd::Item) => self.paragraph()?,
            Event::Start(Tag::Strong | Tag::Emphasis) => self.tone = Tone::Strong,
            Event::End(TagEnd::Strong | TagEnd::Emphasis) => self.tone = Tone::Plain,
            Event::Text(text) | Event::InlineHtml(text) => self.text.push(Text::new(&*text, self.tone)),
            Event::Code(code) => self.text.push(Text::code(&code)),
            // In a quote, a line that starts like a note is a note of its own.
            Event::SoftBreak if self.quotes > 0 && starts_note(&self.source.text()[range.end..]) => self.paragraph()?,
            Event::SoftBreak | Event::HardBreak => self.text.push(" "),
            _ => {}
        }
        Ok(())
    }

    fn section(&mut self) -> &mut Section {
        let last = self.sections.len().saturating_sub(1);
        self.sections.resize_with(last + 1, Section::default);
        &mut self.sections[last]
    }

    fn paragraph(&mut self) -> Read<()> {
        let (text, is_quoted) = (std::mem::take(&mut self.text), self.quotes > 0);
        let line = self.source.line(self.source.line_of(self.start as u32));
        let section = self.section();
        match &mut section.example {
            _ if text.is_empty() => {}
            Some(example) if is_quoted => {
                let note = note(example, text).map_err(|message| mistake(line, message))?;
                example.notes.push(note);
            }
            None if is_quoted && starts_note(&text.to_string()) => {
                return Err(mistake(line, "a note must come after its section's program"));
            }
            Some(_) => section.closing.push(text),
            None => section.opening.push(text),
        }
        Ok(())
    }

    fn code_block(&mut self, block: Range<usize>) -> Read<()> {
        let code: String = std::mem::take(&mut self.text).0.into_iter().map(|piece| piece.text).collect();
        let words = self.fence.take().unwrap_or_default();
        if words == "text" {
            self.text = Text::new(code.trim_end(), Tone::Type);
            return self.paragraph();
        }
        let fence_line = self.source.line_of(block.start as u32);
        let fence = self.source.line(fence_line);
        if self.source.text()[block].trim_end().lines().skip(1).last().is_none_or(|last| !last.ends_with(['`', '~'])) {
            return Err(mistake(fence, "this code block is never closed"));
        }
        if self.section().example.is_some() {
            return Err(mistake(fence, "a section has one program: put a heading before this one, or mark it `text`"));
        }
        let (mut dialect, mut algorithm, mut mode, mut skims) = (None, Algorithm::M, Mode::Step, false);
        for word in words.to_lowercase().split([' ', ',']).filter(|word| !word.is_empty()) {
            match word {
                "hm" => {}
                "paper" => dialect = Some(Dialect::Paper),
                "ocaml" | "ml" => dialect = Some(Dialect::Ocaml),
                "haskell" | "hs" => dialect = Some(Dialect::Haskell),
                "w" => algorithm = Algorithm::W,
                "m" => algorithm = Algorithm::M,
                "race" => mode = Mode::Race,
                "predict" => mode = Mode::Predict,
                "skim" => skims = true,
                _ => {
                    return Err(mistake(
                        fence,
                        format!("`{word}` is none of hm, paper, ocaml, haskell, w, m, race, predict, skim and text"),
                    ));
                }
            }
        }
        let document = Document::of_text("lesson", &code);
        let program = document.parse(dialect).map_err(|error| {
            // The program's lines are the lesson's, less any indentation.
            let place = error.span.map(|span| (fence_line + 1 + document.source.line_of(span.start), span));
            let span = place.map_or(fence, |(line, span)| {
                let (outer, inner) = (self.source.line(line), document.source.line(line - fence_line - 1));
                let shift = |offset: u32| outer.end.saturating_sub(inner.end - offset.min(inner.end)).max(outer.start);
                Span { start: shift(span.start), end: shift(span.end) }
            });
            Box::new(Diagnostic { span: Some(span), related: Vec::new(), ..*error })
        })?;
        self.section().example = Some(Example { document, program, algorithm, mode, skims, notes: Vec::new() });
        Ok(())
    }
}

fn starts_note(line: &str) -> bool {
    let line = line.lines().next().unwrap_or_default().trim_start_matches(['>', ' ']);
    let term = line.strip_prefix("after ").unwrap_or(line).strip_prefix('`').and_then(|rest| rest.split_once('`'));
    term.is_some_and(|(_, rest)| {
        rest.trim_start_matches(|c: char| c.is_ascii_digit() || " #".contains(c)).starts_with(':')
    })
}

/// ``[after] `term` [#n]: text``.
fn note(example: &Example, Text(pieces): Text) -> Result<Note, String> {
    const FORM: &str = "a note reads: > `term`: text, perhaps with `after` before the term and `#2` after it";
    let mut pieces = pieces.into_iter().peekable();
    let is_after = pieces.next_if(|piece| piece.text.trim().eq_ignore_ascii_case("after")).is_some();
    let term = pieces.next().filter(|piece| piece.tone == Tone::Code).ok_or(FORM)?.text;
    let rest = pieces.next().ok_or(FORM)?.text;
    let (number, first_words) = rest.split_once(':').ok_or(FORM)?;
    let number = if number.trim().is_empty() {
        1
    } else {
        number.trim().trim_start_matches('#').parse::<usize>().map_err(|_| FORM)?
    };

    let (ast, source) = (example.program.ast(), example.program.source());
    let wanted = || term[1..term.len() - 1].split_whitespace();
    let all = ast.items().iter().flat_map(|&item| ast.descendants(item));
    let mut found: Vec<_> = all.filter(|&node| source.slice(ast[node].span).split_whitespace().eq(wanted())).collect();
    found.sort_by_key(|&node| ast[node].span.start);
    found.dedup_by_key(|node| ast[*node].span);
    let node = match number.checked_sub(1).and_then(|index| found.get(index)) {
        Some(&node) => node,
        None if found.is_empty() => return Err(format!("{term} is no term of this section's program")),
        None => {
            return Err(format!("{term} occurs only {} in this section's program", counted(found.len(), "time")));
        }
    };
    let algorithm = if example.mode == Mode::Race { Algorithm::W } else { example.algorithm };
    if Run::new(example.program.clone(), algorithm).visit(node).first_step == 0 {
        return Err(format!("{algorithm} stops before it comes to {term}, so this note would never show"));
    }
    let mut text = Text::from(first_words.trim_start());
    text.push(Text(pieces.collect()));
    Ok(Note { node, is_after, text })
}

fn mistake(span: Span, message: impl Into<String>) -> Box<Diagnostic> {
    Box::new(Diagnostic { span: Some(span), ..Diagnostic::new(Kind::Syntax, message) })
}

//! Lessons: Markdown files of sections, each with prose and perhaps a program and notes on its
//! terms.

pub mod fence;
pub mod footnotes;
pub mod formula;
pub mod html;
pub mod inline;
pub mod medium;
pub mod notes;
pub mod parts;
pub mod pictures;
pub mod prose;
pub mod typesetting;

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use fence::{Activity, Presentation};
use notes::{Note, Refusal, Terms, starts_note};
use parts::LessonPart;
use prose::{Block, Content};

use crate::course::{Course, Preferences};
use crate::infer::{Action, Algorithm};
use crate::present::{Charset, Diagnostic, ErrorKind, Spelling, Text, Tone};
use crate::resolve::Program;
use crate::session::read_program;
use crate::source::{Document, FILES, Source, Span};
use crate::syntax::{Language, system_language};
use crate::trace::{Cursor, Moment, Run};

/// The course for those who first gather equations and then solve them.
const EQUATIONS_COURSE: &str = include_str!("../../../lessons/equations.md");
/// What goes wrong under other rules for `let`.
pub const LET_LESSON: &str = include_str!("../../../lessons/let.md");
pub const CLASSES_LESSON: &str = include_str!("../../../lessons/classes.md");
pub const COURSE: &str = include_str!("../../../lessons/course.md");

/// The course for those who use this algorithm and this language.
pub fn built_in_lesson(algorithm: &Algorithm, language: Option<&Language>) -> Document {
    match language.and_then(|language| language.lesson) {
        Some((name, text)) => Document::of_text(name, text),
        None if algorithm.emits() => Document::of_text("equations.md", EQUATIONS_COURSE),
        None => Document::of_text("course.md", COURSE),
    }
}

#[derive(Default)]
pub struct Lesson {
    pub sections: Vec<Section>,
    /// What is probably a mistake, but does not keep the lesson from opening.
    pub warnings: Vec<String>,
    /// The one that it names, or else the user's.
    pub course: Option<&'static Course>,
}

#[derive(Default)]
pub struct Section {
    pub title: String,
    /// Prose to show before the program, and after it.
    pub opening: Vec<Block>,
    pub example: Option<Example>,
    pub closing: Vec<Block>,
}

pub struct Example {
    pub document: Document,
    pub program: Arc<Program>,
    pub presentation: Presentation,
    pub notes: Vec<Note>,
    /// It stands in a closed `<details>`.
    pub is_folded: bool,
}

#[derive(Clone, Copy, Default)]
pub struct LessonPlace<'a> {
    /// Where a course's file is looked for.
    pub folder: Option<&'a Path>,
    /// For a lesson that names none.
    pub course: Option<&'static Course>,
}

type Read<T> = Result<T, Box<Diagnostic>>;

impl Lesson {
    /// By itself, so that it can name only a built-in course.
    pub fn parse(source: &Source) -> Read<Self> {
        Self::parse_in(source, LessonPlace::default())
    }

    pub fn parse_in(source: &Source, place: LessonPlace) -> Read<Self> {
        // Markdown does not take a pasted no-break space for a space.
        let spaced = Source::new(source.name(), &source.text().replace('\u{a0}', " "));
        let original = |offset: u32| {
            let count =
                spaced.text().char_indices().take_while(|&(at, _)| at < offset as usize).count();
            source.text().char_indices().nth(count).map_or(source.text().len(), |(at, _)| at)
        };
        Self::read(&spaced, place).map_err(|error| {
            let span = error.span.map(|span| Span::new(original(span.start), original(span.end)));
            Box::new(Diagnostic { span, ..*error })
        })
    }

    /// Markdown in which no block is a program.
    pub fn of_prose(text: &str) -> Self {
        let mut sections = vec![Section::default()];
        for part in parts::read_parts(text) {
            match part {
                LessonPart::Heading(title) => {
                    sections.push(Section { title, ..Section::default() })
                }
                LessonPart::Prose(block)
                | LessonPart::Quote(block, _)
                | LessonPart::Fenced(_, block, _) => {
                    let last = sections.len() - 1;
                    sections[last].opening.push(block);
                }
                LessonPart::FoldedHeading | LessonPart::Warning { .. } => {}
            }
        }
        Self { sections, ..Self::default() }
    }

    pub fn texts(&mut self) -> impl Iterator<Item = &mut Text> {
        self.sections.iter_mut().flat_map(|Section { opening, example, closing, .. }| {
            let notes = example.iter_mut().flat_map(|example| &mut example.notes);
            let prose = opening.iter_mut().chain(closing).flat_map(Block::texts);
            prose.chain(notes.map(|note| &mut note.text))
        })
    }

    fn read(source: &Source, place: LessonPlace) -> Read<Self> {
        let mut reader = LessonReader {
            source,
            lesson: Lesson::default(),
            course: place.course,
            terms: None,
            is_program_text: false,
            is_lenient: false,
        };
        if let Some((name, at)) = parts::setting(source.text(), "course") {
            reader.follow(name, at, place.folder);
        }
        for part in parts::read_parts(source.text()) {
            reader.take(part)?;
        }
        // Front matter and comments are not shown, but a file that has them is not empty.
        let is_heading = |line: &str| line.trim().is_empty() || line.starts_with(['#', '=', '-']);
        let is_empty = |section: &Section| section.opening.is_empty() && section.example.is_none();
        if reader.lesson.sections.iter().all(is_empty) && source.text().lines().all(is_heading) {
            let message =
                "the lesson is empty: it needs a heading, and prose or a program under it";
            return Err(Box::new(Diagnostic::new(ErrorKind::Syntax, message)));
        }
        reader.section();
        Ok(Self { course: reader.course, ..reader.lesson })
    }
}

struct LessonReader<'s> {
    source: &'s Source,
    lesson: Lesson,
    course: Option<&'static Course>,
    /// Of this section's program, once it has a note.
    terms: Option<Terms>,
    /// This section's program is set as text, so its notes are prose.
    is_program_text: bool,
    /// Earlier releases began a section at a heading in a fold, and took a system for text. What they
    /// took after either is taken.
    is_lenient: bool,
}

impl LessonReader<'_> {
    fn take(&mut self, part: LessonPart) -> Read<()> {
        match part {
            LessonPart::Heading(title) => {
                self.lesson.sections.push(Section { title, ..Section::default() });
                self.terms = None;
                self.is_program_text = false;
                self.is_lenient = false;
            }
            LessonPart::FoldedHeading => self.is_lenient = true,
            LessonPart::Prose(block) => self.prose(block),
            LessonPart::Warning { what, fate, at } => self.warn(&what, at, &fate),
            LessonPart::Quote(block, start) => self.quote(block, self.line_at(start))?,
            LessonPart::Fenced(words, block, range) => {
                match (fence::read(&words, self.course), &block.content) {
                    (Err(word), _) => {
                        let known = "hm, paper, ocaml, haskell, unify, w, m, c, v, race, predict, skim, text, a built-in course and a rule for let";
                        return Err(mistake(
                            self.line_at(range.start),
                            format!("`{word}` is none of {known}"),
                        ));
                    }
                    // An answer in a fold may be a program too.
                    (Ok(Some(presentation)), Content::Verbatim(code))
                        if block.folds == 0 || self.section().example.is_none() =>
                    {
                        self.program(code, &block, presentation, range)?
                    }
                    (Ok(_), _) => {
                        self.warn_if_unclosed(range);
                        self.prose(block);
                    }
                }
            }
        }
        Ok(())
    }

    /// A lesson opens whatever its front matter says, since `course` may be just a title there.
    fn follow(&mut self, name: &str, at: usize, folder: Option<&Path>) {
        let folder = folder.filter(|folder| FILES.is_file(&folder.join(name)));
        match Course::built_in(name).map(Ok).or_else(|| Some(Course::find(name, folder?))) {
            Some(Ok(course)) => {
                self.course = Some(course);
                self.lesson.warnings.extend(course.warning.get().cloned());
            }
            Some(Err(error)) => {
                let fate = format!("is not followed: {}", error.in_one_line(name, None));
                self.warn("the course", at, &fate);
            }
            None => {
                self.warn("the course", at, "is not followed: it is no file, and none is built in")
            }
        }
    }

    fn warn(&mut self, what: &str, offset: usize, fate: &str) {
        let line = self.source.line_of(offset as u32) + 1;
        self.lesson.warnings.push(format!("{what} at line {line} {fate}"));
    }

    fn line_at(&self, offset: usize) -> Span {
        self.source.line(self.source.line_of(offset as u32))
    }

    fn section(&mut self) -> &mut Section {
        let sections = &mut self.lesson.sections;
        let last = sections.len().saturating_sub(1);
        sections.resize_with(last + 1, Section::default);
        &mut sections[last]
    }

    fn prose(&mut self, block: Block) {
        let section = self.section();
        if section.example.is_some() {
            section.closing.push(block)
        } else {
            section.opening.push(block)
        }
    }

    fn quote(&mut self, block: Block, line: Span) -> Read<()> {
        let example = self.lesson.sections.last_mut().and_then(|section| section.example.as_mut());
        match (example, &block.content) {
            (Some(example), Content::Paragraph(text)) => {
                let terms = self.terms.get_or_insert_with(|| Terms::new(example.longest_run()));
                match terms.note(Text::clone(text)) {
                    Ok(note) => example.notes.push(note),
                    Err(Refusal::Mistake(_)) if block.folds > 0 || self.is_lenient => {
                        self.prose(block)
                    }
                    Err(Refusal::Mistake(message)) => return Err(mistake(line, message)),
                    Err(Refusal::Stale(why)) => {
                        self.warn(
                            "the note",
                            line.range().start,
                            &format!("is set as prose: {why}"),
                        );
                        self.prose(block);
                    }
                }
            }
            (None, Content::Paragraph(text))
                if starts_note(&text.to_string()) && !self.is_program_text =>
            {
                return Err(mistake(line, "a note must come after its section's program"));
            }
            _ => self.prose(block),
        }
        Ok(())
    }

    /// A block that holds a heading and then a fence like its own has most likely swallowed them.
    fn warn_if_unclosed(&mut self, block: Range<usize>) {
        let text = &self.source.text()[block.clone()];
        let fence = &text[..text.len() - text.trim_start_matches(['`', '~']).len()];
        let is_heading =
            |line: &str| line.starts_with('#') && line.trim_start_matches('#').starts_with(' ');
        let from_heading: Vec<_> = text.lines().skip_while(|line| !is_heading(line)).collect();
        let fences =
            from_heading.iter().filter(|line| line.trim_start().starts_with(fence)).count();
        // One fence is its own end, and with none it has run to the end of the file.
        if !from_heading.is_empty() && fences != 1 {
            self.warn("the code block", block.start, "is probably not closed");
        }
    }

    fn program(
        &mut self,
        code: &str,
        block: &Block,
        presentation: Presentation,
        range: Range<usize>,
    ) -> Read<()> {
        let fence_line = self.source.line_of(range.start as u32);
        let fence = self.source.line(fence_line);
        if !presentation.is_system
            && self.source.text()[range.clone()]
                .trim_end()
                .lines()
                .skip(1)
                .last()
                .is_none_or(|last| !last.ends_with(['`', '~']))
        {
            return Err(mistake(fence, "this code block is never closed"));
        }
        if self.section().example.is_some() && (self.is_lenient || presentation.is_system) {
            let title = self.section().title.clone();
            self.take(LessonPart::Heading(title))?;
        }
        if self.section().example.is_some() {
            return Err(mistake(
                fence,
                "a section has one program: put a heading before this one, or mark it `text`",
            ));
        }
        let document = Document::of_text("lesson", code);
        let system = presentation.is_system.then(|| system_language(code));
        self.is_lenient |= presentation.is_system;
        match read_program(&document.source, system.or(presentation.language)) {
            Ok(program) => {
                let program = program.in_course(presentation.course.map(|course| &course.scope));
                let (notes, is_folded) = (Vec::new(), block.folds > 0);
                self.section().example =
                    Some(Example { document, program, presentation, notes, is_folded });
            }
            // An earlier release may have read it, and a lesson that has once opened must open.
            Err(error) => {
                let line = error.span.map_or(0, |span| document.source.line_of(span.start) + 1);
                let message = Diagnostic::from(error).message;
                let fate = format!("is set as text: on line {}, {message}", fence_line + 1 + line);
                self.warn("the program", range.start, &fate);
                self.prose(block.clone());
                self.is_program_text = true;
            }
        }
        Ok(())
    }
}

fn mistake(span: Span, message: impl Into<String>) -> Box<Diagnostic> {
    Box::new(Diagnostic { span: Some(span), ..Diagnostic::new(ErrorKind::Syntax, message) })
}

impl Section {
    /// Whether it starts with a page of prose, which one with no program does even if that is empty.
    pub fn has_opening(&self) -> bool {
        !self.opening.is_empty() || self.example.is_none()
    }

    /// The prose before the program, and then the program, which it may be about.
    pub fn opening_card(&self) -> Vec<Block> {
        self.opening.iter().cloned().chain(self.reminder()).collect()
    }

    pub fn closing_card(&self) -> Vec<Block> {
        self.reminder().into_iter().chain(self.closing.iter().cloned()).collect()
    }

    /// The program's text, unless it would crowd out the prose.
    fn reminder(&self) -> Vec<Block> {
        const MOST_LINES: usize = 6;
        let text = self.example.as_ref().map(|example| example.document.text().trim_end());
        let Some(text) = text.filter(|text| text.lines().nth(MOST_LINES).is_none()) else {
            return Vec::new();
        };
        let block = |content| Block {
            indent: 0,
            marker: String::new(),
            folds: 0,
            is_alert: false,
            content,
        };
        let lead = Content::Paragraph(Text::new("The program:", Tone::Faint));
        vec![block(lead), block(Content::Verbatim(text.to_owned()))]
    }
}

impl Example {
    /// It follows its own course, whatever the user's is.
    pub fn spelling(&self, preferences: Preferences, charset: Charset) -> Spelling {
        let preferences = Preferences { course: self.presentation.course, ..preferences };
        preferences.spelling(self.program.language().notation, charset)
    }

    /// The notes, each with its position in the run of `cursor`.
    pub fn placed_notes(&self, cursor: Cursor) -> impl Iterator<Item = (usize, &Text)> {
        self.notes.iter().filter_map(move |note| {
            let start = cursor.start_of(note.node)?;
            Some((if note.is_after { cursor.end_of(note.node) } else { start }, &note.text))
        })
    }

    /// Where skimming stops: at the notes, at what the solver does, and at each Clos.
    pub fn stops(&self, cursor: Cursor) -> BTreeSet<usize> {
        let is_stop = |moment: &Moment| {
            moment.follows_solving
                || matches!(moment.event.action, Action::Solve | Action::Generalise)
        };
        let steps = cursor.trace.moments().take_while(|_| cursor.race.is_none()).filter(is_stop);
        let notes = self.placed_notes(cursor).map(|(position, _)| position);
        notes.chain(steps.map(|moment| moment.step)).collect()
    }

    /// A race goes on for as long as any of its lanes does.
    fn longest_run(&self) -> Run {
        let Presentation { algorithm, ref lanes, activity, .. } = self.presentation;
        let run = |algorithm: &&'static Algorithm| Run::new(self.program.clone(), algorithm);
        let racers = lanes.algorithms().iter().rev().filter(|_| activity == Activity::Race);
        racers.map(run).max_by_key(Run::calls).unwrap_or_else(|| run(&algorithm))
    }
}

//! Playing a lesson. One key goes through its prose, its programs' steps and their notes.

use std::collections::BTreeMap;
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::editor::Editor;
use crate::present::{Text, Tone, say};
use crate::source::{Document, Draft};
use crate::syntax::Language;
use crate::teach::{Content, Example, Lesson, Mode, Note, Presentation, Section};
use crate::tui::app::{App, View};
use crate::tui::canvas::Canvas;
use crate::tui::keys::{Action, Direction};
use crate::tui::session::Session;
use crate::tui::update::moved;
use crate::tui::view::Caption;

use Direction::{Backwards, Forwards};

/// Prose is set no wider than this, however wide the screen.
const MEASURE: u16 = 88;

pub struct Teaching {
    lesson: Lesson,
    /// By section, and the part of it.
    pages: Vec<(usize, Part)>,
    page: usize,
    /// Prose that is longer than the screen comes a screenful at a time.
    screenful: usize,
    /// The editors that the user has opened and moved on from, by section.
    edits: BTreeMap<usize, Editor>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Opening,
    Program,
    Closing,
}

impl Teaching {
    pub fn new(lesson: Lesson) -> Self {
        let parts = |(index, section): (usize, &Section)| {
            let has = [
                !section.opening.is_empty() || section.example.is_none(),
                section.example.is_some(),
                !section.closing.is_empty(),
            ];
            [Part::Opening, Part::Program, Part::Closing]
                .into_iter()
                .zip(has)
                .filter(|&(_, has)| has)
                .map(move |(part, _)| (index, part))
        };
        Self {
            pages: lesson.sections.iter().enumerate().flat_map(parts).collect(),
            lesson,
            page: 0,
            screenful: 0,
            edits: BTreeMap::new(),
        }
    }

    pub fn heading(&self) -> String {
        format!("{}/{} {}", self.pages[self.page].0 + 1, self.lesson.sections.len(), self.section().title)
    }

    pub fn drafts(&self) -> impl Iterator<Item = Draft> {
        self.edits.values().filter_map(|editor| editor.copy.draft())
    }

    fn section(&self) -> &Section {
        &self.lesson.sections[self.pages[self.page].0]
    }

    fn example(&self) -> Option<&Example> {
        self.section().example.as_ref().filter(|_| self.pages[self.page].1 == Part::Program)
    }

    /// The notes, each with its step. They are tied to the lesson's own program, not to an edit of it.
    fn notes<'a>(&'a self, session: &'a Session) -> impl Iterator<Item = (usize, &'a Note)> {
        let example = self.example().filter(|example| Arc::ptr_eq(&example.program, &session.program));
        let at = |note: &'a Note| {
            Some((
                session
                    .start_of(note.node)
                    .map(|start| if note.is_after { session.end_of(note.node) } else { start })?,
                note,
            ))
        };
        example.into_iter().flat_map(|example| &example.notes).filter_map(at)
    }
}

impl App {
    /// The dialect for an edit: that of a lesson's example, or else as the command line says.
    pub fn language(&self) -> Option<&'static Language> {
        let example = self.teaching.as_ref().and_then(Teaching::example);
        example.map(|example| example.program.language()).or(self.settings.language)
    }

    /// Returns whether the action was the lesson's to handle.
    pub fn act_in_lesson(&mut self, action: Action) -> bool {
        let Some(teaching) = self.teaching.as_ref().filter(|_| self.view.unifying.is_none() && !self.is_asking())
        else {
            return false;
        };
        match (action, &self.session) {
            (Action::Step(direction), None) => self.turn(direction),
            (Action::Enter, None) => self.turn(Forwards),
            (Action::Definition(direction), _) => {
                let section = moved(teaching.pages[teaching.page].0, direction, 1, teaching.lesson.sections.len() - 1);
                self.open_page(teaching.pages.partition_point(|&(index, _)| index < section), Forwards);
            }
            (Action::End(direction), None) => {
                self.open_page(moved(teaching.page, direction, usize::MAX, teaching.pages.len() - 1), Forwards)
            }
            (Action::Step(Forwards), Some(session)) if session.is_at_end() => self.turn(Forwards),
            (Action::Step(Backwards), Some(session)) if session.position() <= 1 => self.turn(Backwards),
            (Action::Step(direction), Some(session))
                if self.prediction.is_none()
                    && teaching.example().is_some_and(|example| example.presentation.skims) =>
            {
                let (stops, here) = (teaching.notes(session).map(|(position, _)| position), session.position());
                self.go(match direction {
                    Forwards => stops.filter(|&stop| stop > here).min().unwrap_or(usize::MAX),
                    Backwards => stops.filter(|&stop| stop < here).max().unwrap_or(1),
                });
            }
            _ => return false,
        }
        true
    }

    fn turn(&mut self, direction: Direction) {
        let last_screenful = if self.session.is_none() { self.screenfuls() - 1 } else { 0 };
        let Some(teaching) = &mut self.teaching else { return };
        let here = teaching.screenful.min(last_screenful);
        match (moved(here, direction, 1, last_screenful), moved(teaching.page, direction, 1, teaching.pages.len() - 1))
        {
            (screenful, _) if screenful != here => teaching.screenful = screenful,
            (_, page) if page != teaching.page => self.open_page(page, direction),
            _ => {
                (self.notice, self.is_playing) = (
                    Some(
                        if direction == Forwards {
                            "That is the end of the lesson. q quits."
                        } else {
                            "This is the first page."
                        }
                        .into(),
                    ),
                    false,
                )
            }
        }
    }

    fn open_page(&mut self, page: usize, direction: Direction) {
        let editor = std::mem::replace(&mut self.editor, Editor::new(Document::of_text("", "")));
        let edited = Some(editor).filter(Editor::has_history);
        if let Some(teaching) = &mut self.teaching {
            teaching.edits.extend(edited.map(|editor| (teaching.pages[teaching.page].0, editor)));
            (teaching.page, teaching.screenful) = (page, if direction == Forwards { 0 } else { usize::MAX });
        }
        self.show_page(direction);
    }

    /// Coming backwards, a program is shown at its end.
    pub fn show_page(&mut self, direction: Direction) {
        self.session = None;
        self.prediction = None;
        self.view = View::default();
        let Some(teaching) = &mut self.teaching else { return };
        let Some(&Example { ref document, ref program, presentation: Presentation { algorithm, mode, .. }, .. }) =
            teaching.example()
        else {
            return;
        };
        let (document, program) = (document.clone(), program.clone());
        let edited = teaching.edits.remove(&teaching.pages[teaching.page].0);
        self.load(document, program, algorithm);
        self.set_racing(mode == Mode::Race);
        if let Some(edited) = edited {
            self.editor = edited;
            self.close_editor();
        }
        match direction {
            Forwards if mode == Mode::Predict => self.predict_all(),
            Forwards => {}
            Backwards => self.go(usize::MAX),
        }
        self.offer_recovery();
    }

    /// Puts the lesson behind a new screen, exactly as it is.
    pub fn set_lesson_aside(&mut self) {
        let mut lesson = std::mem::replace(self, App::new(self.settings));
        self.size = lesson.size;
        self.recovery = lesson.recovery.take();
        self.behind = Some(Box::new(lesson));
    }

    pub fn return_to_lesson(&mut self) {
        if let Some(lesson) = self.behind.take() {
            *self = App { size: self.size, recovery: self.recovery.take(), ..*lesson };
        }
    }

    fn screenfuls(&self) -> usize {
        let canvas = Canvas { app: self, buffer: &mut Buffer::default(), targets: Vec::new() };
        screenfuls(&canvas, Rect::new(0, 1, self.size.width, self.size.height.saturating_sub(2))).1.len()
    }
}

/// Where the prose goes in `body`, and its lines. A paragraph is split only if it fills a screen.
fn screenfuls(canvas: &Canvas, body: Rect) -> (Rect, Vec<Vec<Line<'static>>>) {
    let area = body.inner(Margin::new((body.width.saturating_sub(MEASURE) / 2).max(3), 2));
    let (mut screens, height) = (vec![Vec::new()], usize::from(area.height.max(1)));
    let Some(teaching) = &canvas.app.teaching else { return (area, screens) };
    let section = teaching.section();
    let blocks = if teaching.pages[teaching.page].1 == Part::Closing { &section.closing } else { &section.opening };
    for block in blocks {
        // Code stands in from the prose.
        let inset = if matches!(block.content, Content::Verbatim(_)) { "    " } else { "" };
        let lines = block.lines(usize::from(area.width).saturating_sub(inset.len()), &|text| {
            canvas.app.settings.charset.width(text)
        });
        let lines: Vec<_> = lines.into_iter().map(|line| canvas.line(&say!("{}{}", inset, line))).collect();
        for chunk in lines.chunks(height) {
            match screens.last_mut() {
                Some(screen) if screen.is_empty() => screen.extend_from_slice(chunk),
                Some(screen) if screen.len() + 1 + chunk.len() <= height => {
                    screen.extend([Line::default()].iter().chain(chunk).cloned())
                }
                _ => screens.push(chunk.to_vec()),
            }
        }
    }
    (area, screens)
}

pub fn prose(canvas: &mut Canvas, body: Rect) {
    let Some(teaching) = &canvas.app.teaching else { return };
    let (inner, (area, screens)) =
        (canvas.frame(body, teaching.section().title.as_str(), None), screenfuls(canvas, body));
    let shown = teaching.screenful.min(screens.len() - 1);
    canvas.put_lines(area, &screens[shown]);
    if screens.len() > 1 {
        canvas.remark(inner, &format!("{} of {}", shown + 1, screens.len()));
    }
}

pub fn note(canvas: &Canvas, session: &Session, width: u16) -> Option<Caption> {
    let notes = canvas.app.teaching.as_ref()?.notes(session).filter(|&(position, _)| position == session.position());
    let lines = canvas.paragraphs(&notes.map(|(_, note)| note.text.clone()).collect::<Vec<_>>(), width);
    (!lines.is_empty()).then(|| Caption { title: Text::new("Note", Tone::Good), lines, least_rows: 1 })
}

//! Playing a lesson. One key goes through its prose, its programs' steps and their notes.

use std::collections::BTreeMap;
use std::sync::Arc;

use ratatui::layout::{Margin, Rect};

use super::contents::sections_menu;
use super::predict::Prediction;
use super::recover::Recovering;
use crate::present::{Text, Tone, say};
use crate::source::Draft;
use crate::teach::{Activity, Block, Content, Example, Lesson, Presentation, Section, unfolded};
use crate::trace::Direction;
use crate::tui::editor::Editor;
use crate::tui::keys::KeyAction;
use crate::tui::mode::{Mode, Outcome};
use crate::tui::model::Model;
use crate::tui::session::Session;
use crate::tui::view::canvas::Canvas;
use crate::tui::view::scene::{Footer, Scene};

use Direction::{Backwards, Forwards};

/// Prose is set no wider than this, however wide the screen.
const MEASURE: u16 = 88;

pub struct Teaching {
    lesson: Lesson,
    /// By section, and the part of it.
    pages: Vec<(usize, PageKind)>,
    page: usize,
    /// Prose that is longer than the screen comes a screenful at a time.
    screenful: usize,
    /// The editors that the user has opened and moved on from, by section.
    edits: BTreeMap<usize, Editor>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum PageKind {
    Opening,
    Program,
    Closing,
}

impl Teaching {
    pub fn new(lesson: Lesson) -> Self {
        let parts = |(index, section): (usize, &Section)| {
            let has =
                [section.has_opening(), section.example.is_some(), !section.closing.is_empty()];
            [PageKind::Opening, PageKind::Program, PageKind::Closing]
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
        format!(
            "{}/{} {}",
            self.pages[self.page].0 + 1,
            self.lesson.sections.len(),
            self.section().title
        )
    }

    fn section(&self) -> &Section {
        &self.lesson.sections[self.pages[self.page].0]
    }

    fn example(&self) -> Option<&Example> {
        self.section().example.as_ref().filter(|_| self.pages[self.page].1 == PageKind::Program)
    }

    /// The example, if it is shown as the lesson has it: not edited, nor under another algorithm.
    fn unchanged(&self, session: &Session) -> Option<&Example> {
        self.example().filter(|example| {
            let Presentation { algorithm, activity, ref lanes, .. } = example.presentation;
            let is_same_run = match session.lanes() {
                Some(shown) => activity == Activity::Race && shown == *lanes,
                None => activity != Activity::Race && session.algorithm == algorithm,
            };
            is_same_run && Arc::ptr_eq(&example.program, &session.program)
        })
    }

    fn turn(&mut self, model: &mut Model, direction: Direction) -> Outcome {
        let body = Rect::new(0, 1, model.size.width, model.size.height.saturating_sub(2));
        let last_screenful =
            if model.session.is_none() { self.screenfuls(model, body).1.len() - 1 } else { 0 };
        let here = self.screenful.min(last_screenful);
        self.screenful = direction.shift(here, 1, last_screenful);
        if self.screenful != here {
            return Outcome::Done;
        }
        let page = direction.shift(self.page, 1, self.pages.len() - 1);
        if page != self.page {
            return self.open_page(model, page, direction);
        }
        model.is_playing = false;
        model.tell(match direction {
            Forwards => "That is the end of the lesson. q quits.",
            Backwards => "This is the first page.",
        });
        Outcome::Done
    }

    fn open_page(&mut self, model: &mut Model, page: usize, direction: Direction) -> Outcome {
        let editor = std::mem::replace(&mut model.editor, Editor::empty());
        if editor.text.copy.has_history() {
            self.edits.insert(self.pages[self.page].0, editor);
        }
        self.page = page;
        self.screenful = if direction == Forwards { 0 } else { usize::MAX };
        Outcome::Open(self.show_page(model, direction))
    }

    /// Returns the modes that the page starts in. Coming backwards, a program is shown at its end.
    pub fn show_page(&mut self, model: &mut Model, direction: Direction) -> Vec<Box<dyn Mode>> {
        model.set_session(None);
        let mut modes: Vec<Box<dyn Mode>> = Vec::new();
        let Some(example) = self.example() else { return modes };
        let Presentation { algorithm, activity, ref lanes, .. } = example.presentation;
        model.follow(example.presentation.course);
        model.language = Some(example.program.language());
        model.load(example.document.clone(), example.program.clone(), algorithm);
        model.set_lanes((activity == Activity::Race).then_some(lanes));
        if let Some(edited) = self.edits.remove(&self.pages[self.page].0) {
            model.editor = edited;
            model.run_edits();
        }
        match direction {
            Forwards if activity == Activity::Predict => {
                modes.push(Box::new(Prediction::from_start(model)))
            }
            Forwards => {}
            Backwards => model.go(usize::MAX),
        }
        modes.extend(Recovering::offer(model));
        modes
    }

    /// Where the prose goes in `body`, and its lines. A paragraph is split only if it fills a
    /// screen.
    fn screenfuls(&self, model: &Model, body: Rect) -> (Rect, Vec<Vec<Text>>) {
        let area = body.inner(Margin::new((body.width.saturating_sub(MEASURE) / 2).max(3), 2));
        let height = usize::from(area.height.max(1));
        let section = self.section();
        let blocks = match self.pages[self.page].1 {
            PageKind::Closing => section.closing_card(),
            PageKind::Opening | PageKind::Program => section.opening_card(),
        };
        let (in_sight, folds) = unfolded(&blocks);
        let lines = |block: &Block| {
            // Code and formulas stand in from the prose.
            let is_inset = matches!(block.content, Content::Verbatim(_) | Content::Formula(_));
            let inset = if is_inset && !block.is_alert { "    " } else { "" };
            let width = usize::from(area.width).saturating_sub(inset.len());
            let lines = block.lines(width, &|text| model.settings.charset.width(text));
            lines.into_iter().map(|line| say!("{}{}", inset, line)).collect()
        };
        let mut screens = packed(in_sight.into_iter().map(lines), height);
        // What a fold holds comes only when the reader goes on.
        screens.extend(folds.into_iter().flat_map(|fold| packed(fold.iter().map(lines), height)));
        (area, screens)
    }

    fn draw_prose(&self, canvas: &mut Canvas, body: Rect) {
        let inner = canvas.frame(body, self.section().title.as_str());
        let (area, screens) = self.screenfuls(canvas.model, body);
        let shown = self.screenful.min(screens.len() - 1);
        canvas.put_lines(area, &screens[shown]);
        if screens.len() > 1 {
            canvas.remark(inner, &say!("{} of {}", shown + 1, screens.len()).toned(Tone::Faint));
        }
    }
}

/// The lines of some blocks, on at least one screen of `height` lines.
fn packed(blocks: impl Iterator<Item = Vec<Text>>, height: usize) -> Vec<Vec<Text>> {
    let mut screens = vec![Vec::new()];
    for lines in blocks {
        for chunk in lines.chunks(height) {
            match screens.last_mut() {
                Some(screen) if screen.is_empty() => screen.extend_from_slice(chunk),
                Some(screen) if screen.len() + 1 + chunk.len() <= height => {
                    screen.push(Text::default());
                    screen.extend_from_slice(chunk);
                }
                _ => screens.push(chunk.to_vec()),
            }
        }
    }
    screens
}

impl Mode for Teaching {
    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        let example = model.session.as_ref().and_then(|session| self.unchanged(session));
        let skimmed = example.filter(|example| example.presentation.skims);
        match (action, &model.session) {
            (KeyAction::Step(direction), None) => self.turn(model, direction),
            (KeyAction::Enter, None) => self.turn(model, Forwards),
            (KeyAction::Contents, _) => {
                Outcome::open(sections_menu(model, &self.lesson, self.pages[self.page].0))
            }
            (KeyAction::Definition(direction), _) => {
                let last = self.lesson.sections.len() - 1;
                self.act(
                    model,
                    KeyAction::Section(direction.shift(self.pages[self.page].0, 1, last)),
                )
            }
            (KeyAction::Section(section), _) => {
                let page = self.pages.partition_point(|&(index, _)| index < section);
                self.open_page(model, page, Forwards)
            }
            (KeyAction::ShowEdits, _) => {
                let is_edited = |&(section, part): &(usize, PageKind)| {
                    let editor = self.edits.get(&section).filter(|_| part == PageKind::Program);
                    editor.is_some_and(|editor| editor.text.copy.is_modified())
                };
                let page = self.pages.iter().position(is_edited).unwrap_or(self.page);
                self.open_page(model, page, Backwards)
            }
            (KeyAction::End(direction), None) => self.open_page(
                model,
                direction.shift(self.page, usize::MAX, self.pages.len() - 1),
                Forwards,
            ),
            (KeyAction::Step(Forwards), Some(session)) if session.is_at_end() => {
                self.turn(model, Forwards)
            }
            (KeyAction::Step(Backwards), Some(session)) if session.position() <= 1 => {
                self.turn(model, Backwards)
            }
            (KeyAction::Step(direction), Some(session))
                if let (Some(example), None) = (skimmed, session.horizon) =>
            {
                let stops = example.stops(session.cursor()).into_iter();
                let here = session.position();
                model.go(match direction {
                    Forwards => stops.filter(|&stop| stop > here).min().unwrap_or(usize::MAX),
                    Backwards => stops.filter(|&stop| stop < here).max().unwrap_or(1),
                });
                Outcome::Done
            }
            _ => Outcome::Pass,
        }
    }

    fn stage<'a>(&'a self, model: &'a Model, scene: &mut Scene<'a>) {
        scene.heading = Some(self.heading());
        match &model.session {
            None => scene.cover(|canvas, body| self.draw_prose(canvas, body)),
            Some(session) => {
                // Of another run, the notes may not be true.
                let example = self.unchanged(session).into_iter();
                scene.placed_notes =
                    example.flat_map(|example| example.placed_notes(session.cursor())).collect();
            }
        }
        scene.footer = Footer::Lead("Space go on");
    }

    fn drafts(&self) -> Vec<Draft> {
        self.edits.values().filter_map(|editor| editor.text.copy.draft()).collect()
    }
}

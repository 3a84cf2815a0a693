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
use crate::tui::desk::Desk;
use crate::tui::editor::Editor;
use crate::tui::keys::Action;
use crate::tui::mode::{Mode, Outcome};
use crate::tui::session::Session;
use crate::tui::view::canvas::Canvas;
use crate::tui::view::scene::{Footer, Scene};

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
            let has =
                [section.has_opening(), section.example.is_some(), !section.closing.is_empty()];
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
        self.section().example.as_ref().filter(|_| self.pages[self.page].1 == Part::Program)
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

    fn turn(&mut self, desk: &mut Desk, direction: Direction) -> Outcome {
        let body = Rect::new(0, 1, desk.size.width, desk.size.height.saturating_sub(2));
        let last_screenful =
            if desk.session.is_none() { self.screenfuls(desk, body).1.len() - 1 } else { 0 };
        let here = self.screenful.min(last_screenful);
        self.screenful = direction.shift(here, 1, last_screenful);
        if self.screenful != here {
            return Outcome::Done;
        }
        let page = direction.shift(self.page, 1, self.pages.len() - 1);
        if page != self.page {
            return self.open_page(desk, page, direction);
        }
        desk.is_playing = false;
        desk.tell(match direction {
            Forwards => "That is the end of the lesson. q quits.",
            Backwards => "This is the first page.",
        });
        Outcome::Done
    }

    fn open_page(&mut self, desk: &mut Desk, page: usize, direction: Direction) -> Outcome {
        let editor = std::mem::replace(&mut desk.editor, Editor::empty());
        if editor.text.copy.has_history() {
            self.edits.insert(self.pages[self.page].0, editor);
        }
        self.page = page;
        self.screenful = if direction == Forwards { 0 } else { usize::MAX };
        Outcome::Open(self.show_page(desk, direction))
    }

    /// Returns the modes that the page starts in. Coming backwards, a program is shown at its end.
    pub fn show_page(&mut self, desk: &mut Desk, direction: Direction) -> Vec<Box<dyn Mode>> {
        desk.set_session(None);
        let mut modes: Vec<Box<dyn Mode>> = Vec::new();
        let Some(example) = self.example() else { return modes };
        let Presentation { algorithm, activity, ref lanes, .. } = example.presentation;
        desk.language = Some(example.program.language());
        desk.load(example.document.clone(), example.program.clone(), algorithm);
        desk.set_lanes((activity == Activity::Race).then_some(lanes));
        if let Some(edited) = self.edits.remove(&self.pages[self.page].0) {
            desk.editor = edited;
            desk.run_edits();
        }
        match direction {
            Forwards if activity == Activity::Predict => {
                modes.push(Box::new(Prediction::from_start(desk)))
            }
            Forwards => {}
            Backwards => desk.go(usize::MAX),
        }
        modes.extend(Recovering::offer(desk));
        modes
    }

    /// Where the prose goes in `body`, and its lines. A paragraph is split only if it fills a
    /// screen.
    fn screenfuls(&self, desk: &Desk, body: Rect) -> (Rect, Vec<Vec<Text>>) {
        let area = body.inner(Margin::new((body.width.saturating_sub(MEASURE) / 2).max(3), 2));
        let height = usize::from(area.height.max(1));
        let section = self.section();
        let blocks = if self.pages[self.page].1 == Part::Closing {
            &section.closing
        } else {
            &section.opening
        };
        let (in_sight, folds) = unfolded(blocks);
        let lines = |block: &Block| {
            // Code and formulas stand in from the prose.
            let is_inset = matches!(block.content, Content::Verbatim(_) | Content::Formula(_));
            let inset = if is_inset && !block.is_alert { "    " } else { "" };
            let width = usize::from(area.width).saturating_sub(inset.len());
            let lines = block.lines(width, &|text| desk.settings.charset.width(text));
            lines.into_iter().map(|line| say!("{}{}", inset, line)).collect()
        };
        let mut screens = packed(in_sight.into_iter().map(lines), height);
        // What a fold holds comes only when the reader goes on.
        screens.extend(folds.into_iter().flat_map(|fold| packed(fold.iter().map(lines), height)));
        (area, screens)
    }

    fn draw_prose(&self, canvas: &mut Canvas, body: Rect) {
        let inner = canvas.frame(body, self.section().title.as_str());
        let (area, screens) = self.screenfuls(canvas.desk, body);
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
    fn act(&mut self, desk: &mut Desk, action: Action) -> Outcome {
        let example = desk.session.as_ref().and_then(|session| self.unchanged(session));
        let skimmed = example.filter(|example| example.presentation.skims);
        match (action, &desk.session) {
            (Action::Step(direction), None) => self.turn(desk, direction),
            (Action::Enter, None) => self.turn(desk, Forwards),
            (Action::Contents, _) => {
                Outcome::open(sections_menu(desk, &self.lesson, self.pages[self.page].0))
            }
            (Action::Definition(direction), _) => {
                let last = self.lesson.sections.len() - 1;
                self.act(desk, Action::Section(direction.shift(self.pages[self.page].0, 1, last)))
            }
            (Action::Section(section), _) => {
                let page = self.pages.partition_point(|&(index, _)| index < section);
                self.open_page(desk, page, Forwards)
            }
            (Action::ShowEdits, _) => {
                let is_edited = |&(section, part): &(usize, Part)| {
                    let editor = self.edits.get(&section).filter(|_| part == Part::Program);
                    editor.is_some_and(|editor| editor.text.copy.is_modified())
                };
                let page = self.pages.iter().position(is_edited).unwrap_or(self.page);
                self.open_page(desk, page, Backwards)
            }
            (Action::End(direction), None) => self.open_page(
                desk,
                direction.shift(self.page, usize::MAX, self.pages.len() - 1),
                Forwards,
            ),
            (Action::Step(Forwards), Some(session)) if session.is_at_end() => {
                self.turn(desk, Forwards)
            }
            (Action::Step(Backwards), Some(session)) if session.position() <= 1 => {
                self.turn(desk, Backwards)
            }
            (Action::Step(direction), Some(session))
                if let (Some(example), None) = (skimmed, session.horizon) =>
            {
                let stops = example.stops(session.cursor()).into_iter();
                let here = session.position();
                desk.go(match direction {
                    Forwards => stops.filter(|&stop| stop > here).min().unwrap_or(usize::MAX),
                    Backwards => stops.filter(|&stop| stop < here).max().unwrap_or(1),
                });
                Outcome::Done
            }
            _ => Outcome::Pass,
        }
    }

    fn stage<'a>(&'a self, desk: &'a Desk, scene: &mut Scene<'a>) {
        scene.heading = Some(self.heading());
        match &desk.session {
            None => scene.cover(|canvas, body| self.draw_prose(canvas, body)),
            Some(session) => {
                // Of another run, the notes may not be true.
                let example = self.unchanged(session).into_iter();
                let notes = example.flat_map(|example| example.placed_notes(session.cursor()));
                let notes = notes.filter(|&(position, _)| position == session.position());
                scene.notes.extend(notes.map(|(_, note)| note.clone()));
            }
        }
        scene.footer = Footer::Lead("Space go on");
    }

    fn drafts(&self) -> Vec<Draft> {
        self.edits.values().filter_map(|editor| editor.text.copy.draft()).collect()
    }
}

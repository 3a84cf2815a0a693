//! The interface's state.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::{Rect, Size};

use super::canvas::Target;
use super::keys::{Context, Direction};
use super::session::{Place, Session};
use crate::infer::Algorithm;
use crate::present::{Charset, Colour, Text, Writer, say};
use crate::resolve::Program;
use crate::source::{Document, Draft, Recovered, Recovery};
use crate::syntax::{Language, Notation};
use crate::teach::Lesson;
use crate::trace::{Moment, System, Trace};
use crate::tui::modes::editor::Editor;
use crate::tui::modes::lesson::Teaching;
use crate::tui::modes::menu::Menu;
use crate::tui::modes::predict::Prediction;
use crate::types::{UnifyStep, Var};

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub algorithm: Algorithm,
    pub language: Option<&'static Language>,
    pub notation: Option<Notation>,
    pub charset: Charset,
    pub colour: Colour,
}

pub struct App {
    pub settings: Settings,
    /// Its text may be ahead of the session's program, if it does not parse.
    pub editor: Editor,
    pub is_editing: bool,
    /// There is none before a sample is chosen, or on a lesson's page of prose.
    pub session: Option<Session>,
    pub view: View,
    pub overlay: Option<Overlay>,
    pub prediction: Option<Prediction>,
    pub teaching: Option<Teaching>,
    /// The lesson that waits behind a sample.
    pub behind: Option<Box<App>>,
    /// Only the real terminal keeps and offers recovery files.
    pub recovery: Option<Recovery>,
    /// Shown in place of the footer until the next key.
    pub notice: Option<Text>,
    /// The number typed before a key, as in `12G`.
    pub count: Option<usize>,
    pub is_playing: bool,
    pub speed: usize,
    pub is_dragging: bool,
    /// From the last drawing: its size, and what a click on each part of it means.
    pub size: Size,
    pub targets: Vec<(Rect, Target)>,
    pub request: Option<Request>,
}

/// How the run is looked at.
pub struct View {
    pub focus: Option<Pane>,
    /// A row of the focused pane. It lasts for one step.
    pub selection: Option<usize>,
    pub is_zoomed: bool,
    pub is_raw: bool,
    pub shows_derivation: bool,
    pub system: System,
    pub watched: Option<Var>,
    /// Inside this step's call of U: its moves, and the current one.
    pub unifying: Option<(Vec<UnifyStep>, usize)>,
    /// The list that Enter was pressed in, and where it was opened.
    pub left_list: Option<(Menu, Place)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Ast,
    Derivation,
    Constraint,
    Substitution,
    Gamma,
    Stack,
    Source,
}

pub enum Overlay {
    Help {
        scroll: usize,
    },
    Menu(Menu),
    /// Asks before unsaved edits are dropped.
    Confirm(Intent),
    /// Asks for a new file's name, and says why if the program's own file would not do.
    SaveAs(Box<ratatui_textarea::TextArea<'static>>, Option<String>),
    /// Offers the edits that an earlier process left.
    Recover(Recovered),
}

#[derive(Clone, Copy)]
pub enum Intent {
    Quit,
    Open(usize),
    ReturnToLesson,
}

/// What only the terminal's loop can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Suspend,
    /// The watcher may have lost the file.
    WatchAgain,
}

/// Milliseconds for each step while playing.
pub const SPEEDS: [u64; 7] = [4000, 2500, 1500, 800, 400, 150, 40];

impl App {
    pub fn new(settings: Settings) -> Self {
        Self {
            settings,
            editor: Editor::new(Document::of_text("", "")),
            is_editing: false,
            session: None,
            view: View::default(),
            overlay: None,
            prediction: None,
            teaching: None,
            behind: None,
            recovery: None,
            notice: None,
            count: None,
            is_playing: false,
            speed: 3,
            is_dragging: false,
            size: Size::new(80, 24),
            targets: Vec::new(),
            request: None,
        }
    }

    pub fn picking(settings: Settings) -> Self {
        Self { overlay: Some(Overlay::Menu(Menu::samples())), ..Self::new(settings) }
    }

    pub fn stepping(settings: Settings, document: Document, program: Arc<Program>) -> Self {
        let mut app = Self::new(settings);
        app.load(document, program, settings.algorithm);
        app
    }

    pub fn teaching(settings: Settings, lesson: Lesson) -> Self {
        let warning = lesson.warnings.first().map(|warning| say!("Warning: {}.", warning.as_str()));
        let mut app = Self { teaching: Some(Teaching::new(lesson)), ..Self::new(settings) };
        app.show_page(Direction::Forwards);
        app.notice = warning.or(app.notice);
        app
    }

    pub fn load(&mut self, document: Document, program: Arc<Program>, algorithm: Algorithm) {
        self.editor = Editor::new(document);
        (self.session, self.view, self.prediction) = (Some(Session::new(program, algorithm)), View::default(), None);
    }

    pub fn trace(&self) -> Option<&Trace> {
        self.session.as_ref().map(Session::trace)
    }

    pub fn document(&self) -> &Document {
        &self.editor.copy.document
    }

    pub fn is_modified(&self) -> bool {
        self.editor.copy.is_modified()
    }

    /// All the edits that quitting would lose: these, those on other pages, and those behind a sample.
    pub fn drafts(&self) -> Vec<Draft> {
        let elsewhere = self.teaching.iter().flat_map(Teaching::drafts);
        let behind = self.behind.iter().flat_map(|lesson| lesson.drafts());
        self.editor.copy.draft().into_iter().chain(elsewhere).chain(behind).collect()
    }

    pub fn notation(&self) -> Notation {
        let usual = self.session.as_ref().map_or(Notation::Paper, |session| session.program.language().notation);
        self.settings.charset.notation(self.settings.notation.unwrap_or(usual))
    }

    pub fn writer<'r>(&self, moment: Moment<'r>) -> Writer<'r> {
        Writer::new(moment, self.notation())
    }

    /// Inside a unification, the substitution is as of the current move.
    pub fn moment(&self) -> Option<Moment<'_>> {
        let mut moment = self.session.as_ref()?.moment();
        if let Some((moves, index)) = &self.view.unifying {
            (moment.before, moment.now) =
                (moves[*index].time, moves.get(index + 1).map_or(moment.event.time, |next| next.time));
        }
        Some(moment)
    }

    pub fn is_racing(&self) -> bool {
        self.session.as_ref().is_some_and(|session| session.is_racing)
    }

    pub fn context(&self) -> Context {
        match &self.overlay {
            Some(Overlay::Confirm(_)) => Context::Question,
            Some(Overlay::SaveAs(..)) => Context::Name,
            Some(Overlay::Recover(_)) => Context::Recovery,
            Some(Overlay::Help { .. } | Overlay::Menu(_)) => Context::Menu,
            None if self.is_editing => Context::Editor,
            None if self.is_asking() => Context::Answer,
            None => Context::Run,
        }
    }

    /// How long until the next step plays by itself.
    pub fn pace(&self) -> Option<Duration> {
        (self.is_playing && self.context() == Context::Run).then(|| Duration::from_millis(SPEEDS[self.speed]))
    }
}

impl Default for View {
    fn default() -> Self {
        Self {
            focus: None,
            selection: None,
            is_zoomed: false,
            is_raw: false,
            shows_derivation: false,
            system: System::SyntaxDirected,
            watched: None,
            unifying: None,
            left_list: None,
        }
    }
}

//! The interface's state.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::{Rect, Size};

use super::canvas::Target;
use super::keys::Context;
use super::modes::{Editor, Menu, Prediction, Teaching};
use super::session::Session;
use crate::infer::{Algorithm, Program};
use crate::input::Document;
use crate::report::{Charset, Colour, Text, Writer};
use crate::syntax::{Dialect, Source};
use crate::teach::Lesson;
use crate::trace::{Moment, System, Trace};
use crate::types::{Notation, UnifyStep, Var};

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub algorithm: Algorithm,
    pub dialect: Option<Dialect>,
    pub notation: Option<Notation>,
    pub charset: Charset,
    pub colour: Colour,
}

pub struct App {
    pub(super) settings: Settings,
    /// The text with all edits, which may be ahead of the session's program if it does not parse.
    pub(super) document: Document,
    /// The text as it was loaded or last saved.
    pub(super) saved: Source,
    /// The file has changed under unsaved edits, and the user has not yet been warned on saving.
    pub(super) is_stale: bool,
    /// There is none before a sample is chosen, or on a lesson's page of prose.
    pub(super) session: Option<Session>,
    pub(super) view: View,
    pub(super) overlay: Option<Overlay>,
    pub(super) editor: Option<Box<Editor>>,
    pub(super) prediction: Option<Prediction>,
    pub(super) teaching: Option<Teaching>,
    /// Shown in place of the footer until the next key.
    pub(super) notice: Option<Text>,
    /// The number typed before a key, as in `12G`.
    pub(super) count: Option<usize>,
    pub(super) is_playing: bool,
    pub(super) speed: usize,
    pub(super) is_dragging: bool,
    /// From the last drawing: its size, and what a click on each part of it means.
    pub(super) size: Size,
    pub(super) targets: Vec<(Rect, Target)>,
    pub(super) request: Option<Request>,
}

/// How the run is looked at.
pub(super) struct View {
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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pane {
    Ast,
    Derivation,
    Constraint,
    Substitution,
    Gamma,
    Stack,
    Source,
}

pub(super) enum Overlay {
    Help {
        scroll: usize,
    },
    Menu(Menu),
    /// Asks before unsaved edits are dropped.
    Confirm(Intent),
    SaveAs(Box<ratatui_textarea::TextArea<'static>>),
}

#[derive(Clone, Copy)]
pub(super) enum Intent {
    Quit,
    Open(usize),
}

/// What only the terminal's loop can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Request {
    Quit,
    Suspend,
}

/// Milliseconds for each step while playing.
pub(super) const SPEEDS: [u64; 7] = [4000, 2500, 1500, 800, 400, 150, 40];

impl App {
    fn new(settings: Settings) -> Self {
        Self {
            settings,
            document: Document::of_text("", ""),
            saved: Source::new("", ""),
            is_stale: false,
            session: None,
            view: View::default(),
            overlay: None,
            editor: None,
            prediction: None,
            teaching: None,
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
        let mut app = Self { teaching: Some(Teaching::new(lesson)), ..Self::new(settings) };
        app.show_page(super::keys::Direction::Forwards);
        app
    }

    pub(super) fn load(&mut self, document: Document, program: Arc<Program>, algorithm: Algorithm) {
        (self.saved, self.document, self.is_stale) = (document.source.clone(), document, false);
        (self.session, self.view, self.prediction) = (Some(Session::new(program, algorithm)), View::default(), None);
    }

    pub fn trace(&self) -> Option<&Trace> {
        self.session.as_ref().map(Session::trace)
    }

    pub(super) fn is_modified(&self) -> bool {
        // Every drawing asks, so the usual answer must not cost a pass over the text.
        !std::ptr::eq(self.document.text(), self.saved.text()) && self.document.text() != self.saved.text()
    }

    pub(super) fn notation(&self) -> Notation {
        let dialect = self.session.as_ref().map_or(Dialect::Paper, |session| session.program.dialect());
        self.settings.charset.notation(self.settings.notation.unwrap_or(dialect.into()))
    }

    pub(super) fn writer<'r>(&self, moment: Moment<'r>) -> Writer<'r> {
        Writer::new(moment, self.notation())
    }

    /// Inside a unification, the substitution is as of the current move.
    pub(super) fn moment(&self) -> Option<Moment<'_>> {
        let mut moment = self.session.as_ref()?.moment();
        if let Some((moves, index)) = &self.view.unifying {
            (moment.before, moment.now) =
                (moves[*index].time, moves.get(index + 1).map_or(moment.event.time, |next| next.time));
        }
        Some(moment)
    }

    pub(super) fn is_racing(&self) -> bool {
        self.session.as_ref().is_some_and(|session| session.is_racing)
    }

    pub(super) fn context(&self) -> Context {
        match &self.overlay {
            Some(Overlay::Confirm(_)) => Context::Question,
            Some(Overlay::SaveAs(_)) => Context::Answer,
            Some(Overlay::Help { .. } | Overlay::Menu(_)) => Context::Menu,
            None if self.editor.is_some() => Context::Editor,
            None if self.prediction.as_ref().is_some_and(Prediction::is_asking) => Context::Answer,
            None => Context::Run,
        }
    }

    /// How long until the next step plays by itself.
    pub(super) fn pace(&self) -> Option<Duration> {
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
        }
    }
}

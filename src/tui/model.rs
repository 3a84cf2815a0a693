//! What all modes share: the open program, its run, and how that is looked at.

use std::sync::Arc;

use ratatui::layout::Size;

use super::editor::Editor;
use super::session::{Bookmark, Session};
use crate::course::{Course, Preferences};
use crate::infer::{ALGORITHMS, Algorithm, LetRule};
use crate::present::{AstForm, Bindings, Charset, Colour, Room, Spelling, Text, Writer};
use crate::resolve::Program;
use crate::session::Loader;
use crate::source::{Document, Recovery};
use crate::syntax::{Language, Notation};
use crate::teach::exercise::TaskRules;
use crate::trace::{Lanes, Moment, System, Trace};
use crate::types::Var;

#[derive(Clone, Debug)]
pub struct Settings {
    pub algorithm: &'static Algorithm,
    /// The lanes that the user has chosen, if any.
    pub lanes: Option<Lanes>,
    pub language: Option<&'static Language>,
    pub loader: Loader,
    pub preferences: Preferences,
    pub charset: Charset,
    pub colour: Colour,
    pub ast_form: AstForm,
}

pub struct Model {
    pub settings: Settings,
    /// Its text may be ahead of the session's program, if it does not parse.
    pub editor: Editor,
    /// The dialect for an edit: that of a lesson's example, or else as the command line says.
    pub language: Option<&'static Language>,
    /// There is none before a sample is chosen, or on a lesson's page of prose.
    pub session: Option<Session>,
    /// It changes with the session, so that a mode can tell that its steps are those of an old run.
    pub edition: SessionId,
    pub view: ViewOptions,
    pub is_lesson: bool,
    /// The scratch term that is open, if one is.
    pub scratch: Option<String>,
    /// All that have been run, the newest last.
    pub history: Vec<String>,
    /// Only the real terminal keeps and offers recovery files.
    pub recovery: Option<Recovery>,
    /// Shown in place of the footer until the next key.
    pub notice: Option<Text>,
    /// The number typed before a key, as in `12G`.
    pub count: Option<usize>,
    pub is_playing: bool,
    pub speed: usize,
    /// Of the last drawing: its size, and whether its AST was a tree.
    pub size: Size,
    pub has_tree: bool,
    pub request: Option<Request>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct SessionId(usize);

/// How the run is looked at.
pub struct ViewOptions {
    pub focus: Option<PaneId>,
    /// A row of the focused pane. It lasts for one step.
    pub selection: Option<usize>,
    pub is_zoomed: bool,
    pub bindings: Bindings,
    /// A wide screen outside a lesson has the algorithm's lines, and no other has, unless this is set.
    pub flips_listing: bool,
    pub shows_derivation: bool,
    pub system: System,
    pub watched: Option<Var>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PaneId {
    Ast,
    Derivation,
    Fact(Fact),
    Source,
}

/// The panes that are lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fact {
    Gamma,
    /// Under C and V, the equations.
    Constraint,
    Substitution,
    /// Only in a definition that wants any.
    Predicates,
    Stack,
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

impl Settings {
    pub fn task_rules(&self) -> TaskRules {
        let usual = TaskRules::new(self.algorithm, self.preferences, self.charset);
        TaskRules { language: self.language, ..usual }
    }

    pub fn lanes(&self) -> Lanes {
        self.lanes.clone().unwrap_or_else(|| Lanes::around(self.algorithm))
    }
}

impl Model {
    pub fn new(settings: Settings) -> Self {
        Self {
            language: settings.language,
            settings,
            editor: Editor::empty(),
            session: None,
            edition: SessionId::default(),
            view: ViewOptions::default(),
            is_lesson: false,
            scratch: None,
            history: Vec::new(),
            recovery: None,
            notice: None,
            count: None,
            is_playing: false,
            speed: SPEEDS.len() / 2,
            size: Size::new(80, 24),
            has_tree: true,
            request: None,
        }
    }

    pub fn load(
        &mut self,
        document: Document,
        program: Arc<Program>,
        algorithm: &'static Algorithm,
    ) {
        self.open(document, Session::new(program, algorithm));
    }

    pub fn open(&mut self, document: Document, session: Session) {
        self.editor = Editor::new(document);
        self.scratch = None;
        self.set_session(Some(session));
        self.view = self.usual_view();
    }

    /// A course has its own way to write a substitution and a derivation.
    pub fn usual_view(&self) -> ViewOptions {
        let spelling = self.spelling();
        let (bindings, system) = (Bindings::of(spelling), System::of(spelling.conventions));
        ViewOptions { bindings, system, ..ViewOptions::default() }
    }

    pub fn set_session(&mut self, session: Option<Session>) {
        self.session = session;
        self.edition.0 += 1;
        self.leave_run();
    }

    pub fn tell(&mut self, notice: impl Into<Text>) {
        self.notice = Some(notice.into());
    }

    pub fn algorithm(&self) -> &'static Algorithm {
        self.session.as_ref().map_or(self.settings.algorithm, |session| session.algorithm)
    }

    pub fn trace(&self) -> Option<&Trace> {
        self.session.as_ref().map(Session::trace)
    }

    pub fn moment(&self) -> Option<Moment<'_>> {
        self.session.as_ref().map(Session::moment)
    }

    pub fn place(&self) -> Option<Bookmark> {
        self.session.as_ref().map(Session::place)
    }

    pub fn document(&self) -> &Document {
        self.editor.text.copy.document()
    }

    pub fn is_modified(&self) -> bool {
        self.editor.text.copy.is_modified()
    }

    pub fn is_racing(&self) -> bool {
        self.session.as_ref().is_some_and(|session| session.race.is_some())
    }

    pub fn is_system(&self) -> bool {
        self.session.as_ref().is_some_and(|session| session.program.ast().is_system())
    }

    pub fn spelling(&self) -> Spelling {
        let program = self.session.as_ref().map(|session| &session.program);
        let usual = program.map_or(Notation::Paper, |program| program.language().notation);
        self.settings.preferences.spelling(usual, self.settings.charset).by_definition()
    }

    /// Those that can be chosen: the four, the course, and any other course that is a lane.
    pub fn algorithms(&self) -> Vec<&'static Algorithm> {
        let course = self.settings.preferences.course.map(|course| &course.algorithm);
        let lanes = self.settings.lanes.iter().flat_map(Lanes::algorithms).copied();
        let mut all = Vec::<&Algorithm>::new();
        for algorithm in ALGORITHMS.into_iter().chain(course).chain(lanes) {
            if all.iter().all(|known| known.name != algorithm.name) {
                all.push(algorithm.with_let(self.algorithm().what_if));
            }
        }
        all
    }

    /// The usual lanes of a race. The course is one, if the algorithm is its rival.
    pub fn rivals(&self) -> Lanes {
        let own = self.algorithm();
        let course = self.settings.preferences.course.map(|it| it.algorithm.with_let(own.what_if));
        let with_course = course.map(Lanes::around).filter(|it| it.algorithms().contains(&own));
        with_course.unwrap_or_else(|| Lanes::around(own))
    }

    /// For a lesson's example.
    pub fn follow(&mut self, course: Option<&'static Course>) {
        self.settings.preferences.course = course;
        self.settings.loader.course = self.settings.preferences.scope();
    }

    /// Runs the program again, and any race, and stays at the same term.
    pub fn change_let(&mut self, rule: LetRule) {
        let lanes = self.place().and_then(|place| place.lanes);
        let was_at_end = self.session.as_ref().is_some_and(Session::is_at_end);
        self.set_lanes(None);
        self.switch_to(self.algorithm().with_let(Some(rule)));
        self.set_lanes(lanes.map(|lanes| lanes.with_let(Some(rule))).as_ref());
        if was_at_end {
            self.go(usize::MAX);
        }
    }

    pub fn writer<'r>(&self, moment: Moment<'r>) -> Writer<'r> {
        Writer::new(moment, self.spelling())
    }

    /// For text that is wrapped to `width` and has no rows to select.
    pub fn room(&self, width: u16, height: u16) -> Room {
        Room {
            width: width.into(),
            height: height.into(),
            charset: self.settings.charset,
            selection: None,
        }
    }

    pub fn go(&mut self, position: usize) {
        if let Some(session) = &mut self.session {
            session.go(position);
            self.is_playing &= !session.is_at_end();
        }
        self.view.selection = None;
    }

    pub fn return_to(&mut self, place: &Bookmark) {
        let watched = self.view.watched.filter(|_| self.algorithm() == place.algorithm);
        self.session.iter_mut().for_each(|session| session.return_to(place));
        self.leave_run();
        self.view.watched = watched;
    }

    pub fn switch_to(&mut self, algorithm: &'static Algorithm) {
        self.session.iter_mut().for_each(|session| session.switch_to(algorithm));
        self.leave_run();
    }

    pub fn start_race(&mut self) {
        let lanes =
            self.settings.lanes.as_ref().map(|lanes| lanes.with_let(self.algorithm().what_if));
        let lanes = lanes.unwrap_or_else(|| self.rivals());
        self.set_lanes(Some(&lanes));
    }

    pub fn set_lanes(&mut self, lanes: Option<&Lanes>) {
        let is_other = |session: &&mut Session| session.lanes().as_ref() != lanes;
        let Some(session) = self.session.as_mut().filter(is_other) else { return };
        session.set_lanes(lanes);
        self.leave_run();
    }

    /// Each run has its own rows and its own variables.
    fn leave_run(&mut self) {
        self.view.selection = None;
        self.view.watched = None;
    }
}

impl Default for ViewOptions {
    fn default() -> Self {
        Self {
            focus: None,
            selection: None,
            is_zoomed: false,
            bindings: Bindings::Composed,
            flips_listing: false,
            shows_derivation: false,
            system: System::SyntaxDirected,
            watched: None,
        }
    }
}

//! The interface without a terminal, for the SVG export and for the project's tests and benchmarks.

use std::path::Path;

use crossterm::event::Event;
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

use super::app::App;
use super::keys::{BINDINGS, KeyBinding};
use super::model::{Model, Request, Settings};
use super::terminal;
use super::terminal::Mouse;
use super::view::step::StepView;
use crate::course::{Course, Preferences};
use crate::export::cells;
use crate::infer::DEFAULT_ALGORITHM;
use crate::present::{AstForm, Charset, Colour, Text};
use crate::resolve::ReadableFolders;
use crate::session::{Loader, Unbound, read_program};
use crate::source::{Document, Recovery, Source};
use crate::syntax::system_language;
use crate::teach::exercise::{ExerciseKind, Plan, Practice, Worded};
use crate::teach::{Activity, COURSE, Lesson};

const SETTINGS: Settings = Settings {
    algorithm: DEFAULT_ALGORITHM,
    lanes: None,
    language: None,
    loader: Loader {
        numbers: None,
        unbound: Unbound::Refused,
        readable: ReadableFolders::new(Vec::new()),
        workspaces: None,
        course: None,
    },
    preferences: Preferences::NONE,
    charset: Charset::Unicode,
    colour: Colour::Styled,
    ast_form: AstForm::Tree,
};

/// The interface, driven by a program.
pub struct Screen(pub(crate) App);

impl Screen {
    /// On a program, or nothing if it does not parse.
    pub fn open(name: &str, text: &str) -> Option<Self> {
        let document = Document::of_text(name, text);
        let program = read_program(&document.source, None).ok()?;
        Some(Self(App::showing(SETTINGS, document, program, Activity::Step, None)))
    }

    /// On a system of equations, or nothing if it does not parse.
    pub fn of_system(text: &str) -> Option<Self> {
        let document = Document::of_text("--unify", text);
        let language = Some(system_language(text));
        let program = read_program(&document.source, language).ok()?;
        let settings = Settings { language, ..SETTINGS };
        Some(Self(App::showing(settings, document, program, Activity::Step, None)))
    }

    /// On a program under a course, or nothing if it does not parse.
    pub fn in_course(course: &'static Course, name: &str, text: &str) -> Option<Self> {
        let preferences = Preferences { course: Some(course), ..Preferences::NONE };
        let loader = Loader { course: preferences.scope(), ..SETTINGS.loader };
        let document = Document::of_text(name, text);
        let program = loader.read(&document, None).ok()?;
        let settings = Settings { algorithm: &course.algorithm, preferences, loader, ..SETTINGS };
        Some(Self(App::showing(settings, document, program, Activity::Step, None)))
    }

    /// Practising exercises of one kind, or of all.
    pub fn practice(seed: &str, kind: Option<&str>) -> Option<Self> {
        let plan = Plan { kind: kind.and_then(ExerciseKind::named), ..Plan::default() };
        let practice = Practice::new(seed, plan, SETTINGS.task_rules()).ok()?;
        Some(Self(App::practising(SETTINGS, practice)))
    }

    /// On a file, with its recovery files in `home`.
    pub fn on_file(path: &Path, home: &Path) -> Option<Self> {
        let document = Document::open(path).ok()?;
        let program = SETTINGS.loader.read(&document, None).ok()?;
        let mut app = App::showing(SETTINGS, document, program, Activity::Step, None);
        app.recover_with(Recovery::at(Some(home.to_owned())));
        Some(Self(app))
    }

    /// As when the watcher reports a change of the file.
    pub fn reload(&mut self) {
        self.0.model.reload();
    }

    /// Brings the recovery files up to date, as the terminal's loop does after a key.
    pub fn keep_drafts(&mut self) -> std::io::Result<()> {
        if self.has_quit() { self.0.drop_drafts() } else { self.0.keep_drafts() }
    }

    /// The open program's text, with all edits.
    pub fn edited(&self) -> &str {
        self.0.model.document().text()
    }

    /// On the list of samples.
    pub fn picker() -> Self {
        Self(App::picking(SETTINGS))
    }

    /// On a lesson, by default the course, or nothing if it has a mistake.
    pub fn lesson(text: Option<&str>) -> Option<Self> {
        Some(Self(App::teaching(
            SETTINGS,
            Lesson::parse(&Source::new("lesson.md", text.unwrap_or(COURSE))).ok()?,
        )))
    }

    /// With ASCII only, and no colour.
    pub fn plain(mut self) -> Self {
        self.0.model.settings.charset = Charset::Ascii;
        self.0.model.settings.colour = Colour::Plain;
        self
    }

    /// As with `--variables`.
    pub fn numbering(mut self, prefix: &str) -> Self {
        self.0.model.settings.preferences.prefix = prefix.parse().ok();
        self
    }

    /// Takes over the real terminal, until the user quits.
    pub fn run(self) -> std::io::Result<()> {
        terminal::run(self.0, Mouse::Captured)
    }

    /// As if the terminal had sent it.
    pub fn send(&mut self, event: Event) {
        self.0.handle(event);
    }

    /// Goes to a step, or in the race a tick.
    pub fn go(&mut self, position: usize) {
        self.0.model.go(position);
    }

    /// How many steps, or ticks, there are.
    pub fn length(&self) -> usize {
        self.0.model.session.as_ref().map_or(0, |session| session.length())
    }

    /// Which of the program's top-level items the step is in.
    pub fn definition(&self) -> Option<usize> {
        Some(self.0.model.moment()?.item())
    }

    /// Whether the user has asked to quit.
    pub fn has_quit(&self) -> bool {
        self.0.model.request == Some(Request::Quit)
    }

    /// What the caption has to say at this size: the step's sentences, and then any notes.
    pub fn words(&mut self, width: u16, height: u16) -> [String; 2] {
        self.0.model.size = Size::new(width, height);
        let model = &self.0.model;
        let scene = self.0.scene();
        let caption = |session| StepView::new(model, session, &scene).caption;
        let caption = model.session.as_ref().map(caption).unwrap_or_default();
        [caption.sentences, caption.notes].map(|texts| Text::join(texts, " ").to_string())
    }

    /// The cells, once any edit has been checked.
    pub fn draw(&mut self, width: u16, height: u16) -> Buffer {
        self.0.check_edits();
        self.draw_at_once(width, height)
    }

    /// The cells before that, as the terminal first shows them.
    pub fn draw_at_once(&mut self, width: u16, height: u16) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
        self.0.draw(&mut buffer);
        buffer
    }

    /// What the editor says of its text, and what it would say with no memory of earlier texts.
    pub fn verdicts(&mut self) -> [Vec<String>; 2] {
        let verdict = |model: &mut Model| {
            model.editor.checked = None;
            model.check_edits();
            model.editor.verdict.iter().map(Text::to_string).collect()
        };
        let model = &mut self.0.model;
        let own = verdict(model);
        let memory = std::mem::take(&mut model.editor.rechecker);
        let whole = verdict(model);
        model.editor.rechecker = memory;
        [own, whole]
    }

    /// The characters, a row a line.
    pub fn text(&mut self, width: u16, height: u16) -> String {
        Self::characters(&self.draw(width, height))
    }

    /// The same of a drawing.
    pub fn characters(buffer: &Buffer) -> String {
        let row = |y| {
            cells(buffer, y)
                .map(|(_, cell)| cell.symbol())
                .collect::<String>()
                .trim_end()
                .to_owned()
                + "\n"
        };
        (0..buffer.area.height).map(row).collect()
    }
}

/// The table of keys, as the manual has it.
pub fn key_table() -> String {
    let row = |binding: &KeyBinding| {
        let keys: Vec<_> = binding.label.split(' ').map(|key| format!("`{key}`")).collect();
        format!("| {:?} | {} | {} |\n", binding.context, keys.join(" "), binding.help)
    };
    BINDINGS.iter().map(row).collect()
}

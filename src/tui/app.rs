//! The stack of modes, and the way from an event to one of them.

use std::sync::Arc;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::keys;
use super::keys::{BINDINGS, KeyAction, KeyContext};
use super::mode::{Intent, Mode, Outcome};
use super::model::{Model, Request, SPEEDS, Settings};
use super::mouse::{Gesture, point};
use super::session::Session;
use super::view::canvas::{Canvas, ClickTarget};
use super::view::layout::draw_screen;
use super::view::scene::Scene;
use super::view::theme::Theme;
use crate::infer::Failure;
use crate::present::say;
use crate::resolve::Program;
use crate::session::{read_program, read_scratch};
use crate::source::{Document, Draft, Recovery, SAMPLES, Sample};
use crate::syntax::Phrases;
use crate::teach::exercise::{Astray, Plan, Practice};
use crate::teach::{Activity, Lesson, built_in_lesson};
use crate::trace::Direction;
use crate::tui::modes::help::Help;
use crate::tui::modes::lesson::Teaching;
use crate::tui::modes::menu::Menu;
use crate::tui::modes::practice::{Practising, seed_from_clock};
use crate::tui::modes::predict::Prediction;
use crate::tui::modes::recover::Recovering;
use crate::tui::modes::saving::{Confirm, save};
use crate::tui::modes::scratch::{Scratch, TermPrompt};
use crate::tui::modes::stepping::Stepping;

/// A file of no more lines than this is an example, to be watched from its start.
const SHORT_FILE: usize = 10;

pub struct App {
    pub model: Model,
    /// The one on top is last.
    modes: Vec<Box<dyn Mode>>,
    /// What waits behind a sample or a scratch term.
    behind: Option<Box<App>>,
    /// What a click on each part of the last drawing means.
    targets: Vec<(Rect, ClickTarget)>,
    is_dragging: bool,
}

impl App {
    fn new(settings: Settings) -> Self {
        let stepping = Stepping { way_back: None };
        Self {
            model: Model::new(settings),
            modes: vec![Box::new(stepping)],
            behind: None,
            targets: Vec::new(),
            is_dragging: false,
        }
    }

    pub fn picking(settings: Settings) -> Self {
        let mut app = Self::new(settings);
        app.modes.push(Box::new(Menu::opening(&app.model)));
        app
    }

    pub fn showing(
        settings: Settings,
        document: Document,
        program: Arc<Program>,
        activity: Activity,
        step: Option<usize>,
    ) -> Self {
        let mut app = Self::new(settings);
        let model = &mut app.model;
        let is_long = document.text().trim().lines().nth(SHORT_FILE).is_some();
        let session = match activity {
            Activity::Race => Session::racing(program, model.algorithm(), &model.settings.lanes()),
            Activity::Step | Activity::Predict => Session::new(program, model.algorithm()),
        };
        model.open(document, session);
        model.go(step.unwrap_or(1));
        let course = model.settings.preferences.course;
        model.notice =
            course.and_then(|it| it.warning.get()).map(|it| say!("Warning: {}.", it.as_str()));
        // Whoever opens a long file that fails has come for the error.
        let failure = model.trace().and_then(|trace| trace.failure());
        let has_error = failure.is_some_and(|failure| !matches!(failure, Failure::Limit(_)));
        if step.is_none() && is_long && has_error {
            match activity {
                Activity::Step => model.go(usize::MAX),
                Activity::Race => model.go_to_failing_definition(),
                Activity::Predict => {}
            }
        }
        if activity == Activity::Predict {
            let prediction = if step.is_some() {
                Prediction::from_here(model)
            } else {
                Prediction::from_start(model)
            };
            app.modes.push(Box::new(prediction));
        }
        app
    }

    pub fn teaching(settings: Settings, lesson: Lesson) -> Self {
        let warning = lesson.warnings.first().map(|warning| say!("Warning: {}.", warning.as_str()));
        let mut app = Self::new(settings);
        app.model.is_lesson = true;
        let mut teaching = Teaching::new(lesson);
        let above = teaching.show_page(&mut app.model, Direction::Forwards);
        app.modes.push(Box::new(teaching));
        app.modes.extend(above);
        app.model.notice = warning.or(app.model.notice);
        app
    }

    pub fn practising(settings: Settings, practice: Practice) -> Self {
        let mut app = Self::new(settings);
        app.modes.push(Box::new(Practising::new(practice)));
        app
    }

    pub fn context(&self) -> KeyContext {
        self.modes.iter().rev().find_map(|mode| mode.context()).unwrap_or(KeyContext::Run)
    }

    /// How long until the next step plays by itself.
    pub fn pace(&self) -> Option<Duration> {
        let is_playing = self.model.is_playing && self.context() == KeyContext::Run;
        is_playing.then(|| Duration::from_millis(SPEEDS[self.model.speed]))
    }

    /// All the edits that quitting would lose: these, those on other pages, and those that wait
    /// behind.
    pub fn drafts(&self) -> Vec<Draft> {
        let elsewhere = self.modes.iter().flat_map(|mode| mode.drafts());
        let behind = self.behind.iter().flat_map(|behind| behind.drafts());
        self.model.editor.text.copy.draft().into_iter().chain(elsewhere).chain(behind).collect()
    }

    pub fn keep_drafts(&mut self) -> std::io::Result<()> {
        let drafts = self.drafts();
        self.model.recovery.as_mut().map_or(Ok(()), |recovery| recovery.keep(drafts))
    }

    /// Checks the text that is being typed, and says whether that has changed what to draw.
    pub fn check_edits(&mut self) -> bool {
        self.context() == KeyContext::Editor && self.model.check_edits()
    }

    /// From now on edits are kept in recovery files, and those of earlier processes are offered.
    pub fn recover_with(&mut self, recovery: Recovery) {
        self.model.recovery = Some(recovery);
        self.offer_recovery();
    }

    /// For when the user quits, and so has been asked about any edits.
    pub fn drop_drafts(&mut self) -> std::io::Result<()> {
        self.model.recovery.as_mut().map_or(Ok(()), |recovery| recovery.keep(Vec::new()))
    }

    fn offer_recovery(&mut self) {
        self.modes.extend(Recovering::offer(&mut self.model));
    }

    pub fn draw(&mut self, buffer: &mut Buffer) {
        self.model.size = buffer.area.as_size();
        self.drop_stale_modes();
        let scene = self.scene();
        let hints = self.hints();
        let theme = Theme::new(self.model.settings.colour, self.model.view.watched);
        let mut canvas =
            Canvas { model: &self.model, buffer, theme, targets: Vec::new(), has_tree: false };
        draw_screen(&mut canvas, scene, &hints);
        let Canvas { targets, has_tree, .. } = canvas;
        self.targets = targets;
        self.model.has_tree = has_tree;
    }

    pub fn scene(&self) -> Scene<'_> {
        let mut scene = Scene::default();
        self.modes.iter().for_each(|mode| mode.stage(&self.model, &mut scene));
        scene
    }

    /// The modes under the one that has the keys have no say.
    fn offers(&self, action: KeyAction) -> bool {
        let owner = self.modes.iter().rposition(|mode| mode.context().is_some()).unwrap_or(0);
        self.modes[owner..]
            .iter()
            .rev()
            .find_map(|mode| mode.offers(&self.model, action))
            .unwrap_or(true)
    }

    /// The keys that are worth a place in the footer.
    fn hints(&self) -> Vec<&'static str> {
        let context = self.context();
        let is_offered = |action| self.offers(action);
        let bindings = BINDINGS
            .iter()
            .filter(|binding| binding.context == context && !binding.footer.is_empty());
        bindings
            .filter(|binding| binding.action().is_none_or(is_offered))
            .map(|binding| binding.footer)
            .collect()
    }

    pub fn handle(&mut self, event: Event) {
        self.drop_stale_modes();
        match (event, self.modes.last_mut()) {
            (Event::Key(key), _) if key.kind != KeyEventKind::Release => {
                self.press(keys::normalised(key))
            }
            (Event::Mouse(mouse), _) => {
                let context = self.context();
                match point(&mut self.model, &self.targets, &mut self.is_dragging, context, mouse) {
                    Some(Gesture::Action(action)) => self.act(action),
                    Some(Gesture::Key(key)) => self.type_key(key.into()),
                    None => {}
                }
            }
            (Event::Paste(text), Some(top)) => top.paste(&mut self.model, &text),
            _ => {}
        }
    }

    fn press(&mut self, key: KeyEvent) {
        self.model.notice = None;
        let context = self.context();
        let action = keys::action(context, key).or_else(|| self.modes.last()?.action_of(key));
        match (action, key.code) {
            (Some(action), _) => self.act(action),
            (None, KeyCode::Char(digit @ '0'..='9')) if context == KeyContext::Run => {
                let tens = self.model.count.unwrap_or(0).saturating_mul(10);
                self.model.count = Some(tens.saturating_add(digit as usize - '0' as usize));
                return;
            }
            (None, _) => self.type_key(key),
        }
        self.model.count = None;
    }

    fn type_key(&mut self, key: KeyEvent) {
        if let Some(top) = self.modes.last_mut() {
            top.type_key(&mut self.model, key);
        }
    }

    pub fn act(&mut self, action: KeyAction) {
        let context = self.context();
        match action {
            KeyAction::Suspend => self.model.request = Some(Request::Suspend),
            KeyAction::Quit if context != KeyContext::Question => self.intend(Intent::Quit),
            KeyAction::Save if context != KeyContext::Question => self.save(None),
            KeyAction::Help if self.offers(KeyAction::Help) => {
                self.modes.push(Box::new(Help::new(context)))
            }
            _ => self.hand_down(action),
        }
        self.drop_stale_modes();
    }

    /// Offers the action to each mode, from the top, until one takes it.
    fn hand_down(&mut self, mut action: KeyAction) {
        for index in (0..self.modes.len()).rev() {
            let outcome = self.modes[index].act(&mut self.model, action);
            if !matches!(
                outcome,
                Outcome::Pass | Outcome::Done | Outcome::Open(_) | Outcome::Visit(_)
            ) {
                self.modes.remove(index);
            }
            match outcome {
                Outcome::Pass | Outcome::GiveWay => continue,
                Outcome::Become(other) => {
                    action = other;
                    continue;
                }
                Outcome::Try(term) => self.try_term(term),
                Outcome::Visit(astray) => self.visit(astray),
                Outcome::Done | Outcome::Close => {}
                Outcome::Open(modes) => self.modes.extend(modes),
                Outcome::Replace(mode) => self.modes.push(mode),
                Outcome::Intend(intent) => self.intend(intent),
                Outcome::CarryOut(intent) => self.carry_out(intent),
                Outcome::SaveBefore(intent) => self.save(Some(intent)),
            }
            return;
        }
        if action == KeyAction::Back {
            self.intend(Intent::Return);
        }
    }

    fn drop_stale_modes(&mut self) {
        self.modes.retain(|mode| !mode.is_stale(&self.model));
    }

    /// Saves the unsaved edits, wherever they are, and if that works goes on to `then`.
    fn save(&mut self, then: Option<Intent>) {
        self.show_edits();
        match (save(&mut self.model, then), then) {
            (Some(question), _) => self.modes.push(Box::new(question)),
            (None, Some(intent)) if !self.model.is_modified() => self.intend(intent),
            (None, _) => {}
        }
    }

    /// If the open program has no unsaved edits, goes to one that has.
    fn show_edits(&mut self) {
        if self.model.is_modified() || self.drafts().is_empty() {
            return;
        }
        match self.modes.iter().position(|mode| !mode.drafts().is_empty()) {
            Some(lesson) => {
                self.modes.truncate(lesson + 1);
                self.hand_down(KeyAction::ShowEdits);
            }
            None => {
                self.carry_out(Intent::Return);
                self.show_edits();
            }
        }
    }

    fn intend(&mut self, intent: Intent) {
        let loses_edits = match intent {
            Intent::Quit => !self.drafts().is_empty(),
            // A lesson waits behind the sample, with its edits.
            Intent::OpenSample(_) => self.model.is_modified() && !self.model.is_lesson,
            Intent::Return | Intent::TakeCourse | Intent::Practise => self.model.is_modified(),
        };
        match loses_edits {
            true => self.modes.push(Box::new(Confirm(intent))),
            false => self.carry_out(intent),
        }
    }

    fn carry_out(&mut self, intent: Intent) {
        match intent {
            Intent::Quit => self.model.request = Some(Request::Quit),
            Intent::OpenSample(index) => self.open_sample(&SAMPLES[index]),
            Intent::TakeCourse => {
                let settings = self.model.settings.clone();
                let document = built_in_lesson(settings.algorithm, settings.language);
                if let Ok(lesson) = Lesson::parse(&document.source) {
                    self.swap_for(App::teaching(settings, lesson));
                }
            }
            Intent::Practise => {
                let settings = self.model.settings.clone();
                match Practice::new(&seed_from_clock(), Plan::default(), settings.task_rules()) {
                    Ok(practice) => drop(self.swap_for(App::practising(settings, practice))),
                    Err(why) => {
                        self.modes.push(Box::new(Menu::opening(&self.model)));
                        self.model.tell(say!("{}.", why.capitalised()));
                    }
                }
            }
            Intent::Return => {
                if let Some(behind) = self.behind.take() {
                    self.swap_for(*behind);
                    // Its files have not been watched meanwhile.
                    self.model.reload();
                    self.model.relink();
                }
            }
        }
    }

    fn open_sample(&mut self, sample: &Sample) {
        let document = sample.document();
        let Ok(program) = read_program(&document.source, None) else { return };
        let program = program.in_course(self.model.settings.loader.course);
        let algorithm = self.model.algorithm();
        if self.model.is_lesson {
            self.cover("Esc back to the lesson");
        }
        // A sample is no system, whatever was open before it.
        self.model.language.take_if(|language| language.phrases == Phrases::Equations);
        self.model.load(document, program, algorithm);
        self.offer_recovery();
    }

    fn visit(&mut self, Astray { program, algorithm, step, remark }: Astray) {
        self.cover("Esc back to the exercise");
        self.model.language = Some(program.language());
        self.model.load(Document::of_text("exercise", program.source().text()), program, algorithm);
        self.model.go(step);
        self.model.tell(say!("{} Esc returns.", remark));
    }

    /// Runs a scratch term. Another in its place has the same names in scope.
    fn try_term(&mut self, term: String) {
        let is_scratch = self.model.scratch.is_some();
        let host = self.behind.as_deref().filter(|_| is_scratch).unwrap_or(self);
        let program =
            match read_scratch(&term, host.model.scope(), host.model.settings.loader.course) {
                Ok(program) => program,
                Err(error) => {
                    let prompt = TermPrompt::new(&self.model, &term).complaining(error);
                    return self.modes.push(Box::new(prompt));
                }
            };
        let algorithm = self.model.algorithm();
        let is_system = program.program.ast().is_system();
        let lanes = self.model.place().and_then(|place| place.lanes).filter(|_| !is_system);
        if !is_scratch {
            let notation = self.model.spelling().notation;
            self.cover("Esc back");
            self.model.settings.preferences.notation = Some(notation);
        }
        self.model.run_scratch(term, program, algorithm, lanes);
        self.modes.push(Box::new(Scratch));
    }

    /// Starts an empty screen, and keeps all that is open behind it.
    fn cover(&mut self, way_back: &'static str) {
        let behind = self.swap_for(App::new(self.model.settings.clone()));
        self.modes = vec![Box::new(Stepping { way_back: Some(way_back) })];
        self.behind = Some(Box::new(behind));
    }

    /// Gives the terminal to `other`, and returns what had it.
    fn swap_for(&mut self, other: App) -> App {
        let mut old = std::mem::replace(self, other);
        self.model.size = old.model.size;
        self.model.recovery = old.model.recovery.take();
        self.model.history = std::mem::take(&mut old.model.history);
        old
    }
}

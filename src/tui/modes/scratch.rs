//! "What if?": a prompt for a term, and that term's run over whatever was open.

use crossterm::event::KeyEvent;

use crate::infer::Algorithm;
use crate::present::{Diagnostic, Text, Tone, say};
use crate::resolve::Program;
use crate::session::ScratchProgram;
use crate::source::Document;
use crate::syntax::SyntaxError;
use crate::trace::{Lanes, Progress};
use crate::tui::keys::{KeyAction, KeyContext};
use crate::tui::mode::{Intent, Mode, Outcome};
use crate::tui::model::Model;
use crate::tui::text_box::TextBox;
use crate::tui::view::scene::{Footer, Scene};

const HELP: &str = "Type a term (\\ for λ) or equations.  Enter runs it  ↑↓ history  Esc closes";

pub struct TermPrompt {
    field: TextBox,
    /// Why the term was not run.
    complaint: Option<Text>,
    /// The place in the history. Its end stands for `draft`, which was being typed.
    place: usize,
    draft: String,
}

impl TermPrompt {
    pub fn new(model: &Model, term: &str) -> Self {
        Self {
            field: TextBox::field(term),
            complaint: None,
            place: model.history.len(),
            draft: String::new(),
        }
    }

    pub fn complaining(self, error: SyntaxError) -> Self {
        let message = Diagnostic::from(error).message;
        Self { complaint: Some(say!("Not run: {}", message).toned(Tone::Bad)), ..self }
    }

    fn typed(&self) -> String {
        self.field.text().trim().to_owned()
    }
}

impl Mode for TermPrompt {
    fn context(&self) -> Option<KeyContext> {
        Some(KeyContext::Term)
    }

    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        match action {
            KeyAction::Select(direction) => {
                if self.place == model.history.len() {
                    self.draft = self.typed();
                }
                self.place = direction.shift(self.place, 1, model.history.len());
                self.field = TextBox::field(model.history.get(self.place).unwrap_or(&self.draft));
                Outcome::Done
            }
            KeyAction::Enter if !self.typed().is_empty() => Outcome::Try(self.typed()),
            _ => Outcome::Close,
        }
    }

    fn type_key(&mut self, _: &mut Model, key: KeyEvent) {
        self.field.type_key(key);
        self.complaint = None;
    }

    fn stage<'a>(&'a self, _: &'a Model, scene: &mut Scene<'a>) {
        let above = self.complaint.clone().unwrap_or_else(|| Text::new(HELP, Tone::Faint));
        scene.footer = Footer::Field { prompt: "What if: ", field: &self.field, above };
    }
}

/// The term's run. It only has to know the way back.
pub struct Scratch;

impl Mode for Scratch {
    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        match (action, &model.scratch) {
            (KeyAction::Back, _) => Outcome::Intend(Intent::Return),
            (KeyAction::Edit, Some(term)) => Outcome::open(TermPrompt::new(model, term)),
            _ => Outcome::Pass,
        }
    }

    fn stage<'a>(&'a self, _: &'a Model, scene: &mut Scene<'a>) {
        scene.footer = Footer::Lead("Esc back");
    }

    fn offers(&self, _: &Model, action: KeyAction) -> Option<bool> {
        matches!(action, KeyAction::Back | KeyAction::Contents | KeyAction::Definition(_))
            .then_some(false)
    }

    fn is_stale(&self, model: &Model) -> bool {
        model.scratch.is_none()
    }
}

impl Model {
    /// The open program, and how many of its top-level items are finished at this step.
    pub fn scope(&self) -> Option<(&Program, usize)> {
        let moment = self.moment()?;
        let item = moment.ast().items()[moment.item()];
        let is_done = moment.progress(item) == Progress::Done && moment.failure().is_none();
        Some((&moment.run.program, moment.item() + usize::from(is_done)))
    }

    /// Opens it where the term starts.
    pub fn run_scratch(
        &mut self,
        term: String,
        scratch: ScratchProgram,
        algorithm: &'static Algorithm,
        lanes: Option<Lanes>,
    ) {
        let program = scratch.program.clone();
        self.load(Document::of_text("what if", program.source().text()), program, algorithm);
        self.set_lanes(lanes.as_ref());
        scratch.own_items().first().into_iter().for_each(|&first| self.go_to_node(first));
        if !scratch.is_alone() {
            self.tell(
                "The term runs after the file's definitions, as its next phrase. Esc returns.",
            );
        }
        self.history.retain(|earlier| *earlier != term);
        self.history.push(term.clone());
        self.scratch = Some(term);
    }
}

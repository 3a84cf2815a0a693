//! Predicting: the next step stays hidden until the user has said what it does.

use crossterm::event::{KeyCode, KeyEvent};

use crate::present::{Caption, Text, Tone, say};
use crate::teach::{Question, Ruling, Score};
use crate::trace::Direction;
use crate::tui::keys::{KeyAction, KeyContext};
use crate::tui::mode::{Mode, Outcome};
use crate::tui::model::{Model, SessionId, ViewOptions};
use crate::tui::session::Session;
use crate::tui::text_box::TextBox;
use crate::tui::view::scene::{Footer, Scene};

use Direction::{Backwards, Forwards};

pub struct Prediction {
    edition: SessionId,
    score: Score,
    /// The answer so far, while a question is open.
    answer: Option<TextBox>,
    /// On the last answer, and the step at which to show it.
    feedback: Option<(usize, Text)>,
}

impl Prediction {
    /// From the step after this one, or if this is the last, from the first.
    pub fn from_here(model: &mut Model) -> Self {
        if let Some(session) = &mut model.session {
            if session.is_at_end() {
                session.rewind();
            }
            session.horizon = Some(session.position());
        }
        model.is_playing = false;
        model.view =
            ViewOptions { shows_derivation: model.view.shows_derivation, ..model.usual_view() };
        model.tell("Predicting: Space steps on, and stops at each question.");
        Self { edition: model.edition, score: Score::default(), answer: None, feedback: None }
    }

    pub fn from_start(model: &mut Model) -> Self {
        model.session.iter_mut().for_each(Session::rewind);
        Self::from_here(model)
    }

    fn submit(&mut self, model: &mut Model, position: usize) {
        let Some((answer, question)) = self.answer.as_ref().zip(question(model)) else { return };
        match self.score.take(&question, answer.text().trim()) {
            Ruling::Unread(reason) => self.feedback = Some((position, reason)),
            Ruling::Again(hint) => {
                self.feedback = Some((position, hint));
                self.answer = Some(TextBox::field(""));
            }
            Ruling::Settled(feedback) => {
                self.answer = None;
                self.feedback = Some((position + 1, feedback));
                move_horizon(model, Some(position + 1));
            }
        }
    }

    fn question_caption(&self, question: &Question) -> Caption {
        let mut caption = question.caption();
        caption.sentences.push(match &self.feedback {
            Some((_, reason)) => reason.clone(),
            None => Text::new(question.format(), Tone::Faint),
        });
        caption
    }

    fn notes(&self, session: &Session) -> impl Iterator<Item = Text> {
        let feedback = self.feedback.clone().filter(|&(step, _)| step == session.position());
        let score = session.is_at_end().then(|| self.score.at_end());
        feedback.map(|(_, text)| text).into_iter().chain(score)
    }
}

impl Mode for Prediction {
    fn context(&self) -> Option<KeyContext> {
        self.answer.as_ref().map(|_| KeyContext::Answer)
    }

    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        let Some(session) = &model.session else { return Outcome::Pass };
        let position = session.position();
        let is_at_horizon = session.horizon == Some(position) && !session.is_at_end();
        match action {
            KeyAction::Enter if self.answer.is_some() => self.submit(model, position),
            KeyAction::Step(Backwards) if self.answer.is_some() => self.answer = None,
            // One Space too many must not give the answer away.
            KeyAction::Step(Forwards) if self.answer.is_some() => {
                model.tell("Type your answer and press Enter. Enter alone shows the answer.")
            }
            KeyAction::Step(Forwards) | KeyAction::Enter if is_at_horizon => {
                match question(model) {
                    Some(_) => {
                        self.answer = Some(TextBox::field(""));
                        self.feedback = None;
                    }
                    None => move_horizon(model, Some(position + 1)),
                }
            }
            KeyAction::Back | KeyAction::Predict => {
                model.tell(say!("No longer predicting. {}", self.score.result()));
                move_horizon(model, None);
                model.go(position);
                return Outcome::Close;
            }
            KeyAction::Why | KeyAction::Unify if position == 0 => {
                model.tell("No step has been taken yet.")
            }
            KeyAction::Algorithm
            | KeyAction::Algorithms
            | KeyAction::Race
            | KeyAction::Explain
            | KeyAction::FirstStop
            | KeyAction::Watch
            | KeyAction::Play
            | KeyAction::Undo
            | KeyAction::Edit => {
                model.tell("That would give answers away. Esc stops predicting.");
            }
            _ => return Outcome::Pass,
        }
        Outcome::Done
    }

    /// With nothing typed, the keys that step are no text.
    fn action_of(&self, key: KeyEvent) -> Option<KeyAction> {
        self.answer.as_ref().filter(|answer| answer.text().is_empty())?;
        match key.code {
            KeyCode::Char(' ') | KeyCode::Right => Some(KeyAction::Step(Forwards)),
            KeyCode::Left => Some(KeyAction::Step(Backwards)),
            _ => None,
        }
    }

    fn type_key(&mut self, _: &mut Model, key: KeyEvent) {
        if let Some(answer) = &mut self.answer {
            answer.type_key(key);
        }
    }

    fn stage<'a>(&'a self, model: &'a Model, scene: &mut Scene<'a>) {
        let Some(session) = &model.session else { return };
        scene.details.push(say!("predict {}/{}", self.score.right, self.score.asked));
        match &self.answer {
            Some(answer) => {
                if let Some(question) = question(model) {
                    scene.question = Some((self.question_caption(&question), answer));
                    scene.subject = Some(question.subject());
                }
                scene.footer = Footer::Keys;
            }
            None => {
                scene.notes.splice(0..0, self.notes(session));
                if !session.is_at_end() {
                    scene.footer = Footer::Lead("Space go on");
                }
            }
        }
    }

    fn offers(&self, _: &Model, action: KeyAction) -> Option<bool> {
        match action {
            KeyAction::Step(_) | KeyAction::Unify | KeyAction::Help | KeyAction::Quit => None,
            _ => Some(action == KeyAction::Back || self.answer.is_some()),
        }
    }

    fn is_stale(&self, model: &Model) -> bool {
        self.edition != model.edition
    }
}

fn question(model: &Model) -> Option<Question<'_>> {
    let session = model.session.as_ref().filter(|session| !session.is_at_end())?;
    Question::about(session.trace().at(session.position() + 1), model.spelling())
}

/// Shows the steps up to `horizon`, and goes there.
fn move_horizon(model: &mut Model, horizon: Option<usize>) {
    model.session.iter_mut().for_each(|session| session.horizon = horizon);
    horizon.into_iter().for_each(|step| model.go(step));
}

//! Predicting: the next step stays hidden until the user has said what it does.

use crossterm::event::{KeyCode, KeyEvent};

use crate::present::{Caption, Text, Tone, say};
use crate::teach::{Grade, Question};
use crate::trace::Direction;
use crate::tui::desk::{Desk, Edition, View};
use crate::tui::keys::{Action, Context};
use crate::tui::mode::{Mode, Outcome};
use crate::tui::session::Session;
use crate::tui::text_box::TextBox;
use crate::tui::view::scene::{Footer, Scene};

use Direction::{Backwards, Forwards};

pub struct Prediction {
    edition: Edition,
    right: usize,
    /// Questions that were answered, and those whose answer was only shown.
    asked: usize,
    shown: usize,
    /// The answer so far, while a question is open.
    answer: Option<TextBox>,
    /// On the last answer, and the step at which to show it.
    feedback: Option<(usize, Text)>,
}

impl Prediction {
    /// From the step after this one, or if this is the last, from the first.
    pub fn from_here(desk: &mut Desk) -> Self {
        if let Some(session) = &mut desk.session {
            if session.is_at_end() {
                session.rewind();
            }
            session.horizon = Some(session.position());
        }
        desk.is_playing = false;
        desk.view = View { shows_derivation: desk.view.shows_derivation, ..View::default() };
        desk.tell("Predicting: Space steps on, and stops at each question.");
        Self { edition: desk.edition, right: 0, asked: 0, shown: 0, answer: None, feedback: None }
    }

    pub fn from_start(desk: &mut Desk) -> Self {
        desk.session.iter_mut().for_each(Session::rewind);
        Self::from_here(desk)
    }

    fn result(&self) -> Text {
        let shown =
            if self.shown > 0 { say!(", and {} only shown", self.shown) } else { Text::default() };
        say!("Score: {} of {}{}.", self.right, self.asked, shown)
    }

    fn submit(&mut self, desk: &mut Desk, position: usize) {
        let Some((answer, question)) = self.answer.as_ref().zip(question(desk)) else { return };
        let typed = answer.text().trim();
        let grade = (!typed.is_empty()).then(|| question.grade(typed));
        let solution = question.solution();
        let feedback = match &grade {
            Some(Grade::Unreadable(reason)) => {
                self.feedback = Some((position, reason.clone().capitalised()));
                return;
            }
            Some(Grade::Right) => say!("{} {}", Text::new("✓ Right:", Tone::Good), solution),
            Some(Grade::Wrong(how)) => say!(
                "{} {} You said {}; the answer is {}.",
                Text::new("✗", Tone::Bad),
                how.clone(),
                Text::code(typed),
                solution
            ),
            None => say!("The answer is {}.", solution),
        };
        self.asked += usize::from(grade.is_some());
        self.shown += usize::from(grade.is_none());
        self.right += usize::from(grade == Some(Grade::Right));
        self.answer = None;
        self.feedback = Some((position + 1, feedback));
        move_horizon(desk, Some(position + 1));
    }

    fn question_caption(&self, question: &Question) -> Caption {
        let mut caption = question.caption();
        caption.sentences.push(match &self.feedback {
            Some((_, reason)) => reason.clone().toned(Tone::Bad),
            None => Text::new(question.hint(), Tone::Faint),
        });
        caption
    }

    fn notes(&self, session: &Session) -> impl Iterator<Item = Text> {
        let feedback = self.feedback.clone().filter(|&(step, _)| step == session.position());
        let score = session
            .is_at_end()
            .then(|| say!("The run is over. {}", self.result()).toned(Tone::Strong));
        feedback.map(|(_, text)| text).into_iter().chain(score)
    }
}

impl Mode for Prediction {
    fn context(&self) -> Option<Context> {
        self.answer.as_ref().map(|_| Context::Answer)
    }

    fn act(&mut self, desk: &mut Desk, action: Action) -> Outcome {
        let Some(session) = &desk.session else { return Outcome::Pass };
        let position = session.position();
        let is_at_horizon = session.horizon == Some(position) && !session.is_at_end();
        match action {
            Action::Enter if self.answer.is_some() => self.submit(desk, position),
            Action::Step(Backwards) if self.answer.is_some() => self.answer = None,
            Action::Step(Forwards) | Action::Enter if is_at_horizon => match question(desk) {
                Some(_) => {
                    self.answer = Some(TextBox::field(""));
                    self.feedback = None;
                }
                None => move_horizon(desk, Some(position + 1)),
            },
            Action::Back | Action::Predict => {
                desk.tell(say!("No longer predicting. {}", self.result()));
                move_horizon(desk, None);
                desk.go(position);
                return Outcome::Close;
            }
            Action::Why | Action::Unify if position == 0 => {
                desk.tell("No step has been taken yet.")
            }
            Action::Algorithm
            | Action::Algorithms
            | Action::Race
            | Action::Explain
            | Action::Watch
            | Action::Play
            | Action::Undo
            | Action::Edit => {
                desk.tell("That would give answers away. Esc stops predicting.");
            }
            _ => return Outcome::Pass,
        }
        Outcome::Done
    }

    /// With nothing typed, the keys that step still do, so that one key walks through a lesson.
    fn action_of(&self, key: KeyEvent) -> Option<Action> {
        self.answer.as_ref().filter(|answer| answer.text().is_empty())?;
        match key.code {
            KeyCode::Char(' ') | KeyCode::Right => Some(Action::Enter),
            KeyCode::Left => Some(Action::Step(Backwards)),
            _ => None,
        }
    }

    fn type_key(&mut self, _: &mut Desk, key: KeyEvent) {
        if let Some(answer) = &mut self.answer {
            answer.type_key(key);
        }
    }

    fn stage<'a>(&'a self, desk: &'a Desk, scene: &mut Scene<'a>) {
        let Some(session) = &desk.session else { return };
        scene.details.push(say!("predict {}/{}", self.right, self.asked));
        match &self.answer {
            Some(answer) => {
                if let Some(question) = question(desk) {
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

    fn offers(&self, _: &Desk, action: Action) -> Option<bool> {
        match action {
            Action::Step(_) | Action::Unify | Action::Help | Action::Quit => None,
            _ => Some(action == Action::Back || self.answer.is_some()),
        }
    }

    fn is_stale(&self, desk: &Desk) -> bool {
        self.edition != desk.edition
    }
}

fn question(desk: &Desk) -> Option<Question<'_>> {
    let session = desk.session.as_ref().filter(|session| !session.is_at_end())?;
    Question::about(session.trace().at(session.position() + 1), desk.spelling())
}

/// Shows the steps up to `horizon`, and goes there.
fn move_horizon(desk: &mut Desk, horizon: Option<usize>) {
    desk.session.iter_mut().for_each(|session| session.horizon = horizon);
    horizon.into_iter().for_each(|step| desk.go(step));
}

//! Predicting: the next step stays hidden until the user has said what it does.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Rect;
use ratatui::widgets::Widget;
use ratatui_textarea::TextArea;

use super::editor::field;
use crate::present::{Text, Tone, rule_name, rule_text, say};
use crate::teach::{Grade, Question};
use crate::tui::app::{App, View};
use crate::tui::canvas::{Canvas, indented, row_of};
use crate::tui::keys::{Action, Direction};
use crate::tui::session::Session;
use crate::tui::view::Caption;

use Direction::{Backwards, Forwards};

pub struct Prediction {
    /// The furthest step that has been shown.
    revealed: usize,
    right: usize,
    /// Questions that were answered, and those whose answer was only shown.
    asked: usize,
    shown: usize,
    /// The answer so far, while a question is open.
    answer: Option<Box<TextArea<'static>>>,
    /// On the last answer, and the step at which to show it.
    feedback: Option<(usize, Text)>,
}

impl Prediction {
    pub fn is_asking(&self) -> bool {
        self.answer.is_some()
    }

    pub fn revealed(&self) -> usize {
        self.revealed
    }

    pub fn score(&self) -> String {
        format!("predict {}/{}", self.right, self.asked)
    }

    fn result(&self) -> Text {
        let shown = if self.shown > 0 { say!(", and {} only shown", self.shown) } else { Text::default() };
        say!("Score: {} of {}{}.", self.right, self.asked, shown)
    }
}

impl App {
    /// From the step after this one, or if this is the last, from the first.
    pub fn start_predicting(&mut self) {
        if self.session.as_ref().is_some_and(Session::is_at_end) {
            self.session.iter_mut().for_each(Session::rewind);
        }
        let revealed = self.session.as_ref().map_or(1, Session::position);
        self.prediction = Some(Prediction { revealed, right: 0, asked: 0, shown: 0, answer: None, feedback: None });
        self.is_playing = false;
        self.view = View { shows_derivation: self.view.shows_derivation, ..View::default() };
        self.notice = Some("Predicting: press Space for the next question.".into());
    }

    pub fn predict_all(&mut self) {
        self.session.iter_mut().for_each(Session::rewind);
        self.start_predicting();
    }

    pub fn is_asking(&self) -> bool {
        self.prediction.as_ref().is_some_and(Prediction::is_asking)
    }

    fn question(&self) -> Option<Question<'_>> {
        let session = self.session.as_ref().filter(|session| !session.is_at_end())?;
        Question::about(session.trace().at(session.position() + 1), self.notation())
    }

    /// Returns whether the action was this mode's to handle.
    pub fn act_in_prediction(&mut self, action: Action) -> bool {
        let (has_question, position) = (
            self.prediction.is_some() && self.question().is_some(),
            self.session.as_ref().map_or(1, Session::position),
        );
        let Some(prediction) = self.prediction.as_mut().filter(|_| self.view.unifying.is_none()) else { return false };
        match action {
            Action::Enter if prediction.is_asking() => self.submit(),
            Action::Step(Backwards) if prediction.is_asking() => prediction.answer = None,
            Action::Step(Forwards) | Action::Enter if position == prediction.revealed && has_question => {
                (prediction.answer, prediction.feedback) = (Some(field("")), None);
            }
            Action::Step(Forwards) | Action::Enter if position == prediction.revealed => {
                prediction.revealed += 1;
                self.go(position + 1);
            }
            Action::Back | Action::Predict => {
                self.notice = Some(say!("No longer predicting. {}", prediction.result()));
                self.prediction = None;
                self.go(position);
            }
            Action::Why | Action::Unify if position == 0 => self.notice = Some("No step has been taken yet.".into()),
            Action::Algorithm | Action::Race | Action::Explain | Action::Watch | Action::Play | Action::Edit => {
                self.notice = Some("That would give answers away. Esc stops predicting.".into());
            }
            _ => return false,
        }
        true
    }

    pub fn type_answer(&mut self, key: KeyEvent) {
        let Some(answer) = self.prediction.as_mut().and_then(|prediction| prediction.answer.as_mut()) else { return };
        // With nothing typed, the keys that step still do, so that one key walks through a lesson.
        match key.code {
            KeyCode::Char(' ') | KeyCode::Right if answer.is_empty() => self.submit(),
            KeyCode::Left if answer.is_empty() => self.act(Action::Step(Backwards), None),
            _ => drop(answer.input(key)),
        }
    }

    fn submit(&mut self) {
        let typed = self
            .prediction
            .as_ref()
            .and_then(|prediction| prediction.answer.as_ref())
            .map(|answer| answer.lines().concat());
        let Some((typed, question)) = typed.zip(self.question()) else { return };
        let (grade, solution) = ((!typed.trim().is_empty()).then(|| question.grade(&typed)), question.solution());
        let Some(prediction) = &mut self.prediction else { return };
        let feedback = match &grade {
            Some(Grade::Unreadable(reason)) => {
                return prediction.feedback = Some((prediction.revealed, reason.clone().capitalised()));
            }
            Some(Grade::Right) => say!("{} {}", Text::new("✓ Right:", Tone::Good), solution),
            Some(Grade::Wrong(how)) => say!(
                "{} {} You said {}; the answer is {}.",
                Text::new("✗", Tone::Bad),
                how.clone(),
                Text::code(typed.trim()),
                solution
            ),
            None => say!("The answer is {}.", solution),
        };
        prediction.asked += usize::from(grade.is_some());
        prediction.shown += usize::from(grade.is_none());
        prediction.right += usize::from(grade == Some(Grade::Right));
        prediction.revealed += 1;
        (prediction.answer, prediction.feedback) = (None, Some((prediction.revealed, feedback)));
        self.go(usize::MAX);
    }
}

/// Takes the rule's place while a question is open. Its last row is for the answer.
pub fn question(canvas: &Canvas, session: &Session, width: u16) -> Option<Caption> {
    let prediction = canvas.app.prediction.as_ref().filter(|prediction| prediction.is_asking())?;
    let (question, next) = (canvas.app.question()?, session.trace().at(session.position() + 1));
    let remark = prediction
        .feedback
        .clone()
        .map_or(Text::new(question.hint(), Tone::Faint), |(_, reason)| reason.toned(Tone::Bad));
    let lines =
        canvas.paragraphs(&[Text::new(rule_text(&next), Tone::Faint), question.prompt(), remark, " ".into()], width);
    Some(Caption { title: say!("Predict step {}, rule {}", next.step, rule_name(&next)), lines, least_rows: 4 })
}

pub fn input(canvas: &mut Canvas, area: Rect) {
    let answer = canvas.app.prediction.as_ref().and_then(|prediction| prediction.answer.as_ref());
    if let Some((answer, row)) = answer.zip(row_of(area, usize::from(area.height).saturating_sub(1))) {
        ratatui::widgets::Clear.render(row, canvas.buffer);
        canvas.put(row, 0, &Text::new("> ", Tone::Strong));
        answer.render(indented(row, 2), canvas.buffer);
    }
}

pub fn feedback(canvas: &Canvas, session: &Session, width: u16) -> Option<Caption> {
    let prediction = canvas.app.prediction.as_ref().filter(|prediction| !prediction.is_asking())?;
    let feedback = prediction.feedback.clone().filter(|&(step, _)| step == session.position()).map(|(_, text)| text);
    let score = session.is_at_end().then(|| say!("The run is over. {}", prediction.result()).toned(Tone::Strong));
    let lines = canvas.paragraphs(&feedback.into_iter().chain(score).collect::<Vec<_>>(), width);
    (!lines.is_empty()).then(|| Caption { title: "Your prediction".into(), lines, least_rows: 1 })
}

//! Practice: one exercise after another, and then what to look at again.

use std::time::SystemTime;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::{Margin, Rect};

use super::menu::Menu;
use crate::present::{Text, Tone, say};
use crate::teach::exercise::{Practice, Round, Turn, Worded};
use crate::tui::keys::{KeyAction, KeyContext};
use crate::tui::mode::{Mode, Outcome};
use crate::tui::model::Model;
use crate::tui::text_box::{LineNumbers, TextBox};
use crate::tui::view::canvas::{Canvas, indented, row_of};
use crate::tui::view::scene::{Footer, Scene};

/// Prose is set no wider than this, however wide the screen.
const MEASURE: u16 = 96;
const PROMPT: &str = "> ";

pub struct Practising {
    practice: Practice,
    field: TextBox,
    /// Why what is in the field has not been marked.
    complaint: Option<Text>,
    is_finished: bool,
}

/// For one who names no seed, and so wants other exercises each time.
pub fn seed_from_clock() -> String {
    let now = SystemTime::now().duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default();
    (now.as_micros() % 1_000_000_000).to_string()
}

impl Practising {
    pub fn new(practice: Practice) -> Self {
        Self { practice, field: TextBox::field(""), complaint: None, is_finished: false }
    }

    fn enter(&mut self) {
        let turn = self.practice.enter(self.field.text().trim());
        self.complaint = None;
        match turn {
            Turn::Refused(complaint) => self.complaint = Some(complaint),
            // The second try is mostly a small change of the first.
            Turn::Again => {}
            Turn::Done => self.field = TextBox::field(""),
            Turn::Finished => self.is_finished = true,
        }
    }

    fn draw(&self, canvas: &mut Canvas, body: Rect) {
        let round = &self.practice.round;
        let title = match self.is_finished {
            true => "How it went".into(),
            false => say!("Exercise {} · {}", self.practice.number(), round.difficulty.word()),
        };
        canvas.frame(body, title);
        let area = body.inner(Margin::new((body.width.saturating_sub(MEASURE) / 2).max(3), 1));
        let room = canvas.room(area);
        if self.is_finished {
            let review = self.practice.review(|kind, topic| {
                let command =
                    format!("hmstep practise --kind {} --topic {}", kind.word(), topic.word());
                Text::new(format!("For more: {command}"), Tone::Faint)
            });
            let wrapped = |text: &Text| room.hanging(Text::default(), text);
            return canvas.put_lines(area, &Vec::from_iter(review.iter().flat_map(wrapped)));
        }
        let wrapped = |(lead, text): (Text, Text)| room.hanging(lead, &text);
        let mut above: Vec<_> = paragraphs(round).into_iter().flat_map(wrapped).collect();
        let below = match &self.complaint {
            Some(complaint) => complaint.clone().toned(Tone::Bad),
            None => Text::new(round.task.format(), Tone::Faint),
        };
        let below = if round.is_over { Vec::new() } else { room.paragraphs(&[below]) };
        // In a low window the blank lines go first, and then the instruction.
        let height = room.height.saturating_sub(below.len() + 1);
        if above.len() > height {
            above.retain(|line| !line.to_string().is_empty());
            above.drain(..above.len().saturating_sub(height));
        }
        let row = above.len();
        let prompt = (!round.is_over).then(|| Text::new(PROMPT, Tone::Strong));
        above.extend(prompt.into_iter().chain(below));
        canvas.put_lines(area, &above);
        if let Some(line) = row_of(area, row).filter(|_| !round.is_over) {
            self.field.draw(canvas, indented(line, PROMPT.len()), LineNumbers::Hidden);
        }
    }
}

/// All that stands above the field, each paragraph with what leads it.
fn paragraphs(round: &Round) -> Vec<(Text, Text)> {
    let blank = <(Text, Text)>::default;
    let plain = |text: Text| (Text::default(), text);
    let question = ("    ".into(), Text::new(round.task.question.clone(), Tone::Strong));
    let mut texts = vec![blank(), plain(round.task.instruction().into())];
    texts.extend(round.task.rules().map(|rules| plain(Text::from(rules).toned(Tone::Faint))));
    texts.extend([blank(), question, blank()]);
    for (answer, assessment) in &round.tries {
        texts.push((assessment.sign(), Text::new(answer.clone(), Tone::Code)));
        texts.extend([("  ".into(), assessment.feedback.clone()), blank()]);
    }
    texts.extend(round.afterword());
    texts.extend((round.has_hint && !round.is_over).then(blank));
    texts
}

impl Mode for Practising {
    fn context(&self) -> Option<KeyContext> {
        Some(if self.is_finished { KeyContext::Menu } else { KeyContext::Practice })
    }

    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        let round = &self.practice.round;
        match action {
            KeyAction::Back if self.is_finished || self.practice.score().1 == 0 => {
                return Outcome::Replace(Box::new(Menu::opening(model)));
            }
            _ if self.is_finished => {}
            KeyAction::Enter => self.enter(),
            KeyAction::Back => self.is_finished = true,
            KeyAction::Why if !round.is_over && round.tries.is_empty() => {
                model.tell("The run gives the answer away, so try one first.")
            }
            KeyAction::Why => match round.visit() {
                Some(astray) => return Outcome::Visit(astray),
                None => model.tell("There is no term to run yet."),
            },
            _ => {}
        }
        Outcome::Done
    }

    /// With no field on the screen, keys are no text.
    fn action_of(&self, key: KeyEvent) -> Option<KeyAction> {
        match key.code {
            _ if self.is_finished || !self.practice.round.is_over => None,
            KeyCode::Char(' ') | KeyCode::Right => Some(KeyAction::Enter),
            KeyCode::Char('q') => Some(KeyAction::Back),
            _ => None,
        }
    }

    fn type_key(&mut self, _: &mut Model, key: KeyEvent) {
        if !self.practice.round.is_over {
            self.field.type_key(key);
        }
    }

    fn stage<'a>(&'a self, _: &'a Model, scene: &mut Scene<'a>) {
        let round = &self.practice.round;
        scene.heading = Some(format!("Practice · {}", self.practice.standing()));
        scene.cover(|canvas, body| self.draw(canvas, body));
        scene.footer = Footer::Lead(match () {
            () if self.is_finished => "",
            () if round.is_over => "Enter next exercise",
            () if round.has_hint => "Enter answer (if empty, show it)",
            () => "Enter answer (if empty, a hint)",
        });
    }

    fn offers(&self, _: &Model, action: KeyAction) -> Option<bool> {
        let round = &self.practice.round;
        Some(match action {
            _ if self.is_finished => action == KeyAction::Quit,
            KeyAction::Why => round.is_over || !round.tries.is_empty(),
            _ => true,
        })
    }
}

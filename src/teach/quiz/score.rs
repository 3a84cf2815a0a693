//! Taking one answer after another: a second try, what to say, and the score.

use super::grading::Grade;
use super::question::Question;
use crate::present::{Text, Tone, say};

#[derive(Default)]
pub struct Score {
    pub right: usize,
    /// Questions that were answered, and those whose answer was only shown.
    pub asked: usize,
    shown: usize,
    /// Those of the answered ones that were right at the second try.
    mended: usize,
    attempt: Attempt,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Attempt {
    #[default]
    First,
    Second,
}

/// What comes of an answer, with what to say about it.
pub enum Ruling {
    /// It costs no try.
    Unread(Text),
    Again(Text),
    Settled(Text),
}

impl Score {
    /// An empty answer asks for the right one.
    pub fn take(&mut self, question: &Question, typed: &str) -> Ruling {
        let grade = (!typed.is_empty()).then(|| question.grade(typed));
        let (solution, cross) = (question.solution(), Text::new("✗", Tone::Bad));
        let feedback = match grade.clone() {
            Some(Grade::Unreadable(reason)) => {
                return Ruling::Unread(reason.capitalised().toned(Tone::Bad));
            }
            Some(Grade::Wrong(how)) if self.attempt == Attempt::First => {
                self.asked += 1;
                self.attempt = Attempt::Second;
                let template = "{} {}: {} {} Try again.";
                return Ruling::Again(say!(
                    template,
                    cross,
                    Text::code(typed),
                    how,
                    question.hint()
                ));
            }
            Some(Grade::Right) => say!("{} {}", Text::new("✓ Right:", Tone::Good), solution),
            Some(Grade::Equivalent) => {
                let lead = Text::new("✓ Right in effect,", Tone::Good);
                say!("{} though your course writes {}", lead, solution)
            }
            Some(Grade::Wrong(how)) => {
                say!(
                    "{} {} You said {}; the answer is {}.",
                    cross,
                    how,
                    Text::code(typed),
                    solution
                )
            }
            None => say!("The answer is {}.", solution),
        };
        let is_right = usize::from(matches!(grade, Some(Grade::Right | Grade::Equivalent)));
        match (std::mem::take(&mut self.attempt), grade) {
            (Attempt::First, None) => self.shown += 1,
            (Attempt::First, Some(_)) => {
                self.asked += 1;
                self.right += is_right;
            }
            (Attempt::Second, _) => self.mended += is_right,
        }
        Ruling::Settled(feedback)
    }

    /// Goes on to another question, though this one is not settled.
    pub fn pass(&mut self) {
        self.attempt = Attempt::First;
    }

    pub fn result(&self) -> Text {
        let also = |count: usize, how: &str| match count {
            0 => Text::default(),
            _ => say!(", and {} {}", count, how),
        };
        let mended = also(self.mended, "more at the second try");
        say!("Score: {} of {}{}{}.", self.right, self.asked, mended, also(self.shown, "only shown"))
    }

    /// For the last step.
    pub fn at_end(&self) -> Text {
        say!("The run is over. {}", self.result()).toned(Tone::Strong)
    }
}

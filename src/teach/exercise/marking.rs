//! Marking one answer by what it means.

use super::task::{MOST_CHARACTERS, Solution, Task};
use super::words::{AnswerVerdict, ExerciseKind};
use super::{equations, terms, types, unifiers};
use crate::present::{Text, Tone, say};
use crate::teach::board::typed::{says_none, unwrapped};

pub struct Assessment {
    pub verdict: AnswerVerdict,
    /// What is wrong and where, without giving the answer away.
    pub feedback: Text,
    /// The step of the question's run at which the answer goes astray, if one does.
    pub step: Option<usize>,
}

/// What a student says.
#[derive(Clone, Copy)]
pub(super) enum Claim<'a> {
    Answer(&'a str),
    /// That there is no answer.
    Fail,
}

impl Assessment {
    pub(super) fn new(verdict: AnswerVerdict, feedback: impl Into<Text>) -> Self {
        Self { verdict, feedback: feedback.into(), step: None }
    }

    pub(super) fn right() -> Self {
        Self::new(AnswerVerdict::Right, "Right.")
    }

    pub(super) fn wrong(feedback: impl Into<Text>) -> Self {
        Self::new(AnswerVerdict::Wrong, feedback)
    }

    pub(super) fn unreadable(reason: impl Into<Text>) -> Self {
        Self::new(AnswerVerdict::Unreadable, say!("Not marked: {}.", reason.into()))
    }

    /// What stands before the answer.
    pub fn sign(&self) -> Text {
        match self.verdict {
            AnswerVerdict::Right => Text::new("✓ ", Tone::Good),
            AnswerVerdict::Unreadable => Text::new("? ", Tone::Bad),
            _ => Text::new("✗ ", Tone::Bad),
        }
    }

    pub(super) fn at(self, step: Option<usize>) -> Self {
        Self { step, ..self }
    }
}

impl Task {
    pub fn mark(&self, answer: &str) -> Assessment {
        if answer.chars().count() > MOST_CHARACTERS {
            let reason = say!("the answer is longer than {} characters", MOST_CHARACTERS);
            return Assessment::unreadable(reason);
        }
        let answer = unwrapped(answer);
        let is_term = self.kind == ExerciseKind::Term && answer == "None";
        let claim = match answer {
            "" => return Assessment::unreadable("the answer is empty"),
            _ if says_none(answer) && !is_term => Claim::Fail,
            _ => Claim::Answer(answer),
        };
        let assessment = match &self.solution {
            Solution::Type(trace) => types::mark(self, trace, claim),
            Solution::Equations(trace, others) => equations::mark(self, trace, others, claim),
            Solution::Unifier(trace) => unifiers::mark(self, trace, claim),
            Solution::Term(inhabitant) => terms::mark(self, inhabitant, claim),
        };
        assessment.unwrap_or_else(Assessment::unreadable)
    }
}

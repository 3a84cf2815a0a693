//! A session of practice: which exercise comes next, and what to look at again.

mod guidance;

use std::sync::Arc;

use super::generator::Generator;
use super::marking::Assessment;
use super::task::{Task, TaskRules};
use super::terms::run_of;
use super::words::{AnswerVerdict, Difficulty, ExerciseKind, ExerciseTopic, Worded};
use crate::infer::Algorithm;
use crate::present::{Text, Tone, counted, say};
use crate::resolve::Program;

/// So many right first tries in a row lead to harder exercises.
const STREAK: usize = 2;
/// The most exercises that the end lists.
const MOST_LISTED: usize = 4;
#[rustfmt::skip]
const KINDS: [ExerciseKind; 7] = {
    use ExerciseKind::{Equations, Term, Type, Unifier};
    [Type, Type, Unifier, Type, Equations, Type, Term]
};

/// What a session is limited to.
#[derive(Clone, Copy, Default)]
pub struct Plan {
    pub kind: Option<ExerciseKind>,
    pub topic: Option<ExerciseTopic>,
    /// Where it starts.
    pub difficulty: Option<Difficulty>,
    pub count: Option<usize>,
}

pub struct Practice {
    generator: Generator,
    plan: Plan,
    rules: TaskRules,
    level: Difficulty,
    streak: usize,
    pub round: Round,
    earlier: Vec<Round>,
}

/// One exercise, and how it has gone.
pub struct Round {
    pub task: Task,
    topic: ExerciseTopic,
    pub difficulty: Difficulty,
    /// The answers that could be read.
    pub tries: Vec<(String, Assessment)>,
    pub has_hint: bool,
    pub is_over: bool,
}

/// What comes of pressing Enter.
pub enum Turn {
    /// The answer has not been marked, for this reason.
    Refused(Text),
    /// It is wrong, and there is another try.
    Again,
    Done,
    /// There is no other exercise.
    Finished,
}

/// A run to look at.
pub struct Astray {
    pub program: Arc<Program>,
    pub algorithm: &'static Algorithm,
    pub step: usize,
    pub remark: Text,
}

impl Practice {
    pub fn new(seed: &str, plan: Plan, rules: TaskRules) -> Result<Self, Text> {
        let mut generator = Generator::new(seed);
        let level = plan.difficulty.unwrap_or(Difficulty::Easy);
        let round = Round::after(&[], &mut generator, plan, level, rules)?;
        Ok(Self { generator, plan, rules, level, streak: 0, round, earlier: Vec::new() })
    }

    /// From 1.
    pub fn number(&self) -> usize {
        self.earlier.len() + 1
    }

    /// Takes an answer. With none it gives help, and after an exercise it goes on.
    pub fn enter(&mut self, typed: &str) -> Turn {
        if self.round.is_over {
            return if self.advance() { Turn::Done } else { Turn::Finished };
        }
        if typed.is_empty() {
            self.round.help();
            return Turn::Done;
        }
        match self.round.answer(typed) {
            Err(complaint) => Turn::Refused(complaint),
            Ok(()) if self.round.is_over => Turn::Done,
            Ok(()) => Turn::Again,
        }
    }

    /// Goes on to the next exercise, and says whether there is one.
    fn advance(&mut self) -> bool {
        if self.plan.count == Some(self.number()) {
            return false;
        }
        self.adapt();
        let kinds: Vec<_> = self.rounds().map(|round| round.task.kind).collect();
        let next = Round::after(&kinds, &mut self.generator, self.plan, self.level, self.rules);
        next.map(|next| self.earlier.push(std::mem::replace(&mut self.round, next))).is_ok()
    }

    fn adapt(&mut self) {
        self.streak = if self.round.is_right_at_once() { self.streak + 1 } else { 0 };
        self.level = match self.level {
            Difficulty::Easy if self.streak == STREAK => Difficulty::Medium,
            Difficulty::Medium if self.streak == STREAK => Difficulty::Hard,
            Difficulty::Hard if !self.round.is_right() => Difficulty::Medium,
            Difficulty::Medium if !self.round.is_right() => Difficulty::Easy,
            level => level,
        };
        self.streak %= STREAK;
    }

    fn rounds(&self) -> impl Iterator<Item = &Round> {
        self.earlier.iter().chain([&self.round])
    }

    /// How many were right at the first try, and how many have been tried or shown.
    pub fn score(&self) -> (usize, usize) {
        let done = self.rounds().filter(|round| round.is_over || !round.tries.is_empty());
        (self.rounds().filter(|round| round.is_right_at_once()).count(), done.count())
    }

    pub fn standing(&self) -> String {
        let (right, done) = self.score();
        format!("{right} of {done} right at the first try")
    }

    /// The paragraphs that end the session. `more` says how to get more of a sort.
    pub fn review(&self, more: impl Fn(ExerciseKind, ExerciseTopic) -> Text) -> Vec<Text> {
        let (at_once, done) = self.score();
        let later = self.rounds().filter(|round| round.is_right()).count() - at_once;
        let template = "Of {}, you had {} right at the first try, and {} more at the second.";
        let mut lines = vec![
            say!(template, counted(done, "exercise"), at_once, later).toned(Tone::Strong),
            Text::default(),
        ];
        let is_missed =
            |it: &&Round| (it.is_over || !it.tries.is_empty()) && !it.is_right_at_once();
        let mut missed: Vec<_> = self.rounds().filter(is_missed).collect();
        if missed.is_empty() {
            lines.push("There is nothing to look at again.".into());
            return lines;
        }
        let subject = |round: &Round| (round.task.kind.word(), round.topic.word());
        let all: Vec<_> = missed.iter().map(|round| subject(round)).collect();
        let misses = |round: &Round| all.iter().filter(|&&it| it == subject(round)).count();
        missed.sort_by_key(|round| (round.is_right(), std::cmp::Reverse(misses(round))));
        let mut listed = Vec::new();
        lines.push("Look again at what you missed most:".into());
        for round in missed {
            let (kind, topic) = subject(round);
            if listed.len() == MOST_LISTED || listed.contains(&(kind, topic)) {
                continue;
            }
            listed.push((kind, topic));
            let lead = format!("{} on {kind}, {topic}, such as", counted(misses(round), "slip"));
            lines.push(Text::default());
            lines.push(say!("{} {}", lead, Text::new(round.task.question.clone(), Tone::Code)));
            lines.push(more(round.task.kind, round.topic));
        }
        lines
    }
}

impl Round {
    /// The one that follows exercises of these kinds.
    fn after(
        kinds: &[ExerciseKind],
        generator: &mut Generator,
        plan: Plan,
        difficulty: Difficulty,
        rules: TaskRules,
    ) -> Result<Self, Text> {
        let mut suitable =
            KINDS.into_iter().filter(|kind| plan.topic.is_none_or(|it| kind.has(it))).cycle();
        let kind = plan.kind.or(suitable.nth(kinds.len())).unwrap_or(ExerciseKind::Type);
        let alike = kinds.iter().filter(|&&earlier| earlier == kind).count();
        let topic = plan.topic.unwrap_or(kind.mix()[alike % kind.mix().len()]);
        let task = generator.one(kind, topic, difficulty, rules)?;
        Ok(Self { task, topic, difficulty, tries: Vec::new(), has_hint: false, is_over: false })
    }

    /// An answer that cannot be read costs nothing, and the error says why.
    fn answer(&mut self, answer: &str) -> Result<(), Text> {
        if self.tries.iter().any(|(earlier, _)| earlier == answer) {
            return Err("That is your first answer. Change it, or clear it to give up.".into());
        }
        let assessment = self.task.mark(answer);
        if assessment.verdict == AnswerVerdict::Unreadable {
            return Err(assessment.feedback);
        }
        self.tries.push((answer.into(), assessment));
        self.is_over = self.is_right() || self.tries.len() == 2;
        self.has_hint |= !self.is_over;
        Ok(())
    }

    /// First a hint, and then the answer.
    fn help(&mut self) {
        self.is_over = self.has_hint;
        self.has_hint = true;
    }

    pub fn is_right(&self) -> bool {
        self.tries.last().is_some_and(|(_, it)| it.verdict == AnswerVerdict::Right)
    }

    fn is_right_at_once(&self) -> bool {
        self.is_right() && self.tries.len() == 1
    }

    /// The run at the step where the last wrong answer went astray, or else at its end.
    pub fn visit(&self) -> Option<Astray> {
        let wrong = self.tries.iter().rfind(|(_, it)| it.verdict != AnswerVerdict::Right);
        let own = match (self.task.trace(), wrong) {
            (Some(_), _) => None,
            (None, Some((answer, _))) if let Ok(trace) = run_of(answer) => Some(trace),
            (None, _) => run_of(&self.task.key().filter(|_| self.is_over)?).ok(),
        };
        let trace = self.task.trace().or(own.as_ref())?;
        let step = wrong.and_then(|(_, assessment)| assessment.step);
        let asked = Text::code(&self.task.question);
        let remark = match (wrong, step) {
            (Some((answer, _)), Some(_)) => say!("This step rules out {}.", Text::code(answer)),
            (Some((answer, _)), None) if own.is_some() && run_of(answer).is_ok() => {
                say!("This is the run of {}. You were asked for {}.", Text::code(answer), asked)
            }
            (Some((answer, _)), None) => {
                say!("This is the end of the run. Compare it with {}.", Text::code(answer))
            }
            (None, _) => "This is the end of the run; ← steps back.".into(),
        };
        let (program, algorithm) = (trace.program.clone(), trace.algorithm);
        Some(Astray { program, algorithm, step: step.unwrap_or(trace.steps()), remark })
    }

    /// The hint, or at the end the answer. Each paragraph has what leads it.
    pub fn afterword(&self) -> Vec<(Text, Text)> {
        let lead = |words| Text::new(words, Tone::Strong);
        if !self.is_over {
            let hint = || (lead("Hint: "), self.task.hint(Some(self.topic)).into());
            return Vec::from_iter(self.has_hint.then(hint));
        }
        let key =
            || (lead("The answer: "), Text::new(self.task.key().unwrap_or_default(), Tone::Code));
        let why = self.task.why_there_is_none().map(|why| (Text::default(), why));
        (!self.is_right()).then(key).into_iter().chain(why).collect()
    }
}

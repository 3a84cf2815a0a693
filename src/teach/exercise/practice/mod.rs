//! A session of practice: which exercise comes next, and what to look at again.

use std::sync::Arc;

use super::generator::Generator;
use super::marking::Assessment;
use super::reading::as_typed;
use super::task::{Task, TaskRules};
use super::terms::run_of;
use super::words::{AnswerVerdict, Difficulty, ExerciseKind, ExerciseTopic, Worded};
use crate::infer::{Algorithm, C};
use crate::present::{Text, Tone, counted, say};
use crate::resolve::Program;
use crate::syntax::Notation;

/// So many right first tries in a row lead to harder exercises.
const STREAK: usize = 2;
/// The most exercises that the end lists.
const MOST_LISTED: usize = 4;
const RULES_OF_C: &str = "`e1 e2` gives t1 = t2 -> r, with r new. `if` gives t1 = bool, r = t2 and \
    r = t3. `a + b` is `(+) a b`, with (+) : int -> int -> int. `fst` : a * b -> a gets new \
    variables at each use, as `snd` does. A λ or a pair gives none.";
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

    /// Goes on to the next exercise, and says whether there is one.
    pub fn advance(&mut self) -> bool {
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

    /// The paragraphs that end the session.
    pub fn review(&self) -> Vec<Text> {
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
            let command = format!("hmstep practise --kind {kind} --topic {topic}");
            let lead = format!("{} on {kind}, {topic}, such as", counted(misses(round), "slip"));
            lines.push(Text::default());
            lines.push(say!("{} {}", lead, Text::new(round.task.question.clone(), Tone::Code)));
            lines.push(Text::new(format!("For more: {command}"), Tone::Faint));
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
    pub fn answer(&mut self, answer: &str) -> Result<(), Text> {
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
    pub fn help(&mut self) {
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

    /// What one has to know to answer at all.
    pub fn rules(&self) -> Option<String> {
        let algorithm = self.task.trace()?.algorithm;
        (self.task.kind == ExerciseKind::Equations).then(|| match *algorithm == C {
            true => RULES_OF_C.into(),
            false => "In any run, `R` lists those rules.".into(),
        })
    }

    /// The method, which is the same whatever the answer is.
    pub fn hint(&self) -> &'static str {
        match (self.task.kind, self.topic) {
            (ExerciseKind::Type, ExerciseTopic::Let) => {
                "First find the type of the definition. Each use of its name gets a copy of that, \
                with new variables for those that no λ outside it has."
            }
            (ExerciseKind::Type, ExerciseTopic::Constants | ExerciseTopic::NoType) => {
                "Start with what is fixed. `+` takes two ints and gives one. The condition of an \
                `if` is a bool, and its branches have one type. A parameter has one type in all \
                its uses."
            }
            (ExerciseKind::Type, ExerciseTopic::Pairs) => {
                "Give each parameter a variable. `(x, y)` has the pair of their types. The argument \
                of `fst` or `snd` is a pair, and its other half may be of any type."
            }
            (ExerciseKind::Type, _) => {
                "Give each parameter a variable, and start with the innermost application. In \
                `f x`, the type of `f` is an arrow from the type of `x`. A parameter has one type \
                in all its uses, and no type can contain itself."
            }
            (ExerciseKind::Equations, _) => {
                "Go through the term as the rules do, and write each equation as it is made, with a \
                new variable wherever a rule makes one."
            }
            (ExerciseKind::Unifier, _) => {
                "Take one equation at a time. Two arrows, or two pairs, give an equation for each \
                part. Bind a variable unless it is in the other side, and put its type in for it \
                everywhere, also in the earlier bindings."
            }
            (ExerciseKind::Term, _) => {
                "Take a parameter for each outer arrow. Then find a parameter that ends in the \
                result, and make its arguments in the same way."
            }
        }
    }

    /// How to type an answer.
    pub fn format(&self) -> String {
        let spelling = self.task.spelling;
        let int = spelling.conventions.int.unwrap_or(if spelling.notation == Notation::Haskell {
            "Int"
        } else {
            "int"
        });
        let pair = if spelling.notation == Notation::Haskell { "(a, b)" } else { "a * b" };
        match self.task.kind {
            ExerciseKind::Type => {
                format!("Write a type such as (a -> {int}) -> {pair}, with any letters.")
            }
            ExerciseKind::Equations => {
                format!("Write them as a = b -> c, c = {int}, with any letters.")
            }
            ExerciseKind::Unifier => {
                let own = [0, 1, 2].map(|ordinal| spelling.variable(ordinal));
                let typed = own.each_ref().map(|name| as_typed(name));
                let [a, b, _] = &typed;
                let keys = format!(" Type {} for {}.", typed.join(", "), own.join(", "));
                let keys = if own == typed { "" } else { &keys };
                format!("Write bindings as {a} = {int}, {b} = {int} -> {int}.{keys}")
            }
            ExerciseKind::Term => {
                "Write a term such as \\f. \\p. (f (fst p), snd p), or with fun.".into()
            }
        }
    }
}

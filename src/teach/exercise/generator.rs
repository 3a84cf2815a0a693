//! Exercises from a seed: small, unlike each other, and worth doing.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use super::drawing::{Chance, system, term};
use super::task::{FAIL, Task, TaskRules, read};
use super::words::{Difficulty, ExerciseKind, ExerciseTopic, Worded};
use super::written::MadeTerm;
use crate::infer::{Algorithm, C, LetRule};
use crate::present::{ErrorKind, Summary, Text, say};
use crate::syntax::{Notation, PAPER, split_equations, system_language};
use crate::teach::board::{Board, Case, key};
use crate::trace::{Run, Trace};

/// After so many draws that were no good, the exercise may be one size larger.
const DRAWS_OF_A_SIZE: usize = 1_500;
const MOST_DRAWS: usize = 12 * DRAWS_OF_A_SIZE;
/// A question fits a line of a terminal.
const WIDTH: usize = 70;

/// What is wanted of some exercises. What it leaves open is mixed, the same for every seed.
#[derive(Clone, Copy)]
pub struct Wish {
    pub kind: ExerciseKind,
    pub topic: Option<ExerciseTopic>,
    pub difficulty: Option<Difficulty>,
}

pub struct Generator {
    chance: Chance,
    /// The answers so far, and the shapes of the questions.
    seen: FxHashSet<String>,
    without_polymorphism: &'static Algorithm,
}

impl Generator {
    pub fn new(seed: &str) -> Self {
        Self {
            chance: Chance::new(seed.trim()),
            seen: FxHashSet::default(),
            without_polymorphism: C.with_let(Some(LetRule::Monomorphic)),
        }
    }

    /// The easiest come first. Each third has the same topics for every seed, in an order of its own.
    pub fn several(
        &mut self,
        wish: Wish,
        count: usize,
        rules: TaskRules,
    ) -> Result<Vec<Task>, Text> {
        let mut topics = wish.kind.mix().iter().cycle();
        let mut slot = |index: usize| {
            let (_, rising) = Difficulty::WORDS[index * Difficulty::WORDS.len() / count];
            Some((wish.difficulty.unwrap_or(rising), wish.topic.or(topics.next().copied())?))
        };
        let mut slots: Vec<_> = (0..count).filter_map(&mut slot).collect();
        slots.chunk_by_mut(|a, b| a.0 == b.0).for_each(|alike| self.chance.shuffle(alike));
        let make = |(difficulty, topic)| self.one(wish.kind, topic, difficulty, rules);
        slots.into_iter().map(make).collect()
    }

    pub fn one(
        &mut self,
        kind: ExerciseKind,
        topic: ExerciseTopic,
        difficulty: Difficulty,
        rules: TaskRules,
    ) -> Result<Task, Text> {
        if !kind.has(topic) {
            return Err(say!("the kind `{}` has no exercises on `{}`", kind.word(), topic.word()));
        }
        let least = match (kind, difficulty) {
            // A term is harder to find than to check.
            (ExerciseKind::Term, Difficulty::Easy) => 2,
            (ExerciseKind::Term, Difficulty::Medium) => 3,
            (ExerciseKind::Term, Difficulty::Hard) => 4,
            // There are only a handful of good terms of the smallest size.
            (_, Difficulty::Easy) => 2 + self.chance.below(2),
            (_, Difficulty::Medium) => 4,
            (_, Difficulty::Hard) => 5,
        };
        for draw in 0..MOST_DRAWS {
            let size = least + draw / DRAWS_OF_A_SIZE;
            let found = match kind {
                ExerciseKind::Unifier => self.system(topic, size + 1, rules),
                _ => self.term(kind, topic, size, rules),
            };
            if let Some((task, likenesses)) = found
                && task.question.chars().count() <= WIDTH + 10 * (size - least)
                && !likenesses.iter().any(|it| self.seen.contains(it))
            {
                self.seen.extend(likenesses);
                return Ok(task);
            }
        }
        Err(say!("there are no more exercises on `{}` that are unlike the others", topic.word()))
    }

    /// An exercise, and what another must not have in common with it.
    fn term(
        &mut self,
        kind: ExerciseKind,
        topic: ExerciseTopic,
        size: usize,
        rules: TaskRules,
    ) -> Option<(Task, Vec<String>)> {
        let drawn =
            Some(term(&mut self.chance, topic, size)).filter(|it| looks_right(it, topic))?;
        let on_paper = drawn.text(Notation::Paper);
        let program = read(&on_paper, Some(&PAPER)).ok()?;
        let run = Run::new(program.clone(), &C);
        (run.failure().map(ErrorKind::of) == failure_of(topic)).then_some(())?;
        let ty = type_of(&run);
        if ty.as_ref().is_some_and(|ty| !leaves_for(size).contains(&leaves(ty))) {
            return None;
        }
        if topic == ExerciseTopic::Let
            && type_of(&Run::new(program, self.without_polymorphism)) == ty
        {
            return None;
        }
        let spelling = rules.spelling();
        let question = match kind {
            ExerciseKind::Term => {
                let mut board = Board::new(spelling, Case::Kept);
                let ty = board
                    .read_type(ty.as_deref()?, &|name| {
                        respelt(name, |it| spelling.notation.variable(it))
                    })
                    .ok()?;
                board.show(ty).to_string()
            }
            _ => drawn.text(rules.language.map_or(spelling.notation, |it| it.notation)),
        };
        let task = Task::new(kind, &question, rules).ok()?;
        let key = task.key()?;
        let is_good = match kind {
            // The shortest term must need all of the type.
            ExerciseKind::Term => type_of(&Run::new(read(&key, None).ok()?, &C)) == ty,
            ExerciseKind::Equations => are_telling(&key),
            ExerciseKind::Type | ExerciseKind::Unifier => !key.contains("_weak"),
        };
        is_good.then_some((task, ty.into_iter().chain([outline(&drawn)]).collect()))
    }

    fn system(
        &mut self,
        topic: ExerciseTopic,
        size: usize,
        rules: TaskRules,
    ) -> Option<(Task, Vec<String>)> {
        let drawn = Some(system(&mut self.chance, topic, size)).filter(|it| are_telling(it))?;
        let trace = Trace::record(read(&drawn, Some(system_language(&drawn))).ok()?, &C);
        (trace.failure().map(ErrorKind::of) == failure_of(topic)).then_some(())?;
        let sides = split_equations(&drawn)?;
        // Some equation must be taken apart, and a failure must not be plain from the start.
        let is_taken_apart = trace.emitted_by(trace.steps()) > sides.len();
        if !is_taken_apart
            || trace.types().now().0
                < if trace.failure().is_some() { 2 } else { sides.len() as u32 }
        {
            return None;
        }
        let spelling = rules.spelling();
        let mut board = Board::new(spelling, Case::Kept);
        let mut order = Vec::new();
        for name in drawn.split(|c: char| !c.is_alphabetic()).filter(|name| name.len() == 1) {
            order.extend((!order.contains(&name)).then_some(name));
        }
        let rename =
            |name: &str| Some(spelling.variable(order.iter().position(|it| *it == name)? as u32));
        let mut written = Vec::new();
        for side in sides.as_flattened() {
            let ty = board.read_type(side, &rename).ok()?;
            written.push(board.show(ty).to_string());
        }
        let question =
            written.chunks(2).map(|pair| pair.join(" = ")).collect::<Vec<_>>().join(", ");
        let task = Task::new(ExerciseKind::Unifier, &question, rules).ok()?;
        let key = task.key()?;
        let has_topic = match topic {
            ExerciseTopic::Pairs => drawn.contains('*'),
            ExerciseTopic::Constants => drawn.contains("int") || drawn.contains("bool"),
            _ => true,
        };
        let is_good = key == FAIL || leaves(&key) <= 3 * size + 2;
        (has_topic && is_good).then_some((task, vec![if key == FAIL { question } else { key }]))
    }
}

fn failure_of(topic: ExerciseTopic) -> Option<ErrorKind> {
    match topic {
        ExerciseTopic::OccursCheck => Some(ErrorKind::Occurs),
        ExerciseTopic::NoType => Some(ErrorKind::Mismatch),
        _ => None,
    }
}

/// Whether it uses all its variables, has what its topic is about, and has no fault in plain sight.
fn looks_right(term: &MadeTerm, topic: ExerciseTopic) -> bool {
    let parts = term.subterms();
    let is_dull = |part: &&MadeTerm| match part {
        MadeTerm::Apply(parts) => topic != ExerciseTopic::Let && parts[0] == parts[1],
        MadeTerm::Plus(parts) => parts[0] == parts[1],
        MadeTerm::If(parts) => parts[1] == parts[2],
        _ => false,
    };
    let is_on_topic = |part: &&MadeTerm| match (topic, part) {
        (ExerciseTopic::Pairs, _) => matches!(part, MadeTerm::Pair(_) | MadeTerm::Word(_)),
        (ExerciseTopic::Constants | ExerciseTopic::NoType, _) => {
            matches!(part, MadeTerm::If(_) | MadeTerm::Plus(_))
        }
        (ExerciseTopic::Let, MadeTerm::Let(variable, _)) => term.uses(*variable) > 1,
        (ExerciseTopic::Let, _) => false,
        (ExerciseTopic::HigherOrder | ExerciseTopic::OccursCheck, _) => true,
    };
    let is_applied = |part: &&MadeTerm| matches!(part, MadeTerm::Apply(it) if matches!(it[0], MadeTerm::Variable(_)));
    term.binders().into_iter().all(|variable| term.uses(variable) > 0)
        && !parts.iter().any(is_dull)
        && parts.iter().any(is_on_topic)
        && parts.iter().any(is_applied)
}

/// The same for terms that differ only in the order of their parameters.
fn outline(term: &MadeTerm) -> String {
    let mut order = Vec::new();
    let parts = term.subterms().into_iter().skip_while(|it| matches!(it, MadeTerm::Lambda(..)));
    let word = |part: &MadeTerm| match part {
        MadeTerm::Variable(variable) => {
            order.extend((!order.contains(variable)).then_some(*variable));
            format!("{:?}", order.iter().position(|it| it == variable))
        }
        MadeTerm::Word(word) => (*word).into(),
        _ => format!("{:?}", std::mem::discriminant(part)),
    };
    parts.map(word).collect()
}

/// Whether there are two equations or more, none of them twice and none with the same two sides.
fn are_telling(equations: &str) -> bool {
    let mut all = split_equations(equations).unwrap_or_default();
    for sides in &mut all {
        *sides = sides.map(str::trim);
        sides.sort();
    }
    let distinct: FxHashSet<_> = all.iter().filter(|[left, right]| left != right).collect();
    all.len() >= 2 && distinct.len() == all.len()
}

/// In OCaml's notation.
fn type_of(run: &Run) -> Option<String> {
    run.failure().is_none().then(|| Summary::new(run, Notation::Ocaml).result)?
}

fn respelt(name: &str, variable: impl Fn(u32) -> String) -> Option<String> {
    Notation::of_variable(key(name)).map(|(_, ordinal)| variable(ordinal))
}

/// How many variables and constants a text of types has.
fn leaves(types: &str) -> usize {
    types.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).count()
}

/// How large the type of a term of this size is to be.
fn leaves_for(size: usize) -> RangeInclusive<usize> {
    size + 1..=2 * size + 3
}

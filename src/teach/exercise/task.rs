//! One question, and its answer.

use std::sync::Arc;

use super::inhabit::{Inhabitant, inhabit};
use super::words::ExerciseKind;
use super::{equations, types, unifiers};
use crate::course::Preferences;
use crate::infer::{Algorithm, C};
use crate::present::{Charset, Diagnostic, ErrorKind, Spelling, Text, Writer, say};
use crate::resolve::{Numbers, Program, SearchPath};
use crate::session::read_program;
use crate::source::Source;
use crate::syntax::{Language, Notation, notation_of, system_language};
use crate::teach::board::{Board, Case, Poly, as_written};
use crate::trace::Trace;

/// The most characters of a question, and of an answer.
pub const MOST_CHARACTERS: usize = 4_000;
/// The answer that says that there is none.
pub const FAIL: &str = "fail";

/// Under which rules questions are asked, and how they are written.
#[derive(Clone, Copy)]
pub struct TaskRules {
    pub algorithm: &'static Algorithm,
    /// The one whose equations are asked for.
    pub gatherer: &'static Algorithm,
    pub language: Option<&'static Language>,
    pub preferences: Preferences,
    pub charset: Charset,
}

pub struct Task {
    pub kind: ExerciseKind,
    pub question: String,
    pub spelling: Spelling,
    pub(super) solution: Solution,
}

/// What an answer is held against.
pub(super) enum Solution {
    Type(Trace),
    /// The run, and any runs that bind the other one of two variables.
    Equations(Trace, Vec<Trace>),
    Unifier(Trace),
    Term(Inhabitant),
}

impl TaskRules {
    /// Unless `algorithm` gathers equations or is a course, those of C are asked for.
    pub fn new(algorithm: &'static Algorithm, preferences: Preferences, charset: Charset) -> Self {
        let has_own = algorithm.emits() || algorithm.is_course();
        let gatherer = if has_own { algorithm } else { C.with_let(algorithm.what_if) };
        Self { algorithm, gatherer, language: None, preferences, charset }
    }

    /// For questions that are made up.
    pub(super) fn spelling(&self) -> Spelling {
        let usual = self.language.map_or(Notation::Paper, |language| language.notation);
        self.preferences.spelling(usual, self.charset)
    }
}

impl Task {
    /// The error says why the question cannot be asked.
    pub fn new(kind: ExerciseKind, question: &str, rules: TaskRules) -> Result<Self, Text> {
        let question = question.trim();
        if question.chars().count() > MOST_CHARACTERS {
            return Err(say!("it is longer than {} characters", MOST_CHARACTERS));
        }
        let spelling = |usual| rules.preferences.spelling(usual, rules.charset);
        let program = |language| {
            let program = read(question, language)?.in_course(rules.preferences.scope());
            Ok::<_, Text>((spelling(program.language().notation), program))
        };
        let (spelling, solution) = match kind {
            ExerciseKind::Type => {
                let (spelling, program) = program(rules.language)?;
                (spelling, Solution::Type(run(program, rules.algorithm)?))
            }
            ExerciseKind::Equations => {
                let (spelling, program) = program(rules.language)?;
                let trace = run(program, rules.gatherer)?;
                let others = equations::other_runs(&trace);
                (spelling, Solution::Equations(trace, others))
            }
            ExerciseKind::Unifier => {
                let (spelling, program) = program(Some(system_language(question)))?;
                (spelling, Solution::Unifier(run(program, rules.algorithm)?))
            }
            ExerciseKind::Term => {
                let spelling = spelling(notation_of(&[question]));
                let mut board = Board::new(spelling, Case::Kept);
                let Poly { body, .. } = board.read(question, &as_written)?;
                let notation = rules.language.map_or(spelling.notation, |it| it.notation);
                (spelling, Solution::Term(inhabit(&board, body, notation)))
            }
        };
        let task = Self { kind, question: question.into(), spelling, solution };
        // What keeps the key from being written would keep every answer from being marked.
        task.try_key()?;
        Ok(task)
    }

    pub(super) fn board(&self) -> Board {
        Board::new(self.spelling, Case::Kept)
    }

    /// The run that works it out. A term for a type is not found by one.
    pub fn trace(&self) -> Option<&Trace> {
        match &self.solution {
            Solution::Type(trace) | Solution::Equations(trace, _) | Solution::Unifier(trace) => {
                Some(trace)
            }
            Solution::Term(_) => None,
        }
    }

    /// A right answer. There is none only for a type for which no term has been found or ruled out.
    pub fn key(&self) -> Option<String> {
        self.try_key().ok().flatten()
    }

    fn try_key(&self) -> Result<Option<String>, Text> {
        Ok(Some(match &self.solution {
            Solution::Type(trace) => types::key(self, trace)?,
            Solution::Equations(trace, _) => equations::key(self, trace)?,
            Solution::Unifier(trace) => unifiers::key(self, trace)?,
            Solution::Term(Inhabitant::Found(term)) => term.clone(),
            Solution::Term(Inhabitant::None) => FAIL.into(),
            Solution::Term(Inhabitant::Unknown) => return Ok(None),
        }))
    }

    /// Where the run fails, if that is the answer.
    pub fn why_there_is_none(&self) -> Option<Text> {
        let failing = self.trace().filter(|_| self.kind != ExerciseKind::Equations)?.failing()?;
        Some(Writer::standalone(failing, self.spelling).failure_in_full())
    }

    /// What to do with the question.
    pub fn instruction(&self) -> String {
        match &self.solution {
            Solution::Type(_) => {
                "Give the most general type of this term, or `fail` if it has none.".into()
            }
            Solution::Equations(trace, _) => {
                let rules = match trace.algorithm {
                    own if own.is_course() => format!("the rules of {own} give"),
                    own if own.emits() => format!("Algorithm {own} gathers"),
                    own => format!("Algorithm {own} unifies"),
                };
                format!("Write down the equations that {rules} for this term. Do not solve them.")
            }
            Solution::Unifier(_) => {
                "Give a most general unifier of these equations, or `fail` if there is none. \
                The bindings in one list act all at once."
                    .into()
            }
            Solution::Term(_) => "Give a term of this type, with no recursion and no library \
                function but `fst` and `snd`, or `fail` if there is none."
                .into(),
        }
    }
}

pub(super) fn read(text: &str, language: Option<&'static Language>) -> Result<Arc<Program>, Text> {
    let program = read_program(&Source::new("exercise", text), language);
    let program =
        Arc::unwrap_or_clone(program.map_err(|error| Text::from(Diagnostic::from(error).message))?);
    // An answer has no context.
    Ok(Arc::new(
        program.searching(SearchPath { numbers: Some(Numbers::Plain), ..SearchPath::default() }),
    ))
}

/// Only two types that do not fit are a reason for `fail`. An unbound name is more likely a slip.
pub(super) fn run(program: Arc<Program>, algorithm: &'static Algorithm) -> Result<Trace, Text> {
    if program.ast().items().is_empty() {
        return Err("there is no term".into());
    }
    if program.ast().has_several_terms() {
        return Err("there are several terms, where one is needed".into());
    }
    let trace = Trace::record(program, algorithm);
    let kind = trace.failure().map(ErrorKind::of);
    match (kind, trace.failing()) {
        (Some(ErrorKind::Mismatch | ErrorKind::Occurs), _) | (_, None) => Ok(trace),
        (_, Some(moment)) => Err(Writer::new(moment, trace.program.language().notation).headline()),
    }
}

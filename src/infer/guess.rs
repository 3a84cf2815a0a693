//! Reading a text whose language may have to be guessed. Between two readings, inference decides.

use std::sync::Arc;

use super::failure::Failure;
use super::machine::Machine;
use crate::infer::algorithms::w::W;
use crate::resolve::Program;
use crate::source::Source;
use crate::syntax::{
    Expected, HASKELL, Language, Mistake, Note, PAPER, Pasted, SyntaxError, SyntaxProblem,
    has_ml_keyword, language_of_file,
};

/// Longer text is not worth reading twice.
const MOST_BYTES: usize = 1 << 16;

/// With no language given, the source's name chooses it, or else its text.
pub fn read_program(
    source: &Source,
    language: Option<&'static Language>,
) -> Result<Arc<Program>, SyntaxError> {
    let pasted = Pasted::new(source.text(), language.or(language_of_file(source.name())))?;
    let program = match pasted.language {
        Some(language) => Program::new(source, &pasted.program, language),
        None => guess(source, &pasted.program),
    };
    program.map(Arc::new)
}

/// What to make of a name that nothing binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unbound {
    Refused,
    /// It gets a new variable.
    Assumed,
}

impl Unbound {
    pub fn read(
        self,
        source: &Source,
        language: Option<&'static Language>,
    ) -> Result<Arc<Program>, SyntaxError> {
        let program = read_program(source, language)?;
        match self {
            Unbound::Refused => Ok(program),
            Unbound::Assumed => program.opened().map(Arc::new),
        }
    }
}

fn guess(source: &Source, text: &str) -> Result<Program, SyntaxError> {
    let paper = Program::new(source, text, &PAPER);
    if text.len() >= MOST_BYTES || has_ml_keyword(text) {
        return paper;
    }
    let has_turnstile = text.contains('⊢') || text.contains(" |- ");
    match (paper, Program::new(source, text, &HASKELL)) {
        (Ok(paper), Ok(haskell)) if knows_more_names(&haskell, &paper) => {
            Ok(haskell.noting(Note::GuessedHaskell))
        }
        (Ok(paper), _) => Ok(paper),
        // Haskell takes OCaml's keywords for names, so `object end` parses there, but means
        // nothing. So does a judgement.
        (Err(paper), Ok(haskell))
            if (is_unsupported(&paper) || has_turnstile) && first_unbound(&haskell).is_some() =>
        {
            Err(paper)
        }
        (Err(_), Ok(haskell)) => Ok(haskell),
        (Err(paper), Err(haskell)) => {
            Err(if !has_turnstile && is_likelier(&haskell, &paper) { haskell } else { paper })
        }
    }
}

/// `5 :: Int` also reads as a cons, but only with a name that nothing binds.
fn knows_more_names(one: &Program, other: &Program) -> bool {
    first_unbound(other).is_some_and(|theirs| first_unbound(one).is_none_or(|ours| ours > theirs))
}

/// Where the run comes to a name that is not known, if it does.
pub fn first_unbound(program: &Program) -> Option<u32> {
    let mut machine = Machine::new(program, &W);
    machine.by_ref().for_each(drop);
    match machine.into_state().problems.pop().map(|problem| problem.failure) {
        Some(Failure::Unbound { span, .. } | Failure::Unsupported { span, .. }) => Some(span.start),
        _ => None,
    }
}

fn is_unsupported(error: &SyntaxError) -> bool {
    matches!(error.problem, SyntaxProblem::Unsupported(_))
}

/// Whether Haskell's complaint is likelier to be the true one than ML's.
fn is_likelier(haskell: &SyntaxError, ml: &SyntaxError) -> bool {
    // A `let` with no `in` is ML's way to define a name, so it is no sign of Haskell.
    let lacks_in =
        matches!(haskell.problem, SyntaxProblem::Mistake(Mistake::Unfinished(_, Expected::In, _)));
    // ML reads `case x` as an application, and stops only at the `of`.
    let is_case = ml.problem == SyntaxProblem::Mistake(Mistake::Stray("of".into()));
    is_case || haskell.reach > ml.reach && !lacks_in && !is_unsupported(ml)
}

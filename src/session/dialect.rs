//! Reading a text whose language may have to be guessed. Between two readings, inference decides.

use std::sync::Arc;

use crate::infer::{Failure, Machine, Problem, W};
use crate::resolve::Program;
use crate::source::{Source, Span};
use crate::syntax::{
    Expected, HASKELL, INTERFACE, Language, Mistake, PAPER, Pasted, Phrases, ReadingNote,
    SyntaxError, SyntaxProblem, has_ml_keyword,
};

/// Longer text is not worth reading twice.
const MOST_BYTES: usize = 1 << 16;

/// With no language given, the source's name chooses it, or else its text.
pub fn read_program(
    source: &Source,
    language: Option<&'static Language>,
) -> Result<Arc<Program>, SyntaxError> {
    read(source, language).map(Arc::new)
}

pub fn read(source: &Source, language: Option<&'static Language>) -> Result<Program, SyntaxError> {
    if let Some(language) = language.filter(|it| it.phrases == Phrases::Equations) {
        return Program::new(source, source.text(), language);
    }
    let pasted = Pasted::new(source, language)?;
    let usual = || match pasted.language {
        Some(language) => Program::new(source, &pasted.program, language),
        None => guess(source, &pasted.program),
    };
    // A file of `val`s may go on with terms, whatever it is called.
    match source.name().ends_with(".mli")
        && pasted.language.is_none_or(|language| language.interface.is_some())
    {
        true => Program::new(source, &pasted.program, &INTERFACE)
            .or_else(|error| usual().or(Err(error))),
        false => usual(),
    }
}

pub fn problems(mut machine: Machine) -> Vec<Problem> {
    machine.by_ref().for_each(drop);
    machine.into_state().problems
}

pub fn unknown_name(failure: &Failure) -> Option<Span> {
    let is_name = matches!(
        failure,
        Failure::Unbound { .. } | Failure::Unsupported { .. } | Failure::NoModule(..)
    );
    failure.span().filter(|_| is_name)
}

fn guess(source: &Source, text: &str) -> Result<Program, SyntaxError> {
    let paper = Program::new(source, text, &PAPER);
    if text.len() >= MOST_BYTES || has_ml_keyword(text) {
        return paper;
    }
    // What is skipped has not been read, so Haskell may read the text better.
    let unread = paper.as_ref().ok().and_then(|paper| paper.ast().first_unread());
    if let Some(error) = unread {
        return choose(source, text, Err(error))
            .or_else(|error| if is_unsupported(&error) { paper } else { Err(error) });
    }
    choose(source, text, paper)
}

fn choose(
    source: &Source,
    text: &str,
    paper: Result<Program, SyntaxError>,
) -> Result<Program, SyntaxError> {
    let has_turnstile = text.contains('⊢') || text.contains(" |- ");
    match (paper, Program::new(source, text, &HASKELL)) {
        (Ok(paper), Ok(haskell)) if knows_more_names(&haskell, &paper) => {
            Ok(haskell.noting(ReadingNote::GuessedHaskell))
        }
        (Ok(paper), _) => Ok(paper),
        // Haskell takes OCaml's keywords for names, so `object end` and a judgement both parse
        // there, though with unbound names.
        (Err(paper), Ok(haskell))
            if (is_unsupported(&paper) || has_turnstile || is_at_sign(&paper))
                && first_unbound(&haskell).is_some() =>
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
    Some(unknown_name(&problems(Machine::new(program, &W)).pop()?.failure)?.start)
}

/// Haskell takes any sign for an operator, so that it reads on says nothing.
fn is_at_sign(error: &SyntaxError) -> bool {
    matches!(error.problem, SyntaxProblem::Mistake(Mistake::OddCharacter(c)) if !c.is_ascii())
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
    is_case || haskell.reach > ml.reach && !lacks_in && !is_unsupported(ml) && !is_at_sign(ml)
}

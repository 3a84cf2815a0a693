//! Reading a text whose language may have to be guessed. Between two readings, inference decides.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::failure::Failure;
use super::machine::Machine;
use super::state::Problem;
use crate::infer::algorithms::m::M;
use crate::infer::algorithms::w::W;
use crate::resolve::{Edition, Program, Search, Shadowing, new_values};
use crate::source::{Document, Source, Span};
use crate::syntax::{
    Expected, HASKELL, INTERFACE, Language, Mistake, Note, OCAML, PAPER, Pasted, SyntaxError,
    SyntaxProblem, check_characters, has_ml_keyword, language_of_file,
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

fn read(source: &Source, language: Option<&'static Language>) -> Result<Program, SyntaxError> {
    let pasted = Pasted::new(source.text(), language.or(language_of_file(source.name())))?;
    let usual = || match pasted.language {
        Some(language) => Program::new(source, &pasted.program, language),
        None => guess(source, &pasted.program),
    };
    // A file of `val`s may go on with terms, whatever it is called.
    match source.name().ends_with(".mli")
        && pasted.language.is_none_or(|language| language == &INTERFACE)
    {
        true => Program::new(source, &pasted.program, &INTERFACE)
            .or_else(|error| usual().or(Err(error))),
        false => usual(),
    }
}

/// What to make of a name that nothing binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unbound {
    Refused,
    /// It gets a new variable.
    Assumed,
}

/// How the command line says to read a document.
#[derive(Clone, Debug)]
pub struct Reading {
    pub unbound: Unbound,
    /// Where else the files of modules are.
    pub folders: Vec<PathBuf>,
}

impl Reading {
    pub fn read(
        &self,
        document: &Document,
        language: Option<&'static Language>,
    ) -> Result<Arc<Program>, SyntaxError> {
        self.place(read(&document.source, language)?, document)
    }

    /// The same, if the document is plain OCaml that can be read on from the end of `head`.
    pub fn read_after(
        &self,
        head: &Program,
        document: &Document,
        language: Option<&'static Language>,
    ) -> Option<Result<Arc<Program>, SyntaxError>> {
        let source = &document.source;
        let pasted =
            Pasted::new(source.text(), language.or(language_of_file(source.name()))).ok()?;
        let is_plain =
            pasted.language == Some(&OCAML) && matches!(pasted.program, Cow::Borrowed(_));
        // An open term's assumptions would come before the head.
        (is_plain && self.unbound == Unbound::Refused).then_some(())?;
        Some(head.extended(source)?.and_then(|program| self.place(program, document)))
    }

    /// Gives the document's `program` its other files.
    fn place(&self, program: Program, document: &Document) -> Result<Arc<Program>, SyntaxError> {
        if program.language() == &OCAML && document.is_utf8() && !document.text().is_ascii() {
            check_characters(program.ast(), document.text())?;
        }
        let search = Search {
            file: document.path.clone(),
            folders: self.folders.clone(),
            ..Search::default()
        };
        let mut program = program.searching(search);
        if self.unbound == Unbound::Assumed {
            program = program.opened(unbound_places)?;
        }
        Ok(Arc::new(with_fitting_edition(with_fitting_library(program.conforming()))))
    }
}

/// A folder of exercises may have a `stack.ml` that has nothing to do with its other files' `Stack`.
fn with_fitting_library(program: Program) -> Program {
    let Some(namesake) = program.links().namesakes.first() else { return program };
    let search = Search { shadowing: Shadowing::Library, ..program.search().clone() };
    let note = Note::LibraryForFile(namesake.to_string_lossy().into());
    or_searching(program, search, note)
}

/// In OCaml 5, `open List` hides the program's own `take`, and in OCaml 4 it does not.
fn with_fitting_edition(program: Program) -> Program {
    let links = program.links();
    let Some(library) = &links.library else { return program };
    let may_hide = |name: &&str| {
        let mut asts = links.programs().chain([&program]).map(Program::ast);
        asts.any(|ast| ast.symbol(name).is_some() && ast.has_open())
    };
    let Some(name) = new_values(library.source().text()).find(may_hide) else { return program };
    let search = Search { edition: Edition::Ocaml4, ..program.search().clone() };
    let note = Note::HiddenInOcaml5(name.into());
    or_searching(program, search, note)
}

/// The program with this other search and a note, if it has a type only so.
fn or_searching(program: Program, search: Search, note: Note) -> Program {
    let fails = |program: &Program| !problems(Machine::new(program, &M)).is_empty();
    let other = fails(&program).then(|| program.clone().searching(search));
    other.filter(|other| !fails(other)).map_or(program, |other| other.noting(note))
}

fn problems(mut machine: Machine) -> Vec<Problem> {
    machine.by_ref().for_each(drop);
    machine.into_state().problems
}

fn unbound_places(program: &Program) -> FxHashSet<Span> {
    let problems = problems(Machine::new(program, &W).tolerant());
    problems.iter().filter_map(|problem| unknown_name(&problem.failure)).collect()
}

fn unknown_name(failure: &Failure) -> Option<Span> {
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
    Some(unknown_name(&problems(Machine::new(program, &W)).pop()?.failure)?.start)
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

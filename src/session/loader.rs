//! Reading a document as the command line says, along with its other files.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::dialect::{problems, read, unknown_name};
use crate::infer::{Failure, M, Machine, W};
use crate::resolve::{
    CourseScope, Edition, Numbers, Program, Reach, ReadableFolders, SearchPath, Shadowing,
    Workspaces, new_values,
};
use crate::source::{Document, Span};
use crate::syntax::{
    Feature, Language, Mistake, OCAML, Pasted, ReadingNote, SyntaxError, SyntaxProblem,
    check_submission,
};

/// What to make of a name that nothing binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unbound {
    Refused,
    /// It gets a new variable.
    Assumed,
}

/// How the command line says to read a document.
#[derive(Clone, Debug)]
pub struct Loader {
    pub unbound: Unbound,
    pub readable: ReadableFolders,
    /// With none, dune's files are read afresh each time, since they may have changed.
    pub workspaces: Option<Workspaces>,
    pub course: Option<&'static CourseScope>,
    pub numbers: Option<Numbers>,
}

impl Loader {
    pub fn read(
        &self,
        document: &Document,
        language: Option<&'static Language>,
    ) -> Result<Arc<Program>, SyntaxError> {
        fitted(self.read_alone(document, language)?)
    }

    /// The same, before any other file is read.
    pub fn read_alone(
        &self,
        document: &Document,
        language: Option<&'static Language>,
    ) -> Result<Program, SyntaxError> {
        let search = self.search(document);
        let empty = SyntaxProblem::Mistake(Mistake::EmptyProgram);
        let program = match read(&document.source, language) {
            // A new project has an empty test.
            Err(error)
                if error.problem == empty && search.scope().is_some_and(|it| it.is_built()) =>
            {
                Program::of_module(&document.source, "", &OCAML)
            }
            program => program,
        };
        self.place(program?.searching(search), document)
    }

    /// The same, if the document is plain OCaml that can be read on from the end of `head`.
    pub fn read_after(
        &self,
        head: &Program,
        document: &Document,
        language: Option<&'static Language>,
    ) -> Option<Result<Arc<Program>, SyntaxError>> {
        let source = &document.source;
        let pasted = Pasted::new(source, language).ok()?;
        let is_plain =
            pasted.language == Some(head.language()) && matches!(pasted.program, Cow::Borrowed(_));
        // An open term's assumptions would come before the head.
        (is_plain && self.unbound == Unbound::Refused).then_some(())?;
        let search = self.search(document);
        // So would what dune opens.
        search.scope().is_none_or(|scope| scope.opened().next().is_none()).then_some(())?;
        Some(
            head.extended(source)?
                .and_then(|it| self.place(it.searching(search), document))
                .and_then(fitted),
        )
    }

    /// Whether `file` is OCaml that its dune project passes over.
    pub fn is_left_out(&self, file: &Path) -> bool {
        self.search(&Document::absent(file)).scope().is_some_and(|scope| scope.is_left_out())
    }

    fn search(&self, document: &Document) -> SearchPath {
        let file = document.path.clone();
        let is_ocaml = document.name().ends_with(".ml") || document.name().ends_with(".mli");
        let workspaces = self.workspaces.clone().unwrap_or_default();
        let around = file.as_deref().filter(|_| is_ocaml);
        let workspace = around.and_then(|file| workspaces.around(file, &self.readable));
        let (readable, course) = (self.readable.clone(), self.course);
        SearchPath {
            file,
            readable,
            workspace,
            course,
            numbers: self.numbers,
            ..SearchPath::default()
        }
    }

    /// Makes of `program` what its file and the command line say.
    fn place(&self, mut program: Program, document: &Document) -> Result<Program, SyntaxError> {
        if document.is_utf8() && !document.text().is_ascii() {
            (program.language().check_utf8)(program.ast(), document.text())?;
        }
        if self.readable.submission().is_some() {
            check_submission(program.ast())?;
        }
        if self.unbound == Unbound::Assumed && !program.ast().is_system() {
            program = program.opened(unbound_places)?;
        }
        program.built()
    }
}

/// Reads its other files, in another way if it has no type in the usual one.
fn fitted(program: Program) -> Result<Arc<Program>, SyntaxError> {
    let program = with_fitting_edition(with_fitting_library(program));
    doubt(&program).map_or(Ok(Arc::new(program)), Err)
}

/// An error cannot be vouched for, if something in a `dune` file that is not understood may mend it.
fn doubt(program: &Program) -> Option<SyntaxError> {
    let mentions_modules = !program.ast().mentions.is_empty();
    let mut doubts = program.links().doubts.iter();
    let doubt = doubts.find(|doubt| doubt.reach == Reach::Everything || mentions_modules)?;
    let mut machine = Machine::new(program, &M);
    let last = machine.by_ref().last()?;
    let failure = machine.into_state().problems.pop()?.failure;
    let span = failure.span().unwrap_or(program.ast()[last.node].span);
    let is_verdict = !failure.is_unread() && !matches!(failure, Failure::Limit(_));
    is_verdict.then(|| SyntaxError::unsupported(span, Feature::DuneStanza(doubt.what.clone())))
}

/// A folder of exercises may have a `stack.ml` that has nothing to do with its other files' `Stack`.
fn with_fitting_library(program: Program) -> Program {
    let Some(namesake) = program.links().namesakes.first() else { return program };
    // What dune builds together does belong together.
    if program.search().scope().is_some_and(|scope| scope.is_built()) {
        return program;
    }
    let search = SearchPath { shadowing: Shadowing::Library, ..program.search().clone() };
    let note = ReadingNote::LibraryForFile(namesake.to_string_lossy().into());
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
    let search = SearchPath { edition: Edition::Ocaml4, ..program.search().clone() };
    let note = ReadingNote::HiddenInOcaml5(name.into());
    or_searching(program, search, note)
}

/// The program with this other search and a note, if it has a type only so.
fn or_searching(program: Program, search: SearchPath, note: ReadingNote) -> Program {
    let fails = |program: &Program| !problems(Machine::new(program, &M)).is_empty();
    let other = fails(&program).then(|| program.clone().searching(search));
    other.filter(|other| !fails(other)).map_or(program, |other| other.noting(note))
}

fn unbound_places(program: &Program) -> FxHashSet<Span> {
    let problems = problems(Machine::new(program, &W).tolerant());
    problems.iter().filter_map(|problem| unknown_name(&problem.failure)).collect()
}

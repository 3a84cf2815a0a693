//! The library's surface. It is small, because whatever is here must keep working.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::present::{Diagnostic, ErrorKind, Summary, Writer, rule_name};
use crate::session::read_program;
use crate::source::Source;
use crate::syntax::{HASKELL, Language, Notation, OCAML, PAPER, STANDARD_ML};
use crate::trace::{Moment, Trace};
use crate::types::{Printer, Time, Ty};

/// The language in which a program is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Core OCaml and the notation of the papers: `λx.e`, `fix f λx.e`.
    Paper,
    /// Core OCaml, with its value restriction.
    Ocaml,
    /// Haskell's spelling of the core terms.
    Haskell,
    /// The expressions of Standard ML that the other dialects share.
    StandardMl,
}

impl Dialect {
    fn language(self) -> &'static Language {
        match self {
            Dialect::Paper => &PAPER,
            Dialect::Ocaml => &OCAML,
            Dialect::Haskell => &HASKELL,
            Dialect::StandardMl => &STANDARD_ML,
        }
    }
}

/// One of Lee and Yi's two algorithms. [`Method`] has the others too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Algorithm {
    /// Bottom-up: each call returns a type.
    W,
    /// Top-down: each call is handed the constraint ρ.
    M,
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Method::from(*self).fmt(f)
    }
}

/// Any of the algorithms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Bottom-up, unifying as it goes.
    W,
    /// Top-down, unifying as it goes.
    M,
    /// Bottom-up, gathering equations and solving them afterwards.
    C,
    /// Top-down, gathering equations and solving them afterwards.
    V,
}

impl Method {
    fn algorithm(self) -> &'static crate::infer::Algorithm {
        match self {
            Method::W => &crate::infer::W,
            Method::M => &crate::infer::M,
            Method::C => &crate::infer::C,
            Method::V => &crate::infer::V,
        }
    }
}

impl From<Algorithm> for Method {
    fn from(algorithm: Algorithm) -> Self {
        match algorithm {
            Algorithm::W => Method::W,
            Algorithm::M => Method::M,
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.algorithm().name)
    }
}

/// A parsed program.
#[derive(Clone, Debug)]
pub struct Program(pub(crate) Arc<crate::resolve::Program>);

/// A recorded run of one algorithm.
#[derive(Debug)]
pub struct Run(pub(crate) Trace);

/// One line of the algorithm firing. A type variable keeps one name in all the steps of a run.
#[derive(Clone, Copy)]
pub struct Step<'r>(Moment<'r>);

/// Why a program does not parse, or has no type.
#[derive(Clone, Debug)]
pub struct Error(Box<Diagnostic>);

impl Program {
    /// Reads `text` in `dialect`, or else in the dialect in which it makes sense.
    pub fn parse(text: &str, dialect: Option<Dialect>) -> Result<Self, Error> {
        let program = read_program(&Source::new("", text), dialect.map(Dialect::language));
        let whole =
            program.and_then(|program| program.ast().first_unread().map_or(Ok(program), Err));
        whole.map(Self).map_err(|error| Error(Box::new(error.into())))
    }

    /// The text that spans refer to: without a byte-order mark, and with `\n` for every line end.
    pub fn text(&self) -> &str {
        self.0.source().text()
    }

    /// Infers the program's types, and records every step.
    pub fn run(&self, algorithm: Algorithm) -> Run {
        self.run_with(algorithm.into())
    }

    /// The same with any of the algorithms.
    pub fn run_with(&self, method: Method) -> Run {
        Run(Trace::record(self.0.clone(), method.algorithm()))
    }

    /// The first type error, if any, found without keeping a record.
    pub fn check(&self, algorithm: Algorithm) -> Result<(), Error> {
        self.check_with(algorithm.into())
    }

    /// The same with any of the algorithms.
    pub fn check_with(&self, method: Method) -> Result<(), Error> {
        error_of(&crate::trace::Run::new(self.0.clone(), method.algorithm())).map_or(Ok(()), Err)
    }
}

impl Run {
    /// All the steps, up to the failing one if there is one.
    pub fn steps(&self) -> impl DoubleEndedIterator<Item = Step<'_>> + ExactSizeIterator {
        (1..self.0.steps() + 1).map(|number| Step(self.0.at(number)))
    }

    /// One step, counting from 1, without replaying those before it.
    pub fn step(&self, number: usize) -> Option<Step<'_>> {
        (1..=self.0.steps()).contains(&number).then(|| Step(self.0.at(number)))
    }

    /// The length of the call string.
    pub fn calls(&self) -> usize {
        self.0.calls()
    }

    /// Why the run stopped early, if it did.
    pub fn error(&self) -> Option<Error> {
        error_of(&self.0)
    }

    /// The type of the last expression, if the program is well typed and ends in one.
    pub fn result(&self) -> Option<String> {
        self.0
            .state
            .result
            .filter(|_| self.0.failure().is_none())
            .and_then(|_| Summary::new(&self.0, Notation::Ocaml).result)
    }

    /// The top-level names of a well-typed program, with their types.
    pub fn bindings(&self) -> Vec<(String, String)> {
        if self.0.failure().is_some() {
            Vec::new()
        } else {
            Summary::new(&self.0, Notation::Ocaml).bindings
        }
    }
}

fn error_of(run: &crate::trace::Run) -> Option<Error> {
    Diagnostic::of_failure(&Writer::standalone(run.failing()?, Notation::Ocaml))
        .map(|diagnostic| Error(Box::new(diagnostic)))
}

impl Step<'_> {
    /// The line's name, such as `M3`, `W7` or `M-if2`.
    pub fn rule(&self) -> String {
        rule_name(&self.0)
    }

    /// The bytes of [`Program::text`] that hold the line's term.
    pub fn span(&self) -> Range<usize> {
        self.0.ast()[self.0.node].span.range()
    }

    /// The length of the call string so far.
    pub fn calls(&self) -> usize {
        self.0.event.calls as usize
    }

    /// Top-down, the ρ for the line's term, under the substitution before the step.
    pub fn constraint(&self) -> Option<String> {
        self.0.constraint().map(|rho| self.print(rho, self.0.before))
    }

    /// The two sides of each equation that the step emits. They are numbered from 1 through the
    /// run.
    pub fn emits(&self) -> Vec<(String, String)> {
        let equations = self.0.emitted().map(|id| self.0.run.equation(id).equation);
        equations
            .map(|equation| {
                (self.print(equation.left, self.0.now), self.print(equation.right, self.0.now))
            })
            .collect()
    }

    /// The number of the emitted equation that the step solves.
    pub fn solves(&self) -> Option<usize> {
        self.0.event.solves.map(|id| id.number())
    }

    /// The whole substitution after the step, composed, in the order in which its variables were
    /// bound.
    pub fn substitution(&self) -> Vec<(String, String)> {
        let bindings = (0..self.0.now.0).map(|time| self.0.binding(Time(time)));
        bindings
            .map(|(var, ty)| (Notation::Ocaml.variable(var.0), self.print(ty, self.0.now)))
            .collect()
    }

    /// What the step does and why, in words. The wording may change.
    pub fn sentence(&self) -> String {
        Writer::new(self.0, Notation::Ocaml).sentence().to_string()
    }

    fn print(&self, ty: Ty, time: Time) -> String {
        Printer { budget: 10_000, ..Printer::new(self.0.types(), Notation::Ocaml, time) }.string(ty)
    }
}

impl Error {
    /// What sort of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes that are blamed, if the error has a place.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.map(|span| span.range())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

//! The commands that judge a program: `check`, `trace` and `explain`.

use std::io;
use std::sync::Arc;

use anyhow::Result;

use super::arguments::{Format, InputSource, Options};
use super::listing::Cut;
use super::output::Output;
use super::status::FirstError;
use crate::export::json;
use crate::present::{
    Diagnostic, ErrorKind, Naming, Summary, Writer, later_errors, notes, printable, rule_name,
    types_of_terms, unifier,
};
use crate::resolve::Program;
use crate::session::Loader;
use crate::source::{Document, Source};
use crate::trace::{Moment, Run, Trace};

pub struct Driver<'a> {
    pub options: &'a Options,
    pub loader: Loader,
    pub format: Format,
    pub out: &'a mut Output,
    pub company: Company,
}

/// What an input is checked along with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Company {
    None,
    /// Text says which input each result is of.
    Several,
    /// Text says no more of a well-typed program than that.
    Folder,
}

impl Driver<'_> {
    /// The text, or the kind of error that has been reported.
    pub fn read(&mut self, origin: &InputSource) -> io::Result<Result<Document, ErrorKind>> {
        let document = match origin {
            InputSource::File(file) if self.loader.readable.submission().is_some() => {
                self.loader.readable.open(file)
            }
            _ => origin.read(),
        };
        document.map(Ok).or_else(|error| {
            let error = Diagnostic::from(error);
            self.reject(&origin.name(), None, &error).map(|()| Err(error.kind))
        })
    }

    /// The same with its program.
    pub fn load(
        &mut self,
        origin: &InputSource,
    ) -> io::Result<Result<(Document, Arc<Program>), ErrorKind>> {
        let document = match self.read(origin)? {
            Ok(document) => document,
            Err(kind) => return Ok(Err(kind)),
        };
        match self.loader.read(&document, self.options.language()).map_err(Diagnostic::from) {
            Ok(program) => Ok(Ok((document, program))),
            Err(error) => self
                .reject(document.name(), Some(&document.source), &error)
                .map(|()| Err(error.kind)),
        }
    }

    pub fn reject(
        &mut self,
        name: &str,
        source: Option<&Source>,
        error: &Diagnostic,
    ) -> io::Result<()> {
        match self.format {
            Format::Json => self.out.json(&json::Verdict::of_rejection(
                name,
                self.options.algorithm(),
                json::ErrorRecord::new(error, source),
            ))?,
            Format::Short => self.out.line(error.in_one_line(name, source))?,
            Format::Text => self.out.complain(&error.render(
                name,
                source,
                Output::colour_of(&io::stderr()),
                self.out.charset,
            )),
        }
        Ok(())
    }

    pub fn check(&mut self, program: Arc<Program>) -> Result<FirstError> {
        let run = Run::new(program, self.options.algorithm());
        self.report(&run)?;
        let outcome = outcome(&run);
        // The process ends now, and the system frees a long run faster than its parts could.
        if self.company == Company::None {
            std::mem::forget(run);
        }
        Ok(outcome)
    }

    pub fn report(&mut self, run: &Run) -> io::Result<()> {
        match self.format {
            Format::Json => self.out.json(&json::Verdict::of_run(run)),
            Format::Text | Format::Short => self.full_verdict(run),
        }
    }

    pub fn trace(&mut self, program: Arc<Program>) -> Result<FirstError> {
        let trace = Trace::record(program, self.options.algorithm());
        match self.format {
            Format::Json => {
                let cut = Cut::of_steps(&trace);
                // The last step carries the error.
                let mut moments = trace
                    .moments()
                    .take(cut.map_or(usize::MAX, |cut| cut.at))
                    .chain(cut.and(trace.last()));
                moments.try_for_each(|moment| self.out.json(&json::StepRecord::new(moment)))?
            }
            Format::Text | Format::Short => self.steps(&trace)?,
        }
        Ok(outcome(&trace))
    }

    pub fn steps(&mut self, trace: &Trace) -> io::Result<()> {
        let cut = Cut::of_steps(trace);
        trace
            .moments()
            .take(cut.map_or(usize::MAX, |cut| cut.at))
            .try_for_each(|moment| self.step(moment))?;
        if let Some(cut) = cut {
            self.out.line(cut)?;
        }
        self.verdict(trace, Naming::AsInRun)
    }

    pub fn step(&mut self, moment: Moment) -> io::Result<()> {
        let writer = Writer::new(moment, self.out.spelling(moment.run.program.language()));
        let rho =
            moment.constraint().map_or(String::new(), |rho| format!("  ρ = {}", writer.old(rho)));
        self.out.line(format!(
            "{:>4}  {}  {}{rho}",
            moment.step,
            rule_name(&moment),
            writer.code(moment.node)
        ))?;
        for text in [writer.values(), writer.sentence()].iter().filter(|text| !text.is_empty()) {
            self.out.line(format!("      {text}"))?;
        }
        Ok(())
    }

    pub fn full_verdict(&mut self, run: &Run) -> io::Result<()> {
        if run.failure().is_some() && self.company != Company::Folder && self.format == Format::Text
        {
            self.list_typed_terms(run)?;
        }
        self.verdict(run, Naming::Afresh)?;
        self.list_later_errors(run).map(drop)
    }

    /// In a file of several terms, one that fails does not keep the others from their types.
    fn list_typed_terms(&mut self, run: &Run) -> io::Result<()> {
        let source = run.program.source();
        let spelling = self.out.spelling(run.program.language());
        for (span, ty) in types_of_terms(run, spelling) {
            let line = source.position(span.start).line;
            self.out
                .line(format!("{}:{line}: this term has type {ty}", printable(source.name())))?;
        }
        Ok(())
    }

    /// Returns how many there are.
    pub fn list_later_errors(&mut self, run: &Run) -> io::Result<usize> {
        let source = run.program.source();
        let spelling = self.out.spelling(run.program.language());
        let errors = later_errors(run, |moment, advice| {
            Diagnostic::advising(&Writer::standalone(moment, spelling), advice)
        });
        for error in &errors {
            if self.format == Format::Text {
                self.out.line("")?;
            }
            self.diagnose(source, error)?;
        }
        if !errors.is_empty() && self.format == Format::Text {
            self.out.line(format!(
                "\n{}: {} errors",
                printable(source.name()),
                errors.len() + 1
            ))?;
        }
        Ok(errors.len())
    }

    pub fn verdict(&mut self, run: &Run, naming: Naming) -> io::Result<()> {
        let source = run.program.source();
        let spelling = self.out.spelling(run.program.language());
        if let Some(mut error) = run
            .failing()
            .and_then(|moment| Diagnostic::of_failure(&naming.writer(moment, spelling)))
        {
            error.notes.extend(notes(run));
            return self.diagnose(source, &error);
        }
        if self.format == Format::Short {
            return Ok(());
        }
        if let Some(last) = run.last().filter(|_| run.ast().is_system()) {
            return self.out.line(format!("unifier: {}", unifier(&Writer::new(last, spelling))));
        }
        let summary = (self.company != Company::Folder).then(|| Summary::new(run, spelling));
        let mut lines = summary.iter().flat_map(Summary::lines).peekable();
        if self.company != Company::None || lines.peek().is_none() {
            self.out.line(format!("{}: well typed", printable(source.name())))?;
        }
        let notes = notes(run).into_iter().map(|note| format!("note: {}", printable(&note)));
        lines.chain(notes).try_for_each(|line| {
            self.out.line(format_args!(
                "{}{line}",
                if self.company == Company::None { "" } else { "  " }
            ))
        })
    }

    pub fn diagnose(&mut self, source: &Source, error: &Diagnostic) -> io::Result<()> {
        match error.kind.is_type_error() && self.format == Format::Text {
            true => self.out.line(error.render(
                source.name(),
                Some(source),
                Output::colour_of(&io::stdout()),
                self.out.charset,
            )),
            false => self.reject(source.name(), Some(source), error),
        }
    }
}

pub fn outcome(run: &Run) -> FirstError {
    run.failure().map(ErrorKind::of)
}

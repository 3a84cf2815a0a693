//! All of a program's errors, and those that lie in another file.

mod classes;
pub mod diagnostic;
pub mod headline;
pub mod misuse;
pub mod suggestion;
pub mod syntax;

use diagnostic::{Diagnostic, ErrorKind};

use super::text::writer::Writer;
use super::text::{Text, say};
use crate::infer::{Failure, Fault};
use crate::resolve::UnitContent;
use crate::syntax::Notation;
use crate::trace::{AllErrors, Moment, Run};

/// Advice means a search, and nobody reads that of more errors than these.
const ADVISED: usize = 100;

/// Whether a diagnostic says what was probably meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Advice {
    Given,
    Withheld,
}

/// What `describe` makes of each error after the one at which `run` stops.
pub fn later_errors<T>(run: &Run, describe: impl Fn(Moment, Advice) -> Option<T>) -> Vec<T> {
    let Some((first, all_errors)) = run.failing().zip(AllErrors::of(run)) else {
        return Vec::new();
    };
    let advice = |index| if index < ADVISED { Advice::Given } else { Advice::Withheld };
    let errors = all_errors.errors_after(&first).into_iter().enumerate();
    errors.filter_map(|(index, moment)| describe(moment, advice(index))).collect()
}

impl Diagnostic {
    /// The failure at the writer's moment.
    pub fn of_failure(writer: &Writer) -> Option<Self> {
        Self::advising(writer, Advice::Given)
    }

    pub fn advising(writer: &Writer, advice: Advice) -> Option<Self> {
        let failure = writer.moment.failure()?;
        if let Failure::Elsewhere(fault, span) = failure {
            // Its own diagnostic takes another run of that file.
            if advice == Advice::Withheld {
                let message = "this needs another file that has an error";
                return Some(Self {
                    span: Some(*span),
                    ..Self::new(ErrorKind::of(failure), message)
                });
            }
            let mut diagnostic = writer.fault(fault, writer.spelling.notation)?;
            let source = writer.moment.run.program.source();
            let line = source.position(span.start).line;
            diagnostic
                .notes
                .push(format!("`{}` needs this file, from line {line} on", source.name()));
            return Some(diagnostic);
        }
        // The two types come first, so that their variables are named from the first letter.
        let types = match writer.moment.conflict().and(writer.moment.check()) {
            Some(check) => Some((check.wanted.body(), check.own.scheme.body())),
            None => writer.expected_and_found(),
        };
        let types = types.map(|(expected, found)| (writer.old(expected), writer.old(found)));
        let suggestion = (advice == Advice::Given).then(|| writer.suggestion()).flatten();
        Some(Self {
            span: Some(writer.blame()),
            label: format!("{} stops here", writer.moment.algorithm()),
            types,
            numbers: writer.number_and_other(),
            notes: writer.detail().iter().map(Text::to_string).collect(),
            helps: suggestion.iter().map(Text::to_string).collect(),
            ..Self::new(ErrorKind::of(failure), writer.headline().to_string())
        })
    }
}

impl Writer<'_> {
    /// The other file's own diagnostic.
    fn fault(&self, fault: &Fault, notation: Notation) -> Option<Diagnostic> {
        let main = &self.moment.run.program;
        let (diagnostic, source) = match fault {
            Fault::Syntax(id, error) => {
                let UnitContent::Broken(source, _) = &main.links().units[id.0].content else {
                    return None;
                };
                (error.clone().into(), source.clone())
            }
            Fault::Run(id, _) => {
                let run = Run::of_unit(main, *id)?;
                (
                    Diagnostic::of_failure(&Writer::standalone(run.failing()?, notation))?,
                    run.program.source().clone(),
                )
            }
        };
        Some(Diagnostic { file: Some(source), ..diagnostic })
    }

    /// For a place that needs a file with an error.
    pub fn elsewhere(&self, fault: &Fault) -> Text {
        let Some(Diagnostic { file: Some(file), span, message, .. }) =
            self.fault(fault, self.spelling.notation)
        else {
            return "this needs a file that has an error".into();
        };
        let line = span.map_or(1, |span| file.position(span.start).line);
        say!("this needs {}, where on line {} {}", Text::code(file.name()), line, message)
    }
}

//! `explain`: of an error, with its fix made, or of a type.

use std::sync::Arc;

use anyhow::{Result, bail};

use super::arguments::{Format, InputSource};
use super::driver::{Driver, outcome};
use super::status::{FirstError, Status};
use crate::diagnose::Odds;
use crate::export::json;
use crate::infer::{M, W};
use crate::present::{
    Account, ErrorKind, Explanation, Spelling, Unaccounted, Writer, notes, printable,
};
use crate::resolve::Program;
use crate::trace::{Run, Trace};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    Brief,
    Full,
}

impl Driver<'_> {
    pub fn explain(&mut self, program: Arc<Program>, length: Length) -> Result<FirstError> {
        // Only a type error needs the record, and the record of a huge run is not small.
        let run = Run::new(program.clone(), &M);
        // Where other rules give another verdict, M has nothing to explain.
        let altered = Some(self.options.algorithm()).filter(|algorithm| algorithm.is_altered());
        let own = altered.map(|algorithm| Run::new(program.clone(), algorithm));
        let is_refuted = |run: &Run| Status::from(outcome(run)) == Status::Refuted;
        let own = own.filter(|own| !is_refuted(own) || !is_refuted(&run));
        if own.is_some() || !is_refuted(&run) {
            let run = own.unwrap_or(run);
            match self.format {
                Format::Json => self.out.json(&json::Explained::new(&run, &run, None))?,
                Format::Text | Format::Short => self.full_verdict(&run)?,
            }
            return Ok(outcome(&run));
        }
        drop(run);
        let own_stop = if self.format == Format::Text { self.own_stop(&program) } else { None };
        let m = Trace::record(program.clone(), &M);
        let w = Run::new(program.clone(), &W);
        let explanation = Explanation::new(&m, &w, self.spelling_of(&program));
        match (self.format, &explanation) {
            (Format::Json, _) => {
                self.out.json(&json::Explained::new(&m, &w, explanation.as_ref()))?
            }
            (_, Some(explanation)) => {
                let mut diagnostic = match length {
                    Length::Brief => explanation.in_brief(program.source()),
                    Length::Full => explanation.in_full(program.source()),
                };
                let notes = own_stop.into_iter().chain(notes(&m));
                diagnostic.remarks.extend(notes.map(|note| ("note", note)));
                self.diagnose(program.source(), &diagnostic)?;
                if self.list_later_errors(&m)? > 0 && self.format == Format::Text {
                    self.out.line("Only the first is explained: mend it, and run this again.")?;
                }
            }
            (_, None) => {}
        }
        Ok(outcome(&m))
    }

    fn spelling_of(&self, program: &Program) -> Spelling {
        match self.format {
            Format::Json => json::prose_notation(program).into(),
            Format::Text | Format::Short => self.out.spelling(program.language()),
        }
    }

    /// Prints the program with its first fix made, and returns the outcome of what it prints.
    pub fn apply(&mut self, origin: &InputSource) -> Result<FirstError> {
        let (document, program) = match self.load(origin)? {
            Ok(loaded) => loaded,
            Err(kind) => return Ok(Some(kind)),
        };
        let run = Run::new(program.clone(), &M);
        let explanation = (Status::from(outcome(&run)) == Status::Refuted).then(|| {
            let (m, w) = (Trace::record(program.clone(), &M), Run::new(program.clone(), &W));
            Explanation::new(&m, &w, program.language().notation)
        });
        let first = explanation.iter().flatten().find_map(Explanation::first_fix);
        let fix = first.map(|(edit, _)| edit);
        let Some(fixed) = fix.and_then(|fix| program.edited(fix.span, &fix.text).ok()) else {
            self.out.document(&document)?;
            if run.failure().is_some() {
                self.out.complain("no fix was found, so the program is as it was");
            }
            return Ok(outcome(&run));
        };
        if let Some((_, advice)) = first.filter(|(edit, _)| edit.odds == Odds::Chance) {
            self.out
                .complain(&format!("this fix is only a guess: {}", printable(&advice.to_string())));
        }
        self.out.document(&document.with_text(fixed.source().text()))?;
        Ok(outcome(&Run::new(Arc::new(fixed), &M)))
    }

    /// An explanation compares M and W, so it takes a note to say where any other stops.
    fn own_stop(&self, program: &Arc<Program>) -> Option<String> {
        let algorithm =
            Some(self.options.algorithm()).filter(|it| it.emits() || it.is_altered())?;
        let run = Run::new(program.clone(), algorithm);
        let writer = Writer::standalone(run.failing()?, self.out.spelling(program.language()));
        let place = match writer.moment.event.solves {
            Some(id) => format!("equation {} of the run, from {}", id.number(), writer.blamed()),
            None if algorithm.is_altered() => writer.blamed().to_string(),
            None => return None,
        };
        let change = algorithm.what_if.map(|rule| format!(" with a {} `let`", rule.name()));
        Some(format!(
            "{algorithm}{} stops at {place}: {}",
            change.unwrap_or_default(),
            writer.headline()
        ))
    }

    /// An error in another definition does not matter here. One in its own is explained instead.
    pub fn why(&mut self, origin: &InputSource, name: &str) -> Result<Status> {
        let program = match self.load(origin)? {
            Ok((_, program)) => program,
            Err(kind) => return Ok(Some(kind).into()),
        };
        let trace = Trace::past_errors(&Run::new(program.clone(), &M));
        let account = match Account::new(&trace, name, self.spelling_of(&program)) {
            Ok(account) => account,
            Err(Unaccounted::Undefined)
                if trace.failure().is_none_or(|it| ErrorKind::of(it).is_type_error()) =>
            {
                bail!(
                    "{} has no definition of `{}`",
                    printable(program.source().name()),
                    printable(name)
                )
            }
            Err(_) => {
                self.out
                    .complain(&format!("`{}` has no type, because of an error", printable(name)));
                return Ok(self.explain(program, Length::Brief)?.into());
            }
        };
        if self.format == Format::Json {
            self.out.json(&json::Accounted::new(name, &account, program.source()))?;
            return Ok(Status::Fine);
        }
        let colon = self.out.spelling(program.language()).notation.has_type();
        self.out.line(format!("{} {colon} {}", printable(name), account.ty))?;
        for part in account.parts {
            self.out.line(format!("  {}.", printable(&part.text.capitalised().to_string())))?;
        }
        Ok(Status::Fine)
    }
}

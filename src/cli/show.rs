//! The commands that show a run: on the screen, or as text where there is no terminal.

use std::sync::Arc;

use anyhow::{Context, Result, bail};

use super::arguments::{Origin, View};
use super::driver::Driver;
use super::listing::Cut;
use super::output::Output;
use super::status::Status;
use crate::infer::Algorithm;
use crate::present::{ErrorKind, Explanation, Writer, printable, race};
use crate::resolve::Program;
use crate::source::{Document, Recovery, SAMPLES};
use crate::teach::Mode;
use crate::trace::{Race, Trace};
use crate::tui::{App, Mouse, Settings, terminal};

impl Driver<'_> {
    pub fn show(&mut self, view: &View, mode: Mode) -> Result<Status> {
        if mode == Mode::Step && view.input.origin().is_none() {
            return self.samples();
        }
        let origin = view.input.required()?;
        let Some((document, program)) = self.load(&origin)? else {
            // The screen would have offered them.
            if let Origin::File(path) = origin
                && let Some(recovered) = Recovery::default().find(&Document::absent(path))
            {
                let file = recovered.file.to_string_lossy();
                self.out.complain(&format!("Unsaved edits of it are kept in {}.", printable(&file)));
            }
            return Ok(Status::Trouble);
        };
        match mode {
            _ if Output::is_interactive() => self.interact(app(self.settings(), document, program, mode, view)),
            Mode::Step => self.print_steps(program, view),
            Mode::Race => self.print_race(program),
            Mode::Predict => bail!("predicting needs a terminal"),
        }
    }

    pub fn settings(&self) -> Settings {
        let (options, colour) = (self.options, Output::colour_of(&std::io::stdout()));
        Settings {
            algorithm: options.algorithm(),
            language: options.language(),
            notation: options.notation(),
            charset: self.out.charset,
            colour,
        }
    }

    pub fn interact(&self, app: App) -> Result<Status> {
        terminal::run(app, if self.options.no_mouse { Mouse::Free } else { Mouse::Captured })
            .context("the terminal cannot be used")?;
        Ok(Status::Fine)
    }

    fn samples(&mut self) -> Result<Status> {
        if Output::is_interactive() {
            return self.interact(App::picking(self.settings()));
        }
        self.out.line("The built-in samples. Open one with `hmstep --sample NAME`.\n")?;
        SAMPLES.iter().try_for_each(|sample| self.out.line(format!("{:24}{}", sample.name, sample.teaches)))?;
        Ok(Status::Fine)
    }

    fn print_steps(&mut self, program: Arc<Program>, view: &View) -> Result<Status> {
        let trace = Trace::record(program, self.options.algorithm());
        match view.step {
            Some(step) => self.step(trace.at(step as usize))?,
            None => self.steps(&trace)?,
        }
        Ok(shown(&trace))
    }

    fn print_race(&mut self, program: Arc<Program>) -> Result<Status> {
        let [w, m] = [Algorithm::W, Algorithm::M].map(|algorithm| Trace::record(program.clone(), algorithm));
        let (race, notation) = (Race { w: &w, m: &m }, self.out.notation(program.language()));
        let cut = Cut::of_race(&race);
        for tick in 1..=cut.map_or(race.ticks(), |cut| cut.at) {
            self.out.line(format!("{tick:>4}  {}", race::tick(&race, tick, notation)))?;
            for algorithm in [Algorithm::W, Algorithm::M] {
                let lane = race.lane(algorithm, tick);
                if !lane.steps.is_empty() {
                    self.out.line(format!("      {}", race::lane(&race, algorithm, &lane, notation)))?;
                }
            }
        }
        if let Some(cut) = cut {
            self.out.line(cut)?;
        }
        self.out.line(race::finish(&race, notation))?;
        match Explanation::new(&m, &w, notation, Writer::new) {
            Some(explanation) => self.diagnose(program.source(), &explanation.diagnostic(program.source()))?,
            None => self.verdict(&m, Writer::new)?,
        }
        Ok(shown(&m))
    }
}

pub fn app(settings: Settings, document: Document, program: Arc<Program>, mode: Mode, view: &View) -> App {
    let mut app = App::stepping(settings, document, program);
    app.set_racing(mode == Mode::Race);
    app.go(view.step.map_or(1, |step| step as usize));
    match (mode, view.step) {
        (Mode::Predict, None) => app.predict_all(),
        (Mode::Predict, Some(_)) => app.start_predicting(),
        (Mode::Step | Mode::Race, _) => {}
    }
    app
}

/// Showing a type error is no failure, but a run that could not be finished is.
pub fn shown(trace: &Trace) -> Status {
    if trace.failure().is_none_or(|failure| ErrorKind::of(failure).is_type_error()) {
        Status::Fine
    } else {
        Status::Trouble
    }
}

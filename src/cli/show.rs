//! The commands that show a run: on the screen, or as text where there is no terminal.

use std::sync::Arc;

use anyhow::{Context, Result, bail};

use super::arguments::{InputSource, ViewArguments};
use super::driver::Driver;
use super::listing::Cut;
use super::output::Output;
use super::status::Status;
use crate::diagnose::Standing;
use crate::infer::{Algorithm, M, W};
use crate::present::{
    AstForm, ErrorKind, Explanation, Naming, advantage_in_words, printable, race,
};
use crate::resolve::Program;
use crate::source::{Document, Leftover, Recovery, SAMPLES};
use crate::teach::Activity;
use crate::trace::{Lanes, Race, Trace};
use crate::tui::{App, Mouse, Settings, terminal};

impl Driver<'_> {
    pub fn show(&mut self, view: &ViewArguments, activity: Activity) -> Result<Status> {
        if activity == Activity::Step && view.input.origin().is_none() {
            return self.samples();
        }
        let origin = view.input.required()?;
        let Ok((document, program)) = self.load(&origin)? else {
            // The screen would have offered them.
            if let InputSource::File(path) = origin
                && let Leftover::Left(recovered) = Recovery::default().find(&Document::absent(path))
            {
                let file = recovered.file.path.to_string_lossy();
                self.out
                    .complain(&format!("Unsaved edits of it are kept in {}.", printable(&file)));
            }
            return Ok(Status::Trouble);
        };
        let settings = self.settings();
        let step = view.step.map(|step| step as usize);
        match activity {
            _ if Output::is_interactive() => {
                self.interact(App::showing(settings, document, program, activity, step))
            }
            Activity::Step => self.print_steps(program, view),
            Activity::Race => self.print_race(program, &settings.lanes()),
            Activity::Predict => bail!("predicting needs a terminal"),
        }
    }

    pub fn settings(&self) -> Settings {
        let options = self.options;
        let colour = Output::colour_of(&std::io::stdout());
        Settings {
            algorithm: options.algorithm(),
            lanes: options.chosen.lanes.clone(),
            language: options.language(),
            loader: options.loader(),
            preferences: options.preferences(),
            charset: self.out.charset,
            colour,
            ast_form: AstForm::Tree,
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
        SAMPLES.iter().try_for_each(|sample| {
            self.out.line(format!("{:24}{}", sample.name, sample.teaches))
        })?;
        Ok(Status::Fine)
    }

    fn print_steps(&mut self, program: Arc<Program>, view: &ViewArguments) -> Result<Status> {
        let trace = Trace::record(program, self.options.algorithm());
        match view.step {
            Some(step) => self.step(trace.at(step as usize))?,
            None => self.steps(&trace)?,
        }
        Ok(shown(&trace))
    }

    fn print_race(&mut self, program: Arc<Program>, lanes: &Lanes) -> Result<Status> {
        let record = |algorithm| Arc::new(Trace::record(program.clone(), algorithm));
        let race = Race::new(lanes, record);
        let spelling = self.out.spelling(program.language());
        let cut = Cut::of_race(&race);
        for position in 1..=cut.map_or(race.length(), |cut| cut.at) {
            self.out.line(format!("{position:>4}  {}", race::tick(&race, position, spelling)))?;
            for trace in &race.lanes {
                // The lines of a course do not start with its name.
                let Algorithm { name, letter, .. } = trace.algorithm;
                let lead = if name == letter { String::new() } else { format!("{name} ") };
                if let Some(line) = race::lane(&race.lane(trace, position), spelling) {
                    self.out.line(format!("      {lead}{line}"))?;
                }
            }
        }
        if let Some(cut) = cut {
            self.out.line(cut)?;
        }
        if let Some(notice) = race::left_out(&race) {
            self.out.line(notice)?;
        }
        self.out.line(race::finish(&race, spelling))?;
        if let Some(advantage) = Standing::new(&race, race.length()).advantage() {
            self.out.line(advantage_in_words(&advantage, spelling))?;
        }
        let last = &race.lanes[race.lanes.len() - 1];
        let explanation =
            race.of(&M).zip(race.of(&W)).and_then(|(m, w)| Explanation::new(m, w, spelling));
        match explanation {
            Some(explanation) => {
                self.diagnose(program.source(), &explanation.in_brief(program.source()))?
            }
            None => self.verdict(last, Naming::AsInRun)?,
        }
        Ok(shown(last))
    }
}

/// Showing a type error is no failure, but a run that could not be finished is.
pub fn shown(trace: &Trace) -> Status {
    if trace.failure().is_none_or(|failure| ErrorKind::of(failure).is_type_error()) {
        Status::Fine
    } else {
        Status::Trouble
    }
}

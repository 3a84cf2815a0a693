//! The `export` command.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail};

use super::arguments::{Export, ExportFormat};
use super::driver::Driver;
use super::listing::Cut;
use super::show::shown;
use super::status::Status;
use super::target;
use crate::export::{Extent, latex, markdown, svg};
use crate::present::{Charset, Colour, Naming, Spelling};
use crate::source::{plainly, write_safely};
use crate::teach::Activity;
use crate::trace::{System, Trace};
use crate::tui::{App, Screen, Settings};

const HEIGHT: u16 = 24;
const MOST_FRAMES: usize = 300;
/// The seconds for a step of an animation, and for one at which a run ends.
const STEP_SECONDS: usize = 1;
const END_SECONDS: usize = 6;

impl Driver<'_> {
    pub fn export(&mut self, export: &Export) -> Result<Status> {
        if export.race && export.format != ExportFormat::Svg {
            bail!("--race goes with --format svg");
        }
        if export.animate && export.format != ExportFormat::Svg {
            bail!("--animate goes with --format svg");
        }
        if (export.fragment || export.inst_gen) && export.format != ExportFormat::Latex {
            bail!("--fragment and --inst-gen go with --format latex");
        }
        let Ok((document, program)) = self.load(&export.view.input.required()?)? else {
            return Ok(Status::Trouble);
        };
        let real = |path: &Option<PathBuf>| path.as_ref()?.canonicalize().ok();
        if real(&export.output).is_some() && real(&export.output) == real(&document.path) {
            bail!("the output would overwrite the program itself");
        }
        if let Some(path) = export.output.as_ref().filter(|_| !export.force)
            && let Some(work) = target::work_at(path)
        {
            bail!(
                "{} is {work}, and the export would replace it; add --force to do that",
                path.display()
            );
        }
        // A document is for elsewhere, so this terminal's locale has no say in it.
        let charset = if self.options.ascii { Charset::Ascii } else { Charset::Unicode };
        let notation =
            charset.notation(self.options.notation().unwrap_or(program.language().notation));
        let spelling = Spelling { prefix: self.options.variables, ..notation.into() };
        let within = |length| match export.view.step.map(|step| step as usize) {
            Some(step) if step > length => bail!("there is no step {step}: the last is {length}"),
            step => Ok(step.unwrap_or(length)),
        };
        let last_step = |trace: &Trace| {
            cut(export, trace).map_or_else(|| within(trace.steps()), |cut| Ok(cut.at))
        };
        match export.format {
            ExportFormat::Latex => {
                let trace = Trace::record(program, self.options.algorithm());
                let system =
                    if export.inst_gen { System::DamasMilner } else { System::SyntaxDirected };
                let extent = if export.fragment { Extent::Fragment } else { Extent::Document };
                let moment = trace.at(last_step(&trace)?);
                self.deliver(export, &trace, |out| {
                    latex::derivation(out, &trace, moment, spelling, system, extent)
                })
            }
            ExportFormat::Markdown => {
                let trace = Trace::record(program, self.options.algorithm());
                let moment = trace.at(last_step(&trace)?);
                self.deliver(export, &trace, |out| {
                    markdown::document(out, &trace, moment, spelling, charset)
                })
            }
            ExportFormat::Svg => {
                let settings = Settings {
                    charset,
                    colour: Colour::Styled,
                    lanes: export.lanes.clone(),
                    ..self.settings()
                };
                // Each lane of a race needs half of the usual screen.
                let width =
                    if export.race { 40 * settings.lanes().algorithms().len() as u16 } else { 80 };
                let mode = if export.race { Activity::Race } else { Activity::Step };
                let mut screen = Screen(App::showing(settings, document, program, mode, None));
                let last = within(screen.length())?;
                screen.go(last);
                let text = match export.animate {
                    true => animation(&mut screen, last, width)?,
                    false => svg::render(&screen.draw(width, HEIGHT)),
                };
                let trace = screen.0.desk.trace().context("there is no run to show")?;
                self.deliver(export, trace, |out| out.write_all(text.as_bytes()))
            }
        }
    }

    /// A document can be far larger than its run, so it is written as it is made.
    fn deliver(
        &mut self,
        export: &Export,
        trace: &Trace,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Status> {
        match export.output.as_ref().filter(|path| path.as_os_str() != "-") {
            Some(path) => write_safely(path, write).map_err(|error| match error.kind() {
                io::ErrorKind::BrokenPipe => error.into(),
                _ => anyhow!("{}: {}", path.display(), plainly(&error)),
            })?,
            None => write(self.out.raw())?,
        }
        if let Some(cut) = cut(export, trace) {
            self.out.complain(&format!("{cut}\nTo export up to step K, add --step K."));
        }
        if shown(trace) == Status::Trouble {
            self.verdict(trace, Naming::AsInRun)?;
        }
        Ok(shown(trace))
    }
}

fn animation(screen: &mut Screen, last: usize, width: u16) -> Result<String> {
    if last > MOST_FRAMES {
        bail!("an animation has at most {MOST_FRAMES} steps, not {last}: add --step {MOST_FRAMES}");
    }
    let frame = |position| {
        screen.go(position);
        let race = screen.0.desk.session.as_ref().and_then(|session| session.race.as_ref());
        let is_end = position == last || race.is_some_and(|race| race.has_end_at(position));
        let seconds = if is_end { END_SECONDS } else { STEP_SECONDS };
        svg::Frame { buffer: screen.draw(width, HEIGHT), seconds }
    };
    svg::animate(&(1..=last).map(frame).collect::<Vec<_>>()).context("there is no step to show")
}

/// A picture is of one step, and a step that was asked for is honoured.
fn cut(export: &Export, trace: &Trace) -> Option<Cut> {
    Cut::of_steps(trace)
        .filter(|_| export.format != ExportFormat::Svg && export.view.step.is_none())
}

//! The commands that show a run: on the screen, as text where there is no terminal, or as an export.

use std::sync::Arc;

use anyhow::{Context, Result, bail};

use super::Status;
use super::arguments::{Export, ExportFormat, View};
use super::judge::Judge;
use super::output::Output;
use crate::infer::{Algorithm, Program};
use crate::input::{Document, SAMPLES, plainly, write_atomically};
use crate::report::latex::{self, Extent};
use crate::report::{Charset, Colour, Explanation, Kind, Writer, markdown, race};
use crate::teach::{COURSE, Lesson, Mode};
use crate::trace::{Race, System, Trace};
use crate::tui::headless::Screen;
use crate::tui::terminal::{self, Mouse};
use crate::tui::{App, Settings, svg};

impl Judge<'_> {
    pub fn show(&mut self, view: &View, mode: Mode) -> Result<Status> {
        if mode == Mode::Step && view.input.origin().is_none() {
            return self.samples();
        }
        let Some((document, program)) = self.load(&view.input.required()?)? else { return Ok(Status::Trouble) };
        match mode {
            _ if Output::is_interactive() => self.interact(app(self.settings(), document, program, mode, view)),
            Mode::Step => self.print_steps(program, view),
            Mode::Race => self.print_race(program),
            Mode::Predict => bail!("predicting needs a terminal"),
        }
    }

    fn settings(&self) -> Settings {
        let (options, colour) = (self.options, Output::colour_of(&std::io::stdout()));
        Settings {
            algorithm: options.algorithm(),
            dialect: options.dialect(),
            notation: options.notation(),
            charset: self.out.charset,
            colour,
        }
    }

    fn interact(&self, app: App) -> Result<Status> {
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
        let (race, notation) = (Race { w: &w, m: &m }, self.out.notation(program.dialect()));
        for tick in 1..=race.ticks() {
            self.out.line(format!("{tick:>4}  {}", race::tick(&race, tick, notation)))?;
            for algorithm in [Algorithm::W, Algorithm::M] {
                let lane = race.lane(algorithm, tick);
                if !lane.steps.is_empty() {
                    self.out.line(format!("      {}", race::lane(&race, algorithm, &lane, notation)))?;
                }
            }
        }
        self.out.line(race::finish(&race, notation))?;
        match Explanation::new(&m, &w, notation, Writer::new) {
            Some(explanation) => self.diagnose(program.source(), &explanation.diagnostic(program.source()))?,
            None => self.verdict(&m, Writer::new)?,
        }
        Ok(shown(&m))
    }

    pub fn teach(&mut self, path: Option<&std::path::PathBuf>) -> Result<Status> {
        let origin = path.map(super::arguments::Origin::File);
        let Some(document) =
            origin.map_or(Ok(Some(Document::of_text("course.md", COURSE))), |origin| self.read(&origin))?
        else {
            return Ok(Status::Trouble);
        };
        // Markdown does not take a pasted no-break space for a space.
        let document = document.with_text(&document.text().replace('\u{a0}', " "));
        match Lesson::parse(&document.source) {
            Err(error) => self
                .reject(document.name(), Some(&document.source), &error)
                .map(|()| Status::Trouble)
                .map_err(Into::into),
            Ok(lesson) if Output::is_interactive() => self.interact(App::teaching(self.settings(), lesson)),
            Ok(lesson) => self.print_lesson(&lesson),
        }
    }

    /// A handout: the prose, and each program with its notes and its verdict.
    fn print_lesson(&mut self, lesson: &Lesson) -> Result<Status> {
        let paragraphs = |out: &mut Output, texts: &[crate::report::Text]| {
            let lines = |text: &crate::report::Text| text.0.iter().map(|piece| &*piece.text).collect::<String>();
            texts.iter().try_for_each(|text| {
                lines(text)
                    .lines()
                    .chain([""])
                    .try_for_each(|line| out.line(textwrap::fill(&crate::report::printable(line), 80)))
            })
        };
        for section in &lesson.sections {
            paragraphs(self.out, &[format!("# {}", section.title).into()])?;
            paragraphs(self.out, &section.opening)?;
            if let Some(example) = &section.example {
                let run = crate::trace::Run::new(example.program.clone(), example.algorithm);
                let writer = run.last().map(|moment| Writer::new(moment, self.out.notation(example.program.dialect())));
                let notes = example
                    .notes
                    .iter()
                    .zip(writer.iter().cycle())
                    .map(|(note, writer)| crate::report::say!("{}: {}", writer.code(note.node), note.text.clone()));
                paragraphs(self.out, &[example.document.text().into()].into_iter().chain(notes).collect::<Vec<_>>())?;
                self.verdict(&run, Writer::new)?;
                self.out.line("")?;
            }
            paragraphs(self.out, &section.closing)?;
        }
        Ok(Status::Fine)
    }

    pub fn export(&mut self, export: &Export) -> Result<Status> {
        if export.race && export.format != ExportFormat::Svg {
            bail!("--race goes with --format svg");
        }
        if (export.fragment || export.inst_gen) && export.format != ExportFormat::Latex {
            bail!("--fragment and --inst-gen go with --format latex");
        }
        let Some((document, program)) = self.load(&export.view.input.required()?)? else { return Ok(Status::Trouble) };
        let real = |path: &Option<std::path::PathBuf>| path.as_ref()?.canonicalize().ok();
        if real(&export.output).is_some() && real(&export.output) == real(&document.path) {
            bail!("the output would overwrite the program itself");
        }
        // A document is for elsewhere, so this terminal's locale has no say in it.
        let charset = if self.options.ascii { Charset::Ascii } else { Charset::Unicode };
        let notation = charset.notation(self.options.notation().unwrap_or(program.dialect().into()));
        let trace = Trace::record(program.clone(), self.options.algorithm());
        let step = export.view.step.map(|step| step as usize);
        let within = |length| match step {
            Some(step) if step > length => bail!("there is no step {step}: the last is {length}"),
            _ => Ok(step.unwrap_or(length)),
        };
        let text = match export.format {
            ExportFormat::Latex => {
                let system = if export.inst_gen { System::DamasMilner } else { System::SyntaxDirected };
                latex::derivation(
                    &trace,
                    trace.at(within(trace.steps())?),
                    notation,
                    system,
                    if export.fragment { Extent::Fragment } else { Extent::Document },
                )
            }
            ExportFormat::Markdown => markdown::steps(&trace, within(trace.steps())?, notation)
                .map(|line| charset.fit(&line).into_owned() + "\n")
                .collect(),
            ExportFormat::Svg => {
                let settings = Settings { charset, colour: Colour::Styled, ..self.settings() };
                let mut screen = Screen(app(
                    settings,
                    document,
                    program,
                    if export.race { Mode::Race } else { Mode::Step },
                    &export.view,
                ));
                screen.go(within(screen.length())?);
                svg::render(&screen.draw(80, 24))
            }
        };
        match export.output.as_ref().filter(|path| path.as_os_str() != "-") {
            Some(path) => write_atomically(path, text.as_bytes())
                .map_err(|error| anyhow::anyhow!("{}: {}", path.display(), plainly(&error)))?,
            None => self.out.bytes(text.as_bytes())?,
        }
        if shown(&trace) == Status::Trouble {
            self.verdict(&trace, Writer::new)?;
        }
        Ok(shown(&trace))
    }
}

fn app(settings: Settings, document: Document, program: Arc<Program>, mode: Mode, view: &View) -> App {
    let mut app = App::stepping(settings, document, program);
    app.set_racing(mode == Mode::Race);
    app.go(view.step.map_or(1, |step| step as usize));
    if mode == Mode::Predict {
        app.start_predicting();
    }
    app
}

/// Showing a type error is no failure, but a run that could not be finished is.
fn shown(trace: &Trace) -> Status {
    if trace.failure().is_none_or(|failure| Kind::of(failure).is_type_error()) { Status::Fine } else { Status::Trouble }
}

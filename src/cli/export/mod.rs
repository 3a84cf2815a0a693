//! The `export` command.

mod live;

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, bail};
use same_file::is_same_file;

use super::arguments::{Export, ExportFormat, InputSource};
use super::driver::Driver;
use super::listing::Cut;
use super::show::shown;
use super::status::Status;
use super::target;
use crate::export::html::{Deck, Showing};
use crate::export::{Packaging, latex, markdown, svg};
use crate::present::{Charset, Colour, Naming, Spelling, printable};
use crate::resolve::Program;
use crate::source::{Document, plainly, write_safely};
use crate::syntax::{Language, language_of_file};
use crate::teach::{Activity, Lesson, Medium, Pictures};
use crate::trace::{System, Trace};
use crate::tui::{App, Screen, Settings, page_keys};

const HEIGHT: u16 = 24;
const MOST_FRAMES: usize = 300;
/// The seconds for a step of an animation, and for one at which a run ends.
const STEP_SECONDS: usize = 1;
const END_SECONDS: usize = 6;

impl Driver<'_> {
    pub fn export(&mut self, export: &Export) -> Result<Status> {
        check_options(export)?;
        if let Some(page) = &export.live {
            return self.export_live(export, page);
        }
        if export.lesson {
            return self.export_lesson(export);
        }
        let Some((document, program)) = self.program_to_export(export)? else {
            return Ok(Status::Trouble);
        };
        match export.format {
            ExportFormat::Html => self.export_page(export, program),
            ExportFormat::Svg => self.export_screen(export, document, program),
            ExportFormat::Latex | ExportFormat::Markdown => self.export_document(export, program),
        }
    }

    /// A mistake has been reported.
    fn program_to_export(&mut self, export: &Export) -> Result<Option<(Document, Arc<Program>)>> {
        let origin = export.view.input.required()?;
        if export.format == ExportFormat::Html
            && matches!(origin, InputSource::File(path) if target::has_lesson(path))
        {
            bail!("{} is a lesson: add --lesson", origin.name());
        }
        let Ok((document, program)) = self.load(&origin)? else { return Ok(None) };
        check_target(export, &document)?;
        Ok(Some((document, program)))
    }

    fn export_document(&mut self, export: &Export, program: Arc<Program>) -> Result<Status> {
        let spelling = self.spelling_for_export(program.language());
        let charset = self.charset_for_export();
        let mut trace = Trace::record(program, self.options.algorithm());
        if trace.fails_in_one_term() && export.view.step.is_none() {
            trace = Trace::past_errors(&trace);
        }
        // A step that was asked for is honoured.
        let cut = Cut::of_steps(&trace).filter(|_| export.view.step.is_none());
        let moment =
            trace.at(cut.map_or_else(|| last_step(export, trace.steps()), |cut| Ok(cut.at))?);
        let system =
            if export.inst_gen { System::DamasMilner } else { System::of(spelling.conventions) };
        let extent = if export.fragment { Packaging::Fragment } else { Packaging::Document };
        self.deliver(export.output.as_ref(), |out| match export.format {
            ExportFormat::Latex => latex::derivation(out, &trace, moment, spelling, system, extent),
            _ => markdown::document(out, &trace, moment, spelling, charset),
        })?;
        if let Some(cut) = cut {
            self.out.complain(&format!("{cut}\nTo export up to step K, add --step K."));
        }
        self.conclude(&trace)
    }

    fn export_screen(
        &mut self,
        export: &Export,
        document: Document,
        program: Arc<Program>,
    ) -> Result<Status> {
        let settings = Settings {
            charset: self.charset_for_export(),
            colour: Colour::Styled,
            ..self.settings()
        };
        // Each lane of a race needs half of the usual screen.
        let (width, activity) = match export.is_race() {
            true => (40 * settings.lanes().algorithms().len() as u16, Activity::Race),
            false => (80, Activity::Step),
        };
        let mut screen = Screen(App::showing(settings, document, program, activity, None));
        let last = last_step(export, screen.length())?;
        screen.go(last);
        let text = match export.animate {
            true => animation(&mut screen, last, width)?,
            false => svg::render(&screen.draw(width, HEIGHT)),
        };
        self.deliver(export.output.as_ref(), |out| out.write_all(text.as_bytes()))?;
        self.conclude(screen.0.model.trace().context("there is no run to show")?)
    }

    fn export_page(&mut self, export: &Export, program: Arc<Program>) -> Result<Status> {
        let spelling = self.spelling_for_export(program.language());
        let lanes = export.is_race().then(|| self.settings().lanes());
        let showing = Showing::new(&program, self.options.algorithm(), lanes.as_ref(), spelling);
        self.deliver_deck(export, &Deck::of_run(&showing, last_step(export, showing.length())?))?;
        self.conclude(showing.start().trace)
    }

    fn export_lesson(&mut self, export: &Export) -> Result<Status> {
        let Some((_, lesson, _)) = self.lesson_to_export(export, Medium::Page)? else {
            return Ok(Status::Trouble);
        };
        let deck = Deck::of_lesson(&lesson, |example| {
            example.spelling(self.options.preferences(), self.charset_for_export())
        });
        self.deliver_deck(export, &deck)?;
        Ok(Status::Fine)
    }

    /// A mistake has been reported.
    fn lesson_to_export(
        &mut self,
        export: &Export,
        medium: Medium,
    ) -> Result<Option<(Document, Lesson, Pictures)>> {
        let loaded = self.load_lesson(export.view.input.origin(), medium)?;
        let Some((document, ..)) = &loaded else { return Ok(None) };
        // Any text is Markdown, so a program would become a page of prose.
        let name = document.name();
        if language_of_file(name).is_some() || name.ends_with(".hm") {
            bail!("{name} is a program: leave out --lesson");
        }
        check_target(export, document)?;
        Ok(loaded)
    }

    /// A document is for elsewhere, so this terminal's locale has no say in it.
    pub fn charset_for_export(&self) -> Charset {
        if self.options.ascii { Charset::Ascii } else { Charset::Unicode }
    }

    fn spelling_for_export(&self, language: &Language) -> Spelling {
        self.options.preferences().spelling(language.notation, self.charset_for_export())
    }

    fn deliver_deck(&mut self, export: &Export, deck: &Deck) -> Result<()> {
        self.deliver(export.output.as_ref(), |out| deck.write(out, &page_keys()))?;
        deck.notices.iter().for_each(|notice| self.out.complain(&printable(notice)));
        Ok(())
    }

    /// A document can be far larger than its run, so it is written as it is made.
    pub fn deliver(
        &mut self,
        output: Option<&PathBuf>,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        match output.filter(|path| path.as_os_str() != "-") {
            Some(path) => write_safely(path, write).map_err(|error| match error.kind() {
                io::ErrorKind::BrokenPipe => error.into(),
                _ => anyhow!("{}: {}", path.display(), plainly(&error)),
            }),
            None => Ok(write(self.out.raw())?),
        }
    }

    fn conclude(&mut self, trace: &Trace) -> Result<Status> {
        if shown(trace) == Status::Trouble {
            self.verdict(trace, Naming::AsInRun)?;
        }
        Ok(shown(trace))
    }
}

fn check_options(export: &Export) -> Result<()> {
    if export.is_race() && !matches!(export.format, ExportFormat::Html | ExportFormat::Svg) {
        bail!("--race and --lanes go with --format html or svg");
    }
    if export.lesson && export.view.input.unify.is_some() {
        bail!("--unify gives a system of equations, which is no lesson");
    }
    if export.animate && export.format != ExportFormat::Svg {
        bail!("--animate goes with --format svg");
    }
    if export.live.is_some() && export.format != ExportFormat::Html {
        bail!("--live goes with --format html");
    }
    if export.lesson && export.format != ExportFormat::Html {
        bail!("--lesson goes with --format html");
    }
    if (export.fragment || export.inst_gen) && export.format != ExportFormat::Latex {
        bail!("--fragment and --inst-gen go with --format latex");
    }
    Ok(())
}

fn check_target(export: &Export, input: &Document) -> Result<()> {
    // A hard link is another name for the input, too. Opening a pipe to compare it would wait.
    if let (Some(output), Some(input)) = (&export.output, &input.path)
        && output.is_file()
        && is_same_file(output, input).unwrap_or(false)
    {
        bail!(
            "the output would overwrite the {} itself",
            if export.lesson { "lesson" } else { "program" }
        );
    }
    if let Some(path) = export.output.as_ref().filter(|_| !export.force)
        && let Some(work) = target::work_at(path)
    {
        bail!(
            "{} is {work}, and the export would replace it; add --force to do that",
            path.display()
        );
    }
    Ok(())
}

fn last_step(export: &Export, length: usize) -> Result<usize> {
    match export.view.step.map(|step| step as usize) {
        Some(step) if step > length => bail!("there is no step {step}: the last is {length}"),
        step => Ok(step.unwrap_or(length)),
    }
}

fn animation(screen: &mut Screen, last: usize, width: u16) -> Result<String> {
    if last > MOST_FRAMES {
        bail!("an animation has at most {MOST_FRAMES} steps, not {last}: add --step {MOST_FRAMES}");
    }
    let frame = |position| {
        screen.go(position);
        let race = screen.0.model.session.as_ref().and_then(|session| session.race.as_ref());
        let is_end = position == last || race.is_some_and(|race| race.has_end_at(position));
        let seconds = if is_end { END_SECONDS } else { STEP_SECONDS };
        svg::AnimationFrame { buffer: screen.draw(width, HEIGHT), seconds }
    };
    svg::animate(&(1..=last).map(frame).collect::<Vec<_>>()).context("there is no step to show")
}

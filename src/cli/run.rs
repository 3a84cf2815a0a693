//! From the arguments to a command, and from its outcome to the exit code.

use std::process::ExitCode;

use anyhow::{Context, Result, anyhow, bail};
use clap::{CommandFactory, Parser};

use super::arguments::{Arguments, Command, Format};
use super::batch::BatchTask;
use super::choice::{BadChoice, Chosen};
use super::driver::{Company, Driver};
use super::explain::Length;
use super::man;
use super::output::Output;
use super::status::Status;
use crate::course::BUILT_IN_COURSES;
use crate::present::{Spelling, Text, printable};
use crate::syntax::notation_of;
use crate::teach::{Activity, Working, blackboard};
use crate::types::BoundVariable;

/// Runs the `hmstep` command on the process's arguments.
pub fn main() -> ExitCode {
    let mut arguments = Arguments::parse();
    match Chosen::by(&arguments) {
        Ok(chosen) => arguments.options.chosen = chosen,
        Err(BadChoice { name, error }) => {
            let mut out = Output::new(&arguments.options);
            let colour = Output::colour_of(&std::io::stderr());
            out.complain(&error.render(&name, None, colour, out.charset));
            return ExitCode::from(Status::Trouble as u8);
        }
    }
    let mut out = Output::new(&arguments.options);
    for warning in &arguments.options.chosen.warnings {
        out.complain(&format!("warning: {}", printable(warning)));
    }
    let status = run(&arguments, &mut out).and_then(|status| Ok(out.flush().map(|()| status)?));
    ExitCode::from(match status {
        Ok(status) => status as u8,
        // As with `hmstep trace … | head`: the reader has all that it wants.
        Err(error)
            if error
                .downcast_ref::<std::io::Error>()
                .is_some_and(|error| error.kind() == std::io::ErrorKind::BrokenPipe) =>
        {
            0
        }
        Err(error) => {
            out.complain(&format!("error: {}", printable(&format!("{error:#}"))));
            Status::Trouble as u8
        }
    })
}

fn run(arguments: &Arguments, out: &mut Output) -> Result<Status> {
    let options = &arguments.options;
    let mut driver = Driver {
        options,
        loader: options.loader(),
        format: Format::Text,
        out,
        company: Company::None,
    };
    let Some(command) = &arguments.command else {
        return driver.show(&arguments.view, Activity::Step);
    };
    if arguments.view.input.origin().is_some() || arguments.view.step.is_some() {
        bail!("an input and --step go after the command's name");
    }
    match command {
        Command::Race { view, .. } => driver.show(view, Activity::Race),
        Command::Predict(view) => driver.show(view, Activity::Predict),
        Command::Check { batch, submissions: Some(class) } => {
            driver.submissions(class, batch.format)
        }
        Command::Check { batch, submissions: None } => {
            driver.each(&batch.origins(), batch.format, BatchTask::Check)
        }
        Command::Trace { input, format } => {
            driver.format = (*format).into();
            Ok(driver.one(&input.required()?, BatchTask::Trace)?.into())
        }
        Command::Explain { batch, apply: true, .. } => match &batch.origins()[..] {
            [origin] => Ok(driver.apply(origin)?.into()),
            _ => bail!("--apply takes one program"),
        },
        Command::Explain { batch, why: Some(name), .. } => match &batch.origins()[..] {
            [origin] => {
                driver.format = batch.format;
                driver.why(origin, name)
            }
            _ => bail!("--why takes one program"),
        },
        Command::Explain { batch, all, .. } => {
            let length = if *all { Length::Full } else { Length::Brief };
            driver.each(&batch.origins(), batch.format, BatchTask::Explain(length))
        }
        Command::Teach { lesson } => driver.teach(lesson.as_ref()),
        Command::Practise(wishes) => driver.practise(wishes),
        Command::Exercises(arguments) => driver.exercises(arguments),
        Command::Sheet(arguments) => driver.sheet(arguments),
        Command::Mark(arguments) => driver.mark(arguments),
        Command::Export(export) => driver.export(export),
        Command::Unify { terms } => {
            // On paper, `X = Y` is not turned round.
            let course = options.chosen.course;
            let bound = course.map_or(BoundVariable::Left, |it| it.algorithm.policy.bound);
            work_out(&mut driver, terms, |terms, spelling| {
                blackboard::unify(terms, spelling, bound)
            })
        }
        Command::Course { name } => print_course(out, name.as_deref()),
        Command::Instance { s1, s2 } => {
            work_out(&mut driver, &[s1, s2], |_, spelling| blackboard::instance(s1, s2, spelling))
        }
        Command::Subst { terms } => work_out(&mut driver, terms, blackboard::subst),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "hmstep", &mut script);
            Ok(out.raw().write_all(&script).map(|()| Status::Fine)?)
        }
        Command::Man => {
            Ok(out.raw().write_all(&man::page(&Arguments::command())?).map(|()| Status::Fine)?)
        }
    }
}

fn work_out(
    driver: &mut Driver,
    terms: &[impl AsRef<str>],
    work: impl Fn(&[&str], Spelling) -> Result<Working, Text>,
) -> Result<Status> {
    let terms: &[_] = &terms.iter().map(AsRef::as_ref).collect::<Vec<_>>();
    let spelling = driver.options.preferences().spelling(notation_of(terms), driver.out.charset);
    let working = work(terms, spelling).map_err(|reason| anyhow!("{reason}"))?;
    working.lines.iter().try_for_each(|line| driver.out.line(line))?;
    Ok(if working.is_solved { Status::Fine } else { Status::Refuted })
}

fn print_course(out: &mut Output, name: Option<&str>) -> Result<Status> {
    let Some(name) = name else {
        out.line("The built-in courses. Use one with `--course NAME`, or print its file with")?;
        out.line("`hmstep course NAME`. No course has endorsed them.\n")?;
        for (name, text) in BUILT_IN_COURSES {
            let about = text.lines().next().unwrap_or_default().trim_start_matches("# ");
            out.line(format!("{name:8}{about}"))?;
        }
        return Ok(Status::Fine);
    };
    let found = BUILT_IN_COURSES.into_iter().find(|(own, _)| own.eq_ignore_ascii_case(name));
    let (_, text) = found.context("there is no such course; `hmstep course` lists them")?;
    Ok(out.raw().write_all(text.as_bytes()).map(|()| Status::Fine)?)
}

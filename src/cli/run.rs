//! From the arguments to a command, and from its outcome to the exit code.

use std::process::ExitCode;

use anyhow::{Result, anyhow, bail};
use clap::{CommandFactory, Parser};

use super::arguments::{Arguments, Command, Format};
use super::batch::BatchTask;
use super::driver::{Company, Driver};
use super::man;
use super::output::Output;
use super::status::Status;
use crate::present::{Text, printable};
use crate::syntax::Notation;
use crate::teach::{Activity, Working, blackboard};

/// Runs the `hmstep` command on the process's arguments.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut out = Output::new(&arguments.options);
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
        return driver.show(&arguments.view, Activity::Step, None);
    };
    if arguments.view.input.origin().is_some() || arguments.view.step.is_some() {
        bail!("an input and --step go after the command's name");
    }
    match command {
        Command::Race { view, lanes } => driver.show(view, Activity::Race, lanes.clone()),
        Command::Predict(view) => driver.show(view, Activity::Predict, None),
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
        Command::Explain { batch, apply: true } => match &batch.origins()[..] {
            [origin] => Ok(driver.apply(origin)?.into()),
            _ => bail!("--apply takes one program"),
        },
        Command::Explain { batch, apply: false } => {
            driver.each(&batch.origins(), batch.format, BatchTask::Explain)
        }
        Command::Teach { lesson } => driver.teach(lesson.as_ref()),
        Command::Export(export) => driver.export(export),
        Command::Unify { terms } => work_out(&mut driver, terms, blackboard::unify),
        Command::Instance { s1, s2 } => {
            work_out(&mut driver, &[s1, s2], |_, notation| blackboard::instance(s1, s2, notation))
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
    work: impl Fn(&[&str], Notation) -> Result<Working, Text>,
) -> Result<Status> {
    let terms: &[_] = &terms.iter().map(AsRef::as_ref).collect::<Vec<_>>();
    let notation = driver
        .out
        .charset
        .notation(driver.options.notation().unwrap_or_else(|| blackboard::notation_of(terms)));
    let working = work(terms, notation).map_err(|reason| anyhow!("{reason}"))?;
    working.lines.iter().try_for_each(|line| driver.out.line(line))?;
    Ok(if working.is_solved { Status::Fine } else { Status::Refuted })
}

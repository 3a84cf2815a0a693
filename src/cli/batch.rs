//! One command on many inputs: on all cores, with the answers in the order of the inputs.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use anyhow::Result;

use super::arguments::{Format, InputSource};
use super::driver::{Company, Driver};
use super::explain::Length;
use super::folders::programs_under;
use super::output::Output;
use super::status::{FirstError, Status};
use super::together::Job;
use crate::present::{ErrorKind, counted, printable};
use crate::resolve::Workspaces;
use crate::session::Loader;
use crate::source::ReadError;

/// As much as the main thread has.
const STACK_BYTES: usize = 8 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BatchTask {
    Check,
    Explain(Length),
    Trace,
}

impl Driver<'_> {
    pub fn each(
        &mut self,
        given: &[InputSource],
        format: Format,
        task: BatchTask,
    ) -> Result<Status> {
        self.format = format;
        self.loader.workspaces = Some(Workspaces::default());
        let loader = self.loader.clone();
        let under = |origin: &InputSource| match origin {
            InputSource::File(path) if path.is_dir() => self.programs_in(path, &loader),
            _ => Vec::new(),
        };
        let files: Vec<_> = given.iter().map(under).collect();
        let origins = given.iter().zip(&files).flat_map(|(origin, files)| {
            files.iter().map(InputSource::File).chain(files.is_empty().then_some(*origin))
        });
        let origins: Vec<_> = origins.collect();
        self.company = match origins[..] {
            _ if files.iter().any(|files| !files.is_empty()) => Company::Folder,
            [only] => return Ok(self.member(&only, task)?.into()),
            _ => Company::Several,
        };
        let readable = self.loader.readable.clone();
        let jobs: Vec<_> = origins.into_iter().map(|origin| (origin, &readable)).collect();
        let outcomes = self.in_parallel(&jobs, task)?;
        if self.company == Company::Folder {
            let count = counted(outcomes.len(), "program");
            self.sum_up(&format!("{count}: {}", tally(&outcomes)))?;
        }
        Ok(outcomes.into_iter().map(Status::from).max().unwrap_or(Status::Fine))
    }

    /// Those under `folder`, without the ones that dune passes over, unless it passes over all.
    pub fn programs_in(&mut self, folder: &Path, loader: &Loader) -> Vec<PathBuf> {
        let all = programs_under(folder).into_iter();
        let (left_out, kept): (Vec<_>, Vec<_>) = all.partition(|file| loader.is_left_out(file));
        if kept.is_empty() {
            return left_out;
        }
        for file in left_out {
            let name = file.to_string_lossy();
            self.out.complain(&format!(
                "note: dune does not build {}, so it is left out",
                printable(&name)
            ));
        }
        kept
    }

    /// The last words, which stay out of the way of a program that reads the output.
    pub fn sum_up(&mut self, text: &str) -> io::Result<()> {
        match self.format {
            Format::Text => self.out.line(format!("\n{text}"))?,
            Format::Json | Format::Short => self.out.complain(text),
        }
        Ok(())
    }

    pub fn one(&mut self, origin: &InputSource, task: BatchTask) -> Result<FirstError> {
        match self.load(origin)? {
            Ok((_, program)) => match task {
                BatchTask::Check => self.check(program),
                BatchTask::Explain(length) => self.explain(program, length),
                BatchTask::Trace => self.trace(program),
            },
            Err(kind) => Ok(Some(kind)),
        }
    }

    /// A folder that is still among the inputs has had nothing to put in its place.
    fn member(&mut self, origin: &InputSource, task: BatchTask) -> Result<FirstError> {
        let is_empty = |path: &PathBuf| path.read_dir().is_ok() && self.loader.readable.admit(path);
        if !matches!(origin, InputSource::File(path) if is_empty(path)) {
            return self.one(origin, task);
        }
        self.reject(&origin.name(), None, &ReadError::NoPrograms.into())?;
        Ok(Some(ErrorKind::Io))
    }

    pub fn in_parallel(&mut self, jobs: &[Job], task: BatchTask) -> Result<Vec<FirstError>> {
        let Driver { options, format, company, .. } = *self;
        let shared = &self.loader.clone();
        let known =
            if task == BatchTask::Check { self.check_together(jobs)? } else { Default::default() };
        let left: &Vec<_> = &(0..jobs.len()).filter(|index| !known.contains_key(index)).collect();
        let next = AtomicUsize::new(0);
        let cores = thread::available_parallelism().map_or(1, usize::from);
        thread::scope(|scope| {
            let (sender, answers) = mpsc::sync_channel(cores);
            for _ in 0..cores.min(jobs.len()) {
                let (sender, next) = (sender.clone(), &next);
                let work = move || loop {
                    let Some(&index) = left.get(next.fetch_add(1, Ordering::Relaxed)) else {
                        return;
                    };
                    let (origin, readable) = jobs[index];
                    let loader = Loader { readable: readable.clone(), ..shared.clone() };
                    let mut out = Output::held(options);
                    let outcome = Driver { options, loader, format, company, out: &mut out }
                        .member(&origin, task);
                    if sender.send((index, out, outcome)).is_err() {
                        return;
                    }
                };
                thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work)?;
            }
            drop(sender);
            let mut early = BTreeMap::new();
            let mut outcomes = Vec::new();
            let known = known.into_iter().map(|(index, out)| (index, out, Ok(None)));
            for (index, out, outcome) in known.chain(answers) {
                early.insert(index, (out, outcome));
                self.progress("")?;
                while let Some((out, outcome)) = early.remove(&outcomes.len()) {
                    self.out.release(out)?;
                    outcomes.push(outcome?);
                }
                self.progress(&format!(
                    "{} of {} checked",
                    outcomes.len() + early.len(),
                    jobs.len()
                ))?;
            }
            self.progress("")?;
            Ok(outcomes)
        })
    }

    /// A last line, which the next takes the place of.
    fn progress(&mut self, line: &str) -> io::Result<()> {
        if self.company != Company::Folder || !io::stderr().is_terminal() {
            return Ok(());
        }
        self.out.flush()?;
        write!(io::stderr(), "\r{line:30}\r")
    }
}

/// "6 well typed, 2 with a type error, 1 with a syntax error".
pub fn tally(outcomes: &[FirstError]) -> String {
    let mut counts = BTreeMap::<_, usize>::new();
    for outcome in outcomes {
        let kind = match outcome {
            None => (0, "well typed"),
            Some(ErrorKind::Mismatch | ErrorKind::Occurs) => (1, "with a type error"),
            Some(ErrorKind::Unbound) => (2, "with an unbound name"),
            Some(ErrorKind::Syntax) => (3, "with a syntax error"),
            Some(ErrorKind::Unsupported) => (4, "unsupported"),
            Some(ErrorKind::Limit) => (5, "past a limit"),
            Some(ErrorKind::Io) => (6, "unreadable"),
        };
        *counts.entry(kind).or_default() += 1;
    }
    let counts: Vec<_> =
        counts.iter().map(|((_, words), count)| format!("{count} {words}")).collect();
    counts.join(", ")
}

//! Checking a class: each entry of a folder is one student's, and sees none of the others.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use unicode_width::UnicodeWidthStr;

use super::arguments::{Format, InputSource};
use super::batch::{BatchTask, tally};
use super::driver::{Company, Driver};
use super::folders::{entries_of, is_program};
use super::status::{FirstError, Status};
use crate::export::json;
use crate::present::{counted, printable};
use crate::resolve::{ReadableFolders, Workspaces};
use crate::session::{Loader, Unbound};

struct Submission {
    name: String,
    readable: ReadableFolders,
    /// If it has no programs, this is the entry itself, which is reported.
    files: Vec<PathBuf>,
}

impl Driver<'_> {
    fn submission(&mut self, entry: PathBuf) -> Submission {
        let readable = self.loader.readable.confined_to(&entry);
        let loader = Loader { readable, ..self.loader.clone() };
        let name = name_of(&entry);
        let is_folder = entry.is_dir() && !entry.is_symlink();
        let files = if is_folder { self.programs_in(&entry, &loader) } else { Vec::new() };
        Submission {
            name,
            readable: loader.readable,
            files: if files.is_empty() { vec![entry] } else { files },
        }
    }

    pub fn submissions(&mut self, class: &Path, format: Format) -> Result<Status> {
        if self.loader.unbound == Unbound::Assumed {
            bail!("--open does not go with --submissions, which must define their names");
        }
        self.format = format;
        self.company = Company::Folder;
        self.loader.workspaces = Some(Workspaces::default());
        let shared = self.loader.readable.clone();
        let is_given = |entry: &PathBuf| shared.is_given(&shared.files.real(entry));
        let entries = entries_of(class).into_iter().filter(|entry| !is_given(entry));
        let (entries, others): (Vec<_>, Vec<_>) =
            entries.partition(|entry| entry.is_dir() || is_program(entry));
        let submissions: Vec<_> = entries.into_iter().map(|it| self.submission(it)).collect();
        if submissions.is_empty() {
            bail!("{} has no submissions: each is a folder or a program", class.display());
        }
        let jobs = submissions.iter().flat_map(|submission| {
            submission.files.iter().map(|file| (InputSource::File(file), &submission.readable))
        });
        let outcomes = self.in_parallel(&jobs.collect::<Vec<_>>(), BatchTask::Check)?;
        let mut rest = outcomes.iter().copied();
        let rows: Vec<(_, Vec<_>)> = submissions
            .iter()
            .map(|it| (it.name.as_str(), rest.by_ref().take(it.files.len()).collect()))
            .collect();
        if format == Format::Json {
            for (name, outcomes) in &rows {
                self.out.json(&json::SubmissionRecord::new(name, outcomes))?;
            }
        }
        self.sum_up(&table(&rows, &others))?;
        Ok(outcomes.into_iter().map(Status::from).max().unwrap_or(Status::Fine))
    }
}

fn name_of(entry: &Path) -> String {
    entry.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// `others` are the entries that are no submissions, such as archives.
fn table(rows: &[(&str, Vec<FirstError>)], others: &[PathBuf]) -> String {
    let width = rows.iter().map(|(name, _)| printable(name).width()).max().unwrap_or(0);
    let is_fine = |outcomes: &[FirstError]| outcomes.iter().all(Option::is_none);
    let mut lines = Vec::new();
    for (name, outcomes) in rows {
        let name = printable(name);
        let padding = " ".repeat(width - name.width());
        let verdict = if is_fine(outcomes) { "ok    " } else { "not ok" };
        lines.push(format!("{name}{padding}  {verdict}  {}", tally(outcomes)));
    }
    let fine = rows.iter().filter(|(_, outcomes)| is_fine(outcomes)).count();
    let count = counted(rows.len(), "submission");
    lines.push(format!("\n{count}: {fine} ok, {} not", rows.len() - fine));
    let is_interface = |file: &Path| file.extension().is_some_and(|ending| ending == "mli");
    for other in others.iter().filter(|file| !is_interface(file)) {
        let name = name_of(other);
        lines.push(format!(
            "note: `{}` is no folder and no program, so it is left out",
            printable(&name)
        ));
    }
    lines.join("\n")
}

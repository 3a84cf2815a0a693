//! Checking many files that need one another. Alone, each would check all those below it again.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::arguments::InputSource;
use super::driver::Driver;
use super::output::Output;
use crate::infer::Common;
use crate::resolve::{Program, ReadableFolders, module_name};
use crate::session::{Loader, Unbound};
use crate::source::MAX_BYTES;
use crate::trace::Run;

/// Fewer files are checked sooner each by itself, on all cores.
const FEWEST: usize = 32;

/// An input, with the folders that it may read from.
pub type Job<'a> = (InputSource<'a>, &'a ReadableFolders);

impl Driver<'_> {
    /// By job, what `check` says of those that are found well typed in this way. All others must be
    /// checked alone.
    pub fn check_together(&self, jobs: &[Job]) -> io::Result<FxHashMap<usize, Output>> {
        let mut answers = FxHashMap::default();
        let numbered: Vec<_> = jobs.iter().enumerate().collect();
        for group in numbered.chunk_by(|(_, a), (_, b)| a.1.submission() == b.1.submission()) {
            let loader = Loader { readable: group[0].1.1.clone(), ..self.loader.clone() };
            let files = group.iter().filter_map(|&(index, (origin, _))| match origin {
                InputSource::File(file) => Some((index, *file)),
                InputSource::Text(_) | InputSource::System(_) | InputSource::Sample(_) => None,
            });
            let (indices, programs) = self.users(&files.collect::<Vec<_>>(), &loader);
            let Some(mut common) = Common::new(&programs) else { continue };
            for (index, program) in indices.into_iter().zip(programs.into_iter().map(Arc::new)) {
                let machine = common.machine(&program, self.options.algorithm());
                let run = Run::of(program.clone(), machine, usize::MAX);
                if run.failure().is_none() {
                    let mut out = Output::held(self.options);
                    Driver { out: &mut out, loader: loader.clone(), ..*self }.report(&run)?;
                    answers.insert(index, out);
                }
                common.take_back(run.state);
            }
        }
        Ok(answers)
    }

    /// The programs that seem to name another of `files`, if they are many and of one workspace.
    fn users(&self, files: &[(usize, &PathBuf)], loader: &Loader) -> (Vec<usize>, Vec<Program>) {
        let names: FxHashSet<_> = files.iter().filter_map(|(_, file)| module_name(file)).collect();
        let is_worth_it = names.len() >= FEWEST && loader.unbound == Unbound::Refused;
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let mut bytes = 0;
        let mut users: Vec<(usize, Program)> = Vec::new();
        for &(index, file) in files.iter().filter(|_| is_worth_it) {
            let Ok(document) = loader.readable.open(file) else { continue };
            if !document.text().split(|c| !is_word(c)).any(|word| names.contains(word)) {
                continue;
            }
            bytes += document.text().len();
            if bytes > MAX_BYTES / 2 {
                break;
            }
            let Ok(program) = loader.read_alone(&document, self.options.language()) else {
                continue;
            };
            let is_like =
                |(_, first): &(usize, Program)| first.search().shares_workspace(program.search());
            if program.language().interface.is_some() && users.first().is_none_or(is_like) {
                users.push((index, program));
            }
        }
        users.into_iter().unzip()
    }
}

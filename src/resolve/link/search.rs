//! Where the names that a program does not define are looked for.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::dune::{DuneScope, Workspace};
use super::files::ReadableFolders;
use crate::resolve::course::CourseScope;
use crate::resolve::haskell::Numbers;
use crate::resolve::library::Edition;

#[derive(Clone, Debug, Default)]
pub struct SearchPath {
    /// The program's own file, if it has one.
    pub file: Option<PathBuf>,
    pub readable: ReadableFolders,
    /// That of dune around the file.
    pub workspace: Option<Arc<Workspace>>,
    pub shadowing: Shadowing,
    pub edition: Edition,
    /// How the command line says to read Haskell's numbers.
    pub numbers: Option<Numbers>,
    pub course: Option<&'static CourseScope>,
}

/// Which is meant, if a file has the name of one of the library's modules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shadowing {
    #[default]
    File,
    Library,
}

impl SearchPath {
    /// What dune lets `file` see.
    pub fn scope_of(&self, file: Option<&Path>) -> Option<DuneScope<'_>> {
        Some(self.workspace.as_ref()?.scope(&self.readable.files.placed(file?)))
    }

    pub fn shares_workspace(&self, other: &SearchPath) -> bool {
        self.workspace.as_ref().map(Arc::as_ptr) == other.workspace.as_ref().map(Arc::as_ptr)
    }

    /// What dune lets the program's own file see.
    pub fn scope(&self) -> Option<DuneScope<'_>> {
        self.scope_of(self.file.as_deref())
    }
}

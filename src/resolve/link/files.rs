//! The files of modules: their names, their places, and which may be read.

use std::path::{Component, Path, PathBuf};

use crate::source::{Document, FILES, FileKind, Files, ReadError};

/// The folders that a check may read from.
#[derive(Clone, Debug)]
pub struct ReadableFolders {
    pub files: &'static dyn Files,
    /// Those that `-I` names.
    pub folders: Vec<PathBuf>,
    /// The folder or the file of one student. With none, any file may be read.
    submission: Option<PathBuf>,
}

impl Default for ReadableFolders {
    fn default() -> Self {
        Self::new(Vec::new())
    }
}

impl ReadableFolders {
    pub const fn new(folders: Vec<PathBuf>) -> Self {
        Self { files: FILES, folders, submission: None }
    }

    pub fn confined_to(&self, submission: &Path) -> Self {
        Self { submission: Some(self.files.placed(submission)), ..self.clone() }
    }

    pub fn submission(&self) -> Option<&Path> {
        self.submission.as_deref()
    }

    /// Whether the real `path` is part of the submission, if there is one.
    pub fn enclose(&self, path: &Path) -> bool {
        self.submission().is_none_or(|own| {
            path.starts_with(own) || self.files.is_file(own) && path == own.with_extension("mli")
        })
    }

    /// Whether `-I` names the real `folder`.
    pub fn is_given(&self, folder: &Path) -> bool {
        self.folders.iter().any(|given| self.files.real(given) == folder)
    }

    /// Whether `file` may be read, wherever its links lead.
    pub fn admit(&self, file: &Path) -> bool {
        let files = self.files;
        self.submission.is_none()
            || files.kind(file).is_none()
            || self.enclose(&files.real(file))
            || self.is_given(folder_of(&files.real(file)))
            || self.is_given(folder_of(&files.placed(file)))
    }

    /// For a file that the user has not named.
    pub fn open(&self, file: &Path) -> Result<Document, ReadError> {
        match self.files.kind(file) {
            _ if !self.admit(file) => Err(ReadError::Outside),
            // Opening a pipe would wait for ever.
            Some(FileKind::Folder | FileKind::Other) => Err(ReadError::NoFile),
            Some(FileKind::File) | None => Document::open_in(self.files, file),
        }
    }
}

impl dyn Files {
    /// Its real path, except that a file which is itself a link stays where it is.
    pub fn placed(&self, file: &Path) -> PathBuf {
        match file.file_name() {
            Some(name) => self.real(folder_of(file)).join(name),
            None => self.real(file),
        }
    }

    /// The real path `target`, spelt from the same place as `file`, as the user would name it.
    pub fn spelt_like(&self, file: &Path, target: &Path) -> PathBuf {
        let mut spelt = folder_of(file).to_owned();
        let mut here = self.real(&spelt);
        while !target.starts_with(&here) && here.pop() {
            match spelt.components().next_back() {
                Some(Component::Normal(_)) => drop(spelt.pop()),
                _ => spelt.push(".."),
            }
        }
        spelt.push(target.strip_prefix(&here).unwrap_or(target));
        // After a link, `..` leads elsewhere.
        if self.placed(&spelt) == target { spelt } else { target.to_owned() }
    }

    /// The files that may hold `module` in `folder`. An interface comes before its implementation.
    pub fn of_module(&self, module: &str, folder: &Path) -> impl Iterator<Item = PathBuf> {
        let mut letters = module.chars();
        let small: String =
            letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect();
        let named = |ending| [&*small, module].map(|stem| folder.join(format!("{stem}.{ending}")));
        ["mli", "ml"].map(named).into_iter().flatten().filter(|path| self.is_file(path))
    }

    /// Each with its file. An interface comes after its implementation.
    pub fn modules_in(&self, folder: &Path) -> Vec<(String, PathBuf)> {
        let entries = self.entries(folder).into_iter();
        let mut modules: Vec<_> =
            entries.filter_map(|(file, _)| Some((module_name(&file)?, file))).collect();
        modules.sort();
        modules
    }

    /// Their names, in order. Links are not followed.
    pub fn subfolders(&self, folder: &Path) -> Vec<String> {
        let folders =
            self.entries(folder).into_iter().filter(|(_, kind)| *kind == FileKind::Folder);
        let mut names: Vec<String> =
            folders.filter_map(|(path, _)| Some(path.file_name()?.to_str()?.into())).collect();
        names.sort();
        names
    }
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// The module that a file of OCaml defines.
pub fn module_name(file: &Path) -> Option<String> {
    let stem = file.file_stem()?.to_str()?;
    let is_name = stem.starts_with(char::is_alphabetic)
        && stem.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '\''));
    (is_name && matches!(file.extension()?.to_str()?, "ml" | "mli")).then(|| capitalised(stem))
}

pub fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

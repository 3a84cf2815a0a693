//! The files of modules and of programs: their names, their places, and which may be read.

use std::path::{Component, Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::source::{Document, ReadError};
use crate::syntax::language_of_file;

/// The folders that a check may read from.
#[derive(Clone, Debug, Default)]
pub struct ReadableFolders {
    /// Those that `-I` names.
    pub folders: Vec<PathBuf>,
    /// The folder or the file of one student. With none, any file may be read.
    submission: Option<PathBuf>,
}

impl ReadableFolders {
    pub const fn new(folders: Vec<PathBuf>) -> Self {
        Self { folders, submission: None }
    }

    pub fn confined_to(&self, submission: &Path) -> Self {
        Self { folders: self.folders.clone(), submission: Some(placed(submission)) }
    }

    pub fn submission(&self) -> Option<&Path> {
        self.submission.as_deref()
    }

    /// Whether the real `path` is part of the submission, if there is one.
    pub fn enclose(&self, path: &Path) -> bool {
        self.submission().is_none_or(|own| {
            path.starts_with(own) || own.is_file() && path == own.with_extension("mli")
        })
    }

    /// Whether `file` may be read, wherever its links lead.
    pub fn admit(&self, file: &Path) -> bool {
        let is_given =
            |file: &Path| self.folders.iter().any(|given| real(given) == folder_of(file));
        self.submission.is_none()
            || !file.exists()
            || self.enclose(&real(file))
            || is_given(&real(file))
            || is_given(&placed(file))
    }

    /// For a file that the user has not named.
    pub fn open(&self, file: &Path) -> Result<Document, ReadError> {
        match file {
            _ if !self.admit(file) => Err(ReadError::Outside),
            // Opening a pipe would wait for ever.
            _ if file.exists() && !file.is_file() => Err(ReadError::NoFile),
            _ => Document::open(file),
        }
    }
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// With all links followed.
pub fn real(path: &Path) -> PathBuf {
    Path::new(".").join(path).canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// The same, but a file that is itself a link stays where it is.
pub fn placed(file: &Path) -> PathBuf {
    file.file_name().map_or_else(|| real(file), |name| real(folder_of(file)).join(name))
}

/// The real path `target`, spelt from the same place as `file`, as the user would name it.
pub fn spelt_like(file: &Path, target: &Path) -> PathBuf {
    let mut spelt = folder_of(file).to_owned();
    let mut here = real(&spelt);
    while !target.starts_with(&here) && here.pop() {
        match spelt.components().next_back() {
            Some(Component::Normal(_)) => drop(spelt.pop()),
            _ => spelt.push(".."),
        }
    }
    spelt.push(target.strip_prefix(&here).unwrap_or(target));
    // After a link, `..` leads elsewhere.
    if placed(&spelt) == target { spelt } else { target.to_owned() }
}

/// The files that may hold `module` in `folder`. An interface comes before its implementation.
pub fn files_of(module: &str, folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let mut letters = module.chars();
    let small: String =
        letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect();
    let named = |ending| [&*small, module].map(|stem| folder.join(format!("{stem}.{ending}")));
    ["mli", "ml"].map(named).into_iter().flatten().filter(|path| path.is_file())
}

/// The module that a file of OCaml defines.
pub fn module_name(file: &Path) -> Option<String> {
    let stem = file.file_stem()?.to_str()?;
    let is_name = stem.starts_with(char::is_alphabetic)
        && stem.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '\''));
    (is_name && matches!(file.extension()?.to_str()?, "ml" | "mli")).then(|| capitalised(stem))
}

/// Each with its file. An interface comes after its implementation.
pub fn modules_in(folder: &Path) -> Vec<(String, PathBuf)> {
    let files = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let mut modules: Vec<_> = files.filter_map(|file| Some((module_name(&file)?, file))).collect();
    modules.sort();
    modules
}

pub fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Whether the ending of its name is that of a language.
pub fn is_program(file: &Path) -> bool {
    let name = file.to_string_lossy();
    language_of_file(&name).is_some() || name.ends_with(".hm")
}

/// All the programs under `folder`, in the order of their paths, and whatever cannot be looked into.
pub fn programs_under(folder: &Path) -> Vec<PathBuf> {
    let path = |entry: walkdir::Result<DirEntry>| match entry {
        Ok(entry) => Some(entry.into_path())
            .filter(|path| is_program(path) && (path.is_file() || !path.exists())),
        Err(error) => error.path().map(Path::to_owned),
    };
    walk(folder, usize::MAX).filter_map(path).collect()
}

/// What is directly in `folder`, in order.
pub fn entries_of(folder: &Path) -> Vec<PathBuf> {
    walk(folder, 1).flatten().skip(1).map(DirEntry::into_path).collect()
}

/// It leaves out build output and what is hidden, and follows no link to a folder.
fn walk(folder: &Path, depth: usize) -> impl Iterator<Item = walkdir::Result<DirEntry>> + use<> {
    const OUTPUT: [&str; 6] =
        ["_build", "_opam", "_esy", "dist-newstyle", "node_modules", "__MACOSX"];
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !name.starts_with('.') && !OUTPUT.contains(&&*name)
    };
    let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    WalkDir::new(folder).max_depth(depth).sort_by_file_name().into_iter().filter_entry(is_wanted)
}

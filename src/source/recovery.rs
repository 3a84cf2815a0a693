//! Unsaved edits, kept on disk in case the process ends before the user has dealt with them.
//!
//! A recovery file is a line of JSON that says what was edited, and then the edited text as it is.
//! The process that answers for one holds a lock on it, which the system lifts when that process ends.

use std::fs::{self, File, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::document::Document;

const ENDING: &str = ".hmstep-recovery";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    /// The file's full name. A program with no file is known by its `base`.
    path: Option<String>,
    /// The text that the edits started from.
    pub base: Arc<str>,
    pub text: Arc<str>,
}

#[derive(Serialize, Deserialize)]
struct Header {
    path: Option<String>,
    base: String,
}

/// A recovery file, which no other process takes while this lives.
#[derive(Clone, Debug)]
pub struct RecoveryFile {
    pub path: PathBuf,
    _lock: Arc<File>,
}

/// A draft that an earlier process left, and its recovery file.
#[derive(Clone, Debug)]
pub struct Recovered {
    pub draft: Draft,
    pub file: RecoveryFile,
}

/// What other processes have kept of a program.
pub enum Leftover {
    Nothing,
    /// One that is still running has unsaved edits.
    InUse,
    Left(Recovered),
}

/// The recovery files that this process answers for.
#[derive(Debug)]
pub struct Recovery {
    /// The user's own folder for them.
    home: Option<PathBuf>,
    drafts: Vec<Draft>,
    files: Vec<RecoveryFile>,
}

impl Draft {
    pub fn new(path: Option<&Path>, base: Arc<str>, text: Arc<str>) -> Self {
        Self { path: path.map(full_name), base, text }
    }

    fn write_in(&self, folder: &Path) -> io::Result<RecoveryFile> {
        fs::create_dir_all(folder)?;
        let name = self
            .path
            .as_ref()
            .and_then(|path| Path::new(path).file_name())
            .unwrap_or("program".as_ref());
        let prefix: String = name.to_string_lossy().chars().take(40).chain(['.']).collect();
        let mut file =
            tempfile::Builder::new().prefix(&prefix).suffix(ENDING).tempfile_in(folder)?;
        // A file system with no locks still keeps the text.
        let _ = file.as_file().lock();
        let header = serde_json::to_string(&Header {
            path: self.path.clone(),
            base: (*self.base).to_owned(),
        })?;
        file.write_all(format!("{header}\n{}", self.text).as_bytes())?;
        file.as_file().sync_all()?;
        let (file, path) = file.keep().map_err(|error| error.error)?;
        Ok(RecoveryFile { path, _lock: Arc::new(file) })
    }

    /// What `file` holds, if that is a draft of `document`, whose full name is `path`.
    fn read(file: &File, path: Option<&str>, document: &Document) -> Option<Self> {
        let mut reader = BufReader::new(file);
        let header: Header = serde_json::from_str(&(&mut reader).lines().next()?.ok()?).ok()?;
        if header.path.as_deref() != path || path.is_none() && header.base != document.text() {
            return None;
        }
        let mut text = String::new();
        reader.read_to_string(&mut text).ok()?;
        Some(Self { path: header.path, base: header.base.into(), text: text.into() })
    }
}

impl Default for Recovery {
    fn default() -> Self {
        let state = dirs::state_dir().or_else(dirs::data_local_dir);
        Self::at(state.map(|folder| folder.join("hmstep")))
    }
}

impl Recovery {
    pub fn at(home: Option<PathBuf>) -> Self {
        Self { home, drafts: Vec::new(), files: Vec::new() }
    }

    /// Where a recovery file may be: in the user's own folder, or failing that beside the program.
    fn folders(&self, path: Option<&str>) -> impl Iterator<Item = PathBuf> {
        let beside = path.and_then(|path| Path::new(path).parent()).unwrap_or(Path::new("."));
        self.home.clone().into_iter().chain([beside.to_owned()])
    }

    /// Makes the recovery files hold exactly these drafts. The old ones go only once the new are
    /// written.
    pub fn keep(&mut self, drafts: Vec<Draft>) -> io::Result<()> {
        if drafts == self.drafts && drafts.len() == self.files.len() {
            return Ok(());
        }
        let outdated = self.files.len();
        for draft in &drafts {
            let written =
                self.folders(draft.path.as_deref()).find_map(|folder| draft.write_in(&folder).ok());
            self.files
                .push(written.ok_or_else(|| io::Error::other("no folder takes a recovery file"))?);
        }
        self.files.drain(..outdated).for_each(|file| file.discard());
        self.drafts = drafts;
        Ok(())
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|file| &*file.path)
    }

    /// The file is this process's from now on, and goes when its edits are saved or dropped.
    pub fn adopt(&mut self, recovered: Recovered) {
        self.drafts.push(recovered.draft);
        self.files.push(recovered.file);
    }

    /// Of several drafts of `document` that were left, it takes the newest.
    pub fn find(&self, document: &Document) -> Leftover {
        let name = document.path.as_deref().map(full_name);
        let folders = self.folders(name.as_deref()).filter_map(|folder| fs::read_dir(folder).ok());
        let mut paths: Vec<_> = folders.flatten().flatten().map(|entry| entry.path()).collect();
        paths.retain(|path| path.to_string_lossy().ends_with(ENDING) && path.is_file());
        paths.retain(|path| self.files().all(|own| own != path));
        paths.sort_by_cached_key(|path| fs::metadata(path).and_then(|file| file.modified()).ok());
        let mut found = Leftover::Nothing;
        for path in paths.into_iter().rev() {
            let Ok(file) = File::open(&path) else { continue };
            let draft = Draft::read(&file, name.as_deref(), document);
            let Some(draft) = draft.filter(|draft| *draft.text != *document.text()) else {
                continue;
            };
            match file.try_lock() {
                Err(TryLockError::WouldBlock) => found = Leftover::InUse,
                // Its owner has replaced it in the meantime.
                _ if !path.exists() => {}
                _ => {
                    let file = RecoveryFile { path, _lock: Arc::new(file) };
                    return Leftover::Left(Recovered { draft, file });
                }
            }
        }
        found
    }
}

impl RecoveryFile {
    /// A file that cannot be removed is only offered once more.
    pub fn discard(&self) {
        let _ = fs::remove_file(&self.path);
    }
}

/// The same however the file is reached, and even if it is gone.
fn full_name(path: &Path) -> String {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let in_real_folder =
        || Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?));
    let full = path.canonicalize().ok().or_else(in_real_folder);
    full.as_ref().unwrap_or(&absolute).to_string_lossy().into_owned()
}

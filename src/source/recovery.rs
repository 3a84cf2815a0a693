//! Unsaved edits, kept on disk in case the process ends before the user has dealt with them.
//!
//! A recovery file is a line of JSON that says what was edited, and then the edited text as it is.

use std::fs::{self, File};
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

/// A draft that an earlier process left, and its recovery file.
#[derive(Clone, Debug)]
pub struct Recovered {
    pub draft: Draft,
    pub file: PathBuf,
}

/// The recovery files that this process answers for.
#[derive(Debug, Default)]
pub struct Recovery {
    drafts: Vec<Draft>,
    files: Vec<PathBuf>,
}

impl Draft {
    pub fn new(path: Option<&Path>, base: Arc<str>, text: Arc<str>) -> Self {
        Self { path: path.map(full_name), base, text }
    }

    fn write_in(&self, folder: &Path) -> io::Result<PathBuf> {
        fs::create_dir_all(folder)?;
        let name = self
            .path
            .as_ref()
            .and_then(|path| Path::new(path).file_name())
            .unwrap_or("program".as_ref());
        let prefix: String = name.to_string_lossy().chars().take(40).chain(['.']).collect();
        let mut file =
            tempfile::Builder::new().prefix(&prefix).suffix(ENDING).tempfile_in(folder)?;
        let header = serde_json::to_string(&Header {
            path: self.path.clone(),
            base: (*self.base).to_owned(),
        })?;
        file.write_all(format!("{header}\n{}", self.text).as_bytes())?;
        file.as_file().sync_all()?;
        Ok(file.keep().map_err(|error| error.error)?.1)
    }
}

impl Recovery {
    /// Makes the recovery files hold exactly these drafts. The old ones go only once the new are
    /// written.
    pub fn keep(&mut self, drafts: Vec<Draft>) -> io::Result<()> {
        if drafts == self.drafts && drafts.len() == self.files.len() {
            return Ok(());
        }
        let outdated = self.files.len();
        for draft in &drafts {
            let written =
                folders(draft.path.as_deref()).find_map(|folder| draft.write_in(&folder).ok());
            self.files
                .push(written.ok_or_else(|| io::Error::other("no folder takes a recovery file"))?);
        }
        self.files.drain(..outdated).for_each(|file| discard(&file));
        self.drafts = drafts;
        Ok(())
    }

    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The file is this process's from now on, and goes when its edits are saved or dropped.
    pub fn adopt(&mut self, recovered: Recovered) {
        self.drafts.push(recovered.draft);
        self.files.push(recovered.file);
    }

    /// The newest draft of `document` that another process has left.
    pub fn find(&self, document: &Document) -> Option<Recovered> {
        let path = document.path.as_deref().map(full_name);
        let entries = folders(path.as_deref())
            .filter_map(|folder| fs::read_dir(folder).ok())
            .flatten()
            .flatten();
        let files = entries
            .map(|entry| entry.path())
            .filter(|file| file.to_string_lossy().ends_with(ENDING) && !self.files.contains(file));
        let drafts = files.filter_map(|file| {
            let mut reader = BufReader::new(File::open(&file).ok()?);
            let header: Header = serde_json::from_str(&(&mut reader).lines().next()?.ok()?).ok()?;
            let is_of_it =
                header.path == path && (path.is_some() || header.base == document.text());
            let mut text = String::new();
            is_of_it.then(|| reader.read_to_string(&mut text).ok())??;
            let draft = Draft { path: header.path, base: header.base.into(), text: text.into() };
            (*draft.text != *document.text()).then_some(Recovered { draft, file })
        });
        drafts.max_by_key(|recovered| {
            fs::metadata(&recovered.file).and_then(|file| file.modified()).ok()
        })
    }
}

/// A file that cannot be removed is only offered once more.
pub fn discard(file: &Path) {
    let _ = fs::remove_file(file);
}

/// Where a recovery file may be: in the user's own folder, or failing that beside the program.
fn folders(path: Option<&str>) -> impl Iterator<Item = PathBuf> {
    let own = dirs::state_dir().or_else(dirs::data_local_dir).map(|folder| folder.join("hmstep"));
    let beside = path.and_then(|path| Path::new(path).parent()).unwrap_or(Path::new("."));
    own.into_iter().chain([beside.to_owned()])
}

/// The same however the file is reached, and even if it is gone.
fn full_name(path: &Path) -> String {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let in_real_folder =
        || Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?));
    let full = path.canonicalize().ok().or_else(in_real_folder);
    full.as_ref().unwrap_or(&absolute).to_string_lossy().into_owned()
}

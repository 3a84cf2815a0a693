//! A program that is being edited, and how it stands to its file.

use std::fs;
use std::path::Path;

use super::document::Document;
use super::recovery::Draft;
use super::text::Source;

#[derive(Clone, Debug)]
pub struct WorkingCopy {
    /// The text with all edits.
    pub document: Document,
    /// The text as it was loaded or last saved.
    base: Source,
    /// What the file held when the user was warned that saving would overwrite it.
    warned_of: Option<Vec<u8>>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum SaveError {
    /// It is a sample or was piped in.
    NoFile,
    /// The file holds other work by now. Saving again overwrites it, unless it changes once more.
    Changed,
    Failed(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reload {
    Unchanged,
    Reloaded,
    /// The file has changed, but there are unsaved edits.
    Refused,
}

impl WorkingCopy {
    pub fn new(document: Document) -> Self {
        Self { base: document.source.clone(), document, warned_of: None }
    }

    pub fn is_modified(&self) -> bool {
        // Every drawing asks, so the usual answer must not cost a pass over the text.
        !std::ptr::eq(self.document.text(), self.base.text())
            && self.document.text() != self.base.text()
    }

    pub fn edit(&mut self, text: &str) {
        self.document = self.document.with_text(text);
    }

    /// No watcher is trusted here: the file is read at the moment of saving.
    pub fn save(&mut self) -> Result<(), SaveError> {
        let path = self.document.path.clone().ok_or(SaveError::NoFile)?;
        let is_known =
            |on_disk: Document| [self.base.text(), self.document.text()].contains(&on_disk.text());
        if path.is_file() && !Document::open(&path).is_ok_and(is_known) {
            let bytes = Some(fs::read(&path).unwrap_or_default());
            if bytes != self.warned_of {
                self.warned_of = bytes;
                return Err(SaveError::Changed);
            }
        }
        self.document.save(&path).map_err(SaveError::Failed)?;
        *self = Self::new(self.document.clone());
        Ok(())
    }

    pub fn save_as(&mut self, path: &Path) -> Result<(), String> {
        if path.symlink_metadata().is_ok() {
            return Err("that file exists already".into());
        }
        let document = self.document.moved_to(path);
        document.save(path)?;
        *self = Self::new(document);
        Ok(())
    }

    pub fn reload(&mut self) -> Reload {
        // Between an editor's rename and its write there may be no file, and then another event
        // comes.
        let Some(Ok(fresh)) = self.document.path.as_deref().map(Document::open) else {
            return Reload::Unchanged;
        };
        if fresh.text() == self.base.text() {
            return Reload::Unchanged;
        }
        if self.is_modified() && fresh.text() != self.document.text() {
            return Reload::Refused;
        }
        *self = Self::new(fresh);
        Reload::Reloaded
    }

    pub fn draft(&self) -> Option<Draft> {
        self.is_modified().then(|| {
            Draft::new(
                self.document.path.as_deref(),
                self.base.shared(),
                self.document.source.shared(),
            )
        })
    }

    /// The draft's own base comes back too, so that a save warns if the file has changed since.
    pub fn restore(&mut self, draft: &Draft) {
        self.base = Source::new(self.document.name(), &draft.base);
        self.edit(&draft.text);
    }
}

//! A program that is being edited. This is the one owner of its text, of the history of that text,
//! and of how both stand to its file.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use super::document::Document;
use super::recovery::Draft;
use super::text::{Source, Span};

#[derive(Clone, Debug)]
pub struct WorkingCopy {
    /// The text with all edits.
    document: Document,
    /// What the file held when it was last loaded or saved.
    stored: Arc<str>,
    /// The version of the file that the text is made from. Saving over any other version would lose
    /// somebody's work. Undoing a reload takes this back too.
    base: Arc<str>,
    /// What the file held when the user was warned that saving would overwrite it.
    warned_of: Option<Vec<u8>>,
    /// The last of each is the next to be made.
    undos: Vec<Splice>,
    redos: Vec<Splice>,
}

#[derive(Clone, Debug)]
struct Splice {
    span: Span,
    text: String,
    /// The version of the file that the new text is made from, if that is another.
    base: Option<Arc<str>>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum SaveError {
    /// It is a sample or was piped in.
    NoFile,
    /// The file holds work that the text lacks. Saving again overwrites it, unless it changes once
    /// more.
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
        Self {
            stored: document.source.shared(),
            base: document.source.shared(),
            document,
            warned_of: None,
            undos: Vec::new(),
            redos: Vec::new(),
        }
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn is_modified(&self) -> bool {
        // Every drawing asks, so the usual answer must not cost a pass over the text.
        !std::ptr::eq(self.document.text(), &*self.stored) && *self.document.text() != *self.stored
    }

    pub fn has_history(&self) -> bool {
        !self.undos.is_empty() || !self.redos.is_empty()
    }

    /// Puts `text` in place of `span`, and returns where the new text ends.
    pub fn edit(&mut self, span: Span, text: &str) -> u32 {
        if self.document.source.slice(span) == text {
            return span.end;
        }
        self.record(Splice { span, text: text.to_owned(), base: None })
    }

    /// Returns where the text that has come back ends, if there was an edit to take back.
    pub fn undo(&mut self) -> Option<u32> {
        let change = self.undos.pop()?;
        let inverse = self.make(change);
        Some(self.redos.push_mut(inverse).span.end)
    }

    pub fn redo(&mut self) -> Option<u32> {
        let change = self.redos.pop()?;
        let inverse = self.make(change);
        Some(self.undos.push_mut(inverse).span.end)
    }

    fn record(&mut self, change: Splice) -> u32 {
        self.redos.clear();
        let inverse = self.make(change);
        self.undos.push_mut(inverse).span.end
    }

    /// Returns the change that takes it back.
    fn make(&mut self, Splice { span, text, base }: Splice) -> Splice {
        // A warning was about the text as it then stood.
        self.warned_of = None;
        let old = &self.document.source;
        let removed = old.slice(span).to_owned();
        let after = old.text().len() - span.range().end;
        self.document.source = old.spliced(span, &text);
        Splice {
            span: Span::new(span.range().start, self.document.text().len() - after),
            text: removed,
            base: base.map(|base| std::mem::replace(&mut self.base, base)),
        }
    }

    /// Takes a text from elsewhere, which is made from `base`, as one edit.
    fn take(&mut self, text: &str, base: Arc<str>) {
        let (span, text) = difference(&self.document.source, text);
        self.record(Splice { span, text: text.to_owned(), base: Some(base) });
    }

    /// From now on, the file holds the text.
    fn settle(&mut self) {
        self.stored = self.document.source.shared();
        self.base = self.document.source.shared();
        self.warned_of = None;
    }

    /// No watcher is trusted here: the file is read at the moment of saving.
    pub fn save(&mut self) -> Result<(), SaveError> {
        let path = self.document.path.clone().ok_or(SaveError::NoFile)?;
        let on_disk = path.is_file().then(|| Document::open(&path).ok()).flatten();
        let holds = |text: &str| on_disk.as_ref().is_some_and(|file| file.text() == text);
        if !holds(self.document.text()) {
            if path.is_file() && !holds(&self.base) {
                let bytes = Some(fs::read(&path).unwrap_or_default());
                if bytes != self.warned_of {
                    self.warned_of = bytes;
                    return Err(SaveError::Changed);
                }
            }
            // The encoding and the line ends are those that the file has now.
            let stored_as = on_disk.as_ref().unwrap_or(&self.document);
            stored_as.with_text(self.document.text()).save(&path).map_err(SaveError::Failed)?;
        }
        self.settle();
        Ok(())
    }

    pub fn save_as(&mut self, path: &Path) -> Result<(), String> {
        if path.symlink_metadata().is_ok() {
            return Err("that file exists already".into());
        }
        let document = self.document.moved_to(path);
        document.save(path)?;
        self.document = document;
        self.settle();
        Ok(())
    }

    pub fn reload(&mut self) -> Reload {
        // Between an editor's rename and its write there may be no file, and then another event
        // comes.
        let file = self.document.path.as_deref().filter(|path| path.is_file());
        let Some(Ok(fresh)) = file.map(Document::open) else { return Reload::Unchanged };
        if *fresh.text() == *self.stored {
            return Reload::Unchanged;
        }
        if fresh.text() != self.document.text() {
            if self.is_modified() {
                return Reload::Refused;
            }
            // A file that is being written is empty for a moment, and that is no version of it.
            if self.stored.is_empty() && self.undos.last().is_some_and(|last| last.base.is_some()) {
                self.undo();
            }
            self.take(fresh.text(), fresh.source.shared());
        }
        self.document = fresh;
        self.settle();
        Reload::Reloaded
    }

    pub fn draft(&self) -> Option<Draft> {
        let path = self.document.path.as_deref();
        self.is_modified()
            .then(|| Draft::new(path, self.base.clone(), self.document.source.shared()))
    }

    /// The draft's own base comes back too, so that a save warns if the file has changed since.
    pub fn restore(&mut self, draft: &Draft) {
        self.take(&draft.text, draft.base.clone());
    }
}

/// The part of `old` that `new` lacks, and what `new` has in its place.
fn difference<'t>(old: &Source, new: &'t str) -> (Span, &'t str) {
    let start = new.floor_char_boundary(old.common_start(new));
    let backwards = old.text()[start..].chars().rev().zip(new[start..].chars().rev());
    let after: usize = backwards.take_while(|(a, b)| a == b).map(|(c, _)| c.len_utf8()).sum();
    (Span::new(start, old.text().len() - after), &new[start..new.len() - after])
}

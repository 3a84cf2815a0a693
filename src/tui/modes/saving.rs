//! Saving the edits, and following the program's file.

use std::path::Path;

use super::editor::field;
use crate::present::say;
use crate::source::{Reload, SaveError};
use crate::tui::app::{App, Overlay, Request};

impl App {
    pub fn save(&mut self) {
        if self.session.is_none() {
            return self.notice = Some("Go back to the edited program to save it.".into());
        }
        self.request = Some(Request::WatchAgain);
        // With nothing to save, a newer file is simply taken.
        if !self.is_modified() && self.reload() == Reload::Reloaded {
            return;
        }
        match self.editor.copy.save() {
            Ok(()) => self.notice = Some(say!("Saved {}.", self.document().name())),
            Err(SaveError::Changed) => {
                self.notice = Some("The file has changed on disk. Save again to overwrite it.".into())
            }
            Err(SaveError::NoFile) => self.overlay = Some(Overlay::SaveAs(field(""), None)),
            // The edits must have somewhere to go.
            Err(SaveError::Failed(reason)) => self.overlay = Some(Overlay::SaveAs(field(""), Some(reason))),
        }
    }

    pub fn save_as(&mut self, name: &str) {
        let outcome = match name.trim() {
            "" => Err("no name was given".to_owned()),
            name => self.editor.copy.save_as(Path::new(name)),
        };
        match outcome {
            Ok(()) => self.notice = Some(say!("Saved {}.", self.document().name())),
            Err(reason) => self.overlay = Some(Overlay::SaveAs(field(name), Some(reason))),
        }
    }

    /// The file may have changed on disk.
    pub fn reload(&mut self) -> Reload {
        self.take_edits();
        let outcome = self.editor.copy.reload();
        match outcome {
            Reload::Unchanged => {}
            Reload::Refused => {
                self.notice = Some("The file has changed on disk. It is not reloaded, to keep your edits.".into())
            }
            Reload::Reloaded => {
                self.notice = Some(match self.rerun() {
                    Ok(()) => "The file has changed, and is reloaded.".into(),
                    Err(error) => say!("Showing the last good run. In the changed file, {}", error.message),
                });
                if self.is_editing {
                    self.open_editor();
                }
            }
        }
        outcome
    }
}

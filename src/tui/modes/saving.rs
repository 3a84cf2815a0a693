//! Saving the edits, and asking before they are dropped.

use std::path::Path;

use crossterm::event::KeyEvent;

use crate::present::{Tone, say};
use crate::source::{Reload, SaveError};
use crate::tui::keys::{KeyAction, KeyContext};
use crate::tui::mode::{Intent, Mode, Outcome};
use crate::tui::model::{Model, Request};
use crate::tui::text_box::TextBox;
use crate::tui::view::scene::{Footer, Scene};

/// Asks for a new file's name.
pub struct SaveAs {
    name: TextBox,
    /// Why the last file would not do.
    reason: Option<String>,
    /// What the user was about to do.
    then: Option<Intent>,
}

pub struct Confirm(pub Intent);

/// Saves to the program's own file, or else returns the question for another.
pub fn save(model: &mut Model, then: Option<Intent>) -> Option<SaveAs> {
    if model.session.is_none() {
        model.tell("There is no program here to save.");
        return None;
    }
    model.request = Some(Request::WatchAgain);
    // With nothing to save, a newer file is simply taken.
    if !model.is_modified() && model.reload() == Reload::Reloaded {
        return None;
    }
    let ask = |reason| Some(SaveAs { name: TextBox::field(""), reason, then });
    match model.editor.text.copy.save() {
        Ok(()) => model.tell(say!("Saved {}.", model.document().name())),
        Err(SaveError::Changed) => {
            model.tell("The file has changed on disk. Save again to overwrite it, with Ctrl-S.")
        }
        Err(SaveError::NoFile) => return ask(None),
        // The edits must have somewhere to go.
        Err(SaveError::Failed(reason)) => return ask(Some(reason)),
    }
    None
}

impl Mode for SaveAs {
    fn context(&self) -> Option<KeyContext> {
        Some(KeyContext::Name)
    }

    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        if action != KeyAction::Enter {
            return Outcome::Close;
        }
        let saved = match self.name.text().trim() {
            "" => Err("no name was given".to_owned()),
            name => model.editor.text.copy.save_as(Path::new(name)),
        };
        self.reason = saved.err();
        if self.reason.is_some() {
            return Outcome::Done;
        }
        model.tell(say!("Saved {}.", model.document().name()));
        self.then.map_or(Outcome::Close, Outcome::Intend)
    }

    fn type_key(&mut self, _: &mut Model, key: KeyEvent) {
        self.name.type_key(key);
    }

    fn stage<'a>(&'a self, _: &'a Model, scene: &mut Scene<'a>) {
        let complaint = |reason| say!("Not saved: {}. Give another name, or press Esc.", reason);
        let above = self.reason.as_deref().map(complaint).unwrap_or_default().toned(Tone::Bad);
        scene.footer = Footer::Field { prompt: "Save as: ", field: &self.name, above };
    }
}

impl Mode for Confirm {
    fn context(&self) -> Option<KeyContext> {
        Some(KeyContext::Question)
    }

    fn act(&mut self, _: &mut Model, action: KeyAction) -> Outcome {
        match action {
            KeyAction::Yes => Outcome::CarryOut(self.0),
            // A second Ctrl-C answers the question.
            KeyAction::Quit if self.0 == Intent::Quit => Outcome::CarryOut(self.0),
            KeyAction::Quit => Outcome::Intend(Intent::Quit),
            KeyAction::Save => Outcome::SaveBefore(self.0),
            _ => Outcome::Close,
        }
    }

    fn stage<'a>(&'a self, _: &'a Model, scene: &mut Scene<'a>) {
        scene.footer = Footer::Question(match self.0 {
            Intent::Quit => "There are unsaved edits. Quit anyway?",
            Intent::OpenSample(_) => "There are unsaved edits. Open it anyway?",
            Intent::Return | Intent::TakeCourse | Intent::Practise => {
                "There are unsaved edits. Leave them?"
            }
        });
    }

    fn offers(&self, _: &Model, _: KeyAction) -> Option<bool> {
        Some(true)
    }
}

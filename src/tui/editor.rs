//! The open program's text: running it once it is edited, and following its file.

use std::path::PathBuf;
use std::sync::Arc;

use super::model::Model;
use super::session::Session;
use super::text_box::TextBox;
use crate::diagnose::Edit;
use crate::present::{Diagnostic, Summary, Text, Tone, Writer, say, unifier};
use crate::resolve::Program;
use crate::source::{Document, Reload, Span};
use crate::trace::Rechecker;

/// It lasts as long as its program is open, and so does its undo history.
pub struct Editor {
    pub text: TextBox,
    /// What the text comes to: its last types, or its error.
    pub verdict: Vec<Text>,
    /// The text that the verdict is of. It may be an older one, since a key is drawn before it is
    /// checked.
    pub checked: Option<Arc<str>>,
    pub rechecker: Rechecker,
}

impl Editor {
    pub fn new(document: Document) -> Self {
        Self {
            text: TextBox::new(document),
            verdict: Vec::new(),
            checked: None,
            rechecker: Rechecker::default(),
        }
    }

    pub fn empty() -> Self {
        Self::new(Document::of_text("", ""))
    }
}

pub const VERDICT_ROWS: usize = 4;

impl Model {
    /// Puts the editor's cursor at the current term.
    pub fn refresh_editor(&mut self) {
        // The run says nothing about places in a text that does not parse, so there the cursor
        // stays.
        let moment = self
            .moment()
            .filter(|moment| moment.run.program.source().text() == self.document().text());
        if let Some(offset) = moment.map(|moment| self.writer(moment).blame().start) {
            self.editor.text.move_to(offset);
        }
        self.editor.checked = None;
    }

    /// Brings the editor's verdict up to date, and says whether it was not.
    pub fn check_edits(&mut self) -> bool {
        let text = self.document().source.shared();
        let checked = self.editor.checked.replace(text.clone());
        let was_due = checked.is_none_or(|checked| !Arc::ptr_eq(&checked, &text));
        if was_due {
            self.editor.verdict = self.verdict();
        }
        was_due
    }

    fn verdict(&mut self) -> Vec<Text> {
        let algorithm = self.algorithm();
        let Editor { rechecker, text, .. } = &mut self.editor;
        let run =
            rechecker.check(&self.settings.loader, text.copy.document(), self.language, algorithm);
        let place = |span: Option<Span>| {
            let at = span.map(|span| self.document().source.position(span.start));
            Text::new(
                at.map_or("✗".to_owned(), |at| {
                    format!("✗ Line {}, column {}:", at.line, at.column)
                }),
                Tone::Bad,
            )
        };
        let run = match run.map_err(Diagnostic::from) {
            Ok(run) => run,
            Err(error) => return vec![say!("{} {}", place(error.span), error.message)],
        };
        let Some(moment) = run.failing() else {
            if let Some(last) = run.last().filter(|_| run.ast().is_system()) {
                let unifier = unifier(&Writer::new(last, self.spelling()));
                return vec![Text::new("✓ It has a unifier", Tone::Good), unifier];
            }
            let types = Summary::last_lines(&run, self.spelling(), VERDICT_ROWS - 1);
            let heading = Text::new("✓ Well typed", Tone::Good);
            return [heading].into_iter().chain(types.into_iter().map(Text::from)).collect();
        };
        let writer = Writer::standalone(moment, self.spelling());
        vec![say!("{} {}", place(Some(writer.blame())), writer.failure_in_full())]
    }

    pub fn run_edits(&mut self) {
        if let Err(error) = self.rerun() {
            self.tell(say!("Showing the last good run; e returns to your text: {}", error.message));
        }
    }

    /// Makes a fix as one unsaved edit, and shows how the new run ends.
    pub fn apply(&mut self, fix: &Edit) {
        let Some(source) = self.session.as_ref().map(|session| session.program.source()) else {
            return;
        };
        if source.text() != self.document().text() {
            return self.tell("The fix is for the last good run, and your text has changed since.");
        }
        self.editor.text.replace(fix.span, &fix.text);
        self.run_edits();
        self.go(usize::MAX);
        self.tell("The fix is made, and not saved. u takes it back, Ctrl-S saves.");
    }

    pub fn undo(&mut self) {
        match self.editor.text.undo() {
            true => {
                self.tell("The last edit is taken back.");
                self.run_edits();
            }
            false => self.tell("There is no edit to take back."),
        }
    }

    /// Runs the document's text, if it is new and parses.
    fn rerun(&mut self) -> Result<(), Box<Diagnostic>> {
        let is_outdated =
            |session: &&Session| session.program.source().text() != self.document().text();
        let Some(session) = self.session.as_ref().filter(is_outdated) else { return Ok(()) };
        self.set_session(Some(session.after_edit(self.read()?)));
        Ok(())
    }

    fn read(&self) -> Result<Arc<Program>, Box<Diagnostic>> {
        self.settings
            .loader
            .read(self.document(), self.language)
            .map_err(|error| Box::new(error.into()))
    }

    /// The program's own file, and the others whose change would change its run.
    pub fn files(&self) -> Vec<PathBuf> {
        let own =
            self.document().path.iter().flat_map(|path| [path.clone(), path.with_extension("mli")]);
        let others = self.session.iter().flat_map(|session| &session.program.links().files);
        own.chain(others.cloned()).collect()
    }

    /// One of those others may have changed on disk.
    pub fn relink(&mut self) {
        // A scratch term is no document that could be read by itself. Its host is read on return.
        let Some(session) = self.session.as_ref().filter(|_| self.scratch.is_none()) else {
            return;
        };
        let Ok(program) = self.read() else { return };
        if !program.links().is_like(session.program.links()) {
            self.set_session(Some(session.after_edit(program)));
            self.editor.checked = None;
            self.tell("Another file of the program has changed, and is reloaded.");
        }
    }

    /// The file may have changed on disk.
    pub fn reload(&mut self) -> Reload {
        let outcome = self.editor.text.copy.reload();
        match outcome {
            Reload::Unchanged => {}
            Reload::Refused => {
                self.tell("The file has changed on disk. It is not reloaded, to keep your edits.")
            }
            Reload::Reloaded => {
                match self.rerun() {
                    Ok(()) => self.tell("The file has changed, and is reloaded."),
                    Err(error) => self.tell(say!(
                        "Showing the last good run. In the changed file, {}",
                        error.message
                    )),
                }
                self.refresh_editor();
            }
        }
        outcome
    }
}

//! The text that is being edited, and its undo history.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::style::Style;
use ratatui_textarea::{CursorMove, TextArea};

use crate::present::Text;
use crate::source::{Document, WorkingCopy};
use crate::trace::Rechecker;

const UNDO_DEPTH: usize = 100_000;

/// It lasts as long as its program is open, and so does its undo history.
pub struct Editor {
    pub copy: WorkingCopy,
    /// It is filled when the editor is first opened.
    pub area: Option<Box<TextArea<'static>>>,
    /// Keys have changed the text since the document last took it.
    is_ahead: bool,
    /// What the text comes to: its last types, or its error.
    pub verdict: Vec<Text>,
    /// The verdict is of an older text, since a key is drawn before it is checked.
    pub is_check_due: bool,
    pub rechecker: Rechecker,
}

impl Editor {
    pub fn new(document: Document) -> Self {
        Self {
            copy: WorkingCopy::new(document),
            area: None,
            is_ahead: false,
            verdict: Vec::new(),
            is_check_due: false,
            rechecker: Rechecker::default(),
        }
    }

    pub fn empty() -> Self {
        Self::new(Document::of_text("", ""))
    }

    /// Brings the document up to date with the keys, and says whether it has changed.
    pub fn catch_up(&mut self) -> bool {
        let was_ahead = std::mem::take(&mut self.is_ahead);
        if was_ahead {
            let text = self.area().lines().join("\n");
            self.copy.edit(&text);
            self.is_check_due = true;
        }
        was_ahead
    }

    pub fn is_modified(&self) -> bool {
        self.is_ahead || self.copy.is_modified()
    }

    pub fn move_cursor(&mut self, offset: u32) {
        let at = self.copy.document.source.position(offset);
        let short = |index: usize| u16::try_from(index - 1).unwrap_or(u16::MAX);
        self.area().move_cursor(CursorMove::Jump(short(at.line), short(at.column)));
    }

    pub fn has_history(&self) -> bool {
        self.area.is_some()
    }

    pub fn type_key(&mut self, key: KeyEvent) {
        self.is_ahead |= self.area().input(key);
        // Replacing the text is two edits, and the empty text between them is no place to stop.
        let is_history =
            key.modifiers == KeyModifiers::CONTROL && matches!(key.code, KeyCode::Char('u' | 'r'));
        if is_history && self.area().is_empty() {
            self.area().input(key);
        }
    }

    pub fn undo(&mut self) {
        self.type_key(KeyEvent::new(KeyCode::Char('u'), KeyModifiers::CONTROL));
    }

    /// As one edit.
    pub fn replace(&mut self, text: &str) {
        // The history has to start from the old text.
        self.follow_document();
        self.copy.edit(text);
        self.follow_document();
    }

    pub fn paste(&mut self, text: &str) {
        self.is_ahead |= self.area().insert_str(text.replace("\r\n", "\n").replace('\r', "\n"));
    }

    fn area(&mut self) -> &mut TextArea<'static> {
        self.area.get_or_insert_with(|| {
            let mut area = field(self.copy.document.text());
            area.set_line_number_style(Style::new().dim());
            area.set_max_histories(UNDO_DEPTH);
            area
        })
    }

    /// Takes a text that has come from elsewhere as one more edit, so that it can be undone.
    pub fn follow_document(&mut self) {
        let text = self.copy.document.source.shared();
        let area = self.area();
        if !area.lines().iter().eq(text.split('\n')) {
            area.select_all();
            area.insert_str(&*text);
        }
    }
}

/// A one-line field.
pub fn field(text: &str) -> Box<TextArea<'static>> {
    let mut area = TextArea::from(text.split('\n'));
    area.set_cursor_line_style(Style::new());
    area.move_cursor(CursorMove::End);
    Box::new(area)
}

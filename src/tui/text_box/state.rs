//! The cursor and the selection, and what each key does with them.

use std::cell::Cell;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::glyphs::columns_at;
use super::moving::{by_character, by_word, to_line, to_line_end};
use crate::present::Charset;
use crate::source::{Document, Source, Span, WorkingCopy};
use crate::trace::Direction;
use crate::tui::keys::{self, KeyAction, KeyContext, Stride};

/// The Tab key types blanks up to a multiple of this.
const INDENT: usize = 4;

pub struct TextBox {
    pub copy: WorkingCopy,
    /// A reload may have changed the text under these two, so they are read through `within`.
    cursor: u32,
    /// The other end of the selection.
    anchor: Option<u32>,
    /// The column to return to while the cursor goes up or down through shorter lines.
    goal: Option<usize>,
    /// What was cut last.
    clipboard: String,
    /// Whose keys come before those that all texts have.
    context: KeyContext,
    pub(super) window: Cell<Window>,
}

/// The part of the text that the last drawing showed.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub top: usize,
    pub left: usize,
    pub height: usize,
    pub charset: Charset,
}

impl TextBox {
    pub fn new(document: Document) -> Self {
        Self {
            copy: WorkingCopy::new(document),
            cursor: 0,
            anchor: None,
            goal: None,
            clipboard: String::new(),
            context: KeyContext::Text,
            window: Cell::new(Window { top: 0, left: 0, height: 1, charset: Charset::Unicode }),
        }
    }

    /// With the cursor at the end.
    pub fn field(text: &str) -> Self {
        let cursor = text.len() as u32;
        Self { cursor, context: KeyContext::Field, ..Self::new(Document::of_text("", text)) }
    }

    pub fn source(&self) -> &Source {
        &self.copy.document().source
    }

    pub fn text(&self) -> &str {
        self.source().text()
    }

    pub fn cursor(&self) -> u32 {
        self.within(self.cursor)
    }

    /// It is empty, at the cursor, if nothing is selected.
    pub fn selection(&self) -> Span {
        self.span_to(self.within(self.anchor.unwrap_or(self.cursor)))
    }

    fn within(&self, offset: u32) -> u32 {
        self.text().floor_char_boundary(offset as usize) as u32
    }

    fn span_to(&self, other: u32) -> Span {
        Span { start: self.cursor().min(other), end: self.cursor().max(other) }
    }

    pub fn move_to(&mut self, offset: u32) {
        self.cursor = offset;
        self.anchor = None;
        self.goal = None;
    }

    pub fn replace(&mut self, span: Span, text: &str) {
        let end = self.copy.edit(span, text);
        self.move_to(end);
    }

    pub fn insert(&mut self, text: &str) {
        self.replace(self.selection(), text);
    }

    /// Returns whether there was an edit to take back.
    pub fn undo(&mut self) -> bool {
        let Some(end) = self.copy.undo() else { return false };
        self.move_to(end);
        true
    }

    pub fn type_key(&mut self, key: KeyEvent) {
        let is_text = !key.modifiers.intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
        let is_selecting =
            key.modifiers.contains(KeyModifiers::SHIFT) && key.code.as_char().is_none();
        let action =
            keys::action(self.context, key).or_else(|| keys::action(KeyContext::Text, key));
        match (action, key.code) {
            (Some(KeyAction::Move(stride, direction)), _) => {
                let anchor = self.anchor.unwrap_or(self.cursor);
                self.go(stride, direction);
                self.anchor = is_selecting.then_some(anchor);
            }
            (Some(KeyAction::Delete(stride, direction)), _) => self.delete(stride, direction),
            (Some(KeyAction::Cut), _) => self.cut(self.selection()),
            (Some(KeyAction::Paste), _) => self.insert(&self.clipboard.clone()),
            (Some(KeyAction::Undo), _) => drop(self.undo()),
            (Some(KeyAction::Redo), _) => {
                if let Some(end) = self.copy.redo() {
                    self.move_to(end);
                }
            }
            (_, KeyCode::Enter) => self.insert("\n"),
            (_, KeyCode::Tab) => self.insert(&" ".repeat(INDENT - self.column() % INDENT)),
            (_, KeyCode::Char(c)) if is_text && !c.is_control() => self.insert(&c.to_string()),
            _ => {}
        }
    }

    fn column(&self) -> usize {
        columns_at(self.source(), self.cursor(), self.window.get().charset).start
    }

    fn go(&mut self, stride: Stride, direction: Direction) {
        let is_vertical = matches!(stride, Stride::Line | Stride::Page);
        self.goal = is_vertical.then(|| self.goal.unwrap_or_else(|| self.column()));
        self.cursor = self.destination(stride, direction);
    }

    fn destination(&self, stride: Stride, direction: Direction) -> u32 {
        let source = self.source();
        let cursor = self.cursor();
        let window = self.window.get();
        let by_lines = |count| {
            let line = direction.shift(source.line_of(cursor), count, source.line_count() - 1);
            to_line(source, line, self.goal.unwrap_or(0), window.charset)
        };
        match stride {
            Stride::Character => by_character(source, cursor, direction),
            Stride::Word => by_word(source, cursor, direction),
            Stride::RestOfLine => to_line_end(source, cursor, direction),
            Stride::Line => by_lines(1),
            Stride::Page => by_lines(window.height),
            Stride::RestOfText => direction.shift(0, usize::MAX, self.text().len()) as u32,
        }
    }

    fn delete(&mut self, stride: Stride, direction: Direction) {
        let reach = |stride| self.span_to(self.destination(stride, direction));
        // At the end of a line, the rest of it is the line's end.
        let spans = [self.selection(), reach(stride), reach(Stride::Character)];
        match spans.into_iter().find(|span| span.start < span.end) {
            Some(span) if stride == Stride::Character => self.replace(span, ""),
            Some(span) => self.cut(span),
            None => {}
        }
    }

    fn cut(&mut self, span: Span) {
        if span.start < span.end {
            self.clipboard = self.source().slice(span).to_owned();
            self.replace(span, "");
        }
    }
}

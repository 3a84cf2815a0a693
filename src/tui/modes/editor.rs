//! Editing the program in place.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::Widget;
use ratatui_textarea::{CursorMove, TextArea};

use crate::infer::read_program;
use crate::present::{Diagnostic, Summary, Text, Tone, Writer, say};
use crate::source::{Document, Span, WorkingCopy};
use crate::trace::Run;
use crate::tui::app::{App, Overlay};
use crate::tui::canvas::{Canvas, split_bottom};

const VERDICT_ROWS: usize = 4;
const UNDO_DEPTH: usize = 100_000;

/// It lasts as long as its program is open, and so does its undo history.
pub struct Editor {
    pub copy: WorkingCopy,
    /// It is filled when the editor is first opened.
    area: Option<Box<TextArea<'static>>>,
    /// Keys have changed the text since the document last took it. A burst of keys is checked once.
    is_ahead: bool,
    verdict: Vec<Text>,
}

impl Editor {
    pub fn new(document: Document) -> Self {
        Self { copy: WorkingCopy::new(document), area: None, is_ahead: false, verdict: Vec::new() }
    }

    pub fn has_history(&self) -> bool {
        self.area.is_some()
    }

    pub fn type_key(&mut self, key: KeyEvent) {
        self.is_ahead |= self.area().input(key);
        // Replacing the text is two edits, and the empty text between them is no place to stop.
        let is_history = key.modifiers == KeyModifiers::CONTROL && matches!(key.code, KeyCode::Char('u' | 'r'));
        if is_history && self.area().is_empty() {
            self.area().input(key);
        }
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

impl App {
    pub fn open_editor(&mut self) {
        self.editor.follow_document();
        // The run says nothing about places in a text that does not parse, so there the cursor stays.
        if let Some(moment) =
            self.moment().filter(|moment| moment.run.program.source().text() == self.document().text())
        {
            let at = moment.run.program.source().position(self.writer(moment).blame().start);
            let short = |index: usize| u16::try_from(index - 1).unwrap_or(u16::MAX);
            self.editor.area().move_cursor(CursorMove::Jump(short(at.line), short(at.column)));
        }
        self.editor.verdict = self.verdict();
        self.is_editing = true;
    }

    /// Brings the document up to date with the editor.
    pub fn take_edits(&mut self) {
        if std::mem::take(&mut self.editor.is_ahead) {
            let text = self.editor.area().lines().join("\n");
            self.editor.copy.edit(&text);
            self.editor.verdict = self.verdict();
        }
    }

    fn verdict(&self) -> Vec<Text> {
        let place = |span: Option<Span>| {
            let at = span.map(|span| self.document().source.position(span.start));
            Text::new(at.map_or("✗".to_owned(), |at| format!("✗ Line {}, column {}:", at.line, at.column)), Tone::Bad)
        };
        let program = match read_program(&self.document().source, self.language()).map_err(Diagnostic::from) {
            Ok(program) => program,
            Err(error) => return vec![say!("{} {}", place(error.span), error.message)],
        };
        let run = Run::new(program, self.session.as_ref().map_or(self.settings.algorithm, |session| session.algorithm));
        let Some(moment) = run.failing() else {
            let summary = Summary::new(&run, self.notation());
            let lines: Vec<_> = summary.lines().rev().take(VERDICT_ROWS).collect();
            return lines.into_iter().rev().map(|line| say!("{} {}", Text::new("✓", Tone::Good), line)).collect();
        };
        let writer = Writer::standalone(moment, self.notation());
        vec![say!("{} {}", place(Some(writer.blame())), writer.failure_in_full())]
    }

    pub fn close_editor(&mut self) {
        self.is_editing = false;
        if let Err(error) = self.rerun() {
            self.notice = Some(say!("Showing the last good run; e returns to your text: {}", error.message));
        }
    }

    /// Runs the document's text, if it is new and parses.
    pub fn rerun(&mut self) -> Result<(), Box<Diagnostic>> {
        let Some(session) =
            self.session.as_ref().filter(|session| session.program.source().text() != self.document().text())
        else {
            return Ok(());
        };
        self.session = Some(session.after_edit(
            read_program(&self.document().source, self.language()).map_err(|error| Box::new(error.into()))?,
        ));
        (self.view.selection, self.view.unifying, self.view.watched, self.prediction) = (None, None, None, None);
        // These list the steps of the old run.
        self.view.left_list = None;
        self.overlay.take_if(|overlay| matches!(overlay, Overlay::Menu(_)));
        Ok(())
    }
}

pub fn draw(canvas: &mut Canvas, area: Rect, editor: &Editor) {
    let (upper, lower) = split_bottom(area, VERDICT_ROWS as u16);
    let inner = canvas.frame(upper, "Edit", None);
    editor.area.iter().for_each(|area| area.render(inner, canvas.buffer));
    let inner = canvas.frame(lower, "As you type", None);
    canvas.put_lines(inner, &canvas.paragraphs(&editor.verdict, inner.width));
}

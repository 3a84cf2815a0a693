//! Editing the program in place, saving it, and following its file.

use std::path::Path;

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::Widget;
use ratatui_textarea::{CursorMove, TextArea};

use crate::input::Document;
use crate::report::{Diagnostic, Summary, Text, Tone, Writer, say};
use crate::syntax::Span;
use crate::trace::Run;
use crate::tui::app::{App, Overlay};
use crate::tui::canvas::{Canvas, split_bottom};

const VERDICT_ROWS: usize = 4;

pub struct Editor {
    area: TextArea<'static>,
    /// Keys have changed the text since the document last took it. A burst of keys is checked once.
    is_ahead: bool,
    verdict: Vec<Text>,
}

impl Editor {
    pub fn type_key(&mut self, key: KeyEvent) {
        self.is_ahead |= self.area.input(key);
    }

    pub fn paste(&mut self, text: &str) {
        self.is_ahead |= self.area.insert_str(text.replace("\r\n", "\n").replace('\r', "\n"));
    }
}

/// A one-line field.
pub(in crate::tui) fn field(text: &str) -> Box<TextArea<'static>> {
    let mut area = TextArea::from(text.split('\n'));
    area.set_cursor_line_style(Style::new());
    area.move_cursor(CursorMove::End);
    Box::new(area)
}

impl App {
    pub(in crate::tui) fn open_editor(&mut self) {
        let mut area = *field(self.document.text());
        area.set_line_number_style(Style::new().dim());
        if let Some(moment) = self.moment() {
            let at = moment.run.program.source().position(self.writer(moment).blame().start);
            let short = |index: usize| u16::try_from(index - 1).unwrap_or(u16::MAX);
            area.move_cursor(CursorMove::Jump(short(at.line), short(at.column)));
        }
        self.editor = Some(Box::new(Editor { area, is_ahead: false, verdict: self.verdict() }));
    }

    /// Brings the document up to date with the editor.
    pub(in crate::tui) fn take_edits(&mut self) {
        let Some(mut editor) = self.editor.take_if(|editor| editor.is_ahead) else { return };
        self.document = self.document.with_text(&editor.area.lines().join("\n"));
        (editor.is_ahead, editor.verdict) = (false, self.verdict());
        self.editor = Some(editor);
    }

    fn verdict(&self) -> Vec<Text> {
        let place = |span: Option<Span>| {
            let at = span.map(|span| self.document.source.position(span.start));
            Text::new(at.map_or("✗".to_owned(), |at| format!("✗ Line {}, column {}:", at.line, at.column)), Tone::Bad)
        };
        let program = match self.document.parse(self.dialect()) {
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

    pub(in crate::tui) fn close_editor(&mut self) {
        self.editor = None;
        if let Err(error) = self.rerun() {
            self.notice = Some(say!("Showing the last good run; e returns to your text: {}", error.message));
        }
    }

    /// Runs the document's text, if it is new and parses.
    pub(in crate::tui) fn rerun(&mut self) -> Result<(), Box<Diagnostic>> {
        let Some(session) =
            self.session.as_ref().filter(|session| session.program.source().text() != self.document.text())
        else {
            return Ok(());
        };
        self.session = Some(session.after_edit(self.document.parse(self.dialect())?));
        (self.view.selection, self.view.unifying, self.view.watched, self.prediction) = (None, None, None, None);
        // These list the steps of the old run.
        self.overlay.take_if(|overlay| matches!(overlay, Overlay::Menu(_)));
        Ok(())
    }

    pub(in crate::tui) fn save(&mut self) {
        match self.document.path.clone() {
            _ if self.session.is_none() => self.notice = Some("Go back to the edited program to save it.".into()),
            None => self.overlay = Some(Overlay::SaveAs(field(""))),
            Some(_) if std::mem::take(&mut self.is_stale) => {
                self.notice = Some("The file has changed on disk. Save again to overwrite it.".into())
            }
            Some(path) => drop(self.write(&path)),
        }
    }

    pub(in crate::tui) fn save_as(&mut self, name: &str) {
        let path = Path::new(name.trim());
        if path.as_os_str().is_empty() || path.symlink_metadata().is_ok() {
            self.notice = Some(say!(
                "Not saved: {}.",
                if name.trim().is_empty() { "no name was given" } else { "that file exists already" }
            ));
        } else if self.write(path) {
            self.document = self.document.moved_to(path);
        }
    }

    fn write(&mut self, path: &Path) -> bool {
        let outcome = self.document.save(path);
        self.notice = Some(match &outcome {
            Ok(()) => say!("Saved {}.", path.display().to_string()),
            Err(reason) => say!("Not saved: {}.", reason.as_str()),
        });
        if outcome.is_ok() {
            self.saved = self.document.source.clone();
        }
        outcome.is_ok()
    }

    /// The file may have changed on disk.
    pub(in crate::tui) fn reload(&mut self) {
        self.take_edits();
        // Between an editor's rename and its write there may be no file, and then another event comes.
        let Some(Ok(fresh)) = self.document.path.as_deref().map(Document::open) else { return };
        if fresh.text() == self.saved.text() {
            return;
        }
        if self.is_modified() {
            self.is_stale = true;
            return self.notice = Some("The file has changed on disk. It is not reloaded, to keep your edits.".into());
        }
        (self.saved, self.document) = (fresh.source.clone(), fresh);
        self.notice = Some(match self.rerun() {
            Ok(()) => "The file has changed, and is reloaded.".into(),
            Err(error) => say!("Showing the last good run. In the changed file, {}", error.message),
        });
        if self.editor.is_some() {
            self.open_editor();
        }
    }
}

pub(in crate::tui) fn draw(canvas: &mut Canvas, area: Rect, editor: &Editor) {
    let (upper, lower) = split_bottom(area, VERDICT_ROWS as u16);
    let inner = canvas.frame(upper, "Edit", None);
    editor.area.render(inner, canvas.buffer);
    let inner = canvas.frame(lower, "As you type", None);
    canvas.put_lines(inner, &canvas.paragraphs(&editor.verdict, inner.width));
}

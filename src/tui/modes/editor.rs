//! Editing the program in place.

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use crate::tui::desk::Desk;
use crate::tui::editor::{Editor, VERDICT_ROWS};
use crate::tui::keys::{Action, Context};
use crate::tui::mode::{Mode, Outcome};
use crate::tui::text_box::LineNumbers;
use crate::tui::view::canvas::{Canvas, split_bottom};
use crate::tui::view::scene::Scene;

/// The text and its history are the desk's, since they outlast the mode.
pub struct Editing;

impl Editing {
    pub fn new(desk: &mut Desk) -> Self {
        desk.refresh_editor();
        Self
    }
}

impl Mode for Editing {
    fn context(&self) -> Option<Context> {
        Some(Context::Editor)
    }

    fn act(&mut self, desk: &mut Desk, action: Action) -> Outcome {
        if action != Action::Back {
            return Outcome::Pass;
        }
        desk.run_edits();
        Outcome::Close
    }

    fn type_key(&mut self, desk: &mut Desk, key: KeyEvent) {
        desk.editor.text.type_key(key);
    }

    fn paste(&mut self, desk: &mut Desk, text: &str) {
        desk.editor.text.insert(text);
    }

    fn stage<'a>(&'a self, desk: &'a Desk, scene: &mut Scene<'a>) {
        scene.cover(|canvas, area| draw(canvas, area, &desk.editor));
    }
}

fn draw(canvas: &mut Canvas, area: Rect, editor: &Editor) {
    let (upper, lower) = split_bottom(area, VERDICT_ROWS as u16);
    let inner = canvas.frame(upper, "Edit");
    editor.text.draw(canvas, inner, LineNumbers::Shown);
    let inner = canvas.frame(lower, "As you type");
    canvas.put_paragraphs(inner, &editor.verdict);
}

//! Editing the program in place.

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use crate::tui::editor::{Editor, VERDICT_ROWS};
use crate::tui::keys::{KeyAction, KeyContext};
use crate::tui::mode::{Mode, Outcome};
use crate::tui::model::Model;
use crate::tui::text_box::LineNumbers;
use crate::tui::view::canvas::{Canvas, split_bottom};
use crate::tui::view::scene::Scene;

/// The text and its history are the model's, since they outlast the mode.
pub struct Editing;

impl Editing {
    pub fn new(model: &mut Model) -> Self {
        model.refresh_editor();
        Self
    }
}

impl Mode for Editing {
    fn context(&self) -> Option<KeyContext> {
        Some(KeyContext::Editor)
    }

    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        if action != KeyAction::Back {
            return Outcome::Pass;
        }
        model.run_edits();
        Outcome::Close
    }

    fn type_key(&mut self, model: &mut Model, key: KeyEvent) {
        model.editor.text.type_key(key);
    }

    fn paste(&mut self, model: &mut Model, text: &str) {
        model.editor.text.insert(text);
    }

    fn stage<'a>(&'a self, model: &'a Model, scene: &mut Scene<'a>) {
        scene.cover(|canvas, area| draw(canvas, area, &model.editor));
    }
}

fn draw(canvas: &mut Canvas, area: Rect, editor: &Editor) {
    let (upper, lower) = split_bottom(area, VERDICT_ROWS as u16);
    let inner = canvas.frame(upper, "Edit");
    editor.text.draw(canvas, inner, LineNumbers::Shown);
    let inner = canvas.frame(lower, "As you type");
    canvas.put_paragraphs(inner, &editor.verdict);
}

//! Offering the unsaved edits that an earlier process left.

use ratatui::layout::Rect;

use super::editor::Editing;
use crate::present::{Text, Tone, say, without_tabs};
use crate::source::{Leftover, Recovered};
use crate::tui::keys::{KeyAction, KeyContext};
use crate::tui::mode::{Mode, Outcome};
use crate::tui::model::Model;
use crate::tui::view::canvas::{Canvas, indented, split_top};
use crate::tui::view::scene::Scene;

pub struct Recovering(Recovered);

impl Recovering {
    /// If there are any such edits of the open program.
    pub fn offer(model: &mut Model) -> Option<Box<dyn Mode>> {
        let recovery =
            model.recovery.as_ref().filter(|_| model.session.is_some() && !model.is_modified())?;
        match recovery.find(model.document()) {
            Leftover::Left(recovered) => return Some(Box::new(Self(recovered))),
            Leftover::InUse => {
                model.tell("Another hmstep is running, and has unsaved edits of this program.")
            }
            Leftover::Nothing => {}
        }
        None
    }
}

impl Mode for Recovering {
    fn context(&self) -> Option<KeyContext> {
        Some(KeyContext::Recovery)
    }

    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        match action {
            KeyAction::Yes => {
                model.editor.text.copy.restore(&self.0.draft);
                model.recovery.iter_mut().for_each(|recovery| recovery.adopt(self.0.clone()));
                model.run_edits();
                model.tell(
                    "The edits are back, and not saved yet. Ctrl-S saves; Esc goes to the run.",
                );
                return Outcome::Replace(Box::new(Editing::new(model)));
            }
            KeyAction::Discard => {
                self.0.file.discard();
                model.tell("The recovered edits are deleted.");
            }
            _ => model.tell("The recovered edits are kept, and will be offered again."),
        }
        Outcome::Close
    }

    fn stage<'a>(&'a self, _: &'a Model, scene: &mut Scene<'a>) {
        scene.cover(|canvas, area| draw(canvas, area, &self.0));
    }
}

fn draw(canvas: &mut Canvas, area: Rect, recovered: &Recovered) {
    let present = canvas.model.document().text();
    let mut texts = vec![Text::from("hmstep ended before these edits were saved. Restore them?")];
    if *recovered.draft.base != *present {
        texts.push(Text::new(
            "The file has changed since. Restoring does not write to it.",
            Tone::Strong,
        ));
    }
    let lines = canvas.room(indented(area, 4)).paragraphs(&texts);
    let (upper, lower) = split_top(area, lines.len() as u16);
    let inner = canvas.frame(upper, "Unsaved edits were recovered");
    canvas.put_lines(inner, &lines);

    let inner = canvas.frame(lower, "The edited text");
    let edited: Vec<_> = recovered.draft.text.lines().collect();
    let first_change =
        edited.iter().zip(present.lines()).take_while(|(new, old)| *new == old).count();
    for (y, row) in canvas.room(inner).window(edited.len(), first_change).enumerate() {
        let mark = if row == first_change { "▶" } else { " " };
        let number = Text::new(format!("{:>4}", row + 1), Tone::Faint);
        canvas.put(inner, y, &say!("{}{} {}", mark, number, without_tabs(edited[row])));
    }
}

//! Offering the unsaved edits that an earlier process left.

use ratatui::layout::Rect;

use crate::present::{Text, Tone, say};
use crate::source::{Recovered, discard};
use crate::tui::app::{App, Overlay};
use crate::tui::canvas::{Canvas, split_top, window};
use crate::tui::keys::Action;

impl App {
    pub fn offer_recovery(&mut self) {
        let recovery = self.recovery.as_ref().filter(|_| self.session.is_some() && !self.is_modified());
        if let Some(recovered) = recovery.and_then(|recovery| recovery.find(self.document())) {
            self.overlay = Some(Overlay::Recover(recovered));
        }
    }

    pub fn keep_drafts(&mut self) -> std::io::Result<()> {
        self.take_edits();
        let drafts = self.drafts();
        self.recovery.as_mut().map_or(Ok(()), |recovery| recovery.keep(drafts))
    }

    pub fn answer_recovery(&mut self, recovered: Recovered, action: Action) {
        match action {
            Action::Yes => {
                // The text as it was comes first in the history, so that restoring can be undone.
                self.editor.follow_document();
                self.editor.copy.restore(&recovered.draft);
                self.recovery.iter_mut().for_each(|recovery| recovery.adopt(recovered.clone()));
                self.close_editor();
                self.open_editor();
                self.notice = Some("The edits are back, and not saved yet. Ctrl-S saves; Esc goes to the run.".into());
            }
            Action::Discard => {
                discard(&recovered.file);
                self.notice = Some("The recovered edits are deleted.".into());
            }
            _ => self.notice = Some("The recovered edits are kept, and will be offered again.".into()),
        }
    }
}

pub fn draw(canvas: &mut Canvas, area: Rect, recovered: &Recovered) {
    let present = canvas.app.document().text();
    let mut texts = vec![Text::from("hmstep ended before these edits were saved. Restore them?")];
    if *recovered.draft.base != *present {
        texts.push(Text::new("The file has changed since. Restoring does not write to it.", Tone::Strong));
    }
    let lines = canvas.paragraphs(&texts, area.width - 4);
    let (upper, lower) = split_top(area, lines.len() as u16);
    let inner = canvas.frame(upper, "Unsaved edits were recovered", None);
    canvas.put_lines(inner, &lines);

    let inner = canvas.frame(lower, "The edited text", None);
    let edited: Vec<_> = recovered.draft.text.lines().collect();
    let first_change = edited.iter().zip(present.lines()).take_while(|(new, old)| *new == old).count();
    for (y, row) in window(edited.len(), first_change, inner.height).enumerate() {
        let mark = if row == first_change { "▶" } else { " " };
        let number = Text::new(format!("{:>4}", row + 1), Tone::Faint);
        canvas.put(inner, y, &say!("{}{} {}", mark, number, edited[row].replace('\t', "    ")));
    }
}

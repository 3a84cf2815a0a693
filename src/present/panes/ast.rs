//! The AST: a picture where that fits, and otherwise an outline.

use super::marks::direction;
use super::outline::outline_pane;
use super::pane::{Pane, Room};
use super::picture::picture_pane;
use crate::present::text::writer::Writer;
use crate::trace::{Outline, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AstForm {
    Tree,
    Outline,
}

pub fn ast_pane(
    writer: &Writer,
    trace: &Trace,
    outline: &Outline,
    form: AstForm,
    room: Room,
) -> Pane {
    let moment = &writer.moment;
    let selected = room.selection.and_then(|row| outline.row(moment.item(), row));
    // Only the outline has the other definitions.
    let is_elsewhere = selected.is_some_and(|node| writer.ast().item_of(node) != moment.item());
    let picture = match form {
        AstForm::Tree if !is_elsewhere => picture_pane(writer, trace, outline, room),
        AstForm::Tree | AstForm::Outline => None,
    };
    Pane {
        title: "AST".into(),
        remark: direction(moment.algorithm().style.flow),
        ..picture.unwrap_or_else(|| outline_pane(writer, outline, room))
    }
}

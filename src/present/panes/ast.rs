//! The AST: a picture where that fits, an outline where it does not, and nested terms for the page.

use super::outline::{Folding, Shown, outline_pane};
use super::pane::{Pane, Room, direction, label_tone, sign};
use super::picture::picture_pane;
use crate::present::text::Text;
use crate::present::text::writer::Writer;
use crate::syntax::NodeId;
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

/// The most characters of a folded term.
const FOLDED_WIDTH: usize = 28;

pub struct Branch {
    pub node: NodeId,
    /// How many of the branches before it hold it.
    pub depth: usize,
    pub sign: Text,
    pub label: Text,
    pub is_current: bool,
}

/// Each comes before its parts. Past `most` of them, terms away from the step are folded or left out.
pub fn branches(writer: &Writer, outline: &Outline, most: usize) -> Vec<Branch> {
    let moment = &writer.moment;
    let folding = Folding::new(outline, moment, None);
    let mut holders = Vec::new();
    let branch = |Shown { node, is_folded }| {
        holders.retain(|&holder| outline.holds(holder, node));
        let depth = holders.len();
        holders.push(node);
        let is_current = folding.current == node;
        let label =
            if is_folded { writer.folded_label(node, FOLDED_WIDTH) } else { writer.label(node) };
        let label = Text::new(label, label_tone(moment, node, is_current));
        Branch { node, depth, sign: sign(moment, node, is_current), label, is_current }
    };
    let rows = folding.rows(most, &|_| 1).into_iter();
    rows.filter(|row| writer.ast().item_of(row.node) == moment.item()).map(branch).collect()
}

//! The AST as a tree or as an outline, and as nested terms for the page.

use super::outline::{Folding, Shown, outline_pane};
use super::pane::{Pane, Room, direction, label_tone, sign};
use super::picture::picture_pane;
use crate::present::text::Text;
use crate::present::text::writer::Writer;
use crate::syntax::NodeId;
use crate::trace::{Outline, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AstForm {
    /// Wherever that fits, and otherwise braces.
    Tree,
    Braces,
    Outline,
}

/// Nothing if the definition does not fit, which is the same at all its steps.
pub fn tree_pane(writer: &Writer, trace: &Trace, outline: &Outline, room: Room) -> Option<Pane> {
    Some(titled(writer, picture_pane(writer, trace, outline, room)?))
}

pub fn ast_outline_pane(writer: &Writer, outline: &Outline, room: Room) -> Pane {
    titled(writer, outline_pane(writer, outline, room))
}

fn titled(writer: &Writer, pane: Pane) -> Pane {
    Pane { title: "AST".into(), remark: direction(writer.moment.algorithm().style.flow), ..pane }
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

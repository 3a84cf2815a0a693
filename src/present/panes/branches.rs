//! The current definition as nested terms, for a front end that draws the lines itself.

use super::folding::{Folding, Shown};
use super::marks::{label_tone, sign};
use crate::present::text::Text;
use crate::present::text::writer::Writer;
use crate::syntax::NodeId;
use crate::trace::Outline;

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

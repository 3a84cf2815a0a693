//! The tree as an outline, with each term's ρ or type as of this step.

use super::folding::{Folding, Shown};
use super::marks::{label_tone, sign, travelling};
use super::pane::{Destination, Pane, Room};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::{Ast, Form, NodeId, Term};
use crate::trace::{Outline, Progress};

/// A type that has fewer columns than this beside its term goes under it.
const NARROWEST_TYPE: usize = 14;

pub fn outline_pane(writer: &Writer, outline: &Outline, room: Room) -> Pane {
    let moment = &writer.moment;
    let selected = room.selection.and_then(|row| outline.row(moment.item(), row));
    let folding = Folding::new(outline, moment, selected);
    let has_type = |row: &Shown| moment.type_of(row.node).is_some();
    let lead = |row: Shown| {
        let widest = if has_type(&row) { room.width * 3 / 5 } else { room.width };
        Lead::new(writer, &folding, row, room.width / 6, widest)
    };
    let lines = |row: Shown, column: usize| {
        let make = |writer: &Writer| match definitions(writer, row.node) {
            Some(text) => room.hanging(sign(moment, row.node, false), &text),
            None => lead(row).with(travelling(writer, row.node), column, room),
        };
        writer.eliding(make, |lines| lines.len() <= room.height.div_ceil(3))
    };
    let rows = folding.rows(room.height, &|row| lines(row, 0).len());
    let leads = rows.iter().copied().filter(has_type).map(|row| room.measure(&lead(row).text()));
    let column = leads.max().unwrap_or(0);
    let mut pane = Pane::default();
    for row in rows {
        for line in lines(row, column) {
            pane.choice(line, Some(Destination::Node(row.node)), selected == Some(row.node));
        }
    }
    pane
}

/// A row up to its type.
pub struct Lead {
    sign: Text,
    guides: String,
    label: Text,
}

impl Lead {
    /// It aims at `width` columns. A tree slides left if the term in hand is over `most_levels` deep.
    pub fn new(
        writer: &Writer,
        folding: &Folding,
        row: Shown,
        most_levels: usize,
        width: usize,
    ) -> Self {
        let Folding { outline, moment, anchor, .. } = *folding;
        let hidden = outline.depth(anchor).saturating_sub(most_levels);
        let levels = outline.depth(row.node).saturating_sub(hidden).min(most_levels + 2);
        let is_current = outline.owner(moment.node) == row.node;
        let label = match row.is_folded {
            true => writer.folded_label(row.node, width.saturating_sub(2 + 2 * levels).max(8)),
            false => writer.label(row.node),
        };
        Self {
            sign: sign(moment, row.node, is_current),
            guides: guides(writer.ast(), row.node, levels),
            label: Text::new(label, label_tone(moment, row.node, is_current)),
        }
    }

    pub fn text(&self) -> Text {
        say!("{}{}{}", self.sign.clone(), Text::new(&self.guides, Tone::Faint), self.label.clone())
    }

    /// For a further line of the same row.
    pub fn continued(&self) -> Text {
        Text::new(format!("  {}", self.guides.replace('├', "│").replace('└', " ")), Tone::Faint)
    }

    /// The row's lines. Its type starts at `column` if it fits there, and otherwise wraps.
    fn with(&self, ty: Text, column: usize, room: Room) -> Vec<Text> {
        let lead = self.text();
        let own = room.measure(&lead);
        if ty.is_empty() {
            return vec![lead];
        }
        if let Some(latest) = room.width.checked_sub(room.measure(&ty) + 1).filter(|&at| at >= own)
        {
            return vec![say!("{} {}", room.pad(lead, column.min(latest)), ty)];
        }
        let is_beside = own + NARROWEST_TYPE < room.width;
        let start = if is_beside { own + 1 } else { room.measure(&self.continued()) + 2 };
        let narrower = Room { width: room.width.saturating_sub(start), ..room };
        let mut parts = narrower.paragraphs(&[ty]).into_iter();
        let first = if is_beside { parts.next() } else { None };
        let rest = parts.map(|part| say!("{}{}", room.pad(self.continued(), start), part));
        [say!("{} {}", lead, first.unwrap_or_default())].into_iter().chain(rest).collect()
    }
}

/// The lines that lead to a row from its `levels` nearest ancestors.
fn guides(ast: &Ast, node: NodeId, levels: usize) -> String {
    let is_last = |node: NodeId| {
        ast[node].parent.is_some_and(|parent| {
            ast[parent].form != Form::Section && ast.parts(parent).last() == Some(&node)
        })
    };
    let shown = ast
        .ancestors(node)
        .filter(|&node| ast[node].form != Form::Section)
        .take(levels)
        .enumerate();
    let pieces = shown.map(|(level, node)| match (level, is_last(node)) {
        (0, true) => "└ ",
        (0, false) => "├ ",
        (_, true) => "  ",
        (_, false) => "│ ",
    });
    let mut pieces: Vec<_> = pieces.collect();
    pieces.reverse();
    pieces.concat()
}

/// `name : type`, for a top-level definition that is finished.
pub fn definitions(writer: &Writer, item: NodeId) -> Option<Text> {
    let moment = &writer.moment;
    let ast = writer.ast();
    let is_done = ast[item].parent.is_none()
        && moment.progress(item) == Progress::Done
        && !ast.is_term(item)
        && !matches!(ast[item].term, Term::Open(_))
        && ast.module_ops(item).is_empty();
    let entries = is_done.then(|| moment.run.defined_by(item))?;
    let mut entries: Vec<_> = entries.take(4).map(|id| writer.finished_entry(id)).collect();
    entries.reverse();
    (!entries.is_empty()).then(|| Text::join(entries, ", "))
}

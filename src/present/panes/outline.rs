//! The tree as an outline, with each term's ρ or type as of this step.

use std::collections::VecDeque;

use super::pane::{Destination, Pane, Room, label_tone, sign, travelling};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::{Ast, Form, NodeId, Term};
use crate::trace::{Moment, Outline, Progress};

/// A type that has fewer columns than this beside its term goes under it.
const NARROWEST_TYPE: usize = 14;

pub fn outline_pane(writer: &Writer, outline: &Outline, room: Room) -> Pane {
    let moment = &writer.moment;
    let selected = room.selection.and_then(|row| outline.row(moment.item(), row));
    let folding = Folding::new(outline, moment, selected);
    let has_type = |row: &Shown| moment.type_of(row.node).is_some();
    let lead = |row: Shown| {
        let widest = if has_type(&row) { room.width * 3 / 5 } else { room.width };
        RowStart::new(writer, &folding, row, room.width / 6, widest)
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
pub struct RowStart {
    sign: Text,
    guides: String,
    label: Text,
}

impl RowStart {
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Shown {
    pub node: NodeId,
    /// It stands for all its parts.
    pub is_folded: bool,
}

pub struct Folding<'a> {
    pub outline: &'a Outline,
    pub moment: &'a Moment<'a>,
    /// The term in hand.
    pub current: NodeId,
    /// That term or the part of it to look at. All that holds it is unfolded.
    pub anchor: NodeId,
}

/// The rows so far, and the lines that are left for more.
struct ShownRows<'a> {
    rows: VecDeque<Shown>,
    left: usize,
    height_of: &'a dyn Fn(Shown) -> usize,
}

impl ShownRows<'_> {
    /// Uses up the lines for a row, if there are enough.
    fn take(&mut self, row: Shown) -> bool {
        let rest = self.left.checked_sub((self.height_of)(row));
        self.left = rest.unwrap_or(self.left);
        rest.is_some()
    }
}

impl<'a> Folding<'a> {
    pub fn new(outline: &'a Outline, moment: &'a Moment<'a>, selected: Option<NodeId>) -> Self {
        let focus = if moment.node == moment.event.node { moment.event.focus } else { moment.node };
        let current = outline.owner(selected.unwrap_or(moment.node));
        Self { outline, moment, current, anchor: outline.owner(selected.unwrap_or(focus)) }
    }

    /// The rows for `height` lines. The work is bounded by that, however large the program is.
    pub fn rows(&self, height: usize, height_of: &dyn Fn(Shown) -> usize) -> Vec<Shown> {
        let [anchor, current] = [self.anchor, self.current].map(|node| self.shown(node));
        let reserved = if current == anchor { 0 } else { height_of(current) };
        let left = height.saturating_sub(height_of(anchor) + reserved);
        let mut page = ShownRows { rows: [anchor].into(), left, height_of };
        let item = self.moment.ast().items()[self.moment.ast().item_of(self.anchor)];
        let is_whole = self.widen(&mut page, |node| self.outline.holds(item, node));
        if is_whole && self.unfold(&mut page) {
            self.widen(&mut page, |_| true);
        }
        if !page.rows.contains(&current) && height > reserved && current != anchor {
            page.rows.push_front(current);
        }
        page.rows.into()
    }

    fn shown(&self, node: NodeId) -> Shown {
        let is_on_the_way = self.outline.holds(node, self.anchor) && node != self.anchor;
        let is_open = is_on_the_way || node == self.current && self.is_in_hand(node);
        Shown { node, is_folded: !is_open && self.outline.size(node) > 1 }
    }

    /// Whether `node` is part of the definition that is being inferred.
    fn is_in_hand(&self, node: NodeId) -> bool {
        self.moment.ast().item_of(node) == self.moment.item()
    }

    /// Adds rows below and above in turn. Returns whether it has come to both ends.
    fn widen(&self, page: &mut ShownRows, is_within: impl Fn(NodeId) -> bool) -> bool {
        loop {
            let below = page.rows.back().and_then(|last| match last.is_folded {
                true => self.outline.past(last.node),
                false => self.outline.next(last.node),
            });
            let above = page.rows.front().and_then(|first| self.outline.previous(first.node));
            let [below, above] = [below, above]
                .map(|node| node.filter(|&node| is_within(node)).map(|node| self.shown(node)));
            let is_whole = below.is_none() && above.is_none();
            let below = below.filter(|&row| page.take(row));
            // The current term's lines have been set aside already.
            let above = above.filter(|&row| row.node == self.current || page.take(row));
            if below.is_none() && above.is_none() {
                return is_whole;
            }
            page.rows.extend(below);
            above.into_iter().for_each(|row| page.rows.push_front(row));
        }
    }

    /// Unfolds what is still to come, and then what is finished, the nearest first. Returns whether
    /// all of the definition is in sight.
    fn unfold(&self, page: &mut ShownRows) -> bool {
        let mut too_large = Vec::new();
        loop {
            let here = page.rows.iter().position(|row| row.node == self.anchor).unwrap_or(0);
            let may_unfold = |&(_, row): &(usize, &Shown)| {
                row.is_folded && self.is_in_hand(row.node) && !too_large.contains(&row.node)
            };
            let rank = |&(index, row): &(usize, &Shown)| {
                (self.moment.progress(row.node) == Progress::Done, index.abs_diff(here))
            };
            let next = page.rows.iter().enumerate().filter(may_unfold).min_by_key(rank);
            let Some((index, &folded)) = next else { return too_large.is_empty() };
            let left = page.left;
            page.left += (page.height_of)(folded);
            let children = self.outline.children(folded.node).take(page.left + 1);
            let own = Shown { is_folded: false, ..folded };
            let rows: Vec<_> =
                [own].into_iter().chain(children.map(|node| self.shown(node))).collect();
            if rows.iter().all(|&row| page.take(row)) {
                page.rows.remove(index);
                rows.into_iter().rev().for_each(|row| page.rows.insert(index, row));
            } else {
                page.left = left;
                too_large.push(folded.node);
            }
        }
    }
}

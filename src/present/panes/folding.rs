//! Which rows of the outline are shown: those around the term in hand, and more as room allows.

use std::collections::VecDeque;

use crate::syntax::NodeId;
use crate::trace::{Moment, Outline, Progress};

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
struct Page<'a> {
    rows: VecDeque<Shown>,
    left: usize,
    height_of: &'a dyn Fn(Shown) -> usize,
}

impl Page<'_> {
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
        let mut page = Page { rows: [anchor].into(), left, height_of };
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
    fn widen(&self, page: &mut Page, is_within: impl Fn(NodeId) -> bool) -> bool {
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
    fn unfold(&self, page: &mut Page) -> bool {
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

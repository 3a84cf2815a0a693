//! The rows on one side of a row of text, and where each brace and its label go in them.
//!
//! A term's row follows from its height in the tree, so a brace stays where it is from step to step.

use std::ops::Range;

use super::GAP;
use super::marks::{Mark, MarkKind};
use crate::infer::Algorithm;
use crate::present::panes::pane::Room;
use crate::present::text::charset::Charset;
use crate::present::text::{Text, Tone, say};
use crate::syntax::NodeId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BandSide {
    Above,
    Below,
}

pub struct Band {
    side: BandSide,
    pub room: Room,
    /// The nearest to the text comes first.
    rows: Vec<Vec<Placed>>,
    /// Whether the second row is left to the labels of the leaves.
    has_label_row: bool,
    /// The columns of the first row that no label may cover, since a brace is still to come there.
    reserved: Vec<Range<usize>>,
}

pub struct Placed {
    pub columns: Range<usize>,
    pub text: Text,
    pub node: Option<NodeId>,
}

#[derive(Clone, Copy)]
enum Stroke {
    Heavy,
    Light,
    Dotted,
}

/// The characters of a brace. A term of one column has only the `point`.
struct Glyphs {
    left: char,
    line: char,
    right: char,
    point: char,
}

impl BandSide {
    /// Types that are handed up rise over the text, and those that are handed down hang under it.
    pub fn of(algorithm: &Algorithm) -> Self {
        if algorithm.is_top_down() { BandSide::Below } else { BandSide::Above }
    }
}

impl Glyphs {
    fn new(side: BandSide, stroke: Stroke, charset: Charset) -> Self {
        let [left, line, right, point] = match (charset, side, stroke) {
            (Charset::Unicode, BandSide::Above, Stroke::Heavy) => ['┏', '━', '┓', '╻'],
            (Charset::Unicode, BandSide::Above, Stroke::Light) => ['╭', '─', '╮', '╷'],
            (Charset::Unicode, BandSide::Above, Stroke::Dotted) => ['╭', '┄', '╮', '╷'],
            (Charset::Unicode, BandSide::Below, Stroke::Heavy) => ['┗', '━', '┛', '╹'],
            (Charset::Unicode, BandSide::Below, Stroke::Light) => ['╰', '─', '╯', '╵'],
            (Charset::Unicode, BandSide::Below, Stroke::Dotted) => ['╰', '┄', '╯', '╵'],
            (Charset::Ascii, BandSide::Above, Stroke::Heavy) => ['/', '=', '\\', '|'],
            (Charset::Ascii, BandSide::Above, Stroke::Light) => ['/', '-', '\\', '|'],
            (Charset::Ascii, BandSide::Below, Stroke::Heavy) => ['\\', '=', '/', '|'],
            (Charset::Ascii, BandSide::Below, Stroke::Light) => ['\\', '-', '/', '|'],
            (Charset::Ascii, _, Stroke::Dotted) => ['.', '.', '.', '.'],
        };
        Self { left, line, right, point }
    }

    /// With `inside` in its middle.
    fn brace(&self, width: usize, inside: (Text, usize), tone: Tone) -> Text {
        let (label, taken) = inside;
        let Some(lines) = width.checked_sub(taken + 2) else {
            return Text::new(self.point, tone);
        };
        let line = |count| self.line.to_string().repeat(count);
        let left = Text::new(format!("{}{}", self.left, line(lines / 2)), tone);
        let right = Text::new(format!("{}{}", line(lines - lines / 2), self.right), tone);
        say!("{}{}{}", left, label, right)
    }
}

impl Band {
    /// `wanted` is how many rows give each term beside it a brace.
    pub fn new(side: BandSide, room: Room, wanted: usize) -> Self {
        let rows = (0..room.height).map(|_| Vec::new()).collect();
        Self { side, room, rows, has_label_row: wanted < room.height, reserved: Vec::new() }
    }

    /// Each with its distance from the text, and with its pieces from left to right.
    pub fn rows(mut self) -> impl DoubleEndedIterator<Item = (usize, Vec<Placed>)> {
        self.rows.iter_mut().for_each(|row| row.sort_by_key(|placed| placed.columns.start));
        self.rows.into_iter().enumerate()
    }

    pub fn reserve(&mut self, columns: Range<usize>) {
        self.reserved.push(columns);
    }

    fn row_for(&self, height: usize) -> usize {
        if height == 0 { 0 } else { height + usize::from(self.has_label_row) }
    }

    /// Returns whether there is room. A term that is not whole goes on in later rows.
    pub fn place(&mut self, mark: &Mark, columns: Range<usize>, is_whole: bool) -> bool {
        let Some(last) = self.rows.len().checked_sub(1) else { return false };
        // The terms that are too tall for the band share its last row.
        let own = self.row_for(mark.height).min(last);
        let rows: Vec<_> = match mark.kind {
            MarkKind::Open => vec![own],
            MarkKind::Current => (own..=last).collect(),
            MarkKind::Next | MarkKind::Part | MarkKind::Done => (0..=own).rev().collect(),
            _ => (own..=last).chain((0..own).rev()).collect(),
        };
        let stroke = if mark.kind.is_subject() { Stroke::Heavy } else { Stroke::Light };
        let mut glyphs = Glyphs::new(self.side, stroke, self.room.charset);
        if !is_whole {
            glyphs.right = Glyphs::new(self.side, Stroke::Dotted, self.room.charset).line;
        }
        let beside = |label: &Text| {
            rows.iter().find_map(|&row| self.beside(mark, &glyphs, label, row, columns.clone()))
        };
        // A label that is not on its brace's row names its term, or it would be taken for a neighbour's.
        let apart = |label: Text| {
            let (row, brace) = beside(&Text::default())?;
            let label = self.apart(label, mark, columns.start, row + 1)?;
            let is_near = label.0 == row + 1 && label.1.columns.start + GAP == columns.start;
            (is_near || mark.kind.is_this_step() || mark.kind == MarkKind::Learnt)
                .then(|| vec![(row, brace), label])
        };
        let typed = mark.wordings.iter().find_map(|wording| {
            beside(&mark.label(wording))
                .map(|piece| vec![piece])
                .or_else(|| apart(mark.named(wording)))
        });
        let bare = || Some(vec![mark.bare_labels().iter().find_map(beside)?]);
        let Some(pieces) = typed.or_else(bare) else { return false };
        pieces.into_iter().for_each(|(row, placed)| self.rows[row].push(placed));
        true
    }

    /// A label that names its term, and needs no brace. Returns whether there is room.
    pub fn place_apart(&mut self, label: Text, mark: &Mark) -> bool {
        let found = self.apart(label, mark, self.room.width, 0);
        found.map(|(row, placed)| self.rows[row].push(placed)).is_some()
    }

    /// On the first row from `nearest` on that has room, as close to `column` as it can start.
    fn apart(
        &self,
        text: Text,
        mark: &Mark,
        column: usize,
        nearest: usize,
    ) -> Option<(usize, Placed)> {
        let width = self.room.measure(&text);
        let start = column.min(self.room.width.checked_sub(width)?);
        // Its blanks keep any later brace off it.
        let columns = start.saturating_sub(GAP)..start + width;
        let text = say!("{}{}", " ".repeat(start - columns.start), text);
        let row = (nearest..self.rows.len()).find(|&row| self.is_free(row, &columns, 1))?;
        Some((row, Placed { columns, text, node: mark.node }))
    }

    /// A brace on `row` with its label inside it or after it, or for this step's terms, before it.
    fn beside(
        &self,
        mark: &Mark,
        glyphs: &Glyphs,
        label: &Text,
        row: usize,
        columns: Range<usize>,
    ) -> Option<(usize, Placed)> {
        self.is_free(row, &columns, 0).then_some(())?;
        let Range { start, end } = columns;
        let width = self.room.measure(label);
        let tone = mark.tone();
        let placed = |columns, text| Some((row, Placed { columns, text, node: mark.node }));
        let plain = glyphs.brace(end - start, Default::default(), tone);
        let pointing =
            |corner| if end - start == 1 { Text::new(corner, tone) } else { plain.clone() };
        let after = end..end + 1 + width;
        let is_covered =
            |other: &Range<usize>| row == 0 && (end..=after.end).contains(&other.start);
        if label.is_empty() {
            placed(columns, plain)
        } else if width + 4 <= end - start {
            let inside = (say!(" {} ", label.clone()), width + 2);
            placed(columns, glyphs.brace(end - start, inside, tone))
        } else if self.is_free(row, &after, 1) && !self.reserved.iter().any(is_covered) {
            placed(start..after.end, say!("{} {}", pointing(glyphs.left), label.clone()))
        } else if mark.kind.is_subject() || mark.kind == MarkKind::Next {
            let before =
                start.checked_sub(width + 1).filter(|&at| self.is_free(row, &(at..end), GAP))?;
            placed(before..end, say!("{} {}", label.clone(), pointing(glyphs.right)))
        } else {
            None
        }
    }

    /// A faint brace with no label, if the term has a row of its own and nothing is in the way.
    pub fn sketch(&mut self, columns: Range<usize>, height: usize, node: NodeId) {
        let row = self.row_for(height);
        if height > 0 && self.is_free(row, &columns, 0) {
            let glyphs = Glyphs::new(self.side, Stroke::Dotted, self.room.charset);
            let text = glyphs.brace(columns.len(), Default::default(), Tone::Faint);
            self.rows[row].push(Placed { columns, text, node: Some(node) });
        }
    }

    /// Whether `columns` are on the page, and at least `gap` from all else in the row.
    fn is_free(&self, row: usize, columns: &Range<usize>, gap: usize) -> bool {
        let is_apart = |other: &Placed| {
            other.columns.end + gap <= columns.start || columns.end + gap <= other.columns.start
        };
        columns.end <= self.room.width
            && !columns.is_empty()
            && self.rows.get(row).is_some_and(|row| row.iter().all(is_apart))
    }
}

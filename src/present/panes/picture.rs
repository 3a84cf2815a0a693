//! The current definition drawn as a tree, with the types beside its terms.
//!
//! Each type is given the room that it takes at the end, so the terms stay where they are.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::pane::{Destination, Pane, Room, Spot, label_tone, sign, travelling};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::NodeId;
use crate::trace::{Outline, Trace};

/// No screen has room for more. It also bounds the recursion.
const MOST_TERMS: usize = 60;
/// The columns at which types wrap, in the order in which they are tried.
const TYPE_WIDTHS: [usize; 4] = [60, 28, 18, 12];
/// The columns before a label that its sign takes.
const SIGN: isize = 2;

/// Nothing if the definition does not fit.
pub fn picture_pane(writer: &Writer, trace: &Trace, outline: &Outline, room: Room) -> Option<Pane> {
    let item = writer.moment.item();
    let root = Some(writer.ast().items()[item]).filter(|&root| outline.size(root) <= MOST_TERMS)?;
    let last = writer.at(trace.ending(item));
    let types = |node| (node, [travelling(writer, node), travelling(&last, node)]);
    let types = writer.ast().descendants(root).map(types).collect();
    let drawing = Artist { writer, outline, types, room, has_stems: true }.fit(root, room)?;
    let selected = room.selection.and_then(|row| outline.row(item, row));
    let current = (!writer.moment.is_success()).then(|| outline.owner(writer.moment.node));
    Some(drawing.pane(room, selected.or(current)))
}

struct Artist<'a> {
    writer: &'a Writer<'a>,
    outline: &'a Outline,
    /// Each term's type now, and at the end of the definition.
    types: FxHashMap<NodeId, [Text; 2]>,
    /// For one type.
    room: Room,
    /// Whether a line joins a term to its only part.
    has_stems: bool,
}

/// A subtree. Its columns count from the middle of its root's label.
#[derive(Default)]
struct Drawing {
    rows: Vec<PictureRow>,
}

struct PictureRow {
    /// The columns that it takes at any step.
    span: Range<isize>,
    /// From left to right.
    marks: Vec<PlacedText>,
}

struct PlacedText {
    column: isize,
    text: Text,
    /// For a label, its term.
    node: Option<NodeId>,
}

impl Artist<'_> {
    /// The roomiest drawing that fits. It gives up the stems first, and then wraps the types.
    fn fit(&mut self, root: NodeId, room: Room) -> Option<Drawing> {
        for width in TYPE_WIDTHS {
            self.room.width = width;
            self.has_stems = false;
            let tight = self.draw(root);
            // Narrower types only make it taller.
            if tight.rows.len() > room.height {
                return None;
            }
            if tight.fits(room) {
                self.has_stems = true;
                return Some(self.draw(root)).filter(|loose| loose.fits(room)).or(Some(tight));
            }
        }
        None
    }

    fn draw(&self, node: NodeId) -> Drawing {
        let mut parts = Drawing::default();
        let mut middles = Vec::new();
        for child in self.outline.children(node) {
            middles.push(parts.add_beside(self.draw(child)));
        }
        let mut drawing = self.term(node, middles.is_empty());
        if let (Some(&first), Some(&last)) = (middles.first(), middles.last()) {
            let middle = first.midpoint(last);
            middles.iter_mut().for_each(|column| *column -= middle);
            parts.shift(-middle);
            if middles.len() > 1 || self.has_stems {
                drawing.rows.push(branches(&middles));
            }
            drawing.rows.extend(parts.rows);
        }
        drawing
    }

    /// The label and the type: under it for a leaf, and otherwise beside it.
    fn term(&self, node: NodeId, is_leaf: bool) -> Drawing {
        let moment = &self.writer.moment;
        let width = |text: &Text| self.room.measure(text) as isize;
        let is_current = self.outline.owner(moment.node) == node;
        let label = Text::new(self.writer.label(node), label_tone(moment, node, is_current));
        let start = -(width(&label) / 2);
        let end = start + width(&label);
        let marks = vec![
            PlacedText { column: start - SIGN, text: sign(moment, node, is_current), node: None },
            PlacedText { column: start, text: label, node: Some(node) },
        ];
        let mut rows = vec![PictureRow { span: start - SIGN..end, marks }];
        let [mut now, last] = self.types[&node].clone().map(|ty| self.room.paragraphs(&[ty]));
        // A type only grows, but for a variable with a long name. That must not change the layout.
        let excess = now.split_off(last.len().saturating_sub(1).min(now.len()));
        now.push(Text::join(excess, " "));
        let widest = last.iter().map(width).max().unwrap_or(0);
        let centred = -(now.iter().map(width).max().unwrap_or(0) / 2);
        for line in 0..last.len() {
            let text = now.get(line).cloned().unwrap_or_default();
            if is_leaf {
                let marks = vec![PlacedText { column: centred, text, node: None }];
                rows.push(PictureRow { span: -(widest / 2)..widest - widest / 2 + 1, marks });
                continue;
            }
            if line > 0 {
                rows.push(branches(&[0]));
            }
            rows[line].span.end = end + widest + 2;
            rows[line].marks.push(PlacedText { column: end + 1, text, node: None });
        }
        Drawing { rows }
    }
}

/// The lines from column 0 down to each of `middles`.
fn branches(middles: &[isize]) -> PictureRow {
    let first = middles.first().copied().unwrap_or(0);
    let last = middles.last().copied().unwrap_or(0);
    let piece = |column: isize| match (column == 0, middles.contains(&column)) {
        _ if first == last => '│',
        _ if column == first => '┌',
        _ if column == last => '┐',
        (true, true) => '┼',
        (true, false) => '┴',
        (false, true) => '┬',
        (false, false) => '─',
    };
    let text = Text::new((first..=last).map(piece).collect::<String>(), Tone::Faint);
    PictureRow {
        span: first..last + 1,
        marks: vec![PlacedText { column: first, text, node: None }],
    }
}

impl Drawing {
    fn fits(&self, room: Room) -> bool {
        self.span().len() <= room.width && self.rows.len() <= room.height
    }

    fn span(&self) -> Range<isize> {
        let start = self.rows.iter().map(|row| row.span.start).min();
        let end = self.rows.iter().map(|row| row.span.end).max();
        start.unwrap_or(0)..end.unwrap_or(0)
    }

    fn shift(&mut self, by: isize) {
        for row in &mut self.rows {
            row.span = row.span.start + by..row.span.end + by;
            row.marks.iter_mut().for_each(|mark| mark.column += by);
        }
    }

    /// Puts `other` as close to the right of this as no row overlaps, and returns its middle.
    fn add_beside(&mut self, mut other: Drawing) -> isize {
        let pairs = self.rows.iter().zip(&other.rows);
        let by = pairs.map(|(left, right)| left.span.end + 1 - right.span.start).max().unwrap_or(0);
        other.shift(by);
        for (index, row) in other.rows.into_iter().enumerate() {
            match self.rows.get_mut(index) {
                Some(own) => {
                    own.span.end = row.span.end;
                    own.marks.extend(row.marks);
                }
                None => self.rows.push(row),
            }
        }
        by
    }

    fn pane(mut self, room: Room, lit: Option<NodeId>) -> Pane {
        let span = self.span();
        self.shift((room.width - span.len()) as isize / 2 - span.start);
        let mut pane = Pane::default();
        for (row, PictureRow { marks, .. }) in self.rows.into_iter().enumerate() {
            let mut line = Text::default();
            for PlacedText { column, text, node } in marks {
                let column = column.max(0) as usize;
                pane.spots.extend(node.map(|node| Spot {
                    row,
                    columns: column..column + room.measure(&text),
                    leads_to: Some(Destination::Node(node)),
                    is_lit: lit == Some(node),
                }));
                line = say!("{}{}", room.pad(line, column), text);
            }
            pane.rows.push(line);
        }
        pane
    }
}

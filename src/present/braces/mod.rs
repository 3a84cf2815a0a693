//! The AST drawn on the program's own text: a brace for each term that matters now, with its type.
//!
//! `marks.rs` says which terms those are, `page.rs` which rows of the text are in sight, and `band.rs`
//! where the braces go beside one row. This file puts the three together.

mod band;
mod margin;
mod marks;
mod page;

use std::ops::Range;

use band::{Band, BandSide, Placed};
use margin::Margin;
use marks::{Mark, MarkKind, Marker, height};
use page::{DefinitionText, PageRow};

use super::panes::pane::{Destination, Pane, Room, Spot, direction};
use super::panes::source::SourceRows;
use super::text::mentions::Mentions;
use super::text::spelling::Spelling;
use super::text::tabs::Tabs;
use super::text::writer::Writer;
use super::text::{Text, Tone, printable, say};
use crate::source::Span;
use crate::syntax::NodeId;
use crate::trace::{Cursor, Outline};

/// Between the end of a row's text and a label beside it, and between two such labels.
const GAP: usize = 2;

pub struct Braces<'a> {
    pub cursor: Cursor<'a>,
    pub spelling: Spelling,
    pub outline: &'a Outline,
    /// A term that the user has selected, or that a question is about.
    pub pointed: Option<NodeId>,
    pub mentions: &'a Mentions,
}

/// One row of the text, with all that is drawn around it.
struct DrawnRow {
    row: usize,
    above: Band,
    below: Band,
    /// The labels after its text, and the columns that are left for more.
    asides: Vec<(Span, Text, Option<NodeId>)>,
    spare: usize,
}

impl Braces<'_> {
    /// The rows that give every term of the definition a brace of its own.
    pub fn wanted_height(&self, rows: &mut SourceRows, room: Room) -> usize {
        self.text(rows, room).wanted_height()
    }

    pub fn pane(&self, rows: &mut SourceRows, room: Room) -> Pane {
        let text = self.text(rows, room);
        let marker = Marker::new(self);
        let marks = marker.marks();
        let page = text.page(self.pointed, &marks, room.height);
        let inside = Room { width: room.width.saturating_sub(Margin::width(text.source)), ..room };
        let mut drawn: Vec<_> = page.iter().map(|row| DrawnRow::new(&text, row, inside)).collect();
        for mark in marks.iter().filter(|mark| mark.kind == MarkKind::Part && mark.height == 0) {
            for row in drawn.iter_mut().filter(|row| text.span(row.row).contains(mark.span)) {
                let columns = text.columns(row.row, mark.span);
                row.band(mark.side).reserve(columns);
            }
        }
        for mark in &marks {
            place(mark, &mut drawn, &text);
        }
        if self.cursor.race.is_none() {
            self.sketch(&mut drawn, &text);
        }

        let margin = Margin::new(&text, &marks, marker.lane_names(), room.charset);
        let remark = self.out_of_sight(&text, &page);
        let mut pane = Pane { remark, ..Pane::titled(marker.title()) };
        for row in drawn {
            row.add_to(&mut pane, &text, &margin, marker.lit(), room);
        }
        pane
    }

    fn text<'t>(&'t self, rows: &'t mut SourceRows, room: Room) -> DefinitionText<'t> {
        let source = self.cursor.trace.program.source();
        rows.fit(source, room.width.saturating_sub(Margin::width(source)));
        DefinitionText::new(&self.writer(), self.cursor, self.outline, rows)
    }

    fn writer(&self) -> Writer<'_> {
        Writer::new(self.cursor.moment(), self.spelling)
    }

    /// Outlines the other terms where there is room, so that the whole tree shows from the start.
    fn sketch(&self, drawn: &mut [DrawnRow], text: &DefinitionText) {
        let side = BandSide::of(self.cursor.trace.algorithm);
        for &(row, node) in &text.terms {
            if let Some(row) = drawn.iter_mut().find(|drawn| drawn.row == row) {
                let columns = text.columns(row.row, self.cursor.trace.ast()[node].span);
                row.band(side).sketch(columns, height(self.outline, node), node);
            }
        }
    }

    /// For the frame's edge: the terms that the sentence quotes and that start on no row in sight.
    fn out_of_sight(&self, text: &DefinitionText, page: &[PageRow]) -> Text {
        let writer = self.writer();
        let mut rows: Vec<_> = (self.mentions.places.iter())
            .map(|place| (text.rows.row_of(place.start), place))
            .filter(|(row, _)| page.iter().all(|shown| shown.row != *row))
            .collect();
        rows.sort_by_key(|(row, place)| (*row, place.start));
        rows.dedup_by_key(|(row, _)| *row);
        let most = 54 / rows.len().max(1);
        let quote = |(row, place): (usize, &Span)| {
            let line = text.source.position(place.start).line;
            let rest = Span { end: text.span(row).end.max(place.start), ..*place };
            let excerpt = writer.excerpt(rest, most.max(12) - 4);
            say!("{} {}", say!("{}:", line).toned(Tone::Faint), excerpt)
        };
        Text::join(rows.into_iter().map(quote), "  ")
    }
}

/// A term within one row gets a brace, or else a label after the text. One of several rows has a bar
/// in the margin, and tries them the other way round.
fn place(mark: &Mark, drawn: &mut [DrawnRow], text: &DefinitionText) {
    let rows = text.rows_of(mark.span);
    let Some(first) = drawn.iter().position(|drawn| rows.contains(&drawn.row)) else { return };
    let row = drawn[first].row;
    let is_whole = rows.start() == rows.end();
    let brace = |drawn: &mut [DrawnRow]| {
        drawn[first].band(mark.side).place(mark, text.columns(row, mark.span), is_whole)
    };
    // Too many labels after the text would hide it.
    let is_worth_an_aside = match mark.kind {
        MarkKind::Open => !is_whole && row == *rows.start() && !text.is_inner_parameter(mark),
        MarkKind::Done => row == *rows.start() && !text.is_race() && !drawn[first].has_band(),
        _ => true,
    };
    // The step's own terms must be in sight, even away from their text.
    let aside = |drawn: &mut [DrawnRow]| {
        mark.asides().filter(|_| is_worth_an_aside).any(|label| {
            let apart = |row: &mut DrawnRow| row.band(mark.side).place_apart(label.clone(), mark);
            drawn[first].put_aside(&label, mark)
                || mark.kind <= MarkKind::Next && drawn[first..].iter_mut().any(apart)
        })
    };
    if is_whole || mark.kind == MarkKind::Failed {
        if !brace(drawn) {
            aside(drawn);
        }
    } else if !aside(drawn) && mark.kind.is_this_step() {
        brace(drawn);
    }
}

impl DrawnRow {
    fn new(text: &DefinitionText, shown: &PageRow, room: Room) -> Self {
        let PageRow { row, above, below } = *shown;
        let band = |side, height| Band::new(side, Room { height, ..room }, text.wanted_band(row));
        Self {
            row,
            above: band(BandSide::Above, above),
            below: band(BandSide::Below, below),
            asides: Vec::new(),
            spare: room.width.saturating_sub(text.columns(row, text.span(row)).end),
        }
    }

    fn band(&mut self, side: BandSide) -> &mut Band {
        match side {
            BandSide::Above => &mut self.above,
            BandSide::Below => &mut self.below,
        }
    }

    fn has_band(&self) -> bool {
        self.above.room.height + self.below.room.height > 0
    }

    /// Returns whether there is room.
    fn put_aside(&mut self, label: &Text, mark: &Mark) -> bool {
        let Some(spare) = self.spare.checked_sub(self.below.room.measure(label) + GAP) else {
            return false;
        };
        self.spare = spare;
        self.asides.push((mark.span, label.clone(), mark.node));
        true
    }

    fn add_to(
        mut self,
        pane: &mut Pane,
        text: &DefinitionText,
        margin: &Margin,
        (lit, tone): (Span, Tone),
        room: Room,
    ) {
        let row = self.row;
        let indent = Margin::width(text.source);
        let shifted = |columns: Range<usize>| columns.start + indent..columns.end + indent;
        let add = |pane: &mut Pane, mut line: Text, placed: Vec<Placed>| {
            for Placed { columns, text, node } in placed {
                let columns = shifted(columns);
                line = say!("{}{}", room.pad(line, columns.start), text);
                let leads_to = node.map(Destination::Selection);
                pane.spots.push(Spot { row: pane.rows.len(), columns, leads_to, is_lit: false });
            }
            pane.rows.push(line);
        };
        for (distance, placed) in self.above.rows().rev() {
            add(pane, margin.beside_band(row, BandSide::Above, distance), placed);
        }

        let span = text.span(row);
        let leads_to = Some(Destination::SourceRow(span));
        let here = pane.rows.len();
        pane.spots.push(Spot { row: here, columns: indent..usize::MAX, leads_to, is_lit: false });
        if span.contains(lit) {
            let columns = shifted(text.columns(row, lit));
            pane.spots.push(Spot { row: here, columns, leads_to: None, is_lit: true });
        }
        let [start, end] = [lit.start, lit.end].map(|cut| cut.clamp(span.start, span.end));
        let mut line = margin.beside_text(row);
        let mut tabs = Tabs::default();
        for (start, end, tone) in
            [(span.start, start, Tone::Plain), (start, end, tone), (end, span.end, Tone::Plain)]
        {
            let piece = tabs.expand(text.source.slice(Span { start, end }));
            line.push(Text::new(room.charset.fit_in_place(&printable(&piece)), tone));
        }
        self.asides.sort_by_key(|(span, ..)| (span.start, std::cmp::Reverse(span.end)));
        // They stand at the right edge, where they cannot be taken for the program's text.
        let mut column = text.columns(row, span).end + self.spare;
        let asides = self.asides.into_iter().map(|(_, text, node)| {
            let start = column + GAP;
            column = start + room.measure(&text);
            Placed { columns: start..column, text, node }
        });
        add(pane, line, asides.collect());

        for (distance, placed) in self.below.rows() {
            add(pane, margin.beside_band(row, BandSide::Below, distance), placed);
        }
    }
}

/// "AST of `f` ↓ top-down".
fn run_title(writer: &Writer) -> Text {
    let item = writer.ast().items()[writer.moment.item()];
    let name = writer.ast()[item].term.bound_name().filter(|_| !writer.ast().is_term(item));
    let name = name.map(|name| writer.bare_name(name));
    let name = name.map(|name| say!(" of {}", name)).unwrap_or_default();
    say!("AST{} {}", name, direction(writer.moment.algorithm().style.flow))
}

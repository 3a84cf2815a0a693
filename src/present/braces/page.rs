//! Which rows of a definition are in sight, and how many rows of braces each has beside it.
//!
//! If there is room, every row has its own, and nothing ever moves. If not, only the row that the
//! step is on has them, and the text turns a page when that row would leave the pane.

use std::ops::{Range, RangeInclusive};

use super::band::BandSide;
use super::marks::{Mark, MarkKind, height};
use crate::present::panes::source::SourceRows;
use crate::present::text::tabs::columns;
use crate::present::text::writer::Writer;
use crate::source::{Source, Span};
use crate::syntax::{Form, NodeId};
use crate::trace::{CallSymbol, Cursor, Outline};

/// A larger definition is too long for any screen, so its terms are not gone through.
const MOST_TERMS: usize = 600;
const THICKEST_MOVING_BAND: usize = 7;
/// About how many columns a label takes.
const LABEL: usize = 24;
/// The page that is open follows from at most so many steps, so a jump costs the same in any run.
const MEMORY: usize = 500;

pub struct DefinitionText<'a> {
    cursor: Cursor<'a>,
    pub source: &'a Source,
    pub rows: &'a SourceRows,
    /// The definition's own.
    extent: Range<usize>,
    /// Those that lie within one row, each with that row.
    pub terms: Vec<(usize, NodeId)>,
    /// By row of the extent, how many rows give each of its terms a brace.
    wanted: Vec<usize>,
}

/// A row of the text, and the rows for braces on each side of it.
#[derive(Clone, Copy)]
pub struct PageRow {
    pub row: usize,
    pub above: usize,
    pub below: usize,
}

impl<'a> DefinitionText<'a> {
    pub fn new(
        writer: &Writer,
        cursor: Cursor<'a>,
        outline: &Outline,
        rows: &'a SourceRows,
    ) -> Self {
        let ast = cursor.trace.ast();
        let source = cursor.trace.program.source();
        let item = ast.items()[writer.moment.item()];
        let extent = rows.rows_of(writer.extent(item));
        let extent = *extent.start()..extent.end() + 1;
        let is_small = outline.size(item) <= MOST_TERMS && extent.len() <= MOST_TERMS;
        let mut terms = Vec::new();
        let mut wanted = vec![0; if is_small { extent.len() } else { 0 }];
        let all = ast.descendants(item).take_while(|_| is_small);
        for node in all.filter(|&node| ast.is_term(node) && ast[node].form != Form::Section) {
            let own = rows.rows_of(ast[node].span);
            let index = own.start().checked_sub(extent.start);
            let Some(wanted) = index.and_then(|index| wanted.get_mut(index)) else { continue };
            let is_whole = own.start() == own.end();
            terms.extend(is_whole.then_some((*own.start(), node)));
            // A term of several rows needs a brace only if its label has no room after the text.
            let is_long = rows.span(source, *own.start()).range().len() + LABEL > rows.width();
            let needed = if is_whole { height(outline, node) + 1 } else { usize::from(is_long) };
            *wanted = needed.max(*wanted);
        }
        Self { cursor, source, rows, extent, terms, wanted }
    }

    pub fn span(&self, row: usize) -> Span {
        self.rows.span(self.source, row)
    }

    pub fn rows_of(&self, span: Span) -> RangeInclusive<usize> {
        self.rows.rows_of(span)
    }

    /// Where the part of `span` that is in `row` is drawn, without the blanks at its ends.
    pub fn columns(&self, row: usize, span: Span) -> Range<usize> {
        let row = self.span(row);
        let [start, end] = [span.start, span.end].map(|cut| cut.clamp(row.start, row.end));
        let width = |text: &str| text.chars().fold(0, |used, c| used + columns(c, used));
        let text = self.source.slice(Span { end, ..row }).trim_end();
        let own = text.get((start - row.start) as usize..).unwrap_or_default().trim_start();
        width(&text[..text.len() - own.len()])..width(text)
    }

    pub fn wanted_band(&self, row: usize) -> usize {
        let index = row.checked_sub(self.extent.start);
        index.and_then(|index| self.wanted.get(index).copied()).unwrap_or(usize::MAX)
    }

    pub fn wanted_height(&self) -> usize {
        self.spread_height(with_label_row).unwrap_or(usize::MAX)
    }

    /// If every row had braces. `band` says in how many rows, for so many that it wants.
    fn spread_height(&self, band: impl Fn(usize) -> usize) -> Option<usize> {
        let bands: usize = self.wanted.iter().copied().map(band).sum();
        (!self.wanted.is_empty()).then_some(self.extent.len() + self.sides() * bands)
    }

    fn spread(&self, band: impl Fn(usize) -> usize, height: usize) -> Option<Vec<PageRow>> {
        self.spread_height(&band).filter(|&rows| rows <= height)?;
        Some(
            self.extent
                .clone()
                .map(|row| self.with_band(row, band(self.wanted_band(row))))
                .collect(),
        )
    }

    pub fn is_race(&self) -> bool {
        self.cursor.race.is_some()
    }

    /// Whether `mark` is for a parameter of `let f x y = …` that is part of an outer mark.
    pub fn is_inner_parameter(&self, mark: &Mark) -> bool {
        let ast = self.cursor.trace.ast();
        let is_implied = |node: &NodeId| ast[*node].form == Form::Implied;
        mark.node.filter(is_implied).and_then(|node| ast[node].parent).filter(is_implied).is_some()
    }

    fn sides(&self) -> usize {
        if self.is_race() { 2 } else { 1 }
    }

    /// With fewer rows than this for each, it is better that only one row has braces.
    fn thinnest_band(&self) -> usize {
        if self.is_race() { 2 } else { 3 }
    }

    fn with_band(&self, row: usize, band: usize) -> PageRow {
        let side = BandSide::of(self.cursor.trace.algorithm);
        let on = |wanted| if self.sides() == 2 || side == wanted { band } else { 0 };
        PageRow { row, above: on(BandSide::Above), below: on(BandSide::Below) }
    }

    pub fn page(&self, pointed: Option<NodeId>, marks: &[Mark], height: usize) -> Vec<PageRow> {
        let thinner = |most: usize| self.spread(|wanted| wanted.min(most), height);
        let spread = self.spread(with_label_row, height);
        let spread = spread.or_else(|| (self.thinnest_band()..height).rev().find_map(thinner));
        let is_finish = self.is_race() && self.cursor.position == self.cursor.length();
        match spread {
            Some(page) => page,
            None if is_finish && marks.iter().any(|mark| mark.kind == MarkKind::Failed) => {
                self.finish(marks, height)
            }
            None => self.following(pointed, height),
        }
    }

    /// The page that the steps so far have led to, with braces beside the row of this one.
    fn following(&self, pointed: Option<NodeId>, height: usize) -> Vec<PageRow> {
        let sides = self.sides();
        let band = match height.saturating_sub(self.extent.len()) / sides {
            band if band >= self.thinnest_band() => band,
            _ => (height / 2 / sides).max(2).min(height.saturating_sub(1) / sides),
        };
        let most = self.wanted.iter().copied().max().map_or(usize::MAX, with_label_row);
        let band = band.min(most.max(1)).min(THICKEST_MOVING_BAND);
        let count = (height - sides * band).max(1);

        let Cursor { position, trace, .. } = self.cursor;
        let item = trace.ast().items()[self.cursor.moment().item()];
        let start = self.cursor.start_of(item).unwrap_or(1).min(position);
        let start = position - (position - start) % MEMORY;
        let steps = (start..=position).map(|position| anchor(self.cursor.at(position)));
        let mut top = self.extent.start;
        let mut latest = self.span(top).start;
        for offset in steps.chain(pointed.map(|node| trace.ast()[node].span.start)) {
            if !self.is_on_page(offset, top..top + count) {
                let row = self.rows.row_of(offset);
                let last = self.extent.end.max(row + 1).saturating_sub(count);
                top = row.saturating_sub(count / 4).min(last).max(self.extent.start.min(row));
            }
            latest = offset;
        }
        let here = self.rows.row_of(latest);
        let rows = top..(top + count).min(self.extent.end.max(here + 1));
        rows.map(|row| self.with_band(row, if row == here { band } else { 0 })).collect()
    }

    /// A last row that goes on in the next does not count.
    fn is_on_page(&self, offset: u32, page: Range<usize>) -> bool {
        let start = |row| self.rows.start_of(row);
        let goes_on = |end: u32| !self.source.text()[..end as usize].ends_with('\n');
        let is_cut = page.len() > 2 && start(page.end).is_some_and(goes_on);
        let end = start(page.end - usize::from(is_cut)).unwrap_or(u32::MAX);
        (start(page.start).unwrap_or(0)..end).contains(&offset)
    }

    /// The rows of all the marks, however far apart, and then as many around them as fit.
    fn finish(&self, marks: &[Mark], height: usize) -> Vec<PageRow> {
        let mut page = Vec::<PageRow>::new();
        let used =
            |page: &[PageRow]| page.iter().map(|row| 1 + row.above + row.below).sum::<usize>();
        let row_of = |mark: &Mark| self.rows.row_of(mark.span.start);
        for row in marks.iter().map(row_of) {
            if used(&page) < height && page.iter().all(|shown| shown.row != row) {
                page.push(self.with_band(row, 0));
            }
        }
        // A mark's second row is for a label that has no room beside its brace.
        for mark in marks.iter().chain(marks.iter().filter(|mark| mark.height == 0)) {
            let has_room = used(&page) < height;
            match (page.iter_mut().find(|shown| shown.row == row_of(mark) && has_room), mark.side) {
                (Some(shown), BandSide::Above) => shown.above += 1,
                (Some(shown), BandSide::Below) => shown.below += 1,
                (None, _) => {}
            }
        }
        let marked: Vec<_> = page.iter().map(|shown| shown.row).collect();
        let around = |by| marked.iter().flat_map(move |row| [row.checked_sub(by), Some(row + by)]);
        for row in (1..height).flat_map(around).flatten().filter(|row| self.extent.contains(row)) {
            if used(&page) < height && page.iter().all(|shown| shown.row != row) {
                page.push(self.with_band(row, 0));
            }
        }
        page.sort_by_key(|shown| shown.row);
        page
    }
}

/// The leaves get a second row, for their labels.
fn with_label_row(wanted: usize) -> usize {
    if wanted == 0 { 0 } else { wanted.saturating_add(1) }
}

/// The place in the text that a step has come to: the start of a term on the way in, and its end on
/// the way out. So it moves on as a reader does.
fn anchor(cursor: Cursor) -> u32 {
    let ast = cursor.trace.ast();
    let start = |node: NodeId| ast[node].span.start;
    let end = |node: NodeId| ast[node].span.end.saturating_sub(1).max(start(node));
    if let Some(race) = cursor.race {
        let stopping = race.lanes.iter().find(|trace| race.end_of(trace) == cursor.position);
        if let Some(failure) = stopping.and_then(|trace| trace.failing()) {
            return failure.blame().start;
        }
        match (race.symbol(cursor.position), race.symbol(cursor.position + 1)) {
            (Some(CallSymbol::Return(done)), Some(CallSymbol::Call(next)))
                if ast[done].parent == ast[next].parent && ast[done].parent.is_some() =>
            {
                return start(next);
            }
            (Some(CallSymbol::Call(_)), Some(CallSymbol::Call(node)))
            | (Some(CallSymbol::Call(node)), _) => return start(node),
            (Some(CallSymbol::Return(node)), _) => return end(node),
            (None, _) => {}
        }
    }
    let moment = cursor.moment();
    let focus = moment.event.focus;
    match moment.run.visit(focus).first_step() {
        _ if moment.failure().is_some() => moment.blame().start,
        Some(first) if first < moment.step => end(focus),
        _ => start(focus),
    }
}

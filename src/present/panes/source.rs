//! The program's text, with this step's term marked.

use std::ops::RangeInclusive;

use super::pane::{Destination, Pane, Room, Spot};
use crate::diagnose::Standing;
use crate::present::text::tabs::{Tabs, columns};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, printable, say};
use crate::resolve::Program;
use crate::source::{Source, Span, TAB_WIDTH};
use crate::syntax::NodeId;

/// Where each row starts once long lines are wrapped. It is kept until the width changes.
#[derive(Default)]
pub struct SourceRows {
    width: usize,
    starts: Vec<u32>,
}

/// A term, and the part of it to look at.
#[derive(Clone, Copy)]
pub struct Marks {
    /// Where the top-level definition starts, if the marks move through it.
    home: Option<u32>,
    /// Another place that the sentence speaks of: the term that is called next, or the definition
    /// that needs this one.
    next: u32,
    term: Span,
    part: Span,
    tone: Tone,
}

impl Marks {
    pub fn only(span: Span) -> Self {
        Self { home: None, next: span.start, term: span, part: span, tone: Tone::Strong }
    }

    pub fn of(writer: &Writer) -> Self {
        let part = writer.moment.event.focus;
        let span = |node: NodeId| writer.ast()[node].span;
        let home = Some(span(writer.ast().items()[writer.moment.item()]).start);
        let moment = &writer.moment;
        let is_first = moment.run.visit(moment.node).first_step() == Some(moment.step);
        let user = writer.ast().needed_by.get(&moment.node).copied().filter(|_| is_first);
        let next = user.unwrap_or(span(moment.callee().unwrap_or(part))).start;
        match writer.moment.failure() {
            Some(_) => Self { home, tone: Tone::Bad, ..Self::only(writer.blame()) },
            None => Self { home, next, term: span(writer.moment.node), ..Self::only(span(part)) },
        }
    }

    pub fn in_race(standing: &Standing) -> Self {
        let ast = standing.runner.ast();
        let home = Some(ast[ast.items()[standing.runner.item()]].span.start);
        let subject = ast[standing.subject()].span;
        let next = standing.runner.callee().map_or(subject, |part| ast[part].span).start;
        match standing.stopping() {
            Some(lane) => Self { home, tone: Tone::Bad, ..Self::only(lane.moment.blame()) },
            None => Self { home, next, ..Self::only(subject) },
        }
    }
}

impl SourceRows {
    pub fn fit(&mut self, source: &Source, width: usize) {
        let width = width.max(TAB_WIDTH);
        if self.width == width {
            return;
        }
        self.width = width;
        self.starts = vec![0];
        let mut used = 0;
        let mut last_space = None;
        for (at, c) in source.text().trim_end().char_indices() {
            if c == '\n' {
                self.starts.push(at as u32 + 1);
                used = 0;
                last_space = None;
                continue;
            }
            if used + columns(c, used) > width {
                let (start, _) = last_space
                    .take()
                    .filter(|&(_, before)| before > width / 2)
                    .unwrap_or((at, used));
                self.starts.push(start as u32);
                let moved = source.text()[start..at].chars();
                used = moved.fold(0, |used, c| used + columns(c, used));
            }
            used += columns(c, used);
            if c == ' ' {
                last_space = Some((at + 1, used));
            }
        }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn count(&self) -> usize {
        self.starts.len()
    }

    pub fn row_of(&self, offset: u32) -> usize {
        self.starts.partition_point(|&start| start <= offset).saturating_sub(1)
    }

    pub fn start_of(&self, row: usize) -> Option<u32> {
        self.starts.get(row).copied()
    }

    pub fn rows_of(&self, span: Span) -> RangeInclusive<usize> {
        self.row_of(span.start)..=self.row_of(span.end.saturating_sub(1).max(span.start))
    }

    /// The text turns a page at a time, so that it stands still for many steps. The rows where the
    /// step's terms start stay in sight.
    fn shown(&self, marks: Marks, room: Room) -> Vec<usize> {
        let [term, part, next] =
            [marks.term.start, marks.part.start, marks.next].map(|at| self.row_of(at));
        let Some(home) = marks.home.filter(|_| room.selection.is_none()) else {
            return room.window(self.count(), part).collect();
        };
        let page = part - part.saturating_sub(self.row_of(home)) % room.height;
        let first = page.min(self.count().saturating_sub(room.height));
        let mut page: Vec<_> = (first..self.count()).take(room.height).collect();
        page.sort_by_key(|row| row.abs_diff(part));
        let mut rows = Vec::new();
        for row in [part, next, term].into_iter().chain(page) {
            rows.extend((rows.len() < room.height && !rows.contains(&row)).then_some(row));
        }
        rows.sort_unstable();
        rows
    }

    pub fn span(&self, source: &Source, row: usize) -> Span {
        let start = self.starts[row];
        let line_end = source.line(source.line_of(start)).end;
        Span { start, end: self.starts.get(row + 1).map_or(line_end, |&next| next.min(line_end)) }
    }
}

/// The width of the line numbers and the bar beside them. One line needs neither.
fn gutter(source: &Source) -> usize {
    let lines = source.line_of(source.text().trim_end().len() as u32) + 1;
    if lines == 1 { 0 } else { lines.ilog10() as usize + 3 }
}

impl SourceRows {
    /// The rows of text, and one for the carets.
    pub fn wanted(&mut self, source: &Source, width: usize) -> usize {
        self.fit(source, width.saturating_sub(gutter(source)));
        self.count() + 1
    }
}

pub fn source_pane(source: &Source, rows: &mut SourceRows, marks: Marks, room: Room) -> Pane {
    rows.wanted(source, room.width);
    let marked = rows.row_of(marks.part.start);
    let gutter = gutter(source);
    let for_text = Room { height: room.height.saturating_sub(1).max(1), ..room };
    let mut pane = Pane::titled("Source");
    for row in rows.shown(marks, for_text) {
        let span = rows.span(source, row);
        let mut text = margin(source, span, marks, gutter);
        let mut carets = Text::from(" ".repeat(gutter));
        let leads_to = Some(Destination::SourceRow(span));
        pane.spots.push(Spot {
            row: pane.rows.len(),
            columns: gutter..usize::MAX,
            leads_to,
            is_lit: false,
        });
        let mut tabs = Tabs::default();
        for segment in segments(span, marks) {
            let column = tabs.column;
            let shown = printable(&tabs.expand(source.slice(segment))).into_owned();
            let width = tabs.column - column;
            let is_part = marks.part.contains(segment);
            let (tone, mark) = match is_part {
                true => (marks.tone, "^"),
                false => (Tone::Plain, if marks.term.contains(segment) { "─" } else { " " }),
            };
            if is_part && span.contains(marks.part) {
                let start = room.measure(&text);
                pane.spots.push(Spot {
                    row: pane.rows.len(),
                    columns: start..start + width,
                    leads_to: None,
                    is_lit: true,
                });
            }
            let is_indented = segment.start == span.start && !is_part;
            let indent =
                if is_indented { shown.len() - shown.trim_start_matches(' ').len() } else { 0 };
            carets.push(Text::new(
                " ".repeat(indent) + &mark.repeat(width.saturating_sub(indent)),
                tone,
            ));
            text.push(Text::new(room.charset.fit_in_place(&shown), tone));
        }
        pane.rows.push(text);
        pane.rows.extend((row == marked).then_some(carets));
    }
    pane
}

/// A row of the program, for a front end that marks text in place.
pub struct MarkedRow {
    /// From 0.
    pub row: usize,
    /// A row that goes on with a long line has none.
    pub line: Option<usize>,
    pub segments: [(String, Marking); 5],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Marking {
    None,
    Term,
    Part,
    Failure,
}

/// The rows that [`source_pane`] would show.
pub fn marked_rows(
    source: &Source,
    rows: &mut SourceRows,
    marks: Marks,
    room: Room,
) -> Vec<MarkedRow> {
    rows.wanted(source, room.width);
    let marking = |segment| match marks.part.contains(segment) {
        true if marks.tone == Tone::Bad => Marking::Failure,
        true => Marking::Part,
        false if marks.term.contains(segment) => Marking::Term,
        false => Marking::None,
    };
    let marked = |row| {
        let span = rows.span(source, row);
        let mut tabs = Tabs::default();
        let segments =
            segments(span, marks).map(|part| (tabs.expand(source.slice(part)), marking(part)));
        MarkedRow { row, line: number_of(source, span), segments }
    };
    rows.shown(marks, room).into_iter().map(marked).collect()
}

/// The number of the line that `row` starts, if it starts one.
pub fn number_of(source: &Source, row: Span) -> Option<usize> {
    let line = source.line_of(row.start);
    (source.line(line).start == row.start).then_some(line + 1)
}

/// The line's number, and a bar beside the marked part.
fn margin(source: &Source, row: Span, marks: Marks, gutter: usize) -> Text {
    let Some(digits) = gutter.checked_sub(2) else { return Text::default() };
    let number = number_of(source, row).map(|line| line.to_string()).unwrap_or_default();
    let bar = if marks.part.start <= row.end && row.start < marks.part.end { "▌" } else { " " };
    say!("{}{} ", Text::new(format!("{number:>digits$}"), Tone::Faint), Text::new(bar, marks.tone))
}

/// The row, cut wherever a mark starts or ends.
fn segments(row: Span, marks: Marks) -> [Span; 5] {
    let cuts =
        [row.start, row.end, marks.term.start, marks.term.end, marks.part.start, marks.part.end];
    let mut cuts = cuts.map(|cut| cut.clamp(row.start, row.end));
    cuts.sort_unstable();
    std::array::from_fn(|index| Span { start: cuts[index], end: cuts[index + 1] })
}

/// The smallest term at a column of a row.
pub fn node_at(program: &Program, row: Span, column: usize) -> Option<NodeId> {
    let ast = program.ast();
    let mut used = 0;
    let (at, _) = program.source().slice(row).char_indices().find(|&(_, c)| {
        used += columns(c, used);
        used > column
    })?;
    let holds = |node: &NodeId| ast[*node].span.range().contains(&(row.start as usize + at));
    let item = ast.items().iter().copied().find(holds);
    std::iter::successors(item, |&node| ast.parts(node).iter().copied().find(holds)).last()
}

//! The program's text, with this step's term marked.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span as Styled};
use unicode_width::UnicodeWidthChar;

use crate::present::{Text, Tone, printable, say};
use crate::resolve::Program;
use crate::source::{Source, Span};
use crate::syntax::NodeId;
use crate::trace::Moment;
use crate::tui::app::{App, Pane};
use crate::tui::canvas::{Canvas, Target, indented, window};
use crate::tui::session::Session;

const TAB: &str = "    ";

/// Where each row starts once long lines are wrapped. It is kept until the width changes.
#[derive(Default)]
pub struct SourceRows {
    width: usize,
    starts: Vec<u32>,
}

/// A term, and the part of it to look at.
#[derive(Clone, Copy)]
pub struct Marks {
    term: Span,
    part: Span,
    tone: Tone,
}

impl Marks {
    pub fn only(span: Span) -> Self {
        Self { term: span, part: span, tone: Tone::Strong }
    }

    pub fn of(app: &App, moment: &Moment) -> Self {
        let span = |node: NodeId| moment.ast()[node].span;
        let returned = app
            .session
            .as_ref()
            .filter(|session| session.is_racing)
            .and_then(|session| session.race().symbol(session.position()));
        match app.selected_node() {
            Some(node) => Self::only(span(node)),
            None if moment.failure().is_some() => Self { tone: Tone::Bad, ..Self::only(app.writer(*moment).blame()) },
            None => Self {
                term: span(moment.node),
                part: span(returned.map_or(moment.event.focus, |symbol| symbol.node())),
                tone: Tone::Strong,
            },
        }
    }
}

impl SourceRows {
    fn fit(&mut self, source: &Source, width: usize) {
        if self.width == width {
            return;
        }
        (self.width, self.starts) = (width, vec![0]);
        let (mut used, mut last_space) = (0, None);
        for (at, c) in source.text().trim_end().char_indices() {
            if c == '\n' {
                self.starts.push(at as u32 + 1);
                (used, last_space) = (0, None);
                continue;
            }
            if used + columns(c) > width {
                let (start, before) = last_space.take().filter(|&(_, before)| before > width / 2).unwrap_or((at, used));
                self.starts.push(start as u32);
                used -= before;
            }
            used += columns(c);
            if c == ' ' {
                last_space = Some((at + 1, used));
            }
        }
    }

    pub fn count(&self) -> usize {
        self.starts.len()
    }

    pub fn row_of(&self, offset: u32) -> usize {
        self.starts.partition_point(|&start| start <= offset).saturating_sub(1)
    }

    fn span(&self, source: &Source, row: usize) -> Span {
        let start = self.starts[row];
        let line_end = source.line(source.line_of(start)).end;
        Span { start, end: self.starts.get(row + 1).map_or(line_end, |&next| next.min(line_end)) }
    }
}

fn columns(c: char) -> usize {
    match c {
        // Every resize measures the whole text.
        ' '..='~' => 1,
        '\t' => TAB.len(),
        _ => printable(c.encode_utf8(&mut [0; 4])).chars().filter_map(UnicodeWidthChar::width).sum(),
    }
}

/// The width of the line numbers and the bar beside them. One line needs neither.
fn gutter(source: &Source) -> usize {
    let lines = source.line_of(source.text().trim_end().len() as u32) + 1;
    if lines == 1 { 0 } else { lines.ilog10() as usize + 3 }
}

/// The rows of text, and one for the carets.
pub fn wanted_rows(session: &Session, width: u16) -> u16 {
    let (source, mut rows) = (session.program.source(), session.source_rows.borrow_mut());
    rows.fit(source, usize::from(width).saturating_sub(gutter(source)).max(TAB.len()));
    rows.count().min(1_000) as u16 + 1
}

pub fn draw(canvas: &mut Canvas, area: Rect, session: &Session, marks: Marks) {
    let (inner, source) = (canvas.frame(area, "Source", Some(Pane::Source)), session.program.source());
    wanted_rows(session, inner.width);
    let rows = session.source_rows.borrow();
    let (marked, text_area) = (rows.row_of(marks.part.start), indented(inner, gutter(source)));
    let centre = canvas.app.selection_in(Pane::Source).unwrap_or(marked);
    let mut y = 0;
    for row in window(rows.count(), centre, inner.height.saturating_sub(1).max(1)) {
        let span = rows.span(source, row);
        if gutter(source) > 0 {
            let line = source.line_of(span.start);
            let number = if source.line(line).start == span.start { (line + 1).to_string() } else { String::new() };
            let bar = if marks.part.start <= span.end && span.start < marks.part.end { "▌" } else { " " };
            canvas.put(
                inner,
                y,
                &say!(
                    "{}{}",
                    Text::new(format!("{number:>0$}", gutter(source) - 2), Tone::Faint),
                    Text::new(bar, marks.tone)
                ),
            );
        }
        let (text, carets) = row_lines(canvas, source, span, marks);
        canvas.put_line(text_area, y, &text);
        canvas.row(text_area, y, Target::SourceRow(span), false);
        y += 1;
        if row == marked {
            canvas.put_line(text_area, y, &carets);
            y += 1;
        }
    }
}

/// A row's text, and the row of carets that could go under it.
fn row_lines(canvas: &Canvas, source: &Source, row: Span, marks: Marks) -> (Line<'static>, Line<'static>) {
    let mut cuts = [row.start, row.end, marks.term.start, marks.term.end, marks.part.start, marks.part.end]
        .map(|cut| cut.clamp(row.start, row.end));
    cuts.sort_unstable();
    let is_short = row.contains(marks.part);
    let segment = |pair: &[u32]| {
        let span = Span { start: pair[0], end: pair[1] };
        let text = printable(&source.slice(span).replace('\t', TAB)).into_owned();
        let (style, mark) = match () {
            () if marks.part.contains(span) => (canvas.style(marks.tone), "^"),
            () if marks.term.contains(span) => (Style::new(), "─"),
            () => (Style::new(), " "),
        };
        let width = source.slice(span).chars().map(columns).sum();
        let indent =
            if span.start == row.start && mark != "^" { text.len() - text.trim_start_matches(' ').len() } else { 0 };
        let under = " ".repeat(indent) + &mark.repeat(usize::saturating_sub(width, indent));
        let shown = if mark == "^" && is_short { style.reversed() } else { style };
        (
            Styled::styled(canvas.app.settings.charset.fit_in_place(&text).into_owned(), shown),
            Styled::styled(under, style),
        )
    };
    let (text, carets): (Vec<_>, Vec<_>) = cuts.windows(2).map(segment).unzip();
    (text.into(), carets.into())
}

/// The smallest term at a column of a row.
pub fn node_at(program: &Program, row: Span, column: usize) -> Option<NodeId> {
    let (ast, mut used) = (program.ast(), 0);
    let (at, _) = program.source().slice(row).char_indices().find(|&(_, c)| {
        used += columns(c);
        used > column
    })?;
    let holds = |node: &NodeId| ast[*node].span.range().contains(&(row.start as usize + at));
    let item = ast.items().iter().copied().find(holds);
    std::iter::successors(item, |&node| ast.parts(node).iter().copied().find(holds)).last()
}

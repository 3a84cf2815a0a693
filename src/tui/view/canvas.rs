//! Drawing text on the screen: wrapping, clipping and boxes.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::symbols::merge::MergeStrategy;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Widget};
use unicode_width::UnicodeWidthStr;

use super::theme::Theme;
use crate::present::{Destination, Pane, Piece, Room, Text, Tone, printable, say};
use crate::tui::model::{Model, PaneId};

/// Between the edge of a box and what is in it.
const PADDING: Margin = Margin::new(2, 1);

/// What a click on a part of the screen means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClickTarget {
    Pane(PaneId),
    Timeline,
    Destination(Destination),
    Item(usize),
}

pub struct Canvas<'a> {
    pub model: &'a Model,
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
    pub targets: Vec<(Rect, ClickTarget)>,
    /// Whether the AST has been drawn as a tree.
    pub has_tree: bool,
}

impl Canvas<'_> {
    fn span(&mut self, piece: &Piece) -> Span<'static> {
        let text = self.model.settings.charset.fit(&printable(&piece.text)).into_owned();
        Span::styled(text, self.theme.style(piece))
    }

    pub fn line(&mut self, text: &Text) -> Line<'static> {
        text.0.iter().map(|piece| self.span(piece)).collect()
    }

    pub fn width(&self, text: &Text) -> usize {
        self.room(Rect::ZERO).measure(text)
    }

    pub fn room(&self, area: Rect) -> Room {
        self.model.room(area.width, area.height)
    }

    /// Draws on one row of `area`, and marks what is cut off.
    pub fn put_line(&mut self, area: Rect, row: usize, line: &Line) {
        let Some(area) = row_of(area, row) else { return };
        self.buffer.set_line(area.x, area.y, line, area.width);
        if line.width() > usize::from(area.width) {
            let mark = self.model.settings.charset.fit("…");
            let room = mark.width().min(area.width.into());
            self.buffer.set_stringn(area.right() - room as u16, area.y, mark, room, Style::reset());
        }
    }

    pub fn put(&mut self, area: Rect, row: usize, text: &Text) {
        let line = self.line(text);
        self.put_line(area, row, &line);
    }

    pub fn put_right(&mut self, area: Rect, row: usize, text: &Text) {
        let width = area.width.min(self.width(text) as u16);
        self.put(Rect { x: area.right() - width, width, ..area }, row, text);
    }

    /// As many of the lines as fit; if some do not, the last row says so.
    pub fn put_lines(&mut self, area: Rect, lines: &[Text]) {
        lines.iter().enumerate().for_each(|(row, line)| self.put(area, row, line));
        if lines.len() > usize::from(area.height) && area.height > 0 {
            let mark = Line::styled(self.model.settings.charset.fit(" …"), Style::reset());
            let edge = indented(area, usize::from(area.width).saturating_sub(mark.width()));
            self.put_line(edge, usize::from(area.height) - 1, &mark);
        }
    }

    pub fn put_paragraphs(&mut self, area: Rect, texts: &[Text]) {
        self.put_lines(area, &self.room(area).paragraphs(texts));
    }

    /// The room inside a pane's box.
    pub fn room_in(&self, area: Rect, id: Option<PaneId>) -> Room {
        let selection = id.and_then(|id| self.model.selection_in(id));
        Room { selection, ..self.room(area.inner(PADDING)) }
    }

    /// Draws a pane in a box. It is made for the room inside.
    pub fn pane(&mut self, area: Rect, id: Option<PaneId>, make: impl FnOnce(Room) -> Pane) {
        let inner = area.inner(PADDING);
        let pane = make(self.room_in(area, id));
        let is_focused = id.is_some() && self.model.view.focus == id && !self.model.is_racing();
        self.border(area, &pane.title, is_focused);
        if self.room(inner).fits_on_edge(&pane.title, &pane.remark) {
            self.remark(inner, &pane.remark);
        }
        self.targets.extend(id.map(|id| (area, ClickTarget::Pane(id))));
        self.put_lines(inner, &pane.rows);
        for spot in pane.spots {
            let rest = indented(inner, spot.columns.start);
            let width = spot.columns.len().min(rest.width.into()) as u16;
            self.mark(
                Rect { width, ..rest },
                spot.row,
                spot.leads_to.map(ClickTarget::Destination),
                spot.is_lit,
            );
        }
    }

    /// Draws a box that shares its edges with its neighbours, and returns the room inside.
    pub fn frame(&mut self, area: Rect, title: impl Into<Text>) -> Rect {
        self.border(area, &title.into(), false);
        area.inner(PADDING)
    }

    fn border(&mut self, area: Rect, title: &Text, is_focused: bool) {
        Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(Style::reset().patch(self.theme.faint()))
            .merge_borders(MergeStrategy::Fuzzy)
            .render(area, self.buffer);
        let (template, style) = match is_focused {
            _ if title.is_empty() => return,
            true => ("[{}]", Style::reset().reversed()),
            false => (" {} ", Style::reset()),
        };
        let title = say!(template, title.clone()).toned(Tone::Strong);
        let title = self.line(&title).patch_style(style);
        self.put_line(area.inner(Margin::new(1, 0)), 0, &title);
    }

    /// A remark on the top edge of the box around `inner`.
    pub fn remark(&mut self, inner: Rect, remark: &Text) {
        if remark.is_empty() {
            return;
        }
        let line = self.line(&say!(" {} ", remark.clone())).patch_style(Style::reset());
        let width = inner.width.min(line.width() as u16);
        let edge = Rect::new(inner.right() - width, inner.y.saturating_sub(1), width, 1);
        self.put_line(edge, 0, &line);
    }

    /// Makes a row clickable, and shows it as selected if it is.
    pub fn mark(&mut self, area: Rect, row: usize, target: Option<ClickTarget>, is_selected: bool) {
        let Some(area) = row_of(area, row) else { return };
        self.targets.extend(target.map(|target| (area, target)));
        if is_selected {
            self.buffer.set_style(area, Style::new().reversed());
        }
    }
}

pub fn row_of(area: Rect, row: usize) -> Option<Rect> {
    (row < usize::from(area.height) && area.width > 0).then(|| Rect {
        y: area.y + row as u16,
        height: 1,
        ..area
    })
}

/// `area` without its first `columns`.
pub fn indented(area: Rect, columns: usize) -> Rect {
    let columns = columns.min(area.width.into()) as u16;
    Rect { x: area.x + columns, width: area.width - columns, ..area }
}

/// Splits a box into two that share an edge: the upper one has `rows` inside.
pub fn split_top(area: Rect, rows: u16) -> (Rect, Rect) {
    let offset = rows.saturating_add(1).min(area.height.saturating_sub(1));
    (
        Rect { height: (offset + 1).min(area.height), ..area },
        Rect { y: area.y + offset, height: area.height - offset, ..area },
    )
}

/// The same, where the lower one has `rows` inside.
pub fn split_bottom(area: Rect, rows: u16) -> (Rect, Rect) {
    split_top(area, area.height.saturating_sub(rows.saturating_add(3)))
}

/// The same side by side: the left one is `width` wide, edges included.
pub fn split_left(area: Rect, width: u16) -> (Rect, Rect) {
    (
        Rect { width: width.min(area.width), ..area },
        indented(area, usize::from(width.saturating_sub(1))),
    )
}

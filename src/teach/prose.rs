//! A lesson's prose, as blocks that the screen and the handout set alike.

use unicode_width::UnicodeWidthStr;

use crate::present::{Text, Tone, without_tabs};

#[derive(Clone, Debug)]
pub struct Block {
    /// The columns that enclosing lists and quotes take.
    pub indent: usize,
    /// The `• ` or `2. ` that ends the indentation of the first line.
    pub marker: String,
    pub content: Content,
}

#[derive(Clone, Debug)]
pub enum Content {
    Paragraph(Text),
    /// Code, set as it is.
    Verbatim(String),
    Table(Table),
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The first row is the head.
    pub rows: Vec<Vec<Text>>,
    /// By column.
    pub is_right_aligned: Vec<bool>,
}

const GAP: usize = 2;
/// However deep the lists, text gets this many columns.
const LEAST_WIDTH: usize = 20;

impl Block {
    pub fn of(content: Content) -> Self {
        Self { indent: 0, marker: String::new(), content }
    }

    /// Its lines, for a page of `width` columns. `measure` gives the columns that a text takes
    /// there.
    pub fn lines(&self, width: usize, measure: &dyn Fn(&str) -> usize) -> Vec<Text> {
        let indent = self.indent.min(width.saturating_sub(LEAST_WIDTH));
        let lines = match &self.content {
            Content::Paragraph(text) => text.wrapped(width - indent, measure),
            Content::Verbatim(code) => {
                let lines = code.trim_end().trim_start_matches('\n').lines();
                lines
                    .flat_map(|line| verbatim(&without_tabs(line), width - indent, measure))
                    .collect()
            }
            Content::Table(table) => table.lines(width - indent, measure),
        };
        let lead = |(index, line): (usize, Text)| {
            let marker = if index == 0 { &*self.marker } else { "" };
            let mut lead = Text::from(" ".repeat(indent.saturating_sub(marker.width())) + marker);
            lead.push(line);
            lead
        };
        lines.into_iter().enumerate().map(lead).collect()
    }
}

/// A line of code is broken only where it must be, and keeps its blanks.
fn verbatim(line: &str, width: usize, measure: &dyn Fn(&str) -> usize) -> Vec<Text> {
    let code = Text::new(line, Tone::Strong);
    if measure(line) <= width { vec![code] } else { code.wrapped(width, measure) }
}

impl Table {
    fn lines(&self, width: usize, measure: &dyn Fn(&str) -> usize) -> Vec<Text> {
        let width_of = |text: &Text| text.0.iter().map(|piece| measure(&piece.text)).sum::<usize>();
        let natural = |column| {
            self.rows.iter().filter_map(|row| row.get(column)).map(width_of).max().unwrap_or(0)
        };
        let natural: Vec<_> = (0..self.is_right_aligned.len()).map(natural).collect();
        // The widest columns give way first, and their cells wrap.
        let total =
            |most: usize| natural.iter().map(|&column| column.min(most) + GAP).sum::<usize>();
        let most = (1..=width).rfind(|&most| total(most) <= width + GAP).unwrap_or(1);
        let widths: Vec<_> = natural.iter().map(|&column| column.min(most)).collect();

        let mut lines = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            let cells: Vec<_> = row
                .iter()
                .zip(&widths)
                .map(|(cell, &width)| cell.wrapped(width, measure))
                .collect();
            for depth in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
                let mut line = Text::default();
                for (column, cell) in cells.iter().enumerate() {
                    let part = cell.get(depth).cloned().unwrap_or_default();
                    let spare = widths[column].saturating_sub(width_of(&part));
                    let before = if self.is_right_aligned[column] { spare } else { 0 };
                    line.push(" ".repeat(before));
                    line.push(part);
                    line.push(" ".repeat(if column + 1 < cells.len() {
                        spare - before + GAP
                    } else {
                        0
                    }));
                }
                lines.push(line);
            }
            if index == 0 {
                let rules: Vec<_> = widths.iter().map(|&width| "─".repeat(width)).collect();
                lines.push(rules.join(&" ".repeat(GAP)).into());
            }
        }
        lines
    }
}

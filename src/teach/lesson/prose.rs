//! A lesson's prose, as blocks that the screen and the handout set alike.

use unicode_width::UnicodeWidthStr;

use super::formula::Formula;
use crate::present::{Text, Tone, say, without_tabs};

#[derive(Clone, Debug)]
pub struct Block {
    /// The columns that enclosing lists and quotes take.
    pub indent: usize,
    /// The `• ` or `2. ` that ends the indentation of the first line.
    pub marker: String,
    /// How many closed `<details>` it is in.
    pub folds: usize,
    /// It is part of a tip, a warning or the like.
    pub is_alert: bool,
    pub content: Content,
}

#[derive(Clone, Debug)]
pub enum Content {
    Paragraph(Text),
    /// Code, set as it is.
    Verbatim(String),
    Table(Table),
    /// One that stands apart.
    Formula(Formula),
    /// The summary of a closed `<details>`. The blocks after it that are in more folds are inside.
    Fold(Text),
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
        Self { indent: 0, marker: String::new(), folds: 0, is_alert: false, content }
    }

    pub fn texts(&mut self) -> Vec<&mut Text> {
        match &mut self.content {
            Content::Paragraph(text) | Content::Fold(text) => vec![text],
            Content::Table(table) => table.rows.iter_mut().flatten().collect(),
            Content::Verbatim(_) | Content::Formula(_) => Vec::new(),
        }
    }

    /// Its lines, for a page of `width` columns. `measure` gives the columns that a text takes
    /// there.
    pub fn lines(&self, width: usize, measure: &dyn Fn(&str) -> usize) -> Vec<Text> {
        let bar = if self.is_alert { "▌ " } else { "" };
        let width = width.saturating_sub(bar.width());
        let indent = self.indent.min(width.saturating_sub(LEAST_WIDTH));
        let lines = match &self.content {
            Content::Paragraph(text) => text.wrapped(width - indent, measure),
            Content::Fold(summary) => {
                say!("› {}", summary.clone()).toned(Tone::Strong).wrapped(width - indent, measure)
            }
            Content::Verbatim(code) | Content::Formula(Formula { characters: code, .. }) => {
                let lines = code.trim_end().trim_start_matches('\n').lines();
                lines
                    .flat_map(|line| verbatim(&without_tabs(line), width - indent, measure))
                    .collect()
            }
            Content::Table(table) => table.lines(width - indent, measure),
        };
        let lead = |(index, line): (usize, Text)| {
            let marker = if index == 0 { &*self.marker } else { "" };
            let blanks = " ".repeat(indent.saturating_sub(marker.width()));
            say!("{}{}{}{}", Text::new(bar, Tone::Faint), blanks, marker, line)
        };
        lines.into_iter().enumerate().map(lead).collect()
    }
}

/// What is in sight of `blocks`, and for each fold that is in sight its summary and all that is in it.
pub fn unfolded(blocks: &[Block]) -> (Vec<&Block>, Vec<&[Block]>) {
    let groups = blocks.chunk_by(|_, next| next.folds > 0);
    let in_sight = blocks.iter().filter(|block| block.folds == 0).collect();
    fn inside(group: &[Block]) -> Option<&[Block]> {
        let is_kept = matches!(group[0].content, Content::Fold(_)) || group[0].folds > 0;
        Some(if is_kept { group } else { &group[1..] }).filter(|rest| !rest.is_empty())
    }
    (in_sight, groups.filter_map(inside).collect())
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

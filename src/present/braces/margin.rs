//! Left of the text: the lines' numbers, the lanes' names, and bars for the terms of several rows.

use std::ops::RangeInclusive;

use super::band::BandSide;
use super::marks::{Mark, MarkKind};
use super::page::DefinitionText;
use crate::present::panes::source::number_of;
use crate::present::text::charset::Charset;
use crate::present::text::{Text, Tone, say};
use crate::source::Source;

/// Only the innermost terms get a bar, since each takes a column from the text.
const BARS: usize = 2;

pub struct Margin<'a> {
    text: &'a DefinitionText<'a>,
    /// The outermost comes first.
    bars: Vec<Bar>,
    /// Of the lane above the text, and of the one below.
    lanes: [&'static str; 2],
    charset: Charset,
}

struct Bar {
    rows: RangeInclusive<usize>,
    is_heavy: bool,
    tone: Tone,
}

impl<'a> Margin<'a> {
    pub fn width(source: &Source) -> usize {
        digits(source) + BARS + 1
    }

    pub fn new(
        text: &'a DefinitionText,
        marks: &[Mark],
        lanes: [&'static str; 2],
        charset: Charset,
    ) -> Self {
        let mut bars = Vec::<Bar>::new();
        for mark in
            marks.iter().filter(|mark| !matches!(mark.kind, MarkKind::Part | MarkKind::Done))
        {
            let rows = text.rows_of(mark.span);
            if rows.start() < rows.end() && bars.iter().all(|bar| bar.rows != rows) {
                bars.push(Bar { rows, is_heavy: mark.kind.is_subject(), tone: mark.tone() });
            }
        }
        bars.truncate(BARS);
        bars.sort_by_key(|bar| std::cmp::Reverse(bar.rows.end() - bar.rows.start()));
        Self { text, bars, lanes, charset }
    }

    pub fn beside_text(&self, row: usize) -> Text {
        let source = self.text.source;
        let has_lines = source.text().trim_end().len() > source.line(0).range().end;
        let number = number_of(source, self.text.span(row)).filter(|_| has_lines);
        let number = number.map(|line| line.to_string()).unwrap_or_default();
        self.with_bars(&number, Tone::Faint, |bar| match row {
            _ if row == *bar.rows.start() => Some(['╭', '┏', '/']),
            _ if row == *bar.rows.end() => Some(['╰', '┗', '\\']),
            _ => bar.rows.contains(&row).then_some(['│', '┃', '|']),
        })
    }

    pub fn beside_band(&self, row: usize, side: BandSide, distance: usize) -> Text {
        let (name, beyond) = match side {
            BandSide::Above => (self.lanes[0], row.checked_sub(1)),
            BandSide::Below => (self.lanes[1], Some(row + 1)),
        };
        // The start of a course's name could be taken for an algorithm's.
        let is_shown = distance == 0 && name.len() <= digits(self.text.source);
        self.with_bars(if is_shown { name } else { "" }, Tone::Strong, |bar| {
            (bar.rows.contains(&row) && bar.rows.contains(&beyond?)).then_some(['│', '┃', '|'])
        })
    }

    /// `glyphs` gives a bar's character there: light, heavy and in ASCII.
    fn with_bars(
        &self,
        lead: &str,
        tone: Tone,
        glyphs: impl Fn(&Bar) -> Option<[char; 3]>,
    ) -> Text {
        let digits = digits(self.text.source);
        let mut text = Text::new(format!("{lead:>digits$.digits$}"), tone);
        for bar in &self.bars {
            let [light, heavy, ascii] = glyphs(bar).unwrap_or([' '; 3]);
            let glyph = match self.charset {
                Charset::Ascii => ascii,
                Charset::Unicode if bar.is_heavy => heavy,
                Charset::Unicode => light,
            };
            text.push(Text::new(glyph, bar.tone));
        }
        say!("{}{}", text, " ".repeat(BARS + 1 - self.bars.len()))
    }
}

fn digits(source: &Source) -> usize {
    source.line_count().max(1).ilog10() as usize + 1
}

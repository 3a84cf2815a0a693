//! A line as the cursor sees it: what is drawn as one, and in which columns.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::present::Charset;
use crate::source::{Source, Span, next_tab_stop};

pub struct Glyph<'s> {
    pub offset: u32,
    pub text: &'s str,
    pub columns: Range<usize>,
}

/// The last is a blank for the line's end, where the cursor can be too.
pub fn glyphs(source: &Source, line: usize, charset: Charset) -> impl Iterator<Item = Glyph<'_>> {
    let span = source.line(line);
    let graphemes = source.slice(span).grapheme_indices(true).chain([(span.range().len(), " ")]);
    graphemes.scan(0, move |column, (at, text)| {
        let start = *column;
        *column = match text {
            "\t" => next_tab_stop(start),
            _ => start + charset.width(text).max(1),
        };
        Some(Glyph { offset: span.start + at as u32, text, columns: start..*column })
    })
}

pub fn columns_at(source: &Source, offset: u32, charset: Charset) -> Range<usize> {
    let line = glyphs(source, source.line_of(offset), charset);
    line.take_while(|glyph| glyph.offset <= offset).last().map_or(0..1, |glyph| glyph.columns)
}

pub fn line_around(source: &Source, offset: u32) -> Span {
    source.line(source.line_of(offset))
}

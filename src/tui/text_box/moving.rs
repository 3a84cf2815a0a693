//! Where a key takes the cursor.

use unicode_segmentation::UnicodeSegmentation;

use super::glyphs::{glyphs, line_around};
use crate::present::Charset;
use crate::source::Source;
use crate::trace::Direction::{self, Backwards, Forwards};

pub fn by_character(source: &Source, offset: u32, direction: Direction) -> u32 {
    let (before, after) = source.text().split_at(offset as usize);
    let length = |grapheme: Option<&str>| grapheme.map_or(0, str::len) as u32;
    match direction {
        Forwards => offset + length(after.graphemes(true).next()),
        Backwards => offset - length(before.graphemes(true).next_back()),
    }
}

/// Past any blanks, and then past a name or a row of signs.
pub fn by_word(source: &Source, offset: u32, direction: Direction) -> u32 {
    let (before, after) = source.text().split_at(offset as usize);
    match direction {
        Forwards => offset + word_length(after.chars()),
        Backwards => offset - word_length(before.chars().rev()),
    }
}

fn word_length(chars: impl Iterator<Item = char>) -> u32 {
    let is_of_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'');
    let mut first = None;
    let word = chars.take_while(|&c| match c.is_whitespace() {
        true => first.is_none(),
        false => is_of_name(*first.get_or_insert(c)) == is_of_name(c),
    });
    word.map(|c| c.len_utf8() as u32).sum()
}

pub fn to_line_end(source: &Source, offset: u32, direction: Direction) -> u32 {
    let line = line_around(source, offset);
    if direction == Forwards { line.end } else { line.start }
}

/// As near to `column` as that line allows.
pub fn to_line(source: &Source, line: usize, column: usize, charset: Charset) -> u32 {
    let reached = glyphs(source, line, charset).take_while(|glyph| glyph.columns.start <= column);
    reached.last().map_or(0, |glyph| glyph.offset)
}

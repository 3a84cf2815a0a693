//! A program's text, and the way from byte offsets to lines and columns.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

/// A range of bytes, the end exclusive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// The smallest span that holds both, in whichever order they are.
    pub fn covering(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn contains(self, inner: Span) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }

    pub fn overlaps(self, other: Span) -> bool {
        self.start < other.end && other.start < self.end
    }
}

/// A place in a program. Lines and columns count characters from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// Haskell's layout rule has a tab stop at every eighth column, and so does a terminal.
pub const TAB_WIDTH: usize = 8;

/// Where a tab at `column` leads. Both count from 0.
pub fn next_tab_stop(column: usize) -> usize {
    (column / TAB_WIDTH + 1) * TAB_WIDTH
}

/// Characters are counted ahead in blocks, so that a column on a huge line costs no scan of it.
const BLOCK: usize = 256;

#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: Arc<str>,
    line_starts: Vec<u32>,
    chars_before_block: Vec<u32>,
}

impl Source {
    /// Drops a byte-order mark and turns every line end into `\n`.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        Self::exactly(name.into(), with_plain_line_ends(text).into())
    }

    fn exactly(name: String, text: Arc<str>) -> Self {
        let breaks = memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        let totals = text.as_bytes().chunks(BLOCK).scan(0, |total, block| {
            *total += count_chars(block) as u32;
            Some(*total)
        });
        let chars_before_block = std::iter::once(0).chain(totals).collect();
        Self { name, text, line_starts, chars_before_block }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn shared(&self) -> Arc<str> {
        self.text.clone()
    }

    /// The text with `text` in place of `span`.
    pub fn replacing(&self, span: Span, text: &str) -> String {
        let before = self.text.get(..span.start as usize).unwrap_or_default();
        let after = self.text.get(span.end as usize..).unwrap_or_default();
        [before, text, after].concat()
    }

    /// The same as a source, in which all else stays where it is.
    pub fn spliced(&self, span: Span, text: &str) -> Self {
        Self::exactly(self.name.clone(), self.replacing(span, &with_plain_line_ends(text)).into())
    }

    /// How many bytes at its start `other` has too.
    pub fn common_start(&self, other: &str) -> usize {
        let (own, other) = (self.text.as_bytes(), other.as_bytes());
        let blocks = own.chunks_exact(BLOCK).zip(other.chunks_exact(BLOCK));
        let start = BLOCK * blocks.take_while(|(a, b)| a == b).count();
        start + own[start..].iter().zip(&other[start..]).take_while(|(a, b)| a == b).count()
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or("")
    }

    /// The line that holds `offset`, from 0.
    pub fn line_of(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// A line, from 0, without its end.
    pub fn line(&self, index: usize) -> Span {
        let end = self.line_starts.get(index + 1).map_or(self.text.len() as u32, |next| next - 1);
        Span { start: self.line_starts[index], end }
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.line_of(offset);
        let column = self.chars_before(offset) - self.chars_before(self.line_starts[line]);
        Position { line: line + 1, column: column + 1 }
    }

    fn chars_before(&self, offset: u32) -> usize {
        let offset = self.text.len().min(offset as usize);
        let block = offset / BLOCK;
        self.chars_before_block[block] as usize
            + count_chars(&self.text.as_bytes()[block * BLOCK..offset])
    }
}

fn with_plain_line_ends(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

fn count_chars(utf8: &[u8]) -> usize {
    if utf8.is_ascii() {
        return utf8.len();
    }
    utf8.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

//! Tabs, drawn as layout counts them, so that what lines up for the compiler lines up on the screen.

use unicode_width::UnicodeWidthChar;

use super::printable;
use crate::source::next_tab_stop;

/// The columns that `c` takes when it is drawn at `column`, which counts from 0.
pub fn columns(c: char, column: usize) -> usize {
    match c {
        // Every resize measures the whole text.
        ' '..='~' => 1,
        '\t' => next_tab_stop(column) - column,
        _ => {
            printable(c.encode_utf8(&mut [0; 4])).chars().filter_map(UnicodeWidthChar::width).sum()
        }
    }
}

/// Turns the tabs of a text into blanks, a piece at a time.
#[derive(Default)]
pub struct Tabs {
    /// Where the next piece starts.
    pub column: usize,
}

impl Tabs {
    pub fn expand(&mut self, piece: &str) -> String {
        let mut expanded = String::with_capacity(piece.len());
        for c in piece.chars() {
            let width = columns(c, self.column);
            self.column = if c == '\n' { 0 } else { self.column + width };
            if c == '\t' {
                expanded.push_str(&" ".repeat(width));
            } else {
                expanded.push(c);
            }
        }
        expanded
    }
}

/// `text`, which starts a line, with blanks for its tabs.
pub fn without_tabs(text: &str) -> String {
    Tabs::default().expand(text)
}

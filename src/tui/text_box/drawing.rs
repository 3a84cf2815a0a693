//! Drawing the part of a text that is around its cursor.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::{Clear, Widget};

use super::glyphs::{columns_at, glyphs};
use super::state::{TextBox, Window};
use crate::present::{Text, Tone, printable};
use crate::tui::view::canvas::{Canvas, indented};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineNumbers {
    Shown,
    Hidden,
}

impl TextBox {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, numbers: LineNumbers) {
        let source = self.source();
        let digits = source.line_count().ilog10() as usize + 1;
        let body = indented(area, if numbers == LineNumbers::Shown { digits + 2 } else { 0 });
        let window = self.follow_cursor(canvas, body);
        Clear.render(area, canvas.buffer);
        for (row, line) in (window.top..source.line_count()).take(window.height).enumerate() {
            if numbers == LineNumbers::Shown {
                canvas.put(area, row, &Text::new(format!(" {:>digits$}", line + 1), Tone::Faint));
            }
            self.draw_line(canvas, Rect { y: body.y + row as u16, height: 1, ..body }, line);
        }
    }

    fn follow_cursor(&self, canvas: &Canvas, area: Rect) -> Window {
        let charset = canvas.model.settings.charset;
        let line = self.source().line_of(self.cursor());
        let columns = columns_at(self.source(), self.cursor(), charset);
        let height = usize::from(area.height);
        let width = usize::from(area.width);
        let old = self.window.get();
        let top = scrolled(old.top, height, line..line + 1);
        let top = top.min(self.source().line_count().saturating_sub(height));
        let left = if columns.end <= width { 0 } else { scrolled(old.left, width, columns) };
        self.window.set(Window { top, left, height, charset });
        self.window.get()
    }

    fn draw_line(&self, canvas: &mut Canvas, row: Rect, line: usize) {
        let Window { left, charset, .. } = self.window.get();
        let right = left + usize::from(row.width);
        let in_sight = glyphs(self.source(), line, charset)
            .skip_while(|glyph| glyph.columns.start < left)
            .take_while(|glyph| glyph.columns.end <= right);
        let selection = self.selection();
        for glyph in in_sight {
            let shown = match glyph.text {
                "\t" => " ".into(),
                // What takes no room would hide the cursor.
                text if charset.width(text) == 0 => charset.fit("�"),
                text => charset.fit(&printable(text)).into_owned().into(),
            };
            let style = match glyph.offset {
                offset if offset == self.cursor() => Style::new().reversed(),
                offset if (selection.start..selection.end).contains(&offset) => {
                    Style::new().reversed().underlined()
                }
                _ => Style::new(),
            };
            let x = row.x + (glyph.columns.start - left) as u16;
            canvas.buffer.set_stringn(x, row.y, shown, glyph.columns.len(), style);
        }
    }
}

/// The start of a window of `size` that holds `wanted`. A small step scrolls by as little as it can,
/// and a jump puts `wanted` in the middle.
fn scrolled(start: usize, size: usize, wanted: Range<usize>) -> usize {
    let nearest = start.max(wanted.end.saturating_sub(size)).min(wanted.start);
    if nearest.abs_diff(start) <= size { nearest } else { wanted.start.saturating_sub(size / 2) }
}

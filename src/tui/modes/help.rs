//! The help, read off the table of keys.

use ratatui::layout::{Rect, Size};

use crate::report::{Text, Tone};
use crate::tui::canvas::{Canvas, indented};
use crate::tui::keys::{BINDINGS, Context};

const COLUMN: u16 = 38;
const LEGEND: [&str; 4] = [
    "✓ done   ▶ this step   › called next   + new   • rewritten by this step",
    "Γ: the names in scope. ρ: the type that M asks of a term. U: unification.",
    "Mouse: click or drag the timeline, click a term, or turn the wheel.",
    "`hmstep teach` plays a twenty-minute course; Space walks through a lesson.",
];

fn entries() -> Vec<(&'static str, &'static str)> {
    let shown = BINDINGS.iter().filter(|binding| matches!(binding.context, Context::Run | Context::Anywhere));
    shown.filter(|binding| binding.label != "Ctrl-C").map(|binding| (binding.label, binding.help)).collect()
}

fn rows_of_keys(width: u16) -> usize {
    entries().len().div_ceil(if width >= 2 * COLUMN + 4 { 2 } else { 1 })
}

pub(in crate::tui) fn last_scroll(screen: Size) -> usize {
    (rows_of_keys(screen.width) + LEGEND.len()).saturating_sub(screen.height.saturating_sub(4).into())
}

pub(in crate::tui) fn draw(canvas: &mut Canvas, area: Rect, scroll: usize) {
    let (inner, rows) = (canvas.frame(area, "Help: keys", None), rows_of_keys(area.width));
    let entries = entries();
    for (column, entries) in entries.chunks(rows).enumerate() {
        let label = |label: &str| Text::new(label, Tone::Strong);
        let indent = entries.iter().map(|(keys, _)| canvas.width(&label(keys))).max().unwrap_or(0) + 2;
        let area = indented(inner, column * usize::from(COLUMN + 4));
        for (row, (keys, help)) in entries.iter().skip(scroll).enumerate() {
            canvas.put(area, row, &label(keys));
            canvas.put(indented(area, indent), row, &(*help).into());
        }
    }
    for (row, line) in (rows..).zip(LEGEND).filter(|&(row, _)| row >= scroll) {
        canvas.put(inner, row - scroll, &Text::new(line, Tone::Faint));
    }
}

//! The help, read off the table of keys.

use ratatui::layout::Rect;

use crate::present::{Text, Tone};
use crate::tui::app::App;
use crate::tui::canvas::{Canvas, indented};
use crate::tui::keys::{BINDINGS, Context};

const COLUMN: u16 = 38;
const LEGEND: [&str; 4] = [
    "✓ done   ▶ this step   › called next   + new   • rewritten by this step",
    "Γ: the names in scope. ρ: the type that M asks of a term. U: unification.",
    "Mouse: click or drag the timeline, click a term, or turn the wheel.",
    "`hmstep teach` plays a twenty-minute course; Space walks through a lesson.",
];

const ANSWERS: [&str; 9] = [
    "A type:     a -> int,  a list,  a * b",
    "A unifier:  a = int, b = c -> c;  id if it binds nothing;  fail if U fails",
    "A scheme:   forall a. a -> b,  or a plain type if nothing is quantified",
    "",
    "Write α β γ as a b c, and → as ->. Call a variable that the step makes z.",
    "ρ is the type that M asks of a term. U finds the least that makes two types",
    "equal. Clos quantifies the variables of a type that Γ does not mention.",
    "",
    "An answer that is only shown, or that cannot be read, is not scored.",
];

/// The keys that work now, and the lines under them.
fn contents(app: &App) -> (Vec<(&'static str, &'static str)>, &'static [&'static str]) {
    let (context, legend): (_, &[_]) =
        if app.is_asking() { (Context::Answer, &ANSWERS) } else { (Context::Run, &LEGEND) };
    let shown = BINDINGS.iter().filter(|binding| [context, Context::Anywhere].contains(&binding.context));
    (shown.filter(|binding| binding.label != "Ctrl-C").map(|binding| (binding.label, binding.help)).collect(), legend)
}

/// A short list stays in one column.
fn rows_of_keys(keys: usize, width: u16) -> usize {
    keys.div_ceil(if width >= 2 * COLUMN + 4 && keys > 10 { 2 } else { 1 })
}

pub fn last_scroll(app: &App) -> usize {
    let (entries, legend) = contents(app);
    (rows_of_keys(entries.len(), app.size.width) + legend.len())
        .saturating_sub(app.size.height.saturating_sub(4).into())
}

pub fn draw(canvas: &mut Canvas, area: Rect, scroll: usize) {
    let (entries, legend) = contents(canvas.app);
    let inner = canvas.frame(area, if canvas.app.is_asking() { "Help: how to answer" } else { "Help: keys" }, None);
    let rows = rows_of_keys(entries.len(), area.width);
    for (column, entries) in entries.chunks(rows).enumerate() {
        let label = |label: &str| Text::new(label, Tone::Strong);
        let indent = entries.iter().map(|(keys, _)| canvas.width(&label(keys))).max().unwrap_or(0) + 2;
        let area = indented(inner, column * usize::from(COLUMN + 4));
        for (row, (keys, help)) in entries.iter().skip(scroll).enumerate() {
            canvas.put(area, row, &label(keys));
            canvas.put(indented(area, indent), row, &(*help).into());
        }
    }
    for (row, line) in (rows..).zip(legend).filter(|&(row, _)| row >= scroll) {
        canvas.put(inner, row - scroll, &Text::new(*line, Tone::Faint));
    }
}

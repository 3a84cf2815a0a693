//! The help, read off the table of keys.

use ratatui::layout::Rect;

use crate::present::{Text, Tone, more};
use crate::tui::keys::{BINDINGS, KeyAction, KeyContext};
use crate::tui::mode::{Mode, Outcome};
use crate::tui::model::Model;
use crate::tui::view::canvas::{Canvas, indented};
use crate::tui::view::scene::Scene;

const COLUMN: u16 = 38;
const LEGEND: [&str; 7] = [
    "↓ handed down  ↑ handed up  ✓ done  ▶ this step  › next  + new  • rewritten",
    "Γ: the names in scope. ρ: the type that is asked of a term. U: unification.",
    "A change is a binding, an equation, a copy of a scheme, a Clos or a failure.",
    "≠ marks what the lanes of a race know differently.",
    "Mouse: click or drag the timeline, click a term or a brace, or turn the wheel.",
    "Ctrl-C quits from anywhere, and Ctrl-Z suspends.",
    "`hmstep teach` plays a twenty-minute course; Space walks through a lesson.",
];

const ANSWERS: [&str; 10] = [
    "A type:     a -> int,  a list,  a * b",
    "A unifier:  a = int, b = c -> c;  id if it binds nothing;  fail if U fails",
    "Equations:  a = b -> z,  with commas between several",
    "A scheme:   forall a. a -> b,  or a plain type if nothing is quantified",
    "",
    "Write α β γ as a b c, and → as ->. Call a variable that the step makes z.",
    "ρ is the type that is asked of a term. U finds the least that makes two types",
    "equal. Clos quantifies the variables of a type that Γ does not mention.",
    "",
    "An answer that is only shown, or that cannot be read, is not scored.",
];

pub struct Help {
    /// The keys that it lists.
    about: KeyContext,
    scroll: usize,
}

impl Help {
    pub fn new(context: KeyContext) -> Self {
        Self {
            about: if context == KeyContext::Answer { context } else { KeyContext::Run },
            scroll: 0,
        }
    }

    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        let shown = BINDINGS.iter().filter(|binding| binding.context == self.about);
        shown.map(|binding| (binding.label, binding.help)).collect()
    }

    /// The title, and the lines under the keys.
    fn words(&self) -> (&'static str, &'static [&'static str]) {
        if self.about == KeyContext::Answer {
            ("Help: how to answer", &ANSWERS)
        } else {
            ("Help: keys", &LEGEND)
        }
    }
}

impl Mode for Help {
    fn context(&self) -> Option<KeyContext> {
        Some(KeyContext::Menu)
    }

    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        let KeyAction::Select(direction) = action else { return Outcome::Close };
        let rows = rows_of_keys(self.keys().len(), model.size.width) + self.words().1.len();
        let last = rows.saturating_sub(model.size.height.saturating_sub(4).into());
        self.scroll = direction.shift(self.scroll, 1, last);
        Outcome::Done
    }

    fn stage<'a>(&'a self, _: &'a Model, scene: &mut Scene<'a>) {
        scene.cover(|canvas, area| draw(canvas, area, self));
    }

    fn offers(&self, _: &Model, action: KeyAction) -> Option<bool> {
        Some(matches!(action, KeyAction::Select(_) | KeyAction::Back | KeyAction::Quit))
    }
}

/// A short list stays in one column.
fn rows_of_keys(keys: usize, width: u16) -> usize {
    keys.div_ceil(if width >= 2 * COLUMN + 4 && keys > 10 { 2 } else { 1 })
}

fn draw(canvas: &mut Canvas, area: Rect, help: &Help) {
    let entries = help.keys();
    let scroll = help.scroll;
    let (title, legend) = help.words();
    let inner = canvas.frame(area, title);
    let rows = rows_of_keys(entries.len(), area.width);
    if rows + legend.len() > scroll + usize::from(inner.height) {
        canvas.remark(inner, &more(true));
    }
    for (column, entries) in entries.chunks(rows).enumerate() {
        let label = |label: &str| Text::new(label, Tone::Strong);
        let indent =
            entries.iter().map(|(keys, _)| canvas.width(&label(keys))).max().unwrap_or(0) + 2;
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

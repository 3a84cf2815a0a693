//! The substitution: composed, or each binding as it was made.

use ratatui::layout::Rect;

use super::marks::change_mark;
use crate::present::{Text, Tone, say};
use crate::trace::{Moment, Trace};
use crate::tui::app::Pane;
use crate::tui::canvas::{Canvas, Target, window};
use crate::types::Time;

pub fn draw(canvas: &mut Canvas, area: Rect, trace: &Trace, moment: &Moment) {
    let (is_raw, writer, count) = (canvas.app.view.is_raw, canvas.app.writer(*moment), moment.now.0 as usize);
    let inner = canvas.frame(area, if is_raw { "Substitution, raw" } else { "Substitution" }, Some(Pane::Substitution));
    let selection = canvas.app.selection_in(Pane::Substitution);
    let visible = window(count, selection.unwrap_or(count), inner.height);
    for (y, time) in visible.clone().map(|index| Time(index as u32)).enumerate() {
        let ((var, ty), step) = (moment.binding(time), trace.step_of_binding(time));
        let mut binding = say!("{} ↦ {}", writer.var(var), if is_raw { writer.ty_at(ty, time) } else { writer.ty(ty) });
        let is_new = time >= moment.before;
        binding.0.iter_mut().filter(|_| is_new).for_each(|piece| piece.changed = true);
        let text = say!("{} {}", if is_new { Text::new("+", Tone::Good) } else { change_mark(&binding) }, binding);
        let when = Text::new(format!(" step {step}"), Tone::Faint);
        canvas.put(inner, y, &text);
        if !canvas.app.is_racing() && canvas.width(&text) + canvas.width(&when) <= inner.width.into() {
            canvas.put_right(inner, y, &when);
        }
        canvas.row(inner, y, Target::Step(step), selection == Some(time.0 as usize));
    }
    if count == 0 {
        canvas.put(inner, 0, &Text::new("No bindings yet.", Tone::Faint));
    }
    if visible.start > 0 {
        canvas.remark(inner, &format!("{} earlier", visible.start));
    }
}

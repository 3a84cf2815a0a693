//! The substitution: composed, or each binding as it was made.

use super::marks::change_mark;
use super::pane::{Destination, Pane, Room};
use crate::present::text::{Text, Tone, say};
use crate::present::writer::Writer;
use crate::trace::Trace;
use crate::types::Time;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bindings {
    Composed,
    Raw,
}

/// With a `trace`, each binding says which step made it, and leads there.
pub fn substitution_pane(
    writer: &Writer,
    trace: Option<&Trace>,
    form: Bindings,
    room: Room,
) -> Pane {
    let moment = &writer.moment;
    let first = writer.beginning().time.0 as usize;
    let count = (moment.now.0 as usize).saturating_sub(first);
    let visible = room.window(count, count);
    let mut pane =
        Pane::titled(if form == Bindings::Raw { "Substitution, raw" } else { "Substitution" });
    for row in visible.clone() {
        let time = Time((first + row) as u32);
        let (var, ty) = moment.binding(time);
        let ty = if form == Bindings::Raw { writer.ty_at(ty, time) } else { writer.ty(ty) };
        let mut binding = say!("{} ↦ {}", writer.var(var), ty);
        let is_new = time >= moment.before;
        binding.0.iter_mut().for_each(|piece| piece.changed |= is_new);
        let mark = if is_new { Text::new("+", Tone::Good) } else { change_mark(&binding) };
        let step = trace.map(|trace| trace.step_of_binding(time));
        let when =
            step.map(|step| Text::new(format!("step {step}"), Tone::Faint)).unwrap_or_default();
        let text = room.with_aside(say!("{} {}", mark, binding), when);
        pane.choice(text, step.map(Destination::Step), room.selection == Some(row));
    }
    if count == 0 {
        pane.aside("No bindings yet.");
    }
    pane.remark = (visible.start > 0).then(|| format!("{} earlier", visible.start));
    pane
}

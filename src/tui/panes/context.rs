//! Γ and the stack, each with its newest entry first.

use ratatui::layout::Rect;

use super::marks::change_mark;
use crate::infer::Algorithm;
use crate::present::{Text, Tone, say};
use crate::trace::Moment;
use crate::tui::app::Pane;
use crate::tui::canvas::{Canvas, Target};

/// How many rows to skip so that the selected one is in sight.
fn skipped(selection: Option<usize>, inner: Rect) -> usize {
    selection.map_or(0, |row| (row + 1).saturating_sub(inner.height.into()))
}

pub fn gamma(canvas: &mut Canvas, area: Rect, moment: &Moment) {
    let (inner, writer) = (canvas.frame(area, "Γ", Some(Pane::Gamma)), canvas.app.writer(*moment));
    let (environment, selection) = (&moment.run.state.environment, canvas.app.selection_in(Pane::Gamma));
    let (first, oldest_new) = (skipped(selection, inner), moment.new_entries().take(1_000).last());
    let mut rows = 0;
    for (y, id) in environment.walk(moment.event.scope).skip(first).take(inner.height.into()).enumerate() {
        let entry = writer.entry(id);
        let mark = if oldest_new.is_some_and(|oldest| id >= oldest) {
            Text::new("+", Tone::Good)
        } else {
            change_mark(&entry)
        };
        canvas.put(inner, y, &say!("{} {}", mark, entry));
        canvas.row(
            inner,
            y,
            environment[id].binder.map_or(Target::Pane(Pane::Gamma), Target::Node),
            selection == Some(first + y),
        );
        rows += 1;
    }
    canvas.put(inner, rows, &Text::new(if rows == 0 { "Only the prelude." } else { "  and the prelude" }, Tone::Faint));
}

pub fn stack(canvas: &mut Canvas, area: Rect, moment: &Moment) {
    let (inner, writer) = (canvas.frame(area, "Stack", Some(Pane::Stack)), canvas.app.writer(*moment));
    let selection = canvas.app.selection_in(Pane::Stack);
    let first = skipped(selection, inner);
    for (y, node) in moment.ast().ancestors(moment.node).skip(first).take(inner.height.into()).enumerate() {
        let term = |room: u16| Text::new(writer.excerpt(moment.ast()[node].span, room.max(4).into()), Tone::Code);
        let call = match (moment.algorithm(), moment.type_of(node)) {
            _ if !moment.ast().is_term(node) => writer.label(node).into(),
            (Algorithm::M, Some(rho)) => say!("M({}, {})", term(inner.width / 2), writer.ty(rho)),
            _ => say!("W({})", term(inner.width.saturating_sub(3))),
        };
        canvas.put(inner, y, &call);
        canvas.row(inner, y, Target::Node(node), selection == Some(first + y));
    }
}

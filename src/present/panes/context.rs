//! Γ and the stack, each with its newest entry first.

use super::marks::change_mark;
use super::pane::{Destination, Pane, Room};
use crate::present::text::{Text, Tone, say};
use crate::present::writer::Writer;

/// How many rows to skip so that the selected one is in sight.
fn skipped(room: Room) -> usize {
    room.selection.map_or(0, |row| (row + 1).saturating_sub(room.height))
}

pub fn gamma_pane(writer: &Writer, room: Room) -> Pane {
    let moment = &writer.moment;
    let environment = &moment.run.state.environment;
    let oldest_new = moment.new_entries().take(1_000).last();
    let mut pane = Pane::titled("Γ");
    for (row, id) in
        environment.walk(moment.event.scope).enumerate().skip(skipped(room)).take(room.height)
    {
        let entry = writer.entry(id);
        let is_new = oldest_new.is_some_and(|oldest| id >= oldest);
        let mark = if is_new { Text::new("+", Tone::Good) } else { change_mark(&entry) };
        let binder = environment[id].binder.map(Destination::Node);
        pane.choice(say!("{} {}", mark, entry), binder, room.selection == Some(row));
    }
    pane.aside(if pane.rows.is_empty() { "Only the prelude." } else { "  and the prelude" });
    pane
}

pub fn stack_pane(writer: &Writer, room: Room) -> Pane {
    let moment = &writer.moment;
    let ast = moment.ast();
    let algorithm = moment.algorithm();
    let mut pane = Pane::titled("Stack");
    for (row, node) in ast.ancestors(moment.node).enumerate().skip(skipped(room)).take(room.height)
    {
        let term =
            |width: usize| Text::new(writer.excerpt(ast[node].span, width.max(4)), Tone::Code);
        let call = match moment.type_of(node).filter(|_| algorithm.is_top_down()) {
            _ if !ast.is_term(node) => writer.label(node).into(),
            Some(rho) => say!("{}({}, {})", algorithm.name, term(room.width / 2), writer.ty(rho)),
            None => say!("{}({})", algorithm.name, term(room.width.saturating_sub(3))),
        };
        pane.choice(call, Some(Destination::Node(node)), room.selection == Some(row));
    }
    pane
}

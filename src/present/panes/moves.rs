//! Inside a step: the moves so far, the current one, and the equations that wait.

use super::pane::{Pane, Room};
use crate::present::steps::classes::move_name;
use crate::present::steps::unifying::Unifying;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::trace::InnerMove;
use crate::types::Move;

pub fn moves_pane(writer: &Writer, moves: &[InnerMove], current: usize, room: Room) -> Pane {
    let moment = &writer.moment;
    let is_class = |own: &InnerMove| matches!(own, InnerMove::Class(_));
    let mut pane =
        Pane::titled(if moves.iter().any(is_class) { "Inside the step" } else { "Unification" });
    let words = Unifying { types: moment.types(), print: &|ty, time| writer.ty_at(ty, time) };
    let unifies =
        |index: usize| if let InnerMove::Unify(step) = moves[index] { Some(step) } else { None };
    let first = moves.iter().take_while(|own| is_class(own)).count();
    // A later equation is known already if the decomposition that produces it has been made.
    let is_known = |&index: &usize| {
        let parent = unifies(index).and_then(|step| step.parent).map(|parent| first + parent);
        parent.is_some_and(|parent| {
            parent <= current && unifies(parent).is_some_and(|it| it.action != Move::Orient)
        })
    };
    let waiting: Vec<_> =
        (current + 1..moves.len()).take(10_000).filter(is_known).take(room.height).collect();
    for row in room.window(current + 1 + waiting.len(), current) {
        let index = row.checked_sub(current + 1).map_or(row, |later| waiting[later]);
        let step = &moves[index];
        let (sign, tone) = match (index.cmp(&current), step.has_failed()) {
            (std::cmp::Ordering::Less, _) => ("✓", Tone::Good),
            (std::cmp::Ordering::Equal, true) => ("✗", Tone::Bad),
            (std::cmp::Ordering::Equal, _) => ("▶", Tone::Strong),
            (std::cmp::Ordering::Greater, _) => (" ", Tone::Faint),
        };
        let (name, time) =
            if index > current { ("waits", moment.now) } else { (name_of_move(step), step.time()) };
        let subject = match step {
            InnerMove::Unify(step) => words.equation(step, time),
            InnerMove::Class(own) => writer.wanted_at(own.id, time),
        };
        let lead =
            Text::new(format!("{name:9}"), if index == current { tone } else { Tone::Faint });
        pane.rows.push(say!("{} {} {}", Text::new(sign, tone), lead, subject));
    }
    pane
}

pub fn name_of_move(inner: &InnerMove) -> &'static str {
    match inner {
        InnerMove::Unify(step) => Unifying::name(step),
        InnerMove::Class(own) => move_name(own.what),
    }
}

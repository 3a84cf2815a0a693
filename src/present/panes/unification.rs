//! Inside a call of U: the equations solved so far, the current one, and those that wait.

use super::pane::{Pane, Room};
use crate::present::steps::unifying::Unifying;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::types::{Move, UnifyStep};

pub fn unification_pane(writer: &Writer, moves: &[UnifyStep], current: usize, room: Room) -> Pane {
    let moment = &writer.moment;
    let mut pane = Pane::titled("Unification");
    let words = Unifying { types: moment.types(), print: &|ty, time| writer.ty_at(ty, time) };
    // A later equation is known already if the decomposition that produces it has been made.
    let is_known = |&index: &usize| {
        moves[index]
            .parent
            .is_some_and(|parent| parent <= current && moves[parent].action != Move::Orient)
    };
    let waiting: Vec<_> =
        (current + 1..moves.len()).take(10_000).filter(is_known).take(room.height).collect();
    for row in room.window(current + 1 + waiting.len(), current) {
        let index = row.checked_sub(current + 1).map_or(row, |later| waiting[later]);
        let step = &moves[index];
        let (sign, tone) = match (index.cmp(&current), step.action) {
            (std::cmp::Ordering::Less, _) => ("✓", Tone::Good),
            (std::cmp::Ordering::Equal, Move::Fail(_)) => ("✗", Tone::Bad),
            (std::cmp::Ordering::Equal, _) => ("▶", Tone::Strong),
            (std::cmp::Ordering::Greater, _) => (" ", Tone::Faint),
        };
        let (name, time) =
            if index > current { ("waits", moment.now) } else { (Unifying::name(step), step.time) };
        let lead =
            Text::new(format!("{name:9}"), if index == current { tone } else { Tone::Faint });
        pane.rows.push(say!("{} {} {}", Text::new(sign, tone), lead, words.equation(step, time)));
    }
    pane
}

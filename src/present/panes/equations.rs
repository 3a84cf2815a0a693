//! The equations that have been emitted: each with its number, its state and its term.

use super::marks::change_mark;
use super::pane::{Destination, Pane, Room};
use crate::infer::EquationId;
use crate::present::text::{Text, Tone, say};
use crate::present::writer::Writer;
use crate::trace::{EquationStatus, Trace};

/// The most columns that an equation's term takes.
const TERM_WIDTH: usize = 16;

pub fn equations_pane(writer: &Writer, trace: &Trace, room: Room) -> Pane {
    let moment = &writer.moment;
    let first = writer.beginning().equations as usize;
    let count = trace.emitted_by(moment.step) - first;
    let visible = room.window(count, current_equation(writer).unwrap_or(0));
    let digits = visible.end.to_string().len();
    let mut pane = Pane::titled("Equations");
    for id in visible.clone().map(|row| EquationId::at(first + row)) {
        let emitted = trace.equation(id);
        let status = moment.status(id);
        // Solving makes both sides the same, so an equation is kept as the solver found it.
        let equation = match emitted.solved_at.filter(|_| status != EquationStatus::Waiting) {
            Some(step) => writer.equation_at(id, trace.at(step.get() as usize).before),
            None => writer.equation(id),
        };
        let mark = match status {
            EquationStatus::Failed => Text::new("✗", Tone::Bad),
            EquationStatus::Solved if moment.event.solves == Some(id) && !moment.is_success() => {
                Text::new("▶", Tone::Strong)
            }
            EquationStatus::Solved => Text::new("✓", Tone::Good),
            EquationStatus::Waiting if emitted.step as usize == moment.step => {
                Text::new("+", Tone::Good)
            }
            EquationStatus::Waiting => change_mark(&equation),
        };
        let row = say!(
            "{} {} {}",
            mark,
            Text::new(format!("{:>digits$}", writer.number(id)), Tone::Faint),
            equation
        );
        let left = room.width.saturating_sub(room.measure(&row) + 2).clamp(3, TERM_WIDTH);
        let term = Text::new(writer.excerpt(trace.ast()[emitted.focus].span, left), Tone::Faint);
        let step = Destination::Step(emitted.step as usize);
        pane.choice(
            room.with_aside(row, term),
            Some(step),
            room.selection == Some(id.index() - first),
        );
    }
    let solved =
        trace.solving_steps().partition_point(|&step| step as usize <= moment.step) - first;
    match count {
        0 => pane.aside("None yet."),
        _ if moment.failure().is_some() => {}
        _ if solved == count => pane.remark = Some("all solved".into()),
        _ => pane.remark = Some(format!("{} waiting", count - solved)),
    }
    pane
}

/// The row of the equation that the step solves, or else of the newest.
pub fn current_equation(writer: &Writer) -> Option<usize> {
    let moment = &writer.moment;
    let newest = moment.run.emitted_by(moment.step).checked_sub(1);
    let index = moment.event.solves.map(EquationId::index).or(newest)?;
    index.checked_sub(writer.beginning().equations as usize)
}

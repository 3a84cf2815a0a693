//! The equations that have been emitted: each with its number, its state and its term.

use crate::infer::EquationId;
use crate::present::panes::list::{ListItem, ListPane, Priority};
use crate::present::panes::pane::{Destination, Room, change_mark};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::Role;
use crate::trace::{EquationStatus, Trace};

/// The most columns that an equation's term takes.
const TERM_WIDTH: usize = 16;

pub fn equations_list(writer: &Writer, trace: &Trace, room: Room) -> ListPane {
    let moment = &writer.moment;
    let first = writer.beginning().equations as usize;
    let count = trace.emitted_by(moment.step).saturating_sub(first);
    let new = moment.emitted().filter_map(|id| id.index().checked_sub(first));
    let rows = ListPane::candidates(room, count, current_equation(writer).unwrap_or(0), new);
    let digits = count.to_string().len();
    let item = |row: usize| {
        let id = EquationId::at(first + row);
        let emitted = trace.equation(id);
        let status = moment.status(id);
        // Solving makes both sides the same, so an equation is kept as the solver found it.
        let text = match emitted.solved_at.filter(|_| status != EquationStatus::Waiting) {
            Some(step) => writer.equation_at(id, trace.at(step.get() as usize).before),
            None => writer.equation(id),
        };
        let (mark, priority) = match status {
            EquationStatus::Failed => (Text::new("✗", Tone::Bad), Priority::Mentioned),
            EquationStatus::Solved if moment.event.solves == Some(id) => {
                (Text::new("▶", Tone::Strong), Priority::Mentioned)
            }
            EquationStatus::Solved => (Text::new("✓", Tone::Good), Priority::Spare),
            EquationStatus::Waiting if emitted.step as usize == moment.step => {
                (Text::new("+", Tone::Good), Priority::Mentioned)
            }
            EquationStatus::Waiting if text.has_changed() => {
                (change_mark(&text), Priority::Changed)
            }
            EquationStatus::Waiting => (change_mark(&text), Priority::Live),
        };
        let mark = say!("{} {}", mark, Text::new(format!("{:>digits$}", row + 1), Tone::Faint));
        let left = room.width.saturating_sub(room.measure(&mark) + room.measure(&text) + 3);
        let term = match trace.at(emitted.step as usize).event.solves {
            Some(parent) => format!("from {}", parent.number()),
            None if trace.ast().is_system() => String::new(),
            None => writer.quotation(emitted.focus, left.clamp(3, TERM_WIDTH)),
        };
        ListItem {
            mark,
            aside: Text::new(term, Tone::Faint),
            leads_to: Some(Destination::Step(emitted.step as usize)),
            ..ListItem::new(row, priority, text)
        }
    };
    let remark = match trace.waiting_after(moment.step) {
        _ if count == 0 || moment.failure().is_some() => Text::default(),
        0 => "all solved".into(),
        waiting => say!("{} waiting", waiting),
    };
    let mut items: Vec<_> = rows.into_iter().map(item).collect();
    items.extend(rho_heading(writer).or_else(|| held_heading(writer)));
    ListPane { remark, otherwise: "No equations yet.", ..ListPane::new("Equations", count, items) }
}

/// The row of the equation that the step solves, or else of the newest.
pub fn current_equation(writer: &Writer) -> Option<usize> {
    let moment = &writer.moment;
    let newest = moment.run.emitted_by(moment.step).checked_sub(1);
    let index = moment.event.solves.map(EquationId::index).or(newest)?;
    index.checked_sub(writer.beginning().equations as usize)
}

/// Top-down, the equations share their pane with ρ.
fn rho_heading(writer: &Writer) -> Option<ListItem> {
    let moment = &writer.moment;
    let own = moment.constraint().filter(|_| moment.event.solves.is_none())?;
    let next = moment.callee().filter(|&part| part != moment.node);
    let next = next.map(|part| say!(", hands down {}", writer.type_of(part)));
    let priority = if next.is_some() { Priority::Mentioned } else { Priority::Changed };
    let text =
        say!("{}{}{}", Text::new("ρ = ", Tone::Strong), writer.ty(own), next.unwrap_or_default());
    Some(ListItem { index: None, ..ListItem::new(0, priority, text) })
}

/// Bottom-up, the function's type waits for that of its argument.
fn held_heading(writer: &Writer) -> Option<ListItem> {
    let ast = writer.ast();
    writer.moment.callee().filter(|&part| ast[part].role == Role::Argument)?;
    let text = say!("holds {}", writer.type_of(ast.parts(writer.moment.node)[0]));
    Some(ListItem { index: None, ..ListItem::new(0, Priority::Mentioned, text) })
}

//! The column beside the AST: Γ, ρ or the equations, and the substitution.

use ratatui::layout::Rect;

use super::canvas::{Canvas, split_top};
use super::step::StepView;
use crate::present::{ListPane, Pane, Room, Text, Tone, Writer, say, share_rows};
use crate::tui::model::{Fact, Model, PaneId};

use Fact::{Constraint, Gamma, Stack, Substitution};

/// With fewer rows than this, the three share one box.
const FEWEST_ROWS: u16 = 6;
/// From this many on, the stack is always in sight too.
const ROWS_FOR_STACK: u16 = 20;

pub fn draw_facts(canvas: &mut Canvas, area: Rect, step: &StepView) {
    let model = canvas.model;
    let height = area.height.saturating_sub(2);
    match model.view.focus {
        Some(id @ PaneId::Fact(fact))
            if height < FEWEST_ROWS || fact == Stack && height < ROWS_FOR_STACK =>
        {
            canvas.pane(area, Some(id), |room| step.pane(model, id, room))
        }
        _ if height < FEWEST_ROWS => canvas.pane(area, None, |room| together(model, step, room)),
        _ => apart(canvas, area, step),
    }
}

fn apart(canvas: &mut Canvas, mut area: Rect, step: &StepView) {
    let model = canvas.model;
    let mut facts = vec![Gamma, Constraint, Substitution];
    facts.extend((area.height >= ROWS_FOR_STACK + 2).then_some(Stack));
    let mut room = canvas.room_in(area, None);
    room.height -= facts.len() - 1;
    let (lists, rows) = fitted(model, step, &facts, room);
    for ((fact, list), rows) in facts.into_iter().zip(lists).zip(rows) {
        let (own, rest) = split_top(area, rows as u16);
        canvas.pane(own, Some(PaneId::Fact(fact)), |room| list.pane(room));
        area = rest;
    }
}

/// One pane, in which a letter marks where Γ and the substitution start.
fn together(model: &Model, step: &StepView, room: Room) -> Pane {
    let knows_rho = step.moment.algorithm().style.knows_what_is_expected();
    let mut pane = Pane::titled(if knows_rho { "Γ · ρ · S" } else { "Γ · Eq · S" });
    let facts = [Gamma, Constraint, Substitution];
    let (lists, rows) = fitted(model, step, &facts, Room { height: room.height.max(3), ..room });
    for ((lead, list), height) in ["Γ ", "", "S "].into_iter().zip(lists).zip(rows) {
        let lead = Text::new(lead, Tone::Strong);
        let indent = room.measure(&lead);
        let inside = Room { width: room.width.saturating_sub(indent), height, ..room };
        let mut rows = list.pane(inside).rows.into_iter();
        let leads = [lead].into_iter().chain(std::iter::repeat(" ".repeat(indent).into()));
        let line = |lead| say!("{}{}", lead, rows.next().unwrap_or_default());
        pane.rows.extend(leads.take(height).map(line));
        // What is left runs on, so that the edge marks it as cut.
        let last = pane.rows.last_mut().zip(rows.next());
        last.into_iter().for_each(|(last, rest)| last.push(say!(" {}", rest)));
    }
    pane
}

/// The lists, and how they share the rows of `room`.
fn fitted(
    model: &Model,
    step: &StepView,
    facts: &[Fact],
    room: Room,
) -> (Vec<ListPane>, Vec<usize>) {
    let make = |writer: &Writer| {
        let list = |&fact: &Fact| {
            let selection = model.selection_in(PaneId::Fact(fact));
            step.list(model, writer, fact, Room { selection, ..room })
        };
        facts.iter().map(list).collect::<Vec<_>>()
    };
    let least = |list: &ListPane| list.packed(room).len().max(1);
    let fits = |lists: &Vec<ListPane>| lists.iter().map(least).sum::<usize>() <= room.height;
    let lists = model.writer(step.moment).eliding(make, fits);
    let rows = share_rows(&lists, &usual_rows(step, facts, room.height), room);
    (lists, rows)
}

/// The substitution has what the others leave.
fn usual_rows(step: &StepView, facts: &[Fact], total: usize) -> Vec<usize> {
    // A list of equations needs more room than one ρ.
    let emits = step.moment.algorithm().emits();
    let rows = |fact: &Fact| match fact {
        Gamma if emits || facts.contains(&Stack) => total / 4,
        Gamma => total / 3,
        Constraint if emits => (total + 3) / facts.len(),
        Constraint => (total * 2 / 7).min(3),
        Stack => total / 5,
        Substitution => 0,
    };
    let mut rows: Vec<_> = facts.iter().map(|fact| rows(fact).max(1)).collect();
    rows[2] += total.saturating_sub(rows.iter().sum());
    rows
}

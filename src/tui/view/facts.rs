//! Γ, ρ or the equations, and the substitution. Each keeps its pane, whatever the step has to show.

use ratatui::layout::Rect;

use super::canvas::{Canvas, split_left, split_top};
use super::step::StepView;
use crate::present::{Pane, Room, Text, Tone, say};
use crate::tui::model::{Fact, PaneId};

use Fact::{Constraint, Gamma, Predicates, Stack, Substitution};

const ALWAYS: [Fact; 3] = [Gamma, Constraint, Substitution];

/// With fewer rows than this, the three share one box.
const FEWEST_ROWS: u16 = 6;
/// From so many rows or columns on, the stack is always in sight too.
const ROWS_FOR_STACK: u16 = 20;
const COLUMNS_FOR_STACK: u16 = 150;

/// One under another, beside the tree.
pub fn draw_column(canvas: &mut Canvas, mut area: Rect, step: &StepView) {
    let height = area.height.saturating_sub(2);
    let facts = &in_sight(step, height >= ROWS_FOR_STACK);
    let is_low = height < FEWEST_ROWS + if facts.contains(&Predicates) { 3 } else { 0 };
    match canvas.model.view.focus {
        Some(PaneId::Fact(fact)) if is_low || !facts.contains(&fact) => {
            draw_fact(canvas, area, step, fact)
        }
        _ if is_low => canvas.pane(area, None, |room| together(step, room)),
        _ => {
            let total = height + 1 - facts.len() as u16;
            for (&fact, rows) in facts.iter().zip(shares_of_rows(step, facts, total)) {
                let (own, rest) = split_top(area, rows);
                draw_fact(canvas, own, step, fact);
                area = rest;
            }
        }
    }
}

/// Side by side, under the braces.
pub fn draw_row(canvas: &mut Canvas, mut area: Rect, step: &StepView) {
    let facts = in_sight(step, area.width >= COLUMNS_FOR_STACK);
    if let Some(PaneId::Fact(fact)) = canvas.model.view.focus
        && !facts.contains(&fact)
    {
        return draw_fact(canvas, area, step, fact);
    }
    // An equation is twice as long as a type.
    let emits = step.moment.algorithm().emits();
    let weight = |fact: &Fact| match fact {
        Constraint if emits => 12,
        Constraint => 7,
        Gamma | Substitution | Stack => 8,
        Predicates => 9,
    };
    for (index, &fact) in facts.iter().enumerate() {
        let total: u32 = facts[index..].iter().map(weight).sum();
        let width = u32::from(area.width - 1) * weight(&fact) / total + 1;
        let (own, rest) = split_left(area, width as u16);
        draw_fact(canvas, own, step, fact);
        area = rest;
    }
}

pub fn draw_fact(canvas: &mut Canvas, area: Rect, step: &StepView, fact: Fact) {
    canvas.pane(area, Some(PaneId::Fact(fact)), |room| step.fact(fact, room));
}

fn in_sight(step: &StepView, has_stack: bool) -> Vec<Fact> {
    let more = [step.moment.has_predicates().then_some(Predicates), has_stack.then_some(Stack)];
    ALWAYS.into_iter().chain(more.into_iter().flatten()).collect()
}

/// One pane, in which a letter marks where Γ and the substitution start.
fn together(step: &StepView, room: Room) -> Pane {
    let knows_rho = step.moment.algorithm().style.knows_what_is_expected();
    let mut pane = Pane::titled(if knows_rho { "Γ · ρ · S" } else { "Γ · Eq · S" });
    let facts = &ALWAYS;
    let heights = shares_of_rows(step, facts, room.height.max(3) as u16);
    for ((lead, &fact), height) in ["Γ ", "", "S "].into_iter().zip(facts).zip(heights) {
        let lead = Text::new(lead, Tone::Strong);
        let indent = room.measure(&lead);
        let height = usize::from(height);
        let inside = Room { width: room.width.saturating_sub(indent), height, ..room };
        let mut rows = step.fact(fact, inside).rows.into_iter();
        let leads = [lead].into_iter().chain(std::iter::repeat(" ".repeat(indent).into()));
        let line = |lead| say!("{}{}", lead, rows.next().unwrap_or_default());
        pane.rows.extend(leads.take(height).map(line));
        // What is left runs on, so that the edge marks it as cut.
        let last = pane.rows.last_mut().zip(rows.next());
        last.into_iter().for_each(|(last, rest)| last.push(say!(" {}", rest)));
    }
    pane
}

/// The substitution has what the others leave.
fn shares_of_rows(step: &StepView, facts: &[Fact], total: u16) -> Vec<u16> {
    // A list of equations needs more room than one ρ.
    let emits = step.moment.algorithm().emits();
    let rows = |fact: &Fact| match fact {
        Gamma if facts.contains(&Predicates) => total / facts.len() as u16,
        Constraint | Predicates if facts.contains(&Predicates) => {
            (total / facts.len() as u16).max(2)
        }
        Predicates => 0,
        Gamma if emits || facts.contains(&Stack) => total / 4,
        Gamma => total / 3,
        Constraint if emits => (total + 3) / facts.len() as u16,
        Constraint => (total / 3).min(4),
        Stack => total / 5,
        Substitution => 0,
    };
    let mut rows: Vec<_> = facts.iter().map(|fact| rows(fact).max(1)).collect();
    rows[2] += total.saturating_sub(rows.iter().sum());
    rows
}

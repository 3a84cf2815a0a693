//! Which panes are shown, and where.

use ratatui::layout::Rect;

use super::canvas::{Canvas, split_left, split_top};
use super::facts::draw_facts;
use super::step::StepView;
use crate::present::{Marks, listing_pane, source_pane, unification_pane};
use crate::tui::model::{Fact, PaneId};
use crate::tui::session::Session;

/// The most columns that the panes beside the AST take.
const FACTS: u16 = 46;
/// From this width on, the algorithm's lines stand beside the run.
pub const WIDE: u16 = 120;
pub const TALL: u16 = 34;

/// The rows that the whole source would take in a box as wide as `area`.
pub fn source_height(session: &Session, area: Rect) -> u16 {
    let width = area.width.saturating_sub(4).into();
    session.source_rows.borrow_mut().wanted(session.program.source(), width).min(1_000) as u16
}

pub fn draw_source(canvas: &mut Canvas, area: Rect, session: &Session, marks: Marks) {
    let rows = &mut session.source_rows.borrow_mut();
    canvas.pane(area, Some(PaneId::Source), |room| {
        source_pane(session.program.source(), rows, marks, room)
    });
}

pub fn draw_panes(canvas: &mut Canvas, area: Rect, source_rows: u16, step: &StepView) {
    let model = canvas.model;
    let view = &model.view;
    let moment = step.moment;
    let draw = |canvas: &mut Canvas, area, id| {
        canvas.pane(area, Some(id), |room| step.pane(model, id, room))
    };
    if let Some(zoomed) = view.focus.filter(|_| view.is_zoomed) {
        return draw(canvas, area, zoomed);
    }
    let is_wide = area.width >= WIDE;
    let shows_listing = is_wide != view.flips_listing;
    let (area, beside) = match shows_listing && is_wide {
        true => split_left(area, (area.width * 2 / 3).max(80)),
        false => (area, Rect::ZERO),
    };
    let (top, middle) = split_top(area, source_rows);
    draw(canvas, top, PaneId::Source);
    if !beside.is_empty() {
        canvas.pane(beside, None, |room| listing_pane(&moment, room));
    }
    match step.moves {
        Some((moves, current)) => {
            let (left, right) = split_left(middle, middle.width * 3 / 5);
            let writer = model.writer(moment);
            canvas.pane(left, None, |room| unification_pane(&writer, moves, current, room));
            draw(canvas, right, PaneId::Fact(Fact::Substitution));
        }
        None if shows_listing && !is_wide => {
            canvas.pane(middle, None, |room| listing_pane(&moment, room))
        }
        None if view.shows_derivation => draw(canvas, middle, PaneId::Derivation),
        None => {
            // An equation is twice as long as a type, and a narrow pane has no columns to give.
            let share = if moment.algorithm().emits() || middle.width < 70 { 50 } else { 55 };
            let width = (usize::from(middle.width) * share / 100) as u16;
            let (left, right) = split_left(middle, width.max(middle.width.saturating_sub(FACTS)));
            draw(canvas, left, PaneId::Ast);
            draw_facts(canvas, right, step);
        }
    }
}

//! Which panes are shown, and where. That depends on the window and the definition, not on the step.

use ratatui::layout::Rect;

use super::canvas::{Canvas, split_bottom, split_left, split_top};
use super::facts::{draw_column, draw_fact, draw_row};
use super::step::StepView;
use crate::present::{AstForm, Marks, Pane, Room, listing_pane, moves_pane, say, source_pane};
use crate::tui::model::{Fact, PaneId};
use crate::tui::session::Session;

/// The most columns that the panes beside the tree take.
const FACTS: u16 = 46;
/// From this width on, the algorithm's lines stand beside the run.
pub const WIDE: u16 = 120;
/// Of the source, and of the panes under it.
pub const LEAST_ROWS: u16 = 2;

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

pub fn draw_panes(canvas: &mut Canvas, area: Rect, step: &StepView) {
    let model = canvas.model;
    let view = &model.view;
    if let Some(zoomed) = view.focus.filter(|_| view.is_zoomed) {
        return draw_zoomed(canvas, area, step, zoomed);
    }
    let is_wide = area.width >= WIDE;
    // A lesson brings in the algorithm's letters when it is ready to.
    let shows_listing = (is_wide && !model.is_lesson) != view.flips_listing;
    let listing_from = (shows_listing && is_wide).then(|| (area.width * 2 / 3).max(80));
    let (main, beside) = listing_from.map_or((area, Rect::ZERO), |width| split_left(area, width));
    let most_source_rows = (area.height / 5).max(3).min(area.height.saturating_sub(3 + LEAST_ROWS));
    let (top, middle) = split_top(main, source_height(step.session, main).min(most_source_rows));
    // An equation is twice as long as a type, and a narrow pane has no columns to give.
    let share = if step.moment.algorithm().emits() || middle.width < 70 { 50 } else { 55 };
    let width = (usize::from(middle.width) * share / 100) as u16;
    let (left, right) = split_left(middle, width.max(middle.width.saturating_sub(FACTS)));
    let has_ast = step.scene.moves.is_none()
        && !view.shows_derivation
        && (is_wide || !shows_listing)
        && !model.is_system();
    let ast = has_ast.then(|| tree_or_outline(canvas, left, step, top.height.saturating_sub(3)));
    if let Some(None) = ast {
        return draw_with_braces(canvas, area, step, listing_from);
    }

    canvas.pane(top, Some(PaneId::Source), |room| step.source(room));
    draw_listing(canvas, beside, step);
    match (ast.flatten(), step.scene.moves) {
        (Some(ast), _) => {
            canvas.pane(left, Some(PaneId::Ast), |_| ast);
            draw_column(canvas, right, step);
        }
        (None, Some((moves, current))) => {
            let (left, right) = split_left(middle, middle.width * 3 / 5);
            canvas.pane(left, None, |room| moves_pane(&step.writer(), moves, current, room));
            draw_fact(canvas, right, step, Fact::Substitution);
        }
        (None, None) if shows_listing && !is_wide => draw_listing(canvas, middle, step),
        (None, None) if model.is_system() => {
            let (left, right) = split_left(middle, middle.width * 3 / 5);
            draw_fact(canvas, left, step, Fact::Constraint);
            draw_fact(canvas, right, step, Fact::Substitution);
        }
        (None, None) => canvas.pane(middle, Some(PaneId::Derivation), |room| step.derivation(room)),
    }
}

fn draw_listing(canvas: &mut Canvas, area: Rect, step: &StepView) {
    if !area.is_empty() {
        canvas.pane(area, None, |room| listing_pane(&step.moment, room));
    }
}

fn draw_zoomed(canvas: &mut Canvas, area: Rect, step: &StepView, id: PaneId) {
    let room = canvas.room_in(area, Some(id));
    let pane = match id {
        PaneId::Ast => match tree_or_outline(canvas, area, step, u16::MAX) {
            Some(pane) => pane,
            None => return draw_braces(canvas, area, step),
        },
        PaneId::Derivation => step.derivation(room),
        PaneId::Fact(fact) => step.fact(fact, room),
        PaneId::Source => step.source(room),
    };
    canvas.pane(area, Some(id), |_| pane);
}

/// Nothing if the AST is to be drawn as braces. A tree needs room for itself, and room for all of the
/// definition in the `text_rows` of the source.
fn tree_or_outline(
    canvas: &mut Canvas,
    area: Rect,
    step: &StepView,
    text_rows: u16,
) -> Option<Pane> {
    let room = canvas.room_in(area, Some(PaneId::Ast));
    let ast = step.moment.ast();
    let item = ast.items()[step.moment.item()];
    let rows = step.session.source_rows.borrow().rows_of(step.writer().extent(item)).count();
    let has_tree = rows <= text_rows.into() && step.declaration().is_none();
    let tree = match canvas.model.settings.ast_form {
        AstForm::Outline => return Some(step.outline(room)),
        AstForm::Tree if has_tree => step.tree(room)?,
        AstForm::Tree | AstForm::Braces => return None,
    };
    canvas.has_tree = true;
    Some(if is_browsing(step) { step.outline(room) } else { tree })
}

/// Whether the user has selected another definition, which only the outline has.
fn is_browsing(step: &StepView) -> bool {
    step.model.view.focus == Some(PaneId::Ast)
        && step.pointed().is_some_and(|node| !step.is_in_definition(node))
}

/// The text needs the whole width, so Γ, ρ and the substitution go under it.
fn draw_with_braces(canvas: &mut Canvas, area: Rect, step: &StepView, listing_from: Option<u16>) {
    let inside = area.height.saturating_sub(3);
    let usual = (inside * 3 / 10).max(LEAST_ROWS).max(4.min(inside / 3));
    let rows = match listing_from {
        Some(_) => usual,
        None => inside.saturating_sub(braces_height(canvas, area, step)).max(usual),
    };
    let (upper, lower) = split_bottom(area, rows);
    let (text, beside) = listing_from.map_or((upper, Rect::ZERO), |width| split_left(upper, width));
    match canvas.model.view.focus {
        Some(PaneId::Source) => canvas.pane(text, Some(PaneId::Source), |room| step.source(room)),
        _ if is_browsing(step) => canvas.pane(text, Some(PaneId::Ast), |room| step.outline(room)),
        _ => draw_braces(canvas, text, step),
    }
    draw_listing(canvas, beside, step);
    draw_row(canvas, lower, step);
}

/// The rows that the braces could use, in a box as wide as `area`.
pub fn braces_height(canvas: &Canvas, area: Rect, step: &StepView) -> u16 {
    if step.declaration().is_some() {
        return u16::MAX;
    }
    let rows = &mut step.session.brace_rows.borrow_mut();
    u16::try_from(step.braces().wanted_height(rows, canvas.room_in(area, None))).unwrap_or(u16::MAX)
}

/// A declaration has no parts to draw, so its text is shown as it is.
pub fn draw_braces(canvas: &mut Canvas, area: Rect, step: &StepView) {
    canvas.pane(area, Some(PaneId::Ast), |room| match step.declaration() {
        Some(item) => {
            let title = say!("AST: {}", step.writer().label(item));
            Pane { title, ..step.source(Room { selection: None, ..room }) }
        }
        None => step.braces().pane(&mut step.session.brace_rows.borrow_mut(), room),
    });
}

//! The race's screen. Two lanes share the text, one above it and one below. More have a column each.

use ratatui::layout::Rect;

use super::canvas::{Canvas, split_bottom, split_left, split_top};
use super::panes::{LEAST_ROWS, braces_height, draw_braces};
use super::step::StepView;
use crate::diagnose::Standing;
use crate::present::{AstForm, Columns, LaneTable, knowledge_rows, rows_under_gamma, tree_table};
use crate::trace::Race;
use crate::tui::model::PaneId;

/// Under the braces, the first column has only to name the rows.
const NAMES: u16 = 18;
/// A row of text, with the blame of a lane on each side of it.
const LEAST_SOURCE_ROWS: u16 = 3;

pub fn draw_race(canvas: &mut Canvas, area: Rect, step: &StepView, race: &Race) {
    let standing = &Standing::new(race, step.session.position());
    match standing.lanes.len() == 2 && canvas.model.settings.ast_form != AstForm::Outline {
        true => on_one_text(canvas, area, step, standing),
        false => in_columns(canvas, area, step, standing),
    }
}

fn on_one_text(canvas: &mut Canvas, area: Rect, step: &StepView, standing: &Standing) {
    let inside = area.height.saturating_sub(3);
    let spare = inside.saturating_sub(braces_height(canvas, area, step));
    let (upper, lower) = split_bottom(area, knowledge_height(standing, inside).max(spare));
    draw_braces(canvas, upper, step);
    let columns = columns(canvas, lower, NAMES.max(area.width / 6), standing);
    let mut known = knowledge(step, standing, columns);
    known.names.title = "Known".into();
    known.name_lanes(standing, columns.lane);
    draw_table(canvas, lower, known, columns);
}

fn in_columns(canvas: &mut Canvas, area: Rect, step: &StepView, standing: &Standing) {
    let inside = area.height.saturating_sub(3);
    let (mut upper, lower) = split_bottom(area, knowledge_height(standing, inside));
    if upper.height >= LEAST_SOURCE_ROWS + LEAST_ROWS + 3 {
        let (top, rest) = split_top(upper, (upper.height / 3).max(LEAST_SOURCE_ROWS));
        match standing.is_finish() && standing.stopping().is_some() {
            true => draw_braces(canvas, top, step),
            false => canvas.pane(top, Some(PaneId::Source), |room| step.source(room)),
        }
        upper = rest;
    }
    let names = (area.width * 3 / 10).clamp(19, 40);
    let [above, below] = [upper, lower].map(|area| columns(canvas, area, names, standing));
    let tree = tree_table(standing, &step.session.outline, step.model.spelling(), above);
    draw_table(canvas, upper, tree, above);
    draw_table(canvas, lower, knowledge(step, standing, below), below);
}

/// Of so many rows that it shares with the AST.
fn knowledge_height(standing: &Standing, shared: u16) -> u16 {
    let least = rows_under_gamma(standing.race) as u16 + 1;
    (shared / 4).max(least).min(shared.saturating_sub(LEAST_ROWS))
}

fn knowledge(step: &StepView, standing: &Standing, columns: Columns) -> LaneTable {
    columns.table(knowledge_rows(standing, step.model.spelling(), columns), standing.lanes.len())
}

/// The first is at least `names` wide, edges included.
fn columns(canvas: &Canvas, area: Rect, names: u16, standing: &Standing) -> Columns {
    let lanes = standing.lanes.len() as u16;
    let each = (area.width - names) / lanes;
    let height = area.height.saturating_sub(2);
    Columns {
        names: canvas.model.room(area.width - each * lanes - 4, height),
        lane: canvas.model.room(each.saturating_sub(3), height),
    }
}

fn draw_table(canvas: &mut Canvas, mut area: Rect, table: LaneTable, columns: Columns) {
    let rooms = [columns.names].into_iter().chain(std::iter::repeat(columns.lane));
    for (pane, room) in [table.names].into_iter().chain(table.lanes).zip(rooms) {
        let (own, rest) = split_left(area, room.width as u16 + 4);
        canvas.pane(own, None, |_| pane);
        area = rest;
    }
}

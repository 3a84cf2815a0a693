//! The race's screen: one tree, with a column for each lane.

use ratatui::layout::Rect;

use super::canvas::{Canvas, split_bottom, split_left, split_top};
use super::panes::source_height;
use super::step::StepView;
use crate::diagnose::Standing;
use crate::present::{Columns, knowledge_table, tree_table};
use crate::trace::Race;
use crate::tui::model::PaneId;

/// With fewer rows than this, the source gives way to the lanes.
const ROWS_FOR_SOURCE: u16 = 17;
/// The caption keeps these rows however little it says.
const CAPTION_ROWS: u16 = 3;
const LEAST_TREE_ROWS: u16 = 2;

pub fn draw_race(canvas: &mut Canvas, area: Rect, step: &StepView, race: &Race) {
    let model = canvas.model;
    let spelling = model.spelling();
    let standing = &Standing::new(race, step.session.position());
    let lanes = standing.lanes.len();
    let wanted = if standing.is_finish() { area.height / 4 } else { CAPTION_ROWS };
    let words = step.caption.pane(model.room(area.width - 4, wanted));
    let rows = (words.rows.len().min(999) as u16).max(CAPTION_ROWS).min(area.height / 2);
    let (mut area, foot) = split_bottom(area, rows);
    if area.height + rows + 1 >= ROWS_FOR_SOURCE {
        let rows = source_height(step.session, area).min((area.height + rows + 1) / 6).max(2);
        let (top, rest) = split_top(area, rows);
        canvas.pane(top, Some(PaneId::Source), |room| step.pane(model, PaneId::Source, room));
        area = rest;
    }

    let first = (area.width * 3 / 10).clamp(19, 40);
    let each = (area.width - first) / lanes as u16;
    let columns = |height| Columns {
        names: model.room(area.width - each * lanes as u16 - 4, height),
        lane: model.room(each.saturating_sub(3), height),
    };
    let shared = area.height.saturating_sub(3);
    let most = shared.saturating_sub(LEAST_TREE_ROWS).max(shared / 2);
    let usual = (canvas.buffer.area.height / 6).max(3).min(most);
    let known = knowledge_table(standing, spelling, columns(usual), most.into());
    let rows = (known.names.rows.len() as u16).min(most);
    let (upper, lower) = split_bottom(area, rows);
    let tree = tree_table(standing, &step.session.outline, spelling, columns(shared - rows));
    for (mut rest, table) in [(upper, tree), (lower, known)] {
        let panes = [table.names].into_iter().chain(table.lanes);
        for (pane, others) in panes.zip((0..=lanes as u16).rev()) {
            let (own, right) = split_left(rest, rest.width - each * others);
            canvas.pane(own, None, |_| pane);
            rest = right;
        }
    }
    // A box's title is on the edge that it shares with the one above, so it is drawn after that.
    canvas.pane(foot, None, |_| words);
}

//! Which panes are shown, and where.

use ratatui::layout::{Rect, Size};

use super::canvas::{Canvas, split_bottom, split_left, split_top};
use super::desk::{Desk, PaneId};
use super::session::Session;
use crate::infer::{Algorithm, Solving};
use crate::present::{
    Marks, Pane, Text, Tone, Writer, ast_pane, constraint_pane, derivation_pane, equations_pane,
    gamma_pane, listing_pane, say, source_pane, stack_pane, substitution_pane, unification_pane,
};
use crate::trace::{CallSymbol, Moment, Race};
use crate::types::UnifyStep;

/// From this size on, Γ and the stack are always in sight.
const ROOMY: Size = Size::new(120, 20);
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

pub fn draw_panes(
    canvas: &mut Canvas,
    area: Rect,
    source_rows: u16,
    session: &Session,
    moment: Moment,
    moves: Option<(&[UnifyStep], usize)>,
) {
    let desk = canvas.desk;
    let view = &desk.view;
    let writer = desk.writer(moment);
    if let Some(zoomed) = view.focus.filter(|_| view.is_zoomed && session.race.is_none()) {
        return draw(canvas, area, zoomed, session, &writer);
    }
    let is_wide = area.width >= WIDE;
    let shows_listing = session.race.is_none() && is_wide != view.flips_listing;
    let (area, beside) = match shows_listing && is_wide {
        true => split_left(area, (area.width * 5 / 8).max(80)),
        false => (area, Rect::ZERO),
    };
    let (top, middle) = split_top(area, source_rows);
    draw(canvas, top, PaneId::Source, session, &writer);
    if !beside.is_empty() {
        canvas.pane(beside, None, |room| listing_pane(&moment, room));
    }
    match (&session.race, moves) {
        (Some(race), _) => lanes(canvas, middle, session, race),
        (None, Some((moves, current))) => {
            let (left, right) = split_left(middle, middle.width * 3 / 5);
            canvas.pane(left, None, |room| unification_pane(&writer, moves, current, room));
            draw(canvas, right, PaneId::Substitution, session, &writer);
        }
        (None, None) if shows_listing && !is_wide => {
            canvas.pane(middle, None, |room| listing_pane(&moment, room))
        }
        (None, None) if view.shows_derivation => {
            draw(canvas, middle, PaneId::Derivation, session, &writer)
        }
        (None, None) => {
            for (id, area) in
                places(middle, canvas.buffer.area.as_size(), view.focus, session.algorithm)
            {
                draw(canvas, area, id, session, &writer);
            }
        }
    }
}

fn places(
    area: Rect,
    screen: Size,
    focus: Option<PaneId>,
    algorithm: &Algorithm,
) -> Vec<(PaneId, Rect)> {
    let is_wide = screen.width >= ROOMY.width && screen.height >= ROOMY.height;
    let (main, extra) = match () {
        () if is_wide => split_left(area, area.width * 3 / 4),
        () if screen.height >= TALL => split_bottom(area, area.height / 4),
        () => (area, Rect::ZERO),
    };
    // A list of equations needs more room than one ρ.
    let shared_rows = main.height.saturating_sub(3);
    let (tree_width, rho_rows) = match algorithm.style.solving {
        Solving::Later => (main.width * 9 / 20, (shared_rows * 3).div_ceil(5)),
        Solving::AtOnce if main.height > 14 => (main.width * 11 / 20, 5),
        Solving::AtOnce => (main.width * 11 / 20, 3.min(shared_rows / 2)),
    };
    let (left, right) = split_left(main, tree_width);
    let (rho, bindings) = split_top(right, rho_rows);
    let mut placed =
        vec![(PaneId::Ast, left), (PaneId::Constraint, rho), (PaneId::Substitution, bindings)];
    match focus {
        _ if !extra.is_empty() => {
            let (gamma, stack) = if is_wide {
                split_top(extra, extra.height / 2 - 1)
            } else {
                split_left(extra, left.width)
            };
            placed.extend([(PaneId::Gamma, gamma), (PaneId::Stack, stack)]);
        }
        // Without room for them, Γ and the stack come in under the AST while they have the focus.
        Some(focus @ (PaneId::Gamma | PaneId::Stack)) => {
            let (upper, lower) = split_top(left, left.height.saturating_sub(3) / 2);
            placed[0].1 = upper;
            placed.push((focus, lower));
        }
        _ => {}
    }
    placed
}

fn lanes(canvas: &mut Canvas, area: Rect, session: &Session, race: &Race) {
    // Two rows go to the edges between a lane's three panes.
    let rows = area.height.saturating_sub(4);
    let few = (rows / 6).clamp(1, 4);
    let more = (rows * 3 / 10).max(1);
    let mut rest = area;
    for (index, trace) in race.lanes.iter().enumerate() {
        let left = (race.lanes.len() - index) as u16;
        let (own, others) = split_left(rest, rest.width / left + 1);
        rest = others;
        let lane = race.lane(trace, session.position());
        let writer = canvas.desk.writer(lane.moment);
        let (tree, lower) = split_bottom(own, few + more + 1);
        let (rho, bindings) = split_top(lower, if trace.algorithm.emits() { more } else { few });
        let stop = lane.has_stopped.then(|| Text::new(format!(" ✗ {}", trace.calls()), Tone::Bad));
        let title = say!("{} · AST{}", trace.algorithm.name, stop.unwrap_or_default());
        canvas.pane(tree, None, |room| Pane { title, ..ast_pane(&writer, &session.outline, room) });
        draw(canvas, rho, PaneId::Constraint, session, &writer);
        draw(canvas, bindings, PaneId::Substitution, session, &writer);
    }
}

fn draw<'r>(
    canvas: &mut Canvas,
    area: Rect,
    id: PaneId,
    session: &'r Session,
    writer: &Writer<'r>,
) {
    let desk = canvas.desk;
    let trace = session.trace_of(writer.moment.algorithm());
    canvas.pane(area, Some(id), |room| match id {
        PaneId::Source => {
            let marks = marks(desk, session, writer);
            source_pane(
                session.program.source(),
                &mut session.source_rows.borrow_mut(),
                marks,
                room,
            )
        }
        PaneId::Ast => ast_pane(writer, &session.outline, room),
        PaneId::Derivation => derivation_pane(writer, trace, desk.view.system, room),
        PaneId::Constraint if trace.algorithm.emits() => equations_pane(writer, trace, room),
        PaneId::Constraint => constraint_pane(writer, room),
        // A race has no step numbers to show.
        PaneId::Substitution => substitution_pane(
            writer,
            session.race.is_none().then_some(trace),
            desk.view.bindings,
            room,
        ),
        PaneId::Gamma => gamma_pane(writer, room),
        PaneId::Stack => stack_pane(writer, room),
    });
}

fn marks(desk: &Desk, session: &Session, writer: &Writer) -> Marks {
    let symbol = session.race.as_ref().and_then(|race| race.symbol(session.position()));
    match desk.selected_node() {
        Some(node) => Marks::only(writer.ast()[node].span),
        None => Marks::of(writer, symbol.map_or(writer.moment.event.focus, CallSymbol::node)),
    }
}

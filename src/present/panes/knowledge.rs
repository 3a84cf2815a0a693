//! Under the race's tree: Γ, ρ, the equations and the substitution of each lane.

use super::pane::Room;
use super::table::{Columns, LaneTable, TableRow};
use crate::diagnose::{Cause, Standing};
use crate::infer::{EntryId, Meaning};
use crate::present::text::spelling::Spelling;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, counted, say};
use crate::trace::Lane;
use crate::types::{Equation, Time, Ty};

/// The most lines of one cell, before its types are elided.
const MOST_LINES: usize = 2;

/// Rows that would pass `most` lines are left out.
pub fn knowledge_table(
    standing: &Standing,
    spelling: Spelling,
    columns: Columns,
    most: usize,
) -> LaneTable {
    let mut rows = knowledge_rows(standing, spelling, columns);
    while rows.len() > 1 && rows.iter().map(TableRow::height).sum::<usize>() > most {
        rows.pop();
    }
    columns.table(rows, standing.lanes.len())
}

/// What the lanes know differently is always there. The rest of Γ fills the usual height.
pub fn knowledge_rows(standing: &Standing, spelling: Spelling, columns: Columns) -> Vec<TableRow> {
    let row = |name: &str, differs: bool, cell: &dyn Fn(&Lane, &Writer) -> Text| TableRow {
        name: Text::new(name, Tone::Strong),
        differs,
        cells: columns.cells(standing, spelling, MOST_LINES, cell),
        ..TableRow::default()
    };
    let lanes = || standing.lanes.iter();
    let mut rest = Vec::new();
    if lanes().any(|lane| lane.trace.algorithm.is_top_down()) {
        // On its way back up, a lane has no more use for ρ.
        let differs = standing.differs_in(|lane| rho_of(lane).filter(|_| !lane.steps.is_empty()));
        rest.push(row("Constraint ρ", differs, &constraint));
    }
    let shows_failure = |lane: &Lane| {
        lane.moment.conflict().is_some() && (lane.is_running() || standing.is_finish())
    };
    if lanes().any(|lane| lane.trace.algorithm.emits() || shows_failure(lane)) {
        rest.push(row("Equation", false, &equation));
    }
    rest.push(row("Substitution", false, &|lane, writer| substitution(lane, writer, columns.lane)));
    let left = columns.names.height.saturating_sub(rest.iter().map(TableRow::height).sum());
    let gamma = gamma_rows(standing, spelling, columns, left);
    gamma.into_iter().chain(rest).collect()
}

fn gamma_rows(
    standing: &Standing,
    spelling: Spelling,
    columns: Columns,
    height: usize,
) -> Vec<TableRow> {
    let mut entries: Vec<_> = standing.entries().collect();
    // The sentence is about the winner's name, or else the oldest that differs.
    let decisive = match standing.advantage().map(|advantage| advantage.cause) {
        Some(Cause::Name(id)) => Some(id),
        _ => entries.iter().copied().rfind(|&id| standing.differs_on(id)),
    };
    entries.extend(decisive.filter(|id| !entries.contains(id)));
    entries.sort_by_cached_key(|&id| (Some(id) != decisive, !standing.differs_on(id)));
    let mut rows = Vec::new();
    let mut used = 0;
    for id in entries {
        let cell = |lane: &Lane, writer: &Writer| match lane.meaning(id) {
            Some(Meaning::Value(scheme)) => writer.scheme(scheme),
            Some(Meaning::Module(_)) => writer.entry(id).toned(Tone::Faint),
            None => Text::default(),
        };
        let cells = columns.cells(standing, spelling, MOST_LINES, cell);
        let row = TableRow { differs: standing.differs_on(id), cells, ..TableRow::default() };
        used += row.height();
        if used > height && !rows.is_empty() {
            break;
        }
        rows.push((id, row));
    }
    rows.sort_by_key(|&(id, _)| id);
    let writer = Writer::new(standing.runner, spelling);
    let gamma = Text::new("Γ", Tone::Strong);
    let named = |(index, (id, row)): (usize, (EntryId, TableRow))| {
        let lead = if index == 0 { gamma.clone() } else { Text::default() };
        let lead = columns.names.pad(lead, columns.names.measure(&gamma) + 1);
        let name = writer.bare_name(standing.runner.run.state.environment[id].name);
        TableRow { name: say!("{}{}", lead, name), ..row }
    };
    let mut rows: Vec<_> = rows.into_iter().enumerate().map(named).collect();
    let blank =
        || TableRow { cells: vec![Vec::new(); standing.lanes.len()], ..TableRow::default() };
    if rows.is_empty() {
        let cells = vec![vec![Text::new("only the prelude", Tone::Faint)]; standing.lanes.len()];
        rows.push(TableRow { name: gamma, cells, ..TableRow::default() });
    }
    // The rows below keep their places.
    let missing = height.saturating_sub(rows.iter().map(TableRow::height).sum());
    rows.extend(std::iter::repeat_with(blank).take(missing));
    rows
}

/// The last ρ that has been handed down.
fn rho_of(lane: &Lane) -> Option<Ty> {
    let moment = &lane.moment;
    let next = moment.callee().and_then(|part| moment.run.visit(part).expected);
    next.or(moment.constraint())
}

fn constraint(lane: &Lane, writer: &Writer) -> Text {
    rho_of(lane).map_or_else(|| Text::new("none", Tone::Faint), |rho| writer.ty(rho))
}

/// The one that fails, is solved or is noted, or else how many wait.
fn equation(lane: &Lane, writer: &Writer) -> Text {
    let moment = &lane.moment;
    let noted = lane.chief().and_then(|chief| chief.emitted().next());
    let solved = moment.event.solves.filter(|_| !lane.steps.is_empty());
    let number = |id| Text::new(writer.number(id).to_string(), Tone::Faint);
    match (moment.event.equation.filter(|_| moment.conflict().is_some()), solved, noted) {
        (Some(Equation { left, right }), ..) => {
            say!("{} {} = {}", Text::new("✗", Tone::Bad), writer.old(left), writer.old(right))
        }
        (_, Some(id), _) => say!("▶ {} {}", number(id), writer.equation_at(id, moment.before)),
        (_, _, Some(id)) => {
            say!("{} {} {}", Text::new("+", Tone::Good), number(id), writer.equation(id))
        }
        _ if lane.trace.algorithm.emits() => {
            say!("{} waiting", lane.trace.waiting_after(moment.step)).toned(Tone::Faint)
        }
        _ => Text::new("none waiting", Tone::Faint),
    }
}

/// The newest bindings, and how many more there are.
fn substitution(lane: &Lane, writer: &Writer, room: Room) -> Text {
    let moment = &lane.moment;
    let times = writer.beginning().time.0..moment.now.0;
    // The sentence names the variables of one or two new bindings.
    let named = lane.chief().map(|chief| chief.before.0..chief.now.0).filter(|new| new.len() <= 2);
    let mut shown = Vec::new();
    for time in times.clone().rev() {
        let (var, ty) = moment.binding(Time(time));
        shown.insert(0, say!("{} ↦ {}", writer.var(var), writer.ty(ty)));
        let is_named = named.as_ref().is_some_and(|new| !new.is_empty() && time >= new.start);
        if !is_named && room.measure(&Text::join(shown.clone(), "  ")) + 4 > room.width {
            shown.remove(0);
            break;
        }
    }
    let rest = match times.len() - shown.len() {
        0 if shown.is_empty() => "empty".into(),
        0 => Text::default(),
        count if shown.is_empty() => counted(count, "binding").into(),
        count => say!("+{}", count),
    };
    Text::join(shown.into_iter().chain([rest.toned(Tone::Faint)]), "  ")
}

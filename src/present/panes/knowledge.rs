//! Under the race's AST: Γ, ρ, the equations and the substitution of each lane.

use super::pane::Room;
use super::table::{Columns, TableRow};
use crate::diagnose::{Cause, Standing};
use crate::infer::{EntryId, Meaning};
use crate::present::text::spelling::Spelling;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, counted, say};
use crate::trace::{Lane, Race};
use crate::types::{Equation, Time, Ty};

/// The most lines of one cell, before its types are elided.
const MOST_LINES: usize = 2;

/// How many rows the table has under those of Γ.
pub fn rows_under_gamma(race: &Race) -> usize {
    1 + usize::from(has_rho(race)) + usize::from(has_equations(race))
}

fn has_rho(race: &Race) -> bool {
    race.lanes.iter().any(|trace| trace.algorithm.is_top_down())
}

fn has_equations(race: &Race) -> bool {
    race.lanes.iter().any(|trace| trace.algorithm.emits())
}

/// Each row keeps its place and its height throughout the race. Γ has what the others leave.
pub fn knowledge_rows(standing: &Standing, spelling: Spelling, columns: Columns) -> Vec<TableRow> {
    let count = rows_under_gamma(standing.race);
    let lines = (columns.names.height / (count + 1)).clamp(1, MOST_LINES);
    let row = |name: &str, differs: bool, cell: &dyn Fn(&Lane, &Writer) -> Text| {
        let mut cells = columns.cells(standing, spelling, lines, cell);
        cells.iter_mut().for_each(|cell| cell.resize(lines, Text::default()));
        TableRow { name: Text::new(name, Tone::Strong), differs, cells, ..TableRow::default() }
    };
    let mut rest = Vec::new();
    if has_rho(standing.race) {
        // On its way back up, a lane has no more use for ρ.
        let differs = standing.differs_in(|lane| rho_of(lane).filter(|_| !lane.steps.is_empty()));
        rest.push(row("Constraint ρ", differs, &constraint));
    }
    if has_equations(standing.race) {
        rest.push(row("Equation", false, &equation));
    }
    let room = Room { height: lines, ..columns.lane };
    rest.push(row("Substitution", false, &|lane, writer| substitution(lane, writer, room)));
    let left = columns.names.height.saturating_sub(count * lines);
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
        Some(Cause::Name(id, _)) => Some(id),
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
        let cells = columns.cells(standing, spelling, MOST_LINES.min(height), cell);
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

/// That of the term whose line fires, or if none does, of the term in hand.
fn rho_of(lane: &Lane) -> Option<Ty> {
    lane.chief().unwrap_or(lane.moment).constraint()
}

/// As the step found it.
fn constraint(lane: &Lane, writer: &Writer) -> Text {
    rho_of(lane).map_or_else(|| Text::new("none", Tone::Faint), |rho| writer.old(rho))
}

/// The one that fails, is solved or is noted, or else how many wait.
fn equation(lane: &Lane, writer: &Writer) -> Text {
    let moment = &lane.moment;
    let noted = lane.chief().and_then(|chief| chief.emitted().next());
    let solved = moment.event.solves.filter(|_| !lane.steps.is_empty());
    let number = |id| Text::new(writer.number(id).to_string(), Tone::Faint);
    match (moment.event.equation.filter(|_| moment.conflict().is_some()), solved, noted) {
        (Some(Equation { left, right }), ..) => {
            say!("{} {} {}", writer.old(left), Text::new("≠", Tone::Bad), writer.old(right))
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
    let fits_whole = |text: &Text| room.paragraphs(std::slice::from_ref(text)).len() <= room.height;
    let fits = |shown: &[Text]| fits_whole(&say!("{}  +99", Text::join(shown.to_vec(), "  ")));
    let mut shown = Vec::new();
    for time in times.clone().rev() {
        let (var, ty) = moment.binding(Time(time));
        shown.insert(0, writer.binding((var, ty), writer.ty(ty), moment.now));
        let is_named = named.as_ref().is_some_and(|new| !new.is_empty() && time >= new.start);
        if !is_named && !fits(&shown) {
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
    let counted = Text::join(shown.iter().cloned().chain([rest.toned(Tone::Faint)]), "  ");
    if fits_whole(&counted) { counted } else { Text::join(shown, "  ") }
}

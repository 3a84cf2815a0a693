//! The race's panes: a column that names each row, and a column for each lane.

use super::outline::{Folding, RowStart, Shown, definitions};
use super::pane::{Destination, Pane, Room, arrow, direction, travelling_in_lane};
use crate::diagnose::Standing;
use crate::present::race;
use crate::present::text::spelling::Spelling;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::trace::{Lane, Outline};

/// Panes that stand side by side, and whose rows line up.
pub struct LaneTable {
    pub names: Pane,
    pub lanes: Vec<Pane>,
}

/// The room inside the first column, and inside each of the others.
#[derive(Clone, Copy)]
pub struct Columns {
    pub names: Room,
    pub lane: Room,
}

#[derive(Default)]
pub struct TableRow {
    pub name: Text,
    /// Under the name, if a cell takes more than one line.
    pub continued: Text,
    pub differs: bool,
    /// The lines of each lane.
    pub cells: Vec<Vec<Text>>,
    pub leads_to: Option<Destination>,
}

impl TableRow {
    pub fn height(&self) -> usize {
        self.cells.iter().map(Vec::len).max().unwrap_or(0).max(1)
    }
}

impl Columns {
    /// By lane, what `make` gives, wrapped. Types are elided if they would take over `most` lines.
    pub fn cells(
        self,
        standing: &Standing,
        spelling: Spelling,
        most: usize,
        make: impl Fn(&Lane, &Writer) -> Text,
    ) -> Vec<Vec<Text>> {
        let cell = |lane: &Lane| {
            let lines = |writer: &Writer| self.lane.paragraphs(&[make(lane, writer)]);
            let writer = Writer::new(lane.moment, spelling);
            let mut lines = writer.eliding(lines, |lines| lines.len() <= most);
            // What is still too long runs on, so that the edge marks it as cut.
            let rest = lines.split_off(most.saturating_sub(1).min(lines.len()));
            lines.extend((!rest.is_empty()).then(|| Text::join(rest, " ")));
            lines
        };
        standing.lanes.iter().map(cell).collect()
    }

    pub fn table(self, rows: impl IntoIterator<Item = TableRow>, lanes: usize) -> LaneTable {
        let mut table = LaneTable {
            names: Pane::default(),
            lanes: (0..lanes).map(|_| Pane::default()).collect(),
        };
        for row in rows {
            for line in 0..row.height() {
                let name = match line {
                    0 if row.differs => {
                        self.names.with_aside(row.name.clone(), Text::new("≠", Tone::Strong))
                    }
                    0 => row.name.clone(),
                    _ => row.continued.clone(),
                };
                table.names.choice(name, row.leads_to, false);
                for (pane, cell) in table.lanes.iter_mut().zip(&row.cells) {
                    pane.choice(cell.get(line).cloned().unwrap_or_default(), row.leads_to, false);
                }
            }
        }
        table
    }
}

/// The lines that fire in a lane, or that it has stopped.
pub fn lane_remark(lane: &Lane) -> Text {
    match lane.has_stopped {
        true => Text::new("✗", Tone::Bad),
        false => race::lines(lane).toned(Tone::Faint),
    }
}

/// One outline, with each term's type in each lane.
pub fn tree_table(
    standing: &Standing,
    outline: &Outline,
    spelling: Spelling,
    columns: Columns,
) -> LaneTable {
    let runner = standing.at_subject();
    let writer = Writer::new(runner, spelling);
    let folding = Folding::new(outline, &runner, None);
    let height = columns.names.height;
    // The last columns are for the ≠.
    let width = columns.names.width.saturating_sub(2);
    let row = |shown: Shown| {
        let node = shown.node;
        let lead = RowStart::new(&writer, &folding, shown, width / 4, width);
        let cell = |_: &Lane, writer: &Writer| {
            definitions(writer, node).unwrap_or_else(|| travelling_in_lane(writer, node))
        };
        TableRow {
            name: lead.text(),
            continued: lead.continued(),
            differs: standing.differs_in(|lane| lane.moment.type_of(node)),
            cells: columns.cells(standing, spelling, height.div_ceil(3), cell),
            leads_to: Some(Destination::Node(node)),
        }
    };
    let shown = folding.rows(height, &|shown| row(shown).height());
    let mut table = columns.table(shown.into_iter().map(row), standing.lanes.len());
    table.names.title = "AST".into();
    table.name_lanes(standing, columns.lane);
    table
}

impl LaneTable {
    pub fn name_lanes(&mut self, standing: &Standing, room: Room) {
        for (pane, lane) in self.lanes.iter_mut().zip(&standing.lanes) {
            let algorithm = lane.trace.algorithm;
            pane.remark = lane_remark(lane);
            pane.title = say!("{} {}", algorithm.name, direction(algorithm.style.flow));
            if !room.fits_on_edge(&pane.title, &"✗".into()) {
                pane.title = say!("{} {}", algorithm.name, arrow(algorithm.style.flow));
            }
        }
    }
}

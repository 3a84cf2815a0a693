//! One run or race as a page shows it: what each step looks like, and where each key leads from it.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::keys::Motion;
use super::markup::{Fragments, escaped, sentence};
use super::panes::Panes;
use crate::infer::Algorithm;
use crate::present::{Spelling, Text, Tone, Writer, opening_note, say, titled, what_if};
use crate::resolve::Program;
use crate::source::Source;
use crate::teach::{Activity, Example, Presentation, Question};
use crate::trace::{Cursor, Direction, Lanes, Race, Trace};

pub struct Showing {
    runs: Runs,
    pub spelling: Spelling,
    pub heading: String,
    pub is_predicted: bool,
    panes: Panes,
    /// Each with its position.
    notes: Vec<(usize, Text)>,
    /// Where a step key stops, if the run is skimmed.
    stops: Option<BTreeSet<usize>>,
}

enum Runs {
    One(Arc<Trace>),
    Several(Race),
}

impl Runs {
    fn start(&self) -> Cursor<'_> {
        match self {
            Runs::One(trace) => Cursor::in_run(trace),
            Runs::Several(race) => Cursor::in_race(race),
        }
    }
}

impl Showing {
    /// With `lanes`, it is their race.
    pub fn new(
        program: &Arc<Program>,
        algorithm: &'static Algorithm,
        lanes: Option<&Lanes>,
        spelling: Spelling,
    ) -> Self {
        let record = |algorithm| Arc::new(Trace::record(program.clone(), algorithm));
        let runs = match lanes {
            Some(lanes) => Runs::Several(Race::new(lanes, record)),
            None => Runs::One(record(algorithm)),
        };
        let spelling = spelling.by_definition();
        let panes = Panes::new(runs.start(), spelling);
        let notes = Vec::from_iter(opening_note(runs.start().trace).map(|note| (1, note)));
        let heading = title_of(program.source());
        Self { runs, spelling, heading, is_predicted: false, panes, notes, stops: None }
    }

    pub fn of_example(example: &Example, heading: String, spelling: Spelling) -> Self {
        let Presentation { algorithm, ref lanes, activity, skims, .. } = example.presentation;
        let lanes = (activity == Activity::Race).then_some(lanes);
        let plain = Self::new(&example.program, algorithm, lanes, spelling);
        let is_predicted = activity == Activity::Predict;
        let notes = example.placed_notes(plain.start()).map(|(at, note)| (at, note.clone()));
        let notes = notes.collect();
        // No question is skipped.
        let stops = (skims && !is_predicted).then(|| example.stops(plain.start()));
        Self { heading, is_predicted, notes, stops, ..plain }
    }

    pub fn start(&self) -> Cursor<'_> {
        self.runs.start()
    }

    pub fn length(&self) -> usize {
        self.start().length()
    }

    pub fn status(&self, position: usize) -> String {
        format!("step {position}/{}", self.length())
    }

    /// What the reader is to work out before seeing the step.
    pub fn question(&self, position: usize) -> Option<Question<'_>> {
        let cursor = Some(self.start().at(position)).filter(|_| self.is_predicted)?;
        Question::about(cursor.moment(), self.spelling)
    }

    /// The panes of a step. The lesson's own notes come after `remarks`.
    pub fn step(&self, position: usize, remarks: Vec<Text>) -> Fragments {
        let cursor = self.start().at(position);
        let mut caption = self.panes.caption(cursor);
        let own = self.notes.iter().filter(|(at, _)| *at == position);
        caption.notes.extend(remarks.into_iter().chain(own.map(|(_, note)| note.clone())));
        [vec![self.title()], self.panes.showing(cursor, &caption)].concat()
    }

    /// The panes of the step before, and the question, with `reply` under it.
    pub fn asking(&self, position: usize, question: &Question, reply: String) -> Fragments {
        [vec![self.title()], self.panes.asking(self.start().at(position), question, reply)].concat()
    }

    /// All the rows of a program that is too long for a step to have them.
    pub fn whole_source(&self) -> String {
        self.panes.whole_source(self.start().trace.program.source())
    }

    /// The position that a move leads to.
    pub fn target(&self, here: usize, motion: Motion, direction: Direction) -> usize {
        let cursor = self.start().at(here);
        let end = direction.shift(here, usize::MAX, self.length());
        let position = match (motion, &self.stops) {
            (Motion::Step, Some(stops)) => nearest(stops, here, direction).unwrap_or(end),
            (Motion::Step, None) => direction.shift(here, 1, usize::MAX),
            (Motion::End, _) => end,
            (Motion::Skip, _) => cursor.skip(direction),
            (Motion::Over, _) => cursor.over(direction),
            (Motion::Out, _) => cursor.out(direction),
            (Motion::Definition, _) => cursor.definition(direction),
            (Motion::Stop, _) => cursor.first_stop().unwrap_or(here),
        };
        position.clamp(1, self.length())
    }

    /// The run that fails, or in a race the first that does.
    pub fn failing(&self) -> Option<&Trace> {
        let Cursor { trace, race, .. } = self.start();
        let Some(race) = race else { return trace.has_stopped.then_some(trace) };
        let stopped = race.lanes.iter().filter(|lane| lane.has_stopped);
        stopped.min_by_key(|lane| race.end_of(lane)).map(|lane| &**lane)
    }

    /// What the error is and where, with a button that goes there.
    pub fn error(&self) -> Option<String> {
        let moment = self.failing()?.failing()?;
        let writer = Writer::standalone(moment, self.spelling);
        let line = moment.run.program.source().position(writer.blame().start).line;
        let lead = match self.start().race {
            Some(_) => say!("✗ {} stops on line {}:", moment.algorithm().name, line),
            None if moment.ast().is_system() => "✗ No unifier:".into(),
            None => say!("✗ Error on line {}:", line),
        };
        let words = sentence(&say!("{} {}.", lead.toned(Tone::Bad), writer.headline()));
        Some(format!("<p>{words}</p><button data-command='stop forwards'>Go to the error</button>"))
    }

    fn title(&self) -> String {
        let Cursor { trace, race, .. } = self.start();
        let what = race.map_or(titled(trace.algorithm), |_| "race".into());
        let what =
            what_if(trace.algorithm).map_or(what.clone(), |change| format!("{what} · {change}"));
        let language = trace.program.language().name;
        let [heading, what] = [&self.heading, &what].map(|text| escaped(text));
        format!("<h1>{heading} <small>{language} · {what}</small></h1>")
    }
}

pub fn nearest(among: &BTreeSet<usize>, here: usize, direction: Direction) -> Option<usize> {
    match direction {
        Direction::Forwards => among.range(here + 1..).next().copied(),
        Direction::Backwards => among.range(..here).next_back().copied(),
    }
}

/// The file's name without its folders, which are nobody else's business, or else the program's start.
fn title_of(source: &Source) -> String {
    match source.name() {
        "-" | "-e" | "--unify" => {
            let line = source.text().trim().lines().next().unwrap_or_default();
            let (start, rest) = line.split_at(line.floor_char_boundary(40));
            format!("{start}{}", if rest.is_empty() { "" } else { "…" })
        }
        name => name.rsplit(['/', '\\']).next().unwrap_or_default().into(),
    }
}

//! One program, its runs, and where in them the user is.

use std::cell::RefCell;
use std::mem::discriminant;
use std::sync::Arc;

use crate::infer::{Algorithm, Event, M, W};
use crate::present::{Explanation, SourceRows, Spelling};
use crate::resolve::Program;
use crate::syntax::NodeId;
use crate::trace::{AllErrors, Cursor, Lanes, Moment, Outline, Race, Run, Trace};

pub struct Session {
    pub program: Arc<Program>,
    /// The program as it is written, and the failing items of it that `program` skips.
    pub whole: Arc<Program>,
    skipped: Vec<NodeId>,
    pub outline: Outline,
    pub algorithm: &'static Algorithm,
    pub race: Option<Race>,
    /// The step, or the position in the race, from 1. Only a prediction starts at 0.
    position: usize,
    /// While predicting, the furthest step that has been shown. No move goes past it.
    pub horizon: Option<usize>,
    /// The run of `algorithm`.
    trace: Arc<Trace>,
    recordings: Recordings,
    /// The last that was asked for.
    explanation: Option<(Spelling, Option<Explanation>)>,
    /// The text as the source's pane wraps it, and as the braces do.
    pub source_rows: RefCell<SourceRows>,
    pub brace_rows: RefCell<SourceRows>,
}

/// The runs of one program that have been shown, each kept in case it is wanted again.
#[derive(Default)]
struct Recordings(Vec<Arc<Trace>>);

impl Recordings {
    fn find(&self, algorithm: &Algorithm) -> Option<&Arc<Trace>> {
        self.0.iter().find(|trace| trace.algorithm == algorithm)
    }

    /// Runs `algorithm`, unless that has been done.
    fn record(&mut self, program: &Arc<Program>, algorithm: &'static Algorithm) -> Arc<Trace> {
        match self.find(algorithm) {
            Some(trace) => trace.clone(),
            None => self.0.push_mut(Arc::new(Trace::record(program.clone(), algorithm))).clone(),
        }
    }
}

/// Where the user is in a session.
#[derive(Clone, PartialEq)]
pub struct Bookmark {
    pub algorithm: &'static Algorithm,
    pub lanes: Option<Lanes>,
    pub position: usize,
}

impl Session {
    /// Runs `algorithm` on `program`.
    pub fn new(program: Arc<Program>, algorithm: &'static Algorithm) -> Self {
        Self::having(program, algorithm, Recordings::default())
    }

    /// Runs the race. Its lanes need not have `algorithm`, which is then not run.
    pub fn racing(program: Arc<Program>, algorithm: &'static Algorithm, lanes: &Lanes) -> Self {
        let mut recordings = Recordings::default();
        let race = Race::new(lanes, |algorithm| recordings.record(&program, algorithm));
        let algorithm = race.of(algorithm).map_or(race.runner().algorithm, |_| algorithm);
        Self { race: Some(race), ..Self::having(program, algorithm, recordings) }
    }

    fn having(
        program: Arc<Program>,
        algorithm: &'static Algorithm,
        mut recordings: Recordings,
    ) -> Self {
        Self {
            outline: Outline::new(program.ast()),
            trace: recordings.record(&program, algorithm),
            whole: program.clone(),
            skipped: Vec::new(),
            program,
            algorithm,
            race: None,
            position: 1,
            horizon: None,
            recordings,
            explanation: None,
            source_rows: RefCell::default(),
            brace_rows: RefCell::default(),
        }
    }

    fn set_algorithm(&mut self, algorithm: &'static Algorithm) {
        self.trace = self.recordings.record(&self.program, algorithm);
        self.algorithm = algorithm;
    }

    /// A run of the whole program that goes on after its errors, if it has any.
    pub fn all_errors(&self) -> Option<AllErrors> {
        match self.skipped.is_empty() {
            true => AllErrors::of(self.trace()),
            false => AllErrors::of(&Run::new(self.whole.clone(), self.algorithm)),
        }
    }

    /// A session that comes to `item`, by skipping the failing ones before it, unless this is one.
    pub fn reaching(&self, item: NodeId) -> Option<Self> {
        let mut skipped = self.all_errors()?.failing_items();
        skipped.retain(|&failing| failing < item);
        (skipped != self.skipped).then_some(())?;
        let whole = self.whole.clone();
        let program = if skipped.is_empty() {
            whole.clone()
        } else {
            Arc::new(whole.skipping(skipped.iter().copied()))
        };
        let mut session = Self { whole, skipped, ..Self::new(program, self.algorithm) };
        session.set_lanes(self.lanes().as_ref());
        Some(session)
    }

    /// That of a lane, or of an algorithm that an explanation has run.
    pub fn trace_of(&self, algorithm: &Algorithm) -> &Trace {
        self.recordings.find(algorithm).unwrap_or(&self.trace)
    }

    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// Runs M and W, and looks for the cause of their error.
    pub fn explain(&mut self, spelling: Spelling) {
        if self.explanation.as_ref().is_none_or(|(own, _)| *own != spelling) {
            let [m, w] = [&M, &W].map(|algorithm| self.recordings.record(&self.program, algorithm));
            self.explanation = Some((spelling, Explanation::new(&m, &w, spelling)));
        }
    }

    pub fn explanation(&self) -> Option<&Explanation> {
        self.explanation.as_ref()?.1.as_ref()
    }

    pub fn place(&self) -> Bookmark {
        Bookmark { algorithm: self.algorithm, lanes: self.lanes(), position: self.position }
    }

    pub fn return_to(&mut self, place: &Bookmark) {
        self.set_algorithm(place.algorithm);
        self.set_lanes(place.lanes.as_ref());
        self.go(place.position);
    }

    pub fn lanes(&self) -> Option<Lanes> {
        self.race.as_ref().map(|race| race.chosen.clone())
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn length(&self) -> usize {
        self.cursor().length()
    }

    pub fn first_stop(&self) -> Option<usize> {
        self.cursor().first_stop()
    }

    pub fn is_at_end(&self) -> bool {
        self.position == self.length()
    }

    pub fn go(&mut self, position: usize) {
        self.position = position.clamp(1, self.length()).min(self.horizon.unwrap_or(usize::MAX));
    }

    pub fn rewind(&mut self) {
        self.position = 0;
    }

    pub fn cursor(&self) -> Cursor<'_> {
        let start =
            self.race.as_ref().map_or_else(|| Cursor::in_run(self.trace()), Cursor::in_race);
        start.at(self.position)
    }

    pub fn moment(&self) -> Moment<'_> {
        self.cursor().moment()
    }

    /// Stays at the same term.
    pub fn switch_to(&mut self, algorithm: &'static Algorithm) {
        let other = self.recordings.record(&self.program, algorithm);
        self.position =
            if self.is_at_end() { other.steps() } else { other.step_like(&self.moment()) };
        self.set_algorithm(algorithm);
    }

    /// Starts, changes or ends the race, and stays at the same term.
    pub fn set_lanes(&mut self, lanes: Option<&Lanes>) {
        if let Some(race) = self.race.take()
            && self.position > 1
        {
            self.position = race.lane(self.trace(), self.position).moment.step;
        }
        let Some(lanes) = lanes else { return };
        let race = Race::new(lanes, |algorithm| self.recordings.record(&self.program, algorithm));
        self.position = match self.position {
            0 | 1 => 1,
            step => race.position_of(self.trace(), step).clamp(1, race.length()),
        };
        if race.of(self.algorithm).is_none() {
            self.set_algorithm(race.runner().algorithm);
        }
        self.race = Some(race);
    }

    /// A session on an edited program, as near as can be to the same place.
    pub fn after_edit(&self, program: Arc<Program>) -> Self {
        let mut new = Session::new(program, self.algorithm);
        let before = self.program.source().text().as_bytes();
        let after = new.program.source().text().as_bytes();
        let prefix = self.program.source().common_start(new.program.source().text());
        let suffix = before[prefix..]
            .iter()
            .rev()
            .zip(after[prefix..].iter().rev())
            .take_while(|(a, b)| a == b)
            .count();
        let moved = |offset: u32| match offset as usize {
            offset if offset <= prefix => offset,
            offset if offset >= before.len() - suffix => offset + after.len() - before.len(),
            _ => prefix,
        };
        let old = self.moment();
        let node = &old.ast()[old.node];
        let ast = new.program.ast();
        let distance = |event: &Event| {
            let candidate = &ast[event.node];
            let start = candidate.span.start as usize;
            let end = candidate.span.end as usize;
            let focus = (ast[event.focus].span.start as usize)
                .abs_diff(moved(old.ast()[old.event.focus].span.start));
            (
                start.abs_diff(moved(node.span.start)),
                discriminant(&candidate.term) != discriminant(&node.term),
                end.abs_diff(moved(node.span.end)),
                (event.action, event.line) != (old.event.action, old.event.line),
                focus,
            )
        };
        let nearest = new
            .trace()
            .events()
            .iter()
            .zip(1..)
            .min_by_key(|(event, _)| distance(event))
            .map_or(1, |(_, step)| step);
        new.go(nearest);
        new.set_lanes(self.lanes().as_ref());
        // Whoever mends the error at the end of a run wants to see how the new run ends.
        if self.is_at_end() {
            new.go(usize::MAX);
        }
        new
    }
}

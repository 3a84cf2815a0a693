//! One program, its runs, and where in them the user is.

use std::cell::{OnceCell, RefCell};
use std::mem::discriminant;
use std::sync::Arc;

use super::keys::Direction;
use crate::infer::{ALGORITHMS, Algorithm, Event, M, W};
use crate::present::{Explanation, SourceRows};
use crate::resolve::Program;
use crate::syntax::NodeId;
use crate::syntax::Notation;
use crate::trace::{Aftermath, CallSymbol, Lanes, Moment, Outline, Race, Run, Trace};

use Direction::{Backwards, Forwards};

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
    /// In the order of the list of algorithms.
    traces: [OnceCell<Arc<Trace>>; ALGORITHMS.len()],
    explanations: [OnceCell<Option<Explanation>>; 3],
    pub source_rows: RefCell<SourceRows>,
}

/// Where the user is in a session.
#[derive(Clone, PartialEq)]
pub struct Place {
    pub algorithm: &'static Algorithm,
    pub lanes: Option<Lanes>,
    pub position: usize,
}

impl Session {
    pub fn new(program: Arc<Program>, algorithm: &'static Algorithm) -> Self {
        Self {
            outline: Outline::new(program.ast()),
            whole: program.clone(),
            skipped: Vec::new(),
            program,
            algorithm,
            race: None,
            position: 1,
            horizon: None,
            traces: Default::default(),
            explanations: Default::default(),
            source_rows: RefCell::default(),
        }
    }

    /// A run of the whole program that goes on after its errors, if it has any.
    pub fn aftermath(&self) -> Option<Aftermath> {
        match self.skipped.is_empty() {
            true => Aftermath::of(self.trace()),
            false => Aftermath::of(&Run::new(self.whole.clone(), self.algorithm)),
        }
    }

    /// A session that comes to `item`, by skipping the failing ones before it, unless this is one.
    pub fn reaching(&self, item: NodeId) -> Option<Self> {
        let mut skipped = self.aftermath()?.failing_items();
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

    pub fn trace_of(&self, algorithm: &'static Algorithm) -> &Arc<Trace> {
        let index = ALGORITHMS.iter().position(|&other| other == algorithm).unwrap_or(0);
        self.traces[index].get_or_init(|| Arc::new(Trace::record(self.program.clone(), algorithm)))
    }

    pub fn trace(&self) -> &Trace {
        self.trace_of(self.algorithm)
    }

    pub fn explanation(&self, notation: Notation) -> Option<&Explanation> {
        let explain = || Explanation::new(self.trace_of(&M), self.trace_of(&W), notation);
        self.explanations[notation as usize].get_or_init(explain).as_ref()
    }

    pub fn place(&self) -> Place {
        Place { algorithm: self.algorithm, lanes: self.lanes(), position: self.position }
    }

    pub fn return_to(&mut self, place: &Place) {
        self.algorithm = place.algorithm;
        self.set_lanes(place.lanes.as_ref());
        self.go(place.position);
    }

    pub fn lanes(&self) -> Option<Lanes> {
        Lanes::new(self.race.as_ref()?.lanes.iter().map(|trace| trace.algorithm).collect())
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn length(&self) -> usize {
        self.race.as_ref().map_or_else(|| self.trace().steps(), Race::length)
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

    /// In the race, that of the algorithm that runs longest.
    pub fn moment(&self) -> Moment<'_> {
        match &self.race {
            Some(race) => race.lane(race.runner(), self.position).moment,
            None if self.position == 0 => self.trace().start(),
            None => self.trace().at(self.position),
        }
    }

    /// Stays at the same term.
    pub fn switch_to(&mut self, algorithm: &'static Algorithm) {
        let other = self.trace_of(algorithm);
        self.position =
            if self.is_at_end() { other.steps() } else { other.step_like(&self.moment()) };
        self.algorithm = algorithm;
    }

    /// Starts, changes or ends the race, and stays at the same term.
    pub fn set_lanes(&mut self, lanes: Option<&Lanes>) {
        if let Some(race) = self.race.take() {
            if race.of(self.algorithm).is_none() {
                self.algorithm = race.runner().algorithm;
            }
            if self.position > 1 {
                self.position = race.lane(self.trace(), self.position).moment.step;
            }
        }
        if let Some(lanes) = lanes {
            let race = Race::new(lanes, |algorithm| self.trace_of(algorithm).clone());
            self.position = race.position_of(self.trace(), self.position).clamp(1, race.length());
            self.race = Some(race);
        }
    }

    /// Where the algorithm comes to `node`, if it does.
    pub fn start_of(&self, node: NodeId) -> Option<usize> {
        let step = self.moment().run.visit(node).first_step()?;
        Some(self.race.as_ref().map_or(step, |race| race.position_of(race.runner(), step)))
    }

    /// Where it is done with `node`, or else stops.
    pub fn end_of(&self, node: NodeId) -> usize {
        match (self.moment().run.visit(node).returned, &self.race) {
            (None, _) => self.length(),
            (Some(end), None) => end.step(),
            (Some(end), Some(race)) => race.position_at(end.position() as usize),
        }
    }

    /// The nearest step where something is learnt, or in the race where the lanes part or meet.
    pub fn skip(&self, direction: Direction) -> usize {
        let (last, distance) = match direction {
            Forwards => (self.length(), self.length() - self.position),
            Backwards => (1, self.position.saturating_sub(1)),
        };
        let mut positions = (1..=distance).map(|by| direction.shift(self.position, by, usize::MAX));
        let found = match &self.race {
            Some(race) => race.turning_point(positions),
            None => positions.find(|&step| self.trace().at(step).learns()),
        };
        found.unwrap_or(last)
    }

    /// The next or the previous line of this same call, as with a debugger's `next`.
    pub fn over(&self, direction: Direction) -> usize {
        let here = self.position;
        if let Some(race) = &self.race {
            return match (direction, race.symbol(here)) {
                (Forwards, Some(CallSymbol::Call(node))) => self.end_of(node),
                (Forwards, _) => here + 1,
                (Backwards, Some(CallSymbol::Return(node))) => self.start_of(node).unwrap_or(here),
                (Backwards, _) => here.saturating_sub(1),
            };
        }
        let moment = self.moment();
        if direction == Forwards {
            return moment.callee().map_or(here, |part| self.end_of(part)) + 1;
        }
        let parts = moment.ast().parts(moment.node);
        let is_finished =
            |part: &NodeId| moment.run.visit(*part).last_step().is_some_and(|last| last < here);
        let latest = parts[..parts.partition_point(is_finished)].last();
        let just_finished = latest.filter(|&&part| self.end_of(part) + 1 == here);
        just_finished.and_then(|&part| self.start_of(part)).unwrap_or(here).saturating_sub(1)
    }

    /// Just after this term, or just before it. From the solver, it is past all that it solves now.
    pub fn out(&self, direction: Direction) -> usize {
        let moment = self.moment();
        let is_other = |step: &usize| self.trace().at(*step).event.solves.is_none();
        match direction {
            Forwards if self.race.is_some() => self.end_of(moment.node).max(self.position + 1),
            Forwards if moment.solved().is_some() => {
                (moment.step..=self.length()).find(is_other).unwrap_or(self.length())
            }
            Backwards if moment.solved().is_some() && self.race.is_none() => {
                (1..moment.step).rfind(is_other).unwrap_or(1)
            }
            Forwards => self.end_of(moment.node) + 1,
            Backwards => self.start_of(moment.node).unwrap_or(1).saturating_sub(1),
        }
    }

    pub fn definition(&self, direction: Direction) -> usize {
        let ast = self.program.ast();
        let here = self.position;
        let item = ast.item_of(self.moment().node);
        let start = |item: usize| self.start_of(*ast.items().get(item)?);
        match direction {
            Forwards => start(item + 1).unwrap_or(self.length()).max(here + 1),
            Backwards => {
                (0..=item).rev().filter_map(start).find(|&start| start < here).unwrap_or(1)
            }
        }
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

//! Several algorithms on one clock, the call string. While a lane solves equations the clock
//! is paused, and each equation takes one position of the race.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use super::moment::Moment;
use super::record::{CallSymbol, Trace};
use crate::infer::{Algorithm, EntryId, Event, LetRule, MAX_STEPS, Meaning, rivals_of};
use crate::types::Scheme;

/// How many lanes a race may have.
pub const LANES: RangeInclusive<usize> = 2..=4;

/// Two to four different algorithms, in the order in which they are shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Lanes(Vec<&'static Algorithm>);

impl Lanes {
    pub fn new(algorithms: Vec<&'static Algorithm>) -> Option<Self> {
        let is_repeated = (0..algorithms.len())
            .any(|index| algorithms[..index].iter().any(|it| it.name == algorithms[index].name));
        (LANES.contains(&algorithms.len()) && !is_repeated).then_some(Self(algorithms))
    }

    /// W against M, or C against V.
    pub fn around(algorithm: &'static Algorithm) -> Self {
        Self(rivals_of(algorithm))
    }

    /// Each with this rule for `let`, or with its own.
    pub fn with_let(&self, rule: Option<LetRule>) -> Self {
        Self(self.0.iter().map(|algorithm| algorithm.with_let(rule)).collect())
    }

    pub fn algorithms(&self) -> &[&'static Algorithm] {
        &self.0
    }
}

pub struct Race {
    pub chosen: Lanes,
    /// The runs of the chosen algorithms, or of the first few if the runs are very large.
    pub lanes: Vec<Arc<Trace>>,
    /// In the order of the clock.
    pauses: Vec<Pause>,
}

/// A tick on which the clock stands.
#[derive(Clone, Copy)]
struct Pause {
    tick: usize,
    /// The position of the tick itself, and how many more follow before the next.
    position: usize,
    length: usize,
}

/// A position of the race, by the clock. Ticks count from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Clock {
    pub tick: usize,
    /// How many equations a lane may have solved since the tick.
    pub solved: usize,
}

/// One algorithm at one position of the race.
pub struct Lane<'t> {
    pub trace: &'t Trace,
    /// The state after that position, with all that it changed marked as new.
    pub moment: Moment<'t>,
    /// The steps that fire there: none on many a return, and none once the lane has stopped.
    pub steps: Range<usize>,
    pub has_stopped: bool,
}

impl Lane<'_> {
    /// It has not stopped before this position.
    pub fn is_running(&self) -> bool {
        !self.has_stopped || !self.steps.is_empty()
    }

    /// What an entry of Γ stands for, if the lane has come to it.
    pub fn meaning(&self, id: EntryId) -> Option<Meaning> {
        let environment = &self.trace.state.environment;
        // The solver works on equations from scopes that have ended.
        let is_solving = self.moment.event.solves.is_some();
        let is_made = Some(id) <= self.moment.event.scope || is_solving && environment.has(id);
        is_made.then(|| environment[id].meaning)
    }

    pub fn scheme(&self, id: EntryId) -> Option<Scheme> {
        self.meaning(id)?.scheme()
    }

    /// The last few steps that fire.
    pub fn moments(&self) -> impl DoubleEndedIterator<Item = Moment<'_>> {
        self.steps.clone().rev().take(3).rev().map(|step| self.trace.at(step))
    }

    /// The one of those that matters most.
    pub fn chief(&self) -> Option<Moment<'_>> {
        self.moments().rfind(|moment| moment.equation().is_some()).or(self.moments().next_back())
    }
}

impl Race {
    pub fn new(chosen: &Lanes, mut record: impl FnMut(&'static Algorithm) -> Arc<Trace>) -> Self {
        let mut lanes = Vec::new();
        for algorithm in chosen.algorithms() {
            if lanes.len() < *LANES.start() || leave_room(&lanes) {
                lanes.push(record(algorithm));
            }
        }
        let mut lengths = BTreeMap::<usize, usize>::new();
        for trace in &lanes {
            let tick = |step: u32| tick_of(trace, step as usize);
            for steps in trace.solving_steps().chunk_by(|&a, &b| tick(a) == tick(b)) {
                let length = lengths.entry(tick(steps[0])).or_default();
                *length = steps.len().max(*length);
            }
        }
        let mut added = 0;
        let pauses = lengths.into_iter().map(|(tick, length)| {
            added += length;
            Pause { tick, position: tick + added - length, length }
        });
        Self { chosen: chosen.clone(), lanes, pauses: pauses.collect() }
    }

    /// The chosen algorithms for which there is no room.
    pub fn left_out(&self) -> &[&'static Algorithm] {
        &self.chosen.algorithms()[self.lanes.len()..]
    }

    /// The first of the lanes that run longest. The clock follows its call string.
    pub fn runner(&self) -> &Trace {
        let longest = self.lanes.iter().rev().max_by_key(|trace| self.end_of(trace));
        longest.unwrap_or(&self.lanes[0])
    }

    pub fn of(&self, algorithm: &Algorithm) -> Option<&Trace> {
        self.lanes.iter().map(|trace| &**trace).find(|trace| trace.algorithm == algorithm)
    }

    /// How many positions there are.
    pub fn length(&self) -> usize {
        self.end_of(self.runner())
    }

    /// The position at which a lane is done or stops.
    pub fn end_of(&self, trace: &Trace) -> usize {
        self.position_of(trace, trace.steps()).max(self.position_at(trace.calls()))
    }

    /// The position at which the first lane fails, if one does.
    pub fn first_stop(&self) -> Option<usize> {
        self.lanes.iter().filter(|trace| trace.has_stopped).map(|trace| self.end_of(trace)).min()
    }

    pub fn has_end_at(&self, position: usize) -> bool {
        self.lanes.iter().any(|trace| self.end_of(trace) == position)
    }

    pub fn clock(&self, position: usize) -> Clock {
        match self.pauses[..self.pauses.partition_point(|pause| pause.position <= position)].last()
        {
            Some(pause) => {
                let since = position - pause.position;
                match since.checked_sub(pause.length + 1) {
                    Some(later) => Clock { tick: pause.tick + 1 + later, solved: 0 },
                    None => Clock { tick: pause.tick, solved: since },
                }
            }
            None => Clock { tick: position, solved: 0 },
        }
    }

    /// The position at which the clock comes to `tick`.
    pub fn position_at(&self, tick: usize) -> usize {
        let earlier = self.pauses[..self.pauses.partition_point(|pause| pause.tick < tick)].last();
        earlier.map_or(tick, |pause| pause.position + pause.length + tick - pause.tick)
    }

    /// The position at which a step fires. The trace need not be a lane.
    pub fn position_of(&self, trace: &Trace, step: usize) -> usize {
        let tick = tick_of(trace, step);
        let solved = solving_on(trace, tick).partition_point(|&solving| solving as usize <= step);
        (self.position_at(tick) + solved).min(self.position_at(tick + 1) - 1)
    }

    /// There is none while the clock stands, nor for declarations at the very end.
    pub fn symbol(&self, position: usize) -> Option<CallSymbol> {
        let clock = Some(self.clock(position)).filter(|clock| clock.solved == 0)?;
        self.runner().call_string().get(clock.tick.checked_sub(1)?).copied()
    }

    pub fn lane<'t>(&self, trace: &'t Trace, position: usize) -> Lane<'t> {
        let now = position.min(self.end_of(trace));
        let clock = self.clock(now);
        let earlier = fired_by(trace, self.clock(now.saturating_sub(1)));
        let last = fired_by(trace, clock);
        let mut moment = trace.at(last);
        moment.position = clock.tick.min(trace.calls()) as u32;
        if moment.failure().is_none() {
            moment.before = if earlier < last { trace.at(earlier + 1).before } else { moment.now };
        }
        if earlier == last
            && let Some(&CallSymbol::Return(node)) =
                trace.call_string().get(clock.tick.wrapping_sub(1))
        {
            moment.node = trace.ast()[node].parent.unwrap_or(node);
        }
        let steps = if position > now { 0..0 } else { earlier + 1..last + 1 };
        Lane { trace, moment, steps, has_stopped: last == trace.steps() && trace.has_stopped }
    }
}

/// Whether the runs are together within the limits of one. Another lane then makes the race no
/// larger than two lanes can be.
fn leave_room(lanes: &[Arc<Trace>]) -> bool {
    let steps: usize = lanes.iter().map(|trace| trace.steps()).sum();
    let type_size: f64 = lanes.iter().map(|trace| trace.types().share_of_limit()).sum();
    steps <= MAX_STEPS as usize && type_size <= 1.0
}

/// How many of the trace's steps have fired at that time.
fn fired_by(trace: &Trace, clock: Clock) -> usize {
    match solving_on(trace, clock.tick).get(clock.solved) {
        Some(&next) => next as usize - 1,
        None => trace.events().partition_point(|event| tick(trace, event) <= clock.tick),
    }
}

/// The steps that solve an equation on this tick.
fn solving_on(trace: &Trace, tick: usize) -> &[u32] {
    let steps = trace.solving_steps();
    let before = |limit| steps.partition_point(|&step| tick_of(trace, step as usize) < limit);
    &steps[before(tick)..before(tick + 1)]
}

fn tick_of(trace: &Trace, step: usize) -> usize {
    tick(trace, &trace.events()[step.clamp(1, trace.steps()) - 1])
}

/// Top-level definitions are not on the call string, so their first line goes with the next call.
fn tick(trace: &Trace, event: &Event) -> usize {
    let is_first =
        trace.visit(event.node).called.is_some_and(|called| called.position() == event.calls);
    event.calls as usize + usize::from(is_first && !trace.ast().is_term(event.node))
}

//! A place in a run or a race, and where a debugger's moves lead from it.

use super::moment::Moment;
use super::race::Race;
use super::record::{CallSymbol, Trace};
use crate::syntax::NodeId;

use Direction::{Backwards, Forwards};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forwards,
    Backwards,
}

impl Direction {
    /// `value` moved this way, and kept from 0 to `last`.
    pub fn shift(self, value: usize, by: usize, last: usize) -> usize {
        let moved = match self {
            Direction::Forwards => value.saturating_add(by),
            Direction::Backwards => value.saturating_sub(by),
        };
        moved.min(last)
    }
}

#[derive(Clone, Copy)]
pub struct Cursor<'r> {
    /// In a race, that of the lane that runs longest.
    pub trace: &'r Trace,
    pub race: Option<&'r Race>,
    /// The step, or the position in the race, from 1. Before the first step it is 0.
    pub position: usize,
}

impl<'r> Cursor<'r> {
    pub fn in_run(trace: &'r Trace) -> Self {
        Self { trace, race: None, position: 1 }
    }

    pub fn in_race(race: &'r Race) -> Self {
        Self { trace: race.runner(), race: Some(race), position: 1 }
    }

    pub fn at(self, position: usize) -> Self {
        Self { position, ..self }
    }

    pub fn length(self) -> usize {
        self.race.map_or_else(|| self.trace.steps(), Race::length)
    }

    pub fn moment(self) -> Moment<'r> {
        match self.race {
            Some(race) => race.lane(self.trace, self.position).moment,
            None if self.position == 0 => self.trace.start(),
            None => self.trace.at(self.position),
        }
    }

    /// Where the run fails, or the first lane of the race.
    pub fn first_stop(self) -> Option<usize> {
        match self.race {
            Some(race) => race.first_stop(),
            None => self.trace.has_stopped.then(|| self.length()),
        }
    }

    /// Where the algorithm comes to `node`, if it does.
    pub fn start_of(self, node: NodeId) -> Option<usize> {
        let step = self.moment().run.visit(node).first_step()?;
        Some(self.race.map_or(step, |race| race.position_of(race.runner(), step)))
    }

    /// Where it is done with `node`, or else stops.
    pub fn end_of(self, node: NodeId) -> usize {
        match (self.moment().run.visit(node).returned, self.race) {
            (None, _) => self.length(),
            (Some(end), None) => end.step(),
            (Some(end), Some(race)) => race.position_at(end.position() as usize),
        }
    }

    /// The next or the previous line of this same call, as with a debugger's `next`.
    pub fn over(self, direction: Direction) -> usize {
        let here = self.position;
        if let Some(race) = self.race {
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
    pub fn out(self, direction: Direction) -> usize {
        let moment = self.moment();
        let is_other = |step: &usize| self.trace.at(*step).event.solves.is_none();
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

    pub fn definition(self, direction: Direction) -> usize {
        let ast = self.trace.ast();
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
}

//! What the lanes of a race know at one position, and where they differ.
//!
//! Every algorithm adds the same entries to Γ in the same order, so one id serves all lanes.

use std::cmp::Reverse;

use crate::infer::EntryId;
use crate::syntax::{NodeId, Notation};
use crate::trace::{CallSymbol, Cursor, Direction, Lane, Moment, Race, Run};
use crate::types::{Printer, Time, Ty, Types};

/// How many of Γ's newest entries are compared.
const COMPARED: usize = 16;
/// The most positions that one search for a change looks at.
const MOST_SEARCHED: usize = 5_000;

/// A type, whatever its variables are called.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Knowledge {
    /// The length of all in it that is no variable.
    fixed: usize,
    variables: usize,
    text: String,
}

impl Knowledge {
    pub fn of(types: &Types, ty: Ty, time: Time) -> Self {
        let mut known = Self::default();
        let mut seen = Vec::new();
        Printer::new(types, Notation::Ocaml, time).write(ty, &mut |piece, markup| {
            let Some(var) = markup.var else {
                known.fixed += piece.len();
                return known.text.push_str(piece);
            };
            let number = seen.iter().position(|&other| other == var).unwrap_or(seen.len());
            seen.extend((number == seen.len()).then_some(var));
            known.text += &format!("'{number}");
        });
        Self { variables: seen.len(), ..known }
    }

    /// Nothing if the lane has not come to that entry.
    pub fn of_entry(lane: &Lane, id: EntryId) -> Option<Self> {
        Some(Self::of(lane.trace.types(), lane.scheme(id)?.body(), lane.moment.now))
    }

    /// It is a bare variable, which any type would fit.
    pub fn is_nothing(&self) -> bool {
        self.fixed == 0
    }

    /// It grows with every binding that tells something about the type.
    pub fn amount(&self) -> impl Ord + use<> {
        (self.fixed, Reverse(self.variables))
    }
}

pub struct Standing<'r> {
    pub race: &'r Race,
    pub position: usize,
    pub lanes: Vec<Lane<'r>>,
    /// The moment of the lane that runs longest, which says where in the program the race is.
    pub runner: Moment<'r>,
}

impl<'r> Standing<'r> {
    pub fn new(race: &'r Race, position: usize) -> Self {
        let lanes = race.lanes.iter().map(|trace| race.lane(trace, position)).collect();
        Self { race, position, lanes, runner: race.lane(race.runner(), position).moment }
    }

    pub fn is_finish(&self) -> bool {
        self.position == self.race.length()
    }

    /// The term that this position is about: the one that is called, the one whose lines go on
    /// after a part has returned, or else the one that returns.
    pub fn subject(&self) -> NodeId {
        let firing = self.lanes.iter().find_map(Lane::chief);
        match self.race.symbol(self.position) {
            Some(CallSymbol::Return(node)) if firing.is_some() => {
                self.runner.ast()[node].parent.unwrap_or(node)
            }
            Some(symbol) => symbol.node(),
            None => firing.unwrap_or(self.runner).event.node,
        }
    }

    /// The runner's moment, with the subject as its term in hand.
    pub fn at_subject(&self) -> Moment<'r> {
        let mut moment = self.runner;
        moment.node = self.subject();
        moment
    }

    /// While the clock is paused, each lane is at an equation of its own.
    pub fn subject_in(&self, lane: &Lane) -> NodeId {
        let own = lane.chief().filter(|_| self.race.symbol(self.position).is_none());
        own.map_or_else(|| self.subject(), |moment| moment.event.node)
    }

    /// A lane that stops here, or at the finish, the first that has stopped.
    pub fn stopping(&self) -> Option<&Lane<'r>> {
        let stopped = self.lanes.iter().filter(|lane| lane.has_stopped);
        let candidates = stopped.filter(|lane| self.is_finish() || lane.is_running());
        candidates.min_by_key(|lane| self.race.end_of(lane.trace))
    }

    /// The newest entries of Γ at the term in hand.
    pub fn entries(&self) -> impl Iterator<Item = EntryId> + use<'r> {
        let Moment { run, event, node, .. } = self.runner;
        let term = if node == event.node { event.focus } else { node };
        run.state.environment.walk(run.visit(term).scope).take(COMPARED)
    }

    pub fn knowledge(&self, id: EntryId) -> Vec<Option<Knowledge>> {
        let binder = |run: &Run| run.state.environment[id].binder;
        let is_same = |lane: &Lane| binder(lane.trace) == binder(self.runner.run);
        debug_assert!(self.lanes.iter().filter(|lane| lane.scheme(id).is_some()).all(is_same));
        self.lanes.iter().map(|lane| Knowledge::of_entry(lane, id)).collect()
    }

    pub fn differs_on(&self, id: EntryId) -> bool {
        let known: Vec<_> = self.knowledge(id).into_iter().flatten().collect();
        known.iter().any(|other| *other != known[0])
    }

    /// Whether the running lanes know different things of these types. No type is like a bare
    /// variable.
    pub fn differs_in(&self, ty: impl Fn(&Lane) -> Option<Ty>) -> bool {
        let known = |lane: &Lane| {
            let known = Knowledge::of(lane.trace.types(), ty(lane)?, lane.moment.now);
            Some(known).filter(|known| !known.is_nothing())
        };
        let known: Vec<_> = self.lanes.iter().filter(|lane| lane.is_running()).map(known).collect();
        known.iter().any(|other| *other != known[0])
    }

    /// Each entry that the lanes differ on, with what each knows of it.
    fn differences(&self) -> Vec<(EntryId, Vec<Option<Knowledge>>)> {
        let differing = self.entries().filter(|&id| self.differs_on(id));
        differing.map(|id| (id, self.knowledge(id))).collect()
    }
}

impl Cursor<'_> {
    /// Whether something is learnt here. In a race it is whether the lanes part or meet: what they
    /// know differently about Γ changes, or one of them stops.
    pub fn is_change(self) -> bool {
        let Cursor { trace, position, .. } = self;
        let Some(race) = self.race else { return trace.at(position).learns() };
        let differences = |position| Standing::new(race, position).differences();
        race.has_end_at(position)
            || position > 1 && differences(position - 1) != differences(position)
    }

    /// The nearest such position, or else the end. In a race, a long search ends where it gives up.
    pub fn skip(self, direction: Direction) -> usize {
        let distance = match direction {
            Direction::Forwards => self.length() - self.position,
            Direction::Backwards => self.position.saturating_sub(1),
        };
        let distance = if self.race.is_some() { distance.min(MOST_SEARCHED) } else { distance };
        let moved = |by| direction.shift(self.position, by, usize::MAX);
        let found = (1..=distance).map(moved).find(|&position| self.at(position).is_change());
        found.unwrap_or(moved(distance))
    }
}

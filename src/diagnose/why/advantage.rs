//! What a lane knew that let it stop before another, and since when.

use super::standing::{Knowledge, Standing};
use crate::infer::{Action, EntryId, EquationId, Event, Flow};
use crate::syntax::{NodeId, Term};
use crate::trace::{EquationStatus, Lane, Race, Trace};
use crate::types::{Con, Conflict, Time, Ty};

/// The most nodes of a name's type that are searched for a side of the conflict.
const MOST_COMPARED: usize = 200;

pub struct Advantage<'r> {
    /// Both as they stand when the winner stops.
    pub winner: Lane<'r>,
    pub rival: Lane<'r>,
    pub cause: Cause,
    /// A position of the race.
    pub since: usize,
}

#[derive(Clone, Copy)]
pub enum Cause {
    /// It knew a part of a name's type that is in the conflict. The time is when it had learnt that.
    Name(EntryId, Time),
    /// It had solved the equations that the rival had only noted.
    Solving,
    /// It was told what type was wanted.
    Constraint(Ty),
}

impl<'r> Standing<'r> {
    /// That of a lane which stops here while another goes on, or at the finish, the first to stop.
    pub fn advantage(&self) -> Option<Advantage<'r>> {
        let race = self.race;
        let winner = self.stopping()?.trace;
        let later = race.lanes.iter().filter(|trace| trace.calls() > winner.calls());
        Advantage::new(race, winner, later.min_by_key(|trace| race.end_of(trace))?)
    }
}

impl<'r> Advantage<'r> {
    fn new(race: &'r Race, winner: &'r Trace, rival: &'r Trace) -> Option<Self> {
        let [winner, rival] = [winner, rival].map(|trace| race.lane(trace, race.end_of(winner)));
        let (cause, since) = by_name(race, &winner, &rival)
            .or_else(|| by_solving(race, &winner, &rival))
            .or_else(|| by_constraint(race, &winner, &rival))?;
        Some(Self { winner, rival, cause, since })
    }
}

fn by_name(race: &Race, winner: &Lane, rival: &Lane) -> Option<(Cause, usize)> {
    let trace = winner.trace;
    names_in_conflict(trace)?.into_iter().rev().find_map(|id| {
        if Knowledge::of_entry(winner, id)?.amount() <= Knowledge::of_entry(rival, id)?.amount() {
            return None;
        }
        let ours = winner.scheme(id)?.body();
        let learnt = match winner.moment.conflict()? {
            Conflict::Clash(left, right) => {
                let theirs = rival.scheme(id)?.body();
                let places = |time, part| opposites(winner, ours, time, part, (rival, theirs));
                let is_news = |&part: &Ty| {
                    let places = places(winner.moment.now, part);
                    !places.is_empty() && places.iter().all(Option::is_none)
                };
                let part = [left, right].into_iter().find(is_news)?;
                first_time(winner, |time| !places(time, part).is_empty())
            }
            Conflict::Occurs(..) => known_since(winner, ours),
        };
        let entered = trace.visit(trace.state.environment[id].binder?).first_step()?;
        let since = step_before(trace, learnt).max(entered);
        Some((Cause::Name(id, trace.at(since).now.max(learnt)), race.position_of(trace, since)))
    })
}

/// For each place where a lane's type has `part` at `time`, the constructor that a rival's has there.
fn opposites(
    lane: &Lane,
    ty: Ty,
    time: Time,
    part: Ty,
    (rival, theirs): (&Lane, Ty),
) -> Vec<Option<Con>> {
    let types = lane.trace.types();
    let mut places = Vec::new();
    let mut pending = vec![(ty, Some(theirs))];
    for _ in 0..MOST_COMPARED {
        let Some((ours, theirs)) = pending.pop() else { break };
        let ours = types.expand(ours, time);
        let theirs = theirs.and_then(|ty| rival.trace.types().head(ty, rival.moment.now));
        places.extend((ours == part).then(|| theirs.map(|(con, _)| con)));
        let opposite = |index| theirs.and_then(|(_, arguments)| arguments.get(index).copied());
        let arguments = types.arguments(ours).iter().take(MOST_COMPARED).enumerate();
        pending.extend(arguments.map(|(index, &argument)| (argument, opposite(index))));
    }
    places
}

/// The entries of Γ whose uses have led to the conflict, in the order of the run.
fn names_in_conflict(trace: &Trace) -> Option<Vec<EntryId>> {
    let links = trace.sides()?.into_iter().flat_map(|side| side.links);
    let mut steps: Vec<_> = links.map(|link| link.step).chain([trace.failing()?.step]).collect();
    steps.sort_unstable();
    // Top-down, a name is checked by its own line. Bottom-up, it is by that of its parent.
    let checked = |step: usize| {
        let Event { node, focus, .. } = trace.behind(step).event;
        match (trace.algorithm.style.flow, trace.ast()[node].term) {
            (Flow::TopDown, _) => vec![node],
            (Flow::BottomUp, Term::Apply) => trace.ast().parts(node).to_vec(),
            (Flow::BottomUp, _) => vec![focus],
        }
    };
    let entry = |term: NodeId| {
        let event = trace.at(trace.visit(term).first_step()?).event;
        event.entry.filter(|_| event.action == Action::Instantiate)
    };
    Some(steps.into_iter().flat_map(checked).filter_map(entry).collect())
}

fn by_solving(race: &Race, winner: &Lane, rival: &Lane) -> Option<(Cause, usize)> {
    let mut equations = (0..rival.trace.emitted_by(rival.moment.step)).map(EquationId::at);
    let oldest = equations.find(|&id| rival.moment.status(id) == EquationStatus::Waiting)?;
    let since = race.position_of(rival.trace, rival.trace.equation(oldest).step as usize);
    (!winner.trace.algorithm.emits()).then_some((Cause::Solving, since))
}

fn by_constraint(race: &Race, winner: &Lane, rival: &Lane) -> Option<(Cause, usize)> {
    let rho = winner.moment.constraint().filter(|_| !rival.trace.algorithm.is_top_down())?;
    let handed = winner.trace.visit(winner.moment.node).first_step()? - 1;
    let since = step_before(winner.trace, known_since(winner, rho)).max(handed);
    Some((Cause::Constraint(rho), race.position_of(winner.trace, since)))
}

/// When the lane had learnt all that it knows about `ty`.
fn known_since(lane: &Lane, ty: Ty) -> Time {
    let known = |time| Knowledge::of(lane.trace.types(), ty, time);
    let all = known(lane.moment.now);
    first_time(lane, |time| known(time) == all)
}

/// What is known only grows, so the first time at which it `holds` can be found by halving.
fn first_time(lane: &Lane, holds: impl Fn(Time) -> bool) -> Time {
    let mut times = 0..lane.moment.now.0;
    while !times.is_empty() {
        let middle = times.start.midpoint(times.end);
        times = if holds(Time(middle)) { times.start..middle } else { middle + 1..times.end };
    }
    Time(times.start)
}

/// The step of the last binding before `time`, or else 0.
fn step_before(trace: &Trace, time: Time) -> usize {
    time.0.checked_sub(1).map_or(0, |time| trace.step_of_binding(Time(time)))
}

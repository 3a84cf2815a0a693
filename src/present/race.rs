//! The race in words.

use super::steps::listing::rule_name;
use super::text::spelling::Spelling;
use super::text::writer::Writer;
use super::text::{Text, counted, say};
use crate::trace::{CallSymbol, LANES, Lane, Race, Trace};

/// What the clock does at this position.
pub fn tick(race: &Race, position: usize, spelling: Spelling) -> Text {
    let writer = Writer::new(race.lane(race.runner(), position).moment, spelling);
    match race.symbol(position) {
        Some(CallSymbol::Call(node)) => say!("Call on {}", writer.code(node)),
        Some(CallSymbol::Return(node)) => say!("Return from {}", writer.code(node)),
        None if race.clock(position).solved > 0 => "The clock stands for the solver".into(),
        None => "Declarations".into(),
    }
}

/// The notice that some of the chosen lanes are missing, if they are.
pub fn left_out(race: &Race) -> Option<Text> {
    let missing = race.left_out();
    let names = Text::list(missing.iter().map(|algorithm| algorithm.name.into()), *LANES.end());
    (!missing.is_empty())
        .then(|| say!("These runs are past the limit for more lanes, so {} cannot race.", names))
}

/// The names of the lines that fire in a lane.
pub fn lines(lane: &Lane) -> Text {
    Text::join(lane.moments().map(|moment| rule_name(&moment).into()), ", ")
}

/// Those, and the values of the one that matters most.
pub fn lane(lane: &Lane, spelling: Spelling) -> Option<Text> {
    Some(say!("{}: {}", lines(lane), Writer::new(lane.chief()?, spelling).values()))
}

/// Who stopped where, and how much earlier.
pub fn finish(race: &Race, spelling: Spelling) -> Text {
    let mut order: Vec<&Trace> = race.lanes.iter().rev().map(|trace| &**trace).collect();
    order.sort_by_key(|trace| trace.calls());
    let [first, second, ..] = order[..] else { return Text::default() };
    let blamed =
        |trace: &Trace| trace.failing().map(|moment| Writer::new(moment, spelling).blamed());
    let end = |trace: &Trace| (trace.calls(), trace.failing().map(|moment| moment.node));
    if order.iter().all(|trace| end(trace) == end(first)) {
        let names =
            Text::list(race.lanes.iter().map(|trace| trace.algorithm.name.into()), *LANES.end());
        let all = if order.len() == 2 { "both" } else { "all" };
        return match blamed(first) {
            None => say!(
                "A tie: {} {} finish after {}, with the same types.",
                names,
                all,
                symbols(first.calls())
            ),
            Some(at) => {
                say!("A tie: {} {} stop at {} after {}.", names, all, at, symbols(first.calls()))
            }
        };
    }
    let place = |trace| blamed(trace).unwrap_or_else(|| "the end".into());
    let others = order[1..]
        .iter()
        .map(|trace| say!("{} at {} after {}", trace.algorithm.name, place(trace), trace.calls()));
    let margin = match second.calls() - first.calls() {
        0 => "A tie".to_owned(),
        margin if order.len() > 2 => {
            format!("{} is {margin} earlier than {}", first.algorithm, second.algorithm)
        }
        margin => format!("{} is {margin} earlier", first.algorithm),
    };
    let winner = say!("{} stops at {} after {}", first.algorithm.name, place(first), first.calls());
    say!("Counting calls and returns, {}, {}. {}.", winner, Text::join(others, ", "), margin)
}

fn symbols(count: usize) -> String {
    if count == 1 { counted(count, "call") } else { format!("{count} calls and returns") }
}

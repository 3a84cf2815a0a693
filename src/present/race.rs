//! The race in words.

use super::rules::rule_name;
use super::text::{Text, counted, say};
use super::writer::Writer;
use crate::infer::Algorithm;
use crate::syntax::Notation;
use crate::trace::{CallSymbol, Lane, Race};

/// What the clock does on this tick.
pub fn tick(race: &Race, tick: usize, notation: Notation) -> Text {
    let writer = Writer::new(race.lane(race.runner(), tick).moment, notation);
    match race.symbol(tick) {
        Some(CallSymbol::Call(node)) => say!("Call on {}", writer.code(node)),
        Some(CallSymbol::Return(node)) => say!("Return from {}", writer.code(node)),
        None => "Declarations".into(),
    }
}

/// What one algorithm does on a tick: its lines, and the values of the one that matters most.
pub fn lane(race: &Race, algorithm: Algorithm, lane: &Lane, notation: Notation) -> Text {
    let moments = || lane.steps.clone().rev().take(3).rev().map(|step| race.trace(algorithm).at(step));
    let chief = moments().rfind(|moment| moment.event.equation.is_some()).or(moments().next_back());
    match chief {
        Some(chief) => say!(
            "{}: {}",
            Text::join(moments().map(|moment| rule_name(&moment).into()), ", "),
            Writer::new(chief, notation).values()
        ),
        None if lane.has_stopped => {
            say!("{} has stopped at {}.", algorithm.to_string(), Writer::new(lane.moment, notation).blamed())
        }
        None => match algorithm {
            Algorithm::M => "M: nothing to do on this return, as it checked on the way down.".into(),
            Algorithm::W => "W: nothing to do on this return but to pass the type on.".into(),
        },
    }
}

/// Who stopped where, and how much earlier.
pub fn finish(race: &Race, notation: Notation) -> Text {
    let (w, m) = (race.w.calls(), race.m.calls());
    let blamed = |algorithm| race.trace(algorithm).failing().map(|moment| Writer::new(moment, notation).blamed());
    match (blamed(Algorithm::M), blamed(Algorithm::W)) {
        (None, None) => say!("A tie: W and M both finish after {}, with the same types.", symbols(w)),
        (Some(at), Some(_)) if w == m && race.m.failing().map(|m| m.node) == race.w.failing().map(|w| w.node) => {
            say!("A tie: W and M both stop at {} after {}.", at, symbols(w))
        }
        (at_m, at_w) => {
            let place = |at: Option<Text>| at.unwrap_or_else(|| "the end".into());
            let margin = match m.cmp(&w) {
                std::cmp::Ordering::Less => format!("M is {} earlier", w - m),
                std::cmp::Ordering::Equal => "A tie".to_owned(),
                // Only a limit can stop W first.
                std::cmp::Ordering::Greater => format!("W is {} earlier", m - w),
            };
            say!("M stops at {} after {}, W at {} after {}. {}.", place(at_m), symbols(m), place(at_w), w, margin)
        }
    }
}

fn symbols(count: usize) -> String {
    if count == 1 { counted(count, "call") } else { format!("{count} calls and returns") }
}

//! How much of a run is listed. All the steps up to a limit could hold its error back behind a
//! gigabyte of text.

use std::fmt;

use crate::infer::{Algorithm, Failure};
use crate::trace::{Race, Trace};

const BEFORE_A_LIMIT: usize = 10_000;

/// Where a listing breaks off. It displays as the notice that says so.
#[derive(Clone, Copy)]
pub struct Cut {
    pub at: usize,
    length: usize,
    unit: &'static str,
    algorithm: &'static Algorithm,
}

impl Cut {
    pub fn of_steps(trace: &Trace) -> Option<Self> {
        Self::new(trace, trace.steps(), "steps")
    }

    pub fn of_race(race: &Race) -> Option<Self> {
        race.lanes.iter().rev().find_map(|trace| Self::new(trace, race.length(), "ticks"))
    }

    fn new(trace: &Trace, length: usize, unit: &'static str) -> Option<Self> {
        let cut = Self { at: BEFORE_A_LIMIT, length, unit, algorithm: trace.algorithm };
        (matches!(trace.failure(), Some(Failure::Limit(_))) && length > cut.at).then_some(cut)
    }
}

impl fmt::Display for Cut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { at, length, unit, algorithm } = self;
        write!(
            f,
            "{algorithm} runs into a limit, so this listing stops at {at} of {length} {unit}."
        )
    }
}

//! How much of a run is listed. All the steps up to a limit would hold its error back behind gigabytes of text.

use crate::infer::Failure;
use crate::trace::Run;

const BEFORE_A_LIMIT: usize = 10_000;

/// Where to break off a listing of `length` steps or ticks of `runs`, if anywhere.
pub fn cut(length: usize, runs: &[&Run]) -> Option<usize> {
    let meets_limit = runs.iter().any(|run| matches!(run.failure(), Some(Failure::Limit(_))));
    (meets_limit && length > BEFORE_A_LIMIT).then_some(BEFORE_A_LIMIT)
}

pub fn notice(cut: usize, length: usize) -> String {
    format!("The run ends at a limit, so this stops at {cut} of {length}.")
}

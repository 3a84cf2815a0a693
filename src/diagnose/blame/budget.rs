//! The search is bounded by work and not by time, so that its answers repeat.

use crate::resolve::Program;
use crate::trace::Run;

/// What any program may cost, in steps.
const ALLOWANCE: usize = 300_000;
/// A longer program may also be checked this many times over, up to the most.
const ROUNDS: usize = 40;
const MOST: usize = 5_000_000;

pub struct Budget {
    left: usize,
    pub has_run_out: bool,
}

impl Budget {
    /// `whole` is a run through all of the program.
    pub fn new(whole: &Run) -> Self {
        let left = ALLOWANCE + ROUNDS * cost_of_checking(whole);
        Self { left: left.min(MOST), has_run_out: false }
    }

    pub fn left(&self) -> usize {
        self.left
    }

    /// Whether more than `reserve` is left. If not, the search has been cut short.
    pub fn exceeds(&mut self, reserve: usize) -> bool {
        self.has_run_out |= self.left <= reserve;
        self.left > reserve
    }

    /// Lets `work` have half of what is left, so that whatever comes after it still has some.
    pub fn with_half<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.left / 2;
        self.left -= kept;
        let result = work(self);
        self.left += kept;
        result
    }

    pub fn spend(&mut self, cost: usize) {
        self.left = self.left.saturating_sub(cost);
    }
}

/// Of a run from a copy of a machine that had taken `earlier` steps.
pub fn cost_of_running(run: &Run, earlier: usize) -> usize {
    // Copying the machine is far cheaper for each node than a step is.
    run.steps() - earlier + (run.types().work() as usize + run.ast().node_count()) / 16 + 30
}

/// Of reading a program with its other files, and then of its run.
pub fn cost_of_checking(run: &Run) -> usize {
    let links = run.program.links();
    let others: usize = links.programs().chain(links.library.as_deref()).map(cost_of_reading).sum();
    cost_of_reading(&run.program) + 2 * others + cost_of_running(run, 0)
}

pub fn cost_of_reading(program: &Program) -> usize {
    2 * program.ast().node_count() + program.source().text().len() / 16 + 200
}

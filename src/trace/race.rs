//! W and M on one clock, the call string.

use super::moment::Moment;
use super::record::{CallSymbol, Trace};
use crate::infer::{Algorithm, Event};

#[derive(Clone, Copy)]
pub struct Race<'t> {
    pub w: &'t Trace,
    pub m: &'t Trace,
}

/// One algorithm at one tick of the clock.
pub struct Lane<'t> {
    /// The state after the tick, with all that the tick changed marked as new.
    pub moment: Moment<'t>,
    /// The steps that fire on this tick: none on many a return, and none once it has stopped.
    pub steps: std::ops::Range<usize>,
    pub has_stopped: bool,
}

impl<'t> Race<'t> {
    /// The algorithm that runs longer, and whose call string the clock follows.
    pub fn runner(&self) -> Algorithm {
        if last_tick(self.m) > last_tick(self.w) { Algorithm::M } else { Algorithm::W }
    }

    /// Declarations at the very end have a tick with no symbol.
    pub fn symbol(&self, tick: usize) -> Option<CallSymbol> {
        self.trace(self.runner()).call_string().get(tick.checked_sub(1)?).copied()
    }

    pub fn trace(&self, algorithm: Algorithm) -> &'t Trace {
        if algorithm == Algorithm::W { self.w } else { self.m }
    }

    /// Ticks count from 1.
    pub fn ticks(&self) -> usize {
        last_tick(self.w).max(last_tick(self.m))
    }

    pub fn last_tick(&self, algorithm: Algorithm) -> usize {
        last_tick(self.trace(algorithm))
    }

    /// The tick on which a step fires.
    pub fn tick_of(&self, algorithm: Algorithm, step: usize) -> usize {
        let trace = self.trace(algorithm);
        tick(trace, &trace.at(step).event)
    }

    pub fn lane(&self, algorithm: Algorithm, wanted: usize) -> Lane<'t> {
        let trace = self.trace(algorithm);
        let now = wanted.min(last_tick(trace));
        let fired_by = |limit| trace.events().partition_point(|event| tick(trace, event) <= limit);
        let (earlier, last) = (fired_by(now.saturating_sub(1)), fired_by(now));
        let mut moment = trace.at(last);
        moment.position = now.min(trace.calls()) as u32;
        if moment.failure().is_none() {
            moment.before = if earlier < last { trace.at(earlier + 1).before } else { moment.now };
        }
        if let Some(&CallSymbol::Return(node)) =
            trace.call_string().get(now.wrapping_sub(1)).filter(|_| earlier == last)
        {
            moment.node = trace.ast()[node].parent.unwrap_or(node);
        }
        let steps = if wanted > now { 0..0 } else { earlier + 1..last + 1 };
        Lane { moment, steps, has_stopped: now == last_tick(trace) && trace.failure().is_some() }
    }
}

fn last_tick(trace: &Trace) -> usize {
    trace.events().last().map_or(0, |last| tick(trace, last)).max(trace.calls())
}

/// Top-level definitions are not on the call string, so their first line goes with the next call.
fn tick(trace: &Trace, event: &Event) -> usize {
    let opens_item = !trace.ast().is_term(event.node) && event.calls == trace.visit(event.node).call;
    event.calls as usize + usize::from(opens_item)
}

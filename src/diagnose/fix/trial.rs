//! No fix is offered on trust. The edited text is read and checked like any other program.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::loose_ends::LooseEnds;
use crate::diagnose::blame::budget::{Budget, cost_of_checking, cost_of_reading};
use crate::diagnose::blame::probing::Improvement;
use crate::diagnose::edits::Edit;
use crate::infer::{Failure, M, Machine};
use crate::source::Span;
use crate::trace::{Moment, Run};

pub struct Trial {
    /// The unedited program, run past all its errors.
    pub whole: Run,
    /// Where the failing item starts, and how many errors it has.
    start: u32,
    errors: usize,
    /// Where the later items start that fail.
    others: FxHashSet<u32>,
}

impl Trial {
    pub fn new(first: &Moment) -> Self {
        // An edited text skips nothing, so the errors that the run has skipped would seem new.
        let own = &first.run.program;
        let unskipped = own.has_skipped().then(|| own.edited(Span::default(), "").ok()).flatten();
        let program = unskipped.map_or_else(|| own.clone(), Arc::new);
        let whole = Run::of(program.clone(), Machine::new(&program, &M).tolerant(), usize::MAX);
        let start = start_of_item(first);
        let (own, others): (Vec<_>, Vec<_>) = errors(&whole).partition(|&at| at == start);
        Self { start, errors: own.len(), others: others.into_iter().collect(), whole }
    }

    pub fn has_other_errors(&self) -> bool {
        !self.others.is_empty()
    }

    /// An edit that gives another item a new error is no fix. If that item comes later, its error may
    /// have been hidden by the one that is mended, so the edit still counts as a hint.
    pub fn improvement(&self, edit: &Edit, budget: &mut Budget) -> Improvement {
        let Ok(program) = self.whole.program.edited(edit.span, &edit.text).map(Arc::new) else {
            budget.spend(cost_of_reading(&self.whole.program));
            return Improvement::None;
        };
        let (ast, machine) = (program.ast(), &mut Machine::new(&program, &M).tolerant());
        let mut own = 0;
        let mut is_spoilt = false;
        let mut uncovers = false;
        for (index, &item) in ast.items().iter().enumerate() {
            let earlier = machine.state().problems.len();
            while let Some(event) = machine.next_within(index + 1) {
                // If the new text is itself wrong, the edit has only made one error of several.
                let failure = machine.state().last_failure();
                is_spoilt |= failure.is_some_and(|failure| *failure != Failure::Cascading)
                    && edit.written().overlaps(ast[event.node].span);
            }
            let errors = machine.state().problems[earlier..].iter();
            let errors = errors.filter(|problem| problem.failure != Failure::Cascading).count();
            match edit.place_before(ast[item].span.start) {
                start if start == self.start => own += errors,
                start if errors == 0 || self.others.contains(&start) => {}
                start if start > self.start && own == 0 => uncovers = true,
                _ => is_spoilt = true,
            }
            is_spoilt |= own >= self.errors || machine.has_stopped();
            if is_spoilt {
                break;
            }
        }
        let unrun = self.whole.steps().saturating_sub(machine.state().steps as usize);
        budget.spend(cost_of_checking(&self.whole) - unrun);
        if is_spoilt {
            return Improvement::None;
        }
        // An edit to an earlier definition may leave a call in the failing one short of arguments.
        let starts = ast.items().iter().map(|&item| ast[item].span.start);
        let moved = starts.rev().find(|&start| edit.place_before(start) == self.start);
        let places = |start| [edit.span.start, start];
        let before =
            LooseEnds::in_items_at(places(self.start), &self.whole.program, &self.whole.state);
        let after =
            LooseEnds::in_items_at(places(moved.unwrap_or(self.start)), &program, machine.state());
        match own {
            _ if after.exceed(&before) => Improvement::None,
            0 if after.orders_cells => Improvement::None,
            0 if !uncovers => Improvement::Whole,
            _ => Improvement::Fewer,
        }
    }
}

/// For each error, where its item starts. In Haskell an edit may change the order of the items.
fn errors(run: &Run) -> impl Iterator<Item = u32> {
    let errors = run.failures().filter(|moment| moment.failure() != Some(&Failure::Cascading));
    errors.map(|moment| start_of_item(&moment))
}

fn start_of_item(moment: &Moment) -> u32 {
    moment.ast()[moment.ast().items()[moment.item()]].span.start
}

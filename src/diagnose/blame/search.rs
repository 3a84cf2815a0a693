//! The likeliest places to change, each with its fix if one is found.

use super::budget::Budget;
use super::probing::{Improvement, Place, Prober};
use super::suspects::Suspect;
use crate::diagnose::edits::{Edit, EditSize};
use crate::diagnose::fix::series::series_from;
use crate::diagnose::fix::trial::Trial;
use crate::trace::Trace;

const MOST_SUSPECTS: usize = 3;

pub struct Search {
    /// The best first.
    pub suspects: Vec<Suspect>,
    /// The program has errors in other definitions, too.
    pub has_other_errors: bool,
    /// The budget ran out before every promising place had been tried.
    pub is_cut_short: bool,
}

impl Search {
    /// `plain` is M, run past its errors to the end of the failing item.
    pub fn new(m: &Trace, plain: &Trace) -> Option<Self> {
        let failing = m.failing()?;
        let trial = Trial::new(&failing);
        let mut budget = Budget::new(&trial.whole);
        let mut prober = Prober::new(m, plain, failing.item());
        let mut suspects = Suspect::all(m, plain, &mut prober, &mut budget);
        find_fixes(&mut suspects, failing.item(), &trial, &mut budget);
        suspects.iter_mut().for_each(Suspect::weigh_edit);
        suspects
            .retain(|suspect| suspect.lead.place != Place::Parameters || suspect.edit.is_some());
        suspects.sort_by_key(Suspect::rank);
        // A slip that mends the very place where M stops is worth more than a third guess.
        let mends_stop = |suspect: &Suspect| {
            let is_slip = suspect.fix().is_some_and(|fix| fix.size == EditSize::Slip);
            is_slip && suspect.span.contains(failing.blame())
        };
        let first_fix = suspects.iter().position(|suspect| suspect.fix().is_some());
        if let Some(rank) =
            first_fix.filter(|&rank| rank >= MOST_SUSPECTS && mends_stop(&suspects[rank]))
        {
            suspects.swap(rank, MOST_SUSPECTS - 1);
        }
        suspects.truncate(MOST_SUSPECTS);
        // Beside a fix, an edit that only half works would mislead.
        if suspects.iter().any(|suspect| suspect.fix().is_some()) {
            for suspect in &mut suspects {
                suspect.edit.take_if(|(_, improvement)| *improvement != Improvement::Whole);
            }
        }
        suspects.iter_mut().for_each(|suspect| suspect.find_types(&mut prober, &mut budget));
        Some(Self {
            suspects,
            has_other_errors: trial.has_other_errors(),
            is_cut_short: budget.has_run_out,
        })
    }
}

/// Bolder edits are tried only where no smaller one is a fix, and the likeliest places first.
fn find_fixes(suspects: &mut [Suspect], item: usize, trial: &Trial, budget: &mut Budget) {
    for size in [EditSize::Slip, EditSize::Addition, EditSize::Loss] {
        for suspect in suspects.iter_mut() {
            suspect.try_edits(size, trial, budget);
        }
        if suspects.iter().any(|suspect| suspect.fix().is_some()) || size == EditSize::Loss {
            return;
        }
        let is_due = |edit: &Edit| edit.size == size;
        let started = suspects.iter_mut().filter(|suspect| suspect.partial().is_some_and(is_due));
        let found = budget.with_half(|budget| {
            started
                .take(MOST_SUSPECTS)
                .find_map(|suspect| Some((series_from(suspect, item, trial, budget)?, suspect)))
        });
        if let Some((series, suspect)) = found {
            suspect.edit = Some((series, Improvement::Whole));
            return;
        }
    }
}

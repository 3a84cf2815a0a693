//! The likeliest places to change, each with its fix if one is found.

use std::cmp::Reverse;

use super::budget::Budget;
use super::probing::{Improvement, Place, Prober};
use super::suspects::Suspect;
use crate::diagnose::edits::{Edit, EditSize, Odds};
use crate::diagnose::fix::series::series_from;
use crate::diagnose::fix::trial::Trial;
use crate::source::Span;
use crate::syntax::Ast;
use crate::trace::Trace;

pub struct Search {
    /// The best first.
    pub suspects: Vec<Suspect>,
    /// Otherwise a fix of the first suspect is only evidence for the place.
    pub leads_with_fix: bool,
    /// The program has errors in other definitions, too.
    pub has_other_errors: bool,
    /// The budget ran out before every promising place had been tried.
    pub is_cut_short: bool,
}

impl Search {
    pub const MOST_SUSPECTS: usize = 3;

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
        let leader = leader(&suspects, failing.blame());
        if let Some(rank) = leader.or_else(|| hinter(&suspects, failing.blame())) {
            lead_with(&mut suspects, rank, m.ast());
        }
        suspects.truncate(Self::MOST_SUSPECTS);
        // Beside a fix, an edit that only half works would mislead.
        if suspects.iter().any(|suspect| suspect.fix().is_some()) {
            for suspect in &mut suspects {
                suspect.edit.take_if(|(_, improvement)| *improvement != Improvement::Whole);
            }
        }
        suspects.iter_mut().for_each(|suspect| suspect.find_types(&mut prober, &mut budget));
        Some(Self {
            suspects,
            leads_with_fix: leader.is_some(),
            has_other_errors: trial.has_other_errors(),
            is_cut_short: budget.has_run_out,
        })
    }
}

/// The rank of the suspect whose fix leads. That is the only plausible fix, or else the likeliest of those
/// at the first suspect or at M's place. Elsewhere, one of several most often fits by chance.
fn leader(suspects: &[Suspect], stop: Span) -> Option<usize> {
    let ranked = suspects.iter().enumerate();
    let fixes: Vec<_> = ranked.filter_map(|(rank, it)| Some((rank, it.plausible_fix()?))).collect();
    let &(rank, fix) = fixes.first()?;
    if fixes.iter().all(|(_, other)| (other.span, &other.text) == (fix.span, &fix.text)) {
        return Some(rank);
    }
    let may_lead = |&&(rank, fix): &&(usize, &Edit)| {
        fix.odds == Odds::Telling
            || fix.odds == Odds::Likely && is_near(&suspects[rank], suspects, stop)
    };
    fixes.iter().filter(may_lead).min_by_key(|(_, fix)| Reverse(fix.odds)).map(|&(rank, _)| rank)
}

/// With no fix, a hint is of more use than a bare place, if it is at that place or at M's.
fn hinter(suspects: &[Suspect], stop: Span) -> Option<usize> {
    let is_unfixed = suspects.iter().all(|suspect| suspect.fix().is_none());
    let has_hint = |it: &Suspect| it.hint().is_some() && is_near(it, suspects, stop);
    suspects.iter().take(Search::MOST_SUSPECTS).position(has_hint).filter(|_| is_unfixed)
}

fn is_near(suspect: &Suspect, all: &[Suspect], stop: Span) -> bool {
    suspect.span.overlaps(all[0].span) || suspect.span.overlaps(stop)
}

/// A fix that takes in the likeliest place is a fix of that place. Any other brings its own to the front.
fn lead_with(suspects: &mut Vec<Suspect>, rank: usize, ast: &Ast) {
    let (first, own) = (&suspects[0], &suspects[rank]);
    let call = ast[ast.whole_call(own.lead.node)].span;
    if rank > 0 && own.lead.place == Place::Term && call.contains(first.span) {
        suspects[0].edit = suspects.remove(rank).edit;
    } else {
        suspects[..=rank].rotate_right(1);
    }
}

/// Bolder edits are tried only where no smaller one is a plausible fix, and the likeliest places first.
fn find_fixes(suspects: &mut [Suspect], item: usize, trial: &Trial, budget: &mut Budget) {
    for size in [EditSize::Slip, EditSize::Addition, EditSize::Loss] {
        for suspect in suspects.iter_mut() {
            suspect.try_edits(size, trial, budget);
        }
        if suspects.iter().any(|suspect| suspect.plausible_fix().is_some()) {
            return;
        }
        let is_due = |edit: &Edit| edit.size == size && edit.odds >= Odds::Likely;
        let started = suspects.iter_mut().filter(|suspect| suspect.partial().is_some_and(is_due));
        let found = budget.with_half(|budget| {
            started
                .take(Search::MOST_SUSPECTS)
                .find_map(|suspect| Some((series_from(suspect, item, trial, budget)?, suspect)))
        });
        if let Some((series, suspect)) = found {
            suspect.edit = Some((series, Improvement::Whole));
            return;
        }
    }
}

//! A definition may have a mistake more than once. Then one edit is followed by its like, until it is mended.

use std::sync::Arc;

use super::budget::{Budget, cost_of_checking};
use super::edits::{Change, Edit};
use super::probing::{Prober, Relief};
use super::suspects::Suspect;
use super::trial::Trial;
use crate::infer::{M, Machine};
use crate::source::Span;
use crate::trace::Trace;

/// The most edits that follow the first.
const MOST_REPEATS: usize = 7;

/// One checked fix that is made of `first` and of edits like it, and mends the item with that index.
/// Unlike edits are not joined, since some mixture of those fits by chance.
pub fn series_from(first: &Edit, item: usize, trial: &Trial, budget: &mut Budget) -> Option<Edit> {
    let original = &trial.whole.program;
    let mut program = original.clone();
    let mut edit = first.clone();
    // How much at each end of the text no edit has touched.
    let (mut before, mut after) = (usize::MAX, usize::MAX);
    for repeats in 0..=MOST_REPEATS {
        before = before.min(edit.span.start as usize);
        after = after.min(program.source().text().len() - edit.span.end as usize);
        program = Arc::new(program.edited(edit.span, &edit.text).ok()?);
        budget.spend(cost_of_checking(&trial.whole));
        let m = Trace::of(program.clone(), Machine::new(&program, &M), item + 1);
        if m.failing().is_some() {
            edit = repeat_of(&edit, &m, budget)?;
            continue;
        }
        let [old, new] = [original, &program].map(|program| program.source().text());
        let span = Span::new(before, old.len() - after);
        let text = new.get(before..new.len() - after).filter(|_| repeats > 0)?;
        let change = Change::Series(Box::new(first.clone()), repeats);
        let series = Edit::new(span, text, change).with_boldness(first.boldness);
        return (trial.relief(&series, budget) == Relief::Whole).then_some(series);
    }
    None
}

/// An edit that mends the first error of `m`, or else helps with it. It leaves the text of `last`
/// alone, or it would be a second try at the same place.
fn repeat_of(last: &Edit, m: &Trace, budget: &mut Budget) -> Option<Edit> {
    let failing = m.failing().filter(|_| budget.exceeds(0))?;
    let (program, item) = (&m.program, failing.item());
    let plain = Trace::of(program.clone(), Machine::new(program, &M).tolerant(), item + 1);
    let trial = Trial::new(&failing);
    budget.spend(cost_of_checking(&trial.whole));
    let mut suspects = Suspect::all(m, &plain, &mut Prober::new(m, &plain, item), budget);
    let is_repeat = |edit: &Edit| last.is_like(edit) && !edit.span.overlaps(last.written());
    for suspect in &mut suspects {
        suspect.try_edits(is_repeat, &trial, budget);
        if let Some(fix) = suspect.fix() {
            return Some(fix.clone());
        }
    }
    suspects.iter().find_map(Suspect::partial).cloned()
}

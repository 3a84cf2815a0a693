//! A definition may have a mistake more than once. Then like edits follow each other until it is mended.

use std::sync::Arc;

use super::trial::Trial;
use crate::diagnose::blame::budget::{Budget, cost_of_checking};
use crate::diagnose::blame::probing::{Improvement, Prober};
use crate::diagnose::blame::suspects::Suspect;
use crate::diagnose::edits::{Change, Edit};
use crate::infer::{M, Machine};
use crate::source::Span;
use crate::trace::{Run, Trace};

/// The most edits that follow the first.
const MOST_REPEATS: usize = 7;
/// How many edits are tried for each of those, at the likeliest places.
const MOST_TRIED: usize = 4;

/// One checked fix for the item with that index, made of the suspect's edit and of others like it.
/// Unlike edits are not joined, since some mixture of those fits by chance.
pub fn series_from(
    suspect: &Suspect,
    item: usize,
    trial: &Trial,
    budget: &mut Budget,
) -> Option<Edit> {
    let first = suspect.partial()?;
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
        if let Some(failing) = m.failing() {
            let is_same_item = failing.item() == item;
            edit = is_same_item.then(|| repeat_of(&edit, suspect.lead.remove, &m, budget))??;
            continue;
        }
        let [old, new] = [original, &program].map(|program| program.source().text());
        let span = Span::new(before, old.len() - after);
        let text = new.get(before..new.len() - after).filter(|_| repeats > 0)?;
        let change = Change::Series(Box::new(first.clone()), repeats);
        let series = Edit::new(span, text, change).with_size(first.size).with_odds(first.odds);
        return (trial.improvement(&series, budget) == Improvement::Whole).then_some(series);
    }
    None
}

/// An edit that takes M past its failure. It leaves the text of `last` alone, or it would be a second
/// try at the same place. The errors need not become fewer, since one often hides the next.
fn repeat_of(last: &Edit, remove: usize, m: &Trace, budget: &mut Budget) -> Option<Edit> {
    let failing = m.failing()?;
    let (program, item) = (&m.program, failing.item());
    let plain = Trace::of(program.clone(), Machine::new(program, &M).tolerant(), item + 1);
    let mut prober = Prober::new(m, &plain, item).no_further_than(remove);
    let suspects = Suspect::all(m, &plain, &mut prober, budget);
    let edits = suspects.iter().flat_map(|suspect| &suspect.untried);
    let like = edits.filter(|edit| last.is_like(edit) && !edit.span.overlaps(last.written()));
    let mut helpful = None;
    for edit in like.take(MOST_TRIED) {
        if !budget.exceeds(0) {
            break;
        }
        budget.spend(cost_of_checking(m));
        let Ok(edited) = program.edited(edit.span, &edit.text).map(Arc::new) else { continue };
        let run = Run::of(edited.clone(), Machine::new(&edited, &M), item + 1);
        let Some(blame) = run.failing().map(|next| next.blame()) else { return Some(edit.clone()) };
        let is_same = edit.place_before(blame.start) == failing.blame().start;
        if run.steps() > m.steps() && !is_same && !blame.overlaps(edit.written()) {
            helpful.get_or_insert(edit);
        }
    }
    helpful.cloned()
}

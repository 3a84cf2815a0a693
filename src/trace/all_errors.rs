//! Every error of a program, and not only the one at which a run stops.

use rustc_hash::FxHashSet;

use super::moment::Moment;
use super::run::{Run, past_errors};
use crate::infer::{Action, Failure, Fault, M, Machine};
use crate::resolve::{Program, UnitContent, UnitId};
use crate::syntax::NodeId;
use crate::types::Scheme;

/// A run that goes on after each top-level item that fails.
pub struct AllErrors(pub Run);

impl AllErrors {
    /// Nothing if `run` has not failed, or has met a limit.
    pub fn of(run: &Run) -> Option<Self> {
        run.failure().filter(|failure| !matches!(failure, Failure::Limit(_)))?;
        Some(Self(past_errors(run, Run::of, |run| &run.state)))
    }

    /// The first failure of each item that has one, and each value that does not meet a signature.
    pub fn failures(&self) -> impl Iterator<Item = Moment<'_>> {
        let mut last = None;
        let is_own = move |moment: &Moment| {
            last.replace(moment.item()) != Some(moment.item())
                || moment.event.action == Action::Conform
        };
        self.0.failures().filter(is_own).map(|moment| moment.undone())
    }

    /// The errors after `first`, which is that of the run that stopped, in the order of the text.
    pub fn errors_after(&self, first: &Moment) -> Vec<Moment<'_>> {
        let mut files: FxHashSet<_> = first.failure().and_then(file_of).into_iter().collect();
        let is_later = |moment: &Moment| {
            moment.item() > first.item()
                || moment.event.action == Action::Conform && moment.step > first.step
        };
        let is_new = |moment: &Moment| {
            moment.failure().is_some_and(|failure| {
                *failure != Failure::Cascading
                    && file_of(failure).is_none_or(|file| files.insert(file))
            })
        };
        let mut errors: Vec<_> = self.failures().filter(is_later).filter(is_new).collect();
        errors.sort_by_key(|moment| moment.blame().start);
        errors
    }

    /// The top-level items that fail, in the order of inference.
    pub fn failing_items(&self) -> Vec<NodeId> {
        let mut items: Vec<_> =
            self.failures().map(|moment| self.0.ast().items()[moment.item()]).collect();
        items.dedup();
        items
    }
}

impl Run {
    /// The top-level expressions that have a type. After a definition that fails, none is certain.
    pub fn terms(&self) -> Vec<(NodeId, Scheme)> {
        let ast = self.ast();
        let failed: Vec<_> = self.failures().map(|moment| ast.items()[moment.item()]).collect();
        let last = ast.items().last().filter(|&last| failed.last() != Some(last));
        let terms =
            self.state.earlier_results.iter().copied().chain(last.copied().zip(self.state.result));
        let spoiler = failed.into_iter().find(|&item| !ast.is_term(item));
        terms.filter(|&(term, _)| spoiler.is_none_or(|spoiler| term < spoiler)).collect()
    }

    /// The run of another file that `main` needs, if that parses.
    pub fn of_unit(main: &Program, id: UnitId) -> Option<Self> {
        let UnitContent::Read(program, _) = &main.links().units[id.0].content else { return None };
        Some(Self::of(program.clone(), Machine::for_unit(main, id, &M)?, usize::MAX))
    }
}

/// The other file whose error this is.
fn file_of(failure: &Failure) -> Option<UnitId> {
    let Failure::Elsewhere(fault, _) = failure else { return None };
    let (Fault::Syntax(id, _) | Fault::Run(id, _)) = **fault;
    Some(id)
}

//! A run that waits between two top-level items, to go on in a program with other items after them.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use self_cell::self_cell;

use super::Machine;
use crate::infer::rules::algorithm::Algorithm;
use crate::resolve::Program;

self_cell!(
    struct Waiting {
        owner: Arc<Program>,
        #[covariant]
        dependent: Machine,
    }
);

pub struct Paused(Waiting);

impl Paused {
    /// It waits one item before the end of the first `items`, or before the first of them that
    /// fails. So a resumed run has the step before any that fails.
    pub fn new(program: Arc<Program>, algorithm: &'static Algorithm, items: usize) -> Self {
        Self(Waiting::new(program, |program| {
            let run = |items: usize| {
                let mut machine = Machine::new(program, algorithm);
                while machine.next_within(items.saturating_sub(1)).is_some() {}
                machine
            };
            let machine = run(items);
            match machine.has_stopped() {
                true => run(machine.state().beginnings.len() - 1),
                false => machine,
            }
        }))
    }

    /// Whether a run of `program`, which starts with the same items, would come to this state.
    pub fn suits(&self, program: &Program, algorithm: &'static Algorithm) -> bool {
        let own = self.0.borrow_owner();
        self.0.borrow_dependent().algorithm() == algorithm
            && own.ast().mentions == program.ast().mentions
            && own.links().is_like(program.links())
            && library(own) == library(program)
            && exceptions(own) == exceptions(program)
    }

    pub fn resume<'p>(&'p self, program: &'p Program) -> Machine<'p> {
        self.0.borrow_dependent().clone().continuing_in(program)
    }
}

/// A run starts with only as much of the library as its program may mean.
fn library(program: &Program) -> Option<&str> {
    Some(program.links().library.as_ref()?.source().text())
}

/// The same holds for the prelude's exceptions.
fn exceptions(program: &Program) -> Vec<&'static str> {
    let used: FxHashSet<_> = program.ast().constructors().collect();
    program.prelude().exceptions().filter(|name| used.contains(name)).collect()
}

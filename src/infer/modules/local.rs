//! `let module`: its items are like top-level ones, and its types must not outlive it.

use super::elaborator::LocalModule;
use super::escapes::is_local;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::failure::{Failure, Misuse};
use crate::syntax::{NodeId, Role};
use crate::types::{Con, ConKind, Time};

impl Checker<'_> {
    /// Sets up the scope for a part of a `let module`.
    pub fn enter_local(&mut self, part: NodeId, is_first: bool) {
        if is_first {
            let path = self.state.declarations.path.clone();
            self.declarations().enter_module(path);
            self.elaborator.locals.push(LocalModule {
                openings: self.elaborator.openings.len(),
                first: self.state.types.next_con(),
                beginning: self.state.beginning(),
                named: std::mem::take(&mut self.named),
                item_rank: self.item_rank,
            });
        }
        match (self.ast[part].role, self.elaborator.locals.last_mut()) {
            (Role::Body, Some(local)) => {
                self.named = std::mem::take(&mut local.named);
                self.item_rank = local.item_rank;
            }
            _ => {
                self.named.clear();
                self.item_rank = self.state.types.mark();
            }
        }
    }

    /// Fails if a type that was made inside `e` is part of its type, or of an older variable's.
    pub fn leave_local(&mut self, e: NodeId) -> Result<(), Failure> {
        let Some(LocalModule { first, beginning, .. }) = self.elaborator.locals.pop() else {
            return Ok(());
        };
        let whole = self.type_of(e);
        let types = &mut self.state.types;
        let since =
            (beginning.time.0..types.now().0).map(|time| types.node_of(types.bound_at(Time(time))));
        let mut outside: Vec<_> =
            since.filter(|variable| variable.index() < beginning.type_nodes as usize).collect();
        outside.push(whole);
        types.spend((types.now().0 - beginning.time.0 + types.next_con().0 - first.0) as usize);
        for con in (first.0..types.next_con().0).map(Con) {
            let info = types.info_mut(con);
            info.is_forgotten = info.kind == ConKind::Alias;
        }
        let escaping =
            types.nominals(&outside).into_iter().find(|&con| is_local(types, con, first));
        let Some(con) = escaping else { return Ok(()) };
        Err(Failure::Misuse(Misuse::Outlives((*types.info(con).name).into()), self.ast[e].span))
    }
}

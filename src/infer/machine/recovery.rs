//! Going on after an item that has failed or is not read, with no errors that only follow from it.

use super::checker::{Checker, File};
use super::environment::Meaning;
use super::failure::Failure;
use crate::syntax::{Namespace, NodeId, Skipped, Term};
use crate::types::{Con, Scheme, Time};

impl Checker<'_> {
    /// The scheme that fits anywhere.
    pub fn anything(&mut self) -> Scheme {
        Scheme::Declared { body: self.state.types.base(Con::UNKNOWN), context: None, count: 0 }
    }

    /// What it means that `node` needs something that is skipped, if that is not reported yet.
    pub fn reliance_on_skipped(&self, node: NodeId) -> Option<Failure> {
        if self.file != File::Main {
            // Its type would be too general, so it is skipped too.
            return Some(Failure::Cascading);
        }
        let span = self.ast[node].span;
        let text = self.program.source().slice(span);
        let named = self.unread.iter().find(|(path, _)| text.contains(&**path) && !path.is_empty());
        let (_, failure) = named.or(self.unread.first())?;
        (self.state.problems.is_empty() && !self.program.has_skipped())
            .then(|| failure.placed_at(span))
    }

    pub fn skip(&mut self, node: NodeId, skipped: &Skipped) {
        self.declarations().skip(skipped);
        let values = skipped.names.iter().filter(|(namespace, _)| *namespace == Namespace::Value);
        for name in values.filter_map(|(_, name)| self.ast.symbol(name)) {
            let anything = self.anything();
            self.state.environment.push(name, Meaning::Value(anything), node);
        }
    }

    /// Takes back what the failed top-level `item` has left.
    pub fn recover_from(&mut self, item: NodeId) {
        for (name, binder) in self.ast.binders_of(item) {
            let anything = self.anything();
            self.state.environment.push(name, Meaning::Value(anything), binder);
        }
        if let Term::Declaration(id) = self.ast[item].term {
            self.skip(item, &self.ast.declaration(id).skipped());
        }
        self.pending.clear();
        self.drop_wanted(item);
        // What it has made of an earlier definition's weak variables may be its very mistake.
        let Some(&beginning) = self.state.beginnings.last() else { return };
        let types = &mut self.state.types;
        for time in (beginning.time.0..types.now().0).map(Time) {
            let var = types.bound_at(time);
            if types.node_of(var).index() < beginning.type_nodes as usize {
                types.rebind_to_unknown(var);
            }
        }
    }
}

//! Reading a scratch term as the next phrase of a program, so that it has that program's names.

use std::sync::Arc;

use super::guess::{first_unbound, read_program};
use crate::resolve::{Program, Referent};
use crate::source::Source;
use crate::syntax::{HASKELL, NodeId, SyntaxError};

#[derive(Clone)]
pub struct ScratchProgram {
    pub program: Arc<Program>,
    /// How many top-level items come before the term.
    items: usize,
}

/// `scope` is a program, and how many of its top-level items come before the term.
pub fn read_scratch(
    term: &str,
    scope: Option<(&Program, usize)>,
) -> Result<ScratchProgram, SyntaxError> {
    let source = Source::new("", term);
    let guessed = read_program(&source, None);
    let read = |language| read_program(&source, Some(language)).ok();
    let in_hosts = scope.and_then(|(host, _)| read(host.language()));
    let mut candidates = Vec::new();
    for own in [in_hosts, guessed.as_ref().ok().cloned(), read(&HASKELL)].into_iter().flatten() {
        let sequel = scope.and_then(|(host, items)| after(host, items, &own)).transpose()?;
        // By itself the term has its own dialect's prelude, which must not hide the program's names.
        let may_stand_alone = sequel.as_ref().is_none_or(|sequel| !sequel.uses_earlier_names());
        candidates.extend(sequel);
        candidates.extend(may_stand_alone.then(|| ScratchProgram::alone(own)));
    }
    let best = candidates.iter().find(|scratch| first_unbound(&scratch.program).is_none());
    best.or(candidates.first()).cloned().map_or_else(|| guessed.map(ScratchProgram::alone), Ok)
}

/// Nothing if those items define nothing.
fn after(
    host: &Program,
    items: usize,
    term: &Program,
) -> Option<Result<ScratchProgram, SyntaxError>> {
    let ast = host.ast();
    let items = ast.items()[..items].iter().rposition(|&item| !ast.is_term(item))? + 1;
    Some(
        host.continued(items, term)
            .map(|program| ScratchProgram { program: Arc::new(program), items }),
    )
}

impl ScratchProgram {
    fn alone(program: Arc<Program>) -> Self {
        Self { program, items: 0 }
    }

    /// The term's own top-level items. A comment has none.
    pub fn own_items(&self) -> &[NodeId] {
        &self.program.ast().items()[self.items..]
    }

    fn uses_earlier_names(&self) -> bool {
        let ast = self.program.ast();
        let is_earlier = |node| match self.program.referent(node) {
            Referent::Binder(binder) => ast.item_of(binder) < self.items,
            Referent::Library(_) | Referent::Unbound => false,
        };
        self.own_items().iter().flat_map(|&item| ast.descendants(item)).any(is_earlier)
    }
}

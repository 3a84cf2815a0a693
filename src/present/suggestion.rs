//! What an unbound name was probably meant to be.

use super::text::{Text, say};
use super::writer::Writer;
use crate::infer::{Failure, Namespace};
use crate::syntax::{NodeId, Recursion, Role, Term};

impl Writer<'_> {
    pub fn suggestion(&self) -> Option<Text> {
        match self.moment.failure()? {
            Failure::Unbound { namespace, name, .. } => {
                let lacks_rec = (*namespace == Namespace::Value && self.lacks_rec(name)).then(|| {
                    say!("a `let` cannot see its own name: write `let rec` to define {} recursively", Text::code(name))
                });
                lacks_rec.or_else(|| Some(say!("did you mean {}?", Text::code(self.nearest(*namespace, name)?))))
            }
            Failure::Unsupported { name, .. } if name.contains('.') => {
                let assumption = self.moment.run.program.language().library.assumption?;
                Some(say!("to assume its type, add a line `{} {} : …`", assumption, &**name))
            }
            _ => None,
        }
    }

    /// Whether the failing term lies in the definition of `name`.
    fn lacks_rec(&self, name: &str) -> bool {
        let ast = self.ast();
        let is_name =
            |node: NodeId| matches!(ast[node].term, Term::Let(bound) | Term::Binder(bound) if ast.name(bound) == name);
        let definitions = ast.ancestors(self.moment.event.node).filter(|&node| ast[node].role == Role::Definition);
        definitions.filter_map(|node| ast[node].parent).any(|owner| match ast[owner].term {
            Term::Group(Recursion::Plain) => {
                ast.parts(owner).iter().any(|&part| ast[part].role == Role::Defined && is_name(part))
            }
            _ => is_name(owner),
        })
    }

    fn nearest(&self, namespace: Namespace, name: &str) -> Option<&str> {
        let (state, ast) = (&self.moment.run.state, self.ast());
        let prelude = self.moment.run.program.prelude();
        let known: Vec<&str> = match namespace {
            Namespace::Value => prelude.names().collect(),
            Namespace::Module => prelude.modules().collect(),
            Namespace::Constructor => ["true", "false"].into_iter().chain(prelude.exceptions()).collect(),
            _ => Vec::new(),
        };
        let mut library = [known, state.declared.names(namespace)].concat();
        // Lists are what a bare `length` or `map` most often means.
        library.sort_by_key(|known| (!known.starts_with("List."), *known));
        let scope = self.moment.event.scope.filter(|_| namespace == Namespace::Value);
        let own = state.environment.walk(scope).take(2_000).map(|id| ast.name(state.environment[id].name));
        let allowed = if name.len() > 1 { (name.len() / 3).clamp(1, 3) } else { 0 };
        let edits = |known: &str| match known.len().abs_diff(name.len()) {
            gap if gap > allowed || name.len() > 64 => gap.max(allowed + 1),
            _ => strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase()),
        };
        // In half slips: a forgotten module counts as one.
        let distance = |known: &str| {
            known.split_once('.').map_or(usize::MAX, |(_, member)| 2 * edits(member) + 1).min(2 * edits(known))
        };
        let near = own.chain(library).map(|known| (distance(known), known));
        let near = near.filter(|&(distance, _)| distance <= 2 * allowed + 1);
        near.min_by_key(|&(distance, _)| distance).map(|(_, known)| known)
    }
}

//! From the draft to the AST: each block's definitions in binding groups, each group after those
//! that it uses.

use super::uses::{Component, Uses, components};
use crate::source::Span;
use crate::syntax::ast::declaration::{Origin, Recursion};
use crate::syntax::ast::item::Declaration;
use crate::syntax::ast::term::{Form, NodeId, Symbol, Term, WrittenId};
use crate::syntax::ast::{Ast, Node};
use crate::syntax::builder::state::{Binding, Builder, Definition, Operand};

pub struct Orderer<'b, 'a> {
    pub builder: &'b mut Builder<'a>,
    pub draft: Ast,
    pub uses: Uses,
}

/// One `let` of a block.
enum Stage {
    /// A name enters Γ with its signature, ahead of its definition.
    Promise {
        name: Symbol,
        written: WrittenId,
        span: Span,
    },
    Define {
        bindings: Vec<[NodeId; 2]>,
        recursion: Recursion,
        needed_by: Option<Span>,
    },
}

enum Task {
    Enter(NodeId),
    /// Its parts have been copied.
    Copy(NodeId),
    Nest(NodeId, Vec<Stage>),
}

impl Orderer<'_, '_> {
    /// Adds the module's `block` as top-level items.
    pub fn add_definitions(&mut self, block: NodeId) {
        for stage in self.stages(block) {
            let item = match stage {
                Stage::Promise { name, written, span } => {
                    let name = self.draft.name(name).into();
                    let written = self.draft.written(written).clone();
                    let origin = Origin::Promised;
                    self.builder
                        .ast
                        .add_declaration(Declaration::Val { name, written, origin }, span)
                }
                Stage::Define { .. } => {
                    let mut parts = stage.parts().map(|part| self.copy(part)).collect();
                    self.define(stage, &mut parts, None).id
                }
            };
            self.builder.ast.add_item(item);
        }
    }

    pub fn copy(&mut self, root: NodeId) -> Operand {
        let mut tasks = vec![Task::Enter(root)];
        let mut copies = Vec::<Operand>::new();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Enter(node) if let Term::Group(_) = self.draft[node].term => {
                    let stages = self.stages(node);
                    let body = self.draft.parts(node).last().copied();
                    let parts: Vec<_> = stages.iter().flat_map(Stage::parts).chain(body).collect();
                    tasks.push(Task::Nest(node, stages));
                    tasks.extend(parts.into_iter().rev().map(Task::Enter));
                }
                Task::Enter(node) => {
                    tasks.push(Task::Copy(node));
                    tasks
                        .extend(self.draft.parts(node).iter().rev().map(|&part| Task::Enter(part)));
                }
                Task::Copy(node) => {
                    let Node { term, span, form, in_pattern, .. } = self.draft[node];
                    let roles = self.draft.parts(node).iter().map(|&part| self.draft[part].role);
                    let parts = copies.drain(copies.len() - roles.len()..).map(|part| part.id);
                    let copy = self.builder.node(term, span, roles.zip(parts));
                    self.builder.ast.node_mut(copy.id).in_pattern = in_pattern;
                    copies.push(self.builder.with_form(copy, form));
                }
                Task::Nest(node, stages) => {
                    let Node { span, form, .. } = self.draft[node];
                    for stage in stages.into_iter().rev() {
                        let body = copies.pop();
                        let nest = self.define(stage, &mut copies, body);
                        self.builder.ast.node_mut(nest.id).span = span;
                        copies.push(self.builder.with_form(Operand { outer: span, ..nest }, form));
                    }
                }
            }
        }
        copies[0]
    }

    /// Takes the stage's parts off the end of `copies`.
    fn define(
        &mut self,
        stage: Stage,
        copies: &mut Vec<Operand>,
        body: Option<Operand>,
    ) -> Operand {
        let (parts, recursion, needed_by) = match stage {
            Stage::Define { bindings, recursion, needed_by } => {
                (copies.split_off(copies.len() - 2 * bindings.len()), recursion, needed_by)
            }
            // A local one is `let f = (_ :: σ)`, since only the top level has declarations.
            Stage::Promise { name, written, span } => {
                let [pattern, anything] = [Term::Binder(name), Term::Wildcard]
                    .map(|term| self.builder.node(term, span, []));
                let anything = self.builder.with_form(anything, Form::Implied);
                (
                    vec![pattern, self.builder.implied_annotation(anything, written)],
                    Recursion::Plain,
                    None,
                )
            }
        };
        let keyword =
            Span { start: parts[0].outer.start.min(parts[1].outer.start), ..parts[0].outer };
        let binding = |pair: &[Operand]| Binding {
            pattern: Operand { outer: keyword, ..pair[0] },
            value: pair[1],
        };
        let bindings = parts.chunks(2).map(binding).collect();
        let defined = self.builder.define(Definition { keyword, recursion, bindings }, body);
        self.builder.ast.needed_by.extend(needed_by.map(|user| (defined.id, user)));
        defined
    }

    /// Among definitions that use one another, those with a signature can be taken on trust. The
    /// others then need not wait for them, and may be generalised first.
    fn stages(&self, block: NodeId) -> Vec<Stage> {
        let parts = self.draft.parts(block);
        let binding = |index: usize| [parts[2 * index], parts[2 * index + 1]];
        let edges = &self.uses[&block];
        let define = |members: Vec<usize>, is_recursive: bool, user: Option<usize>| Stage::Define {
            needed_by: user.map(|user| self.draft[binding(user)[0]].span),
            recursion: if is_recursive { Recursion::Recursive } else { Recursion::Plain },
            bindings: members.into_iter().map(binding).collect(),
        };
        let mut stages = Vec::new();
        for Component { members, reached_from } in components(edges) {
            let user = reached_from.filter(|&user| user < members[0]);
            if let [only] = members[..] {
                stages.push(define(members, edges[only].contains(&only), user));
                continue;
            }
            let promises: Vec<_> =
                members.iter().map(|&member| self.promise(binding(member))).collect();
            let unpromised = |used: &usize| {
                members.binary_search(used).ok().filter(|&at| promises[at].is_none())
            };
            let inner: Vec<Vec<_>> = members
                .iter()
                .map(|&member| edges[member].iter().filter_map(unpromised).collect())
                .collect();
            stages.extend(promises.into_iter().flatten());
            for group in components(&inner) {
                let first = group.members[0];
                let is_recursive = group.members.len() > 1 || inner[first].contains(&first);
                let user = group
                    .reached_from
                    .filter(|&from| from < first)
                    .map(|from| members[from])
                    .or(user);
                stages.push(define(
                    group.members.iter().map(|&at| members[at]).collect(),
                    is_recursive,
                    user,
                ));
            }
        }
        stages
    }

    fn promise(&self, [pattern, value]: [NodeId; 2]) -> Option<Stage> {
        let (Term::Binder(name), Term::Annotated(written)) =
            (self.draft[pattern].term, self.draft[value].term)
        else {
            return None;
        };
        let is_signature =
            self.draft[value].form == Form::Implied && self.draft.written(written).is_promise();
        is_signature.then_some(Stage::Promise { name, written, span: self.draft[pattern].span })
    }
}

impl Stage {
    /// The nodes of the draft that it is made of.
    fn parts(&self) -> impl Iterator<Item = NodeId> {
        let bindings = match self {
            Stage::Define { bindings, .. } => &bindings[..],
            Stage::Promise { .. } => &[],
        };
        bindings.iter().flatten().copied()
    }
}

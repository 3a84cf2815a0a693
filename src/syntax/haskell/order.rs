//! From the draft to the AST: each block's definitions in binding groups, each group after those
//! that it uses.

use super::uses::{Component, Uses, components};
use crate::source::Span;
use crate::syntax::ast::declaration::{Origin, Recursion};
use crate::syntax::ast::item::Declaration;
use crate::syntax::ast::term::{Form, NodeId, Symbol, Term, TypeExprId};
use crate::syntax::ast::{Ast, Node};
use crate::syntax::builder::state::{Binding, Builder, Definition, Operand};

pub struct Orderer<'b, 'a> {
    pub builder: &'b mut Builder<'a>,
    pub draft: Ast,
    pub uses: Uses,
}

/// One `let` of a block.
enum OrderStage {
    /// A name enters Γ with its signature, ahead of its definition.
    Signature {
        name: Symbol,
        type_expr: TypeExprId,
        span: Span,
    },
    Define {
        bindings: Vec<[NodeId; 2]>,
        recursion: Recursion,
        needed_by: Option<Span>,
    },
}

enum OrderTask {
    Enter(NodeId),
    /// Its parts have been copied.
    Copy(NodeId),
    Nest(NodeId, Vec<OrderStage>),
}

impl Orderer<'_, '_> {
    /// Adds the module's `block` as top-level items.
    pub fn add_definitions(&mut self, block: NodeId) {
        for stage in self.stages(block) {
            let item = match stage {
                OrderStage::Signature { name, type_expr, span } => {
                    let name = self.draft.name(name).into();
                    let type_expr = self.draft.type_expr(type_expr).clone();
                    let origin = Origin::Signature;
                    self.builder
                        .ast
                        .add_declaration(Declaration::Val { name, type_expr, origin }, span)
                }
                OrderStage::Define { .. } => {
                    let mut parts = stage.parts().map(|part| self.copy(part)).collect();
                    self.define(stage, &mut parts, None).id
                }
            };
            self.builder.ast.add_item(item);
        }
    }

    pub fn copy(&mut self, root: NodeId) -> Operand {
        let mut tasks = vec![OrderTask::Enter(root)];
        let mut copies = Vec::<Operand>::new();
        while let Some(task) = tasks.pop() {
            match task {
                OrderTask::Enter(node) if let Term::Group(_) = self.draft[node].term => {
                    let stages = self.stages(node);
                    let body = self.draft.parts(node).last().copied();
                    let parts: Vec<_> =
                        stages.iter().flat_map(OrderStage::parts).chain(body).collect();
                    tasks.push(OrderTask::Nest(node, stages));
                    tasks.extend(parts.into_iter().rev().map(OrderTask::Enter));
                }
                OrderTask::Enter(node) => {
                    tasks.push(OrderTask::Copy(node));
                    tasks.extend(
                        self.draft.parts(node).iter().rev().map(|&part| OrderTask::Enter(part)),
                    );
                }
                OrderTask::Copy(node) => {
                    let Node { term, span, form, in_pattern, .. } = self.draft[node];
                    let roles = self.draft.parts(node).iter().map(|&part| self.draft[part].role);
                    let parts = copies.drain(copies.len() - roles.len()..).map(|part| part.id);
                    let copy = self.builder.node(term, span, roles.zip(parts));
                    self.builder.ast.node_mut(copy.id).in_pattern = in_pattern;
                    copies.push(self.builder.with_form(copy, form));
                }
                OrderTask::Nest(node, stages) => {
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
        stage: OrderStage,
        copies: &mut Vec<Operand>,
        body: Option<Operand>,
    ) -> Operand {
        let (parts, recursion, needed_by) = match stage {
            OrderStage::Define { bindings, recursion, needed_by } => {
                (copies.split_off(copies.len() - 2 * bindings.len()), recursion, needed_by)
            }
            // A local one is `let f = (_ :: σ)`, since only the top level has declarations.
            OrderStage::Signature { name, type_expr, span } => {
                let [pattern, anything] = [Term::Binder(name), Term::Wildcard]
                    .map(|term| self.builder.node(term, span, []));
                let anything = self.builder.with_form(anything, Form::Implied);
                (
                    vec![pattern, self.builder.implied_annotation(anything, type_expr)],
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
    fn stages(&self, block: NodeId) -> Vec<OrderStage> {
        let parts = self.draft.parts(block);
        let binding = |index: usize| [parts[2 * index], parts[2 * index + 1]];
        let edges = &self.uses[&block];
        let define =
            |members: Vec<usize>, is_recursive: bool, user: Option<usize>| OrderStage::Define {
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
            let signatures: Vec<_> =
                members.iter().map(|&member| self.signature(binding(member))).collect();
            let unsigned = |used: &usize| {
                members.binary_search(used).ok().filter(|&at| signatures[at].is_none())
            };
            let inner: Vec<Vec<_>> = members
                .iter()
                .map(|&member| edges[member].iter().filter_map(unsigned).collect())
                .collect();
            stages.extend(signatures.into_iter().flatten());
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

    fn signature(&self, [pattern, value]: [NodeId; 2]) -> Option<OrderStage> {
        let (Term::Binder(name), Term::Annotated(type_expr)) =
            (self.draft[pattern].term, self.draft[value].term)
        else {
            return None;
        };
        let is_signature =
            self.draft[value].form == Form::Implied && self.draft.type_expr(type_expr).is_rigid();
        is_signature.then_some(OrderStage::Signature {
            name,
            type_expr,
            span: self.draft[pattern].span,
        })
    }
}

impl OrderStage {
    /// The nodes of the draft that it is made of.
    fn parts(&self) -> impl Iterator<Item = NodeId> {
        let bindings = match self {
            OrderStage::Define { bindings, .. } => &bindings[..],
            OrderStage::Signature { .. } => &[],
        };
        bindings.iter().flatten().copied()
    }
}

//! What each name refers to, found once before inference. Only the members of modules are found
//! later, since what a module has is part of its type.

use super::prelude::{LibraryValue, Prelude};
use crate::syntax::{Ast, ModuleOp, NodeId, Recursion, Role, Sees, Symbol, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Referent {
    /// The λ, `let`, `fix`, `val` or name in a pattern that binds it.
    Binder(NodeId),
    Library(LibraryValue),
    /// Unless a module has it.
    Unbound,
}

/// By node. Only variables have a referent other than [`Referent::Unbound`].
/// Those of the first nodes may be `known` already.
pub fn resolve(ast: &Ast, prelude: &'static Prelude, known: &[Referent]) -> Vec<Referent> {
    let mut referents = Vec::with_capacity(ast.node_count() + 1);
    referents.extend(known);
    referents.resize(ast.node_count(), Referent::Unbound);
    let mut resolver = Resolver {
        ast,
        prelude,
        referents,
        scope: Vec::new(),
        visible: vec![None; ast.symbol_count()],
        bodies: Vec::new(),
        pending: Vec::new(),
        library: vec![None; ast.symbol_count()],
    };
    let mut stack = Vec::new();
    for &item in ast.items() {
        stack.push(resolver.frame(item));
        while let Some(frame) = stack.last_mut() {
            match resolver.advance(frame) {
                // No name lasts beyond the right side of a `let`.
                Some(part) if part.index() < known.len() && ast[part].role == Role::Definition => {}
                Some(part) => stack.push(resolver.frame(part)),
                None => drop(stack.pop()),
            }
        }
    }
    resolver.referents
}

struct Resolver<'a> {
    ast: &'a Ast,
    prelude: &'static Prelude,
    referents: Vec<Referent>,
    /// All that is in scope, the newest last. Each name keeps what it hides, to put that back when
    /// its scope ends.
    scope: Vec<(Symbol, Option<NodeId>)>,
    /// By symbol, the binder that the name has now.
    visible: Vec<Option<NodeId>>,
    /// The length of `scope` at the start of each structure or signature that has not ended.
    bodies: Vec<usize>,
    /// The names of patterns that have been visited but are not in scope yet.
    pending: Vec<(Symbol, NodeId)>,
    /// What has been looked up in the prelude, by symbol.
    library: Vec<Option<Referent>>,
}

struct ScopeFrame {
    node: NodeId,
    next_part: usize,
    /// The lengths of `scope` and `pending` when the node was entered.
    depth: usize,
    pending: usize,
}

impl Resolver<'_> {
    fn frame(&self, node: NodeId) -> ScopeFrame {
        ScopeFrame { node, next_part: 0, depth: self.scope.len(), pending: self.pending.len() }
    }

    /// Brings into scope what the frame's next part sees, and returns that part.
    fn advance(&mut self, frame: &mut ScopeFrame) -> Option<NodeId> {
        let ast = self.ast;
        let node = frame.node;
        let part = ast.parts(node).get(frame.next_part).copied();
        frame.next_part += 1;
        // The rest of the program is the body of a top-level definition.
        let is_definition = ast.is_definition(node);
        match part.map(|part| ast[part].role.sees()).or(is_definition.then_some(Sees::Definitions))
        {
            Some(Sees::Same) => {}
            Some(Sees::Nothing) => self.leave(frame.depth),
            Some(Sees::Patterns) => self.bind_pending(frame),
            Some(Sees::PatternsIfRecursive)
                if ast[node].term == Term::Group(Recursion::Recursive) =>
            {
                self.bind_pending(frame)
            }
            Some(Sees::PatternsIfRecursive) => {}
            Some(Sees::Definitions) => self.bind_definitions(frame),
            None if let Term::Var(name) = ast[node].term => {
                self.referents[node.index()] = self.lookup(name)
            }
            None if let Term::Binder(name) = ast[node].term => self.pending.push((name, node)),
            None => {}
        }
        if part.is_none() && !is_definition {
            self.leave(frame.depth);
        }
        part
    }

    fn bind_definitions(&mut self, frame: &ScopeFrame) {
        let ast = self.ast;
        let node = frame.node;
        self.bind_pending(frame);
        if let Some(name) = ast[node].term.bound_name() {
            self.bind(name, node);
        }
        let Term::Declaration(id) = ast[node].term else { return };
        let declaration = ast.declaration(id);
        for name in declaration.values().into_iter().filter_map(|name| ast.symbol(name)) {
            self.bind(name, node);
        }
        for op in ast.module_ops(node) {
            match op {
                ModuleOp::Begin(..) => self.bodies.push(self.scope.len()),
                ModuleOp::End if let Some(depth) = self.bodies.pop() => self.leave(depth),
                _ => {}
            }
        }
    }

    fn bind(&mut self, name: Symbol, binder: NodeId) {
        let hidden = self.visible[name.index()].replace(binder);
        self.scope.push((name, hidden));
    }

    fn bind_pending(&mut self, frame: &ScopeFrame) {
        for (name, binder) in self.pending.split_off(frame.pending) {
            self.bind(name, binder);
        }
    }

    fn leave(&mut self, depth: usize) {
        for (name, hidden) in self.scope.drain(depth..).rev() {
            self.visible[name.index()] = hidden;
        }
    }

    fn lookup(&mut self, name: Symbol) -> Referent {
        if let Some(binder) = self.visible[name.index()] {
            return Referent::Binder(binder);
        }
        *self.library[name.index()].get_or_insert_with(|| {
            let value = self.prelude.find(self.ast, self.ast.name(name));
            value.map_or(Referent::Unbound, Referent::Library)
        })
    }
}

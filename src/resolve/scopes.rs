//! What each name refers to, found once before inference. Nothing later goes by a name's spelling.

use rustc_hash::FxHashMap;

use super::prelude::{LibraryValue, Prelude};
use crate::syntax::{Ast, Declaration, NodeId, Recursion, Sees, Symbol, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Referent {
    /// The λ, `let`, `fix`, `val` or name in a pattern that binds it.
    Binder(NodeId),
    Library(LibraryValue),
    Unbound,
}

/// By node. Only variables have a referent other than [`Referent::Unbound`].
pub fn resolve(ast: &Ast, prelude: &'static Prelude) -> Vec<Referent> {
    let mut resolver = Resolver {
        ast,
        prelude,
        referents: vec![Referent::Unbound; ast.node_count()],
        scope: Vec::new(),
        visible: vec![None; ast.symbol_count()],
        opens: Vec::new(),
        pending: Vec::new(),
        library: FxHashMap::default(),
    };
    let mut stack = Vec::new();
    for &item in ast.items() {
        stack.push(resolver.frame(item));
        while let Some(frame) = stack.last_mut() {
            match resolver.advance(frame) {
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
    /// All that is in scope, the newest last.
    scope: Vec<Binding>,
    /// By symbol, the binding that the name has now.
    visible: Vec<Option<Visible>>,
    /// The modules that are open, each once and with the depth of its newest `open`.
    opens: Vec<(Symbol, usize)>,
    /// The names of patterns that have been visited but are not in scope yet.
    pending: Vec<(Symbol, NodeId)>,
    /// What has been looked up in the prelude, by module and name.
    library: FxHashMap<(Option<Symbol>, Symbol), Option<LibraryValue>>,
}

#[derive(Clone, Copy)]
struct Visible {
    binder: NodeId,
    depth: usize,
}

/// Each keeps what it hides, to put that back when its scope ends.
enum Binding {
    Name(Symbol, Option<Visible>),
    Open(Vec<(Symbol, usize)>),
}

struct Frame {
    node: NodeId,
    next_part: usize,
    /// The lengths of `scope` and `pending` when the node was entered.
    depth: usize,
    pending: usize,
}

impl Resolver<'_> {
    fn frame(&self, node: NodeId) -> Frame {
        Frame { node, next_part: 0, depth: self.scope.len(), pending: self.pending.len() }
    }

    /// Brings into scope what the frame's next part sees, and returns that part.
    fn advance(&mut self, frame: &mut Frame) -> Option<NodeId> {
        let ast = self.ast;
        let node = frame.node;
        let part = ast.parts(node).get(frame.next_part).copied();
        frame.next_part += 1;
        // The rest of the program is the body of a top-level definition.
        let is_definition = ast[node].parent.is_none() && !ast.is_term(node);
        match part.map(|part| ast[part].role.sees()).or(is_definition.then_some(Sees::Definitions))
        {
            Some(Sees::Same) => {}
            Some(Sees::Nothing) => self.leave(frame),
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
            self.leave(frame);
        }
        part
    }

    fn bind_definitions(&mut self, frame: &Frame) {
        let ast = self.ast;
        let node = frame.node;
        self.bind_pending(frame);
        if let Some(name) = ast[node].term.bound_name() {
            self.bind(name, node);
        } else if let Term::Open(module) = ast[node].term {
            self.open(module);
        } else if let Term::Declaration(id) = ast[node].term
            && let Declaration::Val { name, .. } = ast.declaration(id)
            && let Some(name) = ast.symbol(name)
        {
            self.bind(name, node);
        }
    }

    fn bind(&mut self, name: Symbol, binder: NodeId) {
        let hidden =
            self.visible[name.index()].replace(Visible { binder, depth: self.scope.len() });
        self.scope.push(Binding::Name(name, hidden));
    }

    fn bind_pending(&mut self, frame: &Frame) {
        for (name, binder) in self.pending.split_off(frame.pending) {
            self.bind(name, binder);
        }
    }

    /// A module that does not exist is the machine's to report.
    fn open(&mut self, module: Symbol) {
        if self.prelude.has_module(self.ast.name(module)) {
            let hidden = self.opens.clone();
            self.opens.retain(|&(earlier, _)| earlier != module);
            self.opens.push((module, self.scope.len()));
            self.scope.push(Binding::Open(hidden));
        }
    }

    fn leave(&mut self, frame: &Frame) {
        while self.scope.len() > frame.depth {
            match self.scope.pop() {
                Some(Binding::Name(name, hidden)) => self.visible[name.index()] = hidden,
                Some(Binding::Open(hidden)) => self.opens = hidden,
                None => {}
            }
        }
    }

    fn lookup(&mut self, name: Symbol) -> Referent {
        let own = self.visible[name.index()];
        for index in (0..self.opens.len()).rev() {
            let (module, depth) = self.opens[index];
            if own.is_none_or(|own| depth > own.depth)
                && let Some(value) = self.in_library(Some(module), name)
            {
                return Referent::Library(value);
            }
        }
        match own {
            Some(own) => Referent::Binder(own.binder),
            None => self.in_library(None, name).map_or(Referent::Unbound, Referent::Library),
        }
    }

    fn in_library(&mut self, module: Option<Symbol>, name: Symbol) -> Option<LibraryValue> {
        *self.library.entry((module, name)).or_insert_with(|| match module {
            Some(module) => {
                self.prelude.value(&format!("{}.{}", self.ast.name(module), self.ast.name(name)))
            }
            None => self.prelude.find(self.ast, self.ast.name(name)),
        })
    }
}

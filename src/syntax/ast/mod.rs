//! The abstract syntax tree, in an arena. Expressions and patterns share one kind of node.

pub mod class;
pub mod declaration;
pub mod item;
pub mod literal;
pub mod module;
pub mod name;
pub mod note;
pub mod submission;
pub mod term;
pub mod type_expr;

use std::ops::Index;
use std::sync::Arc;

use declaration::{Namespace, Origin, Recursion};
use item::{Checking, Declaration, Skipped};
use module::{MentionedModules, ModuleOp};
use note::ReadingNote;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use term::{DeclarationId, Form, NodeId, Role, Symbol, Term, TypeExprId};
use type_expr::{TypeExpr, TypeOp, Variables};

use super::error::SyntaxError;
use super::haskell::modules::header::ModuleHeader;
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub term: Term,
    pub role: Role,
    pub form: Form,
    /// Without enclosing parentheses, unless it is a tuple or an annotation.
    pub span: Span,
    pub parent: Option<NodeId>,
    pub in_pattern: bool,
    first_part: u32,
    part_count: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Ast {
    nodes: Vec<Node>,
    parts: Vec<NodeId>,
    items: Vec<NodeId>,
    type_expr: Vec<TypeExpr>,
    declarations: Vec<Declaration>,
    names: Vec<Arc<str>>,
    symbols: FxHashMap<Arc<str>, Symbol>,
    pub mentions: MentionedModules,
    /// The modules that the top level defines. A path that starts with one is no mention.
    pub own_modules: FxHashSet<Box<str>>,
    /// Where each top-level phrase is. One with a module has many items.
    pub phrases: Vec<Span>,
    /// That of a Haskell program.
    pub header: Arc<ModuleHeader>,
    /// The definitions that are inferred out of their order in the text, each with the place of a
    /// name that needs it.
    pub needed_by: FxHashMap<NodeId, Span>,
    pub notes: Vec<ReadingNote>,
}

impl Ast {
    /// The top-level definitions, declarations and expressions, in order.
    pub fn items(&self) -> &[NodeId] {
        &self.items
    }

    pub fn parts(&self, id: NodeId) -> &[NodeId] {
        let node = &self[id];
        &self.parts[node.first_part as usize..][..node.part_count as usize]
    }

    pub fn part_with(&self, id: NodeId, role: Role) -> Option<NodeId> {
        self.parts(id).iter().copied().find(|&part| self[part].role == role)
    }

    /// The pattern left of `definition`, if it belongs to a `let` with patterns or with `and`.
    pub fn pattern_of(&self, definition: NodeId) -> Option<NodeId> {
        let group = self[definition].parent?;
        let parts = self.parts(group);
        let in_order = match self[group].term {
            Term::Group(Recursion::Plain) => parts,
            Term::Group(Recursion::Recursive) => &parts[..parts.len() / 2],
            _ => return None,
        };
        // Nodes are numbered in the order of the text.
        in_order[..in_order.partition_point(|&part| part < definition)].last().copied()
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }

    /// The constructors that the program uses, without their modules.
    pub fn constructors(&self) -> impl Iterator<Item = &str> {
        let renamed = self.declarations.iter().filter_map(|declaration| match declaration {
            Declaration::ExceptionAlias { original, .. } => Some(&**original),
            _ => None,
        });
        let capitalised = self.names().filter(|name| name.starts_with(char::is_uppercase));
        capitalised.chain(renamed).filter_map(|name| name.rsplit('.').next())
    }

    pub fn symbol_count(&self) -> usize {
        self.names.len()
    }

    pub fn type_expr(&self, id: TypeExprId) -> &TypeExpr {
        &self.type_expr[id.0 as usize]
    }

    /// All the types that are written in the program, outside its declarations.
    pub fn annotations(&self) -> &[TypeExpr] {
        &self.type_expr
    }

    /// The items that make up a context: that of a judgement, or the names of an open term.
    pub fn context(&self) -> impl Iterator<Item = NodeId> {
        self.items.iter().copied().filter(|&item| self.is_in_context(item))
    }

    /// The name that `node` assumes in place of defining it, if it does.
    pub fn assumed_by(&self, node: NodeId) -> Option<&str> {
        let Term::Declaration(id) = self[node].term else { return None };
        match self.declaration(id) {
            Declaration::Val { name, origin: Origin::Stated, .. } => Some(name),
            _ => None,
        }
    }

    pub fn is_in_context(&self, node: NodeId) -> bool {
        let Term::Declaration(id) = self[node].term else { return false };
        matches!(
            self.declaration(id),
            Declaration::Val { origin: Origin::Given | Origin::Open, .. }
        )
    }

    /// Whether it opens or includes a module anywhere.
    pub fn has_open(&self) -> bool {
        let opens = |op: &ModuleOp| matches!(op, ModuleOp::Open(..) | ModuleOp::Include(..));
        self.nodes.iter().any(|node| matches!(node.term, Term::Open(_)))
            || self.declarations.iter().any(|declaration| {
                matches!(declaration, Declaration::Module(ops, _) if ops.iter().any(opens))
            })
    }

    pub fn declarations(&self) -> &[Declaration] {
        &self.declarations
    }

    pub fn declaration(&self, id: DeclarationId) -> &Declaration {
        &self.declarations[id.0 as usize]
    }

    /// `id`, its parent, and so on up to the top level.
    pub fn ancestors(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&id| self[id].parent)
    }

    /// `id` and all below it, in the order of inference.
    pub fn descendants(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        let mut pending = SmallVec::<[NodeId; 16]>::from_slice(&[id]);
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(self.parts(next).iter().rev().copied());
            Some(next)
        })
    }

    /// The index in [`Ast::items`] of the item that holds `id`.
    pub fn item_of(&self, id: NodeId) -> usize {
        // A node is made after its parts, so an item is the last of its own nodes.
        self.items.partition_point(|&item| item < id).min(self.items.len().saturating_sub(1))
    }

    /// Top-level definitions and declarations are not terms: no algorithm is called on them.
    pub fn is_term(&self, id: NodeId) -> bool {
        let has_body = || self.parts(id).last().is_some_and(|&last| self[last].role == Role::Body);
        match self[id].term {
            Term::Let(_) | Term::Group(_) | Term::Open(_) => has_body(),
            Term::Declaration(_) => false,
            _ => true,
        }
    }

    /// Whether it is a system of equations between types, and no program.
    pub fn is_system(&self) -> bool {
        matches!(self.declarations.last(), Some(Declaration::System(_)))
    }

    pub fn has_several_terms(&self) -> bool {
        self.items.iter().filter(|&&item| self.is_term(item)).nth(1).is_some()
    }

    /// Whether the names that `id` defines last beyond it.
    pub fn is_definition(&self, id: NodeId) -> bool {
        matches!(self[id].role, Role::TopLevel | Role::Item) && !self.is_term(id)
    }

    /// The names that a definition binds, each with its binder.
    pub fn binders_of(&self, item: NodeId) -> Vec<(Symbol, NodeId)> {
        let patterns = self.parts(item).iter().filter(|&&part| self[part].role == Role::Defined);
        let nodes = patterns.flat_map(|&pattern| self.descendants(pattern)).chain([item]);
        let named = nodes.filter_map(|node| Some((self[node].term.bound_name()?, node)));
        named.filter(|_| !self.is_term(item)).collect()
    }

    /// None unless `id` is a stretch of the language of modules.
    pub fn module_ops(&self, id: NodeId) -> &[ModuleOp] {
        match self[id].term {
            Term::Declaration(id) if let Declaration::Module(ops, _) = self.declaration(id) => ops,
            _ => &[],
        }
    }

    /// Why the first item that is not read is not.
    pub fn first_unread(&self) -> Option<SyntaxError> {
        self.declarations.iter().find_map(|declaration| match declaration {
            Declaration::Skipped(Skipped { cause: Some(error), .. }) => {
                Some(SyntaxError { reach: error.span?.start as usize, ..error.clone() })
            }
            _ => None,
        })
    }

    /// All the names that a top-level item defines or declares, but for those of modules.
    pub fn defined_by(&self, item: NodeId) -> Vec<(Namespace, Box<str>)> {
        match self[item].term {
            Term::Declaration(id) => self.declaration(id).skipped().names,
            _ => {
                let name = |(name, _)| (Namespace::Value, self.name(name).into());
                self.binders_of(item).into_iter().map(name).collect()
            }
        }
    }

    /// Makes a run go past a top-level item that fails.
    pub fn skip(&mut self, item: NodeId) {
        let skipped = match self[item].term {
            Term::Declaration(id) => match &mut self.declarations[id.0 as usize] {
                Declaration::Module(_, checking) => return *checking = Checking::Waived,
                declaration => declaration.skipped(),
            },
            term => Skipped {
                cause: None,
                names: self.defined_by(item),
                opens: matches!(term, Term::Open(_)) && !self.is_term(item),
            },
        };
        let term = self.declare(Declaration::Skipped(skipped));
        *self.node_mut(item) = Node { term, part_count: 0, ..self[item] };
    }

    /// The function at the head of the application `id`, and all its arguments.
    pub fn spine(&self, mut id: NodeId) -> (NodeId, Vec<NodeId>) {
        let mut arguments = Vec::new();
        while let (Term::Apply, &[callee, argument]) = (self[id].term, self.parts(id)) {
            arguments.push(argument);
            id = callee;
        }
        arguments.reverse();
        (id, arguments)
    }

    /// The whole application of which `callee` is the head, or `callee` if it is not applied or has
    /// very many arguments.
    pub fn whole_call(&self, callee: NodeId) -> NodeId {
        self.ancestors(callee).take(64).find(|&id| self[id].role != Role::Callee).unwrap_or(callee)
    }

    /// The operator, if `id` is an infix application such as `a + b`.
    pub fn infix_operator(&self, id: NodeId) -> Option<NodeId> {
        let &section = self.parts(id).first()?;
        (self[section].form == Form::Section).then(|| self.parts(section)[0])
    }

    pub fn add(
        &mut self,
        term: Term,
        span: Span,
        parts: impl IntoIterator<Item = (Role, NodeId)>,
    ) -> NodeId {
        let id = NodeId::at(self.nodes.len());
        let first_part = self.parts.len() as u32;
        for (role, part) in parts {
            let node = self.node_mut(part);
            node.role = role;
            node.parent = Some(id);
            self.parts.push(part);
        }
        let part_count = self.parts.len() as u32 - first_part;
        let role = Role::TopLevel;
        let form = Form::Plain;
        self.nodes.push(Node {
            term,
            role,
            form,
            span,
            parent: None,
            in_pattern: false,
            first_part,
            part_count,
        });
        id
    }

    /// Growing would copy and touch twice as much memory.
    pub fn with_room_for(nodes: usize) -> Self {
        Self {
            nodes: Vec::with_capacity(nodes),
            parts: Vec::with_capacity(nodes),
            symbols: FxHashMap::with_capacity_and_hasher(nodes / 64, Default::default()),
            ..Self::default()
        }
    }

    /// A copy that takes `more` nodes without being copied again.
    pub fn with_more_room(&self, more: usize) -> Self {
        let mut ast = self.clone();
        ast.nodes.reserve_exact(more);
        ast.parts.reserve_exact(more);
        ast
    }

    /// With only the first `items` top-level items.
    pub fn prefix(&self, items: usize) -> Self {
        let mut ast = self.clone();
        ast.items.truncate(items);
        ast.own_modules.clear();
        ast.nodes.truncate(ast.items.last().map_or(0, |last| last.index() + 1));
        ast.needed_by.retain(|node, _| node.index() < ast.nodes.len());
        ast
    }

    /// Takes back the claim of a last judgement, if that is a lone variable whose name `is_goal`.
    pub fn drop_claim(&mut self, is_goal: impl Fn(&str) -> bool) {
        let last = self.items.last().filter(|last| last.index() + 1 == self.nodes.len());
        if let Some(&claim) = last
            && let (Term::Annotated(id), &[term]) = (self[claim].term, self.parts(claim))
            && let TypeExpr { ops, variables: Variables::Rigid, .. } = self.type_expr(id)
            && matches!(&ops[..], [(TypeOp::Var(name), _)] if is_goal(name))
        {
            self.nodes.pop();
            self.items.pop();
            *self.node_mut(term) = Node { role: Role::TopLevel, parent: None, ..self[term] };
            self.add_item(term);
        }
    }

    pub fn node_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.index()]
    }

    /// Makes the name `binder` an annotation of itself, in the same place of its pattern.
    pub fn annotate_binder(&mut self, binder: NodeId, type_expr: TypeExpr) {
        let Node { term, span, .. } = self[binder];
        let inner = self.add(term, span, []);
        let annotation = Term::Annotated(self.add_type_expr(type_expr));
        let outer = self.add(annotation, span, [(Role::Content, inner)]);
        self.mark_pattern_from(inner.index());
        self.node_mut(inner).parent = Some(binder);
        *self.node_mut(binder) =
            Node { role: self[binder].role, parent: self[binder].parent, ..self[outer] };
    }

    pub fn mark_pattern_from(&mut self, first: usize) {
        self.nodes[first..].iter_mut().for_each(|node| node.in_pattern = true);
    }

    pub fn add_item(&mut self, id: NodeId) {
        self.items.push(id);
    }

    pub fn add_type_expr(&mut self, type_expr: TypeExpr) -> TypeExprId {
        self.type_expr.push(type_expr);
        TypeExprId(self.type_expr.len() as u32 - 1)
    }

    pub fn add_declaration(&mut self, declaration: Declaration, span: Span) -> NodeId {
        let term = self.declare(declaration);
        self.add(term, span, [])
    }

    pub fn declare(&mut self, declaration: Declaration) -> Term {
        self.declarations.push(declaration);
        Term::Declaration(DeclarationId(self.declarations.len() as u32 - 1))
    }

    pub fn intern(&mut self, name: &str) -> Symbol {
        if let Some(&symbol) = self.symbols.get(name) {
            return symbol;
        }
        let symbol = Symbol::at(self.names.len());
        let name = Arc::<str>::from(name);
        self.names.push(name.clone());
        self.symbols.insert(name, symbol);
        symbol
    }

    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        self.symbols.get(name).copied()
    }
}

impl Index<NodeId> for Ast {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

//! What an algorithm's lines work with: the program, the state, and a few words to say things in.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::environment::{EntryId, Environment, Meaning, Scope};
use super::event::{Action, EquationId};
use super::failure::Failure;
use super::frame::Effect;
use super::state::{Disambiguation, Emitted, State, Visit};
use crate::infer::classes::reduction::Solver;
use crate::infer::decls::declarations::Declarations;
use crate::infer::modules::elaborator::Elaborator;
use crate::infer::rules::algorithm::{Algorithm, Flow};
use crate::infer::rules::built_in::U;
use crate::resolve::{LibraryValue, Numbers, Program};
use crate::syntax::{Ast, NodeId, Symbol, Term};
use crate::types::{Con, Equation, Rank, Scheme, Ty, Types};

#[derive(Clone)]
pub struct Checker<'p> {
    pub program: &'p Program,
    pub ast: &'p Ast,
    pub algorithm: &'static Algorithm,
    pub state: State,
    /// The binders of patterns that have been visited but are not in Γ yet.
    pub pending: Vec<(Symbol, NodeId)>,
    /// The emitted equations that have not been handed to the solver, the oldest first.
    pub waiting: Vec<EquationId>,
    /// The prelude's entries, by value and by the name that the program has for it.
    pub prelude: FxHashMap<(LibraryValue, Symbol), Scope>,
    /// The named variables of this top-level definition's annotations, and their rank.
    pub named: FxHashMap<Box<str>, Ty>,
    pub item_rank: Rank,
    /// The variables that are free in an assumed type, by name without a quote.
    pub unknowns: FxHashMap<Box<str>, Ty>,
    /// By annotation, its rigid variables.
    pub rigid_variables: FxHashMap<NodeId, Vec<(Box<str>, Ty)>>,
    /// The variables whose name an `open` has given another meaning than their referent, each
    /// with the prelude's name for that meaning, if it has one.
    pub shadowed: FxHashMap<NodeId, Option<&'static str>>,
    pub elaborator: Elaborator,
    pub file: File,
    /// The other files with items that are not read, each by its path and with the first of them.
    pub unread: Vec<(Box<str>, Failure)>,
    /// Those of the files before it, which count towards the limit.
    pub earlier_steps: u32,
    /// This item has taken a constructor or a label for one of several, with nothing to go by.
    pub has_chosen_blindly: bool,
    pub numbers: Numbers,
    pub solver: Solver,
    /// The run goes on after a failure.
    pub is_tolerant: bool,
    /// What is done now belongs to the last step of the item that has ended.
    pub is_between_items: bool,
    pub probe: Option<Probe>,
}

/// Which of a program's files is being checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum File {
    /// The one whose steps are shown.
    Main,
    Other,
    Library,
}

/// A change to the program, to see whether that mends it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Probe {
    /// The term has whatever type is asked of it, and its inside is not looked at.
    Hole(NodeId),
    /// A hole of one type that no inner `let` generalises, so that later uses say what it must be.
    Blank(NodeId),
    /// The term or the pattern is inferred, but need not fit its place. It then shows its own type.
    Detach(NodeId),
    /// The annotation is not there.
    Unannotate(NodeId),
}

impl Probe {
    pub fn node(self) -> NodeId {
        let (Probe::Hole(node)
        | Probe::Blank(node)
        | Probe::Detach(node)
        | Probe::Unannotate(node)) = self;
        node
    }
}

impl<'p> Checker<'p> {
    pub fn new(
        program: &'p Program,
        algorithm: &'static Algorithm,
        mut types: Types,
        declarations: Declarations,
    ) -> Self {
        let ast = program.ast();
        let course = Some(algorithm).filter(|algorithm| algorithm.is_course());
        let algorithm = if ast.is_system() { &U } else { algorithm };
        types.bound_variable = course.unwrap_or(algorithm).policy.bound;
        let disambiguation = match algorithm.knows_what_is_expected() {
            true => Disambiguation::Expected(FxHashMap::default()),
            false => Disambiguation::Unneeded,
        };
        let state = State {
            declarations: Arc::new(declarations),
            types,
            environment: Environment::new(ast.node_count()),
            visits: vec![Visit::default(); ast.node_count()],
            equations: Vec::with_capacity(if algorithm.emits() { ast.node_count() } else { 0 }),
            wanted: Vec::new(),
            class_moves: Vec::new(),
            beginnings: Vec::new(),
            checks: Vec::new(),
            insides: Vec::new(),
            steps: 0,
            calls: 0,
            problems: Vec::new(),
            result: None,
            earlier_results: Vec::new(),
            disambiguation,
            outdated: None,
        };
        Self {
            program,
            ast,
            algorithm,
            state,
            pending: Vec::new(),
            waiting: Vec::new(),
            prelude: FxHashMap::default(),
            named: FxHashMap::default(),
            item_rank: Rank::default(),
            unknowns: FxHashMap::default(),
            rigid_variables: FxHashMap::default(),
            shadowed: FxHashMap::default(),
            elaborator: Elaborator::default(),
            file: File::Main,
            unread: Vec::new(),
            earlier_steps: 0,
            has_chosen_blindly: false,
            numbers: program.numbers(),
            solver: Solver::default(),
            is_tolerant: false,
            is_between_items: false,
            probe: None,
        }
    }

    pub fn is_hole(&self, node: NodeId) -> bool {
        matches!(self.probe, Some(Probe::Hole(hole) | Probe::Blank(hole)) if hole == node)
    }

    /// The library's name for the variable `node`, if that is what it means here.
    pub fn library_name(&self, node: NodeId) -> Option<&'static str> {
        self.shadowed.get(&node).copied().unwrap_or(self.program.library_name(node))
    }

    pub fn fresh(&mut self) -> Ty {
        self.state.types.fresh()
    }

    pub fn base(&mut self, con: Con) -> Ty {
        self.state.types.base(con)
    }

    pub fn arrow(&mut self, from: Ty, to: Ty) -> Ty {
        self.state.types.arrow(from, to)
    }

    /// The ρ that was handed to `node`. Where none was, nothing is asked, which is a new variable.
    pub fn rho(&mut self, node: NodeId) -> Ty {
        let State { visits, types, .. } = &mut self.state;
        *visits[node.index()].expected.get_or_insert_with(|| types.fresh())
    }

    /// The τ that was found for `node`. A term that failed may have any, which is a new variable.
    pub fn tau(&mut self, node: NodeId) -> Ty {
        let State { visits, types, .. } = &mut self.state;
        *visits[node.index()].found.get_or_insert_with(|| types.fresh())
    }

    pub fn type_of(&mut self, node: NodeId) -> Ty {
        match self.algorithm.style.flow {
            Flow::TopDown => self.rho(node),
            Flow::BottomUp => self.tau(node),
        }
    }

    /// The type in one of a frame's slots. The first line to ask makes it, as a new variable.
    pub fn variable(&mut self, slot: &mut Option<Ty>) -> Ty {
        *slot.get_or_insert_with(|| self.fresh())
    }

    /// Notes `ty` as what `node` has by itself, and returns it.
    pub fn set_found(&mut self, node: NodeId, ty: Ty) -> Ty {
        *self.state.visits[node.index()].found.insert(ty)
    }

    /// `effect`, and then the call on `part` with the constraint `rho`.
    pub fn hand_down(&mut self, effect: Effect, part: NodeId, rho: Ty) -> Effect {
        self.state.visits[part.index()].expected = Some(rho);
        effect.call(part)
    }

    /// `effect`, and then the return of `tau` from `node`.
    pub fn hand_up(&mut self, effect: Effect, node: NodeId, tau: Ty) -> Effect {
        self.set_found(node, tau);
        effect.finish()
    }

    /// `Γ + name : ty`.
    pub fn assume(&mut self, name: Symbol, ty: Ty, binder: NodeId) -> EntryId {
        let scheme = self.rigid_scheme(binder).unwrap_or(Scheme::Mono(ty));
        self.state.environment.push(name, Meaning::Value(scheme), binder)
    }

    /// A function with a signature may call itself at any instance of that.
    fn rigid_scheme(&mut self, binder: NodeId) -> Option<Scheme> {
        let (Term::Fix(_), &[body]) = (self.ast[binder].term, self.ast.parts(binder)) else {
            return None;
        };
        let Term::Annotated(type_expr) = self.ast[body].term else { return None };
        let type_expr = Some(self.ast.type_expr(type_expr))
            .filter(|type_expr| type_expr.is_rigid() && type_expr.has_variables())?;
        self.written_scheme(type_expr).ok()
    }

    /// Adds an equation to the list, as part of the step that is under way.
    pub fn emit(&mut self, node: NodeId, focus: NodeId, action: Action, equation: Equation) {
        self.waiting.push(EquationId::at(self.state.equations.len()));
        let step = self.state.steps + 1;
        self.state.equations.push(Emitted { equation, node, focus, action, step, solved_at: None });
    }
}

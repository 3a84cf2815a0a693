//! Types as shared graphs, in one arena.

use std::num::NonZeroU32;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::application::Applications;
use super::constructor::{BUILT_IN, Con, ConInfo, ConKind, Variance};
use crate::syntax::Notation;

/// The most type nodes that one run may make. With the other limits, it keeps a race within 1 GiB.
pub const MAX_TYPE_NODES: usize = 4_000_000;
/// The most visits to type nodes in one run.
const MAX_WORK: u64 = 100_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ty(NonZeroU32);

impl Ty {
    fn at(index: usize) -> Self {
        Ty(NonZeroU32::MIN.saturating_add(index as u32))
    }

    /// Nodes are numbered in the order in which they were made.
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// A type variable. Variables are numbered in the order in which they were made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub u32);

/// A number of bindings. The substitution at a time is that many of the first bindings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(pub u32);

/// For a variable, when it was made, or when the oldest variable was made that is bound to a type
/// containing it. For other nodes, an upper bound on the ranks below.
/// One comparison then prunes the occurs check, Clos and instantiation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank(pub u32);

impl Rank {
    pub const GROUND: Rank = Rank(0);
    /// Of a variable that no `let` generalises.
    pub const OLDEST: Rank = Rank(1);
    pub const GENERIC: Rank = Rank(u32::MAX);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape<'a> {
    Var(Var),
    /// A bound variable of a declared scheme. To the unifier it is a constant, equal only to
    /// itself.
    Generic(u32),
    App(Con, &'a [Ty]),
}

#[derive(Clone, Copy, Debug)]
pub enum Head {
    Var(Var),
    Generic(u32),
    App { con: Con, first: u32, count: u32 },
}

#[derive(Clone, Debug)]
pub struct TypeNode {
    pub head: Head,
    pub rank: Rank,
    /// The last traversal that came by, and what it left here.
    pub visited: u32,
    pub memo: Ty,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub node: Ty,
    pub binding: Option<(Time, Ty)>,
    /// Path compression, kept beside the binding so that earlier times still read true.
    pub shortcut: Ty,
}

/// Which of two variables U binds, unless one is rigid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoundVariable {
    /// So familiar names last.
    Newer,
    Left,
    Right,
}

#[derive(Clone, Debug)]
pub struct Types {
    pub bound_variable: BoundVariable,
    pub nodes: Vec<TypeNode>,
    arguments: Vec<Ty>,
    pub(super) variables: Vec<Variable>,
    pub(super) bound: Vec<Var>,
    constructors: Vec<ConInfo>,
    /// By what a functor makes and its argument, so that two like applications have one type.
    pub applications: FxHashMap<(Con, Con), Con>,
    pub quantified: Vec<Var>,
    /// A signature has promised that nothing will bind these.
    pub(super) rigid: FxHashSet<Var>,
    pub(super) applied: Applications,
    /// What to show for a variable where its class is not shown: `int` for a number, and `list` for a
    /// container.
    pub stand_ins: FxHashMap<Var, Con>,
    /// The variables that the program has named, and all those names without their quotes.
    names: Vec<(Var, Arc<str>)>,
    taken_names: FxHashSet<Arc<str>>,
    /// A node of [`Con::UNKNOWN`] has been made since this was last reset.
    pub has_met_unknown: bool,
    clock: u32,
    pub(super) traversal: u32,
    work: u64,
    /// As in OCaml, a type that has been unified with an alias goes by that name from then on.
    pub aliases: FxHashMap<Ty, Ty>,
    /// The nodes of annotations, which keep the spelling that the user gave them.
    pub annotated: FxHashSet<Ty>,
    /// Nodes before this one belong to finished definitions, which keep their spelling.
    pub settled: usize,
    /// A variable of no higher rank than this is a weak one of a finished definition.
    pub settled_rank: Rank,
    /// The weak variables that have been bound since this was last emptied, with their ranks.
    pub bound_weak: Vec<(Ty, Rank)>,
    /// By time, found on demand. Bindings made since then are walked one by one.
    pub jumps: OnceLock<Vec<Time>>,
    /// Reused by traversals, to save an allocation each.
    pub scratch: Vec<Ty>,
}

impl Default for Types {
    fn default() -> Self {
        let info =
            |(name, own): (&str, &[Variance])| ConInfo::new(name, ConKind::Nominal, own.to_vec());
        Self {
            bound_variable: BoundVariable::Newer,
            nodes: Vec::new(),
            arguments: Vec::new(),
            variables: Vec::new(),
            bound: Vec::new(),
            constructors: BUILT_IN.map(info).to_vec(),
            applications: FxHashMap::default(),
            quantified: Vec::new(),
            rigid: FxHashSet::default(),
            applied: Applications::default(),
            stand_ins: FxHashMap::default(),
            names: Vec::new(),
            taken_names: FxHashSet::default(),
            has_met_unknown: false,
            clock: Rank::OLDEST.0,
            settled_rank: Rank::OLDEST,
            bound_weak: Vec::new(),
            traversal: 0,
            work: 0,
            aliases: FxHashMap::default(),
            annotated: FxHashSet::default(),
            settled: 0,
            jumps: OnceLock::new(),
            scratch: Vec::new(),
        }
    }
}

impl Types {
    /// Makes room for the types of so many terms at once, since growing would copy and touch twice
    /// as much memory.
    pub fn reserve(&mut self, terms: usize) {
        let terms = terms.min(MAX_TYPE_NODES / 4);
        self.nodes.reserve(4 * terms);
        self.arguments.reserve(4 * terms);
        self.variables.reserve(terms);
        self.bound.reserve(terms);
    }

    pub fn fresh(&mut self) -> Ty {
        self.clock += 1;
        self.fresh_at(Rank(self.clock))
    }

    /// A new variable that counts as old as `rank`, so that no `let` entered since generalises it.
    pub fn fresh_at(&mut self, rank: Rank) -> Ty {
        let node = self.add(Head::Var(Var(self.variables.len() as u32)), rank);
        self.variables.push(Variable { node, binding: None, shortcut: node });
        node
    }

    /// Has the variable `ty` go by the name that the program gives it.
    pub fn call(&mut self, ty: Ty, name: &str) -> Ty {
        if let Shape::Var(var) = self.shape(ty) {
            self.names.insert(self.named_before(var), (var, name.into()));
            let spellings = [name, &Notation::Ocaml.respell(name)]
                .map(|name| name.trim_start_matches('\'').into());
            self.taken_names.extend(spellings);
        }
        ty
    }

    pub fn given_name(&self, var: Var) -> Option<&str> {
        let (own, name) = self.names.get(self.named_before(var))?;
        (*own == var).then_some(name)
    }

    /// How many of the variables before `var` the program has named.
    pub fn named_before(&self, var: Var) -> usize {
        self.names.partition_point(|&(named, _)| named < var)
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.taken_names.contains(name.trim_start_matches('\''))
    }

    /// Entering a `let`: every variable made from now on has at least this rank, until Γ reaches
    /// it.
    pub fn mark(&mut self) -> Rank {
        // The gap leaves a rank for variables that the value restriction keeps below the mark.
        self.clock += 2;
        Rank(self.clock)
    }

    pub fn generic(&mut self, index: u32) -> Ty {
        self.add(Head::Generic(index), Rank::GENERIC)
    }

    pub fn app(&mut self, con: Con, arguments: &[Ty]) -> Ty {
        match (con, arguments) {
            (Con::APPLY, [head, rest @ ..]) => self.extended(*head, rest),
            _ => self.node(con, arguments),
        }
    }

    pub(super) fn node(&mut self, con: Con, arguments: &[Ty]) -> Ty {
        let rank = arguments
            .iter()
            .map(|argument| self.nodes[argument.index()].rank)
            .max()
            .unwrap_or(Rank::GROUND);
        self.has_met_unknown |= con == Con::UNKNOWN;
        let first = self.arguments.len() as u32;
        self.arguments.extend_from_slice(arguments);
        self.add(Head::App { con, first, count: arguments.len() as u32 }, rank)
    }

    /// Each use gets a node of its own, so that a type can be traced to the step that made it.
    pub fn base(&mut self, con: Con) -> Ty {
        self.node(con, &[])
    }

    pub fn arrow(&mut self, from: Ty, to: Ty) -> Ty {
        self.node(Con::ARROW, &[from, to])
    }

    fn add(&mut self, head: Head, rank: Rank) -> Ty {
        let ty = Ty::at(self.nodes.len());
        self.nodes.push(TypeNode { head, rank, visited: 0, memo: ty });
        ty
    }

    pub fn declare(&mut self, name: &str, kind: ConKind, parameters: Vec<Variance>) -> Con {
        self.constructors.push(ConInfo::new(name, kind, parameters));
        Con(self.constructors.len() as u32 - 1)
    }

    /// The constructor that will be declared next.
    pub fn next_con(&self) -> Con {
        Con(self.constructors.len() as u32)
    }

    /// Starts the substitution and the variables afresh, but for `kept`, which must be unbound. No
    /// type that has another variable may be used again.
    pub fn forget_variables(&mut self, kept: impl IntoIterator<Item = Ty>) {
        self.variables.clear();
        self.bound.clear();
        self.bound_weak.clear();
        self.quantified.clear();
        self.rigid.clear();
        self.applied = Applications::default();
        self.stand_ins.clear();
        self.names.clear();
        self.taken_names.clear();
        self.aliases.clear();
        self.jumps.take();
        for node in kept {
            self.nodes[node.index()].head = Head::Var(Var(self.variables.len() as u32));
            self.variables.push(Variable { node, binding: None, shortcut: node });
        }
    }

    pub fn info(&self, con: Con) -> &ConInfo {
        &self.constructors[con.0 as usize]
    }

    pub fn info_mut(&mut self, con: Con) -> &mut ConInfo {
        &mut self.constructors[con.0 as usize]
    }

    /// The node itself, under no substitution.
    pub fn shape(&self, ty: Ty) -> Shape<'_> {
        match self.nodes[ty.index()].head {
            Head::Var(var) => Shape::Var(var),
            Head::Generic(index) => Shape::Generic(index),
            Head::App { con, first, count } => {
                Shape::App(con, &self.arguments[first as usize..][..count as usize])
            }
        }
    }

    pub fn as_var(&self, ty: Ty) -> Option<Var> {
        if let Head::Var(var) = self.nodes[ty.index()].head { Some(var) } else { None }
    }

    pub fn arguments(&self, ty: Ty) -> &[Ty] {
        match self.shape(ty) {
            Shape::App(_, arguments) => arguments,
            Shape::Var(_) | Shape::Generic(_) => &[],
        }
    }

    pub fn node_of(&self, var: Var) -> Ty {
        self.variables[var.0 as usize].node
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// How many variables were made among the first `nodes` nodes.
    pub fn variables_within(&self, nodes: usize) -> u32 {
        self.variables.partition_point(|variable| variable.node.index() < nodes) as u32
    }

    /// What an alias abbreviates.
    pub fn expansion(&self, ty: Ty) -> Option<Ty> {
        match self.shape(ty) {
            Shape::App(con, arguments) if self.info(con).kind == ConKind::Alias => {
                arguments.last().copied()
            }
            _ => None,
        }
    }

    /// The same, or what the application of a variable has become by `time`.
    #[inline(always)]
    pub fn unfolding(&self, ty: Ty, time: Time) -> Option<Ty> {
        match self.nodes[ty.index()].head {
            Head::App { con: Con::APPLY, .. } => self.applied.flattened(ty, time),
            Head::App { con, .. } if self.info(con).kind == ConKind::Alias => self.expansion(ty),
            _ => None,
        }
    }

    /// The alias that `ty` has been found to equal, or else `ty`.
    pub fn by_alias(&self, ty: Ty) -> Ty {
        if self.aliases.is_empty() { ty } else { self.aliases.get(&ty).copied().unwrap_or(ty) }
    }

    /// Keeps the spelling of the nodes made since there were only `count`.
    pub fn keep_spelling_since(&mut self, count: usize) {
        self.annotated.extend((count..self.nodes.len()).map(Ty::at));
    }

    pub fn settle(&mut self) {
        self.settled = self.nodes.len();
        self.settled_rank = Rank(self.clock);
        self.annotated = FxHashSet::default();
    }

    pub fn spend(&mut self, work: usize) {
        self.work += work as u64;
    }

    /// Uses up all the work that is allowed.
    pub fn exhaust(&mut self) {
        self.work += MAX_WORK + 1;
    }

    /// How much has been done so far, in visits to nodes.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Each measure of the type size limit: how much is used, and how much may be.
    fn measures(&self) -> [(u64, u64); 3] {
        let most = MAX_TYPE_NODES as u64;
        [
            (self.nodes.len() as u64, most),
            (self.arguments.len() as u64, 4 * most),
            (self.work, MAX_WORK),
        ]
    }

    /// How much of the limit is used, by whichever measure is nearest to it.
    pub fn share_of_limit(&self) -> f64 {
        let shares = self.measures().map(|(used, most)| used as f64 / most as f64);
        shares.into_iter().fold(0.0, f64::max)
    }

    /// Once this holds, copies come back unfinished, and the run must stop.
    pub fn is_exhausted(&self) -> bool {
        self.measures().iter().any(|(used, most)| used > most)
    }
}

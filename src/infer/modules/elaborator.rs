//! The modules that are under construction.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::infer::decls::members::{Module, Name};
use crate::infer::machine::environment::Scope;
use crate::infer::machine::failure::Failure;
use crate::infer::machine::state::{Beginning, Inside, Obligation};
use crate::types::{Con, Rank, Ty};

#[derive(Clone, Default)]
pub struct Elaborator {
    /// What the operations of [`crate::syntax::ModuleOp`] work on.
    pub stack: Vec<Module>,
    /// The structures, signatures and functors that have begun and not ended.
    pub openings: Vec<Opening>,
    pub locals: Vec<LocalModule>,
    /// The values that are still to be held against a signature.
    pub obligations: VecDeque<Result<Obligation, Failure>>,
    /// The rigid variables of the last of those checks, and the rank that they must keep.
    pub rigid: Option<(Vec<Ty>, Rank)>,
    /// The next operation of the declaration in hand.
    pub next_op: usize,
    /// What stands before the name of every type of the file.
    pub file_path: Name,
    /// The definitions that each `#use` reads, in order, and the file's `.mli`.
    pub used: VecDeque<Result<Module, Failure>>,
    pub interface: Option<Result<Module, Failure>>,
    /// By top-level item, as far as the run has come.
    pub births: Vec<Birth>,
    /// The item at which the last structure began, if that has ended in the declaration in hand.
    pub last_begun: Option<usize>,
    /// The anonymous structures that are opened in the modules under construction.
    pub hidden: Vec<Hidden>,
}

/// The weak variables up to `rank` are older than the types from `first` on.
#[derive(Clone, Copy)]
pub struct Birth {
    pub rank: Rank,
    pub first: Con,
}

/// The types that an `open struct … end` has made, and how many openings there were around it.
#[derive(Clone)]
pub struct Hidden {
    pub cons: Range<Con>,
    pub depth: usize,
}

#[derive(Clone)]
pub enum Opened {
    /// A structure or a signature.
    Body,
    /// With its parameter, unless that is `()`.
    Functor(Option<Module>),
}

#[derive(Clone)]
pub struct Opening {
    /// Γ before it.
    pub scope: Scope,
    /// The first constructor that was made in it.
    pub first: Con,
    /// The index of its first item.
    pub item: usize,
    pub opened: Opened,
    /// Where its items are. A functor has none of its own.
    pub inside: Option<Inside>,
    /// The names of the types and modules that an `include` has given it, which another may hide.
    pub included: FxHashSet<Name>,
}

/// What there was before a `let module`.
#[derive(Clone)]
pub struct LocalModule {
    /// How many there were.
    pub openings: usize,
    pub first: Con,
    pub beginning: Beginning,
    pub named: FxHashMap<Box<str>, Ty>,
    pub item_rank: Rank,
}

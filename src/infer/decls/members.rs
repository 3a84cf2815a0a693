//! What a module has. A signature is a module too, whose nominal types stand for any that fit.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::infer::machine::environment::Scope;
use crate::syntax::{NodeId, split_qualifier};
use crate::types::{Con, Scheme, Ty, TypeName};

pub type Name = Arc<str>;

#[derive(Clone, Debug, Default)]
pub enum Module {
    /// The constructor tells it from all others, for the functors that are applied to it.
    Structure(Con, Arc<Members>),
    Functor(Arc<Functor>),
    /// It has failed or was not found, and that is reported. It has any name and fits anywhere.
    #[default]
    Unknown,
}

#[derive(Debug)]
pub struct Functor {
    /// A signature, or nothing for `()`.
    pub parameter: Option<Module>,
    pub result: Module,
    /// The types and the modules that are new for each argument.
    pub made: FxHashSet<Con>,
    pub depth: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Members {
    pub values: NameTable<Value>,
    pub types: NameTable<TypeDefinition>,
    /// Those of the types, and the exceptions.
    pub constructors: NameTable<Arc<Variant>>,
    pub labels: NameTable<Arc<Record>>,
    pub modules: NameTable<Module>,
    pub signatures: NameTable<Module>,
    /// The constructors and the labels of declarations that are skipped.
    pub doubtful: NameTable<()>,
    /// The values that a `[@@deriving …]` makes.
    pub derived: NameTable<()>,
    pub gaps: Vec<Gap>,
    /// How deeply modules nest in it.
    pub depth: usize,
}

/// Why there may be more names than are known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Gap {
    /// Of this module, hmstep's library has only a part.
    Library(Name),
    /// A module that is not known has been opened or included.
    Unknown,
    /// That one also has other types for the standard library's names, as Base does.
    Replacement,
    /// A type has a deriver that is not known.
    Deriver,
}

/// How many entries each table had.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint([usize; 9]);

#[derive(Clone, Copy, Debug)]
pub struct Value {
    /// Always [`Scheme::Declared`], though it may have weak variables.
    pub scheme: Scheme,
    /// Only in the program's own file.
    pub binder: Option<NodeId>,
    /// The entry of Γ for the `open` or `include` that has brought it in.
    pub since: Scope,
    pub provenance: Provenance,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provenance {
    Defined,
    /// A `val` outside a signature assumes it, so it does not meet an interface.
    Assumed,
    /// It is of the library, but OCaml 5 lacks it.
    Removed,
}

#[derive(Clone, Debug)]
pub struct TypeDefinition {
    pub name: TypeName,
    pub arity: usize,
    pub variants: Vec<Arc<Variant>>,
    pub record: Option<Arc<Record>>,
}

/// The type that a constructor or a field belongs to.
#[derive(Clone, Copy, Debug)]
pub struct Owner {
    pub name: TypeName,
    /// What that is, through aliases.
    pub con: Con,
}

#[derive(Debug)]
pub struct Variant {
    pub name: Name,
    pub owner: Owner,
    pub content: Option<Ty>,
    pub arity: usize,
}

#[derive(Debug)]
pub struct Record {
    pub owner: Owner,
    pub labels: Vec<Label>,
    positions: FxHashMap<Name, usize>,
}

#[derive(Debug)]
pub struct Label {
    pub name: Name,
    pub mutable: bool,
    pub content: Ty,
}

/// One namespace. A name may have several entries, of which the newest hides the others.
#[derive(Clone, Debug)]
pub struct NameTable<T> {
    by_name: FxHashMap<Name, SmallVec<[T; 1]>>,
    /// Each entry's name, and its place among those of that name.
    order: Vec<(Name, usize)>,
}

impl<T> Default for NameTable<T> {
    fn default() -> Self {
        Self { by_name: FxHashMap::default(), order: Vec::new() }
    }
}

impl<T> NameTable<T> {
    pub fn push(&mut self, name: Name, entry: T) {
        let entries = self.by_name.entry(name.clone()).or_default();
        self.order.push((name, entries.len()));
        entries.push(entry);
    }

    /// The newest last.
    pub fn all(&self, name: &str) -> &[T] {
        self.by_name.get(name).map_or(&[], |entries| entries)
    }

    pub fn get(&self, name: &str) -> Option<&T> {
        self.all(name).last()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Name, &T)> {
        self.order.iter().map(|(name, index)| (name, &self.all(name)[*index]))
    }

    /// The entries that no other hides.
    pub fn newest(&self) -> impl Iterator<Item = (&Name, &T)> {
        let newest = self.order.iter().filter(|(name, index)| index + 1 == self.all(name).len());
        newest.filter_map(|(name, _)| Some((name, self.get(name)?)))
    }

    /// The same without the entries that `is_kept` refuses.
    pub fn filtered(&self, is_kept: impl Fn(&str, &T) -> bool) -> Self
    where
        T: Clone,
    {
        let mut rest = Self::default();
        for (name, entry) in self.iter().filter(|(name, entry)| is_kept(name, entry)) {
            rest.push(name.clone(), entry.clone());
        }
        rest
    }

    pub fn len(&self) -> usize {
        self.order.len()
    }

    pub fn is_empty(&self) -> bool {
        self.order.is_empty()
    }

    pub fn truncate(&mut self, length: usize) {
        for (name, _) in self.order.drain(length..) {
            self.by_name.entry(name).or_default().pop();
        }
    }
}

impl<T: Clone> NameTable<T> {
    fn append(&mut self, other: &NameTable<T>) {
        other.iter().for_each(|(name, entry)| self.push(name.clone(), entry.clone()));
    }
}

impl Module {
    pub fn structure(identity: Con, members: Members) -> Self {
        Module::Structure(identity, Arc::new(members))
    }

    pub fn functor(parameter: Option<Module>, result: Module, made: FxHashSet<Con>) -> Self {
        let depth = result.depth().max(parameter.as_ref().map_or(0, Module::depth));
        Module::Functor(Arc::new(Functor { parameter, result, made, depth }))
    }

    pub fn members(&self) -> Option<&Arc<Members>> {
        if let Module::Structure(_, members) = self { Some(members) } else { None }
    }

    pub fn depth(&self) -> usize {
        match self {
            Module::Structure(_, members) => members.depth + 1,
            Module::Functor(functor) => functor.depth + 1,
            Module::Unknown => 0,
        }
    }
}

impl Members {
    pub fn add_type(&mut self, name: Name, definition: TypeDefinition) {
        for variant in &definition.variants {
            self.constructors.push(variant.name.clone(), variant.clone());
        }
        if let Some(record) = &definition.record {
            record
                .labels
                .iter()
                .for_each(|label| self.labels.push(label.name.clone(), record.clone()));
        }
        self.types.push(name, definition);
    }

    pub fn add_module(&mut self, name: Name, module: Module) {
        self.depth = self.depth.max(module.depth());
        self.modules.push(name, module);
    }

    pub fn add_signature(&mut self, name: Name, signature: Module) {
        self.depth = self.depth.max(signature.depth());
        self.signatures.push(name, signature);
    }

    pub fn add_gap(&mut self, gap: Gap) {
        self.gaps.extend((!self.gaps.contains(&gap)).then_some(gap));
    }

    /// Takes in all that `other` has, as of the entry `since` of Γ.
    pub fn absorb(&mut self, other: &Members, since: Scope) {
        for (name, value) in other.values.newest() {
            self.values.push(name.clone(), Value { since, ..*value });
        }
        self.types.append(&other.types);
        self.constructors.append(&other.constructors);
        self.labels.append(&other.labels);
        self.modules.append(&other.modules);
        self.signatures.append(&other.signatures);
        self.doubtful.append(&other.doubtful);
        self.derived.append(&other.derived);
        other.gaps.iter().for_each(|gap| self.add_gap(gap.clone()));
        self.depth = self.depth.max(other.depth);
    }

    pub fn exceptions(&self) -> impl Iterator<Item = &Arc<Variant>> {
        let constructors = self.constructors.iter().map(|(_, variant)| variant);
        constructors.filter(|variant| variant.owner.con == Con::EXN)
    }

    /// Whether any name that it lacks may be there all the same.
    pub fn is_partial(&self) -> bool {
        self.gaps.iter().any(|gap| matches!(gap, Gap::Unknown | Gap::Replacement))
    }

    pub fn size(&self) -> usize {
        self.mark().0.iter().sum()
    }

    pub fn mark(&self) -> Checkpoint {
        Checkpoint([
            self.values.len(),
            self.types.len(),
            self.constructors.len(),
            self.labels.len(),
            self.modules.len(),
            self.signatures.len(),
            self.doubtful.len(),
            self.derived.len(),
            self.gaps.len(),
        ])
    }

    pub fn go_back_to(&mut self, mark: Checkpoint) {
        let Checkpoint(
            [values, types, constructors, labels, modules, signatures, doubtful, derived, gaps],
        ) = mark;
        self.values.truncate(values);
        self.types.truncate(types);
        self.constructors.truncate(constructors);
        self.labels.truncate(labels);
        self.modules.truncate(modules);
        self.signatures.truncate(signatures);
        self.doubtful.truncate(doubtful);
        self.derived.truncate(derived);
        self.gaps.truncate(gaps);
    }
}

impl TypeDefinition {
    /// One with no constructors and no fields.
    pub fn new(name: TypeName, arity: usize) -> Self {
        Self { name, arity, variants: Vec::new(), record: None }
    }

    pub fn is_concrete(&self) -> bool {
        !self.variants.is_empty() || self.record.is_some()
    }
}

impl Owner {
    pub fn nominal(con: Con) -> Self {
        Self { name: TypeName::Nominal(con), con }
    }
}

impl Record {
    pub fn new(owner: Owner, labels: Vec<Label>) -> Self {
        let positions = labels.iter().map(|label| label.name.clone()).zip(0..).collect();
        Self { owner, labels, positions }
    }

    /// Of a label that may have its module before it.
    pub fn position(&self, label: &str) -> Option<usize> {
        self.positions.get(split_qualifier(label).1).copied()
    }
}

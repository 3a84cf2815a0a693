//! Γ. Entries are only ever added and point to their parents, so every past Γ stays readable.

use std::num::NonZeroU32;
use std::ops::Index;

use crate::syntax::{NodeId, Symbol};
use crate::types::{Scheme, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EntryId(NonZeroU32);

/// A whole Γ, by its newest entry.
pub type Scope = Option<EntryId>;

#[derive(Clone, Debug)]
pub struct Entry {
    pub name: Symbol,
    pub meaning: Meaning,
    /// What binds the name; nothing for the prelude and for other files.
    pub binder: Option<NodeId>,
    pub parent: Scope,
    /// How many entries its Γ has, itself included.
    size: u32,
}

#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    Value(Scheme),
    Module(Presence),
}

impl Meaning {
    pub fn scheme(self) -> Option<Scheme> {
        match self {
            Meaning::Value(scheme) => Some(scheme),
            Meaning::Module(_) => None,
        }
    }
}

/// How a module is in Γ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Defined,
    Opened,
    Included,
}

/// The value restriction at work on one definition.
#[derive(Clone, Debug)]
pub struct Weakening {
    /// The first entry of the `let`.
    pub entry: EntryId,
    /// The part of the definition that is not a value.
    pub cause: NodeId,
    pub variables: Vec<Var>,
}

#[derive(Clone, Debug)]
pub struct Environment {
    entries: Vec<Entry>,
    scope: Scope,
    /// By binder, the entry that it made last.
    made: Vec<Scope>,
    pub weakenings: Vec<Weakening>,
}

impl Environment {
    pub fn new(nodes: usize) -> Self {
        Self { entries: Vec::new(), scope: None, made: vec![None; nodes], weakenings: Vec::new() }
    }

    /// For a program that now has so many nodes.
    pub fn fit(&mut self, nodes: usize) {
        self.made.resize(nodes, None);
    }

    pub fn scope(&self) -> Scope {
        self.scope
    }

    /// Whether this run has made an entry that another run has.
    pub fn has(&self, id: EntryId) -> bool {
        id < self.next_id()
    }

    pub fn made_by(&self, binder: NodeId) -> Scope {
        self.made[binder.index()]
    }

    /// The entries of a Γ, the newest first.
    pub fn walk(&self, scope: Scope) -> impl Iterator<Item = EntryId> {
        std::iter::successors(scope, |&id| self[id].parent)
    }

    /// How many entries a Γ has, without the prelude.
    pub fn size(&self, scope: Scope) -> usize {
        scope.map_or(0, |id| self[id].size as usize)
    }

    pub fn scheme(&self, id: EntryId) -> Option<Scheme> {
        self[id].meaning.scheme()
    }

    /// What the value restriction did to the `let` whose first entry is `entry`.
    pub fn weakening(&self, entry: EntryId) -> Option<&Weakening> {
        let index =
            self.weakenings.binary_search_by_key(&entry, |weakening| weakening.entry).ok()?;
        Some(&self.weakenings[index])
    }

    pub fn push(&mut self, name: Symbol, meaning: Meaning, binder: NodeId) -> EntryId {
        let id = self.next_id();
        self.made[binder.index()] = Some(id);
        self.entries.push(Entry {
            name,
            meaning,
            size: self.size(self.scope) as u32 + 1,
            binder: Some(binder),
            parent: self.scope.replace(id),
        });
        id
    }

    /// An entry for a value of the prelude or of a module, which is part of no Γ.
    pub fn add_apart(&mut self, name: Symbol, scheme: Scheme, binder: Option<NodeId>) -> EntryId {
        let id = self.next_id();
        self.entries.push(Entry {
            name,
            meaning: Meaning::Value(scheme),
            binder,
            parent: None,
            size: 0,
        });
        id
    }

    /// Goes back to `scope`, which the present Γ extends.
    pub fn restore(&mut self, scope: Scope) {
        self.scope = scope;
    }

    fn next_id(&self) -> EntryId {
        EntryId(NonZeroU32::MIN.saturating_add(self.entries.len() as u32))
    }
}

impl Index<EntryId> for Environment {
    type Output = Entry;

    fn index(&self, id: EntryId) -> &Entry {
        &self.entries[id.0.get() as usize - 1]
    }
}

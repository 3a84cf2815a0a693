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
    /// What binds the name; nothing for the prelude.
    pub binder: Option<NodeId>,
    pub parent: Scope,
    shadowed: Scope,
}

#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    Value(Scheme),
    OpenModule,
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
    /// The present Γ by symbol, so that a lookup walks no chain.
    visible: Vec<Scope>,
    newest_open: Scope,
    pub(super) weakenings: Vec<Weakening>,
}

impl Environment {
    pub fn new(symbols: usize) -> Self {
        Self {
            entries: Vec::new(),
            scope: None,
            visible: vec![None; symbols],
            newest_open: None,
            weakenings: Vec::new(),
        }
    }

    pub fn scope(&self) -> Scope {
        self.scope
    }

    pub fn lookup(&self, name: Symbol) -> Scope {
        self.visible[name.index()]
    }

    /// The modules that are open now, the newest first.
    pub fn opens(&self) -> impl Iterator<Item = EntryId> {
        std::iter::successors(self.newest_open, |&id| self[id].shadowed)
    }

    /// The entries of a Γ, the newest first.
    pub fn walk(&self, scope: Scope) -> impl Iterator<Item = EntryId> {
        std::iter::successors(scope, |&id| self[id].parent)
    }

    pub fn scheme(&self, id: EntryId) -> Option<Scheme> {
        match self[id].meaning {
            Meaning::Value(scheme) => Some(scheme),
            Meaning::OpenModule => None,
        }
    }

    /// What the value restriction did to the `let` whose first entry is `entry`.
    pub fn weakening(&self, entry: EntryId) -> Option<&Weakening> {
        let index = self.weakenings.binary_search_by_key(&entry, |weakening| weakening.entry).ok()?;
        Some(&self.weakenings[index])
    }

    pub(super) fn push(&mut self, name: Symbol, meaning: Meaning, binder: NodeId) -> EntryId {
        let id = self.next_id();
        let shadowed = self.slot(name, meaning).replace(id);
        self.entries.push(Entry { name, meaning, binder: Some(binder), parent: self.scope.replace(id), shadowed });
        id
    }

    /// An entry for a name of the prelude, which lies under every Γ.
    pub(super) fn add_prelude(&mut self, name: Symbol, scheme: Scheme) -> EntryId {
        let id = self.next_id();
        self.entries.push(Entry { name, meaning: Meaning::Value(scheme), binder: None, parent: None, shadowed: None });
        id
    }

    /// Goes back to `scope`, which the present Γ extends.
    pub(super) fn restore(&mut self, scope: Scope) {
        while let Some(id) = self.scope.filter(|_| self.scope != scope) {
            let Entry { name, meaning, parent, shadowed, .. } = self[id];
            *self.slot(name, meaning) = shadowed;
            self.scope = parent;
        }
    }

    fn slot(&mut self, name: Symbol, meaning: Meaning) -> &mut Scope {
        match meaning {
            Meaning::Value(_) => &mut self.visible[name.index()],
            Meaning::OpenModule => &mut self.newest_open,
        }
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

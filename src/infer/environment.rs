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
    /// How many entries its Γ has, itself included.
    size: u32,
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
    /// By binder, the entry that it made last.
    made: Vec<Scope>,
    /// For each `open` in force, the modules that are then open: each once, and the newest first.
    opens: Vec<Vec<Symbol>>,
    pub weakenings: Vec<Weakening>,
}

impl Environment {
    pub fn new(nodes: usize) -> Self {
        Self {
            entries: Vec::new(),
            scope: None,
            made: vec![None; nodes],
            opens: Vec::new(),
            weakenings: Vec::new(),
        }
    }

    pub fn scope(&self) -> Scope {
        self.scope
    }

    pub fn made_by(&self, binder: NodeId) -> Scope {
        self.made[binder.index()]
    }

    /// The modules that are open now, the newest first.
    pub fn opens(&self) -> &[Symbol] {
        self.opens.last().map_or(&[], Vec::as_slice)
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
        match self[id].meaning {
            Meaning::Value(scheme) => Some(scheme),
            Meaning::OpenModule => None,
        }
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
        if let Meaning::OpenModule = meaning {
            let earlier = self.opens().iter().copied().filter(|&earlier| earlier != name);
            self.opens.push([name].into_iter().chain(earlier).collect());
        }
        self.entries.push(Entry {
            name,
            meaning,
            size: self.size(self.scope) as u32 + 1,
            binder: Some(binder),
            parent: self.scope.replace(id),
        });
        id
    }

    /// An entry for a name of the prelude, which lies under every Γ.
    pub fn add_prelude(&mut self, name: Symbol, scheme: Scheme) -> EntryId {
        let id = self.next_id();
        self.entries.push(Entry {
            name,
            meaning: Meaning::Value(scheme),
            binder: None,
            parent: None,
            size: 0,
        });
        id
    }

    /// Goes back to `scope`, which the present Γ extends.
    pub fn restore(&mut self, scope: Scope) {
        while let Some(id) = self.scope.filter(|_| self.scope != scope) {
            if let Meaning::OpenModule = self[id].meaning {
                self.opens.pop();
            }
            self.scope = self[id].parent;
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

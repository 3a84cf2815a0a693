//! The names that a module offers.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::syntax::ast::declaration::Namespace;
use crate::syntax::haskell::fixity::Fixity;

pub type EntityName = Cow<'static, str>;

/// By position, the label of each of a constructor's fields that has one.
pub type Labels = Vec<Option<Box<str>>>;

/// A value, a constructor, a type or a class, whichever modules pass it on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entity {
    /// A class is among the types, and a field among the values.
    pub namespace: Namespace,
    pub name: EntityName,
    /// The type of a constructor or a field, or the class of a method.
    pub owner: Option<EntityName>,
    pub home: Home,
    pub fixity: Fixity,
    pub labels: Labels,
}

/// The module that declares something.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Home {
    Library(&'static str),
    File(Arc<str>),
}

#[derive(Clone, Debug, Default)]
pub struct Exports {
    by_name: FxHashMap<EntityName, SmallVec<[Arc<Entity>; 1]>>,
    by_owner: FxHashMap<EntityName, Vec<Arc<Entity>>>,
    /// The names that the real module has besides.
    pub left_out: Vec<EntityName>,
    /// A part of it is not read, so it may have any other name.
    pub is_partial: bool,
}

impl Entity {
    pub fn new(namespace: Namespace, name: impl Into<EntityName>, home: Home) -> Self {
        let name = name.into();
        Self { namespace, name, owner: None, home, fixity: Fixity::USUAL, labels: Vec::new() }
    }
}

impl Home {
    pub fn name(&self) -> &str {
        match self {
            Home::Library(name) => name,
            Home::File(name) => name,
        }
    }
}

impl Exports {
    /// With no names, and partial if `other` is.
    pub fn like(other: &Exports) -> Self {
        Self { is_partial: other.is_partial, ..Self::default() }
    }

    pub fn add(&mut self, entity: Arc<Entity>) {
        let namesakes = self.by_name.entry(entity.name.clone()).or_default();
        if namesakes.contains(&entity) {
            return;
        }
        namesakes.push(entity.clone());
        if let Some(owner) = &entity.owner {
            self.by_owner.entry(owner.clone()).or_default().push(entity);
        }
    }

    pub fn absorb(&mut self, other: &Exports) {
        other.all().for_each(|entity| self.add(entity.clone()));
        self.left_out.extend(other.left_out.iter().cloned());
        self.left_out.sort();
        self.left_out.dedup();
        self.is_partial |= other.is_partial;
    }

    pub fn all(&self) -> impl Iterator<Item = &Arc<Entity>> {
        self.by_name.values().flatten()
    }

    /// In any namespace.
    pub fn called<'e>(&'e self, name: &str) -> &'e [Arc<Entity>] {
        self.by_name.get(name).map_or(&[], |entities| entities)
    }

    pub fn get(&self, namespace: Namespace, name: &str) -> Option<&Arc<Entity>> {
        self.called(name).iter().find(|entity| entity.namespace == namespace)
    }

    /// The constructors and the fields of a type, or the methods of a class.
    pub fn members_of<'e>(&'e self, owner: &str) -> &'e [Arc<Entity>] {
        self.by_owner.get(owner).map_or(&[], |members| members)
    }

    pub fn leaves_out(&self, name: &str) -> bool {
        self.left_out.iter().any(|own| own == name)
    }
}

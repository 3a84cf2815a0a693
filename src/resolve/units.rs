//! The other files that belong to a program, and what each takes from the rest.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::link::dune::Doubt;
use super::program::Program;
use crate::source::Source;
use crate::syntax::{Feature, SyntaxError};

/// All that a program takes from elsewhere.
#[derive(Debug, Default)]
pub struct Links {
    /// The interface of the library's modules that any of the files mentions.
    pub library: Option<Arc<Program>>,
    /// Each comes after those that it needs.
    pub units: Vec<Unit>,
    pub needs: Needs,
    /// The files whose change would change the answer.
    pub files: Vec<PathBuf>,
    /// Those that are called like a module of the library.
    pub namesakes: Vec<PathBuf>,
    /// What is not understood in the `dune` files that build any of them.
    pub doubts: Vec<Doubt>,
}

/// Another file.
#[derive(Debug)]
pub struct Unit {
    /// What stands before the names of its types.
    pub path: Box<str>,
    pub content: UnitContent,
    pub kind: UnitKind,
}

#[derive(Debug)]
pub enum UnitKind {
    Module,
    /// Its name is not that of a file of OCaml. It may hold anything, so it is never quoted.
    Foreign(Box<str>),
    /// It is the text that stands for a library of dune's, which is in no file.
    Aliases,
}

#[derive(Debug)]
pub enum UnitContent {
    Read(Arc<Program>, Needs),
    Broken(Source, SyntaxError),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnitId(pub usize);

/// What one file takes from others.
#[derive(Debug, Default, PartialEq)]
pub struct Needs {
    pub modules: FxHashMap<Box<str>, Link>,
    /// One for each `#use`, in order.
    pub files: Vec<(Box<str>, Link)>,
    pub interface: Option<Link>,
    pub initial_scope: InitialScope,
}

/// What a file starts with, besides the library.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd)]
pub enum InitialScope {
    #[default]
    Nothing,
    /// `#use` reads it, so it sees the files that `#use` has read before.
    Toplevel,
    /// The same, where it should also see definitions before the `#use`, but does not.
    PartOfToplevel,
    /// The same, and it has a name that one of those definitions gives another meaning.
    Misleading,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Link {
    Unit(UnitId),
    /// These files need one another.
    Cycle(Vec<Box<str>>),
    /// The file, and why.
    Unreadable(Box<str>, Box<str>),
    /// The module is not read, for this reason.
    Unread(Feature),
}

impl Links {
    /// The other files that parse.
    pub fn programs(&self) -> impl Iterator<Item = &Program> {
        self.units.iter().filter_map(|unit| match &unit.content {
            UnitContent::Read(program, _) => Some(&**program),
            UnitContent::Broken(..) => None,
        })
    }

    /// Whether both have read the same files, with the same texts.
    pub fn is_like(&self, other: &Links) -> bool {
        fn text(unit: &Unit) -> &str {
            match &unit.content {
                UnitContent::Read(program, _) => program.source().text(),
                UnitContent::Broken(source, _) => source.text(),
            }
        }
        self.files == other.files
            && self.needs == other.needs
            && self.doubts == other.doubts
            && self.units.iter().map(text).eq(other.units.iter().map(text))
    }
}

impl Unit {
    /// Whether `#use` reads it.
    pub fn is_used(&self) -> bool {
        matches!(&self.content, UnitContent::Read(_, needs) if needs.initial_scope != InitialScope::Nothing)
    }
}

impl Needs {
    pub fn units(&self) -> impl Iterator<Item = UnitId> {
        let links = self
            .modules
            .values()
            .chain(self.files.iter().map(|(_, link)| link))
            .chain(&self.interface);
        links.filter_map(Link::unit)
    }
}

impl Link {
    pub fn unit(&self) -> Option<UnitId> {
        if let Link::Unit(id) = *self { Some(id) } else { None }
    }
}

//! The types, constructors, labels and modules that are in scope, and how a name finds its own.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::members::{
    Checkpoint, Gap, Members, Module, Name, NameTable, Record, TypeDefinition, Value, Variant,
};
use crate::infer::classes::instances::ClassTable;
use crate::infer::machine::failure::{Failure, Misuse, Unmet, missing};
use crate::resolve::Prelude;
use crate::source::Span;
use crate::syntax::{Feature, MAIN, ModuleHeader, Namespace, Skipped, split_qualifier};
use crate::types::{Con, TypeName};

#[derive(Clone, Debug)]
pub struct Declarations {
    pub prelude: &'static Prelude,
    /// All that is in scope, except the values of Γ.
    pub visible: Members,
    /// What the innermost structure or signature has so far, or else the file, with the same
    /// exception. The names of its types start with `path`.
    pub own: Members,
    pub path: Name,
    /// For each scope that has not ended, what there was before it.
    outer: Vec<Outer>,
    /// The prelude and the library's modules.
    pub stdlib: Module,
    pub files: FxHashMap<Box<str>, Result<Module, Failure>>,
    pub catalogue: Catalogue,
    /// In Haskell, the file's own name and its imports.
    pub header: Option<Arc<ModuleHeader>>,
}

#[derive(Clone, Debug)]
struct Outer {
    visible: Checkpoint,
    /// Only if the scope has members of its own.
    own: Option<Box<(Members, Name)>>,
}

/// All constructors and labels, in scope or not, by name and type. OCaml takes one that is not in
/// scope where it knows the type.
#[derive(Clone, Debug, Default)]
pub struct Catalogue {
    pub definitions: FxHashMap<Con, TypeDefinition>,
    pub constructors: FxHashMap<Name, FxHashMap<Con, Arc<Variant>>>,
    pub labels: FxHashMap<Name, FxHashMap<Con, Arc<Record>>>,
    pub classes: ClassTable,
}

impl Catalogue {
    pub fn add(&mut self, definition: &TypeDefinition) {
        let (TypeName::Nominal(con), true) = (definition.name, definition.is_concrete()) else {
            return;
        };
        self.definitions.insert(con, definition.clone());
        for variant in &definition.variants {
            self.constructors
                .entry(variant.name.clone())
                .or_default()
                .insert(variant.owner.con, variant.clone());
        }
        let Some(record) = &definition.record else { return };
        for label in &record.labels {
            self.labels
                .entry(label.name.clone())
                .or_default()
                .insert(record.owner.con, record.clone());
        }
    }
}

impl Declarations {
    pub fn new(prelude: &'static Prelude) -> Self {
        let (visible, own, path, outer, stdlib, files, catalogue) = Default::default();
        Self { prelude, visible, own, path, outer, stdlib, files, catalogue, header: None }
    }

    /// Starts the scope of an `open`.
    pub fn enter(&mut self) {
        self.outer.push(Outer { visible: self.visible.mark(), own: None });
    }

    /// Starts a scope whose declarations do not become members of the module around it.
    pub fn enter_module(&mut self, path: Name) {
        let own = (std::mem::take(&mut self.own), std::mem::replace(&mut self.path, path));
        self.outer.push(Outer { visible: self.visible.mark(), own: Some(Box::new(own)) });
    }

    /// Ends the innermost scope, and returns its members if it has its own.
    pub fn leave(&mut self) -> Option<Members> {
        let outer = self.outer.pop()?;
        self.visible.go_back_to(outer.visible);
        let own;
        (own, self.path) = *outer.own?;
        Some(std::mem::replace(&mut self.own, own))
    }

    pub fn depth(&self) -> usize {
        self.outer.len()
    }

    /// Makes a change both to what is in scope and to the module that is being built.
    pub fn define(&mut self, change: impl Fn(&mut Members)) {
        change(&mut self.visible);
        change(&mut self.own);
    }

    pub fn define_type(&mut self, name: &str, definition: TypeDefinition) {
        let name = Name::from(name);
        // Haskell takes no constructor that is not in scope.
        match (self.prelude.needs_imports(), definition.name) {
            (true, TypeName::Nominal(con)) => {
                drop(self.catalogue.definitions.insert(con, definition.clone()))
            }
            (true, _) => {}
            (false, _) => self.catalogue.add(&definition),
        }
        self.define(|members| members.add_type(name.clone(), definition.clone()));
    }

    /// Lets the names of a skipped item fit anywhere. Its values are Γ's concern.
    pub fn skip(&mut self, skipped: &Skipped) {
        for (namespace, name) in &skipped.names {
            let name = Name::from(&**name);
            self.define(|members| match namespace {
                Namespace::Type => {
                    members.add_type(name.clone(), TypeDefinition::new(TypeName::UNKNOWN, 0))
                }
                Namespace::Constructor | Namespace::Label => {
                    members.doubtful.push(name.clone(), ())
                }
                Namespace::Module => members.add_module(name.clone(), Module::Unknown),
                Namespace::Signature => members.add_signature(name.clone(), Module::Unknown),
                Namespace::Value | Namespace::TypeVariable => {}
            });
        }
        if skipped.opens {
            self.define(|members| members.add_gap(Gap::Unknown));
        }
    }

    /// The names that may follow `qualifier`, or that are in scope.
    pub fn names(&self, qualifier: Option<&str>, namespace: Namespace) -> Vec<&str> {
        fn of<T>(table: &NameTable<T>) -> Vec<&str> {
            table.newest().take(2_000).map(|(name, _)| &**name).collect()
        }
        let holder =
            qualifier.map_or(Ok(&self.visible), |path| self.members_of(path, Span::default()));
        let Ok(members) = holder else { return Vec::new() };
        match namespace {
            Namespace::Value => of(&members.values),
            Namespace::Type => of(&members.types),
            Namespace::Constructor => of(&members.constructors),
            Namespace::Label => of(&members.labels),
            Namespace::Module => of(&members.modules),
            Namespace::Signature => of(&members.signatures),
            Namespace::TypeVariable => Vec::new(),
        }
    }

    /// A value of a module, by its path or through an `open`.
    pub fn value(&self, name: &str, span: Span) -> Result<Value, Failure> {
        self.find_one(Namespace::Value, |members| &members.values, name, span).copied()
    }

    pub fn type_named(&self, name: &str, span: Span) -> Result<(TypeName, usize), Failure> {
        match self.find_one(Namespace::Type, |members| &members.types, name, span) {
            Err(Failure::Cascading) => Ok((TypeName::UNKNOWN, 0)),
            found => found.map(|definition| (definition.name, definition.arity)),
        }
    }

    /// Whether the type of this name is known to have neither constructors nor fields.
    pub fn is_abstract(&self, name: &str) -> bool {
        let found = self.find_one(Namespace::Type, |members| &members.types, name, Span::default());
        found.is_ok_and(|definition| definition.variants.is_empty() && definition.record.is_none())
    }

    /// At least one, and the newest last.
    pub fn variants(&self, name: &str, span: Span) -> Result<&[Arc<Variant>], Failure> {
        self.find(Namespace::Constructor, |members| &members.constructors, name, span)
    }

    /// The same for the records that have a label.
    pub fn records(&self, label: &str, span: Span) -> Result<&[Arc<Record>], Failure> {
        self.find(Namespace::Label, |members| &members.labels, label, span)
    }

    pub fn signature(&self, name: &str, span: Span) -> Result<&Module, Failure> {
        self.find_one(Namespace::Signature, |members| &members.signatures, name, span)
    }

    pub fn module(&self, path: &str, span: Span) -> Result<&Module, Failure> {
        let mut names = path.split('.');
        let first = names.next().unwrap_or_default();
        let mut module = self.outermost_module(first, span)?;
        let mut length = first.len();
        for name in names {
            let members = members_of(module, &path[..length], span)?;
            length += 1 + name.len();
            let lack = || self.lack(members, Namespace::Module, &path[..length], span);
            module = members.modules.get(name).ok_or_else(lack)?;
        }
        Ok(module)
    }

    /// Whether `con` is the prelude's type of mutable cells, whatever a program calls its own types.
    pub fn is_reference(&self, con: Con) -> bool {
        let references = self.prelude.language.library.references;
        references.is_some_and(|references| self.is_in_prelude(con, references.ty))
    }

    pub fn is_option(&self, con: Con) -> bool {
        self.is_in_prelude(con, self.prelude.language.library.option)
    }

    fn is_in_prelude(&self, con: Con, name: &str) -> bool {
        let definition = self.stdlib.members().and_then(|prelude| prelude.types.get(name));
        definition.is_some_and(|definition| definition.name.con() == Some(con))
    }

    /// Whether the standard library's names may mean something else here.
    pub fn is_library_replaced(&self) -> bool {
        self.visible.gaps.contains(&Gap::Replacement)
    }

    /// Whether a deriver has given this name of the prelude another meaning.
    pub fn is_derived(&self, name: &str) -> bool {
        !self.visible.derived.is_empty() && self.visible.derived.get(name).is_some()
    }

    fn outermost_module(&self, name: &str, span: Span) -> Result<&Module, Failure> {
        if let Some(module) = self.visible.modules.get(name) {
            return Ok(module);
        }
        if let Some(file) = self.files.get(name) {
            return file.as_ref().map_err(|failure| failure.placed_at(span));
        }
        match self.stdlib.members().and_then(|stdlib| stdlib.modules.get(name)) {
            _ if matches!(name, "Stdlib" | "Pervasives") => Ok(&self.stdlib),
            Some(module) if !self.is_library_replaced() => Ok(module),
            _ if self.visible.is_partial() => Err(Failure::Cascading),
            _ if self.visible.signatures.get(name).is_some() => {
                Err(missing(Namespace::Module, name, span))
            }
            _ => Err(Failure::NoModule(name.into(), span)),
        }
    }

    fn members_of(&self, path: &str, span: Span) -> Result<&Members, Failure> {
        members_of(self.module(path, span)?, path, span)
    }

    fn find_one<T>(
        &self,
        namespace: Namespace,
        table: fn(&Members) -> &NameTable<T>,
        name: &str,
        span: Span,
    ) -> Result<&T, Failure> {
        self.find(namespace, table, name, span)?.last().ok_or(Failure::Cascading)
    }

    fn find<T>(
        &self,
        namespace: Namespace,
        table: fn(&Members) -> &NameTable<T>,
        name: &str,
        span: Span,
    ) -> Result<&[T], Failure> {
        if let Some(header) = &self.header {
            return self.find_in_module(header, namespace, table, name, span);
        }
        let (members, last) = match split_qualifier(name) {
            // The library's own declarations have no header.
            (Some(MAIN), last) if self.prelude.needs_imports() => (&self.visible, last),
            // `type Unix.foo` assumes a type of that very name.
            (Some(path), last)
                if self.prelude.has_modules() && table(&self.visible).get(name).is_none() =>
            {
                (self.members_of(path, span)?, last)
            }
            _ => (&self.visible, name),
        };
        let may_be_doubtful = matches!(namespace, Namespace::Constructor | Namespace::Label);
        match table(members).all(last) {
            _ if may_be_doubtful && members.doubtful.get(last).is_some() => Err(Failure::Cascading),
            [] => Err(self.lack(members, namespace, name, span)),
            found => Ok(found),
        }
    }

    /// What it means that `members` do not have the last part of `name`.
    pub fn lack(&self, members: &Members, namespace: Namespace, name: &str, span: Span) -> Failure {
        if members.is_partial() {
            return Failure::Cascading;
        }
        let last = split_qualifier(name).1;
        let is_derived =
            members.gaps.contains(&Gap::Deriver) || members.derived.get(last).is_some();
        if is_derived && matches!(namespace, Namespace::Value | Namespace::Module) {
            return Failure::Unread(Feature::Derived(name.into()), span);
        }
        let meant = members.gaps.iter().filter_map(|gap| match gap {
            Gap::Library(path) => Some(format!("{path}{last}")),
            Gap::Unknown | Gap::Replacement | Gap::Deriver => None,
        });
        match meant.into_iter().find(|meant| self.prelude.is_left_out(meant)) {
            Some(meant) => Failure::Unsupported { name: meant.into(), span },
            None => missing(namespace, name, span),
        }
    }
}

/// `name` and `span` are for the failure.
pub fn members_of<'m>(module: &'m Module, name: &str, span: Span) -> Result<&'m Members, Failure> {
    match module {
        Module::Structure(_, members) => Ok(members),
        Module::Functor(_) => {
            Err(Failure::Misuse(Misuse::Unmet(name.into(), Unmet::IsFunctor), span))
        }
        Module::Unknown => Err(Failure::Cascading),
    }
}

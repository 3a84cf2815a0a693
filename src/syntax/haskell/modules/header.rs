//! What a Haskell program says of itself: its name, its extensions and its exports.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::exports::Exports;
use super::imports::{Import, Imported, Imports, Strictness};
use super::listing::ListEntry;
use crate::source::Span;
use crate::syntax::ast::declaration::Namespace;
use crate::syntax::ast::name::split_qualifier;
use crate::syntax::ast::term::Symbol;
use crate::syntax::error::{Mistake, Parsed};
use crate::syntax::haskell::draft::mistake;
use crate::syntax::parse::pairs::Pair;

/// The name of a module that has no header.
pub const MAIN: &str = "Main";

/// All that a Haskell program has besides its items.
#[derive(Clone, Debug, Default)]
pub struct ModuleHeader {
    /// The name after `module`.
    pub name: Option<Arc<str>>,
    pub imports: Imports,
    pub exports: Arc<Exports>,
    /// A pragma turns the monomorphism restriction off.
    pub is_unrestricted: bool,
    /// One lets Clos take a predicate such as `Num [a]` into a context.
    pub has_flexible_contexts: bool,
    /// The variables that have this module's own name before them.
    pub own_qualified: FxHashSet<Span>,
    /// The patterns after a `~`, which cannot fail.
    pub lazy_patterns: FxHashSet<Span>,
    /// The names, such as `show @Tree`, under which methods are defined.
    pub methods: FxHashSet<Symbol>,
}

impl ModuleHeader {
    pub fn module(&self) -> &str {
        self.name.as_deref().unwrap_or(MAIN)
    }

    /// What `name` is among the module's own, unless it has another module before it.
    pub fn own_name<'n>(&self, name: &'n str) -> Option<&'n str> {
        let (qualifier, name) = split_qualifier(name);
        qualifier.is_none_or(|qualifier| qualifier == self.module()).then_some(name)
    }

    /// If the module declares `name` and also imports it, the mistake that a use of it is.
    pub fn ambiguity(&self, namespace: Namespace, name: &str) -> Option<Mistake> {
        (self.imports.strictness == Strictness::Module).then_some(())?;
        self.imports.find(namespace, name).first().map(|_| Mistake::Ambiguous(name.into()))
    }

    /// `own` is all that the module declares, and `listed` its list of exports.
    pub fn export(&mut self, own: Exports, listed: Option<Pair>) -> Parsed<()> {
        let Some(listed) = listed else {
            self.exports = own.into();
            return Ok(());
        };
        let mut exports = Exports::like(&own);
        let mut whole = FxHashSet::default();
        for entry in listed.inner().map(ListEntry::of) {
            match entry.namespace {
                Namespace::Module if !whole.insert(entry.name.clone()) => {}
                Namespace::Module => self.export_module(&entry, &own, &mut exports)?,
                _ => self.export_entity(&entry, &own, &mut exports)?,
            }
        }
        self.exports = exports.into();
        Ok(())
    }

    fn export_module(&self, entry: &ListEntry, own: &Exports, exports: &mut Exports) -> Parsed<()> {
        let is_own = *entry.name == *self.module();
        let is_meant = |import: &&Import| import.qualifier == entry.name;
        if is_own {
            exports.absorb(own);
        } else if !self.imports.all().any(|import| is_meant(&import)) {
            return mistake(entry.span, Mistake::NotImported(entry.name.clone()));
        }
        for import in self.imports.all().filter(is_meant).filter(|it| !it.needs_qualifier) {
            match &import.names {
                Some(names) => exports.absorb(names),
                None => exports.is_partial = true,
            }
        }
        Ok(())
    }

    fn export_entity(&self, entry: &ListEntry, own: &Exports, exports: &mut Exports) -> Parsed<()> {
        let ListEntry { namespace, name, span, .. } = entry;
        let declared = self.own_name(name).and_then(|name| own.get(*namespace, name));
        match (declared, self.imports.find(*namespace, name)) {
            (Some(_), Imported::One(_)) | (_, Imported::Several(_)) => {
                return mistake(*span, Mistake::Ambiguous(name.clone()));
            }
            (Some(entity), _) => {
                exports.add(entity.clone());
                entry.add_members(own, exports);
            }
            (None, Imported::One(entity)) => {
                exports.add(entity.clone());
                let all = self.imports.all().flat_map(|import| &import.names);
                let homes = all.filter(|names| names.called(&entity.name).contains(entity));
                homes.for_each(|names| entry.add_members(names, exports));
            }
            (None, Imported::LeftOut) => exports.left_out.push(entry.bare_name().to_owned().into()),
            (None, Imported::Nothing) if !own.is_partial => {
                return mistake(*span, Mistake::NotDefinedHere(name.clone()));
            }
            (None, Imported::Doubtful | Imported::Nothing) => exports.is_partial = true,
        }
        match entry.lacking_member(exports).filter(|_| declared.is_some() && !own.is_partial) {
            Some(member) => mistake(*span, Mistake::NotDefinedHere(member.into())),
            None => Ok(()),
        }
    }
}

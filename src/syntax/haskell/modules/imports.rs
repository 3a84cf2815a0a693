//! Which names of other modules a Haskell program can see.

use std::sync::{Arc, LazyLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::exports::{Entity, Exports};
use super::listing::ListEntry;
use crate::source::Span;
use crate::syntax::ast::declaration::Namespace;
use crate::syntax::ast::name::split_qualifier;
use crate::syntax::error::{Mistake, Parsed, SyntaxError};
use crate::syntax::haskell::draft::mistake;
use crate::syntax::haskell::library::{PRELUDE, SYNTAX, exports_of};
use crate::syntax::parse::pairs::{Pair, Rule};

/// Every name is looked for in each of them.
const MOST_IMPORTS: usize = 500;

/// What an expression alone sees besides the Prelude.
pub const AT_HAND: [&str; 3] = ["Data.List", "Data.Char", "Data.Maybe"];

#[derive(Clone, Debug, Default)]
pub struct Imports {
    pub list: Vec<Import>,
    pub strictness: Strictness,
    /// By name, what the program's other files export, once those have been read.
    pub files: FxHashMap<Box<str>, Arc<Exports>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strictness {
    /// Expressions alone see more than the Prelude.
    #[default]
    Expression,
    /// Definitions with no header and no import may hide the library's names, as at GHCi's prompt.
    Script,
    Module,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub module: Box<str>,
    pub span: Span,
    /// What may stand before its names.
    pub qualifier: Box<str>,
    pub needs_qualifier: bool,
    /// What it brings in, if the module is known.
    pub names: Option<Arc<Exports>>,
}

/// What a name means that the program does not define.
pub enum Imported<'i> {
    One(&'i Arc<Entity>),
    Several([&'i Entity; 2]),
    /// The real library has it.
    LeftOut,
    /// A module that is not read may have it.
    Doubtful,
    Nothing,
}

impl Imports {
    pub fn add(&mut self, pair: Pair) -> Parsed<()> {
        if self.list.len() == MOST_IMPORTS {
            return Err(SyntaxError::too_large());
        }
        let mut pairs: Vec<_> = pair.inner().collect();
        let listed = pairs.pop_if(|last| last.rule() == Rule::hs_entities);
        let is_hiding = listed.is_some() && pairs.pop_if(|last| last.text() == "hiding").is_some();
        let mut words: Vec<_> = pairs.iter().map(|pair| pair.text()).collect();
        let marker = words.iter().take(2).position(|&word| word == "qualified");
        let needs_qualifier = marker.map(|index| words.remove(index)).is_some();
        let (module, qualifier) = match words[..] {
            [module] => (module, module),
            [module, "as", qualifier] if qualifier.starts_with(char::is_uppercase) => {
                (module, qualifier)
            }
            _ => return mistake(pair.span(), Mistake::Incomplete),
        };
        let offered = exports_of(module).or_else(|| self.files.get(module)).cloned();
        let entries = |listed: Pair| listed.inner().map(ListEntry::of).collect::<Vec<_>>();
        let names = match (offered, listed.map(entries)) {
            (Some(offered), Some(entries)) if is_hiding => Some(without(&offered, &entries).into()),
            (Some(offered), Some(entries)) => Some(only(&offered, &entries, module)?.into()),
            (offered, _) => offered,
        };
        let (module, qualifier, span) = (module.into(), qualifier.into(), pair.span());
        self.list.push(Import { module, span, qualifier, needs_qualifier, names });
        Ok(())
    }

    /// The imports that are written, and those that go without saying.
    pub fn all(&self) -> impl Iterator<Item = &Import> {
        static ALWAYS: LazyLock<[Import; 2]> = LazyLock::new(|| [SYNTAX, PRELUDE].map(Import::of));
        static FOR_TERMS: LazyLock<[Import; 3]> = LazyLock::new(|| AT_HAND.map(Import::of));
        static FIX: LazyLock<Import> = LazyLock::new(Import::of_fix);
        let is_unsaid = |own: &&Import| self.list.iter().all(|said| said.module != own.module);
        let for_terms = (self.strictness == Strictness::Expression).then(|| &*FOR_TERMS);
        let fix = (self.strictness != Strictness::Module).then(|| &*FIX);
        let unsaid = ALWAYS.iter().filter(is_unsaid).chain(for_terms.into_iter().flatten());
        self.list.iter().chain(unsaid).chain(fix)
    }

    /// `name` is as written, perhaps with a qualifier.
    pub fn find(&self, namespace: Namespace, name: &str) -> Imported<'_> {
        let (qualifier, name) = split_qualifier(name);
        let sources = || {
            let is_open = move |import: &&Import| {
                qualifier.map_or(!import.needs_qualifier, |given| *import.qualifier == *given)
            };
            self.all().filter(is_open).map(|import| import.names.as_deref())
        };
        let namesakes = sources().flatten().flat_map(|names| names.called(name));
        let mut found = namesakes.filter(|entity| entity.namespace == namespace);
        match found.next() {
            Some(first) if let Some(other) = found.find(|other| other.home != first.home) => {
                Imported::Several([first, other])
            }
            Some(only) => Imported::One(only),
            None if sources().flatten().any(|names| names.leaves_out(name)) => Imported::LeftOut,
            None if sources().any(|names| names.is_none_or(|names| names.is_partial)) => {
                Imported::Doubtful
            }
            None => Imported::Nothing,
        }
    }

    /// Whether a method of the imported `class` is in scope, with a qualifier or without.
    pub fn bring_method(&self, class: &str, method: &str) -> bool {
        let mut namesakes =
            self.all().flat_map(|import| &import.names).flat_map(|names| names.called(method));
        namesakes.any(|entity| entity.owner.as_deref() == Some(class))
    }

    /// Whether the real library would bring `name` in, with a qualifier or without.
    pub fn leave_out(&self, name: &str) -> bool {
        self.all().flat_map(|import| &import.names).any(|names| names.leaves_out(name))
    }

    /// Those that are not of the library, and so may be files.
    pub fn of_files(&self) -> impl Iterator<Item = &Import> {
        self.list.iter().filter(|import| exports_of(&import.module).is_none())
    }

    /// Whether a module is not known yet, so that an operator may have any fixity.
    pub fn are_incomplete(&self) -> bool {
        self.list.iter().any(|import| import.names.is_none())
    }
}

impl<'i> Imported<'i> {
    /// One of the things that the name may mean.
    pub fn first(&self) -> Option<&'i Entity> {
        match *self {
            Imported::One(entity) => Some(entity),
            Imported::Several([entity, _]) => Some(entity),
            Imported::LeftOut | Imported::Doubtful | Imported::Nothing => None,
        }
    }
}

impl Import {
    fn of(module: &str) -> Self {
        Self {
            module: module.into(),
            span: Span::default(),
            qualifier: module.into(),
            needs_qualifier: false,
            names: exports_of(module).cloned(),
        }
    }

    /// A lecture's terms have `fix`.
    fn of_fix() -> Self {
        let whole = Self::of("Data.Function");
        let mut names = Exports::default();
        let fix = whole.names.iter().flat_map(|all| all.called("fix"));
        fix.for_each(|fix| names.add(fix.clone()));
        Self { names: Some(names.into()), ..whole }
    }
}

fn only(offered: &Exports, entries: &[ListEntry], module: &str) -> Parsed<Exports> {
    let mut chosen = Exports::like(offered);
    for entry in entries {
        let entity = offered.get(entry.namespace, &entry.name);
        entity.into_iter().for_each(|entity| chosen.add(entity.clone()));
        entry.add_members(offered, &mut chosen);
        let lacking =
            if entity.is_some() { entry.lacking_member(&chosen) } else { Some(&*entry.name) };
        match lacking {
            Some(name) if !offered.is_partial && !offered.leaves_out(name) => {
                let (module, name) = (module.into(), name.into());
                return mistake(entry.span, Mistake::NotExported { module, name });
            }
            // Which type or class a name that is left out belongs to is not known.
            _ if entry.namespace == Namespace::Type => {
                chosen.left_out.clone_from(&offered.left_out)
            }
            Some(name) => chosen.left_out.push(name.to_owned().into()),
            None => {}
        }
    }
    Ok(chosen)
}

fn without(offered: &Exports, entries: &[ListEntry]) -> Exports {
    let mut members = Exports::default();
    entries.iter().for_each(|entry| entry.add_members(offered, &mut members));
    // After `hiding`, a name with a capital may be a constructor too.
    let named: FxHashSet<_> = entries.iter().map(|entry| &*entry.name).collect();
    let is_hidden = |entity: &Arc<Entity>| {
        named.contains(&*entity.name) || members.called(&entity.name).contains(entity)
    };
    let mut rest = Exports::like(offered);
    offered.all().filter(|entity| !is_hidden(entity)).for_each(|entity| rest.add(entity.clone()));
    rest.left_out.extend(offered.left_out.iter().filter(|name| !named.contains(&***name)).cloned());
    rest
}

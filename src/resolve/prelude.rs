//! The names that every program starts with, as lines in text files that are built in.
//!
//! A value's type is parsed when a program first uses it, so a small program pays for little.

use std::sync::OnceLock;

use memchr::memmem;
use rustc_hash::FxHashMap;

use crate::syntax::{
    Ast, Declaration, Entity, Home, Imported, LANGUAGES, Language, LibrarySignature, Namespace,
    SYNTAX, TypeExpr, Visibility, library_signatures, parse_declaration, parse_scheme,
};

static PRELUDES: [OnceLock<Prelude>; LANGUAGES.len()] =
    [const { OnceLock::new() }; LANGUAGES.len()];

#[derive(Debug)]
pub struct Prelude {
    pub language: &'static Language,
    types: Vec<Declaration>,
    /// Each name with its line, which is parsed if a program has that name.
    exceptions: Vec<(&'static str, &'static str, OnceLock<Option<Declaration>>)>,
    values: Vec<PreludeEntry>,
    by_name: FxHashMap<&'static str, LibraryValue>,
    /// In Haskell, several modules may have a value of one name.
    by_home: FxHashMap<(&'static str, &'static str), LibraryValue>,
    sections: OnceLock<Vec<(&'static str, &'static str)>>,
}

/// One of a prelude's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LibraryValue(u16);

#[derive(Debug)]
struct PreludeEntry {
    name: &'static str,
    /// In Haskell, the module to import it from.
    home: &'static str,
    /// For a method, its class with its parameters.
    class: Option<&'static str>,
    /// The type's text, and the type once it is parsed.
    ty: &'static str,
    parsed: OnceLock<Option<Box<TypeExpr>>>,
}

impl Prelude {
    pub fn of(language: &Language) -> &'static Prelude {
        let index = Self::index_of(language);
        PRELUDES[index].get_or_init(|| Prelude::new(LANGUAGES[index]))
    }

    pub(super) fn index_of(language: &Language) -> usize {
        LANGUAGES.iter().position(|&known| known == language).unwrap_or_default()
    }

    /// Whether the real library has `name`, or its module, though the prelude does not.
    pub fn is_left_out(&self, name: &str) -> bool {
        let name = canonical(name);
        let module = name.split_once('.').map_or(name, |(module, _)| module);
        self.language.library.left_out.lines().filter(|line| !line.starts_with('#')).any(|line| {
            match line.split_once(": ") {
                Some((owner, members)) => {
                    let member = name.strip_prefix(owner).and_then(|rest| rest.strip_prefix('.'));
                    let member = member.and_then(|member| member.split('.').next());
                    let member = member.or((owner == "Stdlib").then_some(name));
                    member.is_some_and(|member| members.split(' ').any(|known| known == member))
                }
                None => line.split(' ').any(|known| known == module),
            }
        })
    }

    fn new(language: &'static Language) -> Self {
        let text = language.library.prelude;
        let mut prelude = Self {
            language,
            types: Vec::new(),
            exceptions: Vec::new(),
            sections: OnceLock::new(),
            by_home: FxHashMap::default(),
            values: Vec::with_capacity(text.len() / 40),
            by_name: FxHashMap::with_capacity_and_hasher(text.len() / 40, Default::default()),
        };
        if prelude.needs_imports() {
            library_signatures().for_each(|signature| prelude.add_imported(signature));
        }
        for line in text.lines() {
            let (keyword, rest) = line.split_once(' ').unwrap_or_default();
            let subject = || rest.split(' ').next().unwrap_or_default();
            match keyword {
                "val" if let Some((name, ty)) = rest.rsplit_once(':') => prelude.add(name, ty),
                "type" => {
                    prelude.types.extend(parse_declaration(line, language.library.written_in))
                }
                "exception" => prelude.exceptions.push((subject(), line, OnceLock::new())),
                _ => {}
            }
        }
        prelude
    }

    /// That of `language`, with these values added or put in place of its own.
    pub(super) fn with(language: &Language, values: &[(&'static str, TypeExpr)]) -> Self {
        let mut prelude = Self::new(Self::of(language).language);
        for (name, type_expr) in values {
            prelude.by_name.insert(name, LibraryValue(prelude.values.len() as u16));
            let parsed = OnceLock::from(Some(Box::new(type_expr.clone())));
            prelude.values.push(PreludeEntry { name, home: SYNTAX, class: None, ty: "", parsed });
        }
        prelude
    }

    fn add(&mut self, name: &'static str, ty: &'static str) {
        let name = name.trim_matches(['(', ')', ' ']);
        self.by_name.insert(name, LibraryValue(self.values.len() as u16));
        self.values.push(PreludeEntry { name, home: "", class: None, ty, parsed: OnceLock::new() });
    }

    fn add_imported(&mut self, LibrarySignature { name, home, ty, class }: LibrarySignature) {
        let value = LibraryValue(self.values.len() as u16);
        self.by_name.entry(name).or_insert(value);
        self.by_home.insert((home, name), value);
        self.values.push(PreludeEntry { name, home, class, ty, parsed: OnceLock::new() });
    }

    pub fn needs_imports(&self) -> bool {
        self.language.library.visibility == Visibility::Imported
    }

    /// All the types, and the exceptions that a program may mean.
    pub fn declarations(
        &self,
        is_mentioned: &dyn Fn(&str) -> bool,
    ) -> impl Iterator<Item = &Declaration> {
        let mentioned = self.exceptions.iter().filter(move |(name, ..)| is_mentioned(name));
        self.types.iter().chain(mentioned.flat_map(|(_, line, parsed)| {
            parsed.get_or_init(|| parse_declaration(line, self.language.library.written_in))
        }))
    }

    pub fn exceptions(&self) -> impl Iterator<Item = &'static str> {
        self.exceptions.iter().map(|&(name, ..)| name)
    }

    pub fn value(&self, name: &str) -> Option<LibraryValue> {
        self.by_name.get(canonical(name)).copied()
    }

    /// The value that a program means by `name`, if it does not define that itself.
    pub fn find(&self, ast: &Ast, name: &str) -> Option<LibraryValue> {
        if !self.needs_imports() {
            return self.value(name);
        }
        // A course's own values need no import.
        let everywhere = self.value(name).filter(|&value| self.home(value) == SYNTAX);
        everywhere.or_else(|| match ast.header.imports.find(Namespace::Value, name) {
            Imported::One(entity) => self.declared_as(entity),
            _ => None,
        })
    }

    /// Nothing for a record's field, which has no line of its own.
    pub fn declared_as(&self, entity: &Entity) -> Option<LibraryValue> {
        let Home::Library(home) = entity.home else { return None };
        self.by_home.get(&(home, &*entity.name)).copied()
    }

    /// A method of one of the library's classes.
    pub fn method(&self, class: &str, name: &str) -> Option<LibraryValue> {
        let is_it = |own: &PreludeEntry| {
            own.name == name && own.class.is_some_and(|own| own.split(' ').next() == Some(class))
        };
        self.values.iter().position(is_it).map(|index| LibraryValue(index as u16))
    }

    pub fn home(&self, value: LibraryValue) -> &'static str {
        self.values[usize::from(value.0)].home
    }

    /// The text after its name.
    pub fn line(&self, value: LibraryValue) -> &'static str {
        self.values[usize::from(value.0)].ty
    }

    pub fn name(&self, value: LibraryValue) -> &'static str {
        self.values[usize::from(value.0)].name
    }

    pub fn type_expr(&self, value: LibraryValue) -> Option<&TypeExpr> {
        let PreludeEntry { ty, class, parsed, .. } = &self.values[usize::from(value.0)];
        let parse = || {
            let context = class.map(|class| format!("{class} => ")).unwrap_or_default();
            parse_scheme(&(context + ty), self.language.library.written_in).ok().map(Box::new)
        };
        parsed.get_or_init(parse).as_deref()
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.values.iter().map(|value| value.name)
    }

    pub fn values(&self) -> impl Iterator<Item = LibraryValue> + use<> {
        (0..self.values.len() as u16).map(LibraryValue)
    }

    /// Each module's name, and its text after the word `module`.
    pub fn sections(&self) -> &[(&'static str, &'static str)] {
        self.sections.get_or_init(|| {
            const START: &str = "\nmodule ";
            let text = self.language.library.modules;
            // `str::split` would take a tenth of a small program's time.
            let starts: Vec<_> = memmem::find_iter(text.as_bytes(), START).collect();
            let ends = starts.iter().copied().skip(1).chain([text.len()]);
            let sections =
                starts.iter().zip(ends).map(|(start, end)| &text[start + START.len()..end]);
            sections.map(|text| (text.split(' ').next().unwrap_or_default(), text)).collect()
        })
    }

    pub fn has_modules(&self) -> bool {
        !self.language.library.modules.is_empty()
    }
}

/// `Stdlib.compare` is `compare`.
pub fn canonical(name: &str) -> &str {
    name.strip_prefix("Stdlib.").or(name.strip_prefix("Pervasives.")).unwrap_or(name)
}

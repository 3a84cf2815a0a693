//! The part of Haskell's libraries that hmstep knows, from the three tables beside this file.
//!
//! Only the names are read at first. A module's exports are gathered when it is imported, and a value's
//! type and an instance are parsed when they are used.

use std::sync::{Arc, LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use super::fixity::Fixity;
use super::modules::exports::{Entity, Exports, Home};
use crate::syntax::ast::declaration::Namespace;

pub const PRELUDE: &str = "Prelude";
/// The home of the values that need no import.
pub const SYNTAX: &str = "Syntax";

/// What `-x` applies. No program can spell it, so none can hide it.
pub const NEGATE: &str = "negate′";

static MODULES: LazyLock<FxHashMap<&str, Arc<LibraryModule>>> = LazyLock::new(modules);
static CLASS_HOMES: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(class_homes);

struct LibraryModule {
    name: &'static str,
    /// Its lines in `declarations.hs` and in `exports.txt`.
    declarations: &'static str,
    others: &'static str,
    own: OnceLock<Exports>,
    exports: OnceLock<Arc<Exports>>,
}

/// The line of one value.
pub struct LibrarySignature {
    pub name: &'static str,
    pub home: &'static str,
    pub ty: &'static str,
    /// For a method, its class with its parameters, as in `Eq a`.
    pub class: Option<&'static str>,
}

/// Nothing if the library has no such module.
pub fn exports_of(module: &str) -> Option<&'static Arc<Exports>> {
    let module = MODULES.get(module)?;
    Some(module.exports.get_or_init(|| module.gather().into()))
}

/// The names of the modules that a program can import.
pub fn library_modules() -> impl Iterator<Item = &'static str> {
    MODULES.keys().copied().filter(|&name| name != SYNTAX)
}

/// The first module that declares this.
pub fn home_of(namespace: Namespace, name: &str) -> Option<&'static str> {
    let mut homes = declared().map(|(home, _)| home).filter(|&home| home != SYNTAX);
    homes.find(|home| MODULES.get(home).is_some_and(|it| it.own().get(namespace, name).is_some()))
}

pub fn library_signatures() -> impl Iterator<Item = LibrarySignature> {
    declared().flat_map(|(home, text)| signatures(home, text))
}

/// A program that declares all the types and the classes. Of a class's methods it has the first, which
/// settles its kind.
pub fn library_declarations() -> String {
    let mut program = String::new();
    let mut classes = Vec::new();
    let mut lines = include_str!("declarations.hs").lines();
    while let Some(line) = lines.next() {
        let is_new_class = class_on(line).is_some_and(|class| !classes.contains(&class));
        if is_new_class || type_on(line).is_some() {
            classes.extend(class_on(line));
            let method = line.ends_with(" where").then(|| lines.next()).flatten();
            program.extend([line, method.unwrap_or_default(), "\n"]);
        }
    }
    program
}

/// The instances of `class` for the constructor that `instances.txt` calls `key`, each as the text after
/// the word `instance`.
pub fn library_instances(class: &str, key: &str) -> Vec<String> {
    let instance = |line: &str| {
        let (classes, template) = line.strip_prefix(key)?.strip_prefix(": ")?.split_once(": ")?;
        classes.split(' ').any(|own| own == class).then_some(())?;
        let word = |word: &str| match word.trim_start_matches('(') {
            "C" => word.replace('C', class),
            _ => word.to_owned(),
        };
        Some(template.split(' ').map(word).collect::<Vec<_>>().join(" "))
    };
    include_str!("instances.txt").lines().filter_map(instance).collect()
}

/// The first line of each section after the word `module`, and the lines under that.
fn sections(table: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    table.split("\nmodule ").skip(1).map(|text| text.split_once('\n').unwrap_or((text, "")))
}

fn declared() -> impl Iterator<Item = (&'static str, &'static str)> {
    let all = sections(include_str!("declarations.hs"));
    all.map(|(head, text)| (head.trim_end_matches(" where"), text))
}

fn modules() -> FxHashMap<&'static str, Arc<LibraryModule>> {
    let declarations: FxHashMap<_, _> = declared().collect();
    let mut modules = FxHashMap::default();
    for (names, others) in sections(include_str!("exports.txt")).chain([(SYNTAX, "")]) {
        let name = names.split(' ').next().unwrap_or(names);
        let declarations = declarations.get(name).copied().unwrap_or_default();
        let (own, exports) = Default::default();
        let module = Arc::new(LibraryModule { name, declarations, others, own, exports });
        modules.extend(names.split(' ').map(|twin| (twin, module.clone())));
    }
    modules
}

impl LibraryModule {
    fn gather(&self) -> Exports {
        let mut exports = self.own().clone();
        for (source, names) in self.others.lines().filter_map(|line| line.split_once(": ")) {
            let names = names.split(' ');
            match MODULES.get(source) {
                Some(home) => names
                    .flat_map(|name| home.own().called(name))
                    .for_each(|entity| exports.add(entity.clone())),
                None => exports.left_out.extend(names.map(Into::into)),
            }
        }
        exports
    }

    fn own(&self) -> &Exports {
        self.own.get_or_init(|| {
            let lines = || self.declarations.lines();
            let fixities: FxHashMap<_, _> = lines().filter_map(fixities_on).flatten().collect();
            let mut own = Exports::default();
            for entity in lines().flat_map(|line| self.types_on(line)).chain(self.values()) {
                let fixity = fixities.get(&*entity.name).copied().unwrap_or(entity.fixity);
                own.add(Entity { fixity, ..entity }.into());
            }
            own
        })
    }

    fn values(&self) -> impl Iterator<Item = Entity> {
        signatures(self.name, self.declarations).map(|LibrarySignature { name, class, .. }| {
            Entity {
                owner: class.map(|class| first_word(class).into()),
                ..Entity::new(Namespace::Value, name, Home::Library(self.name))
            }
        })
    }

    /// The type or the class that a line declares, and its constructors and fields.
    fn types_on(&self, line: &'static str) -> Vec<Entity> {
        let entity = |namespace, name| Entity::new(namespace, name, Home::Library(self.name));
        if let Some(class) = class_on(line).map(first_word) {
            // A later module may add methods to a class.
            let is_first = CLASS_HOMES.get(class) == Some(&self.name);
            return Vec::from_iter(is_first.then(|| entity(Namespace::Type, class)));
        }
        let Some(owner) = type_on(line) else { return Vec::new() };
        let member =
            |namespace, name| Entity { owner: Some(owner.into()), ..entity(namespace, name) };
        let mut entities = vec![entity(Namespace::Type, owner)];
        let variants = line.split_once(" = ").filter(|_| !line.starts_with("type "));
        for variant in variants.into_iter().flat_map(|(_, variants)| variants.split(" | ")) {
            let name = first_word(variant).trim_matches(['(', ')']);
            let labels = match variant.contains('{') {
                true => labels_in(variant).map(|label| Some(label.into())).collect(),
                false => vec![None; atoms_in(variant) - 1],
            };
            entities.push(Entity { labels, ..member(Namespace::Constructor, name) });
            entities.extend(labels_in(variant).map(|label| member(Namespace::Value, label)));
        }
        entities
    }
}

fn signatures(home: &'static str, text: &'static str) -> impl Iterator<Item = LibrarySignature> {
    let mut last_class = None;
    text.lines().flat_map(move |line| {
        last_class = class_on(line).or(last_class);
        let class = last_class.filter(|_| line.starts_with(' '));
        let (names, ty) = line.split_once(" :: ").filter(|_| type_on(line).is_none()).unzip();
        let names = names.into_iter().flat_map(|names| names.trim_start().split(", "));
        names.map(move |name| {
            let name = if name.contains(',') { name } else { name.trim_matches(['(', ')']) };
            LibrarySignature { name, home, ty: ty.unwrap_or_default(), class }
        })
    })
}

fn first_word(text: &str) -> &str {
    text.split(' ').next().unwrap_or(text)
}

/// With its parameters.
fn class_on(line: &str) -> Option<&str> {
    line.strip_prefix("class ")?.trim_end_matches(" where").rsplit(" => ").next()
}

fn class_homes() -> FxHashMap<&'static str, &'static str> {
    let mut homes = FxHashMap::default();
    for (home, text) in declared() {
        for class in text.lines().filter_map(class_on) {
            homes.entry(first_word(class)).or_insert(home);
        }
    }
    homes
}

fn type_on(line: &str) -> Option<&str> {
    let keywords = ["data ", "newtype ", "type "];
    keywords.into_iter().find_map(|keyword| line.strip_prefix(keyword)).map(first_word)
}

fn atoms_in(variant: &str) -> usize {
    let mut depth = 0;
    let ends_atom = |word: &&str| {
        depth += word.matches(['(', '[']).count();
        depth -= word.matches([')', ']']).count();
        depth == 0
    };
    variant.split(' ').filter(ends_atom).count()
}

fn labels_in(variant: &str) -> impl Iterator<Item = &str> {
    let ends = variant.match_indices(" :: ");
    ends.filter_map(|(end, _)| variant[..end].rsplit(' ').next())
}

fn fixities_on(line: &str) -> Option<impl Iterator<Item = (&str, Fixity)>> {
    let (keyword, rest) = line.split_once(' ').filter(|_| line.starts_with("infix"))?;
    let (precedence, names) = rest.split_once(' ')?;
    let fixity = Fixity::declared(keyword, precedence.parse().ok()?);
    Some(names.split(", ").map(move |name| (name, fixity)))
}

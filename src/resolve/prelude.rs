//! The names that every program starts with, as `val` lines in text files that are built in.
//!
//! A `val` line is parsed when a program first uses it, so a small program pays for little.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::{Declaration, LANGUAGES, Language, Written, parse_declaration};

static PRELUDES: [OnceLock<Prelude>; LANGUAGES.len()] =
    [const { OnceLock::new() }; LANGUAGES.len()];

#[derive(Debug, Default)]
pub struct Prelude {
    types: Vec<Declaration>,
    /// Each name with its line, which is parsed if a program has that name.
    exceptions: Vec<(&'static str, &'static str, OnceLock<Option<Declaration>>)>,
    left_out: &'static str,
    values: Vec<Value>,
    by_name: FxHashMap<&'static str, LibraryValue>,
    modules: OnceLock<FxHashSet<&'static str>>,
}

/// One of a prelude's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LibraryValue(u16);

#[derive(Debug)]
struct Value {
    name: &'static str,
    /// The type's text, and the type once it is parsed.
    ty: &'static str,
    parsed: OnceLock<Option<Box<Written>>>,
}

impl Prelude {
    pub fn of(language: &Language) -> &'static Prelude {
        let index = LANGUAGES.iter().position(|&known| known == language).unwrap_or_default();
        PRELUDES[index].get_or_init(|| Prelude {
            left_out: language.library.left_out,
            ..Prelude::new(language.library.prelude)
        })
    }

    /// Whether the real library has `name`, or its module, though the prelude does not.
    pub fn is_left_out(&self, name: &str) -> bool {
        let name = canonical(name);
        let module = name.split_once('.').map_or(name, |(module, _)| module);
        self.left_out.lines().filter(|line| !line.starts_with('#')).any(|line| {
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

    fn new(text: &'static str) -> Self {
        let mut prelude = Self::default();
        prelude.values.reserve(text.len() / 40);
        prelude.by_name.reserve(text.len() / 40);
        for line in text.lines() {
            match line.strip_prefix("val ").and_then(|rest| rest.rsplit_once(':')) {
                Some((name, ty)) => {
                    let name = name.trim_matches(['(', ')', ' ']);
                    prelude.by_name.insert(name, LibraryValue(prelude.values.len() as u16));
                    prelude.values.push(Value { name, ty, parsed: OnceLock::new() });
                }
                None if line.starts_with("type") => prelude.types.extend(parse_declaration(line)),
                None => {
                    let name =
                        line.strip_prefix("exception ").and_then(|rest| rest.split(' ').next());
                    prelude.exceptions.extend(name.map(|name| (name, line, OnceLock::new())));
                }
            }
        }
        prelude
    }

    /// All the types, and the exceptions that `program` may mean.
    pub fn declarations(&self, program: &str) -> impl Iterator<Item = &Declaration> {
        let is_mentioned =
            |name: &str| name.rsplit('.').next().is_some_and(|last| program.contains(last));
        let mentioned = self.exceptions.iter().filter(move |(name, ..)| is_mentioned(name));
        self.types.iter().chain(
            mentioned.flat_map(|(_, line, parsed)| parsed.get_or_init(|| parse_declaration(line))),
        )
    }

    pub fn exceptions(&self) -> impl Iterator<Item = &'static str> {
        self.exceptions.iter().map(|&(name, ..)| name)
    }

    pub fn value(&self, name: &str) -> Option<LibraryValue> {
        self.by_name.get(canonical(name)).copied()
    }

    /// With its module, and without `Stdlib`.
    pub fn name(&self, value: LibraryValue) -> &'static str {
        self.values[usize::from(value.0)].name
    }

    pub fn written(&self, value: LibraryValue) -> Option<&Written> {
        let Value { ty, parsed, .. } = &self.values[usize::from(value.0)];
        let parse = || match parse_declaration(&format!("val x :{ty}"))? {
            Declaration::Val { written, .. } => Some(Box::new(written)),
            _ => None,
        };
        parsed.get_or_init(parse).as_deref()
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.values.iter().map(|value| value.name)
    }

    pub fn modules(&self) -> impl Iterator<Item = &'static str> {
        self.names()
            .filter(|name| name.starts_with(char::is_uppercase))
            .filter_map(|name| Some(name.split_once('.')?.0))
    }

    pub fn has_module(&self, name: &str) -> bool {
        matches!(name, "Stdlib" | "Pervasives")
            || self.modules.get_or_init(|| self.modules().collect()).contains(canonical(name))
    }
}

/// `Stdlib.compare` is `compare`, and `Option.Some` is `Some`.
pub fn canonical(name: &str) -> &str {
    let name = name.strip_prefix("Stdlib.").or(name.strip_prefix("Pervasives.")).unwrap_or(name);
    match name.split_once('.') {
        Some(
            ("Option", constructor @ ("None" | "Some"))
            | ("Result", constructor @ ("Ok" | "Error")),
        ) => constructor,
        _ => name,
    }
}

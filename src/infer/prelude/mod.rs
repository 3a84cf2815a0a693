//! The names that every program starts with, as `val` lines in text files that are built in.
//!
//! A `val` line is parsed when a program first uses it, so a small program pays for little.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use crate::syntax::{Declaration, Dialect, Written, parse_declaration};

static OCAML: LazyLock<Prelude> = LazyLock::new(|| Prelude::new(include_str!("ocaml.mli")));
static HASKELL: LazyLock<Prelude> = LazyLock::new(|| Prelude::new(include_str!("haskell.mli")));
static STANDARD_ML: LazyLock<Prelude> = LazyLock::new(|| Prelude::new(include_str!("standard-ml.mli")));
const LEFT_OUT: &str = include_str!("left-out.txt");
const LEFT_OUT_OF_STANDARD_ML: &str = "ceil exnMessage exnName floor it real ref round trunc use vector \
    LESS EQUAL GREATER Bind Chr Div Domain Empty Fail Match Option Overflow Size Span Subscript";

pub struct Prelude {
    types: Vec<Declaration>,
    /// Each name with its line, which is parsed if a program has that name.
    exceptions: Vec<(&'static str, &'static str, OnceLock<Option<Declaration>>)>,
    values: FxHashMap<&'static str, Value>,
}

/// A type's text, and the type once it is parsed.
type Value = (&'static str, OnceLock<Option<Box<Written>>>);

pub fn of(dialect: Dialect) -> &'static Prelude {
    match dialect {
        Dialect::Ocaml | Dialect::Paper => &OCAML,
        Dialect::Haskell => &HASKELL,
        Dialect::StandardMl => &STANDARD_ML,
    }
}

impl Prelude {
    fn new(text: &'static str) -> Self {
        let mut prelude = Self { types: Vec::new(), exceptions: Vec::new(), values: FxHashMap::default() };
        prelude.values.reserve(text.len() / 40);
        for line in text.lines() {
            match line.strip_prefix("val ").and_then(|rest| rest.rsplit_once(':')) {
                Some((name, ty)) => {
                    drop(prelude.values.insert(name.trim_matches(['(', ')', ' ']), (ty, OnceLock::new())))
                }
                None if line.starts_with("type") => prelude.types.extend(parse_declaration(line)),
                None => {
                    let name = line.strip_prefix("exception ").and_then(|rest| rest.split(' ').next());
                    prelude.exceptions.extend(name.map(|name| (name, line, OnceLock::new())));
                }
            }
        }
        prelude
    }

    /// All the types, and the exceptions that `program` may mean.
    pub(super) fn declarations(&self, program: &str) -> impl Iterator<Item = &Declaration> {
        let is_mentioned = |name: &str| name.rsplit('.').next().is_some_and(|last| program.contains(last));
        let mentioned = self.exceptions.iter().filter(move |(name, ..)| is_mentioned(name));
        self.types.iter().chain(mentioned.flat_map(|(_, line, parsed)| parsed.get_or_init(|| parse_declaration(line))))
    }

    pub fn exceptions(&self) -> impl Iterator<Item = &'static str> {
        self.exceptions.iter().map(|&(name, ..)| name)
    }

    pub(super) fn value(&self, name: &str) -> Option<&Written> {
        let (ty, parsed) = self.values.get(canonical(name))?;
        let parse = || match parse_declaration(&format!("val x :{ty}"))? {
            Declaration::Val { written, .. } => Some(Box::new(written)),
            _ => None,
        };
        parsed.get_or_init(parse).as_deref()
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.values.keys().copied()
    }

    pub fn modules(&self) -> impl Iterator<Item = &'static str> {
        self.names()
            .filter(|name| name.starts_with(char::is_uppercase))
            .filter_map(|name| Some(name.split_once('.')?.0))
    }

    pub(super) fn has_module(&self, name: &str) -> bool {
        matches!(name, "Stdlib" | "Pervasives") || self.modules().any(|module| module == canonical(name))
    }
}

/// `Stdlib.compare` is `compare`.
pub(super) fn canonical(name: &str) -> &str {
    name.strip_prefix("Stdlib.").or(name.strip_prefix("Pervasives.")).unwrap_or(name)
}

/// Whether the dialect's libraries have `name`, or its module, though the prelude does not.
pub(super) fn is_left_out(dialect: Dialect, name: &str) -> bool {
    if dialect == Dialect::StandardMl {
        return name.contains('.') || LEFT_OUT_OF_STANDARD_ML.split_whitespace().any(|known| known == name);
    }
    let name = canonical(name);
    let module = name.split_once('.').map_or(name, |(module, _)| module);
    LEFT_OUT.lines().filter(|line| !line.starts_with('#')).any(|line| match line.split_once(": ") {
        Some((owner, members)) => {
            let member = name.strip_prefix(owner).and_then(|rest| rest.strip_prefix('.'));
            let member = member.and_then(|member| member.split('.').next());
            member
                .or((owner == "Stdlib").then_some(name))
                .is_some_and(|member| members.split(' ').any(|known| known == member))
        }
        None => line.split(' ').any(|known| known == module),
    })
}

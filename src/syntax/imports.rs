//! Which names of its library a Haskell program can see.

pub const PRELUDE: &str = "Prelude";
pub const MODULES: [&str; 4] = [PRELUDE, "Data.List", "Data.Char", "Data.Maybe"];

#[derive(Clone, Debug, Default)]
pub struct Imports {
    pub list: Vec<Import>,
    pub strictness: Strictness,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strictness {
    /// Expressions alone see all of the library.
    #[default]
    Expression,
    /// Definitions with no header and no import may hide the library's names, as at GHCi's prompt.
    Script,
    Module,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub module: &'static str,
    /// What may stand before its names.
    pub qualifier: Box<str>,
    pub needs_qualifier: bool,
    pub names: Names,
}

#[derive(Clone, Debug)]
pub enum Names {
    Only(Vec<Box<str>>),
    Hiding(Vec<Box<str>>),
}

impl Imports {
    /// Whether `name`, after `qualifier`, comes in from `module`.
    pub fn bring(&self, module: &str, qualifier: Option<&str>, name: &str) -> bool {
        let mut imports = self.list.iter().filter(|import| import.module == module).peekable();
        let is_implicit = module == PRELUDE || self.strictness == Strictness::Expression;
        match imports.peek() {
            None => is_implicit && qualifier.is_none_or(|qualifier| qualifier == module),
            Some(_) => imports.any(|import| import.brings(qualifier, name)),
        }
    }
}

impl Import {
    fn brings(&self, qualifier: Option<&str>, name: &str) -> bool {
        let is_listed = |names: &[Box<str>]| names.iter().any(|listed| **listed == *name);
        let is_admitted = match &self.names {
            Names::Only(names) => is_listed(names),
            Names::Hiding(names) => !is_listed(names),
        };
        is_admitted && qualifier.map_or(!self.needs_qualifier, |given| *self.qualifier == *given)
    }
}

/// `Data.List.sort` is `Data.List` and `sort`, and `L..` is `L` and `.`.
pub fn split_qualifier(name: &str) -> (Option<&str>, &str) {
    let mut rest = name;
    while rest.starts_with(char::is_uppercase)
        && let Some((_, after)) = rest.split_once('.').filter(|(_, after)| !after.is_empty())
    {
        rest = after;
    }
    (name[..name.len() - rest.len()].strip_suffix('.'), rest)
}

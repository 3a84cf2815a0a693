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
    pub names: ImportedNames,
}

#[derive(Clone, Debug)]
pub enum ImportedNames {
    Only(Vec<Entity>),
    Hiding(Vec<Entity>),
}

/// What an import lists. A type with some of its constructors is several of these.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entity {
    Value(Box<str>),
    Type(Box<str>),
    Constructor(Box<str>),
    /// `T (..)`.
    ConstructorsOf(Box<str>),
}

impl Imports {
    /// Whether the value `name`, after `qualifier`, comes in from `module`.
    pub fn bring(&self, module: &str, qualifier: Option<&str>, name: &str) -> bool {
        self.bring_any(
            module,
            qualifier,
            &|entity| matches!(entity, Entity::Value(own) if **own == *name),
        )
    }

    /// Whether the Prelude's type `name` is in scope.
    pub fn bring_type(&self, name: &str) -> bool {
        self.bring_with_type(name, &|entity| matches!(entity, Entity::Type(own) if **own == *name))
    }

    /// The same for a constructor of the type `owner`.
    pub fn bring_constructor(&self, name: &str, owner: &str) -> bool {
        self.bring_with_type(owner, &|entity| match entity {
            Entity::Constructor(own) => **own == *name,
            Entity::ConstructorsOf(own) => **own == *owner,
            Entity::Value(_) | Entity::Type(_) => false,
        })
    }

    /// Two other modules pass on some of the Prelude's types.
    fn bring_with_type(&self, name: &str, is_it: &dyn Fn(&Entity) -> bool) -> bool {
        let other = match name {
            "Maybe" => "Data.Maybe",
            "Char" | "String" => "Data.Char",
            _ => PRELUDE,
        };
        self.bring_any(PRELUDE, None, is_it) || self.bring_any(other, None, is_it)
    }

    fn bring_any(
        &self,
        module: &str,
        qualifier: Option<&str>,
        is_it: &dyn Fn(&Entity) -> bool,
    ) -> bool {
        let mut imports = self.list.iter().filter(|import| import.module == module).peekable();
        let is_implicit = module == PRELUDE || self.strictness == Strictness::Expression;
        match imports.peek() {
            None => is_implicit && qualifier.is_none_or(|qualifier| qualifier == module),
            Some(_) => imports.any(|import| import.brings(qualifier, is_it)),
        }
    }
}

impl Import {
    fn brings(&self, qualifier: Option<&str>, is_it: &dyn Fn(&Entity) -> bool) -> bool {
        let is_admitted = match &self.names {
            ImportedNames::Only(entities) => entities.iter().any(is_it),
            ImportedNames::Hiding(entities) => !entities.iter().any(is_it),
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

//! The languages that are read, and their names.

/// The language in which a program is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Core OCaml and the notation of the papers: `λx.e`, `fix f λx.e`.
    Paper,
    /// Core OCaml, with its value restriction.
    Ocaml,
    /// Haskell's spelling of the core terms.
    Haskell,
    /// The expressions of Standard ML that the other dialects share.
    StandardMl,
}

impl Dialect {
    /// By a file's extension or the word on a Markdown fence, in small letters.
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            "paper" => Some(Dialect::Paper),
            "ml" | "ocaml" => Some(Dialect::Ocaml),
            "hs" | "haskell" => Some(Dialect::Haskell),
            "sml" => Some(Dialect::StandardMl),
            _ => None,
        }
    }

    pub(crate) fn of_file(name: &str) -> Option<Self> {
        Self::named(&name.rsplit_once('.')?.1.to_lowercase())
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Dialect::Paper => "paper",
            Dialect::Ocaml => "ocaml",
            Dialect::Haskell => "haskell",
            Dialect::StandardMl => "sml",
        }
    }
}

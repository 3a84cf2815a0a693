//! The ways to write a type.

/// How types are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `α → β list`
    Paper,
    /// `'a -> 'b list`
    Ocaml,
    /// `a -> [b]`
    Haskell,
}

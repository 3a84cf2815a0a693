//! What there is to say about how a text was read, where that was a choice.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Note {
    /// Haskell's `Eq a =>` and the like are not enforced.
    UncheckedContexts,
    /// A number whose type nothing settles is shown as `Int` or `Double`.
    DefaultNumbers,
    /// A definition hides this name of the library.
    HidesLibrary(Box<str>),
    /// A signature with no definition assumes this name.
    AssumedName(Box<str>),
}

//! What there is to say about how a text was read, where that was a choice.

use crate::source::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ReadingNote {
    /// `[1, 2]` in OCaml is a list of one pair. This is where one such is.
    TupleInList(Span),
    /// In a text that is not OCaml, it is a list of two.
    CommasInList,
    /// `λx:e` is `λx.e`.
    ColonForDot,
    /// This letter in a type is a variable.
    LetterForVariable(Box<str>),
    /// `Nat` is `int`.
    NatForInt,
    /// The text also parses in the papers' notation.
    GuessedHaskell,
    /// A definition hides this name of the library.
    HidesLibrary(Box<str>),
    /// This file is called like a module of the library, but only the library's fits.
    LibraryForFile(Box<str>),
    /// The program fits only OCaml 4's library, which lacks such names as this one.
    HiddenInOcaml5(Box<str>),
    /// A signature with no definition assumes this name.
    AssumedName(Box<str>),
}

//! The rules of OCaml that lie beyond Hindley-Milner.

pub mod disambiguation;
pub mod format;
pub mod recursion;

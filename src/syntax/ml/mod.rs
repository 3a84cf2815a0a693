//! OCaml, and the notation of the papers on top of it.

pub mod language;
pub mod layout;
pub mod lexer;
pub mod mistakes;
pub mod unsupported;

//! Haskell.

pub mod atom;
pub mod block;
pub mod cases;
pub mod chain;
pub mod data;
pub mod draft;
pub mod fixity;
pub mod language;
pub mod layout;
pub mod lexer;
mod marking;
pub mod module;
pub mod order;
pub mod types;
pub mod uses;
mod wording;

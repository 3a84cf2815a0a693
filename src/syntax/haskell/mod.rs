//! Haskell.

pub mod atom;
pub mod block;
pub mod cases;
pub mod chain;
mod classes;
pub mod data;
mod declared;
pub mod draft;
pub mod fixity;
pub mod language;
pub mod library;
pub mod module;
pub mod modules;
pub mod order;
pub mod tokens;
pub mod types;
pub mod uses;
mod wording;

//! From the grammar's pairs to the AST. Each file builds one sort of phrase.

pub mod atom;
pub mod chain;
pub mod declarations;
pub mod forms;
pub mod items;
pub mod judgement;
pub mod modules;
pub mod pattern;
pub mod state;
pub mod types;

//! A file for each pane. Each draws only the rows that are in sight.

pub mod ast;
pub mod bars;
pub mod constraint;
pub mod context;
pub mod derivation;
pub mod marks;
pub mod race;
pub mod rule;
pub mod source;
pub mod substitution;
pub mod unification;

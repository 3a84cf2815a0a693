//! The lists of what is known at a step.

pub mod constraint;
pub mod context;
pub mod equations;
pub mod predicates;
pub mod substitution;

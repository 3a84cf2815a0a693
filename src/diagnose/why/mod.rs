//! Why a type is what it is, and why one algorithm stops before another.

pub mod advantage;
pub mod causes;
pub mod chain;
mod clues;
mod sharing;
pub mod standing;

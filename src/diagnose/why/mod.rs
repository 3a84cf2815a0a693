//! Why a type is what it is, and why one algorithm stops before another.

pub mod advantage;
pub mod chain;
pub mod standing;

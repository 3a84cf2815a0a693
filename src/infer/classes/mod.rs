//! Haskell's type classes, after Jones's *Typing Haskell in Haskell*.
//!
//! Classes add no steps. A step that takes an instance of a scheme wants its predicates, one that binds
//! their variable reduces them, and Clos takes what is left into the context.

mod closure;
mod declare;
mod defaulting;
mod deriving;
pub mod instances;
pub mod kinds;
pub mod library;
mod matching;
pub mod reduction;
pub mod signatures;
pub mod syntax;
pub mod wanted;

//! From Haskell's text to the tokens that the grammar reads.

pub mod extensions;
pub mod layout;
pub mod lexer;
mod marking;
pub mod skipping;

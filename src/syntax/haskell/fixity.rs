//! How tightly Haskell's operators bind.

use std::cmp::Ordering;

use crate::syntax::parse::fixity::Associativity;

use Associativity::{Left, Right};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixity {
    /// From 0 to 9.
    pub precedence: u8,
    /// An operator that has none does not chain.
    pub associativity: Option<Associativity>,
}

impl Fixity {
    /// Of a name that has no declaration.
    pub const USUAL: Self = Self { precedence: 9, associativity: Some(Left) };
    pub const NEGATION: Self = Self { precedence: 6, associativity: Some(Left) };

    /// As `infixl`, `infixr` or `infix` at the start of `text` says.
    pub fn declared(text: &str, precedence: u8) -> Self {
        let associativity = match text.as_bytes().get("infix".len()) {
            Some(b'l') => Some(Left),
            Some(b'r') => Some(Right),
            _ => None,
        };
        Self { precedence, associativity }
    }

    /// Which way `a self b next c` groups, if it may stand without parentheses.
    pub fn grouping(self, next: Self) -> Option<Associativity> {
        match self.precedence.cmp(&next.precedence) {
            Ordering::Greater => Some(Left),
            Ordering::Less => Some(Right),
            Ordering::Equal => self.associativity.filter(|_| self == next),
        }
    }
}

//! How tightly Haskell's operators bind.

use std::cmp::Ordering;

use crate::syntax::ast::imports::split_qualifier;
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

    pub fn in_library(name: &str) -> Self {
        let (precedence, associativity) = match split_qualifier(name).1 {
            "." => (9, Some(Right)),
            "^" | "^^" | "**" => (8, Some(Right)),
            "*" | "/" | "div" | "mod" | "quot" | "rem" => (7, Some(Left)),
            "+" | "-" => (6, Some(Left)),
            "<>" => (6, Some(Right)),
            ":" | "++" => (5, Some(Right)),
            "\\\\" => (5, None),
            "==" | "/=" | "<" | "<=" | ">" | ">=" | "elem" | "notElem" => (4, None),
            "<$>" | "<$" | "<*>" | "<*" | "*>" => (4, Some(Left)),
            "&&" => (3, Some(Right)),
            "||" => (2, Some(Right)),
            ">>" | ">>=" => (1, Some(Left)),
            "=<<" => (1, Some(Right)),
            "$" | "$!" | "seq" => (0, Some(Right)),
            _ => return Self::USUAL,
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

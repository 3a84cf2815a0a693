//! How an answer's scheme stands to the right one.

use super::{Board, Poly};
use crate::types::Conflict;

#[derive(Clone, Copy)]
pub enum Relation {
    Same,
    MoreGeneral,
    MoreSpecific,
    /// Neither is an instance of the other.
    Apart(Conflict),
}

impl Board {
    pub fn relation(&mut self, expected: &Poly, given: &Poly) -> Relation {
        match (self.instance(given, expected), self.instance(expected, given)) {
            (Ok(_), Ok(_)) => Relation::Same,
            (Ok(_), Err(_)) => Relation::MoreGeneral,
            (Err(_), Ok(_)) => Relation::MoreSpecific,
            (Err(conflict), Err(_)) => Relation::Apart(conflict),
        }
    }
}

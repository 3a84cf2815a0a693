//! The two choices in which the algorithms differ, for all that has to treat them differently.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub flow: Flow,
    pub solving: Solving,
}

/// Which way types travel through the term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// A call returns its term's type.
    BottomUp,
    /// A call is handed the constraint ρ.
    TopDown,
}

/// When an equation goes to U.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solving {
    AtOnce,
    /// It is emitted to a list, which is worked off at a `let` and at the end of a top-level
    /// phrase.
    Later,
}

impl Style {
    /// Whether a term's ρ holds all that is known when the term is reached.
    pub fn knows_what_is_expected(self) -> bool {
        self.flow == Flow::TopDown && self.solving == Solving::AtOnce
    }
}

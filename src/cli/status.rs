//! The exit code.

/// The exit code. With several inputs, the highest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    /// A type error, an unbound name, or a blackboard sum with no solution.
    Refuted = 1,
    Trouble = 2,
}

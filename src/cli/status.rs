//! The exit code.

use crate::present::ErrorKind;

/// The exit code. With several inputs, the highest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    /// A type error, an unbound name, or a blackboard sum with no solution.
    Refuted = 1,
    Trouble = 2,
}

/// The kind of a program's first error, if it has one.
pub type FirstError = Option<ErrorKind>;

impl From<FirstError> for Status {
    fn from(outcome: FirstError) -> Self {
        match outcome {
            None => Status::Fine,
            Some(kind) if kind.is_type_error() => Status::Refuted,
            Some(_) => Status::Trouble,
        }
    }
}

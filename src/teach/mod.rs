//! Teaching aids: the blackboard sums, predictions and lessons. No terminal.

mod board;
mod lesson;
mod quiz;
pub mod sums;

pub use lesson::{COURSE, Example, Lesson, Mode, Note, Section};
pub use quiz::{Grade, Question};

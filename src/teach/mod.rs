//! Teaching aids: the blackboard sums, predictions and lessons. No terminal.

mod board;
mod fence;
mod html;
mod lesson;
mod markdown;
mod notes;
mod prose;
mod quiz;
pub mod sums;

pub use fence::{Mode, Presentation};
pub use lesson::{COURSE, Example, Lesson, Section};
pub use notes::Note;
pub use prose::{Block, Content};
pub use quiz::{Grade, Question};
pub use sums::Working;

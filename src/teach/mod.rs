//! Lessons, questions and the blackboard commands. No terminal.

pub mod blackboard;
mod board;
mod brackets;
mod equations;
mod fence;
mod grading;
mod html;
mod lesson;
mod notes;
mod parts;
mod prose;
mod question;
mod substitutions;

pub use blackboard::Working;
pub use fence::{Activity, Presentation};
pub use grading::Grade;
pub use lesson::{COURSE, EQUATIONS_COURSE, Example, HASKELL_COURSE, Lesson, Section};
pub use prose::{Block, Content, Table};
pub use question::Question;

//! Lessons, questions and the blackboard commands. No terminal.

pub mod blackboard;
mod board;
mod brackets;
mod equations;
mod fence;
mod footnotes;
mod formula;
mod grading;
mod html;
mod inline;
mod lesson;
mod notes;
mod parts;
mod pictures;
mod prose;
mod question;
mod substitutions;
mod typesetting;

pub use blackboard::Working;
pub use fence::{Activity, Presentation};
pub use grading::Grade;
pub use lesson::{COURSE, EQUATIONS_COURSE, Example, HASKELL_COURSE, Lesson, Section};
pub use prose::{Block, Content, Table, unfolded};
pub use question::Question;

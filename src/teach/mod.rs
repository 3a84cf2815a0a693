//! Lessons, questions and the blackboard commands. No terminal.

mod board;
mod lesson;
mod quiz;

pub use board::commands as blackboard;
pub use board::commands::Working;
pub use lesson::fence::{Activity, Presentation};
pub use lesson::prose::{Block, Content, Table, unfolded};
pub use lesson::{COURSE, EQUATIONS_COURSE, Example, LET_LESSON, Lesson, LessonPlace, Section};
pub use quiz::grading::Grade;
pub use quiz::question::Question;

//! Lessons, questions, exercises and the blackboard commands. No terminal.

mod board;
pub mod exercise;
mod lesson;
mod quiz;

pub use board::commands as blackboard;
pub use board::commands::Working;
pub use lesson::fence::{Activity, Presentation};
pub use lesson::medium::Medium;
pub use lesson::pictures::Pictures;
pub use lesson::prose::{Block, Content, Table, unfolded};
pub use lesson::{
    CLASSES_LESSON, COURSE, Example, LET_LESSON, Lesson, LessonPlace, Section, built_in_lesson,
};
pub use quiz::grading::Grade;
pub use quiz::question::Question;
pub use quiz::score::{Ruling, Score};

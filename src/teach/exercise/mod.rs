//! Exercises: making them, setting them as a sheet, practising them, and marking the answers.

mod differences;
mod drawing;
mod equations;
mod generator;
mod inhabit;
mod marking;
mod numbered;
mod practice;
mod reading;
mod script;
mod sheet;
mod task;
mod terms;
mod types;
mod unifiers;
mod words;
mod written;

pub use generator::Generator;
pub use numbered::answer_file;
pub use practice::{Astray, Plan, Practice, Round, Turn};
pub use script::Script;
pub use sheet::{MOST_QUESTIONS, SetQuestion, Sheet, is_sheet, with_course};
pub use task::{Task, TaskRules};
pub use words::{AnswerVerdict, Difficulty, ExerciseKind, ExerciseTopic, Worded};

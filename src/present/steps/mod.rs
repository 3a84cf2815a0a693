//! What is said of each step of a run.

pub mod calling;
pub mod classes;
pub mod closure;
pub mod course;
pub mod course_judgement;
pub mod declaration;
pub mod equating;
pub mod exercise;
pub mod judgement;
pub mod lines;
pub mod listing;
pub mod modules;
pub mod narration;
pub mod system;
pub mod unifying;
pub mod values;

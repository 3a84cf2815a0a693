//! Questions about a step, and their grades.

pub mod grading;
pub mod question;
pub mod score;

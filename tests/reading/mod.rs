//! From bytes to a program.

mod any_input;
mod notation;
mod pasted;
mod syntax;

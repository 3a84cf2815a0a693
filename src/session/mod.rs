//! From a document to a program that can be run: its dialect, its other files, a scratch term.

mod dialect;
mod reading;
mod scratch;
pub use dialect::read_program;
pub use reading::{Reading, Unbound};
pub use scratch::{ScratchProgram, read_scratch};

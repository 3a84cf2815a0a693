//! From a document to a program that can be run: its dialect, its other files, a scratch term.

mod dialect;
mod loader;
mod scratch;
pub use dialect::read_program;
pub use loader::{Loader, Unbound};
pub use scratch::{ScratchProgram, read_scratch};

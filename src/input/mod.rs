//! Where programs come from and go to: files, standard input and the built-in samples.

mod document;
mod samples;

pub use document::{Document, plainly, write_atomically};
pub use samples::{SAMPLES, Sample};

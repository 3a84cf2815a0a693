//! Where programs come from and go to: files, standard input and the built-in samples.

mod document;
mod samples;
mod saving;

pub use document::{Document, plainly};
pub use samples::{SAMPLES, Sample};
pub use saving::{is_stream, write_safely};

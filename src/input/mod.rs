//! Where programs come from and go to: files, standard input and the built-in samples.

mod document;
mod recovery;
mod samples;
mod saving;
mod working;

pub use document::{Document, plainly};
pub use recovery::{Draft, Recovered, Recovery, discard};
pub use samples::{SAMPLES, Sample};
pub use saving::{is_stream, write_safely};
pub use working::{Reload, SaveError, WorkingCopy};

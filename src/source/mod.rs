//! Texts and their files: positions, encodings, safe saving, recovery, the built-in samples.

mod document;
mod encoding;
mod line_ends;
mod recovery;
mod samples;
mod saving;
mod text;
mod working;

pub use document::{Document, MAX_BYTES, ReadError, plainly};
pub use recovery::{Draft, Leftover, Recovered, Recovery};
pub use samples::{SAMPLES, Sample};
pub use saving::{is_stream, write_safely};
pub use text::{Source, Span, TAB_WIDTH, next_tab_stop};
pub use working::{Reload, SaveError, WorkingCopy};

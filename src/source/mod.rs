//! Texts and their files: positions, encodings, the built-in samples, and the trait through which
//! other files are read. With the feature `system`, also the disk, safe saving and recovery.

mod document;
mod encoding;
mod files;
mod line_ends;
mod samples;
mod stack;
mod text;

pub use document::{Document, MAX_BYTES, ReadError, plainly};
pub use encoding::EncodingError;
pub use files::{FILES, FileKind, Files};
pub use samples::{SAMPLES, Sample};
pub use stack::with_stack;
pub use text::{Source, Span, TAB_WIDTH, next_tab_stop};

#[cfg(feature = "system")]
mod disk;
#[cfg(feature = "system")]
mod recovery;
#[cfg(feature = "system")]
mod saving;
#[cfg(feature = "system")]
mod working;

#[cfg(feature = "system")]
pub use {
    recovery::{Draft, Leftover, Recovered, Recovery},
    saving::{is_stream, write_safely},
    working::{Reload, SaveError, WorkingCopy},
};

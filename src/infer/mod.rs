//! The machine, and W's and M's rules in a file each. No I/O, no wording.

mod beyond;
mod declare;
mod environment;
mod event;
mod failure;
mod format;
mod m;
mod machine;
mod names;
pub mod prelude;
mod program;
mod reading;
mod records;
mod recursion;
mod resolve;
mod restriction;
mod signature;
mod w;

pub use declare::Declared;
pub use environment::{EntryId, Meaning, Scope};
pub use event::{Algorithm, Event, Rule};
pub use failure::{Failure, Limit, Misuse, Namespace};
pub use machine::{MAX_STEPS, Machine, Probe, State, Visit};
pub use program::Program;

//! The machine, and W's and M's rules in a file each. No I/O, no wording.

mod beyond;
mod declare;
mod environment;
mod event;
mod failure;
mod format;
mod guess;
mod m;
mod machine;
mod names;
mod reading;
mod records;
mod recursion;
mod restriction;
mod signature;
mod w;

pub use declare::Declared;
pub use environment::{EntryId, Meaning, Scope};
pub use event::{Algorithm, Event, Rule};
pub use failure::{Failure, Limit, Misuse, Namespace};
pub use guess::read_program;
pub use machine::{MAX_STEPS, Machine, Probe, State, Visit};

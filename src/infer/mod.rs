//! The machine, and W's and M's rules in a file each. No I/O, no wording.

mod algorithm;
mod algorithms;
mod constructs;
mod context;
mod declare;
mod disambiguation;
mod environment;
mod event;
mod failure;
mod format;
mod frame;
mod guess;
mod machine;
mod names;
mod records;
mod recursion;
mod restriction;
mod signature;
mod state;
mod style;

pub use algorithm::Algorithm;
pub use algorithms::all::{ALGORITHMS, DEFAULT_ALGORITHM, algorithm_named, rivals_of};
pub use algorithms::c::C;
pub use algorithms::m::M;
pub use algorithms::v::V;
pub use algorithms::w::W;
pub use constructs::{Construct, Demand, Part, Yield, construct};
pub use context::Probe;
pub use declare::Declared;
pub use environment::{EntryId, Meaning, Scope};
pub use event::{Action, EquationId, Event, Line, Reason};
pub use failure::{Failure, Limit, Misuse, Namespace};
pub use guess::read_program;
pub use machine::{MAX_STEPS, Machine};
pub use state::{Beginning, Emitted, Problem, State, Visit};
pub use style::{Flow, Solving};

//! A recorded run and what is read from it: the state at a step, the race, the derivation, why.

mod derivation;
mod moment;
mod outline;
mod race;
mod record;
mod slip;
mod suspects;
mod vote;
mod why;

pub use derivation::{Derivation, Inference, Judgement, System};
pub use moment::{Moment, Progress};
pub use outline::Outline;
pub use race::{Lane, Race};
pub use record::{CallSymbol, Run, Trace};
pub use slip::Slip;
pub use suspects::{Search, Signal, Suspect};
pub use vote::Vote;
pub use why::{Chain, Link};

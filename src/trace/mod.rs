//! A recorded run and what is read from it: a moment, the race, the derivation.

mod derivation;
mod moment;
mod outline;
mod race;
mod record;

pub use derivation::{Derivation, Inference, Judgement, System};
pub use moment::{Moment, Progress};
pub use outline::Outline;
pub use race::{Lane, Race};
pub use record::{CallSymbol, Run, Trace};

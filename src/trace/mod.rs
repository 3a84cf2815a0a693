//! A recorded run and what is read from it: a moment, the race, the derivation.

mod all_errors;
mod cursor;
mod derivation;
mod moment;
mod outline;
mod predicates;
mod race;
mod recheck;
mod record;
mod run;
mod weak;

pub use all_errors::AllErrors;
pub use cursor::{Cursor, Direction};
pub use derivation::{Derivation, Inference, Judgement, System, instantiated};
pub use moment::{EquationStatus, Moment, Progress};
pub use outline::Outline;
pub use predicates::InnerMove;
pub use race::{LANES, Lane, Lanes, Race};
pub use recheck::Rechecker;
pub use record::{CallSymbol, Trace};
pub use run::Run;

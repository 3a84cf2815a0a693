//! Where an error comes from: chains of reasons, the vote, the suspects. No wording.

mod advantage;
mod chain;
mod patterns;
mod standing;
mod suspects;
mod vote;

pub use advantage::{Advantage, Cause};
pub use chain::{Chain, Link};
pub use patterns::ErrorPattern;
pub use standing::{Knowledge, Standing};
pub use suspects::{Search, Signal, Suspect};
pub use vote::Vote;

//! Where an error comes from: chains of reasons, the vote, the suspects. No wording.

mod chain;
mod patterns;
mod suspects;
mod vote;

pub use chain::{Chain, Link};
pub use patterns::ErrorPattern;
pub use suspects::{Search, Signal, Suspect};
pub use vote::Vote;

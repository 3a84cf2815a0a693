//! Where an error comes from: chains of reasons, the vote, the suspects and their fixes. No wording.

mod advantage;
mod budget;
mod carrier;
mod chain;
mod classes;
mod edits;
mod loose_ends;
mod near;
mod probing;
mod search;
mod series;
mod signals;
mod standing;
mod suspects;
mod trial;
mod vote;

pub use advantage::{Advantage, Cause};
pub use carrier::{Carrier, Snapshot};
pub use chain::{Chain, Link};
pub use edits::{Change, Edit, Operands, missing_rec};
pub use near::Vocabulary;
pub use probing::{Place, Relief};
pub use search::Search;
pub use standing::{Knowledge, Standing};
pub use suspects::Suspect;
pub use vote::Vote;

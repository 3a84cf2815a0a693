//! Where an error comes from: chains of reasons, the vote, the suspects and their fixes. No wording.

mod blame;
mod edits;
mod fix;
mod why;

pub use blame::carrier::{Carrier, Difference, Snapshot};
pub use blame::probing::{Improvement, Place};
pub use blame::search::Search;
pub use blame::suspects::Suspect;
pub use blame::vote::Vote;
pub use edits::{Change, Edit, Odds, Operands, missing_rec};
pub use fix::near::Vocabulary;
pub use why::advantage::{Advantage, Cause};
pub use why::causes::{Hider, Likeness, RootCause};
pub use why::chain::{Chain, ChainLink};
pub use why::standing::{Knowledge, Standing};

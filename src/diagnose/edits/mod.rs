//! The small, concrete edits that may mend a place. They only propose, and the trial decides.

mod additions;
mod all;
mod annotations;
mod calls;
mod edit;
mod grouping;
mod habits;
mod site;
mod statements;
mod tokens;
mod wrappers;

pub use all::{edits_at, edits_of_unknown, missing_rec};
pub use annotations::{annotation_span, other_annotations, wider_context};
pub use edit::{Change, Edit, EditSize, Grouping, Odds, Operands};
pub use site::Surroundings;

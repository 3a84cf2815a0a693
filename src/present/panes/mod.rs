//! What each pane shows, as rows of text. A front end only has to frame and colour them.

pub mod ast;
pub mod captions;
pub mod constraint;
pub mod contents;
pub mod context;
pub mod derivation;
pub mod equations;
pub mod knowledge;
pub mod list;
pub mod listing;
pub mod outline;
pub mod pane;
pub mod picture;
pub mod source;
pub mod substitution;
pub mod table;
pub mod unification;

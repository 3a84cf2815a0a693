//! What each pane shows, as rows of text. A front end only has to frame and colour them.

pub mod ast;
pub mod captions;
pub mod contents;
pub mod derivation;
pub mod facts;
pub mod knowledge;
pub mod list;
pub mod listing;
pub mod moves;
pub mod outline;
pub mod pane;
pub mod picture;
pub mod source;
pub mod table;

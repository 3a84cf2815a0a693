//! A run or a lesson as one web page. Every step is worded and marked up here, and the page's script
//! only chooses which to show.

mod deck;
pub mod keys;
pub mod lesson;
pub mod markup;
pub mod page;
pub mod panes;
pub mod prose;
pub mod showing;

pub use deck::Deck;
pub use keys::{KeyRow, Motion, PageCommand};
pub use page::OPENING;
pub use showing::Showing;

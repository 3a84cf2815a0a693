//! A run or a lesson as one web page. Every step is worded and marked up here, and the page's script
//! only chooses which to show.

mod deck;
mod keys;
mod markup;
mod page;
mod panes;
mod prose;
mod route;

pub use deck::Deck;
pub use keys::{KeyRow, Motion, PageCommand};
pub use page::{OPENING, write_page};

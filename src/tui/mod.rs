//! The terminal interface: key → action → state → view. Runs no inference rule.

mod app;
mod bars;
mod canvas;
mod desk;
mod editor;
mod edits;
mod facts;
mod headless;
mod keys;
mod layout;
mod mode;
mod modes;
mod mouse;
mod page_keys;
mod panes;
mod race;
mod scene;
mod selection;
mod session;
#[cfg(unix)]
mod signals;
mod step;
pub mod terminal;
mod text_box;
mod theme;
mod timeline;
mod watch;

pub use app::App;
pub use desk::Settings;
pub use headless::{Screen, key_table};
pub use page_keys::page_keys;
pub use terminal::Mouse;

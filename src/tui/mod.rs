//! The terminal interface: key → action → state → view. Runs no inference rule.

mod app;
mod canvas;
mod headless;
mod keys;
mod modes;
mod mouse;
mod panes;
mod selection;
mod session;
#[cfg(unix)]
mod signals;
pub mod terminal;
mod update;
mod view;
mod watch;

pub use app::{App, Settings};
pub use headless::{Screen, key_table};
pub use terminal::Mouse;

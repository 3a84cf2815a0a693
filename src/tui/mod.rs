//! The terminal interface: key → action → state → view. Runs no inference rule.

mod app;
mod editor;
mod headless;
mod keys;
mod mode;
mod model;
mod modes;
mod mouse;
mod selection;
mod session;
pub mod terminal;
mod text_box;
mod view;

pub use app::App;
pub use headless::{Screen, key_table};
pub use keys::page_keys;
pub use model::Settings;
pub use modes::practice::seed_from_clock;
pub use terminal::Mouse;

//! What takes over the screen or the keys for a while: each file has a mode's state, keys and drawing.

pub mod editor;
pub mod help;
pub mod lesson;
pub mod menu;
pub mod predict;
mod reasons;
pub mod recover;
mod saving;

pub(super) use editor::Editor;
pub(super) use lesson::Teaching;
pub(super) use menu::Menu;
pub(super) use predict::Prediction;

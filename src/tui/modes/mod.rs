//! What takes over the screen or the keys for a while: each file has a mode's state, keys and
//! drawing.

pub mod contents;
pub mod editor;
pub mod help;
pub mod lanes;
pub mod lesson;
pub mod menu;
pub mod practice;
pub mod predict;
pub mod reasons;
pub mod recover;
pub mod saving;
pub mod scratch;
pub mod stepping;
pub mod unify;

//! Drawing a frame. It starts in `layout.rs`.

pub mod bars;
pub mod canvas;
pub mod facts;
pub mod layout;
pub mod panes;
pub mod race;
pub mod scene;
pub mod step;
pub mod theme;
pub mod timeline;

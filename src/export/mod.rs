//! Runs and sheets as documents: HTML, JSON, LaTeX, Markdown and SVG.

pub mod html;
pub mod json;
pub mod latex;
pub mod markdown;
pub mod sheet;
#[cfg(feature = "system")]
pub mod svg;

pub use latex::Packaging;
#[cfg(feature = "system")]
pub use svg::cells;

//! Runs as documents: JSON, LaTeX, Markdown and SVG.

pub mod json;
pub mod latex;
pub mod markdown;
pub mod svg;

pub use latex::Extent;
pub use svg::cells;

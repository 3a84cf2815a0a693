//! Runs as documents: HTML, JSON, LaTeX, Markdown and SVG.

pub mod html;
pub mod json;
pub mod latex;
pub mod markdown;
pub mod svg;

pub use latex::Packaging;
pub use svg::cells;

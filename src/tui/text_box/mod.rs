//! A text to type in: the editor's, or a field of one line.
//!
//! The usual crate for this keeps a text and a history of its own, and counts lines in 16 bits. Here
//! there is only a cursor, and every change is made in the working copy.

mod drawing;
mod glyphs;
mod moving;
mod state;

pub use drawing::LineNumbers;
pub use state::TextBox;

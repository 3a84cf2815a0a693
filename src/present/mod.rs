//! All wording, and what each pane shows, as data. Knows nothing of the terminal.

mod charset;
mod closure;
mod diagnostic;
mod explanation;
mod failure;
mod judgement;
mod labels;
mod narration;
pub mod race;
pub mod rules;
mod suggestion;
mod summary;
mod suspect;
mod syntax;
mod text;
mod unifying;
mod values;
mod why;
mod wrap;
mod writer;

pub use charset::Charset;
pub use diagnostic::{Colour, Diagnostic, ErrorKind};
pub use explanation::{Explanation, Finding, Pen};
pub use rules::{rule_name, rule_text};
pub use summary::Summary;
pub(crate) use text::say;
pub use text::{Piece, Text, Tone, counted, printable};
pub use unifying::Unifying;
pub use writer::Writer;

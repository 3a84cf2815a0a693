//! The open program's text, and what was last said of it.

use std::sync::Arc;

use super::text_box::TextBox;
use crate::present::Text;
use crate::source::Document;
use crate::trace::Rechecker;

/// It lasts as long as its program is open, and so does its undo history.
pub struct Editor {
    pub text: TextBox,
    /// What the text comes to: its last types, or its error.
    pub verdict: Vec<Text>,
    /// The text that the verdict is of. It may be an older one, since a key is drawn before it is
    /// checked.
    pub checked: Option<Arc<str>>,
    pub rechecker: Rechecker,
}

impl Editor {
    pub fn new(document: Document) -> Self {
        Self {
            text: TextBox::new(document),
            verdict: Vec::new(),
            checked: None,
            rechecker: Rechecker::default(),
        }
    }

    pub fn empty() -> Self {
        Self::new(Document::of_text("", ""))
    }
}

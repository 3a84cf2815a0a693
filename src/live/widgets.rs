//! The small pieces of HTML that only a live page has.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::link::encoded;
use super::protocol::{Aside, PageView, Stage, Work};
use crate::export::html::markup::{attribute, escaped, sentence};
use crate::present::Text;

/// A few words in the place of a run.
pub struct Notice(pub Text);

impl Stage for Notice {
    fn view(&self, _: Aside, _: &Work) -> PageView {
        PageView::still(vec![format!(
            "<h1>Nothing to run</h1><article>{}</article>",
            paragraph("news", &self.0)
        )])
    }
}

/// A field for an answer, with its buttons.
pub struct AnswerForm<'a> {
    /// What is typed is kept under this, so it is another for each question.
    pub id: &'a str,
    pub question: usize,
    pub label: &'a str,
    pub text: &'a str,
    /// How to type an answer.
    pub format: &'a str,
    /// The name and the label of the button that helps.
    pub help: (&'a str, &'a str),
}

impl AnswerForm<'_> {
    pub fn html(&self) -> String {
        let Self { id, question, label, help: (name, help), .. } = self;
        let (text, format) = (attribute(self.text), escaped(self.format));
        format!(
            "<form class=answer data-question={question}><input type=text id={id} value=\"{text}\" \
            aria-label='{label}' aria-describedby={id}-format autocomplete=off autocapitalize=off \
            autocorrect=off spellcheck=false><button>Check</button>\
            <button name={name}>{help}</button></form><p class=faint id={id}-format>{format}</p>"
        )
    }
}

/// A short name for `value`, which is the same whenever this page is opened.
pub fn id_of(value: impl Hash) -> String {
    format!("q{:x}", FxBuildHasher.hash_one(value))
}

/// Of the class `news`, it is what a screen reader says.
pub fn paragraph(class: &str, text: &Text) -> String {
    format!("<p class='{class}'>{}</p>", sentence(text))
}

pub fn option(value: &str, label: &str) -> String {
    format!(r#"<option value="{}">{}</option>"#, attribute(value), escaped(label))
}

/// The fields that a button or a sample sets, as the script takes them.
pub fn change(fields: &[(&str, &str)]) -> String {
    let parts = fields.iter().map(|(name, value)| format!("{name}={}", encoded(value)));
    parts.collect::<Vec<_>>().join("&")
}

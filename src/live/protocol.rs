//! What the page's script and the engine say to each other. The script has the same types.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::export::html::Motion;
use crate::export::html::markup::Fragments;
use crate::trace::Direction;

#[derive(Deserialize)]
pub struct Envelope {
    #[serde(flatten)]
    pub request: PageRequest,
    #[serde(default)]
    pub aside: Aside,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum PageRequest {
    /// Asks for the fields of an address, and runs nothing. Practice that has no seed gets this one.
    Read {
        address: String,
        seed: String,
    },
    Open {
        address: String,
    },
    /// By its place among all the moves.
    Move {
        index: usize,
    },
    Visit {
        step: String,
    },
    Slide {
        position: usize,
    },
    Redraw,
    /// `question` counts from 0, where several are in sight.
    Answer {
        question: usize,
        text: String,
    },
    Hint {
        question: usize,
    },
    Save {
        answers: Vec<String>,
    },
}

/// The panes that are made only while they are in sight.
#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Aside {
    Derivation,
    Explain,
    #[default]
    #[serde(other)]
    Other,
}

/// What is left out stays as it is.
#[derive(Default, Serialize)]
pub struct Reply {
    pub form: Option<FormState>,
    pub view: Option<PageView>,
    pub surround: Option<Surround>,
    pub work: Option<Work>,
    /// The text of a file to save.
    pub file: Option<String>,
}

#[derive(Serialize)]
pub struct FormState {
    pub fields: BTreeMap<&'static str, String>,
    /// The links to the tabs, and the options for the page's own courses.
    pub tabs: String,
    pub courses: String,
}

#[derive(Default, Serialize)]
pub struct PageView {
    pub html: String,
    pub status: String,
    pub position: usize,
    pub length: usize,
    pub step: String,
}

/// What is the same at all steps.
#[derive(Default, Serialize)]
pub struct Surround {
    pub verdict: String,
    pub contents: String,
}

/// By question, all that has been answered. Marks are made afresh from it, so it outlasts an engine.
pub type Work = BTreeMap<String, Vec<String>>;

impl PageView {
    /// With no steps.
    pub fn still(html: Fragments) -> Self {
        Self { html: html.concat(), position: 1, length: 1, ..Self::default() }
    }
}

/// What a tab shows. It leaves alone what it has no use for.
pub trait Stage {
    fn view(&self, aside: Aside, work: &Work) -> PageView;

    fn surround(&self) -> Surround {
        Surround::default()
    }

    /// Whether `step` is a place in it.
    fn visit(&mut self, _step: &str) -> bool {
        false
    }

    fn slide(&mut self, _position: usize) {}

    fn go(&mut self, _: Motion, _: Direction, _: &Work) {}

    fn answer(&mut self, _question: usize, _text: &str, _: &mut Work) {}

    fn hint(&mut self, _question: usize) {}
}

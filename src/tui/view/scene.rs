//! What the modes want on the screen. Each adds to it in turn, from the bottom of the stack up.

use ratatui::layout::Rect;

use super::canvas::Canvas;
use crate::present::{Caption, Text};
use crate::syntax::NodeId;
use crate::trace::InnerMove;
use crate::tui::text_box::TextBox;

/// Draws in place of the run.
type Cover<'a> = Box<dyn Fn(&mut Canvas, Rect) + 'a>;

#[derive(Default)]
pub struct Scene<'a> {
    /// In place of the file's name.
    pub heading: Option<String>,
    pub details: Vec<Text>,
    pub cover: Option<Cover<'a>>,
    /// Inside a step: its moves, and the current one.
    pub moves: Option<(&'a [InnerMove], usize)>,
    /// In place of the rule. Its last row is for the answer.
    pub question: Option<(Caption, &'a TextBox)>,
    /// The term that the question is about.
    pub subject: Option<NodeId>,
    /// Under the step's sentence.
    pub notes: Vec<Text>,
    /// A lesson's notes on all the steps, each with its position.
    pub placed_notes: Vec<(usize, &'a Text)>,
    pub footer: Footer<'a>,
}

#[derive(Default)]
pub enum Footer<'a> {
    #[default]
    Keys,
    /// What to do next, before the keys.
    Lead(&'static str),
    /// The same for a question, which no notice may hide.
    Question(&'static str),
    /// A line to type in, with a hint or a complaint above it.
    Field { prompt: &'static str, field: &'a TextBox, above: Text },
}

impl<'a> Scene<'a> {
    pub fn cover(&mut self, draw: impl Fn(&mut Canvas, Rect) + 'a) {
        self.cover = Some(Box::new(draw));
        self.footer = Footer::Keys;
    }
}

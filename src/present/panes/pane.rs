//! A pane's contents, the room that they are made to fit, and the marks before their rows.

use std::ops::Range;

use crate::infer::Flow;
use crate::present::text::charset::Charset;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::source::Span;
use crate::syntax::NodeId;
use crate::trace::{Moment, Progress};

#[derive(Default)]
pub struct Pane {
    pub title: Text,
    /// A few words for the frame's edge, such as how many rows are out of sight.
    pub remark: Text,
    pub rows: Vec<Text>,
    pub spots: Vec<Spot>,
}

/// A part of a row that can be clicked, or that stands out.
pub struct Spot {
    pub row: usize,
    pub columns: Range<usize>,
    pub leads_to: Option<Destination>,
    pub is_lit: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination {
    /// The first step of a term.
    Node(NodeId),
    /// The term is selected, and the step stays.
    Selection(NodeId),
    Step(usize),
    /// The term under the pointer, in this row of the program.
    SourceRow(Span),
}

/// The columns and rows inside a frame, and the row of the pane that the user has selected.
#[derive(Clone, Copy)]
pub struct Room {
    pub width: usize,
    pub height: usize,
    pub charset: Charset,
    pub selection: Option<usize>,
}

impl Pane {
    pub fn titled(title: impl Into<Text>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    /// Adds a row that leads somewhere.
    pub fn choice(&mut self, text: Text, leads_to: Option<Destination>, is_lit: bool) {
        self.spots.push(Spot { row: self.rows.len(), columns: 0..usize::MAX, leads_to, is_lit });
        self.rows.push(text);
    }

    /// Adds a row that says why there is no more.
    pub fn aside(&mut self, words: &str) {
        self.rows.push(Text::new(words, Tone::Faint));
    }
}

/// The remark for a pane that has rows out of sight.
pub fn more(is_below: bool) -> Text {
    Text::new(if is_below { "more ↓" } else { "more ↑" }, Tone::Faint)
}

impl Room {
    pub fn measure(&self, text: &Text) -> usize {
        text.0.iter().map(|piece| self.charset.width(&piece.text)).sum()
    }

    /// `text`, and then blanks up to `column`.
    pub fn pad(&self, mut text: Text, column: usize) -> Text {
        text.push(" ".repeat(column.saturating_sub(self.measure(&text))));
        text
    }

    /// `text` with `aside` at the right edge, if there is room for both.
    pub fn with_aside(&self, text: Text, aside: Text) -> Text {
        match self.width.checked_sub(self.measure(&aside)) {
            Some(column) if self.measure(&text) < column => {
                say!("{}{}", self.pad(text, column), aside)
            }
            _ => text,
        }
    }

    /// Whether the top edge of a frame has room for a remark beside its title.
    pub fn fits_on_edge(&self, title: &Text, remark: &Text) -> bool {
        self.measure(title) + self.measure(remark) + 4 <= self.width
    }

    pub fn paragraphs(&self, texts: &[Text]) -> Vec<Text> {
        let wrapped = |text: &Text| text.wrapped(self.width, &|text| self.charset.width(text));
        texts.iter().filter(|text| !text.is_empty()).flat_map(wrapped).collect()
    }

    /// `text` after `lead`, wrapped so that it keeps to its own column.
    pub fn hanging(&self, lead: Text, text: &Text) -> Vec<Text> {
        let indent = self.measure(&lead);
        let rest = Room { width: self.width.saturating_sub(indent), ..*self };
        let mut lines = rest.paragraphs(std::slice::from_ref(text)).into_iter();
        let first = say!("{}{}", lead, lines.next().unwrap_or_default());
        [first]
            .into_iter()
            .chain(lines.map(|line| say!("{}{}", " ".repeat(indent), line)))
            .collect()
    }

    /// The rows to show of `count`, so that the selected one, or else `centre`, is among them.
    pub fn window(&self, count: usize, centre: usize) -> Range<usize> {
        let centre = self.selection.unwrap_or(centre);
        let first = centre.saturating_sub(self.height.saturating_sub(1) / 2);
        let first = first.min(count.saturating_sub(self.height));
        first..count.min(first + self.height)
    }
}

/// The sign before a term's row. `is_current` is whether the row is this step's.
pub fn sign(moment: &Moment, node: NodeId, is_current: bool) -> Text {
    match moment.progress(node) {
        _ if is_current && moment.failure().is_some() => Text::new("✗ ", Tone::Bad),
        _ if is_current && !moment.is_success() => Text::new("▶ ", Tone::Strong),
        Progress::Done => Text::new("✓ ", Tone::Good),
        Progress::Next => Text::new("› ", Tone::Strong),
        Progress::Waiting | Progress::Open | Progress::Failed => "  ".into(),
    }
}

/// Marks a row whose type this step wrote or rewrote.
pub fn change_mark(text: &Text) -> Text {
    Text::new(if text.has_changed() { "•" } else { " " }, Tone::Strong)
}

pub fn label_tone(moment: &Moment, node: NodeId, is_current: bool) -> Tone {
    match moment.progress(node) {
        _ if is_current && !moment.is_success() => Tone::Strong,
        Progress::Waiting => Tone::Faint,
        _ => Tone::Plain,
    }
}

/// The way that an algorithm's types go through the tree.
pub fn arrow(flow: Flow) -> Text {
    Text::new(if flow == Flow::TopDown { "↓" } else { "↑" }, Tone::Strong)
}

/// "↓ top-down" or "↑ bottom-up".
pub fn direction(flow: Flow) -> Text {
    say!("{} {}", arrow(flow), if flow == Flow::TopDown { "top-down" } else { "bottom-up" })
}

/// The type that has been handed down to `node` or up from it, if any has yet.
pub fn travelling(writer: &Writer, node: NodeId) -> Text {
    let flow = writer.moment.algorithm().style.flow;
    let ty = writer.moment.type_of(node);
    ty.map(|ty| say!("{} {}", arrow(flow), writer.ty(ty))).unwrap_or_default()
}

/// The same in a lane of the race, where the AST's own signs are those of another lane.
pub fn travelling_in_lane(writer: &Writer, node: NodeId) -> Text {
    match writer.moment.progress(node) {
        Progress::Failed => say!("{} {}", Text::new("✗", Tone::Bad), travelling(writer, node)),
        _ => travelling(writer, node),
    }
}

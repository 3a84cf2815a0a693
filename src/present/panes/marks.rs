//! The marks that several panes put before a row.

use crate::infer::Flow;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::NodeId;
use crate::trace::{Moment, Progress};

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

//! The marks that several panes put before a row.

use crate::present::text::{Text, Tone};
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
    Text::new(if text.0.iter().any(|piece| piece.changed) { "•" } else { " " }, Tone::Strong)
}

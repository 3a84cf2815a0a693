//! How far the run has come: one track, or in the race one for each lane.

use ratatui::layout::{Margin, Rect};

use super::canvas::{Canvas, ClickTarget, indented};
use crate::present::{Text, Tone, say};
use crate::trace::Trace;
use crate::tui::session::Session;

pub fn timeline(canvas: &mut Canvas, area: Rect, session: &Session) {
    let mut area = area.inner(Margin::new(1, 0));
    match &session.race {
        None => {
            let text = track(session, session.trace(), session.length(), area.width);
            canvas.put(area, 0, &text);
        }
        Some(race) => {
            let longest =
                race.lanes.iter().map(|trace| trace.algorithm.name.len()).max().unwrap_or(1);
            for (row, trace) in race.lanes.iter().enumerate() {
                let name = Text::new(format!("{:longest$}", trace.algorithm.name), Tone::Strong);
                let text =
                    track(session, trace, race.end_of(trace), area.width - 1 - longest as u16);
                canvas.put(area, row, &say!("{} {}", name, text));
            }
            area = indented(area, longest + 1);
        }
    }
    canvas.targets.push((area, ClickTarget::Timeline));
}

/// The track of a run that is over at position `end`.
fn track(session: &Session, trace: &Trace, end: usize, width: u16) -> Text {
    let last = usize::from(width) - 1;
    let cell = |position: usize| match session.length() {
        1 => position * last,
        length => position.saturating_sub(1) * last / (length - 1),
    };
    let outcome = match trace.failure() {
        // Whether the run fails is one of the things to predict.
        _ if session.horizon.is_some() && !session.is_at_end() => Text::new("─", Tone::Faint),
        Some(_) => Text::new("✗", Tone::Bad),
        None => Text::new("✓", Tone::Good),
    };
    let here = cell(session.position().min(end));
    let ahead = match (cell(end) - here).checked_sub(1) {
        Some(cells) => {
            say!("{}{}", Text::new("●", Tone::Strong), Text::new("─".repeat(cells), Tone::Faint))
        }
        None => Text::default(),
    };
    say!("{}{}{}", "━".repeat(here), ahead, outcome)
}

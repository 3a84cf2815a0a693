//! The algorithm's lines, with the one that fires lit, as in a debugger.

use super::pane::{Pane, Room, more};
use crate::present::steps::listing::{Listed, listing, rule_name};
use crate::present::text::labels::titled;
use crate::present::text::{Text, Tone, say};
use crate::trace::Moment;

pub fn listing_pane(moment: &Moment, room: Room) -> Pane {
    let lines = listing(moment);
    let current = rule_name(moment);
    let widest = |part: fn(&Listed) -> Text| {
        lines.iter().map(|line| room.measure(&part(line))).max().unwrap_or(0)
    };
    let form_column = widest(heading) + 4;
    // A narrow pane has each line's text under its name.
    let text_column =
        Some(form_column + widest(form).min(16) + 2).filter(|at| at + 32 <= room.width);
    let mut rows = Vec::new();
    let mut lit = 0..0;
    for line in &lines {
        let is_lit = moment.step > 0 && line.name == current;
        let pointer = Text::new(if is_lit { "▶ " } else { "  " }, Tone::Strong);
        let lead = room.pad(say!("{}{}", pointer, heading(line)), form_column);
        let lead = room.hanging(lead, &if is_lit { line.form.as_str().into() } else { form(line) });
        let text = Text::new(room.charset.rule(&line.text), Tone::Rule);
        let first = rows.len();
        match (text_column, &lead[..]) {
            (Some(column), [lead]) if room.measure(lead) < column => {
                rows.extend(room.hanging(room.pad(lead.clone(), column), &text))
            }
            _ => {
                rows.extend(lead);
                rows.extend(room.hanging(" ".repeat(text_column.unwrap_or(4)).into(), &text));
            }
        }
        if is_lit {
            lit = first..rows.len();
        }
    }
    let mut pane = Pane::titled(titled(moment.algorithm()));
    let visible = room.window(rows.len(), lit.start);
    if visible.len() < rows.len() {
        pane.remark = more(visible.end < rows.len());
    }
    for row in visible {
        pane.choice(std::mem::take(&mut rows[row]), None, lit.contains(&row));
    }
    pane
}

fn heading(line: &Listed) -> Text {
    Text::new(line.heading(), Tone::Strong)
}

fn form(line: &Listed) -> Text {
    Text::new(line.form.as_str(), Tone::Faint)
}

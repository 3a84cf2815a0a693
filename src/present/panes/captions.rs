//! The text under the panes: the line that fires, a move of U, or what the lanes of a race do.

use super::pane::Caption;
use crate::present::charset::Charset;
use crate::present::explanation::Explanation;
use crate::present::race;
use crate::present::rules::{Listed, rule_text};
use crate::present::spelling::Spelling;
use crate::present::text::{Text, Tone, say};
use crate::present::unifying::Unifying;
use crate::present::writer::Writer;
use crate::trace::{Lane, Moment, Race, Trace};
use crate::types::UnifyStep;

/// The line as the paper has it, with this step's values, and in words.
pub fn rule_caption(writer: &Writer, trace: &Trace, charset: Charset) -> Caption {
    let moment = &writer.moment;
    if moment.step == 0 {
        let sentence =
            say!("{} is about to start on {}.", moment.algorithm().name, writer.code(moment.node));
        return Caption {
            title: "Before the first step".into(),
            paragraphs: vec![sentence],
            least_rows: 4,
        };
    }
    let mut paragraphs = vec![
        Text::new(charset.rule(&rule_text(moment)), Tone::Rule),
        writer.values_for_line(trace, charset),
        writer.sentence(),
    ];
    if let Some(verdict) = writer.verdict() {
        paragraphs.push(say!("{} {}", Text::new("✓", Tone::Good), verdict).toned(Tone::Strong));
    }
    Caption { title: Listed::of(moment).heading().into(), paragraphs, least_rows: 4 }
}

pub fn move_caption(writer: &Writer, moves: &[UnifyStep], current: usize) -> Caption {
    let step = &moves[current];
    let words =
        Unifying { types: writer.moment.types(), print: &|ty, time| writer.ty_at(ty, time) };
    Caption {
        title: say!("Inside U: {}, move {} of {}", Unifying::name(step), current + 1, moves.len()),
        paragraphs: vec![words.equation(step, step.time), words.sentence(step)],
        least_rows: 4,
    }
}

pub fn tick_caption(race: &Race, position: usize, spelling: Spelling) -> Caption {
    let line = |lane: Lane| match lane.has_stopped && !lane.steps.is_empty() {
        true => {
            say!("{} {}", Text::new("✗", Tone::Bad), Writer::new(lane.moment, spelling).sentence())
        }
        false => race::lane(race, position, &lane, spelling),
    };
    Caption {
        title: race::tick(race, position, spelling),
        paragraphs: race.lanes.iter().map(|trace| line(race.lane(trace, position))).collect(),
        least_rows: race.lanes.len() + 1,
    }
}

/// The explanation is for a race of W and M.
pub fn finish_caption(
    race: &Race,
    explanation: Option<&Explanation>,
    spelling: Spelling,
) -> Caption {
    let mut paragraphs = vec![race::finish(race, spelling).toned(Tone::Strong)];
    for (index, moment) in race.lanes.iter().rev().filter_map(|trace| trace.failing()).enumerate() {
        let writer = Writer::new(moment, spelling);
        let reason =
            if index == 0 { writer.failure_in_full() } else { say!("{}.", writer.headline()) };
        paragraphs.push(say!("{}: {}", moment.algorithm().name, reason));
    }
    let origins = explanation.iter().flat_map(|explanation| &explanation.origins);
    let origins = Text::join(origins.map(|(_, origin)| origin.text.clone()), "; ");
    paragraphs.extend((!origins.is_empty()).then(|| say!("Why: {}.", origins)));
    let end = race.runner().last().filter(Moment::is_success);
    paragraphs.extend(end.and_then(|moment| Writer::new(moment, spelling).verdict()));
    Caption { title: "Finish".into(), paragraphs, least_rows: race.lanes.len() + 1 }
}

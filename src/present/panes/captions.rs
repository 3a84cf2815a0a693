//! The text under the panes: the line that fires, a move of U, or what the lanes of a race do.

use super::moves::name_of_move;
use super::pane::{Pane, Room};
use crate::diagnose::Standing;
use crate::infer::M;
use crate::present::explain::origins;
use crate::present::notes::{against_true_rules, changed_rule, reading_notes, true_error};
use crate::present::race;
use crate::present::race::{advantage_in_words, difference, doings};
use crate::present::steps::listing::Listed;
use crate::present::steps::unifying::Unifying;
use crate::present::text::spelling::Spelling;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::trace::{InnerMove, Moment, Run};

/// The box of text at the foot of the screen.
#[derive(Clone, Default)]
pub struct Caption {
    pub title: Text,
    /// The algorithm's line, with this step's values in it. It gives way to the sentences.
    pub working: Text,
    pub sentences: Vec<Text>,
    /// What is said after them if there is room.
    pub details: Vec<Text>,
    /// What a lesson or a prediction adds.
    pub notes: Vec<Text>,
}

impl Caption {
    pub fn new(title: impl Into<Text>, sentences: Vec<Text>) -> Self {
        Self { title: title.into(), sentences, ..Self::default() }
    }

    /// It has more rows than `room` only if the sentences and the notes need them.
    pub fn pane(&self, room: Room) -> Pane {
        let mut pane = Pane::titled(self.title.clone());
        pane.rows = room.paragraphs(&self.sentences);
        let beside_bar = Room { width: room.width.saturating_sub(2), ..room };
        let notes = beside_bar.paragraphs(&self.notes);
        let fits = |rows: usize| rows + notes.len() <= room.height;
        let working = room.paragraphs(std::slice::from_ref(&self.working));
        if fits(pane.rows.len() + working.len()) {
            pane.rows.splice(0..0, working);
        }
        for detail in self.details.iter().map(|text| room.paragraphs(std::slice::from_ref(text))) {
            if fits(pane.rows.len() + detail.len()) {
                pane.rows.extend(detail);
            }
        }
        let barred = |note| say!("{} {}", Text::new("▌", Tone::Good), note);
        pane.rows.extend(notes.into_iter().map(barred));
        pane
    }
}

/// The line with this step's values, and in words.
pub fn rule_caption(writer: &Writer) -> Caption {
    let moment = &writer.moment;
    if moment.step == 0 {
        let sentence =
            say!("{} is about to start on {}.", moment.algorithm().name, writer.code(moment.node));
        return Caption::new("Before the first step", vec![sentence]);
    }
    let sentences = [writer.sentence()].into_iter().chain(verdict(writer));
    let sentences = sentences.chain(warning(moment)).collect();
    let mut title = Text::from(Listed::of(moment).heading());
    if moment.failure().is_some() {
        let line = moment.run.program.source().position(writer.blame().start).line;
        let lead = match moment.conflict() {
            Some(_) if moment.ast().is_system() => "✗ No unifier".into(),
            _ => say!("✗ Error on line {}", line),
        };
        title = say!("{} · {}", lead.toned(Tone::Bad), title);
    }
    let why = moment.is_success().then(|| true_error(moment.run)).flatten();
    let details = why.map(|why| say!("{}.", why).capitalised()).into_iter().collect();
    Caption { working: writer.values(), details, ..Caption::new(title, sentences) }
}

/// What the first step adds about the rules, or else about how the program has been read.
pub fn opening_note(run: &Run) -> Option<Text> {
    let note =
        changed_rule(run.algorithm).or_else(|| reading_notes(&run.program).into_iter().next());
    Some(say!("{}.", note?).capitalised())
}

/// At the end of a run, if the true rules give another verdict.
fn warning(moment: &Moment) -> Option<Text> {
    let is_end = moment.is_success() || moment.failure().is_some();
    let warning = is_end.then(|| against_true_rules(moment.run)).flatten()?;
    Some(say!("{}.", warning).capitalised().toned(Tone::Bad))
}

fn verdict(writer: &Writer) -> Option<Text> {
    Some(say!("{} {}", Text::new("✓", Tone::Good), writer.verdict()?).toned(Tone::Strong))
}

pub fn move_caption(writer: &Writer, moves: &[InnerMove], current: usize) -> Caption {
    let words =
        Unifying { types: writer.moment.types(), print: &|ty, time| writer.ty_at(ty, time) };
    let (place, sentences) = match &moves[current] {
        InnerMove::Unify(step) => {
            ("Inside U", vec![words.equation(step, step.time), words.sentence(step)])
        }
        InnerMove::Class(own) => {
            ("Classes", vec![writer.wanted_at(own.id, own.time), writer.class_move(own)])
        }
    };
    let name = name_of_move(&moves[current]);
    Caption::new(say!("{}: {}, move {} of {}", place, name, current + 1, moves.len()), sentences)
}

pub fn race_caption(standing: &Standing, spelling: Spelling) -> Caption {
    let mut caption = match standing.is_finish() {
        true => finish_caption(standing, spelling),
        false => tick_caption(standing, spelling),
    };
    caption.notes.extend(race::left_out(standing.race));
    caption
}

fn tick_caption(standing: &Standing, spelling: Spelling) -> Caption {
    let title = race::title(standing, spelling);
    let Some(lane) = standing.stopping() else {
        return Caption {
            details: difference(standing, spelling).into_iter().collect(),
            ..Caption::new(title, vec![doings(standing, spelling)])
        };
    };
    let writer = Writer::new(lane.moment, spelling);
    let going = standing.lanes.iter().filter(|lane| !lane.has_stopped);
    let going: Vec<Text> = going.map(|lane| lane.trace.algorithm.name.into()).collect();
    let others = match going.len() {
        0 => Text::default(),
        count => say!(" {} {} on.", Text::list(going, 3), if count == 1 { "goes" } else { "go" }),
    };
    let stop = say!(
        "{} {} stops: {}.{}",
        Text::new("✗", Tone::Bad),
        lane.trace.algorithm.name,
        writer.headline(),
        others
    );
    let advantage = standing.advantage().map(|advantage| advantage_in_words(&advantage, spelling));
    Caption::new(title, [stop].into_iter().chain(advantage).collect())
}

fn finish_caption(standing: &Standing, spelling: Spelling) -> Caption {
    let race = standing.race;
    let mut sentences = vec![race::finish(race, spelling).toned(Tone::Strong)];
    let advantage = standing.advantage();
    sentences.extend(advantage.map(|advantage| advantage_in_words(&advantage, spelling)));
    let reason = |moment: Moment| {
        say!("{}: {}.", moment.algorithm().name, Writer::new(moment, spelling).headline())
    };
    let end = race.runner().last().filter(Moment::is_success);
    sentences.extend(end.and_then(|moment| verdict(&Writer::new(moment, spelling))));
    sentences.extend(race.runner().last().as_ref().and_then(warning));
    let failures = race.lanes.iter().filter_map(|trace| trace.failing());
    let has_paused = race.lanes.iter().any(|trace| !trace.solving_steps().is_empty());
    let pauses = "These counts leave out the steps that solve an equation.";
    let mut details = Vec::from_iter(has_paused.then(|| pauses.into()));
    details.extend(failures.map(reason));
    // Only a race of M has the variables that the origins mention.
    let origins = race
        .of(&M)
        .and_then(|m| Some(origins(m, &m.sides()?, &Writer::new(m.failing()?, spelling))));
    let origins = Text::join(origins.into_iter().flatten().map(|origin| origin.text), "; ");
    details.extend((!origins.is_empty()).then(|| say!("Why: {}.", origins)));
    Caption { details, ..Caption::new("Finish", sentences) }
}

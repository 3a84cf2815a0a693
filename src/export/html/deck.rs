//! All that a page can show, as slides, and where each key leads from each.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexSet;
use serde::Serialize;

use super::keys::{Motion, moves};
use super::markup::{Fragments, escaped};
use super::panes::Panes;
use super::prose::article;
use crate::present::{Spelling, opening_note, say};
use crate::source::Source;
use crate::syntax::Language;
use crate::teach::{Activity, Block, Example, Lesson, Presentation, Question};
use crate::trace::{Cursor, Direction, Race, Trace};

use Direction::{Backwards, Forwards};

/// A run is cut here, at a few megabytes.
const MOST_STEPS: usize = 3_000;

/// The script's `Deck` says what the fields are.
#[derive(Default, Serialize)]
pub struct Deck {
    #[serde(skip)]
    pub title: String,
    /// What the reader should know about all of it.
    #[serde(skip)]
    pub notices: Vec<String>,
    /// Each with its first slide.
    #[serde(skip)]
    pub sections: Vec<(String, usize)>,
    pub fragments: IndexSet<String>,
    pub slides: Vec<Slide>,
}

#[derive(Serialize)]
pub struct Slide {
    address: String,
    pub status: String,
    pub view: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub question: Option<Vec<usize>>,
    targets: Vec<usize>,
}

/// One run or race, as it goes into a deck.
struct Showing<'a> {
    start: Cursor<'a>,
    spelling: Spelling,
    heading: &'a str,
    /// What stands before a step's number in its address.
    prefix: &'a str,
    last: usize,
    example: Option<&'a Example>,
}

impl Deck {
    /// Up to position `last`, or as far as a page goes.
    pub fn of_run(start: Cursor, spelling: Spelling, last: usize) -> Self {
        let heading = &title_of(start.trace.program.source());
        let mut deck = Self { title: heading.into(), ..Self::default() };
        let last = last.min(MOST_STEPS);
        deck.add_run(&Showing { start, spelling, heading, prefix: "", last, example: None });
        deck
    }

    pub fn of_lesson(lesson: &Lesson, spelling: impl Fn(&Language) -> Spelling) -> Self {
        let mut deck = Self::default();
        for (section, number) in lesson.sections.iter().zip(1..) {
            let heading = &format!("{number}/{} {}", lesson.sections.len(), section.title);
            deck.sections.push((format!("{number}. {}", section.title), deck.slides.len()));
            if section.has_opening() {
                deck.add_prose(heading, format!("{number}"), &section.opening);
            }
            if let Some(example) = &section.example {
                let spelling = spelling(example.program.language());
                deck.add_example(heading, &format!("{number}."), example, spelling);
            }
            if !section.closing.is_empty() {
                deck.add_prose(heading, format!("{number}.end"), &section.closing);
            }
        }
        deck.title = lesson.sections.first().map(|first| first.title.clone()).unwrap_or_default();
        deck.link_lesson();
        deck
    }

    fn add_prose(&mut self, heading: &str, address: String, blocks: &[Block]) {
        let here = self.slides.len();
        let target = |(motion, direction): (Motion, Direction)| match motion {
            Motion::End => direction.shift(here, usize::MAX, usize::MAX),
            _ => direction.shift(here, 1, usize::MAX),
        };
        let view =
            self.keep([vec![format!("<h1>{}</h1>", escaped(heading))], article(blocks)].concat());
        let targets = moves().map(target).collect();
        self.slides.push(Slide { address, status: String::new(), view, question: None, targets });
    }

    fn add_example(&mut self, heading: &str, prefix: &str, example: &Example, spelling: Spelling) {
        let Presentation { algorithm, ref lanes, activity, .. } = example.presentation;
        let record = |algorithm| Arc::new(Trace::record(example.program.clone(), algorithm));
        let mut add = |start: Cursor| {
            let last = start.length().min(MOST_STEPS);
            self.add_run(&Showing {
                start,
                spelling,
                heading,
                prefix,
                last,
                example: Some(example),
            })
        };
        match activity {
            Activity::Race => add(Cursor::in_race(&Race::new(lanes, record))),
            Activity::Step | Activity::Predict => add(Cursor::in_run(&record(algorithm))),
        }
    }

    fn add_run(&mut self, showing: &Showing) {
        let &Showing { start, spelling, last, example, .. } = showing;
        let length = start.length();
        let cut = (last < length).then(|| format!("stops at step {last} of {length}"));
        self.notices
            .extend(cut.as_ref().map(|cut| format!("{}: the page {cut}.", showing.heading)));
        let route = Route::new(showing, self.slides.len());
        let mut panes = Panes::new(start, spelling);
        let notes: Vec<_> =
            example.iter().flat_map(|example| example.placed_notes(start)).collect();
        for position in 1..=last {
            let cursor = start.at(position);
            let mut caption = panes.caption(cursor);
            let question =
                showing.predicts().then(|| Question::about(cursor.moment(), spelling)).flatten();
            caption
                .notes
                .extend(question.as_ref().map(|asked| say!("The answer is {}.", asked.solution())));
            let opening =
                (position == 1 && example.is_none()).then(|| opening_note(&start.trace.program));
            caption.notes.extend(opening.flatten());
            let own = notes.iter().filter(|&&(at, _)| at == position);
            caption.notes.extend(own.map(|&(_, note)| note.clone()));
            let end = cut.as_deref().filter(|_| position == last);
            caption.notes.extend(end.map(|cut| say!("The run goes on, but this page {}.", cut)));

            let mut keep = |panes| self.keep([vec![showing.title()], panes].concat());
            let slide = Slide {
                address: format!("{}{position}", showing.prefix),
                status: format!("step {position}/{length}"),
                view: keep(panes.showing(cursor, &caption)),
                question: question.map(|question| keep(panes.asking(cursor, &question))),
                targets: moves().map(|(motion, way)| route.target(cursor, motion, way)).collect(),
            };
            self.slides.push(slide);
        }
    }

    /// In a lesson the keys for definitions go by section, and no key leads past the end.
    fn link_lesson(&mut self) {
        let starts: Vec<_> = self.sections.iter().map(|&(_, start)| start).collect();
        let last = self.slides.len().saturating_sub(1);
        for (index, slide) in self.slides.iter_mut().enumerate() {
            let section = starts.partition_point(|&start| start <= index) - 1;
            for (target, (motion, direction)) in slide.targets.iter_mut().zip(moves()) {
                *target = match motion {
                    Motion::Definition => starts[direction.shift(section, 1, starts.len() - 1)],
                    _ => last.min(*target),
                };
            }
        }
    }

    fn keep(&mut self, fragments: Fragments) -> Vec<usize> {
        fragments
            .into_iter()
            .filter(|fragment| !fragment.is_empty())
            .map(|fragment| self.fragments.insert_full(fragment).0)
            .collect()
    }
}

/// The file's name without its folders, which are nobody else's business, or else the program's start.
fn title_of(source: &Source) -> String {
    match source.name() {
        "-" | "-e" => {
            let line = source.text().trim().lines().next().unwrap_or_default();
            let (start, rest) = line.split_at(line.floor_char_boundary(40));
            format!("{start}{}", if rest.is_empty() { "" } else { "…" })
        }
        name => name.rsplit(['/', '\\']).next().unwrap_or_default().into(),
    }
}

impl Showing<'_> {
    fn predicts(&self) -> bool {
        self.example.is_some_and(|example| example.presentation.activity == Activity::Predict)
    }

    fn title(&self) -> String {
        let trace = self.start.trace;
        let what =
            self.start.race.map_or(format!("Algorithm {}", trace.algorithm), |_| "race".into());
        let language = trace.program.language().name;
        format!("<h1>{} <small>{language} · {what}</small></h1>", escaped(self.heading))
    }
}

/// The ways through one run's slides.
struct Route {
    slides: Range<usize>,
    is_in_lesson: bool,
    /// The positions at which `>` stops, and those at which a step key does if the run is skimmed.
    changes: BTreeSet<usize>,
    stops: Option<BTreeSet<usize>>,
}

impl Route {
    fn new(showing: &Showing, first: usize) -> Self {
        let &Showing { start, last, example, .. } = showing;
        let skimmed = example.filter(|example| example.presentation.skims && !showing.predicts());
        Self {
            slides: first..first + last,
            is_in_lesson: example.is_some(),
            changes: (1..=last).filter(|&position| start.at(position).is_change()).collect(),
            stops: skimmed.map(|example| example.stops(start)),
        }
    }

    /// The slide that a move leads to.
    fn target(&self, cursor: Cursor, motion: Motion, direction: Direction) -> usize {
        let here = cursor.position;
        let last = self.slides.len();
        let end = if direction == Forwards { last } else { 1 };
        let nearest = |among: &BTreeSet<usize>| match direction {
            Forwards => among.range(here + 1..).next().copied().unwrap_or(end),
            Backwards => among.range(..here).next_back().copied().unwrap_or(end),
        };
        let position = match (motion, &self.stops) {
            (Motion::Step, _) if self.is_in_lesson && here == end => {
                return direction.shift(self.slides.start + here - 1, 1, usize::MAX);
            }
            (Motion::Step, Some(stops)) => nearest(stops),
            (Motion::Step, None) => direction.shift(here, 1, last),
            (Motion::End, _) => end,
            (Motion::Skip, _) => nearest(&self.changes),
            (Motion::Over, _) => cursor.over(direction),
            (Motion::Out, _) => cursor.out(direction),
            (Motion::Definition, _) => cursor.definition(direction),
        };
        self.slides.start + position.clamp(1, last) - 1
    }
}

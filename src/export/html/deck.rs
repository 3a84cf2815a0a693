//! All that a page can show, as slides, and where each key leads from each.

use std::sync::Arc;

use indexmap::IndexSet;
use serde::Serialize;

use super::keys::{Motion, moves};
use super::markup::{Fragments, escaped};
use super::panes::Panes;
use super::prose::article;
use super::route::Route;
use crate::present::{Spelling, Text, opening_note, say, titled, what_if};
use crate::source::Source;
use crate::teach::{Activity, Block, Example, Lesson, Presentation, Question};
use crate::trace::{Cursor, Direction, Race, Trace};

/// A run is cut at so many steps, or earlier if its types are large.
const MOST_STEPS: usize = 3_000;
const MOST_BYTES: usize = 5 << 20;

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
    /// Of all the fragments.
    #[serde(skip)]
    bytes: usize,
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
        deck.add_run(&Showing { start, spelling, heading, prefix: "", last, example: None });
        deck
    }

    pub fn of_lesson(lesson: &Lesson, spelling: impl Fn(&Example) -> Spelling) -> Self {
        let mut deck = Self::default();
        for (section, number) in lesson.sections.iter().zip(1..) {
            let heading = &format!("{number}/{} {}", lesson.sections.len(), section.title);
            deck.sections.push((format!("{number}. {}", section.title), deck.slides.len()));
            if section.has_opening() {
                deck.add_prose(heading, format!("{number}"), &section.opening_card());
            }
            if let Some(example) = &section.example {
                let spelling = spelling(example);
                deck.add_example(heading, &format!("{number}."), example, spelling);
            }
            if !section.closing.is_empty() {
                deck.add_prose(heading, format!("{number}.end"), &section.closing_card());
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
            let last = start.length();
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
        let first = self.slides.len();
        let most_bytes = self.bytes + MOST_BYTES;
        let length = showing.start.length();
        let mut panes = Panes::new(showing.start, showing.spelling);
        let notes = showing.notes();
        for position in 1..=length {
            let cursor = showing.start.at(position);
            let is_last = position == showing.last.min(MOST_STEPS) || self.bytes > most_bytes;
            let question = showing.question(cursor);
            let mut caption = panes.caption(cursor);
            caption
                .notes
                .extend(question.iter().map(|asked| say!("The answer is {}.", asked.solution())));
            let own = notes.iter().filter(|(at, _)| *at == position);
            caption.notes.extend(own.map(|(_, note)| note.clone()));
            if is_last && position < length {
                let cut = format!("stops at step {position} of {length}");
                self.notices.push(format!("{}: the page {cut}.", showing.heading));
                caption.notes.push(say!("The run goes on, but this page {}.", cut));
            }
            let mut keep = |panes| self.keep([vec![showing.title()], panes].concat());
            let slide = Slide {
                address: format!("{}{position}", showing.prefix),
                status: format!("step {position}/{length}"),
                view: keep(panes.showing(cursor, &caption)),
                question: question.map(|question| keep(panes.asking(cursor, &question))),
                targets: Vec::new(),
            };
            self.slides.push(slide);
            if is_last {
                break;
            }
        }
        let route = Route::new(showing.start, showing.example, first..self.slides.len());
        for (slide, position) in self.slides[first..].iter_mut().zip(1..) {
            let cursor = showing.start.at(position);
            slide.targets =
                moves().map(|(motion, way)| route.target(cursor, motion, way)).collect();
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
        let index = |fragment: String| {
            let length = fragment.len();
            let (index, is_new) = self.fragments.insert_full(fragment);
            self.bytes += if is_new { length } else { 0 };
            index
        };
        fragments.into_iter().filter(|fragment| !fragment.is_empty()).map(index).collect()
    }
}

/// The file's name without its folders, which are nobody else's business, or else the program's start.
fn title_of(source: &Source) -> String {
    match source.name() {
        "-" | "-e" | "--unify" => {
            let line = source.text().trim().lines().next().unwrap_or_default();
            let (start, rest) = line.split_at(line.floor_char_boundary(40));
            format!("{start}{}", if rest.is_empty() { "" } else { "…" })
        }
        name => name.rsplit(['/', '\\']).next().unwrap_or_default().into(),
    }
}

impl Showing<'_> {
    fn question<'r>(&self, cursor: Cursor<'r>) -> Option<Question<'r>> {
        self.example.filter(|example| example.presentation.activity == Activity::Predict)?;
        Question::about(cursor.moment(), self.spelling)
    }

    /// Each with its position.
    fn notes(&self) -> Vec<(usize, Text)> {
        let Some(example) = self.example else {
            return opening_note(self.start.trace).map(|note| (1, note)).into_iter().collect();
        };
        example.placed_notes(self.start).map(|(position, note)| (position, note.clone())).collect()
    }

    fn title(&self) -> String {
        let trace = self.start.trace;
        let what = self.start.race.map_or(titled(trace.algorithm), |_| "race".into());
        let what =
            what_if(trace.algorithm).map_or(what.clone(), |change| format!("{what} · {change}"));
        let language = trace.program.language().name;
        format!("<h1>{} <small>{language} · {what}</small></h1>", escaped(self.heading))
    }
}

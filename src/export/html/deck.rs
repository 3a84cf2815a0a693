//! All that a page without an engine can show, as slides, and where each key leads from each.

use std::collections::BTreeSet;
use std::io::{self, Write};

use indexmap::IndexSet;
use serde::{Serialize, Serializer};

use super::keys::{KeyRow, Motion, PageCommand, moves};
use super::lesson::{LessonPage, PageContent, contents, pages};
use super::markup::{Fragments, escaped};
use super::page::{PageFrame, data};
use super::showing::{Showing, nearest};
use crate::present::{Spelling, Text, say};
use crate::teach::{Example, Lesson};
use crate::trace::Direction::{self, Backwards, Forwards};

/// A run is cut at so many steps, or earlier if its types are large.
const MOST_STEPS: usize = 3_000;
const MOST_BYTES: usize = 5 << 20;
/// Its end is kept all the same, in so much more room.
const LAST_STEPS: usize = 300;
const LAST_BYTES: usize = 1 << 20;
const THINK: &str = "<p class=faint>Work it out, and then go on to see the answer.</p>";

#[derive(Default)]
pub struct Deck {
    title: String,
    /// What the reader should know about all of it.
    pub notices: Vec<String>,
    verdict: String,
    contents: String,
    fragments: IndexSet<String>,
    /// Of all the fragments.
    bytes: usize,
    slides: Vec<Slide>,
}

/// The script's `Deck` says what the fields are.
#[derive(Serialize)]
struct WrittenDeck<'d> {
    tags: IndexSet<&'d str>,
    fragments: Vec<String>,
    slides: &'d [Slide],
}

#[derive(Serialize)]
struct Slide {
    address: String,
    status: String,
    view: Parts,
    #[serde(skip_serializing_if = "Option::is_none")]
    question: Option<Parts>,
    targets: Vec<usize>,
}

/// Fragments, by their indices. Many follow each other, so `[4, 5, 6, 7]` is written `[4, -3]`.
struct Parts(Vec<usize>);

impl Serialize for Parts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let runs = self.0.chunk_by(|a, b| a + 1 == *b);
        serializer.collect_seq(runs.flat_map(|run| {
            let more = (run.len() > 1).then(|| 1 - run.len() as i64);
            [run[0] as i64].into_iter().chain(more)
        }))
    }
}

impl Deck {
    /// Up to position `last`, or as far as a page goes.
    pub fn of_run(showing: &Showing, last: usize) -> Self {
        let mut deck = Self { title: showing.heading.clone(), ..Self::default() };
        deck.add_run(showing, last, None);
        // Whoever stops a run early may be keeping its end for later.
        deck.verdict = showing.error().filter(|_| last == showing.length()).unwrap_or_default();
        deck
    }

    pub fn of_lesson(lesson: &Lesson, spelling: impl Fn(&Example) -> Spelling) -> Self {
        let title = lesson.sections.first().map(|first| first.title.clone()).unwrap_or_default();
        let mut deck = Self { title, contents: contents(lesson), ..Self::default() };
        let mut starts = Vec::new();
        for page in pages(lesson) {
            starts.resize(page.section + 1, deck.slides.len());
            match page.content {
                PageContent::Example(example) => {
                    let run = Showing::of_example(example, page.heading.clone(), spelling(example));
                    deck.add_run(&run, run.length(), Some(&page));
                }
                PageContent::Opening(_) | PageContent::Closing(_) => deck.add_prose(&page),
            }
        }
        deck.link_lesson(&starts);
        deck
    }

    /// The first slide is written out as well, for a browser that runs no script.
    pub fn write(&self, out: &mut dyn Write, keys: &[KeyRow]) -> io::Result<()> {
        let first = self.slides.first();
        let view = first.iter().flat_map(|slide| &slide.question.as_ref().unwrap_or(&slide.view).0);
        let notice = |notice: &String| format!("<p class=notice>{}</p>", escaped(notice));
        let notices: String = self.notices.iter().map(notice).collect();
        let works = |row: &&KeyRow| match row.command() {
            Some(PageCommand::Contents) => !self.contents.is_empty(),
            command => !command.is_some_and(PageCommand::needs_engine),
        };
        let frame = PageFrame {
            title: &self.title,
            header: &format!("<header>{notices}<div id=verdict>{}</div></header>", self.verdict),
            view: &view.map(|&index| &*self.fragments[index]).collect::<String>(),
            status: first.map_or("", |slide| &slide.status),
            contents: &self.contents,
            keys: keys.iter().filter(works).collect(),
            data: &data("deck", &self.written())?,
            script: include_str!("deck.js"),
            ..PageFrame::default()
        };
        frame.write(out)
    }

    /// Tags are half of the text, so each run of them is written once, and elsewhere as its number.
    fn written(&self) -> WrittenDeck<'_> {
        let mut tags = IndexSet::new();
        let fragments = self.fragments.iter().map(|html| abbreviated(html, &mut tags)).collect();
        WrittenDeck { tags, fragments, slides: &self.slides }
    }

    fn add_prose(&mut self, page: &LessonPage) {
        let here = self.slides.len();
        let target = |(motion, direction): (Motion, Direction)| match motion {
            Motion::End => direction.shift(here, usize::MAX, usize::MAX),
            Motion::Stop => here,
            _ => direction.shift(here, 1, usize::MAX),
        };
        let (address, status) = (page.address(1), String::new());
        let (view, targets) = (self.keep(page.prose()), moves().map(target).collect());
        self.slides.push(Slide { address, status, view, question: None, targets });
    }

    fn add_run(&mut self, showing: &Showing, last: usize, page: Option<&LessonPage>) {
        let first = self.slides.len();
        let source = self.keep(vec![showing.whole_source()]);
        let (positions, slides): (Vec<_>, Vec<_>) = self.steps(showing, last).into_iter().unzip();
        // To look for the next change from each slide would take too long.
        let is_change = |&position: &usize| showing.start().at(position).is_change();
        let changes: BTreeSet<_> = positions.iter().copied().filter(is_change).collect();
        for (index, (mut slide, &here)) in slides.into_iter().zip(&positions).enumerate() {
            let target = |(motion, direction): (Motion, Direction)| {
                let end = direction.shift(here, usize::MAX, last).max(1);
                let position = match motion {
                    Motion::Step if page.is_some() && here == end => {
                        return direction.shift(first + index, 1, usize::MAX);
                    }
                    Motion::Skip => nearest(&changes, here, direction).unwrap_or(end),
                    _ => showing.target(here, motion, direction).min(last),
                };
                first
                    + match direction {
                        Forwards => positions.partition_point(|&own| own < position),
                        Backwards => positions.partition_point(|&own| own <= position) - 1,
                    }
            };
            slide.targets = moves().map(target).collect();
            slide.address = page.map_or(here.to_string(), |page| page.address(here));
            slide.view.0.extend(&source.0);
            slide.question.iter_mut().for_each(|question| question.0.extend(&source.0));
            self.slides.push(slide);
        }
    }

    /// The slides up to `last`, each with its position. Of too many, those before the end are left out.
    fn steps(&mut self, showing: &Showing, last: usize) -> Vec<(usize, Slide)> {
        let length = showing.length();
        let most_bytes = self.bytes + MOST_BYTES;
        let mut slides = Vec::new();
        let mut position = 1;
        while position < last.min(MOST_STEPS) && self.bytes <= most_bytes {
            slides.push(self.slide(showing, position, None));
            position += 1;
        }
        let then = if position < last { ", and has only its end after that" } else { "" };
        let cut =
            (position < length).then(|| format!("stops at step {position} of {length}{then}"));
        self.notices.extend(cut.iter().map(|cut| format!("{}: the page {cut}.", showing.heading)));
        let remark = cut.map(|cut| say!("The run goes on, but this page {}.", cut));
        slides.push(self.slide(showing, position, remark));

        let start = showing.target(last, Motion::Definition, Backwards).max(position + 1);
        let most_bytes = self.bytes + LAST_BYTES;
        for position in (start..=last).rev().take(LAST_STEPS) {
            slides.push(self.slide(showing, position, None));
            if self.bytes > most_bytes {
                break;
            }
        }
        slides.sort_by_key(|&(position, _)| position);
        slides
    }

    /// It has no address and no targets yet.
    fn slide(
        &mut self,
        showing: &Showing,
        position: usize,
        remark: Option<Text>,
    ) -> (usize, Slide) {
        let question = showing.question(position);
        let answer = question.as_ref().map(|asked| say!("The answer is {}.", asked.solution()));
        let slide = Slide {
            address: String::new(),
            status: showing.status(position),
            view: self.keep(showing.step(position, answer.into_iter().chain(remark).collect())),
            question: question.map(|it| self.keep(showing.asking(position, &it, THINK.into()))),
            targets: Vec::new(),
        };
        (position, slide)
    }

    /// In a lesson the keys for definitions go by section, and no key leads past the end.
    fn link_lesson(&mut self, starts: &[usize]) {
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

    fn keep(&mut self, fragments: Fragments) -> Parts {
        let index = |fragment: String| {
            let length = fragment.len();
            let (index, is_new) = self.fragments.insert_full(fragment);
            self.bytes += if is_new { length } else { 0 };
            index
        };
        Parts(fragments.into_iter().filter(|fragment| !fragment.is_empty()).map(index).collect())
    }
}

fn abbreviated<'h>(mut html: &'h str, tags: &mut IndexSet<&'h str>) -> String {
    let mut short = String::new();
    while let Some(start) = html.find('<') {
        let mut ends = html[start..].match_indices('>').map(|(end, _)| start + end + 1);
        let end = ends.find(|&end| !html[end..].starts_with('<')).unwrap_or(html.len());
        short += &format!("{}<{}>", &html[..start], tags.insert_full(&html[start..end]).0);
        html = &html[end..];
    }
    short + html
}

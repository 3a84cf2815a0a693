//! A place in a run, and the answers to its questions.

use super::protocol::{Aside, PageView, Work};
use super::widgets::{AnswerForm, id_of, paragraph};
use crate::export::html::markup::{Fragments, in_cells, section};
use crate::export::html::panes::room;
use crate::export::html::{Motion, Showing};
use crate::present::{Room, Text, Writer, derivation_pane};
use crate::teach::{Question, Ruling, Score};
use crate::trace::{Direction, System};

const DERIVATION: Room = room(100, 60);

pub struct Stepper {
    pub showing: Showing,
    pub position: usize,
    /// Its questions are in the work under this, and their position.
    name: String,
}

impl Stepper {
    pub fn new(showing: Showing, name: String) -> Self {
        Self { showing, position: 1, name }
    }

    /// A step past the end is the last.
    pub fn visit(&mut self, step: &str) -> bool {
        let is_past =
            step == "end" || !step.is_empty() && step.bytes().all(|it| it.is_ascii_digit());
        let position = step.parse().ok().or(is_past.then_some(usize::MAX));
        position.inspect(|&position| self.slide(position)).is_some()
    }

    pub fn slide(&mut self, position: usize) {
        self.position = position.clamp(1, self.showing.length());
    }

    /// Whether a step this way leads out of the run.
    pub fn is_leaving(&self, direction: Direction, work: &Work) -> bool {
        match direction {
            Direction::Forwards => self.position == self.showing.length() && !self.is_asking(work),
            Direction::Backwards => self.position == 1,
        }
    }

    /// One Space too many must not pass over a question.
    pub fn go(&mut self, motion: Motion, direction: Direction, work: &Work) {
        if (motion, direction) != (Motion::Step, Direction::Forwards) || !self.is_asking(work) {
            self.position = self.showing.target(self.position, motion, direction);
        }
    }

    pub fn answer(&self, text: &str, work: &mut Work) {
        if self.is_asking(work) {
            work.entry(self.key(self.position)).or_default().push(text.into());
        }
    }

    /// `more` stands after its panes.
    pub fn view(&self, aside: Aside, work: &Work, more: String) -> PageView {
        let Self { showing, position, .. } = self;
        let question = showing.question(*position);
        let ruling =
            question.as_ref().and_then(|it| ruling(&mut Score::default(), it, self.tries(work)));
        let (mut html, shown) = match (question, ruling) {
            (None, _) => (self.step(None, work), *position),
            (_, Some(Ruling::Settled(feedback))) => (self.step(Some(feedback), work), *position),
            (Some(question), ruling) => (
                showing.asking(*position, &question, self.form(&question, ruling, work)),
                position - 1,
            ),
        };
        if aside == Aside::Derivation {
            html.extend(self.derivation(shown));
        }
        PageView {
            html: html.concat() + &more,
            status: showing.status(*position),
            position: *position,
            length: showing.length(),
            step: position.to_string(),
        }
    }

    fn key(&self, position: usize) -> String {
        format!("{} {position}", self.name)
    }

    fn tries<'w>(&self, work: &'w Work) -> &'w [String] {
        work.get(&self.key(self.position)).map_or(&[], Vec::as_slice)
    }

    fn is_asking(&self, work: &Work) -> bool {
        self.showing.question(self.position).is_some_and(|question| {
            !matches!(
                ruling(&mut Score::default(), &question, self.tries(work)),
                Some(Ruling::Settled(_))
            )
        })
    }

    fn step(&self, feedback: Option<Text>, work: &Work) -> Fragments {
        let is_over = self.showing.is_predicted && self.position == self.showing.length();
        let score = is_over.then(|| self.score(work).at_end());
        self.showing.step(self.position, feedback.into_iter().chain(score).collect())
    }

    fn score(&self, work: &Work) -> Score {
        let mut score = Score::default();
        for (key, tries) in work {
            let position =
                key.strip_prefix(&self.name).and_then(|rest| rest.strip_prefix(' ')?.parse().ok());
            let position = position.filter(|it| (1..=self.showing.length()).contains(it));
            if let Some(question) = position.and_then(|position| self.showing.question(position)) {
                ruling(&mut score, &question, tries);
                score.pass();
            }
        }
        score
    }

    fn form(&self, question: &Question, ruling: Option<Ruling>, work: &Work) -> String {
        let form = AnswerForm {
            id: &id_of(self.key(self.position)),
            question: 0,
            label: "Your answer",
            text: self.tries(work).last().map_or("", String::as_str),
            format: &question.format(),
            help: ("show", "Show the answer"),
        };
        let feedback = match ruling {
            Some(Ruling::Unread(text) | Ruling::Again(text)) => paragraph("note news", &text),
            _ => String::new(),
        };
        feedback + &form.html()
    }

    fn derivation(&self, position: usize) -> Fragments {
        let (cursor, spelling) = (self.showing.start().at(position), self.showing.spelling);
        if cursor.race.is_some() || cursor.trace.ast().is_system() {
            return Fragments::new();
        }
        let (writer, system) =
            (Writer::new(cursor.moment(), spelling), System::of(spelling.conventions));
        let pane = derivation_pane(&writer, cursor.trace, system, DERIVATION);
        let row = |(index, text): (usize, &Text)| {
            let is_lit = pane.spots.iter().any(|spot| spot.row == index && spot.is_lit);
            format!("<pre{}>{}</pre>", if is_lit { " class=needed" } else { "" }, in_cells(text))
        };
        section(
            "derivation",
            &pane.title,
            &pane.remark,
            pane.rows.iter().enumerate().map(row).collect(),
        )
    }
}

/// That on the last of `tries`.
fn ruling(score: &mut Score, question: &Question, tries: &[String]) -> Option<Ruling> {
    tries.iter().fold(None, |_, typed| Some(score.take(question, typed)))
}

//! Where each key leads among the slides of one run.

use std::collections::BTreeSet;
use std::ops::Range;

use super::keys::Motion;
use crate::teach::{Activity, Example};
use crate::trace::{Cursor, Direction};

use Direction::{Backwards, Forwards};

pub struct Route {
    slides: Range<usize>,
    is_in_lesson: bool,
    /// The positions at which `>` stops, and those at which a step key does if the run is skimmed.
    changes: BTreeSet<usize>,
    stops: Option<BTreeSet<usize>>,
}

impl Route {
    pub fn new(start: Cursor, example: Option<&Example>, slides: Range<usize>) -> Self {
        // No question is skipped.
        let skimmed = example.filter(|example| {
            example.presentation.skims && example.presentation.activity != Activity::Predict
        });
        Self {
            changes: (1..=slides.len())
                .filter(|&position| start.at(position).is_change())
                .collect(),
            stops: skimmed.map(|example| example.stops(start)),
            is_in_lesson: example.is_some(),
            slides,
        }
    }

    /// The slide that a move leads to.
    pub fn target(&self, cursor: Cursor, motion: Motion, direction: Direction) -> usize {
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

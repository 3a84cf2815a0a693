//! One program, its runs, and where in them the user is.

use std::cell::{OnceCell, RefCell};
use std::mem::discriminant;
use std::sync::Arc;

use super::keys::Direction;
use crate::infer::{Algorithm, Event};
use crate::present::{Explanation, Writer};
use crate::resolve::Program;
use crate::syntax::{NodeId, Notation};
use crate::trace::{CallSymbol, Moment, Outline, Race, Trace};
use crate::tui::panes::source::SourceRows;

use Direction::{Backwards, Forwards};

pub struct Session {
    pub program: Arc<Program>,
    pub outline: Outline,
    pub algorithm: Algorithm,
    pub is_racing: bool,
    /// The step, or in the race the tick, from 1. Only a prediction starts at 0, before the first step.
    position: usize,
    w: OnceCell<Trace>,
    m: OnceCell<Trace>,
    explanations: [OnceCell<Option<Explanation>>; 3],
    pub source_rows: RefCell<SourceRows>,
}

/// Where the user is in a session.
#[derive(Clone, Copy)]
pub struct Place {
    pub algorithm: Algorithm,
    pub is_racing: bool,
    pub position: usize,
}

impl Session {
    pub fn new(program: Arc<Program>, algorithm: Algorithm) -> Self {
        let (w, m, explanations, source_rows) = Default::default();
        Self {
            outline: Outline::new(program.ast()),
            program,
            algorithm,
            is_racing: false,
            position: 1,
            w,
            m,
            explanations,
            source_rows,
        }
    }

    pub fn trace_of(&self, algorithm: Algorithm) -> &Trace {
        let cell = if algorithm == Algorithm::W { &self.w } else { &self.m };
        cell.get_or_init(|| Trace::record(self.program.clone(), algorithm))
    }

    pub fn trace(&self) -> &Trace {
        self.trace_of(self.algorithm)
    }

    pub fn race(&self) -> Race<'_> {
        Race { w: self.trace_of(Algorithm::W), m: self.trace_of(Algorithm::M) }
    }

    pub fn explanation(&self, notation: Notation) -> Option<&Explanation> {
        let Race { w, m } = self.race();
        self.explanations[notation as usize].get_or_init(|| Explanation::new(m, w, notation, Writer::new)).as_ref()
    }

    pub fn place(&self) -> Place {
        Place { algorithm: self.algorithm, is_racing: self.is_racing, position: self.position }
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn length(&self) -> usize {
        if self.is_racing { self.race().ticks() } else { self.trace().steps() }
    }

    pub fn is_at_end(&self) -> bool {
        self.position == self.length()
    }

    pub fn go(&mut self, position: usize) {
        self.position = position.clamp(1, self.length());
    }

    pub fn rewind(&mut self) {
        self.position = 0;
    }

    /// In the race, that of the algorithm that runs longer.
    pub fn moment(&self) -> Moment<'_> {
        if self.is_racing {
            self.race().lane(self.race().runner(), self.position).moment
        } else if self.position == 0 {
            self.trace().start()
        } else {
            self.trace().at(self.position)
        }
    }

    pub fn switch_algorithm(&mut self) {
        let (other, moment) = (self.trace_of(self.algorithm.other()), self.moment());
        self.position = if self.is_at_end() { other.steps() } else { other.step_like(&moment) };
        self.algorithm = self.algorithm.other();
    }

    pub fn set_racing(&mut self, racing: bool) {
        self.position = match (self.is_racing, racing) {
            (false, true) => self.race().tick_of(self.algorithm, self.position).max(1),
            (true, false) if self.position == 1 => 1,
            (true, false) => self.race().lane(self.algorithm, self.position).moment.step,
            _ => self.position,
        };
        self.is_racing = racing;
    }

    /// Where the algorithm comes to `node`, if it does.
    pub fn start_of(&self, node: NodeId) -> Option<usize> {
        let step = Some(self.moment().run.visit(node).first_step as usize).filter(|&step| step > 0)?;
        Some(if self.is_racing { self.race().tick_of(self.race().runner(), step) } else { step })
    }

    /// Where it is done with `node`, or else stops.
    pub fn end_of(&self, node: NodeId) -> usize {
        let visit = self.moment().run.visit(node);
        Some(if self.is_racing { visit.ret } else { visit.last_step } as usize)
            .filter(|&end| end > 0)
            .unwrap_or(self.length())
    }

    /// The next or the previous line of this same call, as with a debugger's `next`.
    pub fn over(&self, direction: Direction) -> usize {
        let (moment, here) = (self.moment(), self.position);
        let symbol = self.is_racing.then(|| self.race().symbol(here)).flatten();
        let parts = moment.ast().parts(moment.node);
        let finished = parts
            [..parts.partition_point(|&part| (1..here).contains(&(moment.run.visit(part).last_step as usize)))]
            .last();
        match (direction, symbol) {
            (Forwards, Some(CallSymbol::Call(node))) => self.end_of(node),
            (Forwards, _) => moment.callee().filter(|_| !self.is_racing).map_or(here, |part| self.end_of(part)) + 1,
            (Backwards, Some(CallSymbol::Return(node))) => self.start_of(node).unwrap_or(here),
            (Backwards, _) => finished
                .filter(|&&part| !self.is_racing && self.end_of(part) + 1 == here)
                .and_then(|&part| self.start_of(part))
                .unwrap_or(here)
                .saturating_sub(1),
        }
    }

    /// Just after this term, or just before it.
    pub fn out(&self, direction: Direction) -> usize {
        let node = self.moment().node;
        match direction {
            Forwards if self.is_racing => self.end_of(node).max(self.position + 1),
            Forwards => self.end_of(node) + 1,
            Backwards => self.start_of(node).unwrap_or(1).saturating_sub(1),
        }
    }

    pub fn definition(&self, direction: Direction) -> usize {
        let (ast, here) = (self.program.ast(), self.position);
        let item = ast.item_of(self.moment().node);
        let start = |item: usize| self.start_of(*ast.items().get(item)?);
        match direction {
            Forwards => start(item + 1).unwrap_or(self.length()).max(here + 1),
            Backwards => (0..=item).rev().filter_map(start).find(|&start| start < here).unwrap_or(1),
        }
    }

    /// A session on an edited program, as near as can be to the same place.
    pub fn after_edit(&self, program: Arc<Program>) -> Self {
        let mut new = Session::new(program, self.algorithm);
        let (before, after) = (self.program.source().text().as_bytes(), new.program.source().text().as_bytes());
        let prefix = before.iter().zip(after).take_while(|(a, b)| a == b).count();
        let suffix =
            before[prefix..].iter().rev().zip(after[prefix..].iter().rev()).take_while(|(a, b)| a == b).count();
        let moved = |offset: u32| match offset as usize {
            offset if offset <= prefix => offset,
            offset if offset >= before.len() - suffix => offset + after.len() - before.len(),
            _ => prefix,
        };
        let old = self.moment();
        let (node, ast) = (&old.ast()[old.node], new.program.ast());
        let distance = |event: &Event| {
            let candidate = &ast[event.node];
            let (start, end) = (candidate.span.start as usize, candidate.span.end as usize);
            let focus = (ast[event.focus].span.start as usize).abs_diff(moved(old.ast()[old.event.focus].span.start));
            (
                start.abs_diff(moved(node.span.start)),
                discriminant(&candidate.term) != discriminant(&node.term),
                end.abs_diff(moved(node.span.end)),
                event.rule != old.event.rule,
                focus,
            )
        };
        let nearest =
            new.trace().events().iter().zip(1..).min_by_key(|(event, _)| distance(event)).map_or(1, |(_, step)| step);
        new.go(nearest);
        new.set_racing(self.is_racing);
        // Whoever mends the error at the end of a run wants to see how the new run ends.
        if self.is_at_end() {
            new.go(usize::MAX);
        }
        new
    }
}

//! Why a type is what it is: the steps that made its constructors and bound its variables.
//!
//! A binding depends on the step that made it, and on the bindings that U went through in that step
//! on its way to the variable. A chain is the closure of that, so it holds no bystanders.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::{NodeId, Term};
use crate::trace::{Moment, Trace};
use crate::types::{Conflict, Move, Shape, Time, Ty, Types, UnifyStep};

/// The most nodes and moves that one chain looks at.
const BUDGET: usize = 200_000;

#[derive(Clone, Debug, Default)]
pub struct Chain {
    /// In the order of the run.
    pub links: Vec<ChainLink>,
    /// For one side of a failure, the constructor that it brings to the conflict.
    pub head: Option<Ty>,
    pub is_cut_short: bool,
}

#[derive(Clone, Debug, Default)]
pub struct ChainLink {
    pub step: usize,
    /// The step's bindings that matter here.
    pub bindings: Vec<Time>,
}

struct Tracer<'t> {
    trace: &'t Trace,
    pending: Vec<Time>,
    links: BTreeMap<usize, Vec<Time>>,
    spent: usize,
}

impl Trace {
    /// Why `ty` is what it is at `time`.
    pub fn why(&self, ty: Ty, time: Time) -> Chain {
        let mut tracer = Tracer::new(self);
        let mut pending = vec![ty];
        let mut seen = FxHashSet::default();
        while let Some(next) = pending.pop().filter(|_| seen.len() + tracer.spent < BUDGET) {
            let reached = tracer.follow(next, time);
            if seen.insert(reached) && matches!(self.types().shape(reached), Shape::App(..)) {
                tracer.origin(reached);
                pending.extend(self.types().arguments(reached));
            }
        }
        // A variable that nothing has bound is explained by the step that made it.
        if tracer.pending.is_empty() && tracer.links.is_empty() {
            tracer.origin(ty);
        }
        tracer.spent += seen.len();
        tracer.finish(None)
    }

    /// The step at which a side's constructor has come into the failing definition. A node from before
    /// that may be shared by all uses of an alias, so the step that made it would mislead.
    pub fn origin_of(&self, side: &Chain) -> Option<Moment<'_>> {
        let (head, failing) = (side.head?, self.failing()?);
        let making = self.making(head);
        if making.item() == failing.item() {
            return Some(making);
        }
        let ast = self.ast();
        let is_written = |&node: &NodeId| {
            let own =
                self.visit(node).found.filter(|_| matches!(ast[node].term, Term::Annotated(_)));
            own.is_some_and(|own| self.types().contains(own, head, Time(0)))
        };
        if let Some(step) =
            ast.ancestors(failing.node).find(is_written).and_then(|it| self.visit(it).first_step())
        {
            return Some(self.at(step));
        }
        let brings_it = |link: &&ChainLink| {
            let moment = self.at(link.step);
            let has_it = |&time: &Time| self.types().contains(moment.binding(time).1, head, time);
            moment.item() == failing.item() && link.bindings.iter().any(has_it)
        };
        Some(side.links.iter().find(brings_it).map_or(failing, |link| self.behind(link.step)))
    }

    /// The chains behind the left and the right side of the failing equation.
    pub fn sides(&self) -> Option<[Chain; 2]> {
        let moment = self.failing()?;
        let conflict = moment.conflict()?;
        let moves = moment.unification();
        let last = moves.len().checked_sub(1)?;
        let was_oriented =
            moves[last].parent.is_some_and(|parent| moves[parent].action == Move::Orient);
        Some([ConflictSide::Left, ConflictSide::Right].map(|side| {
            let mut tracer = Tracer::new(self);
            tracer.path(&moves, last, side);
            let head = match conflict {
                Conflict::Clash(left, right) => {
                    Some(if side == ConflictSide::Left { left } else { right })
                }
                Conflict::Occurs(..) if (side == ConflictSide::Left) != was_oriented => None,
                Conflict::Occurs(var, ty) => {
                    tracer.way_to(self.types().node_of(var), ty, moment.event.time);
                    Some(self.types().expand(ty, moment.event.time))
                }
            };
            head.inspect(|&head| tracer.origin(head));
            tracer.finish(head)
        }))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ConflictSide {
    Left,
    Right,
}

impl<'t> Tracer<'t> {
    fn new(trace: &'t Trace) -> Self {
        Self { trace, pending: Vec::new(), links: BTreeMap::new(), spent: 0 }
    }

    fn types(&self) -> &'t Types {
        self.trace.types()
    }

    fn origin(&mut self, ty: Ty) {
        self.links.entry(self.trace.step_of_type(ty)).or_default();
    }

    /// Notes the bindings on the way from `ty` to what it stands for, and returns that.
    fn follow(&mut self, mut ty: Ty, time: Time) -> Ty {
        loop {
            for (binding, next) in self.types().trail(ty, time) {
                self.pending.push(binding);
                self.spent += 1;
                ty = next;
            }
            match self.types().unfolding(ty, time) {
                Some(expansion) => ty = expansion,
                None => return ty,
            }
        }
    }

    /// Notes what U went through, on one side of its call, to reach move `index`.
    fn path(&mut self, moves: &[UnifyStep], index: usize, side: ConflictSide) {
        for index in std::iter::successors(Some(index), |&index| moves[index].parent) {
            let UnifyStep { equation, time, parent, .. } = moves[index];
            // After a swap the two sides are resolved already.
            if parent.is_none_or(|parent| moves[parent].action != Move::Orient) {
                self.follow(
                    if side == ConflictSide::Left { equation.left } else { equation.right },
                    time,
                );
            }
            self.spent += 1;
        }
    }

    /// Notes the bindings on a shortest way from `root` down to `target`.
    fn way_to(&mut self, target: Ty, root: Ty, time: Time) {
        let mut ways = vec![(root, None)];
        let mut seen = FxHashSet::default();
        let mut index = 0;
        while let Some(&(ty, _)) = ways.get(index) {
            let reached = self.types().resolve(ty, time);
            if reached == target {
                for index in std::iter::successors(Some(index), |&index| ways[index].1) {
                    self.follow(ways[index].0, time);
                }
                return;
            }
            if seen.insert(reached) {
                ways.extend(
                    self.types().arguments(reached).iter().map(|&argument| (argument, Some(index))),
                );
            }
            index += 1;
        }
    }

    fn finish(mut self, head: Option<Ty>) -> Chain {
        let mut seen = FxHashSet::default();
        let mut retraced = FxHashMap::default();
        while let Some(binding) = self.pending.pop().filter(|_| self.spent < BUDGET) {
            if !seen.insert(binding) {
                continue;
            }
            let step = self.trace.step_of_binding(binding);
            self.links.entry(step).or_default().push(binding);
            let moves = retraced.entry(step).or_insert_with(|| self.trace.at(step).unification());
            // A bind is the last move at its time.
            if let Some(index) =
                moves.partition_point(|earlier| earlier.time <= binding).checked_sub(1)
            {
                self.path(moves, index, ConflictSide::Left);
                self.path(moves, index, ConflictSide::Right);
            }
        }
        let link = |(step, mut bindings): (usize, Vec<Time>)| {
            bindings.sort();
            ChainLink { step, bindings }
        };
        Chain {
            links: self.links.into_iter().map(link).collect(),
            head,
            is_cut_short: self.spent >= BUDGET,
        }
    }
}

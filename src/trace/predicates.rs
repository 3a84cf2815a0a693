//! The predicates as of one step, and the moves inside a step.

use std::ops::Range;

use super::moment::Moment;
use super::run::Run;
use crate::infer::{ClassMove, Failure, Fate, Happening, Predicate, Unsolved, Wanted, WantedId};
use crate::resolve::{FRACTIONAL_CLASSES, WHOLE_CLASSES};
use crate::syntax::{NodeId, Term, TypeOp};
use crate::types::{Con, Move, Time, UnifyStep};

/// What a step is made of.
#[derive(Clone, Copy, Debug)]
pub enum InnerMove {
    Unify(UnifyStep),
    Class(ClassMove),
}

impl InnerMove {
    pub fn has_failed(&self) -> bool {
        match self {
            InnerMove::Unify(step) => matches!(step.action, Move::Fail(_)),
            InnerMove::Class(own) => own.what == Happening::Settled(Fate::Failed),
        }
    }

    /// The substitution before it.
    pub fn time(&self) -> Time {
        match self {
            InnerMove::Unify(step) => step.time,
            InnerMove::Class(own) => own.time,
        }
    }
}

impl Run {
    pub fn wanted(&self, id: WantedId) -> &Wanted {
        &self.state.wanted[id.index()]
    }

    /// How many predicates the steps up to `step` want.
    fn wanted_by(&self, step: usize) -> u32 {
        self.state.wanted.partition_point(|wanted| wanted.step as usize <= step) as u32
    }

    /// The predicate, the one whose instance needs it, and so on up to the one that a term asks for.
    pub fn lineage(&self, id: WantedId) -> impl Iterator<Item = WantedId> {
        std::iter::successors(Some(id), |&id| self.wanted(id).parent)
    }

    /// Those that the instance which solves `id` needs.
    pub fn needed_for(&self, id: WantedId) -> impl Iterator<Item = WantedId> {
        let step = self.wanted(id).settled.map_or(0, |settled| settled.step as usize);
        let made = self.wanted_by(step.saturating_sub(1)).max(id.0)..self.state.wanted.len() as u32;
        let own =
            made.map(WantedId).take_while(move |&own| self.wanted(own).step as usize <= step + 1);
        own.filter(move |&own| self.wanted(own).parent == Some(id))
    }

    /// Whether `class` is the library's, and has one of these names.
    pub fn is_class(&self, class: Con, names: &[&str]) -> bool {
        self.state.declarations.is_class(self.types(), class, names)
    }

    pub fn is_numeric(&self, class: Con) -> bool {
        self.is_class(class, &WHOLE_CLASSES) || self.is_class(class, &FRACTIONAL_CLASSES)
    }
}

impl<'r> Moment<'r> {
    pub fn class_moves(&self) -> &'r [ClassMove] {
        let all = &self.run.state.class_moves;
        let before = |step: usize| all.partition_point(|own| (own.step as usize) < step);
        &all[before(self.step)..before(self.step + 1)]
    }

    /// A term wants its predicates before U is called, and all else comes after.
    pub fn inner_moves(&self) -> Vec<InnerMove> {
        let own = self.class_moves();
        let (first, last) =
            own.split_at(own.iter().take_while(|it| it.what == Happening::Wanted).count());
        let class = |moves: &'r [ClassMove]| moves.iter().copied().map(InnerMove::Class);
        class(first)
            .chain(self.unification().into_iter().map(InnerMove::Unify))
            .chain(class(last))
            .collect()
    }

    /// The numbers of those that this top-level item has wanted so far.
    pub fn predicates(&self) -> Range<u32> {
        self.predicates_of(self.item())
    }

    pub fn predicates_of(&self, item: usize) -> Range<u32> {
        let before =
            |item: usize| Some(self.run.visit(*self.ast().items().get(item)?).first_step()? - 1);
        let [start, end] =
            [item, item + 1].map(|item| before(item).unwrap_or(self.step).min(self.step));
        self.run.wanted_by(start)..self.run.wanted_by(end)
    }

    /// Whether any step of this top-level item does anything with a predicate.
    pub fn has_predicates(&self) -> bool {
        let start = |item: usize| self.run.visit(*self.ast().items().get(item)?).first_step();
        let all = &self.run.state.class_moves;
        let next = all.get(all.partition_point(|own| Some(own.step as usize) < start(self.item())));
        next.is_some_and(|own| start(self.item() + 1).is_none_or(|end| (own.step as usize) < end))
    }

    pub fn fate(&self, id: WantedId) -> Option<Fate> {
        self.run.wanted(id).settled.filter(|it| it.step as usize <= self.step).map(|it| it.fate)
    }

    /// The predicate at which this step fails.
    pub fn unsolved(&self) -> Option<(Unsolved, WantedId)> {
        if let Some(&Failure::Unsolved(why, id, _)) = self.failure() {
            Some((why, id))
        } else {
            None
        }
    }

    /// The signature whose variable the predicate is about.
    pub fn signature_of(&self, id: WantedId) -> Option<NodeId> {
        let (ast, types, wanted) = (self.ast(), self.types(), self.run.wanted(id));
        let subject = Predicate::of(types, wanted.predicate)?.subject;
        let name = types.given_name(types.head_variable(subject, self.now)?)?;
        ast.ancestors(wanted.node).find(|&node| match ast[node].term {
            Term::Annotated(own) => {
                let own = ast.type_expr(own);
                let is_inner = own.scoped.iter().any(|it| **it == *name) && !own.binds(name);
                own.mentions(name) && !is_inner || matches!(own.root(), Some(TypeOp::Method(_)))
            }
            _ => false,
        })
    }

    /// Whether a term has a type that its place cannot take. For want of an instance, that is so if it is
    /// no number, or a function.
    pub fn is_misfit(&self) -> bool {
        let is_misfit = |own: Predicate| {
            let head = self.types().head(own.subject, self.now);
            self.run.is_numeric(own.class) || head.is_some_and(|(con, _)| con == Con::ARROW)
        };
        match self.unsolved() {
            Some((Unsolved::NoInstance, id)) => {
                Predicate::of(self.types(), self.run.wanted(id).predicate).is_some_and(is_misfit)
            }
            _ => self.conflict().is_some(),
        }
    }
}

//! What a failing run has to say about why two types met.

use crate::diagnose::blame::suspects::Suspect;
use crate::infer::{Predicate, Unsolved};
use crate::resolve::Referent;
use crate::syntax::{Ast, NodeId, Term};
use crate::trace::{Moment, Trace};
use crate::types::{Con, Ty};

/// The most steps of the two chains that are looked at, from the failure back.
const MOST_LINKS: usize = 200;

pub struct Clues<'t> {
    pub m: &'t Trace,
    pub failing: Moment<'t>,
    pub ast: &'t Ast,
    /// The failing term, and then those of the steps that led to it, the latest first.
    pub nodes: Vec<NodeId>,
    /// What each side brings to the conflict, if that is no variable. A missing instance has one side.
    pub heads: Vec<(Con, Ty)>,
    pub suspects: &'t [Suspect],
}

impl<'t> Clues<'t> {
    pub fn new(m: &'t Trace, suspects: &'t [Suspect]) -> Option<Self> {
        let failing = m.failing()?;
        let (chains, heads): (Vec<_>, Vec<_>) = match failing.unsolved() {
            Some((Unsolved::NoInstance, id)) => {
                let subject = Predicate::of(m.types(), m.wanted(id).predicate)?.subject;
                (vec![m.why(subject, failing.now)], vec![m.types().expand(subject, failing.now)])
            }
            _ => {
                let sides = m.sides()?;
                let heads = sides.iter().filter_map(|side| side.head).collect();
                (sides.into(), heads)
            }
        };
        let mut steps: Vec<_> = chains.iter().flat_map(|it| &it.links).map(|it| it.step).collect();
        steps.sort();
        steps.dedup();
        let earlier = steps.iter().rev().take(MOST_LINKS).map(|&step| m.behind(step).node);
        let with_con = |ty| Some((m.types().head(ty, failing.now)?.0, ty));
        Some(Self {
            m,
            failing,
            ast: m.ast(),
            nodes: [failing.node].into_iter().chain(earlier).collect(),
            heads: heads.into_iter().filter_map(with_con).collect(),
            suspects,
        })
    }

    pub fn binder(&self, usage: NodeId) -> Option<NodeId> {
        match (self.ast[usage].term, self.m.program.referent(usage)) {
            (Term::Var(_), Referent::Binder(binder)) => Some(binder),
            _ => None,
        }
    }

    /// The program's own names that have carried a type to the conflict, each with its binder. The
    /// function that takes the failing term has a part in it, whatever its type is made of.
    pub fn uses(&self) -> impl Iterator<Item = (NodeId, NodeId)> {
        let nodes =
            self.failing_call().map(|(callee, _)| callee).into_iter().chain(self.nodes.clone());
        nodes.filter_map(|node| Some((node, self.binder(node)?)))
    }

    /// The function and the arguments of the call at which the run stops.
    pub fn failing_call(&self) -> Option<(NodeId, Vec<NodeId>)> {
        let mut around = self.ast.ancestors(self.failing.node).skip(1).take(4);
        let call = around.find(|&node| self.ast[node].term == Term::Apply)?;
        Some(self.ast.spine(self.ast.whole_call(call)))
    }

    /// The failing term and the first suspect.
    pub fn places(&self) -> impl Iterator<Item = NodeId> {
        [self.failing.node].into_iter().chain(self.suspects.first().map(|it| it.lead.node))
    }

    pub fn has(&self, con: Con) -> bool {
        self.heads.iter().any(|&(own, _)| own == con)
    }

    /// The type that a name has by itself, as far as it is known at the failure.
    pub fn own_type(&self, usage: NodeId) -> Option<Ty> {
        Some(self.m.types().expand(self.m.visit(usage).found?, self.failing.before))
    }

    /// The types of its parameters, as far as they are known at the failure.
    pub fn parameters(&self, usage: NodeId) -> Vec<Ty> {
        let arrow = |ty| match self.m.types().head(ty, self.failing.before)? {
            (Con::ARROW, &[from, to]) => Some((from, to)),
            _ => None,
        };
        let first = self.own_type(usage).and_then(arrow);
        let arrows = std::iter::successors(first, |&(_, to)| arrow(to));
        arrows.take(MOST_LINKS).map(|(from, _)| from).collect()
    }
}

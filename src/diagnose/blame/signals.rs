//! The evidence that a place is the one to change. Each signal has a reason that holds for any program.

use rustc_hash::FxHashSet;

use super::probing::{Improvement, Lead, Place};
use crate::diagnose::edits::{Edit, EditSize};
use crate::syntax::{Ast, Form, NodeId, Role, Term};
use crate::trace::Trace;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    /// A slip's worth of change mends the definition, which is unlikely to be chance.
    SmallFix,
    /// An addition mends it. Those fit more often by chance.
    AddedFix,
    /// The parameters of a definition that fails only against its signature. The body agrees with
    /// them, so it is they that were misremembered.
    Header,
    /// Something else in its place would mend the definition.
    Mends,
    /// M stops at the first place that contradicts those before it, so the mistake is seldom later.
    Behind,
    /// One side of the conflict starts here.
    Origin,
    /// No part of it would do as well, so it is the mistake and does not just contain it.
    Innermost,
    /// It is in a local definition, whose type is settled before any use is seen.
    Local,
    /// It is in an earlier definition, which type-checks by itself.
    Elsewhere,
    /// It is all of a definition. A hole there lets the name fit anywhere, whatever is wrong.
    WholeDefinition,
    /// A function's name where a function belongs, unless M stops at its call. A hole there mends
    /// much, and explains little.
    FunctionName,
    /// A pattern or a parameter says what the data look like, which is known better than what to do with them.
    Binding,
}

impl Signal {
    /// `benches/accuracy.md` says how these were chosen.
    pub fn weight(self) -> i32 {
        match self {
            Signal::SmallFix | Signal::Header => 6,
            Signal::AddedFix | Signal::Local => 4,
            Signal::Innermost => 3,
            Signal::Behind | Signal::Origin => 2,
            Signal::Mends => 1,
            Signal::Elsewhere => -3,
            Signal::WholeDefinition | Signal::FunctionName | Signal::Binding => -4,
        }
    }

    /// What a checked fix is evidence for.
    pub fn of_fix(fix: &Edit) -> Option<Self> {
        match fix.size {
            EditSize::Slip => Some(Signal::SmallFix),
            EditSize::Addition => Some(Signal::AddedFix),
            EditSize::Loss => None,
        }
    }
}

/// What is known of the failure before any edit is tried.
pub struct Evidence<'t> {
    ast: &'t Ast,
    spot: NodeId,
    is_against_signature: bool,
    origins: Vec<NodeId>,
    /// Each term that holds a lead, with the relief which that one brings.
    holders: FxHashSet<(NodeId, Improvement)>,
    /// The terms inside local definitions of the failing item.
    local: FxHashSet<NodeId>,
}

impl<'t> Evidence<'t> {
    pub fn new(m: &'t Trace, spot: NodeId, leads: &[Lead]) -> Self {
        let ast = m.ast();
        let sides = m.sides().into_iter().flatten();
        let origins =
            sides.filter_map(|side| Some(ast.whole_call(m.at(m.step_of_type(side.head?)).node)));
        let mut holders = FxHashSet::default();
        for lead in leads
            .iter()
            .filter(|lead| lead.place == Place::Term && ast[lead.node].role != Role::Callee)
        {
            for holder in ast.ancestors(lead.node).skip(1) {
                if !holders.insert((holder, lead.replaced)) {
                    break;
                }
            }
        }
        let root = ast.items()[ast.item_of(spot)];
        let mut local = FxHashSet::default();
        for node in ast.descendants(root) {
            let Some(parent) = ast[node].parent else { continue };
            if local.contains(&parent) || ast[node].role == Role::Definition && parent != root {
                local.insert(node);
            }
        }
        let is_against_signature = m.failing().is_some_and(|failing| failing.check().is_some());
        Self { ast, spot, is_against_signature, origins: origins.collect(), holders, local }
    }

    pub fn signals(&self, lead: &Lead) -> Vec<Signal> {
        if self.is_against_signature && lead.place == Place::Parameters && lead.remove == 0 {
            return vec![Signal::Header, Signal::Mends];
        }
        let (ast, node) = (self.ast, lead.node);
        let is_earlier = lead.remove == 0 && ast[node].span.end <= ast[self.spot].span.start;
        let holds = |improvement| self.holders.contains(&(node, improvement));
        let is_name = matches!(ast[node].term, Term::Var(_));
        let is_function = lead.has.is_function() && lead.wanted.is_function();
        let is_failing_callee =
            node == self.spot && ast[node].role == Role::Callee && ast[node].form != Form::Operator;
        let signals = [
            (Signal::Mends, lead.replaced == Improvement::Whole),
            (Signal::Behind, is_earlier || node == ast.whole_call(self.spot)),
            (Signal::Origin, self.origins.contains(&node)),
            (Signal::Innermost, !holds(Improvement::Whole) && !holds(lead.replaced)),
            (Signal::Local, self.local.contains(&node)),
            (Signal::Elsewhere, lead.remove > 0),
            (Signal::WholeDefinition, lead.remove == 0 && ast[node].role == Role::Definition),
            (Signal::FunctionName, is_name && is_function && !is_failing_callee),
            (Signal::Binding, matches!(lead.place, Place::Pattern | Place::Parameters)),
        ];
        signals.into_iter().filter(|&(_, holds)| holds).map(|(signal, _)| signal).collect()
    }
}

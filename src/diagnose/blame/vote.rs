//! Blame by vote (Johnson and Walz, 1986): gather all that is demanded of the type in conflict, and
//! blame the places that are outvoted.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::NodeId;
use crate::trace::Trace;
use crate::types::{Conflict, Move, Shape, Ty, UnifyStep};

pub struct Vote {
    /// The largest first.
    pub parties: Vec<Party>,
}

/// The places that demand one constructor.
pub struct Party {
    pub ty: Ty,
    pub places: Vec<NodeId>,
}

impl Vote {
    /// Only a clash is put to the vote: an infinite type has no rivals. `trace` is M, run past its
    /// errors to the end of the failing definition, and the parties' types are its.
    pub fn take(m: &Trace, trace: &Trace) -> Option<Self> {
        let failing = m.failing()?;
        let Conflict::Clash(first, _) = failing.conflict()? else { return None };
        let item = m.ast().item_of(failing.node);
        let start = trace.visit(m.ast().items()[item]).first_step()?;

        // Two constructors that U has held against each other stand for the same type.
        let mut met = FxHashMap::<Ty, Vec<Ty>>::default();
        let is_meeting = |step: &UnifyStep| {
            matches!(step.action, Move::Delete | Move::Decompose | Move::Fail(Conflict::Clash(..)))
        };
        for meeting in
            (start..=trace.steps()).flat_map(|step| trace.at(step).unification()).filter(is_meeting)
        {
            let [left, right] = [meeting.equation.left, meeting.equation.right]
                .map(|ty| trace.types().expand(ty, meeting.time));
            met.entry(left).or_default().push(right);
            met.entry(right).or_default().push(left);
        }

        let mut pending = vec![first];
        let mut seen = FxHashSet::default();
        let mut parties = BTreeMap::new();
        while let Some(ty) = pending.pop() {
            let (true, Shape::App(con, arguments)) = (seen.insert(ty), trace.types().shape(ty))
            else {
                continue;
            };
            let party =
                parties.entry((con, arguments.len())).or_insert(Party { ty, places: Vec::new() });
            party.places.push(trace.at(trace.step_of_type(ty)).node);
            pending.extend(met.get(&ty).into_iter().flatten());
        }
        let mut parties: Vec<Party> = parties.into_values().collect();
        for party in &mut parties {
            party.places.sort_by_key(|&place| (m.ast()[place].span.start, place));
            party.places.dedup();
        }
        parties.sort_by_key(|party| (std::cmp::Reverse(party.places.len()), party.ty));
        Some(Self { parties })
    }

    pub fn is_tie(&self) -> bool {
        let [first, second, ..] = &self.parties[..] else { return false };
        first.places.len() == second.places.len()
    }

    /// In a tie, nobody is.
    pub fn outvoted(&self) -> impl Iterator<Item = NodeId> {
        self.parties
            .iter()
            .skip(1)
            .filter(|_| !self.is_tie())
            .flat_map(|party| party.places.iter().copied())
    }
}

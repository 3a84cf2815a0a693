//! The signatures of records and of their fields.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::context::Context;
use super::declare::Record;
use super::failure::{Failure, Misuse, Namespace, missing};
use crate::syntax::{NodeId, Role, Symbol, Term};
use crate::types::{Con, Ty};

/// The types of a construct's parts, and then of its result.
pub type Signature = Vec<Ty>;

impl<'p> Context<'p> {
    pub fn record(&mut self, e: NodeId) -> Result<Signature, Failure> {
        let ast = self.ast;
        let record = self.record_type(e)?;
        let (parameters, result) = self.new_instance(record.owner);
        let mut signature = Vec::new();
        let mut given = FxHashSet::default();
        for (label, part) in self.labels(e) {
            let misuse = |misuse| Failure::Misuse(misuse, ast[part].span);
            let Some(position) = record.position(label) else {
                return Err(match self.state.declared.records(label) {
                    [] => missing(Namespace::Label, label, ast[e].span),
                    _ => misuse(Misuse::ForeignLabel {
                        label: label.into(),
                        record: (*self.state.types.info(record.owner).name).into(),
                    }),
                });
            };
            if !given.insert(position) {
                return Err(misuse(Misuse::RepeatedLabel(label.into())));
            }
            signature.push(self.state.types.fill(record.labels[position].content, &parameters));
        }
        let kept =
            || record.labels.iter().enumerate().filter(|(position, _)| !given.contains(position));
        if ast.part_with(e, Role::Base).is_some() {
            // A parameter that only the replaced fields mention may change.
            let mut fixed = Vec::new();
            for (_, label) in kept().take_while(|_| !parameters.is_empty()) {
                fixed.extend(self.state.types.generics(label.content));
            }
            signature.insert(0, self.vary(record.owner, &parameters, &fixed));
        } else if !ast[e].in_pattern && given.len() < record.labels.len() {
            let names = kept().map(|(_, label)| label.name.clone()).collect();
            return Err(Failure::Misuse(Misuse::MissingLabels(names), ast[e].span));
        }
        signature.push(result);
        Ok(signature)
    }

    fn labels(&self, record: NodeId) -> Vec<(&'p str, NodeId)> {
        let ast = self.ast;
        let label = |&part: &NodeId| {
            if let Role::Label(label) = ast[part].role {
                Some((ast.name(label), part))
            } else {
                None
            }
        };
        ast.parts(record).iter().filter_map(label).collect()
    }

    /// The expected type, or else the newest that has all the labels, and no others if all are
    /// needed.
    fn record_type(&mut self, e: NodeId) -> Result<Arc<Record>, Failure> {
        let declared = self.state.declared.clone();
        let labels = self.labels(e);
        let first = labels.first().map_or("", |&(label, _)| label);
        let records = declared.records(first);
        let expected = if records.len() > 1 {
            self.expected_at(e, e).or_else(|| self.base_type(e))
        } else {
            None
        };
        let is_whole = !self.ast[e].in_pattern && labels.len() == self.ast.parts(e).len();
        let record = self.newest(records, expected, |record| record.owner).or_else(|| {
            // A type with all the labels is among those that have the rarest.
            let candidates = labels
                .iter()
                .map(|&(label, _)| declared.records(label))
                .min_by_key(|records| records.len())?;
            let mut covering = candidates.iter().rev().filter(|record| {
                self.state.types.spend(labels.len());
                labels.iter().all(|&(label, _)| record.position(label).is_some())
            });
            let is_exact = |record: &&Arc<Record>| !is_whole || record.labels.len() == labels.len();
            let newest = covering.next()?;
            Some(newest).filter(is_exact).or_else(|| covering.find(is_exact)).or(Some(newest))
        });
        let record = record.or(records.last());
        record.cloned().ok_or_else(|| missing(Namespace::Label, first, self.ast[e].span))
    }

    pub fn fills_mutable_label(&mut self, e: NodeId) -> bool {
        let Ok(record) = self.record_type(e) else { return false };
        self.labels(e).iter().any(|&(label, _)| {
            record.position(label).is_some_and(|position| record.labels[position].mutable)
        })
    }

    pub fn field(&mut self, e: NodeId, label: Symbol) -> Result<Signature, Failure> {
        let declared = self.state.declared.clone();
        let name = self.ast.name(label);
        let span = self.ast[e].span;
        let records = declared.records(name);
        let expected =
            if records.len() > 1 { self.expected_at(e, self.ast.parts(e)[0]) } else { None };
        let record = self.newest(records, expected, |record| record.owner).or(records.last());
        let found =
            record.and_then(|record| Some((record.owner, &record.labels[record.position(name)?])));
        let (owner, label) = found.ok_or_else(|| missing(Namespace::Label, name, span))?;
        let (parameters, whole) = self.new_instance(owner);
        let content = self.state.types.fill(label.content, &parameters);
        match self.ast[e].term {
            Term::SetField(_) if !label.mutable => {
                Err(Failure::Misuse(Misuse::Immutable(name.into()), span))
            }
            Term::SetField(_) => Ok(vec![whole, content, self.state.types.base(Con::UNIT)]),
            _ => Ok(vec![whole, content]),
        }
    }

    pub fn has_ambiguous_label(&self, e: NodeId) -> bool {
        let (Term::Field(label) | Term::SetField(label)) = self.ast[e].term else { return false };
        self.state.declared.records(self.ast.name(label)).len() > 1
    }
}

//! The signatures of records and of their fields.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::members::{Owner, Record};
use crate::infer::machine::checker::Checker;
use crate::infer::machine::failure::{Failure, Misuse, missing};
use crate::syntax::{Namespace, NodeId, Role, Symbol, Term};
use crate::types::{Con, Ty};

/// The types of a construct's parts, and then of its result.
pub type ConstructType = Vec<Ty>;

impl<'p> Checker<'p> {
    pub fn record(&mut self, e: NodeId) -> Result<ConstructType, Failure> {
        let ast = self.ast;
        let record = self.record_type(e)?;
        let (parameters, result) = self.new_instance(record.owner);
        let mut signature = Vec::new();
        let mut given = FxHashSet::default();
        for (label, part) in self.labels(e) {
            let misuse = |misuse| Failure::Misuse(misuse, ast[part].span);
            let Some(position) = record.position(label) else {
                return Err(match self.state.declarations.records(label, ast[e].span) {
                    Err(failure) => failure,
                    Ok(_) => misuse(Misuse::ForeignLabel {
                        label: label.into(),
                        record: (*self.state.types.info(record.owner.con).name).into(),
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
            signature.insert(0, self.vary(record.owner.name, &parameters, &fixed));
        } else if !ast[e].in_pattern && given.len() < record.labels.len() {
            let names = kept().map(|(_, label)| (*label.name).into()).collect();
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
        let declarations = self.state.declarations.clone();
        let labels = self.labels(e);
        // One label's module is that of all.
        let qualified = labels.iter().find(|(label, _)| label.contains('.'));
        let first = qualified.or(labels.first()).map_or("", |&(label, _)| label);
        let span = self.ast[e].span;
        let found = declarations.records(first, span);
        let records = found.clone().unwrap_or_default();
        let namesakes = declarations.catalogue.labels.get(first);
        let expected = match is_ambiguous(records, namesakes, |record| record.owner) {
            true => self.choice_at(e, e).or_else(|| self.base_type(e)),
            false => None,
        };
        let is_whole = !self.ast[e].in_pattern && labels.len() == self.ast.parts(e).len();
        let chosen = self.newest(records, expected, |record| record.owner.con);
        let record = chosen.or_else(|| namesakes?.get(&expected?)).or_else(|| {
            // A type with all the labels is among those that have the rarest.
            let candidates = labels
                .iter()
                .filter(|(label, _)| qualified.is_none() || label.contains('.'))
                .map(|&(label, _)| declarations.records(label, span).unwrap_or_default())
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
        record.cloned().ok_or_else(|| found.err().unwrap_or(Failure::Cascading))
    }

    pub fn fills_mutable_label(&mut self, e: NodeId) -> bool {
        let Ok(record) = self.record_type(e) else { return false };
        self.labels(e).iter().any(|&(label, _)| {
            record.position(label).is_some_and(|position| record.labels[position].mutable)
        })
    }

    pub fn field(&mut self, e: NodeId, label: Symbol) -> Result<ConstructType, Failure> {
        let declarations = self.state.declarations.clone();
        let name = self.ast.name(label);
        let span = self.ast[e].span;
        let found = declarations.records(name, span);
        let records = found.clone().unwrap_or_default();
        let expected = if self.has_ambiguous_label(e) {
            self.choice_at(e, self.ast.parts(e)[0])
        } else {
            None
        };
        let chosen = self.newest(records, expected, |record| record.owner.con);
        let record = chosen
            .or_else(|| declarations.catalogue.labels.get(name)?.get(&expected?))
            .or(records.last());
        let field =
            record.and_then(|record| Some((record.owner, &record.labels[record.position(name)?])));
        let (owner, label) =
            field.ok_or_else(|| found.err().unwrap_or(missing(Namespace::Label, name, span)))?;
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
        let declarations = &self.state.declarations;
        let name = self.ast.name(label);
        let records = declarations.records(name, self.ast[e].span).unwrap_or_default();
        is_ambiguous(records, declarations.catalogue.labels.get(name), |record| record.owner)
    }
}

/// Whether a name may mean more than one thing in scope, or one of its `namesakes` out of scope.
pub fn is_ambiguous<T>(
    in_scope: &[T],
    namesakes: Option<&FxHashMap<Con, T>>,
    owner: fn(&T) -> Owner,
) -> bool {
    let is_other = |&con: &Con| in_scope.first().is_none_or(|only| owner(only).con != con);
    in_scope.len() > 1 || namesakes.is_some_and(|namesakes| namesakes.keys().any(is_other))
}

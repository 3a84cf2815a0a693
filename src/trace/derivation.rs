//! The proof tree under the declarative rules, as far as a step has built it.

use super::moment::{Moment, Progress};
use super::record::Trace;
use crate::infer::{Action, Scope};
use crate::syntax::{Conventions, NodeId, Role};
use crate::types::Scheme;

/// Whether instantiation and generalisation are part of VAR and LET, or rules of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    SyntaxDirected,
    DamasMilner,
}

impl System {
    /// That of a course, which has the two rules if it has names for them.
    pub fn of(conventions: &Conventions) -> Self {
        match conventions.inst_and_gen {
            Some(_) => System::DamasMilner,
            None => System::SyntaxDirected,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inference {
    /// The rule for the term's form.
    Syntax,
    Inst,
    Gen,
}

/// `Γ ⊢ node : conclusion`.
#[derive(Clone, Copy, Debug)]
pub struct Judgement {
    pub rule: Inference,
    /// What a course calls the rule for its term.
    pub name: Option<&'static str>,
    pub scope: Scope,
    pub node: NodeId,
    /// Bottom-up there is none until the term is done.
    pub conclusion: Option<Scheme>,
    pub depth: usize,
}

/// Each conclusion comes before its premises. A top-level definition has a tree for each right
/// side.
pub struct Derivation(pub Vec<Judgement>);

impl Derivation {
    /// Of the whole top-level `item`.
    pub fn of(trace: &Trace, moment: &Moment, item: NodeId, system: System) -> Self {
        Self::build(trace, moment, item, system, None)
    }

    /// Of the largest part around the current term that took at most `budget` steps.
    pub fn around(trace: &Trace, moment: &Moment, system: System, budget: usize) -> Self {
        let is_small = |&node: &NodeId| {
            moment.step.saturating_sub(trace.visit(node).first_step().unwrap_or(0)) <= budget
        };
        match trace.ast().ancestors(moment.node).take_while(is_small).last() {
            Some(root) => Self::build(trace, moment, root, system, None),
            None => Self::build(trace, moment, moment.node, system, Some(20)),
        }
    }

    /// With `only_last`, the root gets that many of its latest premises, and they get none.
    fn build(
        trace: &Trace,
        moment: &Moment,
        root: NodeId,
        system: System,
        only_last: Option<usize>,
    ) -> Self {
        let ast = trace.ast();
        let mut judgements = Vec::new();
        let mut pending = vec![(root, 0)];
        while let Some((node, mut depth)) = pending.pop() {
            let own = trace.rule_of(node).filter(|rule| rule.name.is_some());
            let mut conclude = |rule, conclusion| {
                judgements.push(Judgement {
                    rule,
                    name: own.and_then(|rule| rule.name),
                    scope: trace.visit(node).scope,
                    node,
                    conclusion,
                    depth,
                });
                depth += 1;
            };
            let separate = |scheme: Option<Scheme>| {
                scheme.filter(|scheme| system == System::DamasMilner && scheme.is_polymorphic())
            };
            let ty = moment.type_of(node).map(Scheme::Mono);
            if let Some(closed) = separate(generalised(trace, moment, node)) {
                conclude(Inference::Gen, Some(closed));
            }
            match separate(instantiated(trace, moment, node)) {
                Some(scheme) => {
                    conclude(Inference::Inst, ty);
                    conclude(Inference::Syntax, Some(scheme));
                }
                None if ast.is_term(node) => conclude(Inference::Syntax, ty),
                None => {}
            }
            // A course's rule may pass over some terms.
            let premises = own.map(|rule| rule.form.parts(ast, node));
            let parts = premises.as_deref().unwrap_or(ast.parts(node));
            let begun =
                &parts[..parts.partition_point(|&part| moment.progress(part) != Progress::Waiting)];
            let shown = only_last.map_or(begun.len(), |count| if node == root { count } else { 0 });
            pending.extend(begun.iter().rev().take(shown).map(|&part| (part, depth)));
        }
        Self(judgements)
    }

    /// For each judgement, the indices of its premises.
    pub fn premises(&self) -> Vec<Vec<usize>> {
        let mut premises = vec![Vec::new(); self.0.len()];
        let mut path = Vec::<usize>::new();
        for (index, judgement) in self.0.iter().enumerate() {
            path.truncate(judgement.depth);
            if let Some(&conclusion) = path.last() {
                premises[conclusion].push(index);
            }
            path.push(index);
        }
        premises
    }

    pub fn roots(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(|&index| self.0[index].depth == 0)
    }
}

/// The scheme of which `node` is an instance, if it is a variable that the run has come to.
pub fn instantiated(trace: &Trace, moment: &Moment, node: NodeId) -> Option<Scheme> {
    let step = trace.visit(node).first_step().filter(|&step| step <= moment.step)?;
    let event = trace.at(step).event;
    trace.state.environment.scheme(event.entry.filter(|_| event.action == Action::Instantiate)?)
}

fn generalised(trace: &Trace, moment: &Moment, node: NodeId) -> Option<Scheme> {
    let ast = trace.ast();
    let parent = ast[node].parent.filter(|_| ast[node].role == Role::Definition)?;
    trace.state.environment.scheme(moment.bound_by(parent)?)
}

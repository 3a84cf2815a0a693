//! Clos at a `let`, under OCaml's relaxed value restriction where that applies.

use super::algorithm::LetRule;
use super::constructs::{Expansiveness, construct};
use crate::infer::machine::checker::{Checker, File};
use crate::infer::machine::environment::{Meaning, Scope, Weakening};
use crate::infer::machine::failure::{Failure, Misuse};
use crate::infer::machine::frame::Frame;
use crate::syntax::{Declaration, ModuleOp, NodeId, Role, Symbol, Term};
use crate::types::{Rank, Scheme};

impl Checker<'_> {
    /// Adds each name to Γ with the closure of its node's type, and returns the first new entry.
    pub fn close(&mut self, frame: &Frame, names: &[(Symbol, NodeId)]) -> Result<Scope, Failure> {
        self.check_recursion(frame.node)?;
        self.check_escape(frame, names)?;
        let ast = self.ast;
        let rule = self.algorithm.let_rule();
        let generalises = rule.generalises(ast, frame.node);
        let is_restricted = generalises && self.is_restricted();
        let mut cause = None;
        let mut variables = Vec::new();
        let definitions =
            ast.parts(frame.node).iter().filter(|&&part| ast[part].role == Role::Definition);
        for &definition in definitions.filter(|_| is_restricted) {
            if let Some(computation) = self.computation_in(definition) {
                let ty = self.type_of(definition);
                variables.extend(self.state.types.weaken(ty, frame.mark));
                cause.get_or_insert(computation);
            }
        }
        let mut contexts = Vec::new().into_iter();
        if generalises && self.program.has_classes() {
            let bodies: Vec<_> = names.iter().map(|&(_, node)| self.type_of(node)).collect();
            contexts = self.contexts(frame.node, frame.mark, &bodies)?.into_iter();
        }
        self.state.environment.restore(frame.scope);
        let entries = names.iter().map(|&(name, node)| {
            let ty = self.type_of(node);
            let context = contexts.next().unwrap_or_default();
            let types = &mut self.state.types;
            let scheme = match rule {
                _ if !generalises => Scheme::Mono(ty),
                LetRule::Careless => types.qualify(ty, &context, Rank::OLDEST),
                _ => types.qualify(ty, &context, frame.mark),
            };
            let binder = if ast[node].in_pattern { node } else { frame.node };
            self.state.environment.push(name, Meaning::Value(scheme), binder)
        });
        let first = entries.min();
        self.check_exports(frame.node, names)?;
        if let (Some(entry), Some(cause), false) = (first, cause, variables.is_empty()) {
            self.state.environment.weakenings.push(Weakening { entry, cause, variables });
        }
        Ok(first)
    }

    fn is_restricted(&self) -> bool {
        self.program.has_value_restriction() && self.algorithm.let_rule().is_sound()
    }

    /// Clos must be able to quantify all the variables of a signature.
    fn check_escape(&mut self, frame: &Frame, names: &[(Symbol, NodeId)]) -> Result<(), Failure> {
        if self.rigid_variables.is_empty() {
            return Ok(());
        }
        let ast = self.ast;
        let inside_fix = |&part: &NodeId| {
            if let Term::Fix(_) = ast[part].term { ast.parts(part)[0] } else { part }
        };
        let definitions = ast.parts(frame.node).iter().map(inside_fix);
        for annotation in definitions.chain(names.iter().filter_map(|&(_, node)| ast[node].parent))
        {
            let variables = self.rigid_variables.remove(&annotation).unwrap_or_default();
            let escaping =
                variables.into_iter().filter(|&(_, ty)| !self.state.types.is_local(ty, frame.mark));
            if let Some((name, _)) = escaping.min() {
                return Err(Failure::Misuse(Misuse::Escape(name), ast[annotation].span));
            }
        }
        Ok(())
    }

    /// After the last item.
    pub fn close_program(&mut self) -> Result<(), Failure> {
        let last = self.ast.items().last().filter(|&&last| self.ast.is_term(last));
        if let Some(&e) = last.filter(|_| self.state.result.is_none()) {
            self.state.result = Some(self.closure_of_phrase(e)?);
        }
        if self.program.has_classes() { self.close_module() } else { Ok(()) }
    }

    /// For the top-level `item` that is done, if another follows.
    pub fn close_earlier_result(&mut self, item: NodeId) -> Result<(), Failure> {
        if self.ast.is_term(item) && self.elaborator.openings.is_empty() && self.file == File::Main
        {
            let scheme = self.closure_of_phrase(item)?;
            self.state.earlier_results.push((item, scheme));
        }
        Ok(())
    }

    /// An expression is closed as the toplevel does it: like a definition with no name.
    fn closure_of_phrase(&mut self, e: NodeId) -> Result<Scheme, Failure> {
        let ty = self.type_of(e);
        if self.is_restricted() && self.computation_in(e).is_some() {
            self.state.types.weaken(ty, self.item_rank);
        }
        let context = match self.program.has_classes() {
            true => self.contexts(e, self.item_rank, &[ty])?.concat(),
            false => Vec::new(),
        };
        Ok(self.state.types.qualify(ty, &context, self.item_rank))
    }

    /// The first part of `e` that may run code or allocate something mutable, if `e` is no value.
    fn computation_in(&mut self, e: NodeId) -> Option<NodeId> {
        let ast = self.ast;
        let mut pending = vec![e];
        while let Some(next) = pending.pop() {
            self.state.types.spend(1);
            let parts = ast.parts(next);
            let is_result =
                |part: &&NodeId| !matches!(ast[**part].role, Role::Condition | Role::Discarded);
            match construct(ast, next).value {
                _ if self.is_hole(next) => {}
                Expansiveness::Always if self.is_generative(next) => return Some(next),
                Expansiveness::Always => {}
                Expansiveness::IfEmpty if parts.is_empty() => {}
                Expansiveness::IfRaise if let Some(exception) = self.raised_by(next) => {
                    pending.push(exception)
                }
                // A pattern allocates nothing.
                Expansiveness::IfEmpty | Expansiveness::IfImmutable if ast[next].in_pattern => {
                    pending.extend(parts.iter().rev())
                }
                Expansiveness::IfImmutable if self.fills_mutable_label(next) => return Some(next),
                Expansiveness::IfImmutable | Expansiveness::IfPartsAre => {
                    pending.extend(parts.iter().rev())
                }
                Expansiveness::IfResultsAre => pending.extend(parts.iter().rev().filter(is_result)),
                Expansiveness::Never | Expansiveness::IfEmpty | Expansiveness::IfRaise => {
                    return Some(next);
                }
            }
        }
        None
    }

    /// Whether the item `node` makes something new each time: an exception, or what a functor gives.
    fn is_generative(&self, node: NodeId) -> bool {
        let Term::Declaration(id) = self.ast[node].term else { return false };
        matches!(self.ast.declaration(id), Declaration::Exception(_))
            || self.ast.module_ops(node).iter().any(|op| matches!(op, ModuleOp::Apply(..)))
    }

    /// The exception, if `application` is `raise e`, `raise @@ e` or `e |> raise`.
    fn raised_by(&self, application: NodeId) -> Option<NodeId> {
        let name = |node| self.library_name(node);
        let &[callee, argument] = self.ast.parts(application) else { return None };
        let (function, exception) = match (self.ast[callee].term, self.ast.parts(callee)) {
            (Term::Apply, &[operator, left]) if name(operator) == Some("@@") => (left, argument),
            (Term::Apply, &[operator, left]) if name(operator) == Some("|>") => (argument, left),
            _ => (callee, argument),
        };
        matches!(name(function), Some("raise" | "raise_notrace")).then_some(exception)
    }
}

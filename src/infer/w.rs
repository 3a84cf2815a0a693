//! Algorithm W (Milner, 1978): bottom-up, returning a type.
//!
//! Each arm is one line. Substitutions are not threaded by hand: U adds to the one substitution,
//! and every type is read under it.

use super::beyond::{Demand, Yield};
use super::event::Rule;
use super::machine::{Fired, Frame, Line, Machine};
use crate::syntax::{NodeId, Term};
use crate::types::{Con, Ty};

use Rule::{W1, W2, W3, W4, W5, W6, W7, W8, W9, W10, W11};

impl Machine<'_> {
    pub fn w(&mut self, frame: &mut Frame) -> Fired {
        let (ast, e) = (self.ast, frame.node);
        Ok(match (ast[e].term, ast.parts(e), frame.phase) {
            // W(Γ, c) = ι
            (Term::Const(c), ..) => {
                let iota = self.constant(e, c).map_err(|failure| (W1, failure))?;
                self.result(Line::of(W1), e, iota)
            }

            // W(Γ, x) = inst Γ(x)
            (Term::Var(x), ..) => {
                let (entry, instance) = self.instance(e, x).map_err(|failure| (W2, failure))?;
                self.result(Line::of(W2).entry(entry), e, instance)
            }

            // W(Γ, λx.e) = β → τ₁, where τ₁ = W(Γ + x:β, e)
            (Term::Lambda(x), &[body], 0) => {
                let beta = *frame.subject.insert(self.fresh());
                Line::of(W3).entry(self.assume(x, beta, e)).call(body)
            }
            (Term::Lambda(_), &[body], _) => {
                let (beta, tau1) = (self.or_fresh(frame.subject), self.type_of(body));
                let function = self.arrow(beta, tau1);
                self.result(Line::of(W4), e, function)
            }

            // W(Γ, e₁ e₂) = β, where τ₁ = W(Γ, e₁), τ₂ = W(Γ, e₂) and U(τ₁, τ₂ → β)
            (Term::Apply, &[e1, _], 0) => Line::of(W5).call(e1),
            (Term::Apply, &[_, e2], 1) => Line::of(W6).call(e2),
            (Term::Apply, &[e1, e2], _) => {
                let (tau1, tau2, beta) = (self.type_of(e1), self.type_of(e2), self.fresh());
                let line = Line::of(W7).unify(tau1, self.arrow(tau2, beta));
                self.result(line, e, beta)
            }

            // W(Γ, let x = e₁ in e₂) = W(Γ + x:Clos(Γ, τ₁), e₂), where τ₁ = W(Γ, e₁)
            (Term::Let(_), &[e1, ..], 0) => Line::of(W8).call(e1),
            (Term::Let(x), &[e1, ref body @ ..], 1) => {
                let entry = self.close(frame, &[(x, e1)]).map_err(|failure| (W9, failure))?;
                match *body {
                    [e2] => Line::of(W9).entry(entry).call(e2),
                    _ => Line::of(W9).entry(entry).finish(),
                }
            }
            (Term::Let(_), &[_, e2], _) => {
                let tau2 = self.type_of(e2);
                self.result(Line::PASS, e, tau2)
            }

            // W(Γ, fix f λx.e) = τ₁, where τ₁ = W(Γ + f:β, λx.e) and U(β, τ₁)
            (Term::Fix(f), &[lambda], 0) => {
                let beta = *frame.subject.insert(self.fresh());
                Line::of(W10).entry(self.assume(f, beta, e)).call(lambda)
            }
            (Term::Fix(_), &[lambda], _) => {
                let (beta, tau1) = (self.or_fresh(frame.subject), self.type_of(lambda));
                self.result(Line::of(W11).unify(beta, tau1), e, tau1)
            }

            _ => return self.w_beyond(frame),
        })
    }

    /// Every further construct: infer each part with no expectation, and unify afterwards.
    fn w_beyond(&mut self, frame: &mut Frame) -> Fired {
        let e = frame.node;
        let ty = match self.ast[e].term {
            Term::Binder(name) => {
                self.pending.push((name, e));
                self.fresh()
            }
            Term::Rebinder(first) => self.type_of(first),
            Term::Wildcard => self.fresh(),
            _ => return self.w_compound(frame),
        };
        Ok(self.result(Line::of(Rule::Bind), e, ty))
    }

    /// Phase 0 looks up a declaration; then each part has a phase for its call and one for its check.
    fn w_compound(&mut self, frame: &mut Frame) -> Fired {
        let (index, parts) = (frame.phase.saturating_sub(1) as usize / 2, self.ast.parts(frame.node).len());
        match self.ast[frame.node].term {
            Term::Construct(_) | Term::Record | Term::Field(_) | Term::SetField(_) if frame.phase == 0 => {
                match self.signature(frame) {
                    Ok(_) => Ok(Line::of(Rule::Lookup)),
                    // Which field it is depends on the record, so M sees the record first. W must not stop sooner.
                    Err(_) if self.has_ambiguous_label(frame.node) => Ok(Line::PASS),
                    Err(failure) => Err((Rule::Lookup, failure)),
                }
            }
            _ if frame.phase == 0 => Ok(Line::PASS),
            _ if index == parts && self.ast.is_term(frame.node) => Ok(self.w_result(frame)),
            _ if frame.phase % 2 == 1 => self.enter_part(frame, index),
            _ => self.w_check(frame, index),
        }
    }

    fn w_check(&mut self, frame: &mut Frame, index: usize) -> Fired {
        if frame.held.is_none() && self.yields(frame.node) == Yield::Declared {
            let rule = if self.has_ambiguous_label(frame.node) { Rule::Lookup } else { Rule::Fit };
            self.signature(frame).map_err(|failure| (rule, failure))?;
        }
        let part = self.ast.parts(frame.node)[index];
        let tau = self.type_of(part);
        let slot = match self.demand(frame, index) {
            Demand::Exactly(wanted) => return Ok(Line::of(Rule::Fit).about(part).unify(tau, wanted)),
            Demand::Free => return Ok(Line::PASS),
            Demand::Subject => &mut frame.subject,
            Demand::Outcome => &mut frame.outcome,
        };
        let line = slot.map_or(Line::PASS, |earlier| Line::of(Rule::Agree).about(part).unify(earlier, tau));
        slot.get_or_insert(tau);
        Ok(line)
    }

    fn w_result(&mut self, frame: &Frame) -> Line {
        let (e, parts) = (frame.node, self.ast.parts(frame.node));
        let (line, ty) = match self.yields(e) {
            Yield::Outcome => (Line::PASS, self.or_fresh(frame.outcome)),
            Yield::Declared => (Line::PASS, self.held(frame, parts.len())),
            Yield::Anything => (Line::of(Rule::Build), self.fresh()),
            Yield::Base(con) => (Line::of(Rule::Build), self.state.types.base(con)),
            Yield::Product => {
                let components: Vec<_> = parts.iter().map(|&part| self.type_of(part)).collect();
                (Line::of(Rule::Build), self.state.types.app(Con::TUPLE, &components))
            }
            Yield::Collection(con) => {
                let element = self.or_fresh(frame.subject);
                (Line::of(Rule::Build), self.state.types.app(con, &[element]))
            }
            Yield::Function => {
                let (from, to) = (self.or_fresh(frame.subject), self.or_fresh(frame.outcome));
                (Line::of(Rule::Build), self.arrow(from, to))
            }
        };
        self.result(line, e, ty)
    }

    fn result(&mut self, line: Line, e: NodeId, ty: Ty) -> Line {
        self.set_type(e, ty);
        line.finish()
    }
}

//! Algorithm M (Lee and Yi, 1998): top-down, carrying the constraint ρ.
//!
//! Each arm is one line of the paper. Substitutions are not threaded by hand: U adds to the one
//! substitution, and every type is read under it.

use super::beyond::{Demand, Yield};
use super::event::Rule;
use super::failure::Failure;
use super::machine::{Fired, Frame, Line, Machine};
use crate::syntax::{NodeId, Term};
use crate::types::{Con, Ty};

use Rule::{M1, M2, M3, M4, M5, M6, M7, M8, M9};

impl Machine<'_> {
    pub fn m(&mut self, frame: &mut Frame) -> Fired {
        let (ast, e) = (self.ast, frame.node);
        Ok(match (ast[e].term, ast.parts(e), frame.phase) {
            // M(Γ, c, ρ) = U(ρ, ι)
            (Term::Const(c), ..) => {
                let iota = self.constant(e, c).map_err(|failure| (M1, failure))?;
                Line::of(M1).unify(self.rho(e), iota).finish()
            }

            // M(Γ, x, ρ) = U(ρ, inst Γ(x))
            (Term::Var(x), ..) => {
                let (entry, instance) = self.instance(e, x).map_err(|failure| (M2, failure))?;
                Line::of(M2).entry(entry).unify(self.rho(e), instance).finish()
            }

            // M(Γ, λx.e, ρ) = U(ρ, β₁ → β₂), then M(Γ + x:β₁, e, β₂)
            (Term::Lambda(_), _, 0) => {
                let (beta1, beta2) = (self.fresh(), self.fresh());
                (frame.subject, frame.outcome) = (Some(beta1), Some(beta2));
                Line::of(M3).unify(self.rho(e), self.arrow(beta1, beta2))
            }
            (Term::Lambda(x), &[body], 1) => {
                let (beta1, beta2) = (self.or_fresh(frame.subject), self.or_fresh(frame.outcome));
                let entry = self.assume(x, beta1, e);
                self.hand_down(M4, body, beta2).entry(entry)
            }

            // M(Γ, e₁ e₂, ρ) = M(Γ, e₁, β → ρ), then M(Γ, e₂, β)
            (Term::Apply, &[e1, _], 0) => {
                let (beta, rho) = (*frame.subject.insert(self.fresh()), self.rho(e));
                let function = self.arrow(beta, rho);
                self.hand_down(M5, e1, function)
            }
            (Term::Apply, &[_, e2], 1) => {
                let beta = self.or_fresh(frame.subject);
                self.hand_down(M6, e2, beta)
            }

            // M(Γ, let x = e₁ in e₂, ρ) = M(Γ, e₁, β), then M(Γ + x:Clos(Γ, β), e₂, ρ)
            (Term::Let(_), &[e1, ..], 0) => {
                let beta = self.fresh();
                self.hand_down(M7, e1, beta)
            }
            (Term::Let(x), &[e1, ref body @ ..], 1) => {
                let entry = self.close(frame, &[(x, e1)]).map_err(|failure| (M8, failure))?;
                match *body {
                    [e2] => self.hand_on(M8, e, e2).entry(entry),
                    _ => Line::of(M8).entry(entry),
                }
            }

            // M(Γ, fix f λx.e, ρ) = M(Γ + f:ρ, λx.e, ρ)
            (Term::Fix(f), &[lambda], 0) => {
                let rho = self.rho(e);
                let entry = self.assume(f, rho, e);
                self.hand_down(M9, lambda, rho).entry(entry)
            }

            (Term::Lambda(_) | Term::Apply | Term::Let(_) | Term::Fix(_), ..) => Line::RETURN,
            _ => return self.m_beyond(frame),
        })
    }

    /// Every further construct: unify ρ with its shape, then hand each part what is known.
    fn m_beyond(&mut self, frame: &mut Frame) -> Fired {
        let e = frame.node;
        match self.ast[e].term {
            Term::Binder(name) => self.pending.push((name, e)),
            Term::Rebinder(first) => return Ok(Line::of(Rule::Bind).unify(self.rho(e), self.type_of(first)).finish()),
            Term::Wildcard => {}
            _ => return self.m_compound(frame),
        }
        Ok(Line::of(Rule::Bind).finish())
    }

    fn m_compound(&mut self, frame: &mut Frame) -> Fired {
        // A label that several record types share is read off the record, which must then come first.
        let shape_phase = u32::from(self.has_ambiguous_label(frame.node));
        if frame.phase == shape_phase {
            return self.m_shape(frame).map_err(|failure| (Rule::Shape, failure));
        }
        let index = (frame.phase - u32::from(frame.phase > shape_phase)) as usize;
        let line = self.enter_part(frame, index)?;
        if let Some(&part) = self.ast.parts(frame.node).get(index) {
            let rho = match self.demand(frame, index) {
                Demand::Exactly(ty) => ty,
                Demand::Subject => *frame.subject.get_or_insert_with(|| self.state.types.fresh()),
                Demand::Outcome => frame.outcome.unwrap_or_else(|| self.rho(frame.node)),
                Demand::Free => self.fresh(),
            };
            self.set_type(part, rho);
        }
        Ok(line)
    }

    fn m_shape(&mut self, frame: &mut Frame) -> Result<Line, Failure> {
        let (e, parts) = (frame.node, self.ast.parts(frame.node));
        let shape = match self.yields(e) {
            Yield::Outcome | Yield::Anything => return Ok(Line::PASS),
            Yield::Base(con) => self.state.types.base(con),
            Yield::Product => {
                let components = self.state.types.fresh_many(parts.len());
                *frame.held.insert(self.state.types.app(Con::TUPLE, &components))
            }
            Yield::Collection(con) => {
                let element = *frame.subject.insert(self.fresh());
                self.state.types.app(con, &[element])
            }
            Yield::Function => {
                let (from, to) = (*frame.subject.insert(self.fresh()), *frame.outcome.insert(self.fresh()));
                self.arrow(from, to)
            }
            Yield::Declared if frame.phase > 0 => {
                let result = self.signature(frame)?;
                let (found, rho, record) = (self.type_of(parts[0]), self.rho(e), self.held(frame, 0));
                return Ok(Line::of(Rule::Shape).unify(self.arrow(found, rho), self.arrow(record, result)));
            }
            Yield::Declared => self.signature(frame)?,
        };
        Ok(Line::of(Rule::Shape).unify(self.rho(e), shape))
    }

    fn rho(&mut self, e: NodeId) -> Ty {
        self.type_of(e)
    }

    /// `M(Γ, part, rho)`.
    fn hand_down(&mut self, rule: Rule, part: NodeId, rho: Ty) -> Line {
        self.set_type(part, rho);
        Line::of(rule).call(part)
    }

    /// `M(Γ, part, ρ)`, with the ρ of `e` itself.
    fn hand_on(&mut self, rule: Rule, e: NodeId, part: NodeId) -> Line {
        let rho = self.rho(e);
        self.hand_down(rule, part, rho)
    }
}

//! Algorithm V: top-down like M, but each line emits its equation, and a solver works them off
//! later.
//!
//! Each arm is one line. The machine solves what is left at the end of a top-level phrase.

use super::algorithm::{Algorithm, Flow, Solving, Style};
use super::top_down::top_down;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::event::{Action, Line, Reason};
use crate::infer::machine::frame::{Effect, Fired, Frame, Phase};
use crate::syntax::Term;

use Action::{Assume, Call, Constant, Equate, Generalise, Instantiate};
use Phase::{After, Ready, Solved, Start};

pub static V: Algorithm = Algorithm {
    name: "V",
    style: Style { flow: Flow::TopDown, solving: Solving::Later },
    lines: &[V1, V2, V3, V4, V5, V6, V7, V8, V9],
    step,
};

const V1: Line = Line::new(1, "constant", Constant, "c", "emit ρ = ι");
const V2: Line = Line::new(2, "variable", Instantiate, "x", "emit ρ = inst Γ(x)");
const V3: Line =
    Line::new(3, "function", Equate(Reason::Shape), "λx.e", "new β₁, β₂; emit ρ = β₁ → β₂");
const V4: Line = Line::new(4, "parameter", Assume, "λx.e", "V(Γ + x:β₁, e, β₂)");
const V5: Line = Line::new(5, "application", Call, "e₁ e₂", "new β; V(Γ, e₁, β → ρ)");
const V6: Line = Line::new(6, "argument", Call, "e₁ e₂", "V(Γ, e₂, β)");
const V7: Line = Line::new(7, "definition", Call, "let x = e₁ in e₂", "new β; V(Γ, e₁, β); solve");
const V8: Line =
    Line::new(8, "generalise", Generalise, "let x = e₁ in e₂", "V(Γ + x:Clos(Γ, β), e₂, ρ)");
const V9: Line = Line::new(9, "recursion", Assume, "fix f λx.e", "V(Γ + f:ρ, λx.e, ρ)");

fn step(cx: &mut Checker, frame: &mut Frame) -> Fired {
    let e = frame.node;
    Ok(match (cx.ast[e].term, cx.ast.parts(e), frame.phase) {
        // V(Γ, c, ρ): emit ρ = ι
        (Term::Const(c), ..) => {
            let iota = V1.needs(cx.constant(e, c))?;
            Effect::of(&V1).emit(cx.rho(e), cx.set_found(e, iota)).finish()
        }

        // V(Γ, x, ρ): emit ρ = inst Γ(x)
        (Term::Var(x), ..) => {
            let (entry, instance) = V2.needs(cx.instance(e, x))?;
            Effect::of(&V2).entry(entry).emit(cx.rho(e), cx.set_found(e, instance)).finish()
        }

        // V(Γ, λx.e, ρ): emit ρ = β₁ → β₂, then V(Γ + x:β₁, e, β₂)
        (Term::Lambda(_), _, Start) => {
            let beta1 = cx.variable(&mut frame.subject);
            let beta2 = cx.variable(&mut frame.outcome);
            Effect::of(&V3).emit(cx.rho(e), cx.arrow(beta1, beta2))
        }
        (Term::Lambda(x), &[body], Ready) => {
            let beta1 = cx.variable(&mut frame.subject);
            let beta2 = cx.variable(&mut frame.outcome);
            let entry = cx.assume(x, beta1, e);
            cx.hand_down(Effect::of(&V4).entry(entry), body, beta2)
        }

        // V(Γ, e₁ e₂, ρ): V(Γ, e₁, β → ρ), then V(Γ, e₂, β)
        (Term::Apply, &[e1, _], Start) => {
            let beta = cx.variable(&mut frame.subject);
            let rho = cx.rho(e);
            let function = cx.arrow(beta, rho);
            cx.hand_down(Effect::of(&V5), e1, function)
        }
        (Term::Apply, &[_, e2], After(0)) => {
            let beta = cx.variable(&mut frame.subject);
            cx.hand_down(Effect::of(&V6), e2, beta)
        }

        // V(Γ, let x = e₁ in e₂, ρ): V(Γ, e₁, β), solve, then V(Γ + x:Clos(Γ, β), e₂, ρ)
        (Term::Let(_), &[e1, ..], Start) => {
            let beta = cx.fresh();
            cx.hand_down(Effect::of(&V7), e1, beta)
        }
        (Term::Let(_), _, After(0)) => Effect::SOLVE,
        (Term::Let(x), &[e1], Solved) => {
            Effect::of(&V8).entry(V8.needs(cx.close(frame, &[(x, e1)]))?).finish()
        }
        (Term::Let(x), &[e1, e2], Solved) => {
            let entry = V8.needs(cx.close(frame, &[(x, e1)]))?;
            let rho = cx.rho(e);
            cx.hand_down(Effect::of(&V8).entry(entry), e2, rho)
        }

        // V(Γ, fix f λx.e, ρ): V(Γ + f:ρ, λx.e, ρ)
        (Term::Fix(f), &[lambda], Start) => {
            let rho = cx.rho(e);
            let entry = cx.assume(f, rho, e);
            cx.hand_down(Effect::of(&V9).entry(entry), lambda, rho)
        }

        (Term::Lambda(_) | Term::Apply | Term::Let(_) | Term::Fix(_), ..) => Effect::RETURN,

        // Every further construct has M's lines, and emits where M calls U.
        _ => top_down(cx, frame)?.emitting(),
    })
}

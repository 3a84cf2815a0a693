//! Algorithm M (Lee and Yi, 1998): top-down, carrying the constraint ρ.
//!
//! Each arm of the `match` is one line of the paper's algorithm. Substitutions are not threaded by hand: U adds to the one
//! substitution, and every type is read under it.

use super::algorithm::{Algorithm, Flow, Policy, Solving, Style};
use super::built_in::down;
use super::forms::CoreForm;
use super::rule::{Line, Rule};
use super::top_down::top_down;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::frame::{Effect, Fired, Frame, Phase};
use crate::syntax::Term;

use Phase::{After, Ready, Start};

pub static M: Algorithm = Algorithm {
    name: "M",
    letter: "M",
    style: Style { flow: Flow::TopDown, solving: Solving::AtOnce },
    policy: Policy::USUAL,
    what_if: None,
    rules: &[
        Rule::new(CoreForm::Constant, &[M1]),
        Rule::new(CoreForm::Variable, &[M2]),
        Rule::new(CoreForm::Lambda, &[M3, M4]),
        Rule::new(CoreForm::Application, &[M5, M6]),
        Rule::new(CoreForm::Let, &[M7, M8]),
        Rule::new(CoreForm::Fix, &[M9]),
    ],
    step,
};

const M1: Line = down::CONSTANT;
const M2: Line = down::VARIABLE;
const M3: Line = down::FUNCTION.in_paper("new β₁, β₂; S₁ = U(ρ, β₁ → β₂)");
const M4: Line = down::PARAMETER.in_paper("S₂ = M(S₁Γ + x:S₁β₁, e, S₁β₂)");
const M5: Line = down::APPLICATION.in_paper("new β; S₁ = M(Γ, e₁, β → ρ)");
const M6: Line = down::ARGUMENT.in_paper("S₂ = M(S₁Γ, e₂, S₁β)");
const M7: Line = down::DEFINITION.in_paper("new β; S₁ = M(Γ, e₁, β)");
const M8: Line = down::GENERALISE.in_paper("S₂ = M(S₁Γ + x:Clos(S₁Γ, S₁β), e₂, S₁ρ)");
const M9: Line = down::RECURSION;

fn step(cx: &mut Checker, frame: &mut Frame) -> Fired {
    let e = frame.node;
    Ok(match (cx.ast[e].term, cx.ast.parts(e), frame.phase) {
        // M(Γ, c, ρ) = U(ρ, ι)
        (Term::Const(c), ..) => {
            let iota = M1.needs(cx.constant(e, c))?;
            Effect::of(&M1).unify(cx.rho(e), cx.set_found(e, iota)).finish()
        }

        // M(Γ, x, ρ) = U(ρ, inst Γ(x))
        (Term::Var(x), ..) => {
            let (entry, instance) = M2.needs(cx.instance(e, x))?;
            Effect::of(&M2).entry(entry).unify(cx.rho(e), cx.set_found(e, instance)).finish()
        }

        // M(Γ, λx.e, ρ) = U(ρ, β₁ → β₂), then M(Γ + x:β₁, e, β₂)
        (Term::Lambda(_), _, Start) => {
            let beta1 = cx.variable(&mut frame.subject);
            let beta2 = cx.variable(&mut frame.outcome);
            Effect::of(&M3).unify(cx.rho(e), cx.arrow(beta1, beta2))
        }
        (Term::Lambda(x), &[body], Ready) => {
            let beta1 = cx.variable(&mut frame.subject);
            let beta2 = cx.variable(&mut frame.outcome);
            let entry = cx.assume(x, beta1, e);
            cx.hand_down(Effect::of(&M4).entry(entry), body, beta2)
        }

        // M(Γ, e₁ e₂, ρ) = M(Γ, e₁, β → ρ), then M(Γ, e₂, β)
        (Term::Apply, &[e1, _], Start) => {
            let beta = cx.variable(&mut frame.subject);
            let rho = cx.rho(e);
            let function = cx.arrow(beta, rho);
            cx.hand_down(Effect::of(&M5), e1, function)
        }
        (Term::Apply, &[_, e2], After(0)) => {
            let beta = cx.variable(&mut frame.subject);
            cx.hand_down(Effect::of(&M6), e2, beta)
        }

        // M(Γ, let x = e₁ in e₂, ρ) = M(Γ, e₁, β), then M(Γ + x:Clos(Γ, β), e₂, ρ)
        (Term::Let(_), &[e1, ..], Start) => {
            let beta = cx.fresh();
            cx.hand_down(Effect::of(&M7), e1, beta)
        }
        (Term::Let(x), &[e1], After(0)) => {
            Effect::of(&M8).entry(M8.needs(cx.close(frame, &[(x, e1)]))?).finish()
        }
        (Term::Let(x), &[e1, e2], After(0)) => {
            let entry = M8.needs(cx.close(frame, &[(x, e1)]))?;
            let rho = cx.rho(e);
            cx.hand_down(Effect::of(&M8).entry(entry), e2, rho)
        }

        // M(Γ, fix f λx.e, ρ) = M(Γ + f:ρ, λx.e, ρ)
        (Term::Fix(f), &[lambda], Start) => {
            let rho = cx.rho(e);
            let entry = cx.assume(f, rho, e);
            cx.hand_down(Effect::of(&M9).entry(entry), lambda, rho)
        }

        (Term::Lambda(_) | Term::Apply | Term::Let(_) | Term::Fix(_), ..) => Effect::RETURN,

        // The lines of every further construct follow from its row in the table.
        _ => return top_down(cx, frame),
    })
}

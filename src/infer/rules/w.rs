//! Algorithm W (Milner, 1978): bottom-up, returning a type.
//!
//! Each arm of the `match` is one line of the algorithm. Substitutions are not threaded by hand: U adds to the one substitution,
//! and every type is read under it.

use super::algorithm::{Algorithm, Flow, Policy, Solving, Style};
use super::bottom_up::bottom_up;
use super::built_in::up;
use super::forms::CoreForm;
use super::rule::{Line, Rule};
use crate::infer::machine::checker::Checker;
use crate::infer::machine::frame::{Effect, Fired, Frame, Phase};
use crate::syntax::Term;

use Phase::{After, Start};

pub static W: Algorithm = Algorithm {
    name: "W",
    letter: "W",
    style: Style { flow: Flow::BottomUp, solving: Solving::AtOnce },
    policy: Policy::USUAL,
    what_if: None,
    rules: &[
        Rule::new(CoreForm::Constant, &[W1]),
        Rule::new(CoreForm::Variable, &[W2]),
        Rule::new(CoreForm::Lambda, &[W3, W4]),
        Rule::new(CoreForm::Application, &[W5, W6, W7]),
        Rule::new(CoreForm::Let, &[W8, W9]),
        Rule::new(CoreForm::Fix, &[W10, W11]),
    ],
    step,
};

const W1: Line = up::CONSTANT;
const W2: Line = up::VARIABLE;
const W3: Line = up::PARAMETER.in_paper("new β; S₁, τ₁ = W(Γ + x:β, e)");
const W4: Line = up::FUNCTION.in_paper("return S₁β → τ₁");
const W5: Line = up::APPLICATION.in_paper("S₁, τ₁ = W(Γ, e₁)");
const W6: Line = up::ARGUMENT.in_paper("S₂, τ₂ = W(S₁Γ, e₂)");
const W7: Line = up::RESULT.in_paper("new β; S₃ = U(S₂τ₁, τ₂ → β); return S₃β");
const W8: Line = up::DEFINITION.in_paper("S₁, τ₁ = W(Γ, e₁)");
const W9: Line = up::GENERALISE.in_paper("S₂, τ₂ = W(S₁Γ + x:Clos(S₁Γ, τ₁), e₂)");
const W10: Line = up::RECURSION.in_paper("new β; S₁, τ₁ = W(Γ + f:β, λx.e)");
const W11: Line = up::RECURSIVE_USES.in_paper("S₂ = U(S₁β, τ₁); return S₂τ₁");

fn step(cx: &mut Checker, frame: &mut Frame) -> Fired {
    let e = frame.node;
    Ok(match (cx.ast[e].term, cx.ast.parts(e), frame.phase) {
        // W(Γ, c) = ι
        (Term::Const(c), ..) => {
            let iota = W1.needs(cx.constant(e, c))?;
            cx.hand_up(Effect::of(&W1), e, iota)
        }

        // W(Γ, x) = inst Γ(x)
        (Term::Var(x), ..) => {
            let (entry, instance) = W2.needs(cx.instance(e, x))?;
            cx.hand_up(Effect::of(&W2).entry(entry), e, instance)
        }

        // W(Γ, λx.e) = β → τ₁, where τ₁ = W(Γ + x:β, e)
        (Term::Lambda(x), &[body], Start) => {
            let beta = cx.variable(&mut frame.subject);
            Effect::of(&W3).entry(cx.assume(x, beta, e)).call(body)
        }
        (Term::Lambda(_), &[body], _) => {
            let beta = cx.variable(&mut frame.subject);
            let tau1 = cx.tau(body);
            let function = cx.arrow(beta, tau1);
            cx.hand_up(Effect::of(&W4), e, function)
        }

        // W(Γ, e₁ e₂) = β, where τ₁ = W(Γ, e₁), τ₂ = W(Γ, e₂) and U(τ₁, τ₂ → β)
        (Term::Apply, &[e1, _], Start) => Effect::of(&W5).call(e1),
        (Term::Apply, &[_, e2], After(0)) => Effect::of(&W6).call(e2),
        (Term::Apply, &[e1, e2], _) => {
            let tau1 = cx.tau(e1);
            let tau2 = cx.tau(e2);
            let beta = cx.fresh();
            let function = cx.arrow(tau2, beta);
            cx.hand_up(Effect::of(&W7).unify(tau1, function), e, beta)
        }

        // W(Γ, let x = e₁ in e₂) = W(Γ + x:Clos(Γ, τ₁), e₂), where τ₁ = W(Γ, e₁)
        (Term::Let(_), &[e1, ..], Start) => Effect::of(&W8).call(e1),
        (Term::Let(x), &[e1, ref e2 @ ..], After(0)) => {
            let entry = W9.needs(cx.close(frame, &[(x, e1)]))?;
            Effect::of(&W9).entry(entry).call_body(e2)
        }
        (Term::Let(_), &[_, e2], _) => {
            let tau2 = cx.tau(e2);
            cx.hand_up(Effect::PASS, e, tau2)
        }

        // W(Γ, fix f λx.e) = τ₁, where τ₁ = W(Γ + f:β, λx.e) and U(β, τ₁)
        (Term::Fix(f), &[lambda], Start) => {
            let beta = cx.variable(&mut frame.subject);
            Effect::of(&W10).entry(cx.assume(f, beta, e)).call(lambda)
        }
        (Term::Fix(_), &[lambda], _) => {
            let beta = cx.variable(&mut frame.subject);
            let tau1 = cx.tau(lambda);
            cx.hand_up(Effect::of(&W11).unify(beta, tau1), e, tau1)
        }

        // The lines of every further construct follow from its row in the table.
        _ => return bottom_up(cx, frame),
    })
}

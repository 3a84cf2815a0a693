//! Algorithm C: bottom-up like W, but each line emits its equation, and a solver works them off
//! later.
//!
//! Each arm is one line. The machine solves what is left at the end of a top-level phrase.

use super::algorithm::{Algorithm, Flow, Solving, Style};
use super::bottom_up::bottom_up;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::event::{Action, Line, Reason};
use crate::infer::machine::frame::{Effect, Fired, Frame, Phase};
use crate::syntax::Term;
use crate::types::{Con, Equation};

use Action::{Assume, Call, Constant, Equate, Generalise, Instantiate, Return};
use Phase::{After, Solved, Start};

pub static C: Algorithm = Algorithm {
    name: "C",
    style: Style { flow: Flow::BottomUp, solving: Solving::Later },
    lines: &[C1, C2, C3, C4, C5, C6, C7, C8, C9, C10, C11, IF1, IF2, IF3, IF4],
    step,
};

const C1: Line = Line::new(1, "constant", Constant, "c", "return ι");
const C2: Line = Line::new(2, "variable", Instantiate, "x", "return inst Γ(x)");
const C3: Line = Line::new(3, "parameter", Assume, "λx.e", "new β; τ = C(Γ + x:β, e)");
const C4: Line = Line::new(4, "function", Return, "λx.e", "return β → τ");
const C5: Line = Line::new(5, "application", Call, "e₁ e₂", "τ₁ = C(Γ, e₁)");
const C6: Line = Line::new(6, "argument", Call, "e₁ e₂", "τ₂ = C(Γ, e₂)");
const C7: Line = Line::new(
    7,
    "result",
    Equate(Reason::Application),
    "e₁ e₂",
    "new β; emit τ₁ = τ₂ → β; return β",
);
const C8: Line = Line::new(8, "definition", Call, "let x = e₁ in e₂", "τ₁ = C(Γ, e₁); solve");
const C9: Line =
    Line::new(9, "generalise", Generalise, "let x = e₁ in e₂", "return C(Γ + x:Clos(Γ, τ₁), e₂)");
const C10: Line = Line::new(10, "recursion", Assume, "fix f λx.e", "new β; τ = C(Γ + f:β, λx.e)");
const C11: Line = Line::new(
    11,
    "recursive uses",
    Equate(Reason::Recursion),
    "fix f λx.e",
    "emit β = τ; return τ",
);

const IF: &str = "if c then a else b";
const IF1: Line = Line::new(12, "condition", Call, IF, "τc = C(Γ, c)").named("-if1");
const IF2: Line = Line::new(13, "then branch", Call, IF, "τa = C(Γ, a)").named("-if2");
const IF3: Line = Line::new(14, "else branch", Call, IF, "τb = C(Γ, b)").named("-if3");
const IF4: Line = Line::new(
    15,
    "result",
    Equate(Reason::Branch),
    IF,
    "new β; emit τc = bool, β = τa, β = τb; return β",
)
.named("-if4");

fn step(cx: &mut Checker, frame: &mut Frame) -> Fired {
    let e = frame.node;
    Ok(match (cx.ast[e].term, cx.ast.parts(e), frame.phase) {
        // C(Γ, c) = ι
        (Term::Const(c), ..) => {
            let iota = C1.needs(cx.constant(e, c))?;
            cx.hand_up(Effect::of(&C1), e, iota)
        }

        // C(Γ, x) = inst Γ(x)
        (Term::Var(x), ..) => {
            let (entry, instance) = C2.needs(cx.instance(e, x))?;
            cx.hand_up(Effect::of(&C2).entry(entry), e, instance)
        }

        // C(Γ, λx.e) = β → τ, where τ = C(Γ + x:β, e)
        (Term::Lambda(x), &[body], Start) => {
            let beta = cx.variable(&mut frame.subject);
            Effect::of(&C3).entry(cx.assume(x, beta, e)).call(body)
        }
        (Term::Lambda(_), &[body], _) => {
            let beta = cx.variable(&mut frame.subject);
            let tau = cx.tau(body);
            let function = cx.arrow(beta, tau);
            cx.hand_up(Effect::of(&C4), e, function)
        }

        // C(Γ, e₁ e₂) = β, where τ₁ = C(Γ, e₁) and τ₂ = C(Γ, e₂); emit τ₁ = τ₂ → β
        (Term::Apply, &[e1, _], Start) => Effect::of(&C5).call(e1),
        (Term::Apply, &[_, e2], After(0)) => Effect::of(&C6).call(e2),
        (Term::Apply, &[e1, e2], _) => {
            let tau1 = cx.tau(e1);
            let tau2 = cx.tau(e2);
            let beta = cx.fresh();
            let function = cx.arrow(tau2, beta);
            cx.hand_up(Effect::of(&C7).emit(tau1, function), e, beta)
        }

        // C(Γ, let x = e₁ in e₂) = C(Γ + x:Clos(Γ, τ₁), e₂), where τ₁ = C(Γ, e₁); solve
        (Term::Let(_), &[e1, ..], Start) => Effect::of(&C8).call(e1),
        (Term::Let(_), _, After(0)) => Effect::SOLVE,
        (Term::Let(x), &[e1, ref e2 @ ..], Solved) => {
            let entry = C9.needs(cx.close(frame, &[(x, e1)]))?;
            Effect::of(&C9).entry(entry).call_body(e2)
        }
        (Term::Let(_), &[_, e2], _) => {
            let tau2 = cx.tau(e2);
            cx.hand_up(Effect::PASS, e, tau2)
        }

        // C(Γ, fix f λx.e) = τ, where τ = C(Γ + f:β, λx.e); emit β = τ
        (Term::Fix(f), &[lambda], Start) => {
            let beta = cx.variable(&mut frame.subject);
            Effect::of(&C10).entry(cx.assume(f, beta, e)).call(lambda)
        }
        (Term::Fix(_), &[lambda], _) => {
            let beta = cx.variable(&mut frame.subject);
            let tau = cx.tau(lambda);
            cx.hand_up(Effect::of(&C11).emit(beta, tau), e, tau)
        }

        // C(Γ, if c then a else b) = β, after all three parts; emit τc = bool, β = τa, β = τb
        (Term::If, &[c, _, _], Start) => Effect::of(&IF1).call(c),
        (Term::If, &[_, a, _], After(0)) => Effect::of(&IF2).call(a),
        (Term::If, &[_, _, b], After(1)) => Effect::of(&IF3).call(b),
        (Term::If, &[c, a, b], _) => {
            let [tau_c, tau_a, tau_b] = [c, a, b].map(|part| cx.tau(part));
            let beta = cx.fresh();
            let bool = cx.base(Con::BOOL);
            cx.emit(e, c, Equate(Reason::Fit), Equation { left: tau_c, right: bool });
            cx.emit(e, a, Equate(Reason::Branch), Equation { left: beta, right: tau_a });
            cx.emit(e, b, Equate(Reason::Agree), Equation { left: beta, right: tau_b });
            cx.hand_up(Effect::of(&IF4), e, beta)
        }

        // Every further construct has W's lines, and emits where W calls U.
        _ => bottom_up(cx, frame)?.emitting(),
    })
}

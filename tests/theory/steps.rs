//! The machine agrees with the naive algorithms at every step, and the algorithms with each other.

use hmstep::unstable::call_string;
use hmstep::{Dialect, Method, Program};

use super::terms::Term;
use super::types::{Subst, parse, variable};
use super::{gathering, naive, terms};

fn assert_same_steps(method: Method, naively: fn(&Term) -> naive::Run) {
    for (text, term) in terms::programs(2_000) {
        let run = Program::parse(&text, Some(Dialect::Paper)).unwrap().run_with(method);
        assert_same_run(&run, naively(&term), &text);
    }
}

/// Both make their variables in the papers' order, so not even a renaming is needed.
pub fn assert_same_run(run: &hmstep::Run, expected: naive::Run, text: &str) {
    assert_eq!(run.steps().len(), expected.steps.len(), "{text}");
    assert_eq!(run.calls(), expected.calls, "{text}");
    for (step, expected) in run.steps().zip(&expected.steps) {
        let bindings = step.substitution();
        let seen = naive::Step {
            rule: step.rule(),
            span: step.span(),
            calls: step.calls(),
            rho: step.constraint().map(|rho| parse(&rho)),
            substitution: Subst(
                bindings.iter().map(|(var, ty)| (variable(var), parse(ty))).collect(),
            ),
            emits: step.emits().iter().map(|(left, right)| (parse(left), parse(right))).collect(),
            solves: step.solves(),
        };
        assert_eq!(&seen, expected, "{text}");
    }
    assert_eq!(
        run.result().map(|ty| parse(&ty)),
        expected.result.map(|ty| ty.canonical()),
        "{text}"
    );
}

#[test]
fn every_step_of_w_is_the_naive_one() {
    assert_same_steps(Method::W, naive::w);
}

#[test]
fn every_step_of_m_is_the_naive_one() {
    assert_same_steps(Method::M, naive::m);
}

#[test]
fn every_step_of_c_is_the_naive_one() {
    assert_same_steps(Method::C, gathering::c);
}

#[test]
fn every_step_of_v_is_the_naive_one() {
    assert_same_steps(Method::V, gathering::v);
}

#[test]
fn all_four_agree_and_m_stops_first_and_c_last() {
    let mut m_before_w = 0;
    for (text, _) in terms::programs(2_000) {
        let program = Program::parse(&text, Some(Dialect::Paper)).unwrap();
        let [m, w, v, c] =
            [Method::M, Method::W, Method::V, Method::C].map(|method| program.run_with(method));
        for (earlier, later) in [(&m, &w), (&w, &c), (&m, &v), (&v, &c)] {
            assert_eq!(earlier.result(), later.result(), "{text}");
            assert_eq!(call_string(later).len(), later.calls(), "{text}");
            assert!(call_string(later).starts_with(&call_string(earlier)), "{text}");
        }
        assert!(c.result().is_none() || c.calls() == m.calls(), "{text}");
        m_before_w += usize::from(m.calls() < w.calls());
    }
    assert!(m_before_w > 900, "M was earlier on only {m_before_w} of the 1,000 ill-typed terms");
}

#[test]
fn v_may_stop_before_w() {
    let program = Program::parse("if fix f λx. let y = f 1 in y then 1 else 2", None).unwrap();
    assert!(program.run_with(Method::V).calls() < program.run_with(Method::W).calls());
}

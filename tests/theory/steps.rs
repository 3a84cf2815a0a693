//! The machine agrees with the naive algorithms at every step, and W and M with each other.

use hmstep::unstable::call_string;
use hmstep::{Algorithm, Dialect, Program};

use crate::types::{Subst, parse, variable};
use crate::{naive, terms};

/// Both make their variables in the papers' order, so not even a renaming is needed.
#[test]
fn every_step_is_the_naive_algorithms() {
    for (text, term) in terms::programs(2_000) {
        let program = Program::parse(&text, Some(Dialect::Paper)).unwrap();
        for (algorithm, expected) in
            [(Algorithm::W, naive::w(&term)), (Algorithm::M, naive::m(&term))]
        {
            let run = program.run(algorithm);
            assert_eq!(
                (run.steps().len(), run.calls()),
                (expected.steps.len(), expected.calls),
                "{algorithm} on {text}"
            );
            for (step, expected) in run.steps().zip(&expected.steps) {
                let substitution = Subst(
                    step.substitution()
                        .iter()
                        .map(|(var, ty)| (variable(var), parse(ty)))
                        .collect(),
                );
                let seen = naive::Step {
                    rule: step.rule(),
                    span: step.span(),
                    calls: step.calls(),
                    rho: step.constraint().map(|rho| parse(&rho)),
                    substitution,
                };
                assert_eq!(&seen, expected, "{algorithm} on {text}");
            }
            assert_eq!(
                run.result().map(|ty| parse(&ty)),
                expected.result.map(|ty| ty.canonical()),
                "{algorithm} on {text}"
            );
        }
    }
}

#[test]
fn w_and_m_agree_and_m_is_never_later() {
    let mut earlier = 0;
    for (text, _) in terms::programs(2_000) {
        let program = Program::parse(&text, Some(Dialect::Paper)).unwrap();
        let w = program.run(Algorithm::W);
        let m = program.run(Algorithm::M);
        assert_eq!(w.result(), m.result(), "{text}");
        assert_eq!(call_string(&w).len(), w.calls(), "{text}");
        assert!(call_string(&w).starts_with(&call_string(&m)), "{text}");
        assert!(w.result().is_none() || w.calls() == m.calls(), "{text}");
        earlier += usize::from(m.calls() < w.calls());
    }
    assert!(earlier > 900, "M was earlier on only {earlier} of the 1,000 ill-typed terms");
}

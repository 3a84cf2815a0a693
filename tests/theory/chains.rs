//! A failure's two chains hold enough to fail, and leave out what has no part in it.

use hmstep::unstable::conflict;
use hmstep::{Dialect, Method, Program};

use super::terms;
use super::types::{Subst, parse, unify};

#[test]
fn the_chains_and_the_failing_equation_are_unsatisfiable() {
    let mut kept = 0;
    let mut all = 0;
    for (text, _) in terms::programs(2_000).skip(1).step_by(2) {
        for algorithm in [Method::W, Method::M, Method::C, Method::V] {
            let run = Program::parse(&text, Some(Dialect::Paper)).unwrap().run_with(algorithm);
            let steps = conflict(&run).unwrap();
            let mut equations = steps.iter().filter_map(|(_, equation)| equation.as_ref());
            let solve = |s: Subst, [left, right]: &[String; 2]| {
                Some(unify(&s.apply(&parse(left)), &s.apply(&parse(right)))?.after(&s))
            };
            assert_eq!(equations.try_fold(Subst::default(), solve), None, "{algorithm} on {text}");
            kept += steps.len();
            all += run.steps().len();
        }
    }
    assert!(kept * 3 < all, "the chains kept {kept} of {all} steps");
}

#[test]
fn bystanders_are_in_no_chain() {
    let text = "fun x y -> (succ y, not x, [y; 2], succ x)";
    for algorithm in [Method::W, Method::M, Method::C, Method::V] {
        let run = Program::parse(text, None).unwrap().run_with(algorithm);
        let terms: Vec<_> = conflict(&run)
            .unwrap()
            .iter()
            .map(|&(step, _)| run.step(step).unwrap().span())
            .collect();
        assert!(terms.iter().any(|span| &text[span.clone()] == "not"), "{terms:?}");
        let bystanders =
            ["succ y", "[y; 2]"].map(|term| text.find(term).map(|at| at..at + term.len()).unwrap());
        assert!(
            terms
                .iter()
                .all(|span| bystanders.iter().all(|bystander| !bystander.contains(&span.start))),
            "{algorithm}: {terms:?}"
        );
    }
}

//! Rules that are data, against the algorithms that are written out.

use hmstep::unstable::{
    ALGORITHMS, Algorithm, BoundVariable, LetRule, Policy, SolvingOrder, call_string, interpret,
    run_of,
};
use hmstep::{Dialect, Program, Run};

use super::terms::programs;
use crate::common::corners;

fn named(name: &str) -> Algorithm {
    *ALGORITHMS.into_iter().find(|algorithm| algorithm.name == name).unwrap()
}

fn run(algorithm: Algorithm, text: &str) -> Run {
    run_of(&Program::parse(text, Some(Dialect::Ocaml)).unwrap(), algorithm)
}

/// All that the library tells of each step.
fn steps(run: &Run) -> Vec<String> {
    let told = |step: hmstep::Step| {
        let place = (step.rule(), step.span(), step.calls());
        format!("{place:?} {:?} {:?} {}", step.constraint(), step.substitution(), step.sentence())
    };
    run.steps().map(told).collect()
}

#[test]
fn w_and_m_as_data_take_the_steps_of_their_code() {
    for text in programs(500).map(|(text, _)| text).chain(corners()) {
        let Ok(program) = Program::parse(&text, None) else { continue };
        for literal in [named("W"), named("M")] {
            let data = Algorithm { step: interpret, ..literal };
            let [literal, data] = [literal, data].map(|algorithm| run_of(&program, algorithm));
            assert_eq!(steps(&literal), steps(&data), "{text}");
            assert_eq!(call_string(&literal), call_string(&data), "{text}");
        }
    }
}

fn with_policy(name: &str, policy: Policy) -> Algorithm {
    Algorithm { policy, ..named(name) }
}

#[test]
fn the_bound_variable_and_the_order_change_the_steps_and_no_type() {
    let left = Policy { bound: BoundVariable::Left, ..Policy::USUAL };
    let newest = Policy { order: SolvingOrder::NewestLineFirst, ..Policy::USUAL };
    let last =
        |policy, text| run(with_policy("C", policy), text).steps().last().unwrap().substitution();
    let twice = "fun a b -> [a; b]";
    assert_eq!(last(Policy::USUAL, twice), [("'b".into(), "'a".into())]);
    assert_eq!(last(left, twice), [("'a".into(), "'b".into())]);
    let solved = run(with_policy("C", newest), "fun f -> if f 1 then 2 else 3");
    assert_eq!(solved.steps().filter_map(|step| step.solves()).collect::<Vec<_>>(), [2, 3, 4, 1]);

    for (text, _) in programs(300) {
        let program = Program::parse(&text, None).unwrap();
        let usual = run_of(&program, named("M")).result();
        for (name, policy) in [("W", left), ("M", left), ("C", newest), ("V", newest)] {
            assert_eq!(run_of(&program, with_policy(name, policy)).result(), usual, "{text}");
        }
    }
}

#[test]
fn each_rule_for_let_accepts_what_it_should() {
    let texts = [
        "let id x = x in (id 1, id true)",
        "let r = ref [] in r := [1]; not (List.hd !r)",
        "fun x -> let y = x in (y + 1, not y)",
    ];
    for (at_let, accepted) in [
        (LetRule::Monomorphic, [false, false, false]),
        (LetRule::TopLevel, [false, false, false]),
        (LetRule::Polymorphic, [true, false, false]),
        (LetRule::Unrestricted, [true, true, false]),
        (LetRule::Careless, [true, true, true]),
    ] {
        for name in ["W", "M", "C", "V"] {
            let algorithm = with_policy(name, Policy { at_let, ..Policy::USUAL });
            assert_eq!(
                texts.map(|text| run(algorithm, text).error().is_none()),
                accepted,
                "{name}"
            );
        }
    }
}

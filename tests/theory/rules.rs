//! Rules that are data, against the algorithms that are written out.

use hmstep::unstable::{
    ALGORITHMS, Action, Algorithm, BoundVariable, Con, CoreForm, LetRule, Line, Operation, Policy,
    Premise, Reason, Rule, SolvingOrder, Template, call_string, interpret, run_of,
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

#[test]
fn a_rule_for_an_operator_passes_over_its_application_and_keeps_the_clock() {
    use Operation::{Call, EquateAt, Return};
    use Template::{Base, Tau};
    const INT: Template = Base(Con::INT);
    const FIT: Action = Action::Equate(Reason::Fit);
    const LEFT: Premise = Premise(0);
    const RIGHT: Premise = Premise(1);
    const LINES: [Line; 3] = [
        Line::new(21, "left", Action::Call, &[Call(LEFT, None)]),
        Line::new(22, "right", Action::Call, &[Call(RIGHT, None)]),
        Line::new(
            23,
            "sum",
            FIT,
            &[
                EquateAt(LEFT, FIT, Tau(LEFT), INT),
                EquateAt(RIGHT, FIT, Tau(RIGHT), INT),
                Return(INT),
            ],
        ),
    ];
    let plus = Rule { form: CoreForm::Operator("+"), lines: &LINES };
    let own = Algorithm { rules: [named("C").rules, &[plus]].concat().leak(), ..named("C") };

    let sum = run(own, "fun n -> n + 3");
    let rules: Vec<_> = sum.steps().map(|step| step.rule()).collect();
    assert_eq!(rules, ["C3", "C21", "C2", "C22", "C1", "C23", "C4", "C-solve", "C-solve"]);
    let equations: Vec<_> = sum.steps().flat_map(|step| step.emits()).collect();
    assert_eq!(equations, [("'a".into(), "int".into()), ("int".into(), "int".into())]);
    for text in
        ["fun n -> n + 3", "fun f -> f 1 + (2 + f 3) * 4", "let ( + ) = ( ^ ) in fun s -> s + s"]
    {
        let [own, usual] = [own, named("C")].map(|algorithm| run(algorithm, text));
        assert_eq!(
            (own.result(), call_string(&own)),
            (usual.result(), call_string(&usual)),
            "{text}"
        );
    }
}

//! Predictions are graded by how they stand to the right answer, which plain matching tells.

use std::collections::BTreeMap;

use fastrand::Rng;
use hmstep::unstable::{grade, solution};
use hmstep::{Algorithm, Dialect, Program, Run};

use super::terms::programs;
use super::types::{Scheme, Subst, Type, arrow, con, parse, parse_scheme, variable};

/// Variables from this one on are in no run.
const NEW: u32 = 26 * 50;

fn spell(ty: &Type) -> String {
    match ty {
        Type::Var(var) if *var < 26 => format!("'{}", char::from(b'a' + *var as u8)),
        Type::Var(var) => format!("{}{}", spell(&Type::Var(var % 26)), var / 26),
        Type::App(name, arguments) => {
            let arguments: Vec<_> = arguments.iter().map(spell).collect();
            match &**name {
                "->" | "*" => format!("({})", arguments.join(&format!(" {name} "))),
                _ => format!("{} {name}", arguments.concat()),
            }
        }
    }
}

/// `general ⊑ specific`, with the latter's bound variables as constants.
fn subsumes(general: &Scheme, specific: &Scheme) -> bool {
    let constants = specific.bound.iter().map(|&var| (var, con(&format!("c{var}"), [])));
    general.has_instance(&Subst(constants.collect()).apply(&specific.body))
}

/// The word that the grade must start with, or nothing if it must claim no direction.
fn relation(given: &Scheme, right: &Scheme) -> Option<&'static str> {
    match (subsumes(given, right), subsumes(right, given)) {
        (true, true) => Some("Right"),
        (true, false) => Some("Too general"),
        (false, true) => Some("Too specific"),
        (false, false) => None,
    }
}

/// `ty` with some parts replaced by new variables or by more structure.
fn vary(ty: &Type, random: &mut Rng) -> Type {
    match (ty, random.usize(0..12)) {
        (_, 0) => Type::Var(NEW + random.u32(0..2)),
        (Type::Var(_), 1) => con("int", []),
        (Type::Var(_), 2) => arrow(Type::Var(NEW), ty.clone()),
        (Type::Var(_), _) => ty.clone(),
        (Type::App(name, arguments), _) => {
            con(name, arguments.iter().map(|argument| vary(argument, random)))
        }
    }
}

/// The right answers at the steps that are `wanted`, and how often each grade was due.
fn for_questions(
    mut each: impl FnMut(&Run, usize, &str, &mut Rng) -> Option<(String, Option<&'static str>)>,
) {
    let mut random = Rng::with_seed(1969);
    let mut counts = BTreeMap::<_, usize>::new();
    for ((text, _), algorithm) in programs(300)
        .zip([Algorithm::M, Algorithm::M, Algorithm::W, Algorithm::W].into_iter().cycle())
    {
        let run = Program::parse(&text, Some(Dialect::Paper)).unwrap().run(algorithm);
        for (step, right) in
            (1..=run.steps().len()).filter_map(|step| Some((step, solution(&run, step)?)))
        {
            assert_eq!(grade(&run, step, &right).unwrap(), "Right", "{text}, step {step}: {right}");
            let Some((answer, due)) = each(&run, step, &right, &mut random) else { continue };
            let given = grade(&run, step, &answer).unwrap();
            let claims =
                ["Right", "Too ", "Unreadable"].iter().any(|claim| given.starts_with(claim));
            assert!(
                due.map_or(!claims, |due| given.starts_with(due)),
                "{text}, step {step}: {answer} for {right}: {given}"
            );
            *counts.entry(due).or_default() += 1;
        }
    }
    assert!(counts.len() >= 3 && counts.values().all(|&count| count >= 5), "{counts:?}");
}

#[test]
fn schemes() {
    for_questions(|run, step, right, random| {
        let right = matches!(&*run.step(step)?.rule(), "M8" | "W9").then(|| parse_scheme(right))?;
        let body = vary(&right.body, random);
        let is_bound =
            |var: &u32| *var >= NEW || right.bound.contains(var) != (random.usize(0..5) == 0);
        let given = Scheme { bound: body.variables().into_iter().filter(is_bound).collect(), body };
        let names: Vec<_> = given.bound.iter().map(|&var| spell(&Type::Var(var))).collect();
        let quantifier =
            if names.is_empty() { String::new() } else { format!("forall {}. ", names.join(" ")) };
        Some((quantifier + &spell(&given.body), relation(&given, &right)))
    });
}

#[test]
fn unifiers() {
    for_questions(|_, _, right, random| {
        let bindings: Vec<_> =
            right.split(", ").map(|binding| binding.split_once(" ↦ ")).collect::<Option<_>>()?;
        let right = Subst(bindings.iter().map(|&(var, ty)| (variable(var), parse(ty))).collect());
        let given = Subst(right.0.iter().map(|(&var, ty)| (var, vary(ty, random))).collect());
        // Substitutions compare by what they make of all the equation's variables.
        let variables =
            con("*", right.0.iter().flat_map(|(&var, ty)| [Type::Var(var), ty.clone()]))
                .variables();
        let image = |substitution: &Subst| {
            let body = substitution.apply(&con("*", variables.iter().map(|&var| Type::Var(var))));
            Scheme { bound: body.variables(), body }
        };
        let answer: Vec<_> = given
            .0
            .iter()
            .map(|(&var, ty)| format!("{} = {}", spell(&Type::Var(var)), spell(ty)))
            .collect();
        Some((answer.join(", "), relation(&image(&given), &image(&right))))
    });
}

#[test]
fn constraints() {
    for_questions(|run, step, right, random| {
        let right = matches!(&*run.step(step)?.rule(), "M4" | "M6").then(|| parse(right))?;
        let var = random.choice(right.variables());
        Some(match (var, random.usize(0..3)) {
            (_, 0) => (spell(&right), Some("Right")),
            (Some(var), 1) => {
                (spell(&Subst([(var, con("int", []))].into()).apply(&right)), Some("Too specific"))
            }
            _ => (spell(&Type::Var(NEW)), Some("Too general")),
        })
    });
}

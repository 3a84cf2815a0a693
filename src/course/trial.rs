//! Trying a course's rules against M on small terms.

use std::sync::Arc;

use fastrand::Rng;

use super::Course;
use crate::infer::{Algorithm, CoreForm, M};
use crate::present::Summary;
use crate::resolve::Program;
use crate::source::Source;
use crate::syntax::{Notation, PAPER};
use crate::trace::Run;

const SEED: u64 = 1978;
/// How many terms are drawn, and how deeply they nest.
const DRAWN: usize = 150;
const DEPTH: usize = 3;
const VARIABLES: [&str; 3] = ["x", "y", "z"];
const CONSTANTS: [&str; 4] = ["0", "true", "false", "()"];
/// Only terms of such shapes tell the rules for `let` apart.
const LETS: [&str; 3] = ["let f = λx. x in f f", "λx. let y = x in y", "let r = ref [] in r"];

/// What to say of the smallest term that the two give different answers for.
pub fn disagreement(course: &'static Course) -> Option<String> {
    let own = &course.algorithm;
    // A `let` that is said to generalise less is no mistake.
    let m = M.with_let(Some(own.let_rule()).filter(|rule| rule.is_sound()));
    terms(own).iter().find_map(|text| {
        let program = Program::new(&Source::new("", text), text, &PAPER).ok()?;
        let program = Arc::new(program).in_course(Some(&course.scope));
        let [ours, theirs] = [own, m].map(|algorithm| answer(program.clone(), algorithm));
        (ours != theirs).then(|| {
            format!("these rules and M disagree on `{text}`: they give {ours}, and M {theirs}")
        })
    })
}

fn answer(program: Arc<Program>, algorithm: &'static Algorithm) -> String {
    let run = Run::new(program, algorithm);
    let ty = run.failure().is_none().then(|| Summary::new(&run, Notation::Paper).result).flatten();
    ty.map_or("no type".into(), |ty| format!("`{ty}`"))
}

/// The smallest come first. A form with a new variable for each part shows all that its rule demands.
fn terms(algorithm: &Algorithm) -> Vec<String> {
    let shapes: Vec<_> = algorithm.rules.iter().filter_map(|rule| shape(rule.form)).collect();
    let general = shapes.iter().map(|shape| {
        let mut variables = VARIABLES.into_iter();
        filled(shape, || variables.next().unwrap_or_default().into())
    });
    let small = shapes.iter().flat_map(|shape| with_all_atoms(shape));
    let mut random = Rng::with_seed(SEED);
    let drawn = (0..DRAWN).map(|index| draw(&mut random, &shapes, 1 + index % DEPTH));
    let plain = CONSTANTS.into_iter().chain(["x"]).map(String::from);
    let mut terms: Vec<_> = plain.chain(general).chain(small).chain(drawn).map(closed).collect();
    terms.extend(LETS.map(String::from));
    terms.sort_by_cached_key(|term| (term.split(' ').count(), term.len(), term.clone()));
    terms.dedup();
    terms
}

/// With a `#` for each part.
fn shape(form: CoreForm) -> Option<String> {
    Some(match form {
        CoreForm::Constant | CoreForm::Variable | CoreForm::Number | CoreForm::Boolean(_) => {
            return None;
        }
        CoreForm::Lambda => "λy. #".into(),
        CoreForm::AnnotatedLambda => "λx:int. #".into(),
        CoreForm::Application => "# #".into(),
        CoreForm::Let => "let y = # in #".into(),
        CoreForm::Fix => "fix x λy. #".into(),
        CoreForm::If => "if # then # else #".into(),
        CoreForm::Operator(name) => format!("# {name} #"),
        CoreForm::Function(name) => format!("{name} #"),
        CoreForm::Pair => "(#, #)".into(),
        CoreForm::Nil => "[]".into(),
        CoreForm::Cons => "# :: #".into(),
    })
}

fn filled(shape: &str, mut part: impl FnMut() -> String) -> String {
    shape.chars().map(|c| if c == '#' { part() } else { c.into() }).collect()
}

/// With each choice of a variable, a number and a boolean for its parts.
fn with_all_atoms(shape: &str) -> Vec<String> {
    const ATOMS: [&str; 3] = ["x", "0", "true"];
    match shape.contains('#') {
        true => {
            ATOMS.iter().flat_map(|atom| with_all_atoms(&shape.replacen('#', atom, 1))).collect()
        }
        false => vec![shape.into()],
    }
}

/// Its numbers are drawn as `u8`, so that the terms are the same on every system.
fn draw(random: &mut Rng, shapes: &[String], depth: usize) -> String {
    let shape = &shapes[usize::from(random.u8(..)) % shapes.len()];
    filled(shape, || match usize::from(random.u8(..12)) {
        0..4 if depth > 1 => format!("({})", draw(random, shapes, depth - 1)),
        index @ 4..6 => CONSTANTS[index - 4].into(),
        index => VARIABLES[index % VARIABLES.len()].into(),
    })
}

/// Under a λ for each variable that it has, unless it starts by binding that.
fn closed(term: String) -> String {
    let is_free = |variable: &&str| {
        let words: Vec<_> = term.split([' ', '(', ')', ',', '.', ':']).collect();
        let is_bound =
            words[0].strip_prefix('λ') == Some(variable) || words.starts_with(&["fix", variable]);
        !is_bound && words.contains(variable)
    };
    let binders = VARIABLES.into_iter().filter(is_free).map(|variable| format!("λ{variable}. "));
    binders.collect::<String>() + &term
}

//! Seeded programs, and the same with one token dropped or changed, against `ocamlc -i`.
//!
//! `HMSTEP_SEED` gives other programs.

mod modules;
mod programs;

use std::collections::BTreeMap;

use fastrand::Rng;
use programs::{Token, preamble_length, program, text};
use regex::Regex;
use serde_json::Value;

use crate::common;
use crate::common::{assert_prefix, bindings, check, ocamlc};

const MUTANTS_EACH: usize = 6;
/// Besides the program's own tokens, these may take one's place.
const STRANGERS: &str = "\
    ; ;; , in let if then else fun of and rec mutable -> :: : = | _ [] None 1. 'c' ( ) module \
    object new method private ~ ? # ` val type begin end done lazy assert exception as when";

/// Each program, and after it its mutants.
fn sources(programs: usize, program: fn(&mut Rng) -> Vec<Token>, preamble: usize) -> Vec<String> {
    let seed = std::env::var("HMSTEP_SEED").map_or(1982, |seed| seed.parse().unwrap());
    let mut random = Rng::with_seed(seed);
    let mut sources = Vec::new();
    for _ in 0..programs {
        let tokens = program(&mut random);
        sources.push(text(&tokens));
        sources.extend((0..MUTANTS_EACH).map(|_| text(&mutant(&tokens, preamble, &mut random))));
    }
    sources
}

fn mutant(tokens: &[Token], preamble: usize, random: &mut Rng) -> Vec<Token> {
    // The declarations are the same in every program, so they get few of the changes.
    let first = if random.usize(0..6) == 0 { 0 } else { preamble };
    let mut mutant = tokens.to_vec();
    mutant[random.usize(first..tokens.len())].text = match random.usize(0..3) {
        0 => String::new(),
        1 => tokens[random.usize(first..tokens.len())].text.clone(),
        _ => random.choice(STRANGERS.split(' ').collect::<Vec<_>>()).unwrap().to_owned(),
    };
    mutant
}

#[test]
fn call_strings_are_prefixes_of_each_other() {
    sources(150, program, preamble_length()).iter().for_each(|source| assert_prefix(source));
    sources(50, modules::program, 0).iter().for_each(|source| assert_prefix(source));
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    SameTypes,
    BothReject,
    /// Ours stops at a construct that is not read, and the compiler's parser gets past it.
    Unsupported,
    // Each of these is a row of the manual's table of differences.
    PhraseByLayout,
    UnknownInAnnotation,
    ConstructorByPattern,
    ParameterNotEliminated,
    OtherAlias,
    /// A fault.
    Differs,
}

fn sorted(mut bindings: Vec<(String, String)>) -> Vec<(String, String)> {
    bindings.sort();
    bindings
}

fn compare(source: &str, ours: &Value) -> Outcome {
    let has_types =
        |theirs| ours["ok"] == true && sorted(theirs) == sorted(bindings(&ours["bindings"]));
    // A difference is explained if it goes away once the compiler is given what the row says is
    // assumed.
    let agrees_on =
        |rewritten: String| rewritten != source && ocamlc(&rewritten).is_ok_and(has_types);
    match ocamlc(source) {
        Err(complaint)
            if ours["error"]["kind"] == "unsupported"
                && stops_there(&complaint, &ours["error"]["span"]) =>
        {
            Outcome::Differs
        }
        _ if ours["error"]["kind"] == "unsupported" => Outcome::Unsupported,
        Ok(theirs) if has_types(theirs.clone()) => Outcome::SameTypes,
        Err(_) if ours["ok"] == false => Outcome::BothReject,
        Err(_) if agrees_on(with_double_semicolons(source)) => Outcome::PhraseByLayout,
        Err(_) if agrees_on(source.replace('?', "_")) => Outcome::UnknownInAnnotation,
        Err(_) if agrees_on(with_annotated_definitions(source)) => Outcome::ConstructorByPattern,
        Err(complaint) if complaint.replace("\n", " ").contains("cannot be eliminated") => {
            Outcome::ParameterNotEliminated
        }
        Ok(theirs) if source.contains("module") && are_equal_types(source, ours, &theirs) => {
            Outcome::OtherAlias
        }
        _ => Outcome::Differs,
    }
}

/// Whether the compiler takes our types for the same as its own, by whatever names.
fn are_equal_types(source: &str, ours: &Value, theirs: &[(String, String)]) -> bool {
    let ours = bindings(&ours["bindings"]);
    let spelt = |ty: &str| Regex::new(r"'_?").unwrap().replace_all(ty, "'v").into_owned();
    let check = |((_, ours), (_, theirs)): (&(String, String), &(String, String))| {
        let [ours, theirs] = [ours, theirs].map(|ty| format!("sig val v : {} end", spelt(ty)));
        format!("\nmodule _ (X : {ours}) : {theirs} = X module _ (X : {theirs}) : {ours} = X")
    };
    let checks: String = ours.iter().zip(theirs).map(check).collect();
    ours.len() == theirs.len() && ocamlc(&format!("{source}{checks}")).is_ok()
}

/// Whether the compiler finds a syntax error no later than the token at `span`.
fn stops_there(complaint: &str, span: &Value) -> bool {
    let found =
        Regex::new(r"lines? (\d+)[-\d]*, characters (\d+)").unwrap().captures(complaint).unwrap();
    let theirs = [1, 2].map(|group| found[group].parse::<u64>().unwrap());
    let ours = ["end_line", "end_column"].map(|field| span[field].as_u64().unwrap());
    complaint.contains("Syntax error") && theirs <= ours
}

/// The generator starts each phrase on an unindented line, and nothing else.
fn with_double_semicolons(source: &str) -> String {
    source
        .lines()
        .map(
            |line| {
                if line.starts_with("  ") { format!("{line}\n") } else { format!(";; {line}\n") }
            },
        )
        .collect()
}

/// An attribute keeps the compiler from taking a local `let` for a `match`, which reads the
/// definition first.
fn with_annotated_definitions(source: &str) -> String {
    source.replace("let ", "let[@first] ")
}

#[test]
#[ignore = "needs ocamlc"]
fn verdicts_and_types_are_the_compilers() {
    assert_like_the_compiler(&sources(1_000, program, preamble_length()));
}

#[test]
#[ignore = "needs ocamlc"]
fn so_are_those_of_modules() {
    let whole = sources(1_500, modules::program, 0).into_iter().step_by(MUTANTS_EACH + 1);
    assert_like_the_compiler(&whole.chain(sources(200, modules::program, 0)).collect::<Vec<_>>());
}

fn assert_like_the_compiler(sources: &[String]) {
    let [w, m, c, v] = common::ALGORITHMS.map(|algorithm| check(algorithm, "ml", sources));
    let cases: Vec<_> = sources.iter().zip(&m).collect();
    let outcomes: Vec<_> = std::thread::scope(|scope| {
        let compare_all = |cases: &[(&String, &Value)]| {
            cases.iter().map(|(source, ours)| compare(source, ours)).collect::<Vec<_>>()
        };
        let halves: Vec<_> = cases
            .chunks(cases.len().div_ceil(2))
            .map(|half| scope.spawn(move || compare_all(half)))
            .collect();
        halves.into_iter().flat_map(|half| half.join().unwrap()).collect()
    });
    let mut counts = BTreeMap::<_, usize>::new();
    let mut differing = Vec::new();
    for (index, source) in sources.iter().enumerate() {
        assert_prefix(source);
        for other in [&w, &c, &v] {
            assert_eq!(
                bindings(&m[index]["bindings"]),
                bindings(&other[index]["bindings"]),
                "{source}"
            );
        }
        *counts.entry(outcomes[index]).or_default() += 1;
        if outcomes[index] == Outcome::Differs {
            differing.push(format!("{source}\nours: {}\ntheirs: {:?}\n", m[index], ocamlc(source)));
        }
    }
    println!("{counts:?}");
    assert!(differing.is_empty(), "{}", differing.join("\n"));
    assert!(counts[&Outcome::SameTypes] > sources.len() / 10, "too few programs are well typed");
}

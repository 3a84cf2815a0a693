//! Real programs by students and teachers. The corpora are other people's data and are not part of
//! this repository, so these tests run only on request: see `docs/architecture.md`.

use std::sync::LazyLock;

use hmstep::unstable::Screen;
use serde_json::Value;

use crate::common;
use crate::common::{
    batch, bindings, check, corpus, fixes_of_single_errors, is_type_error, ocamlc, offsets, texts,
};

static STUDENTS: LazyLock<(Vec<serde_json::Value>, Vec<serde_json::Value>)> =
    LazyLock::new(|| explained("students.jsonl"));

/// A corpus of wrong programs, and what `explain` says of each.
fn explained(name: &str) -> (Vec<Value>, Vec<Value>) {
    let cases = corpus(name);
    let results = batch(&["explain"], "ml", &texts(&cases, "bad"));
    (cases, results)
}

fn assert_none(failures: Vec<String>) {
    assert!(
        failures.is_empty(),
        "{} failures:\n{}",
        failures.len(),
        failures[..failures.len().min(20)].join("\n")
    );
}

#[test]
#[ignore = "needs the corpora"]
fn every_bad_program_gets_a_type_error() {
    let students = corpus("students.jsonl");
    for algorithm in common::ALGORITHMS {
        let results = students.iter().zip(check(algorithm, "ml", &texts(&students, "bad")));
        assert_none(
            results
                .filter(|(_, result)| !is_type_error(result))
                .map(|(case, result)| format!("{} {result}", case["id"]))
                .collect(),
        );
    }
}

#[test]
#[ignore = "needs the corpora"]
fn every_fixed_program_gets_ocamls_types() {
    let students = corpus("students.jsonl");
    for algorithm in common::ALGORITHMS {
        let results = students.iter().zip(check(algorithm, "ml", &texts(&students, "fix")));
        let wrong = results.filter(|(case, result)| {
            result["ok"] != true || bindings(&result["bindings"]) != bindings(&case["fix_bindings"])
        });
        assert_none(
            wrong
                .map(|(case, result)| format!("{} {result} {}", case["id"], case["fix_bindings"]))
                .collect(),
        );
    }
}

#[test]
#[ignore = "needs the corpora"]
fn exercises_get_ocamls_types_or_are_unsupported() {
    let exercises = corpus("exercises.jsonl");
    for algorithm in common::ALGORITHMS {
        let results = exercises.iter().zip(check(algorithm, "ml", &texts(&exercises, "source")));
        let (unsupported, read): (Vec<_>, Vec<_>) =
            results.partition(|(_, result)| result["error"]["kind"] == "unsupported");
        println!("{algorithm}: {} of {} are read", read.len(), exercises.len());
        assert!(read.len() >= 70, "{unsupported:?}");
        let wrong = read.iter().filter(|(case, result)| {
            result["ok"] != true || bindings(&result["bindings"]) != bindings(&case["bindings"])
        });
        assert_none(
            wrong
                .map(|(case, result)| format!("{} {result} {}", case["id"], case["bindings"]))
                .collect(),
        );
    }
}

/// The span without blanks and outer parentheses, as the corpus gives its own.
fn bare(source: &str, span: &Value) -> (usize, usize) {
    let (text, (mut start, mut end)): (Vec<char>, _) =
        (source.chars().collect(), offsets(source, span));
    let closes_at_end = |start: usize, end: usize| {
        let mut depth = 0;
        (start..end).position(|at| {
            depth += i32::from(text[at] == '(') - i32::from(text[at] == ')');
            depth == 0
        }) == Some(end - start - 1)
    };
    while end - start > 2 && text[start] == '(' && closes_at_end(start, end) {
        start += 1;
        end -= 1;
    }
    (start, end)
}

/// The second half had no part in choosing the weights.
#[test]
#[ignore = "needs the corpora"]
fn suspects_find_what_the_student_changed() {
    let (students, results) = &*STUDENTS;
    let accuracy = |tool: &str, top: usize, range: std::ops::Range<usize>| {
        let is_hit = |&index: &usize| {
            let case = &students[index];
            let result = &results[index][tool];
            let answers = result.as_array().map_or(std::slice::from_ref(result), Vec::as_slice);
            answers.iter().take(top).any(|answer| {
                let (start, end) =
                    bare(case["bad"].as_str().unwrap(), answer.get("span").unwrap_or(answer));
                case["changed"].as_array().unwrap().contains(&serde_json::json!([start, end]))
            })
        };
        100.0 * range.clone().filter(is_hit).count() as f64 / range.len() as f64
    };
    let half = students.len() / 2;
    let all = students.len();
    for tool in ["w", "m", "vote", "suspects"] {
        let figures = [0..half, half..all, 0..all].map(|range| {
            format!("{:.1} | {:.1}", accuracy(tool, 1, range.clone()), accuracy(tool, 3, range))
        });
        println!("| {tool} | {} |", figures.join(" | "));
    }
    println!(
        "votes with a loser: {}",
        results.iter().filter(|result| result["vote"] != serde_json::json!([])).count()
    );
    assert!(
        accuracy("suspects", 1, half..all) >= 70.0 && accuracy("suspects", 3, half..all) >= 90.0
    );
}

#[test]
#[ignore = "needs the corpora and ocamlc"]
fn the_compiler_accepts_every_fix_of_a_single_error() {
    for (cases, results) in [&explained("seminal.jsonl"), &*STUDENTS] {
        let fixed = fixes_of_single_errors(&texts(cases, "bad"), results);
        println!("{} fixes in {} programs", fixed.len(), cases.len());
        assert!(fixed.len() > 20);
        assert_none(
            fixed
                .iter()
                .filter_map(|text| Some(format!("{text}\n{}", ocamlc(text).err()?)))
                .collect(),
        );
    }
}

#[test]
#[ignore = "needs the corpora"]
fn ms_call_string_is_a_prefix_of_ws() {
    let students = corpus("students.jsonl");
    let exercises = corpus("exercises.jsonl");
    for text in
        [texts(&students, "bad"), texts(&students, "fix"), texts(&exercises, "source")].concat()
    {
        common::assert_prefix(text);
    }
}

#[test]
#[ignore = "needs the corpora"]
fn every_step_of_every_exercise_draws() {
    for mut screen in texts(&corpus("exercises.jsonl"), "source")
        .into_iter()
        .filter_map(|text| Screen::open("a.ml", text))
    {
        // M, then W, then the race, then the derivation.
        for key in ["", "a", "r", "d"] {
            common::press(&mut screen, key);
            for step in 1..=screen.length() {
                screen.go(step);
                assert!(screen.text(80, 24).contains(&format!("step {step}/")));
            }
        }
    }
}

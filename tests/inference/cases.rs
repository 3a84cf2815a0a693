//! The worked examples and the pitfalls, under both algorithms.

use fancy_regex::Regex;
use serde_json::Value;

use crate::common;
use crate::common::{
    bindings, canonical, canonical_haskell, check, command, finish, fixed_programs, json_lines,
    read_jsonl, spanned, texts, tight,
};

#[test]
fn worked_examples_give_their_type_or_their_blame() {
    let cases = read_jsonl("tests/cases/worked.jsonl");
    for algorithm in common::ALGORITHMS {
        for (case, result) in cases.iter().zip(check(algorithm, "hm", &texts(&cases, "source"))) {
            let source = case["source"].as_str().unwrap();
            assert_eq!(result["type"], case["type"], "{algorithm}: {source}: {result}");
            assert_eq!(result["error"]["kind"], case["error"], "{algorithm}: {source}: {result}");
            if let Some(blamed) = case["blame"][algorithm].as_str() {
                assert_eq!(
                    spanned(source, &result["error"]["span"]),
                    blamed,
                    "{algorithm}: {source}"
                );
            }
        }
    }
}

#[test]
fn pitfalls_give_ocamls_answers() {
    let cases = read_jsonl("tests/cases/pitfalls.jsonl");
    for algorithm in common::ALGORITHMS {
        for (case, result) in cases.iter().zip(check(algorithm, "ml", &texts(&cases, "source"))) {
            assert_eq!(result["error"]["kind"], case["error"], "{algorithm}: {}", case["name"]);
            assert_eq!(
                bindings(&result["bindings"]),
                bindings(&case["bindings"]),
                "{algorithm}: {}",
                case["name"]
            );
        }
    }
}

#[test]
fn call_strings_have_the_papers_lengths() {
    let calls = |algorithm| {
        check(algorithm, "hm", &["λx.x", "true ()"])
            .iter()
            .map(|result| result["calls"].as_u64().unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(calls("m"), [4, 2]);
    assert_eq!(calls("w"), [4, 5]);
}

#[test]
fn the_four_stop_where_the_manual_says() {
    let sources = ["true ()", "λx. x x", "(1 1, let y = true true in y)"];
    // For each, the length of the call string and the column and text of the blamed term.
    let table = [
        ("m", [(2, 1, "true"), (5, 7, "x"), (3, 2, "1")]),
        ("w", [(5, 1, "true ()"), (6, 5, "x x"), (6, 2, "1 1")]),
        ("v", [(6, 1, "true"), (8, 7, "x"), (14, 15, "true")]),
        ("c", [(6, 1, "true ()"), (8, 5, "x x"), (14, 15, "true true")]),
    ];
    for (algorithm, row) in table {
        for ((source, result), (calls, column, term)) in
            sources.iter().zip(check(algorithm, "hm", &sources)).zip(row)
        {
            let span = &result["error"]["span"];
            assert_eq!(result["calls"], calls, "{algorithm} on {source}");
            assert_eq!(span["column"], column, "{algorithm} on {source}");
            assert_eq!(spanned(source, span), term, "{algorithm} on {source}");
        }
    }
}

#[test]
fn call_strings_are_prefixes_of_each_other() {
    let pitfalls = read_jsonl("tests/cases/pitfalls.jsonl");
    texts(&pitfalls, "source")
        .into_iter()
        .chain(common::corners().iter().map(String::as_str))
        .for_each(common::assert_prefix);
}

#[test]
fn an_expression_is_under_the_value_restriction_too() {
    let cases = [
        ("ref []", "'_weak1 list ref"),
        ("List.map (fun x -> x)", "'_weak1 list -> '_weak1 list"),
        ("List.rev [], fun x -> x", "'a list * ('_weak1 -> '_weak1)"),
        ("fun x -> ref x", "'a -> 'a ref"),
        ("let r = ref [] let r = fun () -> r;; fun x -> x, r ()", "'a -> 'a * '_weak1 list ref"),
    ];
    for algorithm in common::ALGORITHMS {
        for ((source, ty), result) in
            cases.iter().zip(check(algorithm, "ml", &cases.map(|case| case.0)))
        {
            assert_eq!(result["type"], *ty, "{source}");
        }
    }
}

#[test]
fn faults_stay_mended() {
    assert_cases("tests/cases/faults.jsonl");
}

#[test]
fn what_is_on_the_board_is_read() {
    assert_cases("tests/cases/board.jsonl");
}

#[test]
fn haskell_is_read() {
    assert_cases("tests/cases/haskell.jsonl");
}

#[test]
fn haskell_has_its_classes() {
    assert_cases("tests/cases/classes.jsonl");
}
#[test]
fn the_notation_of_slides_is_read() {
    assert_cases("tests/cases/notation.jsonl");
}

#[test]
fn modules_are_read() {
    assert_cases("tests/cases/modules.jsonl");
}

#[test]
fn ordinary_use_goes_right() {
    assert_cases("tests/cases/ordinary.jsonl");
}

#[test]
fn dune_is_followed_and_submissions_stay_apart() {
    assert_cases("tests/cases/projects.jsonl");
}

#[test]
fn an_explanation_names_the_cause() {
    assert_cases("tests/cases/causes.jsonl");
}

/// The cases spell the end of the text as Python does.
fn regex_of(pattern: &Value) -> Regex {
    Regex::new(&pattern.as_str().unwrap().replace(r"\Z", r"\z")).unwrap()
}

/// A case is `args` or a `source` with its other `files`, and what must come of it.
fn assert_cases(path: &str) {
    for case in read_jsonl(path) {
        let folder = tempfile::tempdir().unwrap();
        let file = format!("main.{}", case["ext"].as_str().unwrap_or_default());
        let own = case["source"].as_str().map(|source| (&*file, source));
        let others = case["files"].as_object().into_iter().flatten();
        for (name, text) in others.map(|(name, text)| (&**name, text.as_str().unwrap())).chain(own)
        {
            common::write(folder.path(), name, text);
        }
        let is_explained =
            ["explains", "fixed", "not_fixed"].iter().any(|it| case.get(it).is_some());
        let verb = if is_explained { "explain" } else { "check" };
        let given = case["args"]
            .as_array()
            .map(|arguments| arguments.iter().filter_map(Value::as_str).collect());
        let arguments: Vec<_> = given.unwrap_or(vec![verb, &file]);
        let unless_given = |option: [&'static str; 2]| {
            Some(option)
                .filter(|[name, _]| !arguments.contains(name) && !arguments.contains(&"--course"))
                .into_iter()
                .flatten()
        };
        // A short line has the column at which one algorithm stops.
        let is_placed = arguments.contains(&"short");
        for algorithm in common::ALGORITHMS.into_iter().filter(|&it| !is_placed || it == "m") {
            let run = |more: &[&str]| {
                let algorithm = unless_given(["--algo", algorithm]);
                finish(command().current_dir(&folder).args(&arguments).args(algorithm).args(more))
            };
            let printed = run(&[]);
            let result = json_lines(&run(&["--format", "json"]).out).pop().unwrap_or_default();
            let text = printed.out + &printed.err;
            let is_in_text = |pattern: &Value| regex_of(pattern).is_match(&text).unwrap();
            let is_like = |ours: &Value, theirs: &Value| {
                ours.as_str().map(canonical) == theirs.as_str().map(canonical)
            };
            for (field, expected) in case.as_object().unwrap() {
                let holds = match &**field {
                    "name" | "ext" | "source" | "args" | "files" => true,
                    "type" => is_like(&result["type"], expected),
                    "bindings" => result["bindings"].as_array().is_some_and(|ours| {
                        let is_right = |binding: &Value| {
                            is_like(&binding["type"], &expected[binding["name"].as_str().unwrap()])
                        };
                        ours.len() == expected.as_object().unwrap().len()
                            && ours.iter().all(is_right)
                    }),
                    "display" => expected.as_object().unwrap().iter().all(|(name, ty)| {
                        let mut ours = result["bindings"].as_array().into_iter().flatten();
                        let ours =
                            ours.find(|binding| binding["name"] == **name).map(|it| &it["display"]);
                        ours.and_then(Value::as_str).map(canonical_haskell)
                            == ty.as_str().map(canonical_haskell)
                    }),
                    "error" => result["error"]["kind"] == *expected,
                    "error_lines" => {
                        let errors = result["errors"].as_array().into_iter().flatten();
                        errors.map(|error| &error["span"]["line"]).eq(expected.as_array().unwrap())
                    }
                    "explains" => expected.as_array().unwrap().iter().all(|pattern| {
                        let pattern = Regex::new(&format!("(?i){}", pattern.as_str().unwrap()));
                        let words: Vec<_> = text.split_whitespace().collect();
                        pattern.unwrap().is_match(&words.join(" ")).unwrap()
                    }),
                    "fixed" => {
                        let fixed = fixed_programs(case["source"].as_str().unwrap(), &result);
                        result["suspects"][0]["fix"].is_object()
                            && tight(&fixed[0]) == tight(expected.as_str().unwrap())
                    }
                    "not_fixed" => {
                        let fixed = fixed_programs(case["source"].as_str().unwrap(), &result);
                        !fixed.iter().any(|it| tight(it) == tight(expected.as_str().unwrap()))
                    }
                    "exit" => printed.code == *expected,
                    "not_exit" => printed.code != *expected,
                    "says" => expected.as_array().unwrap().iter().all(is_in_text),
                    "never" => !expected.as_array().unwrap().iter().any(is_in_text),
                    _ => panic!("the field {field} is not checked"),
                };
                assert!(holds, "{}, {algorithm}, {field}: {result}\n{text}", case["name"]);
            }
        }
    }
}

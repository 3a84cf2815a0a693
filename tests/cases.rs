//! The worked examples and the pitfalls, under both algorithms.

mod common;

use common::{bindings, check, read_jsonl, spanned, texts};

#[test]
fn worked_examples_give_their_type_or_their_blame() {
    let cases = read_jsonl("tests/cases/worked.jsonl");
    for algorithm in ["w", "m"] {
        for (case, result) in cases.iter().zip(check(algorithm, "hm", &texts(&cases, "source"))) {
            let source = case["source"].as_str().unwrap();
            assert_eq!(result["type"], case["type"], "{algorithm}: {source}: {result}");
            assert_eq!(result["error"]["kind"], case["error"], "{algorithm}: {source}: {result}");
            if let Some(blamed) = case["blame"][algorithm].as_str() {
                assert_eq!(spanned(source, &result["error"]["span"]), blamed, "{algorithm}: {source}");
            }
        }
    }
}

#[test]
fn pitfalls_give_ocamls_answers() {
    let cases = read_jsonl("tests/cases/pitfalls.jsonl");
    for algorithm in ["w", "m"] {
        for (case, result) in cases.iter().zip(check(algorithm, "ml", &texts(&cases, "source"))) {
            assert_eq!(result["error"]["kind"], case["error"], "{algorithm}: {}", case["name"]);
            assert_eq!(bindings(&result["bindings"]), bindings(&case["bindings"]), "{algorithm}: {}", case["name"]);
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
fn ms_call_string_is_a_prefix_of_ws() {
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
    for algorithm in ["w", "m"] {
        for ((source, ty), result) in cases.iter().zip(check(algorithm, "ml", &cases.map(|case| case.0))) {
            assert_eq!(result["type"], *ty, "{source}");
        }
    }
}

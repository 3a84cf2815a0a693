//! The command line's contract: output, JSON and exit codes.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::json;

use crate::common;
use crate::common::{batch, command, finish, hmstep, json_lines, read_jsonl, spanned, texts};

#[test]
fn check_prints_one_object_for_each_input_and_returns_the_highest_code() {
    let printed = hmstep(&[
        "check",
        "--format",
        "json",
        "--algo",
        "w",
        "missing.ml",
        "-e",
        "let id x = x;; id",
        "-e",
        "true ()",
        "-e",
        "(",
    ]);
    let lines = json_lines(&printed.out);
    assert_eq!(
        (printed.code, &lines[0]["error"]["kind"], &lines[3]["error"]["kind"]),
        (2, &json!("io"), &json!("syntax"))
    );
    assert_eq!(
        lines[1],
        json!({"file": "-e", "algo": "w", "ok": true, "calls": 6, "type": "'a -> 'a", "display": "'a -> 'a",
            "bindings": [{"name": "id", "type": "'a -> 'a", "display": "'a -> 'a"}]})
    );
    let error = &lines[2]["error"];
    assert_eq!((&error["expected"], &error["found"]), (&json!("unit -> 'a"), &json!("bool")));
    assert_eq!(error["span"], json!({"line": 1, "column": 1, "end_line": 1, "end_column": 8}));
}

#[test]
fn only_the_commands_that_judge_return_1() {
    for (arguments, code) in [
        (&["check"][..], 1),
        (&["trace"], 1),
        (&["explain"], 1),
        (&[], 0),
        (&["race"], 0),
        (&["export", "--format", "svg"], 0),
    ] {
        let with = |program| hmstep(&[arguments, &["-e", program]].concat()).code;
        assert_eq!(
            [with("1"), with("not 1"), with("y"), with("1 +"), with("`A")],
            [0, code, code, 2, 2],
            "{arguments:?}"
        );
    }
    for usage in [
        &["check"][..],
        &["trace"],
        &["--step", "0", "-e", "1"],
        &["export", "--format", "latex", "--race", "-e", "1"],
    ] {
        assert_eq!(hmstep(usage).code, 2, "{usage:?}");
    }
}

#[test]
fn trace_gives_an_object_for_each_step() {
    let steps = json_lines(&hmstep(&["trace", "--format", "json", "-e", "λx.x"]).out);
    let fields = |step: &serde_json::Value| {
        json!([step["step"], step["rule"], step["calls"], step["constraint"], step["bindings"]])
    };
    let expected = [
        json!([1, "M3", 1, "'a", [{"var": "'a", "type": "'b -> 'c"}]]),
        json!([2, "M4", 1, "'b -> 'c", []]),
        json!([3, "M2", 2, "'c", [{"var": "'c", "type": "'b"}]]),
    ];
    assert_eq!(steps.iter().map(fields).collect::<Vec<_>>(), expected);
    let steps =
        json_lines(&hmstep(&["trace", "--format", "json", "--algo", "w", "-e", "true ()"]).out);
    assert!(
        steps.iter().all(|step| step.get("constraint").is_none())
            && steps[4]["error"]["kind"] == "mismatch"
    );
}

#[test]
fn text_where_there_is_no_terminal() {
    insta::assert_snapshot!("steps", hmstep(&["samples/let-in-lambda.hm", "--algo", "w"]).out);
    insta::assert_snapshot!("race", hmstep(&["race", "--sample", "occurs"]).out);
    insta::assert_snapshot!(
        "explain",
        hmstep(&[
            "explain",
            "samples/fac.ml",
            "samples/triple.ml",
            "samples/weak.ml",
            "samples/map.ml"
        ])
        .out
    );
    let listed = hmstep(&[]).out;
    assert!(common::samples().iter().all(|(name, _)| listed.contains(name)));
}

#[test]
fn errors_are_worded_for_the_user() {
    #[rustfmt::skip]
    let programs = [
        "(1, 2", "[1; 2)", "let x = 1 in", "1 + let x = 1", "if a then b; c else d", "if a", "match x", "fun x => x", "1 (* open", "\"open",
        "let x = 5 ☃", "1 | _ -> 2", "x <- 1", "let rec lenght l = lenght l and f l = lenth l", "let f x = f x", "lenght []", "Smoe 1",
        "succ 1 2", "let f (x : itn) = x", "type t = P of int * int let a = P 1", "type t = A let a = A type t = A let b = [A; a]",
        "List.fold_left (fun (a, b) x -> (a + x, b)) (true, 0) [1]",
    ];
    let report = |program: &str| {
        let printed = hmstep(&["check", "-e", program]);
        printed.out + &printed.err
    };
    insta::assert_snapshot!(programs.map(report).join("\n"));
}

#[test]
fn dialects_and_notations() {
    let check = |arguments: &[&str]| hmstep(&[&["check"], arguments].concat()).out;
    assert_eq!(check(&["-e", "λx. [(x, ())]"]), "- : α → (α × unit) list\n");
    let guessed = check(&["-e", "\\x -> [(x, True)]"]);
    assert!(guessed.starts_with("it :: a -> [(a, Bool)]\nnote: this is read as Haskell"));
    let guessed = check(&["-e", "\\x xs -> (x : xs) -- cons"]);
    assert!(guessed.starts_with("it :: a -> [a] -> [a]\nnote: this is read as Haskell"));
    assert_eq!(check(&["--notation", "haskell", "-e", "Some [1.]"]), "it :: Maybe [Double]\n");
    assert_eq!(check(&["--ascii", "-e", "λx.x"]), "- : 'a -> 'a\n");
    assert!(check(&["-e", "[1, 2]"]).starts_with("- : (int × int) list\nnote: in OCaml"));
    assert_eq!(check(&["--dialect", "haskell", "-e", "[1, 2]"]), "it :: [Int]\n");
    assert_eq!(check(&["-e", "val f : ∀α. α → α\nf 1"]), "- : int\n");
    assert_eq!(
        check(&["-e", "(λx : int. x, fn y => y, \\z.z) "]),
        "- : int → int × (α → α × (β → β))\n"
    );
    let haskell = "len :: [a] -> Int\nlen xs = if null xs then 0\n  else 1 + len (tail xs)\n\nmain = let a = \"x\" ++ \"y\"\n           b = len a\n       in b `div` 2";
    assert_eq!(check(&["-e", haskell]), "len :: [a] -> Int\nmain :: Int\n");
    // On paper `let` always generalises, unless the program has mutable state.
    let same = "let f = (fun x -> x) (fun x -> x) in (f 1, f true)";
    let code =
        |dialect, program: &str| hmstep(&["check", "--dialect", dialect, "-e", program]).code;
    assert_eq!(
        [
            code("paper", same),
            code("ocaml", same),
            code("paper", &format!("ref 0; {same}")),
            code("ocaml", "λx.x")
        ],
        [0, 1, 1, 2]
    );
}

#[test]
fn on_paper_only_real_mutable_state_restricts_a_let() {
    let same = "let f = (fun x -> x) (fun x -> x) in (f 1, f true)";
    for (before, code) in [
        ("let ref = 1 in ignore ref;", 0),
        ("let ( ! ) x = x in !();", 0),
        ("type 'a ref = Ref of 'a val make : 'a -> 'a ref;;", 0),
        ("open Array;;", 0),
        ("type 'a ref val make : 'a -> 'a ref;;", 1),
        ("type 'a cell = 'a ref val make : 'a -> 'a cell;;", 1),
        ("Stdlib.ref 0;", 1),
        ("Queue.(create ());", 1),
    ] {
        assert_eq!(hmstep(&["check", "-e", &format!("{before} {same}")]).code, code, "{before}");
    }
}

#[test]
fn a_locale_that_is_not_utf8_gets_ascii() {
    for arguments in [&["trace"][..], &["explain"], &["race"], &["trace", "--format", "json"]] {
        let printed =
            finish(command().env("LC_ALL", "C").args(arguments).args(["-e", "λx. (\"é\", x x)"]));
        assert!(printed.out.is_ascii() && printed.out.len() > 100, "{}", printed.out);
    }
}

#[test]
fn the_vote_blames_the_outvoted_and_reports_a_tie() {
    let cases: Vec<_> = read_jsonl("tests/cases/worked.jsonl")
        .into_iter()
        .filter(|case| case["blame"]["vote"].is_string())
        .collect();
    let (source, result) =
        (texts(&cases, "source")[0], &batch(&["explain"], "hm", &texts(&cases, "source"))[0]);
    assert_eq!(
        result["vote"]
            .as_array()
            .unwrap()
            .iter()
            .map(|span| spanned(source, span))
            .collect::<Vec<_>>(),
        ["false"]
    );
    for algorithm in ["w", "m"] {
        assert_eq!(spanned(source, &result[algorithm]["span"]), cases[0]["blame"][algorithm]);
    }
    let tie = &batch(&["explain"], "hm", &["[1; true]"])[0];
    assert_eq!((&tie["vote"], &tie["tie"]), (&json!([]), &json!(true)));
}

#[test]
fn the_search_in_a_huge_definition_is_bounded_and_says_so() {
    let result =
        &batch(&["explain"], "ml", &[format!("let a = [{}true]", "1; ".repeat(20_000))])[0];
    assert!(
        result["bounded"] == true && result["suspects"][0]["span"]["column"] == 60_010,
        "{}",
        result["suspects"]
    );
}

#[test]
fn standard_input_is_read_and_a_closed_pipe_is_no_error() {
    let mut child = command()
        .args(["trace", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(format!("0{}", " + 1".repeat(5_000)).as_bytes()).unwrap();
    assert!(
        BufReader::new(child.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap()
            .contains("M5")
    );
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn help_version_completions_and_the_man_page() {
    assert!(hmstep(&["--help"]).out.contains("Examples:"));
    assert_eq!(hmstep(&["--version"]).out.trim(), concat!("hmstep ", env!("CARGO_PKG_VERSION")));
    assert!(hmstep(&["completions", "bash"]).out.contains("--inst-gen"));
    let page = hmstep(&["man"]).out;
    assert!(
        [".TH hmstep 1", ".SS hmstep export", "inst\\-gen", "Exit codes"]
            .iter()
            .all(|part| page.contains(part))
    );
}

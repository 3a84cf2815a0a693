//! The corners of OCaml's grammar and typing, and the library, against `ocamlc -i`.

use std::path::PathBuf;
use std::process::Command;

use regex::Regex;

use crate::common;
use crate::common::{bindings, canonical, check, command, corners, finish, json_lines, ocamlc};

fn unsupported() -> (Vec<&'static str>, Vec<&'static str>) {
    include_str!("cases/unsupported.txt").lines().filter_map(|line| line.split_once('\t')).unzip()
}

/// The answers that `corners_agree_with_the_compiler` vouches for, kept so that they hold without
/// it.
#[test]
fn corners_keep_their_answers() {
    let sources = corners();
    let answer = |result: &serde_json::Value| match result["bindings"].as_array() {
        Some(list) => list
            .iter()
            .map(|item| format!("{} : {}", item["name"], item["type"]).replace('"', ""))
            .collect::<Vec<_>>()
            .join("; "),
        None => result["error"]["kind"].to_string(),
    };
    let [w, m, c, v] = common::ALGORITHMS
        .map(|algorithm| check(algorithm, "ml", &sources).iter().map(answer).collect::<Vec<_>>());
    for (index, source) in sources.iter().enumerate() {
        assert_eq!([&w[index], &c[index], &v[index]], [&m[index]; 3], "{source}");
    }
    insta::assert_snapshot!(
        sources
            .iter()
            .zip(m)
            .map(|(source, answer)| format!("{source}\n    {answer}\n"))
            .collect::<String>()
    );
}

#[test]
fn what_is_not_read_is_named() {
    let (words, sources) = unsupported();
    let results = check("m", "ml", &sources);
    let is_named = |word, error: &serde_json::Value| {
        error["kind"] == "unsupported" && error["message"].as_str().unwrap().contains(word)
    };
    let wrong: Vec<_> = (0..words.len())
        .filter(|&index| !is_named(words[index], &results[index]["error"]))
        .map(|index| format!("{}: {}", sources[index], results[index]))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
#[ignore = "needs ocamlc"]
fn what_is_not_read_is_valid() {
    for source in unsupported().1 {
        assert_eq!(ocamlc(source).err(), None, "{source}");
    }
}

#[test]
#[ignore = "needs ocamlc"]
fn corners_agree_with_the_compiler() {
    let sources = corners();
    let mut wrong = Vec::new();
    for (source, result) in sources.iter().zip(check("m", "ml", &sources)) {
        let theirs = ocamlc(source);
        let agrees = match &theirs {
            Ok(values) => result["ok"] == true && *values == bindings(&result["bindings"]),
            Err(complaint) if complaint.contains("Syntax error") => {
                result["error"]["kind"] == "syntax"
            }
            Err(_) => result["ok"] == false && result["error"]["kind"] != "unsupported",
        };
        wrong
            .extend((!agrees).then(|| format!("{source}\n  ours: {result}\n  theirs: {theirs:?}")));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
#[ignore = "needs ocamlc"]
fn the_prelude_agrees_with_the_compiler() {
    let names: Vec<_> = include_str!("../src/syntax/ml/prelude.mli")
        .lines()
        .filter_map(|line| Some(line.strip_prefix("val ")?.split_once(" : ")?.0))
        .collect();
    let source: String =
        names.iter().enumerate().map(|(index, name)| format!("let v{index} = {name}\n")).collect();
    let theirs = ocamlc(&source).unwrap();
    let ours = bindings(&check("m", "ml", &[&source])[0]["bindings"]);
    assert_eq!((theirs.len(), ours.len()), (names.len(), names.len()));
    let differing =
        names.iter().zip(theirs.iter().zip(&ours)).filter(|(_, (theirs, ours))| theirs.1 != ours.1);
    let wrong: Vec<_> = differing.map(|difference| format!("{difference:?}")).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn where_ocaml_is() -> PathBuf {
    finish(Command::new("ocamlc").arg("-where")).out.trim().into()
}

/// Each value has the compiler's type, but for its optional parameters, and each of the other
/// declarations is one that the compiler's module meets.
#[test]
#[ignore = "needs ocamlc and OUnit2"]
fn the_library_agrees_with_the_compiler() {
    let optional = Regex::new(r"\?\w+: ?(\( [^()]*(\([^()]*\)[^()]*)*\)|[^()]*?) -> ").unwrap();
    for text in include_str!("../src/syntax/ml/library.mli").split("\nmodule ").skip(1) {
        let (module, signature) = text.split_once(" : ").unwrap();
        let (values, others): (Vec<_>, Vec<_>) =
            signature.lines().partition(|line| line.starts_with("  val "));
        let names = values.iter().map(|line| line["  val ".len()..].split_once(" : ").unwrap().0);
        let source: String = names
            .enumerate()
            .map(|(index, name)| format!("let v{index} = {module}.{name}\n"))
            .collect();
        let ours = bindings(&check("m", "ml", &[&source])[0]["bindings"]);
        let sealed = format!("module _ : {} = {module}", others.join("\n"));
        let theirs =
            ocamlc(&(source + &sealed)).unwrap_or_else(|complaint| panic!("{module}: {complaint}"));
        assert_eq!((ours.len(), theirs.len()), (values.len(), values.len()), "{module}");
        for ((line, (_, ours)), (_, theirs)) in values.iter().zip(ours).zip(theirs) {
            assert_eq!(ours, canonical(&optional.replace_all(&theirs, "")), "{module}: {line}");
        }
    }
}

#[test]
#[ignore = "needs the sources of OCaml's standard library"]
fn no_source_of_the_standard_library_is_called_wrong() {
    let files = where_ocaml_is().read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files = files
        .filter(|file| file.extension().is_some_and(|ending| ending == "ml" || ending == "mli"));
    let results =
        json_lines(&finish(command().args(["check", "--format", "json"]).args(files)).out);
    for result in &results {
        let mut errors = result["errors"].as_array().into_iter().flatten();
        assert!(errors.all(|error| error["kind"] == "unsupported"), "{result}");
    }
    assert!(results.iter().filter(|result| result["ok"] == true).count() > 50);
}

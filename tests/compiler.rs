//! The corners of OCaml's grammar and typing, and the prelude, against `ocamlc -i`.

mod common;

use common::{bindings, check, corners, ocamlc};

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
    // The prelude leaves out the one optional label, which `Hashtbl.create` has.
    let plain = |ty: &str| ty.replace("?random:bool -> ", "");
    let differing = names
        .iter()
        .zip(theirs.iter().zip(&ours))
        .filter(|(_, (theirs, ours))| plain(&theirs.1) != ours.1);
    let wrong: Vec<_> = differing.map(|difference| format!("{difference:?}")).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

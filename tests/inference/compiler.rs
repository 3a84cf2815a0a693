//! The corners of OCaml's grammar and typing, and the library, against `ocamlc -i` 4.13 and 5.3.

use std::collections::BTreeSet;
use std::path::PathBuf;

use regex::Regex;

use crate::common;
use crate::common::{
    Ocaml, bindings, canonical, check, command, compile, corners, finish, json_lines,
};

fn unsupported() -> (Vec<&'static str>, Vec<&'static str>) {
    include_str!("../cases/unsupported.txt")
        .lines()
        .filter_map(|line| line.split_once('\t'))
        .unzip()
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
        assert!(Ocaml::BOTH.iter().any(|&version| compile(version, source).is_ok()), "{source}");
    }
}

#[test]
#[ignore = "needs ocamlc"]
fn corners_agree_with_the_compiler() {
    let sources = corners();
    let mut wrong = Vec::new();
    for (source, result) in sources.iter().zip(check("m", "ml", &sources)) {
        let theirs = Ocaml::BOTH.map(|version| compile(version, source));
        let is_like =
            |values: &Vec<_>| result["ok"] == true && *values == bindings(&result["bindings"]);
        let is_noted = result["notes"].to_string().contains("only OCaml 4");
        let agrees = match &theirs {
            [Ok(old), Err(_)] => is_like(old) && is_noted,
            [old, Ok(new)] => (is_like(new) || old.as_ref().is_ok_and(is_like)) && !is_noted,
            [Err(old), Err(new)] if [old, new].iter().all(|it| it.contains("Syntax error")) => {
                result["error"]["kind"] == "syntax"
            }
            _ => result["ok"] == false && result["error"]["kind"] != "unsupported",
        };
        wrong
            .extend((!agrees).then(|| format!("{source}\n  ours: {result}\n  theirs: {theirs:?}")));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// The lines of the prelude or of the library that `version` has.
fn lines_for(version: Ocaml, text: &str) -> impl Iterator<Item = &str> {
    let lacking = if version == Ocaml::Four { "(* new *)" } else { "(* removed *)" };
    text.lines().filter(move |line| !line.ends_with(lacking))
}

/// A program that names each of these values.
fn naming(names: impl Iterator<Item = String>) -> String {
    names.enumerate().map(|(index, name)| format!("let v{index} = {name}\n")).collect()
}

/// The values whose type is not the compiler's, but for its optional parameters.
fn differences(version: Ocaml, source: &str) -> Vec<String> {
    let optional = Regex::new(r"\?\w+: ?(\( [^()]*(\([^()]*\)[^()]*)*\)|[^()]*?) -> ").unwrap();
    let ours = bindings(&check("m", "ml", &[source])[0]["bindings"]);
    let theirs = match compile(version, source) {
        Ok(theirs) => theirs,
        Err(complaint) => return vec![format!("{version:?}: {complaint}")],
    };
    assert_eq!([ours.len(), theirs.len()], [source.lines().count(); 2], "{source}");
    // The two versions differ in where they use this alias.
    let plain =
        |ty: &str| canonical(&optional.replace_all(ty, "")).replace("Unix.file_perm", "int");
    let all = source.lines().zip(ours).zip(theirs);
    all.filter(|((_, ours), theirs)| plain(&ours.1) != plain(&theirs.1))
        .map(|difference| format!("{version:?}: {difference:?}"))
        .collect()
}

#[test]
#[ignore = "needs ocamlc"]
fn the_prelude_agrees_with_the_compiler() {
    for version in Ocaml::BOTH {
        let lines = lines_for(version, include_str!("../../src/syntax/ml/prelude.mli"));
        let names =
            lines.filter_map(|line| Some(line.strip_prefix("val ")?.split_once(" : ")?.0.into()));
        assert_eq!(differences(version, &naming(names)), [""; 0]);
    }
}

/// Each of the library's modules that `version` has, with its signature.
fn modules(version: Ocaml) -> impl Iterator<Item = (&'static str, &'static str)> {
    let all = include_str!("../../src/syntax/ml/library.mli").split("\nmodule ").skip(1);
    let all = all.map(|text| text.split_once(" : ").unwrap());
    all.filter(move |(module, _)| compile(version, &format!("open {module}")).is_ok())
}

/// Each value has the compiler's type, and each of the other declarations is one that the module of
/// either compiler meets.
#[test]
#[ignore = "needs ocamlc and OUnit2"]
fn the_library_agrees_with_the_compiler() {
    let mut wrong = Vec::new();
    let mut sealed = BTreeSet::new();
    for version in Ocaml::BOTH {
        for (module, signature) in modules(version) {
            let (values, others): (Vec<_>, Vec<_>) =
                lines_for(version, signature).partition(|line| line.starts_with("  val "));
            let name = |line: &&str| {
                format!("{module}.{}", line["  val ".len()..].split_once(" : ").unwrap().0)
            };
            if !values.is_empty() {
                wrong.extend(differences(version, &naming(values.iter().map(name))));
            }
            // A signature cannot leave out an optional parameter.
            let others = others
                .join("\n")
                .replace("new_key : ", "new_key : ?split_from_parent:('a -> 'a) -> ");
            let sealing = format!("module _ : {others} = {module}");
            sealed.extend(compile(version, &sealing).is_ok().then_some(module));
        }
    }
    let all = include_str!("../../src/syntax/ml/library.mli").matches("\nmodule ").count();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert_eq!(sealed.len(), all, "{sealed:?}");
}

/// A value that is not in the library is among those that are left out, and one is noted exactly if
/// OCaml 5 lacks it.
#[test]
#[ignore = "needs ocamlc"]
fn no_value_of_either_library_is_called_unbound() {
    let [old, new] = Ocaml::BOTH.map(|version| {
        let modules = modules(version).map(|(module, _)| module).filter(|&it| it != "OUnit2");
        let values = |module| {
            let values = compile(version, &format!("include {module}")).unwrap();
            values.into_iter().map(move |(name, _)| format!("let _ = {module}.( {name} )"))
        };
        modules.chain(["Stdlib"]).flat_map(values).collect::<BTreeSet<_>>()
    });
    let sources: Vec<_> = old.union(&new).collect();
    let is_wrong = |(source, result): &(&&String, serde_json::Value)| match result["ok"] == true {
        true => result["notes"].to_string().contains("only OCaml 4") == new.contains(**source),
        false => result["error"]["kind"] != "unsupported",
    };
    let results = sources.iter().zip(check("m", "ml", &sources));
    let wrong: Vec<_> = results.filter(is_wrong).map(|(source, _)| source).collect();
    assert!(sources.len() > 1_500 && wrong.is_empty(), "{wrong:#?}");
}

#[test]
#[ignore = "needs the sources of OCaml's standard library"]
fn no_source_of_the_standard_library_is_called_wrong() {
    for version in Ocaml::BOTH {
        let folder = PathBuf::from(finish(version.compiler().arg("-where")).out.trim());
        let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
        let files = files.filter(|file| {
            file.extension().is_some_and(|ending| ending == "ml" || ending == "mli")
        });
        let results =
            json_lines(&finish(command().args(["check", "--format", "json"]).args(files)).out);
        for result in &results {
            let mut errors = result["errors"].as_array().into_iter().flatten();
            assert!(errors.all(|error| error["kind"] == "unsupported"), "{result}");
        }
        let read = results.iter().filter(|result| result["ok"] == true).count();
        println!("{version:?}: {read} of {} files are read whole", results.len());
        assert!(read > 50 || version == Ocaml::Five && read > 30);
    }
}

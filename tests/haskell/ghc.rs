//! hmstep against GHC. These need `ghc`.

use std::collections::{BTreeSet, HashMap};
use std::process::Command;

use regex::Regex;
use serde_json::Value;

use super::class_generator::ClassGenerator;
use super::generator::{Generator, slip};
use super::programs::{Label, as_modules, course};
use crate::common::{
    ALGORITHMS, batch, canonical_haskell, check, finish, fixes_of_single_errors, hmstep,
};

/// The extensions that today's GHC has on by default, as far as a program here may use them.
/// With FlexibleContexts it would infer `Num [a] =>`, so only the users of mtl get that.
const EXTENSIONS: &str = "\
    Haskell2010 BangPatterns NumericUnderscores BinaryLiterals FlexibleInstances \
    InstanceSigs ScopedTypeVariables TupleSections GeneralizedNewtypeDeriving DeriveTraversable \
    ImportQualifiedPost EmptyDataDeriving ConstrainedClassMethods MultiParamTypeClasses KindSignatures \
    TypeApplications StandaloneDeriving ExistentialQuantification";

/// What GHC says of one module.
struct Answer {
    errors: String,
    /// By name.
    types: HashMap<String, String>,
}

/// One run of GHC on all of `modules`.
fn ghc(modules: &[String]) -> Vec<Answer> {
    let folder = tempfile::tempdir().unwrap();
    let names: Vec<_> = (0..modules.len()).map(|index| format!("M{index}.hs")).collect();
    for (name, text) in names.iter().zip(modules) {
        let uses_mtl = text.contains("import Control.Monad.");
        let pragma = if uses_mtl { "{-# LANGUAGE FlexibleContexts #-} " } else { "" };
        std::fs::write(folder.path().join(name), pragma.to_owned() + text).unwrap();
    }
    let mut command = Command::new("ghc");
    command.current_dir(&folder).args(["-fno-code", "-fkeep-going", "-w", "-ddump-types"]);
    command.args(["-dsuppress-module-prefixes", "-dppr-cols=100000"]);
    let printed =
        finish(command.args(EXTENSIONS.split(' ').map(|it| format!("-X{it}"))).args(&names));
    assert!(printed.out.contains("Compiling"), "{}", printed.err);
    let dumps = printed.out.split("] Compiling ").filter_map(|dump| dump.split_once(' '));
    let dumps: HashMap<_, _> = dumps.collect();
    let quantifier = Regex::new(r"^forall [^.]*\. ").unwrap();
    let answer = |name: &String| {
        let errors = printed.err.split("\n\n").map(str::trim).filter(|it| it.starts_with(name));
        let dump = dumps.get(name.trim_end_matches(".hs")).unwrap_or(&"").replace("\n    ", " ");
        let signatures = dump.lines().skip(2).take_while(|line| line.starts_with(' '));
        let signatures =
            signatures.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
        let typed = |line: String| {
            let (name, ty) = line.split_once(" :: ")?;
            Some((name.trim_matches(['(', ')']).to_owned(), quantifier.replace(ty, "").into()))
        };
        Answer {
            errors: errors.collect::<Vec<_>>().join("\n"),
            types: signatures.filter_map(typed).collect(),
        }
    };
    names.iter().map(answer).collect()
}

/// An alias may be spelt out in one type and not in the other. The two must then have the same classes and
/// as many variables, and [`assert_types_hold`] shows that one is an instance of the other.
fn is_same_type(module: &str, ours: &str, theirs: &str) -> bool {
    let [ours, theirs] = [ours, theirs].map(canonical_haskell);
    let variable = Regex::new(r"\bt\d+").unwrap();
    let outline = |(context, body): &(Vec<String>, String)| {
        let variables: BTreeSet<_> = variable.find_iter(body).map(|it| it.as_str()).collect();
        let classes = context.iter().map(|it| it.split(' ').next().unwrap().to_owned());
        (variables.len(), classes.collect::<Vec<_>>())
    };
    let has_aliases = module.contains("\ntype ") || module.contains("import Control.Monad.");
    ours == theirs || has_aliases && outline(&ours) == outline(&theirs)
}

/// Returns how many GHC accepts, and for how many of those hmstep has types.
fn assert_agreement(modules: &[String]) -> (usize, usize) {
    let results = ALGORITHMS.map(|algorithm| check(algorithm, "hs", modules));
    let mut disagreements = Vec::new();
    let mut aliased = Vec::new();
    let answers = ghc(modules);
    for (index, Answer { errors, types }) in answers.iter().enumerate() {
        let module = &modules[index];
        let agrees = |binding: &Value| {
            let theirs = types.get(binding["name"].as_str().unwrap());
            theirs.is_some_and(|theirs| {
                is_same_type(module, binding["display"].as_str().unwrap(), theirs)
            })
        };
        let is_allowed = |ours: &&Value| match ours["bindings"].as_array() {
            Some(bindings) => errors.is_empty() && bindings.iter().all(agrees),
            None => !errors.is_empty() || ours["error"]["kind"] == "unsupported",
        };
        if let Some(ours) = results.iter().map(|all| &all[index]).find(|ours| !is_allowed(ours)) {
            disagreements.push(format!("{module}\nhmstep: {ours}\nGHC: {errors}{types:?}"));
        } else if results[0][index]["ok"] == true && module.contains("\ntype ") {
            aliased.push(module.split_once('\n').unwrap().1);
        }
    }
    assert!(
        disagreements.is_empty(),
        "{} in all:\n{}",
        disagreements.len(),
        disagreements.join("\n\n")
    );
    assert_types_hold(&as_modules(aliased));
    let typed = results[0].iter().filter(|ours| ours["ok"] == true).count();
    (answers.iter().filter(|answer| answer.errors.is_empty()).count(), typed)
}

/// GHC must find each name to have the type that is printed for it.
fn assert_types_hold(modules: &[String]) {
    let with_claims = |module: &String| {
        let printed = hmstep(&["check", "--dialect", "haskell", "-e", module]).out;
        let own = module.split(' ').nth(1).unwrap();
        let claim = |((name, ty), number): ((&str, &str), _)| {
            let name = name.trim_matches(['(', ' ', ')']);
            format!("claim{number} :: {ty}\nclaim{number} = ({own}.{name})\n")
        };
        let types = printed.lines().filter_map(|line| line.split_once(" :: "));
        let claims: String = types.zip(0..).map(claim).collect();
        // They must be indented as the module's first line is.
        let body = module.lines().skip(1).find(|line| !line.trim().is_empty()).unwrap_or_default();
        let indent = &body[..body.len() - body.trim_start().len()];
        claims.lines().fold(module.clone(), |text, line| format!("{text}{indent}{line}\n"))
    };
    let claimed: Vec<_> = modules.iter().map(with_claims).collect();
    let answers = if claimed.is_empty() { Vec::new() } else { ghc(&claimed) };
    for (module, answer) in claimed.iter().zip(answers) {
        assert_eq!(answer.errors, "", "{module}");
    }
}

#[test]
#[ignore = "needs GHC"]
fn the_course_is_labelled_as_ghc_has_it() {
    let modules = as_modules(course().into_iter().map(|(_, text)| text));
    for ((label, text), Answer { errors, .. }) in course().into_iter().zip(ghc(&modules)) {
        assert_eq!(errors.is_empty(), label != Label::Wrong, "{text}\n{errors}");
    }
    assert_agreement(&modules);
}

fn slips() -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(1);
    let right = course().into_iter().filter(|&(label, _)| label == Label::Right);
    let mut slips: Vec<_> =
        right.flat_map(|(_, text)| [(); 20].map(|()| slip(text, &mut random))).collect();
    // A comment that is never closed would end GHC's whole run.
    slips.retain(|text| !text.contains("{-"));
    slips
}

#[test]
#[ignore = "needs GHC"]
fn ghc_accepts_every_fix_of_a_single_error() {
    let slips = slips();
    let programs =
        course().into_iter().map(|(_, text)| text).chain(slips.iter().map(String::as_str));
    let modules = as_modules(programs);
    let fixed = fixes_of_single_errors(&modules, &batch(&["explain"], "hs", &modules));
    let fixed = as_modules(fixed.iter().map(|module| module.split_once('\n').unwrap().1));
    println!("{} fixes", fixed.len());
    let rejected = fixed.iter().zip(ghc(&fixed)).filter(|(_, answer)| !answer.errors.is_empty());
    let rejected: Vec<_> =
        rejected.map(|(text, answer)| format!("{text}\n{}", answer.errors)).collect();
    assert!(
        fixed.len() > 50 && rejected.is_empty(),
        "{}:\n{}",
        rejected.len(),
        rejected.join("\n\n")
    );
}

#[test]
#[ignore = "needs GHC"]
fn slips_in_the_course_agree() {
    let slips = slips();
    let (accepted, typed) = assert_agreement(&as_modules(slips.iter().map(String::as_str)));
    println!("of {} slips, GHC accepts {accepted}, and hmstep types {typed}", slips.len());
    assert!(typed > 100);
}

#[test]
#[ignore = "needs GHC"]
fn generated_programs_agree() {
    let programs: Vec<_> = (0..2_000).map(|seed| Generator::new(seed).program()).collect();
    let (accepted, typed) = assert_agreement(&as_modules(programs.iter().map(String::as_str)));
    println!("of {} programs, GHC accepts {accepted}, and hmstep types {typed}", programs.len());
    assert!(typed > 100);
}

#[test]
#[ignore = "needs GHC"]
fn generated_programs_with_classes_agree() {
    let programs: Vec<_> = (0..2_000).map(|seed| ClassGenerator::new(seed).program()).collect();
    let (accepted, typed) = assert_agreement(&as_modules(programs.iter().map(String::as_str)));
    println!("of {} programs, GHC accepts {accepted}, and hmstep types {typed}", programs.len());
    assert!(typed > 300 && typed == accepted);
}

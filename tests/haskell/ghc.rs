//! hmstep against GHC. These need `ghc`.

use std::process::Command;

use regex::Regex;
use serde_json::Value;

use super::generator::{Generator, slip};
use super::programs::{Label, as_modules, course};
use crate::common::{ALGORITHMS, batch, check, finish, fixes_of_single_errors, hmstep};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verdict {
    Accepted,
    /// All its errors are about classes, most of which hmstep does not enforce.
    RejectedByClass,
    Rejected,
}

/// One run of GHC on all of `modules`, each with what was said of it.
fn ghc(modules: &[String], flags: &[&str]) -> Vec<(Verdict, String)> {
    let folder = tempfile::tempdir().unwrap();
    let names: Vec<_> = (0..modules.len()).map(|index| format!("M{index}.hs")).collect();
    for (name, text) in names.iter().zip(modules) {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut command = Command::new("ghc");
    command.current_dir(&folder).args(["-XHaskell2010", "-fno-code", "-fkeep-going", "-w"]);
    // Today's GHC has these on by default.
    command.args(["-XBangPatterns", "-XNumericUnderscores", "-XBinaryLiterals"]);
    let printed = finish(command.args(flags).args(&names));
    assert!(printed.out.contains("Compiling"), "{}", printed.err);
    let about_class = Regex::new(
        "No instance for|Could not deduce|Ambiguous type variable|Non type-variable argument|\
         well-formed instance|Can't make a derived instance|In the ambiguity check",
    )
    .unwrap();
    let verdict = |name: &String| {
        let errors =
            printed.err.split("\n\n").map(str::trim).filter(|error| error.starts_with(name));
        let errors: Vec<_> = errors.collect();
        let verdict = match errors.iter().all(|error| about_class.is_match(error)) {
            _ if errors.is_empty() => Verdict::Accepted,
            true => Verdict::RejectedByClass,
            false => Verdict::Rejected,
        };
        (verdict, errors.join("\n"))
    };
    names.iter().map(verdict).collect()
}

/// Returns how many GHC accepts, and for how many of those hmstep has types.
fn assert_agreement(modules: &[String]) -> (usize, usize) {
    let results = ALGORITHMS.map(|algorithm| check(algorithm, "hs", modules));
    let mut disagreements = Vec::new();
    let mut typed = Vec::new();
    let verdicts = ghc(modules, &[]);
    for (index, (verdict, said)) in verdicts.iter().enumerate() {
        let ours = &results[0][index];
        let is_allowed = |ours: &Value| match verdict {
            Verdict::Accepted => ours["ok"] == true || ours["error"]["kind"] == "unsupported",
            Verdict::RejectedByClass => true,
            Verdict::Rejected => ours["ok"] == false,
        };
        let is_shared = |all: &Vec<Value>| {
            is_allowed(&all[index]) && all[index]["bindings"] == ours["bindings"]
        };
        if !results.iter().all(is_shared) {
            disagreements
                .push(format!("{}\nhmstep: {}\nGHC: {said}", modules[index], ours["error"]));
        } else if *verdict == Verdict::Accepted && ours["ok"] == true {
            typed.push(modules[index].split_once('\n').unwrap().1);
        }
    }
    assert!(
        disagreements.is_empty(),
        "{} in all:\n{}",
        disagreements.len(),
        disagreements.join("\n\n")
    );
    assert_types_hold(&as_modules(typed.iter().copied()));
    (verdicts.iter().filter(|(verdict, _)| *verdict == Verdict::Accepted).count(), typed.len())
}

/// GHC must find each name to have the type that is printed for it, given some context.
fn assert_types_hold(modules: &[String]) {
    let with_claims = |module: &String| {
        let printed = hmstep(&["check", "--dialect", "haskell", "-e", module]).out;
        let claim =
            |((name, ty), number)| format!("claim{number} :: _ => {ty}\nclaim{number} = {name}\n");
        let types = printed.lines().filter_map(|line| line.split_once(" :: "));
        let claims: String = types.zip(0..).map(claim).collect();
        // They must be indented as the module's first line is.
        let body = module.lines().skip(1).find(|line| !line.trim().is_empty()).unwrap_or_default();
        let indent = &body[..body.len() - body.trim_start().len()];
        claims.lines().fold(module.clone(), |text, line| format!("{text}{indent}{line}\n"))
    };
    let claimed: Vec<_> = modules.iter().map(with_claims).collect();
    let flags = ["-XPartialTypeSignatures", "-XNoMonomorphismRestriction", "-XFlexibleContexts"];
    for (module, (verdict, said)) in claimed.iter().zip(ghc(&claimed, &flags)) {
        assert_ne!(verdict, Verdict::Rejected, "{module}\n{said}");
    }
}

#[test]
#[ignore = "needs GHC"]
fn the_course_is_labelled_as_ghc_has_it() {
    let modules = as_modules(course().into_iter().map(|(_, text)| text));
    for ((label, text), (verdict, said)) in course().into_iter().zip(ghc(&modules, &[])) {
        assert_eq!(verdict == Verdict::Accepted, label != Label::Wrong, "{text}\n{said}");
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
    let verdicts = fixed.iter().zip(ghc(&fixed, &[]));
    let rejected = verdicts.filter(|(_, (verdict, _))| *verdict != Verdict::Accepted);
    let rejected: Vec<_> = rejected.map(|(text, (_, said))| format!("{text}\n{said}")).collect();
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

/// Each line must hold for GHC, and be no less general than GHC's own type but for `Foldable`.
#[test]
#[ignore = "needs GHC"]
fn the_prelude_has_ghcs_types() {
    let mut module = "";
    let mut claims = String::new();
    let mut query = Command::new("ghc");
    let mut ours = Vec::new();
    for (number, line) in include_str!("../../src/syntax/haskell/prelude.hs").lines().enumerate() {
        if let Some(name) = line.strip_prefix("module ") {
            module = name.trim_end_matches(" where");
        } else if let Some((name, ty)) = line.split_once(" :: ") {
            let qualified = match name.strip_prefix('(') {
                _ if module == "Syntax" => name.to_owned(),
                Some(operator) => format!("({module}.{operator}"),
                None => format!("{module}.{name}"),
            };
            claims += &format!("claim{number} :: {ty}\nclaim{number} = {qualified}\n");
            query.args(["-e", &format!(":type +v {qualified}")]);
            ours.push(ty);
        }
    }
    let imports =
        ["List", "Char", "Maybe", "Function"].map(|name| format!("import qualified Data.{name}\n"));
    let verdicts = ghc(&as_modules([&*(imports.concat() + &claims)]), &[]);
    assert_eq!(verdicts[0].0, Verdict::Accepted, "{}", verdicts[0].1);

    let variable = Regex::new(r"\b[a-z]\w*").unwrap();
    let variables = |ty: &str| {
        let body = ty.split(" --").next().unwrap().rsplit("=>").next().unwrap();
        variable
            .find_iter(body)
            .map(|found| found.as_str())
            .collect::<std::collections::BTreeSet<_>>()
            .len()
    };
    let answers = finish(&mut query).out.replace("\n ", " ");
    assert_eq!(answers.lines().count(), ours.len());
    for (answer, ty) in answers.lines().zip(ours) {
        let is_foldable = answer.contains("Foldable ");
        assert_eq!(ty.ends_with("-- Foldable"), is_foldable, "{answer}");
        let theirs = variables(answer.split_once("::").unwrap().1);
        assert_eq!(variables(ty) + usize::from(is_foldable), theirs, "{answer}");
    }
}

//! Haskell: the course's programs, and with `--ignored` those and generated ones against GHC.

#[path = "../common/mod.rs"]
mod common;
mod generator;
mod ghc;
mod programs;

use common::{ALGORITHMS, check};
use programs::{Label, as_modules, course};

#[test]
fn the_course_gets_its_verdicts_under_all_four_algorithms() {
    let programs = course();
    assert!(programs.len() >= 150);
    let modules = as_modules(programs.iter().map(|&(_, text)| text));
    let mut wrong = Vec::new();
    for algorithm in ALGORITHMS {
        for ((label, text), result) in programs.iter().zip(check(algorithm, "hs", &modules)) {
            let ours = match result["error"]["kind"].as_str() {
                None => Label::Right,
                Some("unsupported") => Label::Beyond,
                Some(_) => Label::Wrong,
            };
            wrong.extend(
                (ours != *label).then(|| format!("{algorithm}: {text}\n{}", result["error"])),
            );
        }
        assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
    }
}

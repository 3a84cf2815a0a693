//! Haskell: the course's programs, and with `--ignored` those and generated ones against GHC.

mod generator;
mod ghc;
mod programs;

use programs::{Label, as_modules, course};

use crate::common;
use crate::common::{ALGORITHMS, check};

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

#[test]
fn slips_are_explained_in_haskells_own_words() {
    let cases = [
        ("f x y = x != y", "write `/=` in place of `!=`"),
        ("f :: int -> int\nf x = x + 1", "starts with a capital"),
        ("f :: a -> [a]\nf x = g where\n  g :: [a]\n  g = [x]", "two types called `a`"),
        ("len x:xs = 1", "`(x:xs)`"),
        ("add :: a -> a -> a\nadd x y = x + y", "the signature says `a -> a -> a`"),
        ("f :: Int -> Bool\nf 0 = 1\nf n = n", "`f 0 = 1 f n = n` has type"),
        ("ghci> let square x = x * x", "square :: Int -> Int"),
    ];
    for (text, words) in cases {
        let run =
            |command| common::hmstep(&[command, "--algo", "w", "--dialect", "haskell", "-e", text]);
        let all = ["explain", "check"].map(run).map(|printed| printed.out + &printed.err).concat();
        let all = all.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(all.contains(words), "{text}: {all}");
    }
}

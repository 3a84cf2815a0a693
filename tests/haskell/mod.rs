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
        ("f r = let p = 3\n        q = r\n  in p", "in the same column"),
        ("f r = p where\n  p = 3\n   q x = r", "in the same column"),
        ("f :: (forall a. a -> a) -> Int\nf g = g 1", "a `forall` or a context inside"),
        ("data T = forall a. T a", "a `forall` or a context inside"),
        ("type family F a", "type families"),
        ("f = \\case x -> x", "extensions"),
        ("a × b = (a, b)\nz = (2 * 3) × 'c'", "z :: (Int, Char)"),
        ("cafe\u{301} = 'c'", ":: Char"),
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

#[test]
fn a_literate_file_is_read_in_both_styles_and_keeps_its_lines() {
    let folder = tempfile::tempdir().unwrap();
    let check = |text: &str| {
        common::write(folder.path(), "a.lhs", text);
        common::finish(common::command().current_dir(&folder).args([
            "check",
            "--format=short",
            "a.lhs",
        ]))
    };
    for text in [
        "Prosé ```\n\n> f x = y\n>   where y = not x\n",
        "A\n\\begin{code}\nf x = not x\n\\end{code}\nB = C\n",
    ] {
        assert_eq!(check(text).code, 0, "{text}");
    }
    let printed = check("Prose.\n\n> f = not 'c'\n");
    assert!((printed.out + &printed.err).starts_with("a.lhs:3:11: error"));
}

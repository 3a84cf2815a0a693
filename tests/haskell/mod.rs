//! Haskell: the course's programs, and with `--ignored` those and generated ones against GHC.

mod class_generator;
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
        (
            "f :: a -> [a]\nf x = g where\n  g :: [a]\n  g = [x]",
            "each signature has its own variables",
        ),
        ("len x:xs = 1", "`(x:xs)`"),
        ("add :: a -> a -> a\nadd x y = x + y", "add the context `Num a =>`"),
        ("f :: Int -> Bool\nf 0 = 1\nf n = n", "`f 0 = 1 f n = n` has type"),
        ("f r = let p = 3\n        q = r\n  in p", "in the same column"),
        ("f r = p where\n  p = 3\n   q x = r", "in the same column"),
        ("f :: (forall a. a -> a) -> Int\nf g = g 1", "a `forall` or a context inside"),
        ("data T = forall a. T a", "a `forall` or a context inside"),
        ("type family F a", "type families"),
        ("f = \\case x -> x", "`LambdaCase`"),
        ("a × b = (a, b)\nz = (2 * 3) × 'c'", "z :: (Integer, Char)"),
        ("cafe\u{301} = 'c'", ":: Char"),
        ("ghci> let square x = x * x", "square :: Num a => a -> a"),
        ("ghci> n = 5", "n :: Num a => a"),
        ("a xs = sum xs / length xs", "the type `Int` comes from `length`"),
        ("a xs = sum xs / length xs", "`fromIntegral`"),
        ("f :: Double -> Double\nf x = div x 2", "`round` or `floor`"),
        ("data C = R\ns = show [R]", "`Show [C]`, and for that `Show C`"),
        ("data C = R\ns = show R", "lacks `deriving Show`"),
        (
            "data T a = T a\ninstance Show (T a) where show (T a) = show a",
            "`Show a =>` to the instance",
        ),
        ("eq = (==)", "monomorphism restriction"),
        ("echo s = show (read s)", "as in `(read s :: Int)`"),
        ("f :: Maybe Int -> Maybe Int\nf m = m + 1", "a `Maybe` is not the number in it"),
        ("f :: Int -> [Int]\nf n = [2 .. sqrt n]", "convert that back with `round` or `floor`"),
        (
            "data T a = T a\ninstance Functor (T a) where fmap f (T a) = T (f a)",
            "it must have none",
        ),
        ("f = even 2.0", "both a whole number and a fraction"),
        ("f :: Eq -> Bool\nf _ = True", "`Eq` is a class"),
        ("import Data.Map\nf = filter even", "both Data.Map and Prelude"),
        ("import Data.Lsit", "not found"),
        ("f xs = sortOn negate xs", "`Data.List` has it"),
        ("module Main where\nmain = 'c'", "must be an `IO` action"),
        ("{-# LANGUAGE FlexibleContexts #-}\nf xs = xs + [1]", "unsupported"),
        ("{-# LANGUAGE NoMonomorphismRestriction #-}\neq = (==)", "eq :: Eq a =>"),
        ("{-# LANGUAGE OverloadedStrings #-}\ns = \"\"", "`OverloadedStrings`"),
        ("data T = forall a. T a\nf = not 'c'", "`'c'` has type `Char`"),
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
fn the_methods_of_an_instance_of_the_wrong_kind_add_no_errors() {
    let program = "data T a = T a\ninstance Functor (T a) where fmap f (T a) = T (f a)";
    for algorithm in ALGORITHMS {
        let result = &check(algorithm, "hs", &[program.to_owned()])[0];
        assert_eq!(result["errors"].as_array().unwrap().len(), 1, "{result}");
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

#[test]
fn a_reduction_that_does_not_end_meets_a_limit() {
    let program = "{-# LANGUAGE UndecidableInstances #-}
class C a where c :: a -> Int
data W f a = W (f a)
instance C (f (W f [a])) => C (W f a) where c _ = 0
instance C a => C (Maybe a) where c _ = 0
x = c (W (Just 'c'))";
    for algorithm in ALGORITHMS {
        assert_eq!(check(algorithm, "hs", &[program.to_owned()])[0]["error"]["kind"], "limit");
    }
}

#[test]
fn own_modules_pass_on_names_fixities_fields_and_instances() {
    let folder = tempfile::tempdir().unwrap();
    let base = "module Lib.Base (P (..), Hidden, (+++), Named (..), limit) where
infixr 5 +++
a +++ b = a : b
data P = P { px :: Int, py :: Bool } deriving Show
data Hidden = Hidden
class Named a where name :: a -> String
instance Named P where name = show
limit = 10";
    common::write(folder.path(), "src/Lib/Base.hs", base);
    common::write(
        folder.path(),
        "src/All.hs",
        "module All (module Lib.Base) where\nimport Lib.Base",
    );
    common::write(folder.path(), "src/Bad.hs", "module Bad where\nx = not 'c'");
    common::write(folder.path(), "src/Loop.hs", "module Loop where\nimport Loop");
    let cases = [
        ("import All\nx = 'a' +++ 'b' +++ []", "x :: [Char]"),
        ("import qualified All as A\nx = A.name (A.P { A.py = True, A.px = 1 })", "x :: String"),
        ("import All (P (..))\nx p = p { px = px p + 1 }", "x :: P -> P"),
        (
            "import All\ndata Q = Q\ninstance Named Q where name _ = show limit\nx = limit",
            "x :: Integer",
        ),
        ("import All\nlimit = 'c'\nx = Main.limit", "x :: Char"),
        ("import All\nx = Hidden", "no type declares the constructor `Hidden`"),
        ("import All (secret)", "does not export `secret`"),
        ("import All\nlimit = 'c'\nx = limit", "both defined here and imported"),
        ("import All\ninstance Show P", "instance `Show P` already"),
        ("import Bad", "Bad.hs:2:9"),
        ("import Loop", "cycle"),
    ];
    for (text, words) in cases {
        common::write(folder.path(), "app/Main.hs", text);
        let printed =
            common::finish(common::command().current_dir(&folder).args(["check", "app/Main.hs"]));
        let all = printed.out + &printed.err;
        assert!(all.contains(words), "{text}: {all}");
    }
}

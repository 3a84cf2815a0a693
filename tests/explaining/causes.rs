//! `explain`: the cause that it names, how little it says unasked, and why a definition has its type.

use crate::common::{hmstep, json_lines, tight};

fn told(dialect: &str, source: &str) -> String {
    let text = hmstep(&["explain", "--dialect", dialect, "-e", source]).out;
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn each_cause_is_named() {
    for (dialect, source, words) in [
        ("ocaml", "let r = ref [] let a = r := [1] let b = r := [true]", "value restriction"),
        ("ocaml", "let f max = max + 1 + max 1 2", "hides the function of that name"),
        (
            "ocaml",
            "type a = X | Y type b = X let f (v : a) = v let x = X let y = f x",
            "the later one, `b`",
        ),
        ("ocaml", "type shape = Dot let a = Shape", "`shape` is the name of a type"),
        ("ocaml", "let add a b = a + b let n = 1 + add (1, 2)", "a tuple is only one argument"),
        ("ocaml", "let add (a, b) = a + b let n = add 1 2", "`add` takes a tuple"),
        ("ocaml", "let rec f n = n = 0 || f n - 1", "a call binds tighter"),
        ("ocaml", "let n = 1 + abs -5", "a `-` subtracts"),
        ("ocaml", "let f r = incr r; r = !r + 1; ()", "`=` only compares"),
        (
            "ocaml",
            "let f a b = match a with 0 -> match b with [] -> 0 | _ -> 1 | 1 -> 2",
            "an inner `match`",
        ),
        ("haskell", "data P = P { age :: Int }\nf :: P -> Bool\nf p = p.age > 17", "`.` composes"),
        ("haskell", "f :: Int -> Int\nf a b = a * b", "too many parameters"),
        ("haskell", "f :: IO ()\nf = do\n  let n = 'c'\n  [n]", "the part after the `let`"),
        ("ocaml", "let f x = if x then 1", "it needs an `else`"),
        ("ocaml", "let f l = 1 + List.nth_opt l 0", "may be missing"),
        ("ocaml", "let r = ref 0 let a = 1 + r", "a reference is not its contents"),
        ("haskell", "main = do\n  let s = getLine\n  putStrLn s", "an action is not its result"),
        (
            "haskell",
            "n [] = 0\nn (_:t) = 1 + n t + 0 * m ()\nm _ = n \"a\" + n [True]",
            "give it a signature",
        ),
    ] {
        let told = told(dialect, source);
        assert!(told.contains(words), "{source}\n{told}");
    }
}

#[test]
fn a_cause_is_not_named_where_it_is_none() {
    for (source, words) in [
        // No rule for `let` would make this fit.
        ("let f = List.map (fun x -> x) let a = f 1", "value restriction"),
        ("let rec f x = x + 1 and g () = f 1 + f true", "`and`"),
        ("let rec f x = if x > 0 then f true else 0", "own definition"),
        ("let rec f = function (x :: y) :: _ -> x + f y | _ -> 0", "rest of the list"),
        ("let a = let w : 'a list -> int = fun _ -> 1 in w 3", "one type throughout"),
    ] {
        let told = told("ocaml", source);
        assert!(told.starts_with("error") && !told.contains(words), "{source}\n{told}");
    }
}

#[test]
fn a_type_behind_an_alias_comes_from_the_signature_that_has_it() {
    let source = "a :: String\na = \"\"\nf :: String -> Bool\nf (c:_) = not c";
    let all = hmstep(&["explain", "--all", "--dialect", "haskell", "-e", source]).out;
    assert!(tight(&all).contains(&tight("because the signature of `f` says so")), "{all}");
}

#[test]
fn the_vote_and_the_other_suspects_are_one_flag_away() {
    let source = "let f (a, b, c) = [a; b; c]\nlet x = f (1, 2, false)";
    let brief = hmstep(&["explain", "-e", source]).out;
    insta::assert_snapshot!(brief);
    let all = hmstep(&["explain", "--all", "-e", source]).out;
    assert!(all.contains("vote") && all.contains("= or:"), "{all}");
}

#[test]
fn of_two_long_types_only_the_parts_that_differ_are_shown() {
    let source = "let f (p : (string * string) list * int list * char) = p\nlet q = ([(\"a\", \"b\")], [not true], 'c')\nlet a = f q";
    let told = told("ocaml", source);
    assert!(told.contains("`bool`") && !told.contains("`(string * string)"), "{told}");
}

#[test]
fn why_gives_the_terms_behind_each_part_of_a_type() {
    let source = "let rec top l = match l with\n  | [] -> 0\n  | h :: t -> max h (top t)\n\
                  let pair x = let twice y = (y, y) in twice (top x)\n\
                  let first a b = a\n\
                  module M : sig type t val first : t end = struct type t = char let first = 'c' end\n\
                  let bad = top [\"a\"]\nlet later = bad\nlet last = [1.0]";
    let why = |name| hmstep(&["explain", "--dialect", "ocaml", "--why", name, "-e", source]);
    let answers = ["top", "pair", "twice", "first", "M.first", "last"].map(why);
    assert!(answers.iter().all(|answer| answer.code == 0));
    insta::assert_snapshot!(answers.map(|answer| answer.out).concat());
    for name in ["bad", "later"] {
        assert!(why(name).code == 1 && why(name).err.contains("has no type"), "{name}");
    }
    assert!(why("none").code == 2 && why("none").err.contains("no definition of `none`"));
    let json = hmstep(&["explain", "--why", "top", "--format", "json", "-e", source]).out;
    let json = &json_lines(&json)[0];
    assert_eq!(json["display"], "int list -> int");
    assert_eq!(json["reasons"][1]["spans"][0]["line"], 2);
}

#[test]
fn why_accounts_for_a_context_and_a_signature() {
    let source =
        "member x [] = False\nmember x (y:ys) = x == y || member x ys\nf :: Int -> Int\nf n = n";
    let why = |name| hmstep(&["explain", "--dialect", "haskell", "--why", name, "-e", source]).out;
    insta::assert_snapshot!(why("member") + &why("f"));
}

//! Where one lexeme ends and the next starts, and where a line ends a phrase.

mod common;

use common::check;

/// Each program gives the type, or an error whose message contains the text.
fn assert_answers(extension: &str, cases: &[(&str, &str)]) {
    let sources: Vec<_> = cases.iter().map(|(source, _)| source).collect();
    for ((source, answer), result) in cases.iter().zip(check("m", extension, &sources)) {
        let is_said = result["error"]["message"].as_str().is_some_and(|message| message.contains(answer));
        assert!(result["type"] == *answer || answer.contains(' ') && is_said, "{source}: {result}");
    }
}

#[test]
fn lexemes_need_no_blanks() {
    #[rustfmt::skip]
    assert_answers("hm", &[
        ("fun x->-x", "int -> int"),
        ("λx.λy.x::-y::[]", "int -> int -> int list"),
        ("((fun x->x):?->int)", "int -> int"),
        ("(fun a b->a)'a''b'", "char"),
        ("[||],[|1|],(||)true", "'a array * int array * (bool -> bool)"),
        ("List.(rev[1]),Stdlib.( * )2", "int list * (int -> int)"),
        ("let größe' = 0x1p2 and яx = 1_0L in größe', яx", "float * int64"),
        ("let x=-1 in x", "expected `=`, but found `=-`"),
        ("12ab", "`12ab` cannot stand here"),
    ]);
}

#[test]
fn comments_hide_what_ocamls_do() {
    let deep = format!("{}{} 1", "(*".repeat(200_000), "*)".repeat(200_000));
    #[rustfmt::skip]
    assert_answers("ml", &[
        (r#"(* "*)" '"' {x|*)|x} don't (* é *) *) 1"#, "int"),
        ("1 [@a [\"]\"]] + 2", "int"),
        ("{a|\"|}|a}", "string"),
        (&deep, "int"),
        ("(1 (* \" *) )", "this comment is never closed"),
        ("1 [@a [ ]", "this attribute is never closed"),
        ("(\"a\\\")", "this string is never closed"),
        ("{a|x|}", "this string is never closed"),
    ]);
}

#[test]
fn a_val_ends_before_an_unindented_name() {
    #[rustfmt::skip]
    assert_answers("ml", &[
        ("val f : int -> int\nf 1", "int"),
        ("val l : int\n  list\nList.length l", "int"),
        ("val l : (int\nlist) ->\nint\nl", "int list -> int"),
        ("val x : int let f (l : int\nlist) = l;; f", "int list -> int list"),
    ]);
}

#[test]
fn haskell_goes_by_its_own_words_and_lines() {
    #[rustfmt::skip]
    assert_answers("hs", &[
        ("match fun = fun -- rec\n{- {- a -} b -}\nmatch True", "bool"),
        ("f x = x\n  + 1\ng = let\n  a = 1\n  b = f a\n  in b\n(*) g", "int -> int"),
        ("f x =\ng = 1", "expected an expression, but the line ends here"),
        ("(1\nf = 2", "this `(` is never closed"),
        ("[1..5]", "ranges and comprehensions are not supported"),
        ("1 {- a", "this comment is never closed"),
    ]);
}

#[test]
fn a_mistake_in_a_declaration_is_not_taken_for_a_built_in_constructor() {
    #[rustfmt::skip]
    assert_answers("ml", &[
        ("type t = { a : [] }", "expected a type, but found `[`"),
        ("type t = A of ()", "expected a type, but found `)`"),
        ("type t = A | trueish", "but found `trueish`"),
    ]);
}

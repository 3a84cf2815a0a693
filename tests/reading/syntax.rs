//! Where one lexeme ends and the next starts, and where a line ends a phrase.

use crate::common::{check, offsets};

/// Each program gives the type, or an error whose message contains the text.
fn assert_answers(extension: &str, cases: &[(&str, &str)]) {
    let sources: Vec<_> = cases.iter().map(|(source, _)| source).collect();
    for ((source, answer), result) in cases.iter().zip(check("m", extension, &sources)) {
        let is_said =
            result["error"]["message"].as_str().is_some_and(|message| message.contains(answer));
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
        ("[||],[|1|],(||)true", "'_weak1 array * int array * (bool -> bool)"),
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
        ("[1..5]", "int list"),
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

/// Each program is a `syntax` error whose message has the text, at the first character after `▸`.
fn assert_mistakes(extension: &str, cases: &[(&str, &str)]) {
    let sources: Vec<_> = cases.iter().map(|(marked, _)| marked.replace('▸', "")).collect();
    let mut wrong = Vec::new();
    for (((marked, says), source), result) in
        cases.iter().zip(&sources).zip(check("m", extension, &sources))
    {
        let error = &result["error"];
        let place = marked.chars().position(|c| c == '▸').unwrap();
        let is_right = error["kind"] == "syntax"
            && error["message"].as_str().unwrap().split("; if it").next().unwrap().contains(says)
            && offsets(source, &error["span"]).0 == place;
        wrong.extend((!is_right).then(|| format!("{marked}\n  {result}")));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_missing_semicolon_or_parenthesis_does_not_end_the_definition() {
    #[rustfmt::skip]
    assert_mistakes("ml", &[
        ("let inc = List.map ▸fun y -> y + 1", "parentheses"),
        ("let inc = (List.map ▸function y -> y + 1)", "parentheses"),
        ("let a = let b = succ ▸if true then 1 else 2 in b", "parentheses"),
        ("let a = [succ ▸match 1 with n -> n]", "parentheses"),
        ("let a = succ ▸let b = 1 in b", "parentheses"),
        ("let a = 1 ▸try 2 with _ -> 3", "parentheses"),
        ("let f () =\n  print_int 1\n  ▸match 1 with _ -> ()", "`;` is missing"),
        ("let f () =\n  print_int 1\n  ▸for i = 1 to 2 do () done", "`;` is missing"),
        ("let f g =\n  g 1\n  ▸while true do () done", "`;` is missing"),
        ("let f g =\n  while true do () done\n  ▸g 1", "`;` is missing"),
        ("let f g =\n  g 1\n  ▸assert true", "`;` is missing"),
        ("let f g =\ng 1\n▸if true then g 2", "`;` is missing"),
        ("let f g =\n  for i = 1 to 2 do\n    g i\n    ▸if true then g 2\n  done", "`;` is missing"),
        ("let f g = begin\n  g 1\n  ▸let x = 2 in g x\nend", "`;` is missing"),
        ("let f g =\n  ▸assert true\n  g 1", "parentheses around its operand, or a `;`"),
        ("let f () =\n  ▸let x = 1\n  if x = 1 then 2 else 3\nlet g = let y = 1 in y", "has no `in`"),
        ("let f () =\n  ▸let x = 1\n  let y = 2 in y", "has no `in`"),
        ("let a = ▸(succ 1\nlet b = 2", "never closed"),
        ("let f x =\n  let a = 1 ▸in\n\nlet g y = y", "missing after this `in`"),
        ("let a = print_int 1▸;\nlet b = 2", "remove it"),
    ]);
}

#[test]
fn layout_may_stand_for_a_double_semicolon() {
    #[rustfmt::skip]
    assert_answers("ml", &[
        ("let a = 1\nlet b = a in b", "int"),
        ("let f x =\n  x + 1\nif true then f 1 else 2", "int"),
        ("  let f = function\n  | 0 -> 'a'\n  | _ -> 'b'\n  match 1 with n -> f n", "char"),
        ("let r = ref 0\nfor i = 1 to 2 do incr r done", "unit"),
        ("type t = A | B\n(A, 1)", "t * int"),
        ("val f : int -> int let x = f 1 in x", "int"),
    ]);
}

#[test]
fn a_message_names_the_true_cause() {
    #[rustfmt::skip]
    assert_mistakes("ml", &[
        ("type p = { x : int ▸y : int -> int }", "`;` must separate"),
        ("type p = { x : int\n  ▸mutable y : int }", "`;` must separate"),
        ("let f { x▸, y } = x", "`;` must separate"),
        ("type s = Circle ▸float | Square", "`of`"),
        ("type s = Dot | Circle ▸: float", "`of`"),
        ("exception Bad ▸string", "`of`"),
        ("type s = Dot ▸Circle", "`|` must separate"),
        ("type s = Box of int▸, int", "`a * b`"),
        ("type s = dot ▸| circle", "capital letter"),
        ("type ▸Shape = Dot", "small letter"),
        ("type s = Circle of ▸Float", "small letter"),
        ("let f = function 0 -> 1 ▸_ -> 2", "`|`"),
        ("let f = function 0 -> 1 2 ▸-> 3", "`|`"),
        ("let ▸module = 1", "keyword"),
        ("let f ▸method = 1", "keyword"),
        ("let ▸end = 1", "keyword"),
        ("let a = ▸new + 1", "keyword"),
        ("let a = 1 ▸# the first", "comment"),
        ("▸# a comment\nlet a = 1", "comment"),
        ("▸// a comment\nlet a = 1", "comment"),
        ("let a = 4 ▸`div` 2", "cannot stand here"),
        ("let a c = c ▸? 1 : 2", "cannot stand here"),
        ("let f (x : int y ▸: int) = x", "cannot stand here"),
        ("let a = (1 ▸then 2)", "cannot stand here"),
        ("let a = fun x▸->-x", "one operator"),
        ("let a = ▸4611686018427387905", "too large"),
        ("let a = ▸\"\\999\"", "no character"),
        ("▸type t = A and t = B", "twice"),
    ]);
}

#[test]
fn a_type_error_that_comes_of_a_missing_separator_says_so() {
    #[rustfmt::skip]
    assert_answers("ml", &[
        ("let () =\n  print_string \"a\"\n  print_string \"b\"", "line 3 is read as more arguments for `print_string \"a\"`: a `;` may"),
        ("let f r =\n  r := 1\n  r := 2", "a `;` may be missing"),
        ("let x = [1; 2]\nList.length x", "a `;;` may be missing"),
        ("type p = { a : int; b : int } let v = { a = 1, b = 2 }", "a `;` must separate fields"),
        ("let even n = odd n\nlet odd n = true", "defined only later"),
        ("# #use \"a.ml\";;", "`a.ml` cannot be read"),
("#rectypes;;", "directives like this one are not supported"),
    ]);
}

#[test]
fn a_guess_at_the_dialect_hides_no_message() {
    #[rustfmt::skip]
    assert_answers("txt", &[
        ("object end", "objects and classes"),
        ("let f ~x = x", "labelled and optional"),
        ("let a = 1 done", "closes nothing"),
        ("let a = for i = 1 do () done", "`to` or `downto`"),
        ("fun twice f x = f (f x)", "Standard ML"),
        ("val n = 3", "Standard ML"),
        ("let val n = 3 in n end", "Standard ML"),
        ("\\x -> case x of y -> \\case z -> z", "extension `LambdaCase`"),
    ]);
}

#[test]
fn standard_ml_is_read_rightly_or_refused_by_name() {
    #[rustfmt::skip]
    assert_answers("sml", &[
        ("fn f => fn x => f (f x);", "('a -> 'a) -> 'a -> 'a"),
        ("(* a \" *) [1, ~2] @ 3 :: nil", "int list"),
        ("fn (x : string, y) => if y < 1 andalso x = \"\" then [x ^ \"a\"] else []", "string * int -> string list"),
        ("(map SOME o explode, #\"a\", foldl)", "(string -> char option list) * char * (('a * 'b -> 'b) -> 'b -> 'a list -> 'b)"),
        ("if true then ()", "has no `else`"),
        ("1.0 + 2.0", "Standard ML"),
        ("fn x => x = x", "Standard ML"),
        ("\"a\" < \"b\"", "Standard ML"),
        ("fn nil => 0", "Standard ML"),
        ("fn (x : real) => x", "Standard ML"),
        ("fn (x : 'a) => x", "Standard ML"),
        ("#1 (1, 2)", "Standard ML"),
        ("Int.toString 1", "Standard ML"),
        ("ref 1", "Standard ML"),
        ("datatype t = A", "Standard ML"),
        ("case 1 of n => n", "Standard ML"),
    ]);
}

#[test]
fn only_an_integers_digits_can_be_too_large() {
    let huge = "99999999999999999999";
    let shapes = [
        "- begin N end",
        "- (* 1 *) N",
        "-\n\t(   N   )",
        "- (- (N))",
        "function - (* 1 *) N -> 1",
    ];
    for shape in shapes {
        let results = check("m", "ml", &[shape.replace('N', "1"), shape.replace('N', huge)]);
        assert_eq!(results[0]["ok"], true, "{shape}");
        assert_eq!(
            results[1]["error"]["message"], "this integer is too large for its type",
            "{shape}"
        );
    }
}

//! `explain`: the places that it suspects, and what it says of them.

use hmstep::unstable::Screen;

use crate::common::{batch, hmstep, offsets, press, spanned, tight};

#[test]
fn two_types_are_set_against_each_other_only_if_their_blanks_hide_nothing() {
    let told =
        hmstep(&["explain", "--all", "-e", "let f (a, b) = [a; b] let a = f (true, 'c')"]).out;
    assert!(told.contains("`'c'` has type `char`, where `bool` is needed"), "{told}");
    assert!(!told.contains("where `_ * _` is"), "{told}");
}

#[test]
fn a_name_that_is_used_at_another_type_comes_before_its_definition() {
    let source = "let a = \"hi\" in a + 5";
    let result = &batch(&["explain"], "ml", &[source])[0];
    let places = [0, 1].map(|rank| spanned(source, &result["suspects"][rank]["span"]));
    assert_eq!(places, ["a", "\"hi\""]);
    assert!(result["suspects"][1]["reason"].as_str().unwrap().contains("has type `string`"));
}

#[test]
fn a_place_with_no_fix_is_put_in_plain_words() {
    let cases = [
        ("let a = 1 + List.fold_left (+) 0", "List.fold_left (+) 0", "lacks an argument"),
        ("let f (x : bool) = match x with true -> 0 | [] -> 1", "[]", "the pattern `[]`"),
        ("let a = String.length [[]]", "[[]]", "has type `_ list list`, where `string` is needed"),
    ];
    for ((source, place, words), result) in
        cases.iter().zip(batch(&["explain"], "ml", &cases.map(|case| case.0)))
    {
        let first = &result["suspects"][0];
        assert_eq!(spanned(source, &first["span"]), *place, "{result}");
        assert!(first["reason"].as_str().unwrap().contains(words), "{result}");
    }
}

/// What is said of the suspect whose text is `place`, or of the first in the text if there are several.
fn reason_for(source: &str, place: &str) -> String {
    let result = &batch(&["explain"], "ml", &[source])[0];
    let suspects = result["suspects"].as_array().unwrap().iter();
    let suspects = suspects.filter(|suspect| spanned(source, &suspect["span"]) == place);
    let suspect = suspects.min_by_key(|suspect| offsets(source, &suspect["span"]));
    suspect.unwrap_or_else(|| panic!("{result}"))["reason"].as_str().unwrap().into()
}

#[test]
fn a_place_that_fits_where_it_is_names_what_it_gives_the_wrong_type() {
    assert_eq!(
        reason_for("let g l = let f a x = a + x in List.fold_left f (0, []) l", "a + x"),
        "because of `a + x`, `f` takes `int` as argument 1, where it would get `int * _ list`"
    );
    assert_eq!(
        reason_for("let g l = let n = l * l in List.length l + n", "l * l"),
        "because of `l * l`, `l` has type `int`, where `_ list` is needed"
    );
    assert_eq!(
        reason_for("let f x = String.length x\nlet a = not (f \"a\")", "String.length x"),
        "because of `String.length x`, `f` has type `string -> int`, where \
         `string -> bool` is needed"
    );
}

#[test]
fn a_place_with_no_type_of_its_own_is_told_how_it_is_involved() {
    assert_eq!(
        reason_for("let f (x, y) = let p = (x, y) in not (p + p > 0)", "p + p"),
        "the conflict is inside `p + p`, which must have type `int`"
    );
    assert_eq!(
        reason_for("let g fs = let f a x y = a in List.fold_left f succ fs", "a"),
        "because of `a`, a type would have to contain itself"
    );
}

#[test]
fn the_type_that_a_call_needs_is_given_only_if_it_is_short() {
    assert_eq!(
        reason_for("let a = 1. +. succ 2.", "succ"),
        "`succ` has type `int -> int`, where `float -> float` is needed"
    );
    let source = "let () = print_int List.fold_left max 0 [1]";
    assert_eq!(
        reason_for(source, "print_int"),
        "`print_int` has type `int -> unit`, which does not fit this call"
    );
}

#[test]
fn a_type_that_only_later_uses_give_is_not_called_the_places_own() {
    assert_eq!(
        reason_for("let f a = String.length a + a 0 1", "a"),
        "`a` is used as `string` here, and as `int -> int -> int` elsewhere"
    );
    let cell = reason_for("let f a y = let x = ref a in ignore (x + 1); x := ref y; not 1", "x");
    assert!(cell.contains("`x` has type `_ ref`, where `int` is needed"), "{cell}");
    let source = "first :: [a] -> Maybe a\nfirst (x:_) = x";
    let told = batch(&["explain"], "hs", &[source])[0]["suspects"].to_string();
    assert!(told.contains("as its names are used, the pattern `x:_` is for values of"), "{told}");
}

#[test]
fn a_loop_is_not_given_an_else_whose_value_it_would_drop() {
    let source = "let has x a = for i = 0 to 9 do if a.(i) = x then true done; false";
    let told = hmstep(&["explain", "-e", source]).out;
    assert!(tight(&told).contains(&tight("a loop gives no value")), "{told}");
    assert!(hmstep(&["explain", "--apply", "-e", source]).err.contains("no fix"));
    for branch in ["r = i", "print_int 1 2", "print_newline"] {
        let source = format!("let f r = incr r; for i = 1 to 9 do if i > 2 then {branch} done");
        let told = hmstep(&["explain", "-e", &source]).out;
        assert!(!tight(&told).contains(&tight("a loop gives no value")), "{told}");
    }
}

#[test]
fn a_constructor_with_curried_arguments_is_not_said_to_have_one() {
    let told = hmstep(&["check", "-e", "type t = P of int * int let a = P 1 2"]).out;
    assert!(told.contains("takes its 2 arguments in parentheses with commas"), "{told}");
}

#[test]
fn a_count_of_arguments_is_not_followed_by_the_origin_of_an_arrow() {
    let told = |source| tight(&hmstep(&["explain", "--all", "-e", source]).out);
    assert!(!told("let add a b = a + b let c = not (add 1)").contains(&tight("is a parameter")));
    assert!(
        !told("let a = print_int max (fun n -> n) \"ab\"").contains(&tight("comes in because"))
    );
    assert!(
        told("let f g = ignore (g 1); [g; 2]").contains(&tight("because `g` is applied to `1`"))
    );
}

#[test]
fn a_function_is_said_to_lack_a_type_only_if_it_does() {
    let reason = reason_for("let a = max 1 true", "max");
    assert_eq!(reason, "`max` cannot have the type that is needed here, `int -> bool -> _`");
    let source = "let f n = let i = ref 0 in while i < n do i := i + 1 done";
    let reason = reason_for(source, "ref");
    assert!(!reason.contains("cannot have the type"), "{reason}");
}

#[test]
fn two_calls_of_a_parameter_at_different_types_are_told_why_it_has_one() {
    let is_told = |source| {
        let told = hmstep(&["explain", "-e", source]).out;
        tight(&told).contains(&tight("`f` is a parameter, so it has one type in both"))
    };
    assert!(is_told("let g f = (f 1, f true)"));
    assert!(is_told("λf. (f 0 1, f 0 true)"));
    assert!(is_told("let g f = (f () + 1, not (f ()))"));
    assert!(is_told("let g (f, x) = (f 1, f true)"));
    assert!(is_told("let g = function [] -> (0, 0) | f :: _ -> (f 1, f true)"));
    assert!(!is_told("let g f = let n = f 1 in 1 + true"));
    assert!(!is_told("let g (f : int -> int) = (f 1, f true)"));
    assert!(!is_told("let f x = x + 1 let a = (f 1, f true)"));
    let mut screen = Screen::open("a.ml", "let g f = (f 1, f true)").unwrap();
    press(&mut screen, "x");
    assert!(screen.text(80, 24).contains("`f` is a parameter"), "{}", screen.text(80, 24));
}

#[test]
fn the_note_on_commas_in_a_list_says_where_they_are() {
    let told = |source| tight(&hmstep(&["check", "--dialect", "ocaml", "-e", source]).out);
    let note = tight("one tuple, as on line 2");
    assert!(told("let a = 1\nlet b = [1, 2]\nlet c = List.map succ b").contains(&note));
    assert!(!told("let a = not 1\nlet b = [1, 2]").contains(&note));
}

//! What instructors paste from their slides, beyond the cases of `cases/notation.jsonl`.

use crate::common::{ALGORITHMS, canonical, check, hmstep};

/// Each text with its type, or with the kind of its error.
fn assert_answers(cases: &[(&str, &str)]) {
    let texts: Vec<_> = cases.iter().map(|&(text, _)| text).collect();
    for algorithm in ALGORITHMS {
        for ((text, expected), result) in cases.iter().zip(check(algorithm, "hm", &texts)) {
            let answer = result["type"].as_str().or(result["error"]["kind"].as_str());
            assert_eq!(answer.map(canonical), Some(canonical(expected)), "{algorithm}: {text}");
        }
    }
}

#[test]
fn a_context_may_be_framed_in_any_of_the_usual_ways() {
    assert_answers(&[
        ("Γ, x : int ⊢ x + 1", "int"),
        ("Γ = {f : a -> b, x : a} ⊢ (f, f x)", "('a -> 'b) * 'b"),
        ("{x : Int, f : Int -> Bool} |- f x : Bool", "bool"),
        ("x : int; y : bool ⊢ (x, y)", "int * bool"),
        ("x : int,\ny : bool\n⊢ y", "bool"),
        ("x : int, x : bool ⊢ x", "bool"),
        ("F : A → B, X : A ⊢ [F X]", "'a list"),
        ("xs : List Int, ys : [α] ⊢ (xs, ys)", "int list * 'a list"),
        ("x : int ⊢", "syntax"),
        ("let ( |- ) a b = a in 1 |- true", "int"),
    ]);
}

#[test]
fn only_what_a_quantifier_names_is_polymorphic() {
    assert_answers(&[
        ("i : forall a. a -> a |- (i 1, i true)", "int * bool"),
        ("i : a -> a |- (i 1, i true)", "mismatch"),
        ("x : α, y : β ⊢ (x, y, [x; y])", "'a * 'a * 'a list"),
        ("val g : ∀α. α → β\n(g 1 + 1, g true)", "int * int"),
        ("val g : α → β\n(g 1 + 1, not (g true))", "int * bool"),
    ]);
}

#[test]
fn a_claim_holds_for_every_type_that_it_quantifies() {
    assert_answers(&[
        ("∅ ⊢ λx.x : ∀α. α → α", "'a -> 'a"),
        ("⊢ λx.x : int → int", "int -> int"),
        ("⊢ λx.x : ∀α β. α → β", "mismatch"),
        ("⊢ λx.x + 1 : ∀α. α → α", "mismatch"),
        ("x : α ⊢ x : ∀β. β", "mismatch"),
    ]);
}

#[test]
fn a_claim_needs_no_turnstile_but_a_cons_is_no_claim() {
    assert_answers(&[
        ("λx. x + 1 : int → int", "int -> int"),
        ("let f x = x in f : Bool -> Bool", "bool -> bool"),
        ("λx. x : ∀α. α → α", "'a -> 'a"),
        ("1 : bool", "mismatch"),
        ("\\x y -> x : y", "'a -> 'a list -> 'a list"),
        ("\\α -> 1 : α", "int list -> int list"),
        ("\\x -> x : map (\\y -> y) []", "'a -> 'a list"),
    ]);
}

#[test]
fn a_choice_of_reading_is_noted() {
    let cases = [
        ("λx. x :: nil", "read as Haskell"),
        ("x : Nat ⊢ succ x", "`Nat` is read as `int`"),
        ("λx:A. x", "`A` is read as a type variable"),
        ("λx:x", "`λx:e` is read as `λx.e`"),
    ];
    for (text, words) in cases {
        let notes = check("m", "hm", &[text])[0]["notes"].to_string();
        assert!(notes.contains(words), "{text}: {notes}");
    }
}

#[test]
fn the_blackboard_takes_other_courses_spellings() {
    let cases = [
        ("unify", "[a] = String", 0, "{a ↦ Char}"),
        ("unify", "t_1 = t_2 -> int, t_2 = bool", 0, "t_1 ↦ bool -> int"),
        ("unify", "List[a] = b", 0, "{b ↦ [a]}"),
        ("unify", "Nat = Int", 1, "clash"),
        ("unify", "String.t List.t = 'a list", 0, "'a ↦ String.t"),
        ("unify", "alpha = int", 1, "as a variable, it is written `?alpha`"),
        ("unify", "m a = Maybe Int", 1, "a variable takes no arguments"),
        ("subst", "(α → β)[int/α]", 0, "int → β"),
        ("subst", "[α := int](α → β)", 0, "int → β"),
    ];
    for (command, text, code, words) in cases {
        let printed = hmstep(&[command, text]);
        assert!(printed.code == code && printed.out.contains(words), "{text}: {}", printed.out);
    }
}

#[test]
fn spellings_are_told_from_ocamls_by_their_surroundings() {
    assert_answers(&[
        ("λx:Bool.x", "bool -> bool"),
        ("λf:Int→Int. λx:Int. f (f x)", "(int -> int) -> int -> int"),
        ("λx:int. λy:y x", "int -> (int -> 'a) -> 'a"),
        ("λx:Nat.succ x", "int -> int"),
        ("\\lambda x. x", "'a -> 'a"),
        ("\\lambda -> lambda", "'a -> 'a"),
        ("lambda x: x", "'a -> 'a"),
        ("let lambda x = x in lambda 1", "int"),
        ("let letrec = 1 in letrec", "int"),
        ("let S = λx y z. x z (y z) in let K = λx y. x in S K K", "'a -> 'a"),
        ("let Some x = Some 1 in x", "int"),
        ("λx. [x, 1]", "int -> int list"),
        ("λx. [(x, 1)]", "'a -> ('a * int) list"),
        ("fun x -> [x, 1]", "'a -> ('a * int) list"),
    ]);
}

#[test]
fn open_finds_one_context_under_every_algorithm() {
    for algorithm in ALGORITHMS {
        let open = |term| hmstep(&["check", "--open", "--algo", algorithm, "-e", term]);
        assert_eq!(open("λx. f (g x)").out, "given f : α → β\ngiven g : γ → α\n- : γ → β\n");
        assert_eq!(open("S K K").out, "given S : α → α → β\ngiven K : α\n- : β\n");
        assert_eq!(open("let y = x in (y 1, y true)").code, 1);
    }
}

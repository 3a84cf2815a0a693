//! What instructors paste from their slides, beyond the cases of `cases/notation.jsonl`.

mod common;

use common::{ALGORITHMS, canonical, check, hmstep};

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
fn spellings_are_told_from_ocamls_by_their_surroundings() {
    assert_answers(&[
        ("λx:Bool.x", "bool -> bool"),
        ("λf:Int→Int. λx:Int. f (f x)", "(int -> int) -> int -> int"),
        ("λx:int. λy:y x", "int -> (int -> 'a) -> 'a"),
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

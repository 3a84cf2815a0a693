//! Predictions, lessons and the blackboard sums.

use hmstep::unstable::Screen;

use crate::common::{hmstep, press};

/// The feedback on `answer`, given to the question about `step`.
fn feedback(program: &str, algorithm: &str, step: usize, answer: &str) -> String {
    let mut screen = Screen::open("a", program).unwrap();
    press(&mut screen, &format!("{algorithm}{}GP ", step - 1));
    assert!(
        screen.text(200, 24).contains(&format!("step {}/", step - 1)),
        "the step is hidden until it is answered"
    );
    press(&mut screen, &format!("{answer}⏎"));
    screen.text(200, 24)
}

#[test]
fn answers_are_judged_in_any_notation_and_up_to_new_names() {
    let twice = "λf.λx. f (f x)";
    let poly = "λy. let f = λx. (x, y) in f";
    #[rustfmt::skip]
    let cases = [
        // M5 hands `f` the ρ ζ → ε, where ζ is new.
        (twice, "", 5, "z -> e", "Right"), (twice, "", 5, "'q -> 'e", "Right"), (twice, "", 5, "ζ ⟶ ε", "Right"),
        (twice, "", 5, "z -> y", "Too general"), (twice, "", 5, "Int -> e", "Too specific"), (twice, "", 5, "δ ⟶ ε", "Too specific"),
        ("λx.x", "", 2, "int", "Too specific"), ("λx.x", "", 2, "β", "other variables"),
        (twice, "", 5, "[e]", "A clash"), (twice, "", 5, "fail", "does not fail"), (twice, "", 5, "z ->", "is no type"),
        // M2 solves γ = β, in either direction.
        ("λx.x", "", 3, "c = b", "Right"), ("λx.x", "", 3, "{β ↦ γ}", "Right"), ("λx.x", "", 3, "id", "Too general"),
        ("λx.x", "", 3, "b := int, c := int", "Too specific"),
        ("λx. not x", "a", 6, "a = bool, b = a", "Right"), ("λx. not x", "a", 6, "a = int, b = bool", "A clash"),
        ("λx. x x", "a", 6, "fail", "Right"), ("λx. x x", "a", 6, "a = a -> b", "leaves the two sides different"),
        (poly, "a", 10, "forall b. b -> b * a", "Right"), (poly, "a", 10, "∀q. q ⟶ q × α", "Right"), (poly, "a", 10, "z -> (z, a)", "Right"),
        ("λx. let y = x in y", "a", 4, "forall a b. b -> a", "another type"), ("λx. let y = x in y", "a", 4, "forall a. α", "Too general"),
        (poly, "a", 10, "forall a b. b -> b * a", "Too general"), (poly, "a", 10, "β ⟶ β × α", "Too specific"),
    ];
    for (program, algorithm, step, answer, expected) in cases {
        let shown = feedback(program, algorithm, step, answer);
        assert!(shown.contains(expected), "{answer}: {shown}");
    }
}

#[test]
fn the_clos_question_shows_gamma() {
    let mut screen = Screen::open("a", "λf. λx. let z = 1 in let y = x in y").unwrap();
    press(&mut screen, "a7GP ");
    let shown = screen.text(200, 24);
    assert!(shown.contains("Γ has f : α, x : β. The definition of `y` has type β."), "{shown}");
}

#[test]
fn the_panes_beside_a_question_are_those_of_its_term() {
    let mut screen = Screen::open("a", "λx. let f = λy. (x, y) in f").unwrap();
    press(&mut screen, "a9GP ");
    let shown = screen.text(80, 24);
    assert!(shown.contains("What scheme") && shown.contains("│   x : α"), "{shown}");
    assert!(!shown.contains("y : β") && shown.contains("▶ let f"), "{shown}");
}

#[test]
fn nothing_skips_ahead_of_a_prediction_and_a_score_ends_the_run() {
    let mut screen = Screen::open("a", "λx.x").unwrap();
    press(&mut screen, "PGnfar");
    assert!(
        screen.text(80, 24).contains("Algorithm M · predict 0/0")
            && screen.text(80, 24).contains("step 1/3")
    );
    press(&mut screen, " c⏎ id⏎c = b⏎");
    assert!(screen.text(80, 24).contains("Score: 1 of 2, and 1 more at the second try."));
}

#[test]
fn a_wrong_answer_gets_a_hint_and_a_second_try_and_space_gives_nothing_away() {
    let mut screen = Screen::lesson(Some("# A\n```hm m predict\nnot 1\n```")).unwrap();
    press(&mut screen, "     →");
    let asked = screen.text(80, 24);
    assert!(asked.contains("step 0/4") && asked.contains("hands down ?"), "{asked}");
    press(&mut screen, "a⏎");
    let hinted = screen.words(80, 24)[0].clone();
    assert!(hinted.contains("must be an arrow") && hinted.ends_with("Try again."), "{hinted}");
    assert!(!screen.text(80, 24).contains("β → α"));
    press(&mut screen, "nonsense -> ⌃uint⏎");
    assert!(screen.words(80, 24)[1].contains("You said `int`; the answer is β → α"));
}

#[test]
fn a_card_shows_its_program_and_says_when_a_key_is_not_for_it() {
    let mut screen =
        Screen::lesson(Some("# A\nThis negates.\n```hm\nλx. not x\n```\nIt did.")).unwrap();
    assert!(screen.text(80, 24).contains("λx. not x"));
    press(&mut screen, "R");
    assert!(screen.text(80, 24).contains("That key is for a program's steps."));
    press(&mut screen, " G ");
    assert!(screen.text(80, 24).contains("λx. not x") && screen.text(80, 24).contains("It did."));
}

#[test]
fn the_first_step_is_asked_and_one_that_is_only_shown_is_not_scored() {
    let mut screen = Screen::lesson(Some("# A\n```hm predict\nλx.x\n```")).unwrap();
    let before = screen.text(80, 24);
    assert!(before.contains("step 0/3") && before.contains("No bindings yet"), "{before}");
    press(&mut screen, "GNnwi ");
    let asked = screen.text(80, 24);
    assert!(
        asked.contains("step 0/3") && asked.contains("U(α, β → γ)") && !asked.contains('↦'),
        "{asked}"
    );
    press(&mut screen, "a = b?");
    assert!(screen.text(80, 24).contains("how to answer"));
    press(&mut screen, "⎋ -> c⏎ ⏎ ⏎");
    assert!(
        screen.text(80, 24).contains("Score: 1 of 1, and 2 only shown."),
        "{}",
        screen.text(80, 24)
    );
}

#[test]
fn a_clicker_walks_through_the_course_and_shows_every_note_and_every_clos() {
    let mut screen = Screen::lesson(None).unwrap();
    let mut screens = Vec::new();
    while !screens.last().is_some_and(|shown: &String| shown.contains("end of the lesson")) {
        screens.push(screen.text(80, 24));
        press(&mut screen, "⇟");
        assert!(screens.len() < 180);
    }
    let words =
        screens.concat().replace(['│', '▌'], " ").split_whitespace().collect::<Vec<_>>().join(" ");
    for note in include_str!("../../lessons/course.md").lines().filter(|line| line.starts_with('>'))
    {
        let marks = ["**", "<!-- terminal -->", "<!-- /terminal -->"].into_iter();
        let text = note.split_once(": ").unwrap().1.to_owned();
        let text = marks.fold(text, |text, mark| text.replace(mark, ""));
        assert!(words.contains(&text), "{text}");
    }
    assert!(
        words.contains("so Clos generalises it") && words.contains("Clos does not generalise α")
    );
    press(&mut screen, &"←".repeat(180));
    assert!(screen.text(80, 24).contains("1/15 How a compiler"));
}

#[test]
fn an_edit_in_a_lesson_survives_turning_the_page() {
    let mut screen = Screen::lesson(Some("# A\n```\n1\n```\n# B\nProse.")).unwrap();
    press(&mut screen, "e⇲ + 2⎋]q");
    assert!(screen.text(80, 24).contains("unsaved edits"));
    press(&mut screen, "n[");
    assert!(screen.text(80, 24).contains("1 + 2"));
}

#[test]
fn a_mistake_in_a_lesson_is_reported_with_its_line() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lesson.md");
    let cases = [
        ("# A\n\n```hm fast\n1\n```", ":3:", "`fast` is none of"),
        ("# A\n\n```ocmal\n1\n```", ":3:", "`ocmal` is none of"),
        ("# A\n\n```haskel\n1\n```", ":3:", "`haskel` is none of"),
        ("# A\n\n```mh\n1\n```", ":3:", "`mh` is none of"),
        ("# A\n\n```lambda race\n1\n```", ":3:", "`lambda` is none of"),
        ("# A\n```\nnot true\n```\n\n> `not`: fine\n> `false`: absent", ":7:", "no term"),
        ("# A\n```\nnot true\n```\n> `not` #2: one only", ":5:", "only 1 time"),
        ("# A\n```\n1 true\n```\n> `true`: too late", ":5:", "M stops before"),
        ("# A\n```\n1\n```\n> a remark", ":5:", "a note reads"),
        ("# A\n> `1`: early\n```\n1\n```", ":2:", "must come after"),
        ("# A\n```\n1\n```\n```\n2\n```", ":5:", "one program"),
        ("# A\n```\n1\n", ":2:", "never closed"),
        ("#\u{a0}A\n", "", "is empty"),
        ("#\u{a0}\u{a0}é\n\u{a0}\n```ocmal\n1\n```", ":3:1", "is none of"),
    ];
    for (lesson, line, message) in cases {
        std::fs::write(&path, lesson).unwrap();
        let printed = hmstep(&["teach", path.to_str().unwrap()]);
        assert!(
            printed.code == 2
                && printed.err.contains(&format!("lesson.md{line}"))
                && printed.err.contains(message),
            "{lesson}: {}",
            printed.err
        );
    }
}

const ORDINARY: &str = r#"---
title: Week 3
tags: [types]
---
# Lists <!-- secret -->

The type is <!-- secret --> easy. See [the notes](https://example.org/3), <https://example.org> and a <name>.

3. Third
4. Fourth, with so many words that it has to go on in a second line of the handout.
   - inner
     1. innermost

| Term | Steps |
|---|--:|
| `λx.x` | 3 |

<details><summary>A &amp; B</summary>
Some <b>HTML</b> with `a < b`.<br>Next line.<script>secret()</script>
<ol><li>One</li><li>Two</li></ol>
</details>

<!-- secret

secret -->

```python
def f():
    # a comment
```

```sh
hmstep check a.ml
```

```ocaml title="the sample"
1
```
"#;

#[test]
fn a_lesson_is_ordinary_markdown() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lesson.md");
    std::fs::write(&path, ORDINARY).unwrap();
    let printed = hmstep(&["teach", path.to_str().unwrap()]);
    assert_eq!((printed.code, printed.err.lines().count()), (0, 1));
    assert!(printed.err.contains("`<script>` at line 18 is not shown"), "{}", printed.err);
    insta::assert_snapshot!("ordinary_handout", printed.out);
    insta::assert_snapshot!(
        "ordinary_screen",
        Screen::lesson(Some(ORDINARY)).unwrap().text(70, 46)
    );
}

#[test]
fn a_fence_that_swallows_a_section_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lesson.md");
    let swallowed = "# A\n\n```text\nU(a, b)\n\n# B\n\n```hm\n1\n```\n";
    let quoted = "# A\n\n````text\n# B\n\n```hm\n1\n```\n````\n";
    for (lesson, warns) in [(swallowed, true), (quoted, false)] {
        std::fs::write(&path, lesson).unwrap();
        let printed = hmstep(&["teach", path.to_str().unwrap()]);
        let shown = Screen::lesson(Some(lesson)).unwrap().text(80, 24);
        let said =
            [&printed.err, &shown].map(|text| text.contains("line 3 is probably not closed"));
        assert_eq!((printed.code, said), (0, [warns; 2]), "{lesson}");
    }
}

#[test]
fn a_lesson_whose_program_was_once_misread_still_opens() {
    let mut screen =
        Screen::lesson(Some("# A\n```\nlet f = List.map fun y -> y\n```\n> `y`: A note.\n"))
            .unwrap();
    let shown = screen.text(120, 24);
    assert!(
        ["List.map fun y -> y", "`y`: A note.", "needs parentheses"]
            .iter()
            .all(|text| shown.contains(text)),
        "{shown}"
    );
}

/// The format as it was first released. Lessons that people have written must go on opening.
#[test]
fn a_lesson_in_the_first_format_opens_whole() {
    let printed = hmstep(&["teach", "tests/cases/lesson-v1.md"]);
    assert_eq!(printed.code, 0, "{}", printed.err);
    insta::assert_snapshot!(printed.out);
}

#[test]
fn blackboard_sums() {
    #[rustfmt::skip]
    let cases: [(&[&str], i32, &str); 23] = [
        (&["unify", "'a -> 'a list", "int -> 'b"], 0, "unifier: {'a ↦ int, 'b ↦ int list}"),
        (&["unify", "[a] -> (a, Int)", "b -> (Bool, c)"], 0, "unifier: {a ↦ Bool, b ↦ [Bool], c ↦ Int}"),
        (&["unify", "α × β", "β × int"], 0, "both become: int × int"),
        (&["unify", "a tree", "'a tree"], 0, "unifier: id"),
        (&["unify", "α", "α → β"], 1, "α occurs inside α → β"),
        (&["unify", "int * int", "int * int * int"], 1, "clash"),
        (&["unify", "α×β→α", "a*b->int"], 0, "both become: int × b → int"),
        (&["unify", "(a, b) list", "a"], 2, "`list` takes 1 argument, but it is given 2"),
        (&["unify", "int ->", "a"], 2, "is no type"),
        (&["unify", "forall a. a", "int"], 2, "is a scheme"),
        (&["instance", "forall a. a list -> a list", "int list -> int list"], 0, "by {a ↦ int}"),
        (&["instance", "int list -> int list", "forall a. a list -> a list"], 1, "no,"),
        (&["instance", "∀α β. α → β", "∀γ. γ → γ"], 0, "by {α ↦ γ, β ↦ γ}"),
        (&["instance", "∀γ. γ → γ", "∀α β. α → β"], 1, "no,"),
        (&["instance", "forall a. a -> b", "forall b. b -> b"], 1, "no,"),
        (&["instance", "forall a. a -> b", "b -> b"], 0, "by {a ↦ b}"),
        (&["instance", "a -> a", "int -> int"], 1, "only the variables"),
        (&["subst", "{a ↦ int, b ↦ bool}", "∀a. a → b"], 0, "∀a. a → bool"),
        (&["subst", "{b := a}", "forall a. a -> b"], 0, "forall a1. a1 -> a"),
        (&["subst", "{a := b, b := a}", "a -> b"], 0, "b -> a"),
        (&["subst", "{b := int}", "{a := b list}"], 0, "{a ↦ int list, b ↦ int}"),
        (&["subst", "[b list/a]", "[int/b]", "a * b"], 0, "\nb list * int"),
        (&["subst", "{int := a}", "a"], 2, "only a variable"),
    ];
    for (arguments, code, text) in cases {
        let printed = hmstep(arguments);
        assert!(
            printed.code == code && (printed.out.clone() + &printed.err).contains(text),
            "{arguments:?}: {}{}",
            printed.out,
            printed.err
        );
    }
}

#[test]
fn a_note_is_shown_only_with_the_run_that_it_is_about() {
    let notes = |keys| {
        let mut screen =
            Screen::lesson(Some("# A\n```hm w\nλx.x\n```\n> `λx.x`: Look.\n")).unwrap();
        press(&mut screen, keys);
        screen.text(80, 24).contains("Look.")
    };
    assert_eq!(["", "a", "r", "aag"].map(notes), [true, false, false, true]);
}

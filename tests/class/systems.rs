//! A system of equations as a run.

use hmstep::unstable::Screen;

use crate::common::{hmstep, json_lines, press};

const SYSTEM: &str = "a -> b = int -> a, list(c) = d, X = Y";

#[test]
fn each_move_is_a_step() {
    let steps = json_lines(
        &hmstep(&["trace", "--format", "json", "--unify", &format!("{SYSTEM}, b = a")]).out,
    );
    let rules: Vec<_> = steps.iter().map(|step| step["rule"].as_str().unwrap()).collect();
    assert_eq!(rules, ["start", "decompose", "bind", "bind", "orient", "bind", "delete"]);
    let printed = hmstep(&["trace", "--unify", SYSTEM]);
    assert!(
        printed.out.ends_with("unifier: {a ↦ int, b ↦ int, d ↦ c list, X ↦ Y}\n"),
        "{}",
        printed.out
    );
}

#[test]
fn it_ends_as_on_the_blackboard() {
    let types =
        ["a", "b", "int", "a list", "a -> b", "b * int", "T(a, b)", "(a -> a) -> b", "Bool"];
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..60 {
        let mut side = || random.choice(types).unwrap();
        let system = format!("{} = {}, c = {}", side(), side(), side());
        let [run, board] =
            [["trace", "--unify", &system], ["unify", "--", &system]].map(|it| hmstep(&it));
        let bindings = |out: &str| {
            let unifier = out.lines().last()?.strip_prefix("unifier: ")?.trim_matches(['{', '}']);
            let mut pieces: Vec<_> = unifier.split(", ").map(String::from).collect();
            pieces.sort();
            Some(pieces)
        };
        assert_eq!((run.code, bindings(&run.out)), (board.code, bindings(&board.out)), "{system}");
    }
}

#[test]
fn what_is_no_system_is_refused_at_its_place() {
    for (text, words) in [
        ("a = int, b", ":1:10"),
        ("a = int ->", "expected a type"),
        ("a = forall b. b", "a scheme"),
        ("a = b = c", "one `=`"),
        ("", "one `=`"),
    ] {
        let printed = hmstep(&["trace", "--unify", text]);
        assert!(printed.code == 2 && printed.err.contains(words), "{text}: {}", printed.err);
    }
    assert_eq!(hmstep(&["race", "--unify", SYSTEM]).code, 2);
    assert!(hmstep(&["trace", "--unify", "{}"]).out.ends_with("unifier: id\n"));
}

#[test]
fn it_is_stepped_through_and_predicted() {
    let mut screen = Screen::of_system(SYSTEM).unwrap();
    press(&mut screen, "→→");
    insta::assert_snapshot!(screen.text(80, 24));
    press(&mut screen, "r");
    assert!(screen.text(80, 24).contains("this is a system of equations"));
    press(&mut screen, "gP ");
    for answer in ["b = a, int = a", "a = int", "b = int", "d = c list", "Y = X"] {
        press(&mut screen, &format!("{answer}⏎"));
        assert!(screen.words(80, 24)[1].contains("Right"), "{}", screen.text(80, 24));
        press(&mut screen, " ");
    }
    for keys in ["⎋", "i", "⎋⇥z", "⎋⎋R", "⎋AxwdDTLcvmb", "e⇲, e = e list⎋G"] {
        press(&mut screen, keys);
        screen.text(60, 18);
    }
    assert!(screen.text(80, 24).contains("e occurs inside e list"), "{}", screen.text(80, 24));
}

#[test]
fn a_scratch_text_may_be_one() {
    for (typed, language) in [
        ("p -> q = int -> p", "equations"),
        ("X = Y", "equations"),
        ("a = 1", "paper"),
        ("unify a = a", "equations"),
    ] {
        let mut screen = Screen::open("a.hm", "let a = 1").unwrap();
        press(&mut screen, &format!("rG:{typed}⏎G"));
        assert!(
            screen.text(80, 24).contains(&format!("what if · {language}")),
            "{}",
            screen.text(80, 24)
        );
    }
}

#[test]
fn a_lesson_may_have_one_wherever_it_once_had_text() {
    let lesson = "# U\n```unify\na = int\nb = a\n```\n> `b = a`: Now a is known.\n\n> `c`: prose\n\n```hm\n1\n```\n```unify\n???\n```\n```unity\nx\n```";
    let mut screen = Screen::lesson(Some(lesson)).unwrap();
    press(&mut screen, "  ");
    assert!(screen.text(80, 24).contains("Now a is known."), "{}", screen.text(80, 24));
}

#[test]
fn it_is_exported_in_every_format() {
    let export = |format, more: &[&str]| {
        let printed = hmstep(
            &[&["export", "--format", format, "--unify", "X → Bool = Nat → Y"], more].concat(),
        );
        assert_eq!(printed.code, 0, "{}", printed.err);
        printed.out
    };
    insta::assert_snapshot!(export("markdown", &[]));
    assert!(export("markdown", &["--course", "kit"]).contains("`[X ⇨ Nat, Y ⇨ Bool]`"));
    assert!(
        export("latex", &[]).contains("Unifier") && !export("latex", &[]).contains("DisplayProof")
    );
    assert!(
        export("html", &[]).contains("most general unifier")
            && export("svg", &[]).contains("Solved")
    );
}

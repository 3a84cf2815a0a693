//! The short ways to a step: skipping, the contents, opening at the error, and scratch terms.

use hmstep::unstable::Screen;

use crate::common::{hmstep, press, step};

fn after(text: &str, keys: &str) -> Screen {
    let mut screen = Screen::open("a.ml", text).unwrap();
    press(&mut screen, keys);
    screen
}

fn homework() -> String {
    let good = |name| (1..=9).map(move |n| format!("let {name}{n} x = x + {n}\n"));
    good("f").chain(["let wrong x =\n  f1 x && true\n".into()]).chain(good("g")).collect()
}

#[test]
fn skipping_stops_at_a_binding_a_copy_a_clos_and_a_failure() {
    let text = "let id = fun x -> x in (id 1, not (id 2))";
    let mut screen = after(text, "a");
    let mut rules = Vec::new();
    while step(&mut screen) < screen.length() {
        press(&mut screen, ">");
        let shown = screen.text(80, 24);
        let title = shown.lines().rfind(|row| row.starts_with('├')).unwrap();
        rules.push(title.split(' ').find(|word| word.starts_with('W')).unwrap().to_owned());
    }
    assert_eq!(rules, ["W9", "W2", "W7", "W2", "W7", "W7"]);
    assert_eq!(step(&mut after(text, "a>>><")), step(&mut after(text, "a>>")));
    assert_eq!(step(&mut after(text, "a><<")), 1);
}

#[test]
fn a_long_file_opens_at_its_error_and_one_key_goes_to_the_definitions_start() {
    let mut screen = after(&homework(), "");
    let shown = screen.text(80, 24);
    assert!(shown.contains("Error on line 11") && shown.contains("[ its start"), "{shown}");
    assert!(shown.contains("`f1` gives int"), "{shown}");
    press(&mut screen, "[");
    assert!(screen.words(80, 24)[0].starts_with("Nothing is asked of `wrong` yet"));
    assert_eq!(step(&mut after("let a = 1\nlet b = not a", "")), 1);
    assert_eq!(step(&mut after(&homework().replace("&& true", ""), "")), 1);
    let first = hmstep(&["export", "--format=svg", "--step=1", "-e", &homework()]).out;
    assert!(first.contains("step 1/"));
}

#[test]
fn the_contents_lead_to_a_definition_or_a_section() {
    let shown = after(&homework(), "c").text(80, 24);
    assert!(shown.contains("✓ f9 : int -> int") && shown.contains("▶ line 10   ✗"), "{shown}");
    assert!(after(&homework(), "cg↓⏎").words(80, 24)[0].contains("`f2`"));
    assert!(after(&homework(), "cG⏎G").text(80, 24).contains("No further error"));
    assert!(!after(&homework(), "gPc").text(80, 24).contains("int"));
    let mut lesson = Screen::lesson(None).unwrap();
    press(&mut lesson, "c↓↓↓↓⏎");
    assert!(lesson.text(80, 24).contains("5/15 Algorithm W"));
}

fn verdict(text: &str, keys: &str, term: &str) -> String {
    let [said, _] = after(text, &format!("{keys}:{term}⏎G")).words(80, 24);
    said
}

#[test]
fn a_scratch_term_has_the_names_in_scope_in_any_dialect() {
    let text = "type t = A | B of int\nlet twice f x = f (f x)\nlet twice = B 1";
    for (keys, term, expected) in [
        ("]]", "twice not", "has type bool -> bool"),
        ("]]", r"\f. twice (twice f) A", "has type (t -> t) -> t"),
        ("]]", r"\x -> twice not (x == True)", "has type bool -> bool"),
        ("]]", "fn x => twice succ x", "has type int -> int"),
        ("]]", r"\x -> head [x, 1]", "has type int -> int"),
        ("]", "twice", "`twice` is not defined"),
        ("G", "twice", "has type t"),
        ("G", "let one = [twice]", "one : t list"),
    ] {
        let said = verdict(text, keys, term);
        assert!(said.contains(expected), "{term}: {said}");
    }
}

#[test]
fn a_scratch_term_shares_weak_variables_and_tells_types_of_one_name_apart() {
    assert!(verdict("let r = ref []", "G", "r := [1]; r := [true]").contains("stops here"));
    let hiding = "type t = A\nlet a = A\ntype t = B";
    assert!(verdict(hiding, "G", "[a; B]").contains("one declaration hides the other"));
}

#[test]
fn a_scratch_term_that_needs_nothing_runs_by_itself() {
    assert_eq!(step(&mut after(&homework(), ":λx. succ x⏎")), 1);
    assert!(verdict("open Float\nlet a = 1.", "G", "abs").contains("float -> float"));
    assert!(verdict("type t = Some", "G", "Some").contains("has type t"));
}

#[test]
fn esc_returns_to_exactly_what_was_open() {
    let text = include_str!("../../samples/map.ml");
    let files = ["5G⇥⇥↓", "r9G", "aGd", "8Gi", "3GP", "e⇲ ⎋"].map(|keys| after(text, keys));
    let lessons = ["", "]]   "].map(|keys| {
        let mut screen = Screen::lesson(None).unwrap();
        press(&mut screen, keys);
        screen
    });
    for mut screen in files.into_iter().chain(lessons) {
        press(&mut screen, ":⎋");
        let before = screen.draw(80, 24);
        press(&mut screen, ":not 1⏎");
        assert!(screen.text(80, 24).starts_with(" what if"));
        press(&mut screen, "→atT:1⏎r⎋");
        assert_eq!(screen.draw(80, 24), before);
    }
}

#[test]
fn the_prompt_has_a_history_and_keeps_a_term_that_does_not_parse() {
    let prompt = |keys: &str| {
        let shown = after("1", &format!(":not true⏎⎋:succ 1⏎{keys}")).text(80, 24);
        shown.lines().last().unwrap().to_owned()
    };
    assert_eq!(prompt(":↑"), " What if: succ 1");
    assert_eq!(prompt("⎋:↑↑↑"), " What if: not true");
    assert_eq!(prompt(":λx↑↓"), " What if: λx");
    assert_eq!(prompt("e"), " What if: succ 1");
    assert_eq!(prompt(":(1⏎"), " What if: (1");
    assert!(after("1", ":(1⏎").text(80, 24).contains("Not run: "));
}

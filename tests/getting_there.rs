//! The short ways to a step: skipping, the contents, opening at the error, and scratch terms.

mod common;

use common::{hmstep, press, step};
use hmstep::unstable::Screen;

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
    assert!(after(&homework(), "cG⏎").text(80, 24).contains("The run stops before"));
    assert!(!after(&homework(), "gPc").text(80, 24).contains("int"));
    let mut lesson = Screen::lesson(None).unwrap();
    press(&mut lesson, "c↓↓↓↓⏎");
    assert!(lesson.text(80, 24).contains("5/14 Algorithm W"));
}

//! Predicates on the screen, in the page and in the trace.

use hmstep::unstable::Screen;

use crate::common::{hmstep, json_lines, press};

const SAME: &str = "same x y = [x] == [y]";

/// With each run of blanks and borders as one blank.
fn after(text: &str, keys: &str) -> String {
    let mut screen = Screen::open("a.hs", text).unwrap();
    press(&mut screen, keys);
    screen.text(160, 40).replace('│', " ").split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn only_a_definition_that_wants_a_predicate_has_the_pane() {
    let text = "flip2 f x y = f y x\nsame x = x == x";
    assert!(!after(text, "").contains("Wanted"));
    assert!(after(text, "]").contains("Wanted"));
}

#[test]
fn the_pane_has_each_predicate_with_its_term_and_its_fate() {
    let shown = after(SAME, "G");
    assert!(shown.contains("for == instance") && shown.contains("for == context"), "{shown}");
    assert!(shown.contains("renamed, Eq a => a -> a -> Bool"), "{shown}");
    assert!(after("big = 2 ^ 100", "G").contains("for ^ Integer"));
}

#[test]
fn the_moves_inside_a_step_reduce_a_predicate_and_quantify_it() {
    let steps =
        json_lines(&hmstep(&["trace", "--format", "json", "--dialect", "haskell", "-e", SAME]).out);
    let moves =
        |step: &serde_json::Value| step["predicates"].as_array().cloned().unwrap_or_default();
    let names: Vec<_> = steps.iter().flat_map(moves).map(|own| own["move"].clone()).collect();
    assert_eq!(names, ["want", "instance", "context"]);
    let reducing =
        steps.iter().position(|step| step["predicates"][0]["move"] == "instance").unwrap();
    let inside = after(SAME, &format!("{}i→", "→".repeat(reducing)));
    assert!(inside.contains("There is an instance `Eq a => Eq [a]`, so Eq ["), "{inside}");
    assert!(after(SAME, "Gi").contains("Clos takes it into the context"));
}

#[test]
fn why_says_who_wants_a_context_and_where_a_wrong_type_comes_from() {
    let shown = after(SAME, "Gw");
    assert!(
        shown.contains("Why it has its context") && shown.contains("`==` can only be used"),
        "{shown}"
    );
    let shown = after("average xs = sum xs / length xs", "Gw");
    assert!(
        shown.contains("Why Fractional Int is wanted") && shown.contains("`length` has type"),
        "{shown}"
    );
}

#[test]
fn the_exports_say_the_same() {
    for format in ["html", "markdown", "latex"] {
        let printed = hmstep(&["export", "--format", format, "--dialect", "haskell", "-e", SAME]);
        assert!(printed.out.contains("Eq"), "{format}");
    }
    let page = hmstep(&["export", "--format", "html", "--dialect", "haskell", "-e", SAME]).out;
    assert!(page.contains("Wanted") && page.contains("There is an instance"));
}

#[test]
fn a_missing_instance_at_80_by_24() {
    let mut screen = Screen::open("average.hs", include_str!("../../samples/average.hs")).unwrap();
    press(&mut screen, "G");
    insta::assert_snapshot!(screen.text(80, 24));
}

#[test]
fn the_lesson_plays_with_no_warning() {
    let printed = hmstep(&["teach", "--numbers", "any"]);
    assert_eq!((printed.code, &*printed.err), (0, ""));
    assert!(printed.out.contains("Fractional Int"));
}

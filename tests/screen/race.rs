//! What the race says of its lanes.

use hmstep::unstable::Screen;

use crate::common;
use crate::common::{hmstep, press};

const FAC: &str = include_str!("../../samples/fac.ml");

fn race(text: &str, keys: &str) -> Screen {
    let mut screen = Screen::open(if text == FAC { "a.ml" } else { "a.hm" }, text).unwrap();
    press(&mut screen, &format!("r{keys}"));
    screen
}

fn row<'s>(shown: &'s str, start: &str) -> Vec<&'s str> {
    let row = shown.lines().find(|row| row.starts_with(&format!("│ {start}"))).expect(shown);
    row.trim_matches('│').split('│').map(str::trim).collect()
}

#[test]
fn the_fact_that_decides_the_factorial_is_pinned_and_marked() {
    for step in [14, 20, 28] {
        let shown = race(FAC, &format!("{step}G")).text(80, 24);
        let cells = row(&shown, "Γ fac");
        assert!(cells[0].ends_with('≠') && cells[1..] == ["'a", "int -> int"], "{shown}");
    }
    // The names of the variables are no difference.
    let shown = race("λx. λy. x", "3G").text(80, 24);
    assert_eq!(row(&shown, "Γ x"), ["Γ x", "α", "β"]);
}

#[test]
fn the_finish_says_what_the_winner_knew_and_since_when() {
    for (lanes, text, knowledge) in [
        ("w,m", FAC, "hands ρ down, knew `fac` : int -> int since step 14. When M stopped, W"),
        ("w,m", "not (1, 2)", "M knew since step 3 that `(1, 2)` must be bool; W has no ρ"),
        (
            "w,c",
            "λx. (not x, succ x, 1)",
            "W knew `x` : bool since step 7. When W stopped, C knew nothing",
        ),
        (
            "w,c",
            "(not 1, 2)",
            "W knew the solution of every equation so far; those of C had waited",
        ),
    ] {
        let printed = hmstep(&["race", "--lanes", lanes, "-e", text]).out;
        assert!(printed.replace('α', "'a").replace('→', "->").contains(knowledge), "{printed}");
    }
    assert!(race(FAC, "G").words(80, 24)[0].contains("knew `fac` : int -> int since step 14"));
    assert!(!hmstep(&["race", "-e", "y"]).out.contains("knew"));
}

/// The lanes differ on `f`, but the mistake has nothing to do with it.
#[test]
fn a_difference_that_is_beside_the_point_gets_no_credit() {
    let finish = &race("let rec f x = (x + 1, not (1, 2))", "G").words(80, 24)[0];
    assert!(
        finish.contains("that `(1, 2)` must be bool") && !finish.contains("knew `f`"),
        "{finish}"
    );
}

#[test]
fn every_tick_speaks_of_every_lane() {
    let mut screen = race("let f = λx. (x, 1) in if f true then 1 else 2", "A↓↓ ↓ ⏎");
    for position in 1..=screen.length() {
        screen.go(position);
        let [said, _] = screen.words(160, 32);
        let shown = screen.text(160, 32);
        let is_stop = said.starts_with('✗');
        assert!(
            is_stop || ["W ", "M ", "C ", "V "].iter().all(|lane| said.contains(lane)),
            "{shown}"
        );
        assert_eq!(shown.lines().filter(|row| row.contains('━') || row.contains('●')).count(), 4);
    }
}

#[test]
fn skipping_stops_where_the_lanes_part_or_meet() {
    let mut screen = race(FAC, "");
    let mut stops = |key| {
        press(&mut screen, key);
        common::step(&mut screen)
    };
    assert_eq!([">"; 6].map(&mut stops), [2, 11, 12, 14, 28, 35]);
    assert_eq!(["<"; 2].map(&mut stops), [28, 14]);
}

#[test]
fn a_module_in_gamma_is_named_in_each_lane() {
    let mut screen = Screen::open("a.ml", "open List let a = length []").unwrap();
    press(&mut screen, "r3G");
    let shown = screen.text(80, 24);
    assert_eq!(row(&shown, "Γ List")[1..], ["open List", "open List"], "{shown}");
}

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
    let shown = race("λx. λy. x", "3G").text(80, 30);
    assert_eq!(row(&shown, "Γ x"), ["Γ x", "α", "β"]);
}

#[test]
fn the_finish_says_what_the_winner_knew_and_since_when() {
    for (lanes, text, knowledge) in [
        ("w,m", FAC, "hands ρ down, knew `fac` : int -> _ since step 11. When M stopped, W"),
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
    assert!(race(FAC, "G").words(80, 24)[0].contains("knew `fac` : int -> _ since step 11"));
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
        let is_track = |row: &&str| row.starts_with(' ') && row.contains(['━', '●']);
        assert_eq!(shown.lines().filter(is_track).count(), 4);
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

/// Both lanes know that `f` takes an int, so only ρ can have made the difference.
#[test]
fn a_name_gets_no_credit_for_what_both_lanes_know_of_it() {
    let finish = &race("let rec f x y = if f 0 y then f 1.0 y else y", "G").words(80, 24)[0];
    assert!(finish.contains("that `1.0` must be int") && !finish.contains("knew `f`"), "{finish}");
}

fn long_race(keys: &str) -> Screen {
    let (name, text) =
        common::homework().into_iter().find(|(name, _)| name == "encode_wrong.ml").unwrap();
    let mut screen = Screen::open(&name, &text).unwrap();
    press(&mut screen, keys);
    screen
}

/// What is drawn on the row `by` rows from the text that starts with `term`, from its first column on.
fn beside(shown: &str, term: &str, by: isize) -> String {
    let rows: Vec<_> = shown.lines().collect();
    let index = rows.iter().position(|row| row.contains(term)).expect(shown);
    let column = rows[index].split(term).next().unwrap().chars().count();
    rows[index.strict_add_signed(by)].chars().skip(column).collect()
}

#[test]
fn the_finish_marks_every_blamed_place_and_the_fact_that_decided_it() {
    let shown = race(FAC, "G").text(80, 24);
    assert!(beside(&shown, "fac n =", -1).starts_with("┏━"), "{shown}");
    let label = "✗ fix fac used as bool -> int, but is int -> int after 39";
    assert!(beside(&shown, "fac n =", -2).starts_with(label), "{shown}");
    assert!(beside(&shown, "= 1))", 1).starts_with("┗ ✗ int ≠ bool after 28"), "{shown}");
    assert!(
        beside(&shown, "0 then", 2).starts_with("╰ step 11: M learns fac : int -> _"),
        "{shown}"
    );

    let shown = long_race("rG").text(80, 24);
    assert!(
        beside(&shown, "encode x 1.0 rest", -1).starts_with("┏━━━━━━━━━━┓ ✗ int ≠ float"),
        "{shown}"
    );
    assert!(beside(&shown, "1.0 rest", 1).starts_with("┗━┛ ✗ int ≠ float"), "{shown}");

    let shown = race(FAC, "A↓↓ ↓ ⏎G").text(160, 40);
    for lane in ["W", "M", "C", "V"] {
        assert!(shown.contains(&format!("✗ {lane}: ")), "{lane}: {shown}");
    }
}

#[test]
fn a_step_has_one_subject() {
    for (step, term, start, brace) in
        [(12, "n = 0", "n = 0", "┏━━━┓"), (35, "fac (n = 1)", "fac (n", "┏ ▶ ↑ 'j ━┓")]
    {
        let mut screen = race(FAC, &format!("{step}G"));
        let shown = screen.text(120, 40);
        assert!(shown.contains(&format!("├ Back in `{term}`")), "{shown}");
        assert!(
            screen.words(120, 40)[0].starts_with(&format!("At `{term}`, W only now checks it"))
        );
        assert!((1..6).any(|by| beside(&shown, start, -by).starts_with(brace)), "{shown}");
    }
}

#[test]
fn rho_is_shown_as_the_step_found_it() {
    assert_eq!(row(&race(FAC, "11G").text(80, 24), "Constraint ρ")[1..], ["none", "'b"]);
}

#[test]
fn a_key_in_the_footer_goes_to_the_first_stop() {
    let mut screen = race(FAC, "");
    assert!(screen.text(80, 24).contains("! first stop"));
    press(&mut screen, "!");
    assert_eq!(common::step(&mut screen), 28);
    assert!(race("1", "!").text(80, 24).contains("no error to stop at"));
}

#[test]
fn why_and_explain_return_to_the_race() {
    for place in ["12G", "!", "G"] {
        for keys in ["w⎋", "ww", "w⏎→⎋⎋", "x⎋", "xx", "x⏎→⎋⎋"] {
            let expected = race(FAC, place).text(80, 24);
            assert_eq!(
                race(FAC, &format!("{place}{keys}")).text(80, 24),
                expected,
                "{place} {keys}"
            );
        }
    }
    assert!(race(FAC, "!w").text(80, 24).contains("conflict, in M's own steps"));
}

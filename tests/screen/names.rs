//! The names and the colours of variables on the screen.

use std::collections::{HashMap, HashSet};

use hmstep::unstable::Screen;
use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier};

use crate::common;
use crate::common::{hmstep, press};

const GREY: u8 = 243;

fn after(text: &str, keys: &str) -> String {
    let mut screen = Screen::open("a.ml", text).unwrap();
    press(&mut screen, keys);
    screen.text(100, 30)
}

#[test]
fn each_definition_starts_with_the_first_name() {
    let text = "let twice f x = f (f x)\nlet id x = x";
    assert!(after(text, "]").contains("is a new variable, 'a."));
    assert!(after("let a = not true\nlet b = not a", "A↓⏎]→→→→→").contains("equation 1: "));
}

#[test]
fn a_finished_type_reads_as_check_prints_it() {
    for (name, text) in common::samples() {
        let checked = hmstep(&["check", &format!("samples/{name}")]);
        let mut types = checked.out.lines().filter(|line| !line.starts_with("note: "));
        // In Haskell, the last to be inferred need not be the last in the text.
        let last = if name == "quicksort.hs" { types.next() } else { types.next_back() };
        let Some(last) = last.filter(|_| checked.code == 0) else { continue };
        // Methods come last, and `check` does not list them.
        let ty = if name == "instances.hs" {
            "Sized a => [a] -> Int"
        } else {
            last.split_once(": ").unwrap().1
        };
        for keys in ["G", "aG", "A↓⏎G", "A↓↓⏎G"] {
            let mut screen = Screen::open(&name, &text).unwrap();
            press(&mut screen, keys);
            let shown = screen.text(200, 50);
            let verdict = shown.lines().find(|line| line.contains("Well typed")).unwrap();
            assert!(ty.len() > 150 || verdict.contains(ty), "{name}: {ty} in {verdict}");
        }
    }
}

#[test]
fn a_weak_variable_keeps_its_own_name_in_later_definitions() {
    let text = "let cell = ref []\nlet get x = (x, !cell)";
    assert!(after(text, "]←").contains("cell : 'd list ref, or renamed, '_weak1 list ref"));
    assert!(after(text, "G").contains("or renamed, 'a -> 'a * '_weak1 list"));
}

#[test]
fn a_verdict_that_is_short_of_room_gives_its_type_once_and_whole() {
    let text = "countOf x [] = 0\ncountOf x (y:ys) = if x == y then 1 else countOf x ys";
    let mut screen = Screen::open("a.hs", text).unwrap();
    press(&mut screen, "G");
    let shown = screen.text(80, 24);
    assert!(shown.contains("Well typed: countOf :: (Num d, Eq b) => b -> [b] -> d  "), "{shown}");
    let shown = screen.text(120, 40);
    assert!(shown.contains("(Num a, Eq b) => b -> [b] -> a"), "{shown}");
}

#[test]
fn a_prediction_is_in_the_names_on_the_screen() {
    let text = "let twice f x = f (f x)\nlet id x = x";
    assert!(after(text, "]P a = b -> c⏎").contains("✓ Right"));
    assert!(after(text, "]P b = b -> c⏎").contains("Try again"));
}

#[test]
fn variables_can_be_numbered() {
    let steps = |more: &[&str]| hmstep(&[&["trace", "-e", "λx. x"], more].concat());
    assert!(steps(&["--variables", "t"]).out.contains("U(t1, t2 → t3)"));
    assert!(steps(&["--variables", "α"]).out.contains("U(α₁, α₂ → α₃)"));
    assert!(steps(&["--variables", "α", "--ascii"]).out.contains("U(a1, a2 -> a3)"));
    assert_eq!(
        steps(&["--variables", "t", "--format", "json"]).out,
        steps(&["--format", "json"]).out
    );
    assert!(steps(&["--variables", "a0"]).out.contains("U(a0, a1 → a2)"));
    assert!(steps(&["--variables", "?X₀"]).out.contains("U(?X₀, ?X₁ → ?X₂)"));
    assert_eq!(steps(&["--variables", "1t"]).code, 2);
}

#[test]
fn numbered_variables_can_be_predicted() {
    for (prefix, answer) in [("t", "t1 = t2 -> t3"), ("α", "a1 = α₂ -> α3"), ("?T", "T1=T2->T3")]
    {
        let mut screen = Screen::open("a.ml", "let id x = x").unwrap().numbering(prefix);
        press(&mut screen, &format!("P {answer}⏎"));
        assert!(screen.text(80, 24).contains("✓ Right"), "{}", screen.text(80, 24));
    }
}

/// Each sample's every step under each algorithm, and the race.
fn each_drawing(mut check: impl FnMut(&Buffer)) {
    for (name, text) in common::samples() {
        for keys in ["", "a", "A↓⏎", "A↓↓⏎", "r"] {
            let mut screen = Screen::open(&name, &text).unwrap();
            press(&mut screen, keys);
            for step in 1..=screen.length() {
                screen.go(step);
                check(&screen.draw(80, 24));
            }
        }
    }
}

/// WCAG's relative luminance, of one of the fixed colours.
fn luminance(index: u8) -> f64 {
    let levels = match index {
        232.. => [8 + 10 * (index - 232); 3],
        16.. => {
            [36, 6, 1].map(|at| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / at % 6)])
        }
        _ => panic!("colour {index} is the terminal's to choose"),
    };
    let linear = |level: u8| match f64::from(level) / 255.0 {
        dark @ ..0.04045 => dark / 12.92,
        light => ((light + 0.055) / 1.055).powf(2.4),
    };
    0.2126 * linear(levels[0]) + 0.7152 * linear(levels[1]) + 0.0722 * linear(levels[2])
}

#[test]
fn colours_suit_white_and_black_and_tell_variables_apart() {
    each_drawing(|buffer| {
        let mut colours = HashMap::new();
        for (cell, next) in buffer.content.iter().zip(&buffer.content[1..]) {
            assert_eq!(cell.bg, Color::Reset);
            let Color::Indexed(index) = cell.fg else {
                assert_eq!(cell.fg, Color::Reset);
                continue;
            };
            let light = luminance(index) + 0.05;
            assert!(light / 0.05 >= 3.7 && 1.05 / light >= 3.7, "colour {index}");
            if cell.symbol() == "'" && next.fg == cell.fg && index != GREY {
                assert_eq!(*colours.entry(next.symbol()).or_insert(index), index);
            }
        }
        let different: HashSet<_> = colours.values().collect();
        assert_eq!(different.len(), colours.len().min(16), "{colours:?}");
    });
}

#[test]
fn the_two_sides_of_a_clash_differ_in_colour() {
    let mut screen = Screen::open("a.ml", "not 1").unwrap();
    press(&mut screen, "G");
    let buffer = screen.draw(80, 24);
    let colours_of = |letter| -> HashSet<_> {
        let clashing =
            buffer.content.iter().filter(|cell| cell.modifier.contains(Modifier::UNDERLINED));
        clashing.filter(|cell| cell.symbol() == letter).map(|cell| cell.fg).collect()
    };
    let [of_bool, of_int] = ["b", "i"].map(colours_of);
    assert_eq!((of_bool.len(), of_int.len()), (1, 1));
    assert_ne!(of_bool, of_int);
}

#[test]
fn the_letters_of_a_rule_are_only_in_the_listing() {
    let texts = common::samples().into_iter().map(|(_, text)| text).chain([
        "let rec f x = g x and g y = (f y, [y], y :: [])".to_owned(),
        "fun a -> (a.(0), (function (p, _) -> p | _ -> 1), [||], lazy (a; 1))".to_owned(),
    ]);
    for text in texts {
        for keys in ["", "a", "A↓⏎", "A↓↓⏎"] {
            let mut screen = Screen::open("a", &text).unwrap().numbering("t");
            // In the papers' notation, a finished type has a β of its own.
            press(&mut screen, &format!("t{keys}"));
            for step in 1..=screen.length() {
                screen.go(step);
                let shown = screen.text(119, 60);
                assert!(!shown.contains(['β', 'τ', 'ι']) && !shown.contains("inst Γ"), "{shown}");
            }
        }
    }
    assert!(after("let id x = x", "→").contains("new 'b, 'c; U('a, 'b -> 'c) = {'a ↦ 'b -> 'c}"));
    assert!(after("let id x = x", "→R").contains("new β₁, β₂"));
}

#[test]
fn clos_gamma_and_the_substitution_use_the_same_letters() {
    let shown = after("let rec len l = match l with [] -> 0 | _ :: t -> 1 + len t", "atG");
    assert!(shown.contains("Nothing in Γ mentions c, so Clos"), "{shown}");
    assert!(shown.contains("len : ∀c. [c] -> Int") && !shown.contains("∀a"), "{shown}");
}

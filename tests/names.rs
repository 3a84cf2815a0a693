//! What variables are called on the screen.

mod common;

use common::{hmstep, press};
use hmstep::unstable::Screen;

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
        let Some(last) = checked.out.lines().last().filter(|_| checked.code == 0) else { continue };
        let ty = last.split_once(" : ").unwrap().1;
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
    assert!(after(text, "]←").contains("cell : '_weak1 list ref, writing '_weak1 for 'd"));
    assert!(after(text, "G").contains("get : 'a -> 'a * '_weak1 list"));
}

#[test]
fn a_prediction_is_in_the_names_on_the_screen() {
    let text = "let twice f x = f (f x)\nlet id x = x";
    assert!(after(text, "]P a = b -> c⏎").contains("✓ Right"));
    assert!(after(text, "]P b = b -> c⏎").contains("You said"));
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
    assert_eq!(steps(&["--variables", "t1"]).code, 2);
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

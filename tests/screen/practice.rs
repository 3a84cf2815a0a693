//! Practising on the screen.

use hmstep::unstable::{Examiner, Screen};

use crate::common::{press, step};

fn key(screen: &mut Screen, kind: &str) -> String {
    let text = screen.text(120, 30);
    let mut lines = text.lines().map(|line| line.trim_matches(['│', ' ']));
    let question = lines.find(|line| line.starts_with('λ') || line.starts_with("let "));
    let examiner = Examiner::new(kind, question.unwrap(), None).unwrap();
    examiner.key().unwrap().replace('→', "->")
}

#[test]
fn a_wrong_answer_gets_a_hint_a_run_and_a_second_try() {
    let mut screen = Screen::practice("3", None).unwrap();
    let right = key(&mut screen, "type");
    press(&mut screen, "⇥");
    assert!(screen.text(80, 24).contains("try one first"));
    press(&mut screen, "(a ->⏎");
    assert!(screen.text(80, 24).contains("0 of 0") && screen.text(80, 24).contains("Not marked"));
    press(&mut screen, "⌃u(a -> b) -> (b -> c) -> c⏎");
    let hinted = screen.text(80, 24);
    press(&mut screen, "⇥");
    let run = screen.text(80, 24);
    assert!(step(&mut screen) < screen.length());
    press(&mut screen, "⎋");
    assert_eq!(screen.text(80, 24), hinted);
    press(&mut screen, &format!("⌃u{right}⏎⏎⏎⏎"));
    let shown = screen.text(80, 24);
    press(&mut screen, "⎋");
    insta::assert_snapshot!([hinted, run, shown, screen.text(80, 24)].join("\n"));
    press(&mut screen, "q");
    assert!(screen.has_quit());
}

#[test]
fn it_gets_harder_with_right_answers_and_easier_after_a_miss() {
    let mut screen = Screen::practice("1", Some("type")).unwrap();
    for level in ["easy", "medium", "hard"] {
        for _ in 0..2 {
            assert!(screen.text(80, 24).contains(&format!("· {level}")));
            let right = key(&mut screen, "type");
            press(&mut screen, &format!("{right}⏎⏎"));
        }
    }
    press(&mut screen, "unit⏎ list⏎⏎");
    assert!(screen.text(80, 24).contains("Exercise 8 · medium"));
}

#[test]
fn the_field_stays_in_sight_in_the_smallest_window() {
    let mut screen = Screen::practice("2", None).unwrap();
    for _ in 0..14 {
        press(&mut screen, "⏎zzz");
        assert!(screen.text(50, 16).contains("> zzz"), "{}", screen.text(50, 16));
        press(&mut screen, "⌃u⏎");
        assert!(screen.text(50, 16).contains("The answer"));
        press(&mut screen, "⇥⎋⏎");
    }
}

#[test]
fn the_opening_screen_leads_to_practice_and_to_the_course() {
    for (keys, title) in [("↑⏎", "Exercise 1"), ("↑↑⏎", " 1/")] {
        let mut screen = Screen::picker();
        press(&mut screen, keys);
        assert!(screen.text(80, 24).contains(title));
    }
    let mut screen = Screen::picker();
    for keys in ["↑⏎⎋", "↑⏎⏎⏎⎋⎋"] {
        press(&mut screen, keys);
        assert!(screen.text(80, 24).contains("Learn, practise"), "{keys}");
    }
}

//! What the screen shows.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use hmstep::unstable::Screen;
use ratatui::style::Modifier;

use crate::common::{press, samples, step};

fn sample(name: &str) -> Screen {
    Screen::open(name, &std::fs::read_to_string(format!("samples/{name}")).unwrap()).unwrap()
}

fn after(mut screen: Screen, keys: &str) -> String {
    press(&mut screen, keys);
    screen.text(80, 24)
}

fn click(screen: &mut Screen, kind: MouseEventKind, column: u16, row: u16) {
    screen.draw(80, 24);
    screen.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
}

#[test]
fn alone_and_racing_at_both_sizes() {
    for (name, keys) in [("m", "14G"), ("w_fails", "aG"), ("race", "r28G"), ("race_finish", "rG")] {
        for (width, height) in [(80, 24), (160, 48)] {
            let mut screen = sample("fac.ml");
            press(&mut screen, keys);
            insta::assert_snapshot!(format!("{name}_{width}x{height}"), screen.text(width, height));
        }
    }
}

#[test]
fn modes() {
    let cases = [
        ("unify", "twice.hm", "a11Gi→"),
        ("why", "lambda-monomorphism.hm", "aGw"),
        ("explain", "triple.ml", "x"),
        ("tie", "identity.hm", "rG"),
        ("derivation_tree", "occurs.hm", "aGd"),
        ("derivation_outline", "let-polymorphism.hm", "GD"),
        ("value_restriction", "weak.ml", "6G"),
        ("folded", "doubling.ml", "]]]→"),
        ("editor", "fac.ml", "Ge→⌫-"),
        ("unsaved", "fac.ml", "e ⎋q"),
        ("question", "twice.hm", "P "),
        ("wrong_answer", "identity.hm", "P int⏎"),
        ("watch", "twice.hm", "4Gsv"),
        ("listing", "twice.hm", "5GR"),
        ("tree", "twice.hm", "8G"),
        ("outline", "twice.hm", "8GTT"),
        ("definitions", "weak.ml", "c"),
        ("what_if", "map.ml", "G:map not"),
        ("help", "fac.ml", "?"),
    ];
    for (name, program, keys) in cases {
        insta::assert_snapshot!(name, after(sample(program), keys));
    }
    insta::assert_snapshot!("picker", after(Screen::picker(), "↓↓"));
    insta::assert_snapshot!("lesson_prose", after(Screen::lesson(None).unwrap(), "]]"));
    insta::assert_snapshot!("lesson_note", after(Screen::lesson(None).unwrap(), "  "));
    insta::assert_snapshot!("ascii", after(sample("let-polymorphism.hm").plain(), "5G"));
}

#[test]
fn a_step_looks_the_same_whatever_the_way_there() {
    for ((name, _), mode) in samples()
        .into_iter()
        .flat_map(|sample| ["", "a", "r", "d"].map(|mode| (sample.clone(), mode)))
    {
        let mut screen = sample(&name);
        // A long file that fails opens at its error.
        press(&mut screen, &format!("{mode}g"));
        let forwards: Vec<_> = (0..screen.length())
            .map(|_| (screen.draw(80, 24), press(&mut screen, "→")).0)
            .collect();
        for expected in forwards.iter().rev() {
            assert_eq!(&screen.draw(80, 24), expected, "{name} {mode}");
            press(&mut screen, "←");
        }
        for (index, expected) in forwards.iter().enumerate() {
            let mut fresh = sample(&name);
            press(&mut fresh, &format!("{mode}{}G", index + 1));
            assert_eq!(&fresh.draw(80, 24), expected, "{name} {mode}");
        }
    }
}

/// The programs differ only in their last term, so until then so must the panes.
#[test]
fn nothing_from_later_leaks_in() {
    // The picture keeps room for the types to come, so there they are equally wide.
    let pictures = ["", "a"].map(|mode| (mode, ["Bool.not", "Gc.minor"]));
    let others = ["T", "aT", "TT", "aTT", "d"].map(|mode| (mode, ["abs", "fst"]));
    for (mode, lasts) in pictures.into_iter().chain(others) {
        let mut screens = lasts.map(|last| {
            Screen::open("a", &format!("fun x -> let y = x in\n(y, [x], 12345,\n{last} x)"))
                .unwrap()
        });
        for keys in [mode].into_iter().chain(["→"; 10]) {
            let [one, other] = screens.each_mut().map(|screen| {
                press(screen, keys);
                let mut shown = screen.text(160, 48).replace(lasts[0], lasts[1]);
                shown.retain(|c| !c.is_whitespace() && c != '─');
                shown
            });
            assert_eq!(one, other);
        }
    }
}

#[test]
fn the_smallest_screen_keeps_the_algorithm_the_answers_and_the_finish() {
    let smallest = |keys| {
        let mut screen = sample("fac.ml");
        press(&mut screen, keys);
        screen.text(50, 16)
    };
    assert!(smallest("e ⎋a").starts_with(" fac.ml · edited · W "));
    assert!(smallest("e ⎋q").ends_with("y yes  s save  n no\n"));
    assert!(smallest("rG").contains("that type."));
}

#[test]
fn no_size_panics_and_a_small_one_gets_a_notice() {
    for keys in [
        "",
        "rG",
        "8Gi",
        "Gd",
        "Gw",
        "x",
        "?",
        "e",
        "P ",
        "⇥⇥⇥⇥",
        "z",
        "o",
        "c",
        ":",
        "R",
        "rA↓↓ ↓ ⏎28G",
    ] {
        let mut screen = sample("fac.ml");
        press(&mut screen, keys);
        for (width, height) in [0, 1, 2, 7, 49, 50, 51, 119, 120, 400]
            .into_iter()
            .flat_map(|width| [0, 1, 2, 15, 16, 17, 20, 34, 200].map(|height| (width, height)))
        {
            let is_small = screen.text(width, height).contains("too small");
            assert!(
                width < 49 || height == 0 || is_small == (width < 50 || height < 16),
                "{width}x{height}"
            );
        }
    }
}

#[test]
fn ascii_uses_nothing_else_and_no_colour() {
    for keys in
        ["", "G", "aG", "rG", "8Gi", "GD", "Gw", "x", "?", "e", "P ", "t", "tt", "c", ":", "r5G"]
    {
        let mut screen =
            Screen::open("名.hm", "let é = \"名前\" in (λf. f é 1) not").unwrap().plain();
        press(&mut screen, keys);
        assert!(screen.text(80, 24).is_ascii(), "{keys}");
        assert!(
            screen.draw(80, 24).content.iter().all(|cell| cell.fg == ratatui::style::Color::Reset),
            "{keys}"
        );
    }
}

#[test]
fn keys_move_over_out_and_between_definitions() {
    let moves = |name, keys| {
        let mut screen = sample(name);
        press(&mut screen, keys);
        step(&mut screen)
    };
    // M5 calls the function, and M6 is the application's next line.
    assert_eq!(
        [
            moves("apply.hm", "n"),
            moves("apply.hm", "nN"),
            moves("apply.hm", "6Gf"),
            moves("apply.hm", "7GF")
        ],
        [11, 1, 7, 4]
    );
    assert_eq!(
        [moves("apply.hm", "3l"), moves("apply.hm", "99G"), moves("apply.hm", "Gg")],
        [4, 12, 1]
    );
    assert_eq!([moves("weak.ml", "]"), moves("weak.ml", "]→["), moves("weak.ml", "][")], [7, 7, 1]);
    // The selected term, the selected binding, and the watched variable's binding.
    assert_eq!(
        [moves("apply.hm", "↓⏎"), moves("apply.hm", "G⇥⇥⇥⇥↑↑↑↑↑↑↑↑⏎"), moves("twice.hm", "vb")],
        [2, 2, 6]
    );
}

#[test]
fn the_other_algorithm_and_the_race_keep_the_place() {
    let lit = |keys| {
        let mut screen = sample("fac.ml");
        press(&mut screen, keys);
        let buffer = screen.draw(80, 24);
        let lit = buffer
            .content
            .iter()
            .zip(0..)
            .filter(|(cell, _)| cell.modifier.contains(Modifier::REVERSED));
        lit.map(|(cell, index)| (cell.symbol().to_owned(), index % 80)).collect::<Vec<_>>()
    };
    assert_eq!(lit("12G"), [("0".to_owned(), 29)]);
    assert_eq!(lit("12G"), lit("12Ga"));
    assert_eq!(lit("12G"), lit("12Gr"));
    assert_eq!(after(sample("fac.ml"), "12G"), after(sample("fac.ml"), "12Grr"));
}

#[test]
fn esc_returns_to_the_list_and_a_change_of_algorithm_is_said() {
    for list in ["Gw↓", "x↓", "rGx"] {
        assert_eq!(
            after(sample("fac.ml"), &format!("{list}⏎→⎋")),
            after(sample("fac.ml"), list),
            "{list}"
        );
    }
    assert!(
        after(sample("fac.ml"), "x↓↓↓↓⏎").contains("This is Algorithm W. Esc returns to the list.")
    );
    assert_eq!(after(sample("fac.ml"), "x↓⏎⎋⎋"), after(sample("fac.ml"), ""));
}

#[test]
fn the_mouse_scrubs_and_picks_terms() {
    let mut screen = sample("fac.ml");
    let down = MouseEventKind::Down(MouseButton::Left);
    click(&mut screen, down, 40, 22);
    assert_eq!(step(&mut screen), 14);
    click(&mut screen, MouseEventKind::Drag(MouseButton::Left), 79, 3);
    assert_eq!(step(&mut screen), 27);
    click(&mut screen, MouseEventKind::Up(MouseButton::Left), 79, 3);
    click(&mut screen, MouseEventKind::ScrollUp, 0, 0);
    assert_eq!(step(&mut screen), 26);
    click(&mut screen, down, 6 + "let rec fac n = if n = ".len() as u16, 2);
    assert_eq!(step(&mut screen), 12);
}

#[test]
fn windows_key_releases_are_ignored_and_altgr_types() {
    let mut screen = sample("identity.hm");
    screen.send(Event::Key(KeyEvent::new_with_kind(
        KeyCode::Right,
        KeyModifiers::NONE,
        KeyEventKind::Release,
    )));
    assert_eq!(step(&mut screen), 1);
    press(&mut screen, "e");
    screen.send(Event::Key(KeyEvent::new(
        KeyCode::Char('['),
        KeyModifiers::CONTROL | KeyModifiers::ALT,
    )));
    assert!(screen.text(80, 24).contains("[λx.x"));
}

#[test]
fn wide_and_control_characters_keep_the_carets_aligned() {
    let shown = after(Screen::open("a\u{1b}[2J.ml", "(\"名前\u{1b}\",\t1 + true)").unwrap(), "G");
    let lines: Vec<_> = shown.lines().collect();
    assert!(lines[0].starts_with(" a␛[2J.ml"));
    let column = |line: &str, needle| {
        unicode_width::UnicodeWidthStr::width(&line[..line.find(needle).unwrap()])
    };
    assert_eq!(column(lines[2], "true"), column(lines[3], "^^^^"));
}

#[test]
fn an_edit_returns_to_the_same_place_and_a_broken_one_loses_nothing() {
    let mut screen = Screen::open("a.ml", "let a = 1\nlet b = not true").unwrap();
    press(&mut screen, "6Ge↑⇲ + 2 + 3⎋");
    assert!(screen.text(80, 24).contains("Γ says that `not` has type"));
    let before = step(&mut screen);
    press(&mut screen, "e⇲ (⎋");
    assert!(screen.text(80, 24).contains("last good run"));
    assert_eq!(step(&mut screen), before);
    press(&mut screen, "e");
    assert!(screen.text(80, 24).contains("not true ("));
    press(&mut screen, "⌃cn");
    assert!(!screen.has_quit());
    press(&mut screen, "⌃cy");
    assert!(screen.has_quit());
}

//! The AST as braces on the text.

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use hmstep::unstable::Screen;
use unicode_width::UnicodeWidthStr;

use crate::common::{homework, press, step};

fn open(name: &str, keys: &str) -> Screen {
    let (name, text) = homework().into_iter().find(|(own, _)| own == name).unwrap();
    let mut screen = Screen::open(&name, &text).unwrap();
    press(&mut screen, keys);
    screen
}

/// The column and the row at which `text` first starts.
fn place(shown: &str, text: &str) -> (usize, usize) {
    let (y, row) = shown.lines().enumerate().find(|(_, row)| row.contains(text)).expect(shown);
    (row.split(text).next().unwrap().width(), y)
}

#[test]
fn functions_of_several_lines() {
    for (name, program, keys) in [
        ("top_down", "sum.ml", "27G"),
        ("bottom_up", "sum.ml", "a34G"),
        ("paged", "eval.ml", "100G"),
        ("solving", "digits_wrong.ml", "A↓⏎G"),
        ("haskell", "my_map.hs", "24G"),
        ("race", "digits_wrong.ml", "r!"),
        ("finish", "encode_wrong.ml", "rG"),
    ] {
        insta::assert_snapshot!(name, open(program, keys).text(80, 24));
    }
    insta::assert_snapshot!("ascii", open("sum.ml", "27G").plain().text(80, 24));
}

#[test]
fn a_brace_spans_its_term_after_tabs_and_wide_characters_and_in_a_wrapped_line() {
    let wrapped = format!("let f x = {}not 12345", "x; ".repeat(30));
    for text in ["let f x =\n\t(x,\tnot 12345)", "let f x = (\"名前\", not 12345)", &wrapped] {
        let mut screen = Screen::open("a.ml", text).unwrap();
        press(&mut screen, "TG");
        let shown = screen.text(80, 24);
        let (x, y) = place(&shown, "12345");
        assert_eq!(place(&shown, "┗━━━┛ ✗ bool ≠ int"), (x, y + 1), "{shown}");
    }
}

#[test]
fn one_key_goes_through_the_forms_that_fit() {
    let forms = |mut screen: Screen| {
        let form = |_| {
            let shown = screen.text(80, 24);
            press(&mut screen, "T");
            match (shown.contains("╭ Source"), shown.contains("└ ")) {
                (false, _) => "braces",
                (true, false) => "tree",
                (true, true) => "outline",
            }
        };
        [(); 4].map(form)
    };
    assert_eq!(
        forms(Screen::open("a", "λx. not x").unwrap()),
        ["tree", "braces", "outline", "tree"]
    );
    assert_eq!(forms(open("sum.ml", "")), ["braces", "outline", "braces", "outline"]);
    assert_eq!(forms(open("sum.ml", "r")), ["braces", "outline", "braces", "outline"]);
}

#[test]
fn a_click_on_a_brace_selects_its_term() {
    let mut screen = open("length.ml", "8G");
    let shown = screen.text(80, 24);
    let (x, y) = (place(&shown, "len t").0, place(&shown, "╰┄┄┄╯").1);
    let kind = MouseEventKind::Down(MouseButton::Left);
    screen.send(Event::Mouse(MouseEvent {
        kind,
        column: x as u16,
        row: y as u16,
        modifiers: KeyModifiers::NONE,
    }));
    assert_eq!(step(&mut screen), 8);
    assert_eq!(place(&screen.text(80, 24), "┗ ▶ ┛"), (x, y));
    press(&mut screen, "⏎");
    assert!(screen.words(80, 24)[0].starts_with("`len` is applied to `t`"));
}

#[test]
fn the_text_turns_a_page_seldom_and_then_by_a_good_stretch() {
    for keys in ["", "a", "r"] {
        let mut screen = open("encode_wrong.ml", keys);
        let mut tops: Vec<usize> = Vec::new();
        // The last step goes to the error.
        for position in 1..screen.length() {
            screen.go(position);
            let shown = screen.text(80, 24);
            let number =
                |row: &str| row.chars().skip(2).take(2).collect::<String>().trim().parse().ok();
            tops.extend(
                shown.lines().skip(2).find_map(number).filter(|top| tops.last() != Some(top)),
            );
        }
        let (_, turns) = tops.split_last().unwrap();
        assert!(tops.len() <= 6, "{keys}: {tops:?}");
        assert!(turns.windows(2).all(|pair| pair[1] >= pair[0] + 3), "{keys}: {tops:?}");
    }
}

#[test]
fn with_room_for_all_braces_no_line_ever_moves() {
    for keys in ["", "a", "A↓⏎"] {
        let mut screen = open("fold.ml", keys);
        let lines = |position| {
            screen.go(position);
            let shown = screen.text(120, 40);
            ["let rec", "match l", "| [] ->", "| x :: xs"].map(|line| place(&shown, line))
        };
        let mut places: Vec<_> = (1..40).map(lines).collect();
        places.dedup();
        assert_eq!(places.len(), 1);
    }
}

#[test]
fn going_back_shows_the_screen_that_was_there() {
    for keys in ["g", "ag", "A↓⏎g", "rg"] {
        let mut screen = open("eval.ml", keys);
        let forwards: Vec<_> = (0..screen.length())
            .map(|_| (screen.draw(80, 24), press(&mut screen, "→")).0)
            .collect();
        for expected in forwards.iter().rev() {
            assert_eq!(&screen.draw(80, 24), expected);
            press(&mut screen, "←");
        }
    }
}

#[test]
fn the_panes_name_the_right_terms() {
    let after = |text, keys| {
        let mut screen = Screen::open("a", text).unwrap();
        press(&mut screen, keys);
        screen.text(160, 48)
    };
    assert!(after("let rec fac n = if n = 0 then 1 else n", "6G").contains("M(λn, "));
    let shown = after("λf.λx.λy. f y x", "8G");
    assert!(
        shown.contains("ρ = θ → η for `f y`") && shown.contains("hands down κ → θ → η to `f`"),
        "{shown}"
    );
    assert!(!after("not 1", "?").lines().last().unwrap().contains("fix"));
}

//! At 80×24, whatever the sentence mentions is in sight, and no sentence is cut.

use std::sync::LazyLock;

use hmstep::unstable::Screen;
use regex::Regex;

use crate::common::{press, samples};

/// From M: itself, W, C, V, and the races of W with M and of C with V.
const WAYS: [&str; 6] = ["Ag↓⏎", "Ag⏎", "Ag↓↓⏎", "AG⏎", "Ag↓⏎r", "AG⏎r"];

/// A line's number, or a row of carets.
static MARGIN: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"^│ +\d+[▌ ] |^[│ ^─]+$").unwrap());
static CODE: LazyLock<Regex> = LazyLock::new(|| Regex::new("`([^`]+)`").unwrap());
static VARIABLE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"[α-ω&&[^λρστ]]\d*|\B'\w+|\bt\d+").unwrap());

fn squeezed(text: &str) -> String {
    text.chars().filter(|c| !c.is_whitespace() && !"│▌".contains(*c)).collect()
}

fn variables(text: &str) -> Vec<&str> {
    VARIABLE.find_iter(text).map(|found| found.as_str()).collect()
}

/// A term is quoted on one line, but may take several, of which only the first need be in sight.
fn shows_term(panes: &str, term: &str) -> bool {
    let term = squeezed(term.trim_end_matches('…'));
    let rows: Vec<_> = panes.lines().map(|row| squeezed(&MARGIN.replace(row, ""))).collect();
    let mut starts = term.char_indices().skip(4).map(|(end, _)| &term[..end]);
    let texts: Vec<_> = (1..=rows.len()).map(|count| rows[..count].concat()).collect();
    rows.concat().contains(&term)
        || starts.any(|start| texts.iter().any(|text| text.ends_with(start)))
}

fn assert_in_sight(screen: &mut Screen) {
    let [sentences, notes] = screen.words(80, 24);
    let shown = screen.text(80, 24);
    let (panes, caption) = shown.split_at(shown.rfind("\n├").unwrap());
    let panes = panes.split_once('\n').unwrap().1;
    for said in [&sentences, &notes] {
        assert!(squeezed(caption).contains(&squeezed(said)), "`{said}` is cut:\n{shown}");
    }
    for title in ["Source", "AST", "Γ", "Substitution"] {
        assert!(panes.contains(title), "there is no {title}:\n{shown}");
    }
    assert!(panes.contains("Constraint ρ") || panes.contains("Equation"), "{shown}");
    assert!(!panes.contains(" … │\n├") && !panes.contains("… ┤"), "a pane is cut:\n{shown}");
    for term in CODE.captures_iter(&sentences) {
        assert!(shows_term(panes, &term[1]), "`{}` is out of sight:\n{shown}", &term[1]);
    }
    // The verdict gives new letters to a finished type.
    let prose = CODE.replace_all(&sentences, "");
    let (prose, verdict) = prose.split_once('✓').unwrap_or((&prose, ""));
    let renamed = verdict.split(" to ").filter_map(|before| variables(before).pop());
    let renamed = renamed.take(verdict.matches(" to ").count());
    let visible = variables(panes);
    for variable in variables(prose).into_iter().chain(renamed) {
        assert!(visible.contains(&variable), "{variable} is out of sight:\n{shown}");
    }
}

fn assert_every_step(screen: &mut Screen) {
    for way in WAYS {
        press(screen, way);
        for position in 1..=screen.length() {
            screen.go(position);
            assert_in_sight(screen);
        }
        press(screen, "⎋");
    }
}

#[test]
fn in_every_step_of_every_sample() {
    for (name, text) in samples() {
        let screen = Screen::open(&name, &text).unwrap();
        // Haskell's variables cannot be told from words.
        assert_every_step(&mut if name.ends_with(".hs") { screen.numbering("t") } else { screen });
    }
}

fn assert_every_page(lesson: &str) {
    let screen = Screen::lesson(Some(lesson)).unwrap();
    let mut screen = if lesson.contains("```haskell") { screen.numbering("t") } else { screen };
    let mut programs = 0;
    while !screen.text(80, 24).contains("That is the end of the lesson") {
        if screen.length() > 0 {
            programs += 1;
            // Esc leaves a prediction or a race.
            press(&mut screen, "⎋");
            assert_every_step(&mut screen);
            press(&mut screen, "G");
        }
        press(&mut screen, " ");
    }
    assert_eq!(
        programs,
        Regex::new("```(hm|ocaml|paper|haskell)").unwrap().find_iter(lesson).count()
    );
}

#[test]
fn in_every_step_of_the_course() {
    assert_every_page(include_str!("../../lessons/course.md"));
}

#[test]
fn in_every_step_of_the_lesson_on_equations() {
    assert_every_page(include_str!("../../lessons/equations.md"));
}

#[test]
fn in_every_step_of_the_lesson_in_haskell() {
    assert_every_page(include_str!("../../lessons/haskell.md"));
}

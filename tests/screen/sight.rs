//! Through every step, no border moves, no sentence is cut, and all that it mentions is in sight.

use std::sync::LazyLock;

use hmstep::unstable::Screen;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use regex::Regex;

use crate::common::{courses, homework, press, samples};

/// From M: itself, W, C, V, and the races of W with M and of C with V.
const WAYS: [&str; 6] = ["Ag↓⏎", "Ag⏎", "Ag↓↓⏎", "AG⏎", "Ag↓⏎r", "AG⏎r"];
const LESSONS: [&str; 4] = [
    include_str!("../../lessons/let.md"),
    include_str!("../../lessons/course.md"),
    include_str!("../../lessons/equations.md"),
    include_str!("../../lessons/haskell.md"),
];
const SMALL: (u16, u16) = (80, 24);
const LARGE: (u16, u16) = (120, 40);

/// On a pane's last row, an ellipsis that is not for part of a type or a term.
static CUT: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"  … │[^\n]*\n├|… ┤").unwrap());
static SUGGESTION: LazyLock<Regex> =
    LazyLock::new(|| Regex::new("id you mean|convert it with").unwrap());
static CODE: LazyLock<Regex> = LazyLock::new(|| Regex::new("`([^`]+)`").unwrap());
static VARIABLE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"[α-ω&&[^λρστ]]\d*|\B'\w+|\bt\d+").unwrap());

fn squeezed(text: &str) -> String {
    text.chars().filter(|c| !c.is_whitespace() && !"│▌".contains(*c)).collect()
}

fn variables(text: &str) -> Vec<&str> {
    VARIABLE.find_iter(text).map(|found| found.as_str()).collect()
}

/// A term is quoted on one line, but may take several rows, of which only the first need be in sight.
fn shows_term(panes: &str, term: &str) -> bool {
    let term = squeezed(term.trim_end_matches('…'));
    let starts: Vec<_> = term.char_indices().skip(1).map(|(end, _)| &term[..end]).collect();
    // A row's text ends at a wide gap, a border or an ellipsis.
    let texts =
        panes.lines().flat_map(|row| row.split("  ")).flat_map(|text| text.split(['│', '─', '…']));
    squeezed(panes).contains(&term)
        || texts.map(squeezed).any(|text| starts.iter().any(|start| text.ends_with(start)))
}

/// Each edge that runs across, with the columns of the edges that run down from it.
fn borders(buffer: &Buffer) -> Vec<(u16, Vec<u16>)> {
    let Rect { width, height, .. } = buffer.area;
    let is = |x, y, symbols: &str| symbols.contains(buffer[(x, y)].symbol());
    let edges: Vec<_> = (0..height).filter(|&y| is(0, y, "╭├╰") || is(width - 1, y, "┤")).collect();
    // The bars beside the text are further left.
    let down = |pair: &[u16]| {
        (8..width).filter(|&x| (pair[0] + 1..pair[1]).all(|y| is(x, y, "│"))).collect()
    };
    edges.windows(2).map(|pair| (pair[0], down(pair))).collect()
}

fn faults([sentences, notes]: [String; 2], shown: &str) -> Vec<String> {
    let (panes, caption) = shown.split_at(shown.rfind("\n├").unwrap());
    let panes = panes.split_once('\n').unwrap().1;
    let mut faults = Vec::new();
    let mut check =
        |holds: bool, fault: &str| faults.extend((!holds).then(|| format!("{fault}:\n{shown}")));
    for said in [&sentences, &notes] {
        check(squeezed(caption).contains(&squeezed(said)), "the caption is cut");
    }
    for title in ["AST", "Substitution"] {
        check(panes.contains(title), &format!("there is no {title}"));
    }
    // A course may have a word of its own for Γ.
    check(panes.contains("Γ") || panes.contains(" · names"), "there is no Γ");
    check(panes.contains("Constraint ρ") || panes.contains("Equation"), "there is no ρ");
    check(!CUT.is_match(&shown[..shown.len() - caption.len() + "\n├".len()]), "a pane is cut");
    check(!panes.contains("└ ") && !panes.contains("│ ├ "), "the AST is an outline");
    // A name that is suggested need not be the program's.
    for term in CODE.captures_iter(SUGGESTION.split(&sentences).next().unwrap()) {
        check(shows_term(panes, &term[1]), &format!("`{}` is out of sight", &term[1]));
    }
    // The verdict gives new letters to a finished type.
    let prose = CODE.replace_all(&sentences, "");
    let visible = variables(panes);
    for variable in variables(prose.split('✓').next().unwrap()) {
        check(visible.contains(&variable), &format!("{variable} is out of sight"));
    }
    faults
}

/// How many steps have been looked at, and what is wrong with them.
#[derive(Default)]
struct Tally {
    steps: usize,
    moved_borders: Vec<String>,
    faults: Vec<String>,
}

impl Tally {
    fn add_run(&mut self, screen: &mut Screen, (width, height): (u16, u16)) {
        let mut earlier = None;
        for position in 1..=screen.length() {
            screen.go(position);
            let buffer = screen.draw(width, height);
            let shown = Screen::characters(&buffer);
            self.steps += 1;
            self.faults.extend(faults(screen.words(width, height), &shown));
            let now = (screen.definition(), borders(&buffer));
            if earlier
                .replace(now.clone())
                .is_some_and(|earlier| earlier.0 == now.0 && earlier != now)
            {
                self.moved_borders.push(format!("a border has moved:\n{shown}"));
            }
        }
    }

    fn add_every_way(&mut self, screen: &mut Screen, size: (u16, u16)) {
        for way in WAYS {
            press(screen, way);
            self.add_run(screen, size);
            press(screen, "⎋");
        }
    }

    fn of_programs(programs: Vec<(String, String)>, size: (u16, u16)) -> Self {
        let mut tally = Self::default();
        for (name, text) in programs {
            let screen = Screen::open(&name, &text).unwrap();
            // Haskell's variables cannot be told from words.
            let mut screen = if name.ends_with(".hs") { screen.numbering("t") } else { screen };
            tally.add_every_way(&mut screen, size);
        }
        tally
    }

    fn assert_clean(self) {
        let all = [self.moved_borders, self.faults].concat();
        assert!(all.is_empty(), "{} faults:\n{}", all.len(), all.join("\n"));
    }
}

fn assert_programs(programs: Vec<(String, String)>, size: (u16, u16)) {
    Tally::of_programs(programs, size).assert_clean();
}

fn assert_every_page(lesson: &str, size: (u16, u16)) {
    let screen = Screen::lesson(Some(lesson)).unwrap();
    let mut screen = if lesson.contains("```haskell") { screen.numbering("t") } else { screen };
    let mut tally = Tally::default();
    let mut programs = 0;
    while !screen.text(size.0, size.1).contains("That is the end of the lesson") {
        if screen.length() > 0 {
            programs += 1;
            if screen.text(size.0, size.1).contains("· predict") {
                press(&mut screen, "⎋");
            }
            tally.add_run(&mut screen, size);
            // Esc leaves a race.
            press(&mut screen, "⎋");
            tally.add_every_way(&mut screen, size);
            press(&mut screen, "G");
        }
        press(&mut screen, " ");
    }
    let fences = Regex::new("```(hm|ocaml|paper|haskell)").unwrap();
    assert_eq!(programs, fences.find_iter(lesson).count());
    tally.assert_clean();
}

#[test]
fn in_the_samples() {
    assert_programs(samples(), SMALL);
}

#[test]
fn under_each_course() {
    let mut tally = Tally::default();
    for course in courses() {
        for (name, text) in samples().into_iter().filter(|(name, _)| !name.ends_with(".hs")) {
            tally.add_run(&mut Screen::in_course(course, &name, &text).unwrap(), SMALL);
        }
    }
    tally.assert_clean();
}

#[test]
fn in_the_lessons() {
    LESSONS.into_iter().for_each(|lesson| assert_every_page(lesson, SMALL));
}

#[test]
#[ignore = "a long sweep"]
fn in_the_samples_and_the_lessons_on_a_large_screen() {
    assert_programs(samples(), LARGE);
    LESSONS.into_iter().for_each(|lesson| assert_every_page(lesson, LARGE));
}

#[test]
#[ignore = "a long sweep"]
fn in_homework_on_a_small_screen() {
    assert!(homework().len() >= 30);
    assert_programs(homework(), SMALL);
}

#[test]
#[ignore = "a long sweep"]
fn in_homework_on_a_large_screen() {
    assert_programs(homework(), LARGE);
}

mod corpus {
    use super::{SMALL, Tally};
    use crate::common::corpus;

    /// Their lines are long and their types large, so now and then a type is elided in the panes.
    #[test]
    #[ignore = "needs the corpora"]
    fn in_every_fiftieth_students_program() {
        let records = corpus("students.jsonl");
        let texts = records.iter().step_by(50).flat_map(|record| [&record["bad"], &record["fix"]]);
        let programs = texts.map(|text| ("a.ml".to_owned(), text.as_str().unwrap().to_owned()));
        let Tally { steps, moved_borders, faults } = Tally::of_programs(programs.collect(), SMALL);
        println!("Of {steps} steps, {} have something out of sight.", faults.len());
        assert!(
            moved_borders.is_empty(),
            "{} faults:\n{}",
            moved_borders.len(),
            moved_borders.join("\n")
        );
        assert!(faults.len() * 500 < steps, "{} faults:\n{}", faults.len(), faults.join("\n"));
    }
}

//! Files as people save them, inputs past the limits, and inputs at random.

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use hmstep::unstable::Screen;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::common;
use crate::common::survive::survives;
use crate::common::{check, command, finish, hmstep, json_lines, press};

#[test]
fn every_way_of_saving_gives_the_same_error_at_the_same_place() {
    let clean = "(* é – ü *)\nlet a = \"é\"\nlet b = (\"é\", a + 1)\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{clean}");
    let files = [
        clean.into(),
        marked.clone().into(),
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(clean).0.into_owned(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replace(' ', "\t").into(),
        clean.replace(' ', "\u{a0}").into(),
        clean.replace("\"é\"", "“é”").into(),
        clean.trim_end().into(),
    ];
    for result in check("m", "ml", &files) {
        assert_eq!(
            result["error"]["span"],
            serde_json::json!({"line": 3, "column": 15, "end_line": 3, "end_column": 16}),
            "{result}"
        );
    }
}

#[test]
fn legacy_encodings_are_recognised() {
    let cases = [
        (encoding_rs::EUC_KR, "리스트의 길이를 구하는 함수"),
        (encoding_rs::WINDOWS_1251, "функция считает длину списка"),
        (encoding_rs::KOI8_R, "функция считает длину списка"),
        (encoding_rs::SHIFT_JIS, "リストの長さを求める関数"),
        (encoding_rs::GBK, "计算列表长度的函数"),
        (encoding_rs::WINDOWS_1252, "la fonction est déjà définie"),
    ];
    for (encoding, words) in cases {
        let source = format!("(* {words} *)\nlet a = 1 + \"{words}\"\n");
        let result = &check("m", "ml", &[encoding.encode(&source).0])[0];
        assert_eq!(
            common::spanned(&source, &result["error"]["span"]),
            format!("\"{words}\""),
            "{}",
            encoding.name()
        );
        assert!(
            result["error"]["message"]
                .as_str()
                .unwrap()
                .contains(&words[..words.floor_char_boundary(9)]),
            "{result}"
        );
    }
}

#[test]
fn text_from_slides_is_read() {
    let pasted = [
        "𝜆x₁. x₁ − 1",
        "fn x ⇒ −x × 2",
        "fun (x : ’a) ⟶ if x ≤ 1 ∧ x ≠ 0 then x else 0",
        "\\x\u{200b}\u{2009}→ x − Char.code ‘a’",
    ];
    assert!(
        check("m", "hm", &pasted).iter().all(|result| result["type"] == "int -> int"),
        "{:?}",
        check("m", "hm", &pasted)
    );
}

#[test]
fn unreadable_inputs_get_one_line_each_and_the_rest_is_checked() {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in
        [("empty.ml", &b""[..]), ("binary.ml", b"\x7fELF\x02\0\0\0\xff"), ("good.ml", b"let a = 1")]
    {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    std::fs::create_dir(folder.path().join("folder")).unwrap();
    let printed = finish(command().current_dir(&folder).args([
        "check",
        "empty.ml",
        "binary.ml",
        "folder",
        "missing.ml",
        "good.ml",
    ]));
    let expected = "\
error[syntax]: empty.ml: the program is empty
error[io]: binary.ml: this is a binary file, not a program
error[io]: folder: this folder has no programs
error[io]: missing.ml: there is no such file or folder
";
    assert_eq!(
        (printed.code, &*printed.err, &*printed.out),
        (2, expected, "good.ml: well typed\n  a : int\n")
    );
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let programs = ["\"\u{1b}[2J\u{9b}\u{7}\u{202e}\" + 1", "1 \u{1b}]0;x\u{7}"];
    for arguments in [
        &["check"][..],
        &["trace"],
        &["explain"],
        &["race"],
        &["explain", "--format", "json"],
        &["export", "--format", "markdown"],
    ] {
        for input in [&["-e", programs[0]][..], &["-e", programs[1]], &["\u{1b}[2J.ml"]] {
            let printed = hmstep(&[arguments, input].concat());
            let all = printed.out + &printed.err;
            assert!(
                !all.is_empty()
                    && !all.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}'),
                "{arguments:?}: {all:?}"
            );
        }
    }
}

#[test]
#[ignore = "a long sweep"]
fn long_flat_things_are_not_nesting() {
    let programs = [
        format!("{}1{}", "(".repeat(1_000), ")".repeat(1_000)),
        format!("List.length {}{}", "[".repeat(1_000), "]".repeat(1_000)),
        format!("List.hd [{}]", "1; ".repeat(100_000)),
        format!("{}x", "let x = 1 in\n".repeat(20_000)),
        format!("List.hd ({}[])", "1 :: ".repeat(20_000)),
        format!("{}1", "if true then 1 else ".repeat(20_000)),
        format!("{}1", "(); ".repeat(20_000)),
        format!("match 1 with {}", "| 1 -> 1 ".repeat(20_000)),
        format!("(fun {}-> 1) {}", "x ".repeat(20_000), "() ".repeat(20_000)),
        format!(
            "ignore (failwith \"\" : {}int{}); 1",
            "int -> ".repeat(20_000),
            " list".repeat(20_000)
        ),
    ];
    for algorithm in common::ALGORITHMS {
        assert_eq!(
            check(algorithm, "ml", &programs).iter().position(|result| result["type"] != "int"),
            None
        );
    }
}

/// Neither the layout nor the order of definitions may recurse on a long program.
#[test]
#[ignore = "a long sweep"]
fn long_haskell_is_read_and_deep_haskell_names_the_limit() {
    let many = |item: fn(usize) -> String| (0..30_000).map(item).collect::<String>();
    let long = [
        many(|i| format!("f{i} x = f{} x\n", i + 1)) + "f30000 x = x\nf0 1",
        many(|i| format!("f{i} x = f{} x\n", i + 1)) + "f30000 x = f0 x + x\nf0 1",
        format!("a = x0 where\n{}  x30000 = 1\na", many(|i| format!("  x{i} = x{}\n", i + 1))),
        format!("head [{}1]", "let x = 1 in x, ".repeat(30_000)),
        format!("{}x", "let x = 1 in ".repeat(30_000)),
    ];
    assert_eq!(check("m", "hs", &long).iter().position(|result| result["type"] != "int"), None);
    let deep = [
        format!("a = {}1{}", "let x = ".repeat(30_000), " in x".repeat(30_000)),
        format!("a = {}x", "case 1 of x -> ".repeat(30_000)),
        format!("a = x {}", "where x = x ".repeat(30_000)),
    ];
    let is_limit = |result: &serde_json::Value| result["error"]["kind"] == "limit";
    assert_eq!(check("m", "hs", &deep).iter().position(|result| !is_limit(result)), None);
}

/// Work that is redone for each item would run these into the limit on work.
#[test]
#[ignore = "a long sweep"]
fn many_declarations_cost_no_more_each() {
    let many = |item: fn(usize) -> String| (1..=15_000).map(item).collect::<String>();
    let programs = [
        many(|i| format!("type t{i} = A let a = A\n")) + ";; 1",
        many(|i| format!("type t{i} = {{ n : int }} let a = {{ n = 1 }}.n\n")) + ";; a",
        format!(
            "type t0 = int {};; 1",
            many(|i| format!("type t{i} = t{} let f (x : t{i}) = x + 1\n", i - 1))
        ),
        format!(
            "type t = {{ {} }} {};; 1",
            many(|i| format!("a{i} : int;")),
            many(|i| format!("let f {{ a{i} }} = 1\n"))
        ),
        many(|_| "open List let a = length [Some 1]\n".into()) + ";; a",
    ];
    assert_eq!(check("m", "ml", &programs).iter().position(|result| result["type"] != "int"), None);
}

#[test]
fn a_long_chain_of_variables_reads_true_at_every_step() {
    let names: Vec<_> = (0..100).map(|index| format!("x{index}")).collect();
    let pairs: Vec<_> =
        names.windows(2).rev().map(|pair| format!("[{}; {}]", pair[1], pair[0])).collect();
    let text = format!("fun {} -> {}", names.join(" "), pairs.join(", "));
    let run = hmstep::Program::parse(&text, None).unwrap().run(hmstep::Algorithm::W);
    for substitution in run.steps().map(|step| step.substitution()) {
        // Each binding is to the next older parameter, so all end at the oldest that has been
        // reached.
        let oldest = substitution.last().map(|(_, ty)| ty);
        assert!(substitution.iter().all(|(_, ty)| Some(ty) == oldest), "{substitution:?}");
    }
    assert_eq!(run.steps().next_back().unwrap().substitution().len(), 99);
}

#[test]
fn an_error_on_a_huge_line_is_drawn_small() {
    for arguments in [&["check", "--algo", "w"][..], &["explain"]] {
        for program in
            [format!("[{}true]", "1; ".repeat(20_000)), format!("{} + 1", "x".repeat(60_000))]
        {
            // A command line on Windows is too short for it.
            let file = tempfile::NamedTempFile::with_suffix(".ml").unwrap();
            std::fs::write(&file, program).unwrap();
            let printed = hmstep(&[arguments, &[file.path().to_str().unwrap()]].concat());
            assert!(
                printed.code == 1 && printed.out.len() < 3_000,
                "{arguments:?}: {} bytes",
                printed.out.len()
            );
        }
    }
}

fn doubling(depth: usize) -> String {
    (0..depth).fold("let d0 x = (x, x)\n".to_owned(), |text, level| {
        text + &format!("let d{} x = d{level} (d{level} x)\n", level + 1)
    })
}

#[test]
#[ignore = "a long sweep"]
fn past_a_limit_the_error_names_it() {
    let nested =
        |open: &str, close: &str| format!("{}1{}", open.repeat(200_000), close.repeat(200_000));
    let cases = [
        (format!("{}1{}", "(".repeat(3_000), ")".repeat(3_000)), "nesting"),
        (nested("(", ")"), "nesting"),
        (nested("let x = ", " in x"), "nesting"),
        (format!("fun {} -> 1", nested("[", "]")), "nesting"),
        (format!("(1 : {})", nested("(", ")").replace('1', "int")), "nesting"),
        (" ".repeat(17 << 20), "file size"),
        ("1+".repeat(2 << 20), "file size"),
        ("1+".repeat(700_000) + "1", "file size"),
        ("1::".repeat(800_000) + "[]", "step limit"),
        (doubling(30), "type size"),
        (format!("type ({}'a) t", "'a, ".repeat(200)), "parameters"),
    ];
    for (result, (_, limit)) in
        check("m", "ml", &cases.each_ref().map(|case| &case.0)).iter().zip(&cases)
    {
        assert!(
            result["error"]["kind"] == "limit"
                && result["error"]["message"].as_str().unwrap().contains(limit),
            "{limit}: {result}"
        );
    }
}

#[test]
#[ignore = "a long sweep"]
fn a_race_of_very_large_runs_keeps_two_lanes_and_names_the_rest() {
    let notice = "so C and V cannot race";
    let race = |command: &[&str], depth| {
        hmstep(&[command, &["--lanes", "w,m,c,v", "-e", &doubling(depth)]].concat())
    };
    for command in [&["race"][..], &["export", "--format=svg"], &["export", "--format=html"]] {
        let large = race(command, 30);
        assert!(large.code == 2 && large.out.contains(notice), "{command:?}: {}", large.err);
        let small = race(command, 3);
        assert!(small.code == 0 && !small.out.contains("cannot race"), "{command:?}");
    }
}

#[test]
fn a_large_type_is_elided_and_the_steps_before_a_limit_remain() {
    let printed = hmstep(&["check", "--format", "json", "-e", &doubling(8)]);
    assert!(
        printed.out.len() < 500_000
            && json_lines(&printed.out)[0]["bindings"][8]["type"].as_str().unwrap().contains('…')
    );
    let mut screen = Screen::open("a.ml", &doubling(30)).unwrap();
    assert!(screen.length() > 200 && screen.text(80, 24).contains("step 1/"));
    press(&mut screen, "G");
    assert!(screen.text(80, 24).contains("type size limit"));
}

#[test]
#[ignore = "a long sweep"]
fn a_long_run_is_listed_whole_unless_it_ends_at_a_limit() {
    let long = format!("let a = [{}]\n", "1;".repeat(12_000));
    let list = |arguments: &[&str], text: &str| hmstep(&[arguments, &["-e", text]].concat());
    let limited = long.clone() + &doubling(30);
    let notice = "stops at 10000 of";
    for arguments in
        [&["trace"][..], &["race"], &["export", "--format=markdown"], &["export", "--format=latex"]]
    {
        let whole = list(arguments, &long);
        let cut = list(arguments, &limited);
        assert!(
            whole.code == 0 && !whole.out.contains(notice) && whole.err.is_empty(),
            "{arguments:?}"
        );
        assert!(cut.code == 2 && cut.err.contains("type size limit"), "{arguments:?}: {}", cut.err);
        assert!(
            cut.out.len() < whole.out.len() && (cut.out + &cut.err).contains(notice),
            "{arguments:?}"
        );
    }
    let steps = json_lines(&list(&["trace", "--format=json"], &limited).out);
    assert_eq!(steps.len(), 10_001);
    assert!(steps[9_999]["step"] == 10_000 && steps[10_000]["error"]["kind"] == "limit");
    let chosen = list(&["export", "--format=markdown", "--step=11000"], &limited);
    assert!(
        chosen.out.lines().last().unwrap().starts_with("| 11000 |") && !chosen.err.contains(notice)
    );
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1978), failure_persistence: None, ..Config::default() }
}

/// A real program with a few of its words dropped, or replaced by words of other programs.
fn damaged_program() -> impl Strategy<Value = String> {
    let sources = |path| {
        let cases = common::read_jsonl(path).into_iter();
        cases.filter_map(|case| case["source"].as_str().map(str::to_owned))
    };
    let programs: Vec<_> = common::corners()
        .into_iter()
        .chain(common::samples().into_iter().map(|(_, text)| text))
        .chain(sources("tests/cases/haskell.jsonl"))
        .chain(sources("tests/cases/notation.jsonl"))
        .collect();
    let words: Vec<_> = programs
        .iter()
        .flat_map(|program| program.split(' ').map(str::to_owned))
        .chain(std::iter::repeat_n(String::new(), 500))
        .collect();
    (select(programs), prop::collection::vec((any::<Index>(), select(words)), 0..3)).prop_map(
        |(program, changes)| {
            let mut words: Vec<_> = program.split(' ').map(str::to_owned).collect();
            changes.into_iter().for_each(|(index, word)| *index.get_mut(&mut words) = word);
            words.join(" ")
        },
    )
}

#[derive(Clone, Debug)]
enum Input {
    Key(char),
    Mouse(MouseEventKind, u16, u16),
    Resize(u16, u16),
}

fn input() -> impl Strategy<Value = Input> {
    let keys: Vec<_> =
        "→→→→   ←↑↓↓⇥⇥⏎⏎⎋⎋⌫gG1nNfF[]ip+-wxraAAvmbsztdDPeo?y(=λ<>c:TR".chars().collect();
    let kinds = [
        MouseEventKind::Down(MouseButton::Left),
        MouseEventKind::Drag(MouseButton::Left),
        MouseEventKind::Up(MouseButton::Left),
        MouseEventKind::ScrollDown,
    ];
    prop_oneof![
        12 => select(keys).prop_map(Input::Key),
        3 => (select(kinds.to_vec()), 0..90_u16, 0..26_u16).prop_map(|(kind, column, row)| Input::Mouse(kind, column, row)),
        1 => (30..130_u16, 10..40_u16).prop_map(|(width, height)| Input::Resize(width, height)),
    ]
}

fn any_text(cases: u32) {
    let texts = prop_oneof![6 => damaged_program(), 1 => any::<String>()];
    proptest!(seeded(cases), |(text in texts)| survives(&text));
}

fn any_gestures(cases: u32) {
    let gestures = prop::collection::vec(input(), 0..60);
    proptest!(seeded(cases), |(text in damaged_program(), inputs in gestures)| {
        keeps_drawing(&text, inputs);
    });
}

fn keeps_drawing(text: &str, inputs: Vec<Input>) {
    let lesson = || Screen::lesson(None).filter(|_| text.len().is_multiple_of(2));
    let mut screen = Screen::open("a", text).or_else(lesson).unwrap_or_else(Screen::picker);
    let mut size = (80, 24);
    for input in inputs {
        match input {
            Input::Key(key) => press(&mut screen, &key.to_string()),
            Input::Mouse(kind, column, row) => screen.send(Event::Mouse(MouseEvent {
                kind,
                column,
                row,
                modifiers: KeyModifiers::NONE,
            })),
            Input::Resize(width, height) => size = (width, height),
        }
        let drawn = screen.text(size.0, size.1);
        let is_too_small = size.0 < 50 || size.1 < 16;
        let second_row = drawn.lines().nth(1).unwrap();
        assert_eq!(drawn.starts_with("The terminal is too small"), is_too_small, "{drawn}");
        assert!(
            is_too_small || second_row.starts_with('╭') && second_row.ends_with('╮'),
            "{drawn}"
        );
    }
}

#[test]
fn any_text_gives_a_result_or_an_error() {
    any_text(40);
}

#[test]
fn any_keys_clicks_and_resizes_leave_it_drawing() {
    any_gestures(40);
}

#[test]
#[ignore = "a long sweep"]
fn many_more_texts() {
    any_text(400);
}

#[test]
#[ignore = "a long sweep"]
fn many_more_gestures() {
    any_gestures(400);
}

/// The corners have every construct, in programs that pass and programs that fail.
#[test]
#[ignore = "a long sweep"]
fn every_step_of_every_corner_is_drawn_alone_and_in_four_lanes() {
    for text in common::corners() {
        let Some(mut screen) = Screen::open("a.ml", &text) else { continue };
        let lanes = ["W ↑", "M ↓", "C ↑", "V ↓"];
        for (keys, titles) in [("", &["Substitution"][..]), ("rA↓↓ ↓ ⏎", &lanes)] {
            press(&mut screen, keys);
            for position in 1..=screen.length() {
                screen.go(position);
                let shown = screen.text(80, 24);
                assert!(titles.iter().all(|title| shown.contains(title)), "{text}\n{shown}");
            }
        }
    }
}

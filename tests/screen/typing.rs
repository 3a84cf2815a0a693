//! The editor rechecks only from near a change, and must answer as a whole check would.

use crossterm::event::Event;
use hmstep::unstable::Screen;

use crate::common;
use crate::common::press;

/// Long enough for its start to be kept.
fn program(first: &str) -> String {
    let copy =
        |number| include_str!("../../benches/course.ml").replace("_N", &format!("_{number}"));
    format!("{first}\n{}", (0..3).map(copy).collect::<String>())
}

/// With the cursor at the end of the text. `keys` choose the algorithm.
fn editing(text: &str, keys: &str) -> Screen {
    let mut screen = Screen::open("a.ml", text).unwrap();
    press(&mut screen, &format!("{keys}e{}⇲", "↓".repeat(text.lines().count())));
    screen.verdicts();
    screen
}

fn verdict(screen: &mut Screen, typed: &str) -> String {
    let [own, whole] = screen.verdicts();
    assert_eq!(own, whole, "after {typed:?}");
    own.join("\n")
}

#[test]
fn the_rest_sees_the_kept_start_and_leaves_no_trace_in_it() {
    let start = "let cell = ref []\nlet raise x = x + 1\nmodule Own = struct let one = 1 end\nopen List\nval given : char";
    let cases = [
        ("let a = cell := [1]; !cell", "a : int list"),
        ("let a = cell := [true]; !cell", "a : bool list"),
        ("let a = given", "a : char"),
        ("let a = ref None", "a : '_weak2 option ref"),
        ("let a = raise Own.one", "a : int"),
        ("let a = rev (sort_0 [1])", "a : int list"),
        ("let a = Queue.create", "a : unit -> 'a Queue.t"),
        ("let a = Division_by_zero", "a : exn"),
        ("type t = Leaf_0 let a = Leaf_0", "a : t"),
        ("let a = Leaf_0", "a : 'a tree_0"),
        ("let a = sort_0 1", "`1` has type `int`"),
        ("let a = (1", "✗ Line 156, column 9"),
        ("let a = object end", "✗ Line 156, column 9"),
        ("|> List.length", "'a list -> int"),
    ];
    for keys in ["", "a"] {
        let mut screen = editing(&program(start), keys);
        for (typed, expected) in cases {
            screen.send(Event::Paste(typed.into()));
            let said = verdict(&mut screen, typed);
            assert!(said.contains(expected), "{typed}: {said}");
            press(&mut screen, "⌃u");
        }
    }
}

#[test]
fn an_error_in_the_kept_start_is_still_the_first() {
    let mut screen = editing(&program("let a = 1\nlet b = a ^ later"), "");
    for key in "let later = 1".chars() {
        press(&mut screen, &key.to_string());
        verdict(&mut screen, "a key");
    }
    assert!(verdict(&mut screen, "all").starts_with("✗ Line 2, column 9"));
}

fn edit_at_random(seed: u64, edits: usize) {
    const PIECES: &str = "let |x | = |1|;|;;| in |(|)|(*|*)|\"|\n|\nlet y = |ref []| and |'|List.|\
        Hashtbl.add|Exit|\nmodule M = struct | end|\ntype t = A|\nval v : int\n|\nopen String|~a|# ";
    let pieces: Vec<_> = PIECES.split('|').map(str::to_owned).chain(common::corners()).collect();
    let mut random = fastrand::Rng::with_seed(seed);
    let algorithm = ["", "a", "Aj⏎", "Ajj⏎"][seed as usize % 4];
    let mut screen = editing(&program("let cell = ref []"), algorithm);
    for _ in 0..edits {
        let moves = ["↑", "↓", "←", "⇲", "↓↓↓↓⇲⏎"][random.usize(..5)].repeat(random.usize(..8));
        let among = if random.bool() { PIECES.split('|').count() } else { pieces.len() };
        let piece = &pieces[random.usize(..among)];
        press(&mut screen, &moves);
        screen.send(Event::Paste(piece.clone()));
        if verdict(&mut screen, piece).starts_with('✗') {
            press(&mut screen, "⌃u");
        }
    }
}

#[test]
fn random_edits_get_the_answer_of_a_whole_check() {
    (0..4).for_each(|seed| edit_at_random(seed, 25));
}

#[test]
#[ignore = "a long sweep"]
fn so_do_many_more() {
    (4..24).for_each(|seed| edit_at_random(seed, 100));
}

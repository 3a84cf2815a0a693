//! Other rules for `let`.

use hmstep::unstable::Screen;

use crate::common::{ALGORITHMS, hmstep, press};

const SAME: &str = "let same = λx. x in (same 1, same true)";
const ALIAS: &str = "λx. let y = x in (not y, y + 1)";
const CELL: &str = "let r = ref [] in r := [1]; not (List.hd !r)";

#[test]
fn a_changed_rule_says_so_and_says_where_it_matters() {
    for algorithm in ALGORITHMS {
        for (rule, text, code, words) in [
            ("monomorphic", SAME, 1, "with a `let` that generalises, this is well typed"),
            ("careless", ALIAS, 0, "unsound"),
            ("unrestricted", CELL, 0, "unsound"),
            ("careless", SAME, 0, "int × bool"),
        ] {
            for verb in ["check", "explain"] {
                let printed = hmstep(&[verb, "--algo", algorithm, "--let", rule, "-e", text]);
                assert_eq!(printed.code, code, "{}", printed.out);
                assert_eq!(printed.out.contains("unsound"), words == "unsound", "{}", printed.out);
                assert!(printed.out.contains("the rules are changed"), "{}", printed.out);
                assert!(printed.out.contains(words), "{}", printed.out);
            }
        }
    }
    for format in ["markdown", "latex", "html"] {
        assert!(
            hmstep(&["export", "--format", format, "--let", "careless", "-e", ALIAS])
                .out
                .contains("unsound")
        );
    }
    assert!(!hmstep(&["check", "--let", "polymorphic", "-e", SAME]).out.contains("changed"));
}

#[test]
fn a_key_goes_through_the_rules() {
    let mut screen = Screen::open("-e", ALIAS).unwrap();
    press(&mut screen, "GL");
    assert!(screen.text(80, 24).contains("changed: monomorphic let"));
    press(&mut screen, "L→");
    insta::assert_snapshot!(screen.text(80, 24));
    press(&mut screen, "rG");
    assert!(
        screen.text(80, 24).contains("unsound") && screen.text(80, 24).contains("race · changed")
    );
    press(&mut screen, "LL");
    assert!(!screen.text(80, 24).contains("changed") && screen.text(80, 24).contains("race"));
}

#[test]
fn the_lesson_shows_each_rule_going_wrong() {
    let handout = hmstep(&["teach", "--let", "careless"]);
    assert_eq!((handout.code, &*handout.err), (0, ""));
    assert_eq!(handout.out.matches("this is unsound").count(), 3);
    assert!(handout.out.contains("with a `let` that generalises"));
}

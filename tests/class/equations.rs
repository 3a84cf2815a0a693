//! Algorithms C and V, in every place that takes an algorithm.

use hmstep::unstable::{Screen, grade, solution};
use hmstep::{Dialect, Method, Program};
use serde_json::json;

use crate::common;
use crate::common::{hmstep, json_lines, press};

const TWICE: &str = "λf. λx. f (f x)";
const CHOOSE_C: &str = "A↓⏎";

fn under_c(text: &str, keys: &str) -> Screen {
    let mut screen = Screen::open("a.hm", text).unwrap();
    press(&mut screen, CHOOSE_C);
    press(&mut screen, keys);
    screen
}

#[test]
fn trace_says_what_is_emitted_and_what_is_solved() {
    let steps =
        json_lines(&hmstep(&["trace", "--algo", "c", "--format", "json", "-e", "not true"]).out);
    let rules: Vec<_> = steps.iter().map(|step| step["rule"].as_str().unwrap()).collect();
    assert_eq!(rules, ["C5", "C2", "C6", "C1", "C7", "C-solve"]);
    assert_eq!(steps[4]["emits"], json!([["bool -> bool", "bool -> 'a"]]));
    assert_eq!((steps[4].get("unify"), steps[4].get("solves")), (None, None));
    assert_eq!(steps[5]["solves"], 1);
    assert_eq!(steps[5]["bindings"], json!([{"var": "'a", "type": "bool"}]));
    assert_eq!(steps[5]["calls"], 6);
}

#[test]
fn a_let_solves_its_own_equations_and_older_ones_wait() {
    let program = Program::parse("(not true, let y = succ 1 in succ y)", None).unwrap();
    let solved: Vec<_> =
        program.run_with(Method::C).steps().filter_map(|step| step.solves()).collect();
    assert_eq!(solved, [2, 1, 3]);
}

#[test]
fn an_unbound_name_fails_before_any_equation_does() {
    for algorithm in ["c", "v"] {
        let result = &common::check(algorithm, "hm", &["(1 1, nowhere)"])[0];
        assert_eq!(result["error"]["kind"], "unbound");
    }
}

#[test]
fn v_does_not_blame_a_result_for_an_argument() {
    let printed = hmstep(&["check", "--algo=v", "-e", "succ (fix f λx. let y = f 1 in y)"]);
    assert!(printed.out.contains("but `succ` has type `int → int`"), "{}", printed.out);
}

#[test]
fn the_pane_rewrites_what_waits_and_leads_to_the_emitting_step() {
    insta::assert_snapshot!("solving", under_c(TWICE, "Gh").text(80, 24));
    let selected = under_c(TWICE, "G⇥⇥⇥↑").text(80, 24);
    assert!(
        selected.contains("f (f x)   ") && selected.contains("│            ^^^ "),
        "{selected}"
    );
    let emitting = under_c(TWICE, "G⇥⇥⇥↑⏎").text(80, 24);
    assert!(emitting.contains("C7 · result") && emitting.contains("+ 1 α = β → γ"), "{emitting}");
    insta::assert_snapshot!("why", under_c("λx. if x then succ x else 0", "Gw").text(80, 24));
    assert!(under_c(TWICE, "Gi").text(80, 24).contains("Inside U: "));
    assert!(under_c(TWICE, "a").text(80, 24).contains("Algorithm V"));
}

#[test]
fn explanations_speak_of_the_chosen_algorithm_too() {
    let text = "λx. if x then succ x else 0";
    assert!(under_c(text, "x").text(80, 24).contains("C: Equation 2 has no solution."));
    assert!(hmstep(&["explain", "--algo=c", "-e", text]).out.contains("C stops at equation 2"));
}

#[test]
fn the_clock_stands_while_a_lane_solves() {
    insta::assert_snapshot!(
        "race",
        hmstep(&["race", "--lanes", "w,c", "-e", "let y = not true in y"]).out
    );
    let mut screen = Screen::open("a.hm", "(1 1, let y = true true in y)").unwrap();
    press(&mut screen, "rA↓↓ ↓ ⏎G");
    insta::assert_snapshot!("four_lanes", screen.text(160, 32));
    for (lanes, complaint) in
        [("w", "two to four"), ("w,w", "different"), ("w,x", "`x` is none of")]
    {
        let printed = hmstep(&["race", "--lanes", lanes, "-e", "1"]);
        assert!(printed.code == 2 && printed.err.contains(complaint), "{}", printed.err);
    }
}

#[test]
fn an_equation_may_be_predicted_either_way_round_and_in_any_order() {
    let run = Program::parse("λb. λx. if b then x else 0", Some(Dialect::Paper))
        .unwrap()
        .run_with(Method::C);
    let step = run.steps().position(|step| step.rule() == "C-if4").unwrap() + 1;
    assert_eq!(solution(&run, step).unwrap(), "'a = bool, 'c = 'b, 'c = int");
    for (answer, verdict) in [
        ("a = bool, z = b, z = int", "Right"),
        ("int = z, bool = a, b = z", "Right"),
        ("a = bool, z = b, y = int", "Too general"),
        ("a = bool, int = b, int = int", "Too specific"),
        ("a = int, z = b, z = int", "That is another equation"),
        ("a = bool", "This step emits 3 equations"),
        ("a -> bool", "Unreadable"),
    ] {
        let said = grade(&run, step, answer).unwrap();
        assert!(said.starts_with(verdict), "{answer}: {said}");
    }
    assert_eq!(grade(&run, run.steps().len(), "b = int").unwrap(), "Right");
    let outdated = grade(&run, run.steps().len(), "c = int").unwrap();
    assert_eq!(
        outdated,
        "Unreadable: 'c is 'b already: write that for it, and give only what this step adds"
    );
}

#[test]
fn every_solution_is_graded_right() {
    let mut questions = 0;
    for (name, text) in common::samples() {
        for method in [Method::C, Method::V] {
            let run = Program::parse(&text, None).unwrap().run_with(method);
            for (step, taken) in (1..=60).zip(run.steps()) {
                let Some(answer) = solution(&run, step) else {
                    // Only a very large type, or a variable for a type constructor, keeps the solving of
                    // an equation from being asked.
                    let is_exempt = ["doubling.ml", "average.hs", "instances.hs"].contains(&&*name);
                    assert!(taken.solves().is_none() || is_exempt, "{name}, {step}");
                    continue;
                };
                questions += 1;
                assert_eq!(
                    grade(&run, step, &answer).unwrap(),
                    "Right",
                    "{method}, step {step} of {text}"
                );
            }
        }
    }
    assert!(questions > 300, "only {questions} steps have a question");
}

#[test]
fn the_exports_are_the_exercises_answer() {
    let export = |format, text| hmstep(&["export", "--algo=c", "--format", format, "-e", text]).out;
    insta::assert_snapshot!(
        "markdown",
        export("markdown", "let at1 = λf. f 1 in λp. if p then at1 succ else 2")
    );
    insta::assert_snapshot!("markdown_of_an_error", export("markdown", "λx. x x"));
    assert!(export("markdown", "ref []").ends_with("β list ref, with β weak\n"));
    let latex = export("latex", TWICE);
    let headings = ["Equations", "Solution", "Unifier", "Type"]
        .map(|title| latex.find(&format!("\\textbf{{{title}}}")).unwrap());
    assert!(latex.find("\\DisplayProof").unwrap() < headings[0] && headings.is_sorted());
}

#[test]
fn the_lesson_never_mentions_w_and_one_key_plays_it() {
    let handout = hmstep(&["teach", "--algo", "c"]);
    assert!(handout.code == 0 && handout.out.starts_with("# Types from equations"));
    let mut screen = Screen::lesson(Some(include_str!("../../lessons/equations.md"))).unwrap();
    let other_algorithm = regex::Regex::new(r"\b[WM]\b").unwrap();
    let pages = std::iter::repeat_with(|| {
        press(&mut screen, "⇟");
        screen.text(80, 24)
    });
    let mut pages =
        pages.take(300).inspect(|page| assert!(!other_algorithm.is_match(page), "{page}"));
    assert!(pages.any(|page| page.contains("That is the end of the lesson")));
}

#[test]
fn a_block_of_c_code_is_still_no_program() {
    let text = |lesson| Screen::lesson(Some(lesson)).unwrap().text(80, 24);
    assert!(text("# A\n```c\nint main() {}\n```\n").contains("int main() {}"));
    assert!(text("# A\n```hm v\n1\n```\n").contains("Algorithm V"));
    assert!(text("# A\n```race w c\n1\n```\n").contains("C ↑ bottom-up"));
}

#[test]
fn the_explanation_numbers_an_equation_as_its_pane_does() {
    let mut screen = Screen::open("a.ml", "let a = succ 1\nlet b = not 1").unwrap();
    press(&mut screen, "Ajj⏎G");
    let sentence = screen.words(80, 24)[0].clone();
    let (failure, _) = sentence.split_once(" has no solution").unwrap();
    assert!(["Equation 1", "Equation 2"].contains(&failure), "{sentence}");
    press(&mut screen, "x");
    assert!(screen.text(160, 40).contains(&format!(": {failure} has no solution")));
}

#[test]
fn a_lane_that_solves_still_knows_the_names_of_its_equation() {
    let mut screen = Screen::open("a.hm", "λf. (f 1, f true)").unwrap();
    press(&mut screen, "Ajj⏎rG");
    let text = screen.text(80, 24);
    let row = text.lines().find(|row| row.contains("Γ f")).unwrap();
    assert_eq!(row.matches("int → ").count(), 2, "{text}");
}

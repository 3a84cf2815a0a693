//! Course files: their worked examples, their mistakes, and all that follows them.

use hmstep::unstable::{
    BUILT_IN_COURSES, Course, Screen, call_string, course, course_exports, run_in,
};
use hmstep::{Dialect, Method, Program};

use crate::common::{
    command, corners, courses, finish, hmstep, homework, json_lines, press, samples, write,
};

const UP: &str = "tests/cases/courses/operators-up.toml";
const DOWN: &str = "tests/cases/courses/operators-down.toml";
const HYBRID: &str = "tests/cases/courses/hybrid.toml";

fn markdown(course: &str, term: &str) -> String {
    let printed = hmstep(&["export", "--format", "markdown", "--course", course, "-e", term]);
    assert_eq!((printed.code, &*printed.err), (0, ""));
    printed.out
}

fn assert_has(text: &str, pieces: &[&str]) {
    pieces.iter().for_each(|piece| assert!(text.contains(piece), "no {piece} in\n{text}"));
}

#[test]
fn the_worked_examples_come_out_to_the_letter() {
    assert_has(
        &markdown("cs3110", "fun g -> fun y -> g (g y)"),
        &[
            "\nenv |- fun g -> fun y -> g (g y) : 'a -> 'b -> 'd -| 'a = 'c -> 'd, 'a = 'b -> 'c ",
            "\n      env, g : 'a, y : 'b |- g y : 'c -| 'a = 'b -> 'c ",
            "`{('c -> 'd) / 'a}; {'b / 'c}; {'b / 'd}`",
        ],
    );
    assert_has(
        &markdown("tapl", "λg:P→Q. g 0"),
        &["Γ ⊢ λg:P→Q. g 0 : (P → Q) → ?X₀ | {P → Q = Nat → ?X₀}", "─ CT-Abs\n"],
    );
    assert_has(
        &markdown("kit", "⊢ λg. g 2 : α₁"),
        &["`α₁ = α₂ → α₃, α₄ = α₅ → α₃, α₄ = α₂, α₅ = int`", "Γ ⊢ λg. g 2 : α₁"],
    );
    assert_has(
        &hmstep(&["trace", "--course", "cse130", "-e", r"\n -> n + 3"]).out,
        &[
            "new a0;",
            "unify a0 Int gives [a0 / Int]\n",
            "unify Int Int; return Int\n",
            "it :: Int -> Int",
        ],
    );
}

#[test]
fn a_let_hands_up_what_its_course_says() {
    assert_has(
        &markdown("cs3110", "let i = not true in i"),
        &["in i : bool -| bool -> bool = bool -> 'a "],
    );
    assert_has(
        &markdown("kit", "let f = λx. x in f 2"),
        &[
            "`α₂ = α₄ → α₄, α₅ = α₄, α₆ = α₇ → α₃, α₆ = α₈ → α₈, α₇ = int, α₃ = α₁`",
            "∀α₄. α₄ → α₄ ⪰ α₈ → α₈",
            "ta gives f",
        ],
    );
    assert_has(
        &markdown("cse130", r"let i = \x -> x in i"),
        &["T-Gen", "T-Inst", "[i:forall a0 . a0 -> a0] |- i"],
    );
}

#[test]
fn the_bindings_of_a_let_reach_only_its_body() {
    assert_has(
        &markdown("cs3110", "fun f -> (let y = f 1 in f 2) + f 3"),
        &[
            "\nenv |- fun f -> (let y = f 1 in f 2) + f 3 : 'a -> 'f -|",
            "env, f : int -> 'b, y : 'b |- f 2 : 'c -| int -> 'b = int -> 'c ",
            "env, f : 'a |- f 3 : 'e -| 'a = int -> 'e ",
        ],
    );
}

#[test]
fn an_answer_that_only_comes_to_the_same_is_told_so() {
    for (answer, words) in [
        ("{'b / 'a}", "Right:"),
        ("{'a / 'b}", "Right in effect, though your course writes {'b / 'a}"),
    ] {
        let mut screen =
            Screen::in_course(Course::built_in("cs3110").unwrap(), "-e", "λx. λy. [x; y]").unwrap();
        press(&mut screen, &format!("G←P {answer}⏎"));
        assert_has(&screen.text(80, 24), &[words, "env · names"]);
    }
}

#[test]
fn a_judgement_may_be_a_call() {
    let course = course("based-on = 'm'\nnotation.judgement = 'check(A, e, t)'").unwrap();
    let run = run_in(&Program::parse("λx. x + 1", None).unwrap(), course);
    let exported = String::from_utf8(course_exports(&run, course).unwrap()).unwrap();
    assert_has(&exported, &["check(A + x : int, x, int)"]);
}

#[test]
fn other_rules_need_only_a_file() {
    let sum = markdown(UP, "λn. let k = n in if true then k + 3 else 0");
    assert_has(&sum, &["`α = int, int = int, bool = bool, int = int`", "Plus"]);
    assert_eq!(hmstep(&["check", "--course", UP, "-e", "let i x = x;; i 1, i true"]).code, 0);
    let local = hmstep(&["check", "--course", UP, "-e", "let i x = x in i 1, i true"]);
    assert!(
        local.code == 1 && local.out.contains("with a `let` that generalises, this is well typed")
    );

    assert_has(&markdown(DOWN, "λn. n - 1"), &["`α = β → γ, γ = int, int = β, int = int`"]);
    assert_has(
        &hmstep(&["check", "--course", DOWN, "-e", "not (1 + 2)"]).out,
        &["the argument of `not` must be `bool`, but `1 + 2` has type `int`"],
    );

    let calls = |how: [&str; 2]| {
        let printed =
            hmstep(&[&["check", "--format", "json", "-e", "(not (λx. x), 1)"], &how[..]].concat());
        json_lines(&printed.out)[0]["calls"].as_u64().unwrap()
    };
    assert_eq!([["--algo", "m"], ["--course", HYBRID], ["--algo", "w"]].map(calls), [5, 7, 8]);
    let race = hmstep(&["race", "--lanes", &format!("w,m,{HYBRID}"), "-e", "not (λx. x)"]);
    assert_has(&race.out, &["HYBRID"]);
}

#[test]
fn no_sound_course_gets_a_warning() {
    let copies = BUILT_IN_COURSES.map(|(name, _)| course(&hmstep(&["course", name]).out).unwrap());
    for course in courses().into_iter().chain(copies) {
        assert_eq!(course.warning.get(), None, "{}", course.algorithm);
    }
    assert_eq!(hmstep(&["course", "none"]).code, 2);
    assert_has(&hmstep(&["course"]).out, &BUILT_IN_COURSES.map(|(name, _)| name));
}

#[test]
fn rules_that_disagree_with_m_get_their_smallest_term_and_still_run() {
    #[rustfmt::skip]
    let cases = [
        ("c", "e1 + e2", "e1 : t1; e2 : t2; t1 = int; return int", "`0 + true`"),
        ("w", "if a then b else c", "a : bool; b : t; c : u; return t", "if"),
        ("m", "e1 e2", "new a; e1 : ρ -> a; e2 : a", "they give"),
        ("v", "n", "ρ = bool", "`0`: they give `bool`, and M `int`"),
        ("c", "λx:T. e", "new a; x : a |- e : t; return a -> t", "λx:int."),
    ];
    for (base, term, does, expected) in cases {
        let text = format!("based-on = '{base}'\nrules.R = {{ term = '{term}', does = '{does}' }}");
        let warning = course(&text).unwrap().warning.get().unwrap();
        assert!(warning.contains(expected), "{warning}");
    }
    for rule in ["careless", "unrestricted"] {
        assert!(
            course(&format!("based-on = 'w'\nlet = '{rule}'")).unwrap().warning.get().is_some()
        );
    }
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "lax.toml", "based-on = 'v'\nrules.N = { term = 'n', does = 'ρ = bool' }");
    let printed = finish(
        command().current_dir(&folder).args(["check", "--course", "lax.toml", "-e", "not 1"]),
    );
    assert_eq!((printed.code, &*printed.out), (0, "- : bool\n"));
    assert!(printed.err.starts_with("warning: lax.toml: these rules and M disagree on `0`"));
}

#[test]
fn a_mistake_is_reported_at_its_line() {
    let rule = |base: &str, term: &str, does: &str| {
        format!("based-on = '{base}'\n[rules.R]\nterm = '{term}'\ndoes = '{does}'")
    };
    #[rustfmt::skip]
    let cases = [
        ("bind = 'left'".into(), 1, "what it is based on"),
        ("based-on = 'x'".into(), 1, "none of \"w\""),
        ("based-on = 'w'\nbinds = 'left'".into(), 2, "there is no setting `binds`"),
        ("based-on = 'w'\nsolve = 'oldest first'".into(), 2, "W solves \"at once\""),
        ("based-on = 'w'\nvariables = 1".into(), 2, "a text in quotes"),
        ("based-on = 'w'\nname = 'M'".into(), 2, "2 to 10"),
        ("based-on = 'w'\nprelude = '''\nval a : int\nval b : tree'''".into(), 4, "there is no type `tree`"),
        ("based-on = 'w'\nprelude = 'let a = 1'".into(), 2, "only lines like"),
        ("based-on = 'w'\n[notation]\njudgement = 'G |- e : t | C'".into(), 3, "no equations"),
        ("based-on = 'c'\n[notation]\nsubstitution = '[a / b]'".into(), 3, "where t is the type"),
        ("based-on = 'c'\n[rules.R]\nterm = \"\\x. e\"".into(), 3, "single quotes"),
        ("based-on = 'w'\n[rules]\nA.term = 'x'\nB.term = 'y'".into(), 4, "the rule A is for this term"),
        ("based-on = 'w'\n[rules]\nA.term = 'a + b'".into(), 3, "say what it `does`"),
        (rule("c", "match e", "return int"), 3, "not in the prelude"),
        (rule("c", "e1 e2 e3", "return int"), 3, "a rule is for one of"),
        (rule("c", "e e", "return int"), 3, "a name of its own"),
        (rule("c", "e1 e2", "e2 : t; e1 : u; return t"), 4, "`e1` comes first"),
        (rule("c", "e1 e2", "e1 : t; e1 : u; return t"), 4, "its premise already"),
        (rule("c", "e1 e2", "e1 : t; return t"), 4, "never comes to `e2`"),
        (rule("c", "e1 e2", "e1 : t; e2 : u"), 4, "ends with `return`"),
        (rule("c", "e1 e2", "e1 : t; e2 : u; t = u -> b; return b"), 4, "make it with `new b`"),
        (rule("c", "e1 e2", "e1 : t, e2 : u; return t"), 4, "with `;` between"),
        (rule("c", "λx. e", "new a; e : t; return a -> t"), 4, "`e` may use `x`"),
        (rule("c", "x", "new a; return a"), 4, "never looks `x` up"),
        (rule("c", "n", "new a, b, c, d, e; return int"), 4, "at most 4 variables"),
        (rule("c", "let x = a in b", "a : t; x : t |- b : u; return u"), 4, "`Clos(t)`"),
        (rule("v", "n", "return int"), 4, "returns nothing"),
        (rule("v", "e1 e2", "new a; e1 : a -> ρ; solve; e2 : a"), 4, "only a `let` solves"),
        (rule("v", "n", &"ρ = int; ".repeat(17)), 4, "at most 16"),
        (rule("v", "n", &"(".repeat(501)), 4, "longer than the limit"),
    ];
    for (text, line, words) in cases {
        let error = course(&text).unwrap_err();
        assert!(
            error.contains(words) && error.contains(&format!("mine.toml:{line}:")),
            "{text}\n{error}"
        );
    }
}

#[test]
fn a_file_may_name_its_lines_and_bind_the_right_variable() {
    let text = r#"
        based-on = "v"
        variables = "α1"
        bind = "right"
        solve = "oldest first"
        let = "polymorphic"
        prelude = "val iszero : int -> bool"
        notation = { substitution = "[α ⇨ τ] ∘ [α ⇨ τ]", judgement = "Γ ⊢ e : τ" }
        [rules.App]
        term = "e1 e2"
        lines = [
          { name = "callee", does = "new a, b; a = b -> ρ; e1 : a" },
          { name = "operand", does = "e2 : b" },
        ]"#;
    let course = course(text).unwrap();
    let mut screen = Screen::in_course(course, "-e", "λx. iszero x").unwrap();
    press(&mut screen, "3GR");
    assert_has(
        &screen.text(100, 30),
        &["Course MINE", "▶ App.1 · callee", "new a, b; a = b -> ρ; e1 : a"],
    );
    let run = run_in(&Program::parse("λx. x", None).unwrap(), course);
    let exported = String::from_utf8(course_exports(&run, course).unwrap()).unwrap();
    assert_has(&exported, &["`[α₂ ⇨ α₃] ∘ [α₁ ⇨ α₂ → α₃]`"]);
}

#[test]
fn a_course_is_chosen_by_a_flag_the_environment_or_a_lesson() {
    let check = |more: &[&str]| {
        let arguments = [&["check", "--format", "json", "-e", "λx. iszero x"], more].concat();
        json_lines(&finish(command().env("HMSTEP_COURSE", "tapl").args(arguments)).out).remove(0)
    };
    assert_eq!(
        [&check(&[])["algo"], &check(&[])["course"], &check(&[])["type"]],
        ["c", "tapl", "int -> bool"]
    );
    assert_eq!(check(&["--algo", "w"])["error"]["kind"], "unbound");
    assert_eq!(check(&["--course", "kit"])["course"], "kit");
    assert_eq!(hmstep(&["check", "--course", "kit", "--algo", "w", "-e", "1"]).code, 2);
    assert_has(
        &hmstep(&["check", "--course", "kitt", "-e", "1"]).err,
        &["kitt", "cs3110, tapl, kit and cse130"],
    );

    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "talk/own.toml", "based-on = 'w'\nnotation.int = 'Num'");
    let teach = |course: &str| {
        let lesson =
            format!("---\ncourse: {course}\n---\n# One\n```hm\n1\n```\n# Two\n```hm w\n2\n```\n");
        write(folder.path(), "talk/lesson.md", &lesson);
        finish(command().current_dir(&folder).args(["teach", "talk/lesson.md"]))
    };
    assert_has(&teach("own.toml").out, &["- : Num", "- : int"]);
    assert_has(&teach("\"tapl\"").out, &["- : Nat"]);
    // Earlier releases passed over the front matter, whatever it said.
    let titled = teach("Types 101");
    assert!(titled.code == 0 && titled.err.contains("the course at line 2 is not followed"));
}

#[test]
fn the_blackboard_follows_a_course() {
    let out = |arguments: &[&str]| hmstep(arguments).out;
    assert_has(
        &out(&["unify", "--course", "cs3110", "'a = 'b -> 'b, 'b = int"]),
        &["{('b -> 'b) / 'a}; {int / 'b}"],
    );
    assert_has(&out(&["unify", "--course", "tapl", "X → int = Nat → Y"]), &["[X ↦ Nat, Y ↦ Nat]"]);
    assert_eq!(out(&["subst", "--course", "cse130", "[a / b]", "a -> b"]), "b -> b\n");
    assert_eq!(out(&["subst", "--course", "cs3110", "{'a / 'b}", "'a -> 'b"]), "'a -> 'a\n");
}

#[test]
fn a_course_is_told_from_the_algorithm_that_it_is_based_on() {
    let mut screen =
        Screen::in_course(Course::built_in("cse130").unwrap(), "-e", "λn. n + true").unwrap();
    let own = screen.length();
    press(&mut screen, "Ag⏎");
    assert!(screen.text(80, 24).contains("Algorithm W") && screen.length() != own);
    press(&mut screen, "AG⏎");
    assert!(screen.text(80, 24).contains("Course CSE130") && screen.length() == own);
    press(&mut screen, "aa");
    assert!(screen.text(80, 24).contains("Course CSE130"));
    press(&mut screen, "rG");
    insta::assert_snapshot!(screen.text(80, 24));
}

/// The answers are those that a second screen shows.
#[test]
fn predictions_are_made_in_the_courses_own_spelling() {
    for course in courses() {
        for term in ["λg:P→Q. λy. if g (succ y) then y + 1 else 0", "let i = λx. x in i i 1"] {
            let [mut screen, mut shown] =
                [(); 2].map(|()| Screen::in_course(course, "-e", term).unwrap());
            let mut asked = 0;
            press(&mut screen, "P");
            press(&mut shown, "P");
            for _ in 0..2 * screen.length() {
                if !shown.text(200, 50).contains("Predict step") {
                    [&mut screen, &mut shown].into_iter().for_each(|it| press(it, " "));
                    continue;
                }
                press(&mut shown, "⏎");
                let [_, notes] = shown.words(200, 50);
                let answer = notes.split_once("answer is ").expect(&notes).1;
                // A `?` would open the help.
                let answer = answer
                    .split(". The run")
                    .next()
                    .unwrap()
                    .trim_end_matches('.')
                    .replace("?X", "x")
                    .replace('→', "->");
                press(&mut screen, &format!("{answer}⏎"));
                assert!(
                    screen.words(200, 50)[1].contains("Right"),
                    "{}: {answer}\n{}",
                    course.algorithm,
                    screen.text(120, 30)
                );
                asked += 1;
            }
            assert!(asked > 2, "{}", course.algorithm);
        }
    }
}

/// With their own preludes aside, the courses only take other ways to M's answer.
#[test]
fn real_programs_get_the_same_verdict_under_every_course() {
    let programs = samples().into_iter().chain(homework()).map(|(_, text)| text).chain(corners());
    let mut courses = courses();
    courses.retain(|course| course.algorithm.let_rule().name() == "polymorphic");
    for text in programs.filter(|text| !text.contains("<=") && text.len() < 2_000) {
        let Ok(program) = Program::parse(&text, Some(Dialect::Ocaml)) else { continue };
        let m = program.run_with(Method::M);
        for course in &courses {
            let run = run_in(&program, course);
            assert_eq!(run.error().is_some(), m.error().is_some(), "{}: {text}", course.algorithm);
            assert_eq!(run.bindings().len(), m.bindings().len(), "{}: {text}", course.algorithm);
            assert!(
                m.error().is_some() || call_string(&run) == call_string(&m),
                "{}: {text}",
                course.algorithm
            );
            assert!(
                run.steps().take(200).all(|step| step.sentence().ends_with(['.', '?'])),
                "{text}"
            );
            if run.steps().len() < 200 {
                course_exports(&run, course).unwrap();
            }
        }
    }
}

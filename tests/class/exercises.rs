//! Setting a homework and marking it, as an instructor does.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use hmstep::unstable::{Examiner, marks};

use crate::common::{Printed, command, courses, finish, hmstep, json_lines, read_jsonl, write};

const SHEET: &str = "\
# Homework 5

Write $\\alpha \\to β$ as `a -> b`: 100% of **it**, \"quoted\" & _all_. <!-- private -->

| a | b |
|---|---|
| `x_1` | é 名 |

1. First
   - inner

```ask type points=2
λf.λx. f (f x)
```

<details><summary>Rubric</summary>

Be kind.

</details>

```ask equations
λf.λx. f (f x)
```

```ask unifier
a = b -> b, b = int
```

```ask term
a -> b -> a
```
";
const RIGHT: [&str; 4] =
    ["(a -> a) -> a -> a", "f = x -> r, f = r -> s", "a = int -> int, b = int", "fun x y -> x"];

fn run_in(folder: &Path, line: &str) -> Printed {
    finish(command().current_dir(folder).args(line.split(' ')))
}

fn read(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join(name)).unwrap()
}

fn numbered(style: impl Fn(usize) -> String) -> String {
    RIGHT.iter().zip(1..).map(|(answer, number)| format!("{}{answer}\n", style(number))).collect()
}

#[track_caller]
fn assert_marks(kind: &str, question: &str, cases: &[(&str, &str, &str)]) {
    let examiner = Examiner::new(kind, question, None).unwrap();
    for (answer, verdict, part) in cases {
        let (said, feedback) = examiner.mark(answer);
        assert!(said == *verdict && feedback.contains(part), "{answer}: {said}: {feedback}");
    }
}

#[test]
fn the_shared_cases_hold() {
    for case in read_jsonl("tests/cases/marks.jsonl") {
        let arguments = case["args"].as_array().unwrap().iter().map(|it| it.as_str().unwrap());
        let printed = hmstep(&arguments.collect::<Vec<_>>());
        assert_eq!(case["exit"], printed.code, "{case}");
        assert!(printed.out.contains(case["says"][0].as_str().unwrap()), "{case}");
    }
}

#[test]
fn a_type_is_read_as_it_is_typed_and_told_where_it_differs() {
    #[rustfmt::skip]
    assert_marks("type", "λf.λg.λx. f (g x)", &[
        ("`(b->c)->(a->b)->a->c`.", "right", ""),
        ("val comp : (’a –> ’b) -> (’c -> ’a) -> ’c -> ’b = <fun>", "right", ""),
        (r"$(\beta \to \gamma) \to (\alpha_{1} \to \beta) \to \alpha_1 \to \gamma$", "right", ""),
        ("(tx -> ty) -> (t_f -> tx) -> t_f -> ty", "right", ""),
        ("(b -> c) -> (a -> b) -> d -> c", "too-general",
            "in `(b → c) → ({a} → b) → {d} → c`, the two parts in braces must be one type. \
            Look again at `g x`."),
        ("(b -> b) -> (a -> b) -> a -> b", "too-specific", "`({b} → {b}) → (a → b) → a → b`"),
        (r"The type is $(\mathit{b} \to c) \to (a \to b) \to a \to c$", "right", ""),
        ("⊢ λf.λg.λx. f (g x) : (b -> c) -> (a -> b) -> a -> c", "right", ""),
        ("a -> a, or maybe: (b -> c) -> (a -> b) -> a -> c", "unreadable", ""),
        ("(b -> c) -> (a -> b) -> a -> c (note: a)", "unreadable", ""),
        ("no, sorry", "unreadable", ""),
        ("a b -> c", "unreadable", "side by side"),
        ("b -> c -> (a -> b) -> a -> c", "wrong", "parentheses"),
        ("(b -> c) * (a -> b) -> a -> c", "wrong", "must be a function"),
        ("no type (occurs check)", "wrong", "has a type"),
        ("itn -> a", "unreadable", "`itn`"),
        ("Num a => a", "unreadable", "classes"),
        (&"a -> ".repeat(1_000), "unreadable", "longer than"),
    ]);
    assert_marks("type", "type t = A let f x = if true then x else A", &[("t -> t", "right", "")]);
    assert_marks("type", r#"f s = s ++ "a""#, &[("String -> [Char]", "right", "")]);
    assert_marks(
        "type",
        "ref []",
        &[("a list ref", "right", ""), ("∀a. a list ref", "too-general", "")],
    );
    assert_marks(
        "type",
        "f : a -> b ⊢ λx. f x",
        &[("a -> b", "right", ""), ("b -> a", "wrong", "context")],
    );
    assert!(Examiner::new("type", "λx. y", None).is_err_and(|why| why.contains("`y`")));
}

#[test]
fn the_usual_slips_in_equations_and_unifiers_are_named() {
    #[rustfmt::skip]
    assert_marks("equations", "λf.λx. if f x then x else 0", &[
        ("f = x -> r; r = bool\nz = x, int = z, z = int", "right", ""),
        ("r = bool, z = x, z = int", "wrong", "An equation for `f x` is missing."),
        ("f = x -> r, r = bool, z = x, z = int, x = int", "wrong", "No rule gives `x = int`"),
        ("fail", "wrong", "has equations"),
        ("f = x -> r, r is bool", "unreadable", "`r is bool`"),
    ]);
    #[rustfmt::skip]
    assert_marks("unifier", "α = β → β, β = int", &[
        ("σ = [int/b, (int -> int)/a]", "right", ""),
        ("{a := b -> b}; {b := int}", "right", ""),
        ("a = b -> b, b = int", "wrong", "apply them to each other"),
        ("a = b -> b", "wrong", "It leaves `β = int` unsolved"),
        ("z = int", "unreadable", "`z`"),
        ("{b := int}; {a := b -> b}", "wrong", "check the order"),
        ("{a := b -> b; b := int}", "unreadable", "one binding acts after another"),
    ]);
}

#[test]
fn equations_after_a_let_may_have_either_variable_bound() {
    // The definition makes x's variable and y's one, and the body then mentions it.
    let examiner =
        Examiner::new("equations", "λx.λy. let z = if true then x else y in z 1", None).unwrap();
    for last in ["x", "y", "r"] {
        let answer = format!("bool = bool, r = x, r = y, {last} = int -> s");
        assert_eq!(examiner.mark(&answer).0, "right", "{answer}");
    }
}

#[test]
fn no_term_gets_its_type_by_unfair_means() {
    #[rustfmt::skip]
    assert_marks("term", "a -> b -> a", &[
        ("k x y = x", "right", ""),
        ("fun x y -> if true then x else y", "too-specific", ""),
        ("fun x y -> failwith \"\"", "wrong", "`failwith`"),
        ("fun x y -> assert false", "wrong", "`assert`"),
        ("fun x y -> [||].(0)", "wrong", "indexing"),
        ("f x y = f x y", "wrong", "recursion"),
        ("let rec f x = g x and g x = f x in f", "wrong", "recursion"),
        ("val it : a\nit", "wrong", "declaration"),
        ("fun x y -> match [] with z :: _ -> z", "unreadable", "cases"),
        ("fun x y -> x thanks", "unreadable", "`thanks`"),
    ]);
    assert_marks("term", "((a -> b) -> a) -> a", &[("fail", "right", "")]);
    assert_marks("term", "((((a -> b) -> a) -> a) -> b) -> b", &[("fail", "wrong", "")]);
    assert_marks("term", "a ref -> a", &[("fail", "unreadable", "")]);
}

/// The key has many equations of one shape, and the answer differs only in how they are linked.
#[test]
fn equations_that_are_too_much_alike_are_refused() {
    let ring = |names: std::ops::Range<usize>| {
        let next = |index: usize| if index + 1 == names.end { names.start } else { index + 1 };
        names.clone().map(|index| (index, next(index))).collect::<Vec<_>>()
    };
    let pairs: Vec<_> = (0..12).flat_map(|index| ring(2 * index..2 * index + 2)).collect();
    let binders: String = (0..28).map(|index| format!("λx{index}. ")).collect();
    let uses = |links: Vec<(usize, usize)>, write: fn(usize, (usize, usize)) -> String| {
        links
            .into_iter()
            .enumerate()
            .map(|(index, link)| write(index, link))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let term = uses([pairs.clone(), ring(24..28)].concat(), |_, (f, x)| format!("x{f} x{x}"));
    let examiner = Examiner::new("equations", &format!("{binders}({term})"), None).unwrap();
    let equation = |index, (f, x)| format!("a{f} = a{x} -> r{index}");
    assert_eq!(examiner.mark(&uses([ring(24..28), pairs.clone()].concat(), equation)).0, "right");
    let (verdict, feedback) =
        examiner.mark(&uses([pairs, ring(24..26), ring(26..28)].concat(), equation));
    assert!(verdict == "unreadable" && feedback.contains("too much alike"), "{feedback}");
    let many = vec!["a = b"; 101].join(", ");
    assert!(examiner.mark(&many).1.contains("limit of 100 equations"));
}

#[test]
fn a_seed_gives_the_same_sheet_everywhere() {
    let sheet = |kind| hmstep(&["exercises", "--kind", kind, "--seed", "20481"]).out;
    insta::assert_snapshot!(["type", "equations", "unifier", "term"].map(sheet).concat());
}

#[test]
fn sheets_differ_but_are_about_equally_hard() {
    for kind in ["type", "equations", "unifier", "term"] {
        let sheet = |seed: usize| {
            let line = format!("exercises --format=json --count=12 --kind={kind} --seed={seed}");
            json_lines(&run_in(".".as_ref(), &line).out)
        };
        let sheets: Vec<_> = (0..20).map(sheet).collect();
        let texts = |sheet: &[serde_json::Value], field: &str| -> Vec<String> {
            sheet.iter().map(|it| it[field].as_str().unwrap().to_owned()).collect()
        };
        let distinct = |all: Vec<String>| BTreeSet::from_iter(all).len();
        assert!(sheets.iter().all(|sheet| distinct(texts(sheet, "question")) == 12));
        assert_eq!(distinct(sheets.iter().map(|it| texts(it, "question").concat()).collect()), 20);
        let failing =
            |sheet: &Vec<_>| texts(sheet, "answer").iter().filter(|it| *it == "fail").count();
        assert!(sheets.iter().all(|sheet| failing(sheet) == failing(&sheets[0])));
        let words = |sheet: &Vec<_>| texts(sheet, "question").join(" ").split(' ').count();
        let sizes = BTreeSet::from_iter(sheets.iter().map(words));
        assert!(2 * sizes.last().unwrap() < 3 * sizes.first().unwrap(), "{kind}: {sizes:?}");
    }
}

#[test]
fn answers_may_be_numbered_in_many_ways() {
    let all = Some((vec![Some(2), Some(1), Some(1), Some(1)], Vec::new()));
    for style in [
        "#. ",
        "#) ",
        "(#) ",
        "#: ",
        "Q#: ",
        "Question #\n",
        "**#.** ",
        "# - ",
        "[#] ",
        "# ",
        "Ex. #: ",
    ] {
        let text = numbered(|number| style.replace('#', &number.to_string()));
        assert_eq!(marks(SHEET, &format!("Ada Lovelace, 1815\n\n{text}")), all, "{style}");
    }
    assert_eq!(
        marks(SHEET, &numbered(|number| format!("\n## Answer {number}\n// easy\n```\n"))),
        all
    );
    let inner = numbered(|number| format!("{number}. "))
        .replace(RIGHT[1], "\n(1) q1 = x -> r\n(2) q1 = r -> s");
    assert_eq!(marks(SHEET, &inner), all);
}

#[test]
fn what_cannot_be_read_is_for_a_person() {
    let (points, doubts) = marks(SHEET, "1. a\n1. b\n2. no idea\n9. extra\n4.\n").unwrap();
    assert_eq!(points, [None, None, Some(0), Some(0)]);
    assert!(
        doubts[0].contains("more than once") && doubts[2].contains("no question 9"),
        "{doubts:?}"
    );
    assert_eq!(marks(SHEET, "a -> a\n2. fail").unwrap().0[0], None);
    assert_eq!(marks(SHEET, "hello"), None);
}

#[test]
fn a_class_is_marked_whatever_its_files_hold() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let right = numbered(|number| format!("{number}. "));
    write(folder, "sheet.md", SHEET);
    write(folder, "in/ada.txt", &right);
    write(
        folder,
        "in/bob/answers.md",
        &right.replace(RIGHT[0], "(a -> b) -> a -> b").replace(RIGHT[3], "?!"),
    );
    write(folder, "in/=1+1;@x.txt", &right);
    write(folder, "in/cy.pdf", "%PDF\0\0\0");
    let printed = run_in(folder, "mark --sheet sheet.md in -o in/out");
    assert_eq!(printed.code, 0, "{}", printed.err);
    assert_eq!(
        read(folder, "in/out/grades.csv"),
        "student,total,out of,to review,Q1,Q2,Q3,Q4\n'=1+1;'@x,5,5,0,2,1,1,1\nada,5,5,0,2,1,1,1\n\
        bob,2,5,1,0,1,1,\ncy,,,1,,,,\n"
    );
    let review = read(folder, "in/out/review.txt");
    assert!(
        review.starts_with("bob: question 4:") && review.contains("cy: the file is not marked")
    );
    let feedback = read(folder, "in/out/feedback/bob.txt");
    assert!(feedback.contains("must be one type") && !feedback.contains("(a -> a)"), "{feedback}");
    assert!(run_in(folder, "mark --sheet sheet.md in -o in/out").err.contains("--force"));
    assert!(
        run_in(folder, "mark --sheet sheet.md in -o in/out --force").out.contains("4 students")
    );
}

#[test]
fn each_student_may_have_a_sheet_of_their_own() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    write(
        folder,
        "hw.md",
        "# Yours\n\n- One\n\n  ```ask type count=2 points=3\n  ```\n\n```ask equations topic=let\n```\n",
    );
    assert!(run_in(folder, "sheet hw.md").err.contains("has no question yet"));
    for id in ["1", "2"] {
        let line = format!("exercises hw.md --course kit --seed {id}");
        write(folder, &format!("sheets/{id}.md"), &run_in(folder, &line).out);
        let keys = json_lines(&run_in(folder, &format!("{line} --format json")).out);
        let answers = keys
            .iter()
            .zip(1..)
            .map(|(it, number)| format!("{number}. {}\n", it["answer"].as_str().unwrap()));
        write(folder, &format!("in/{id}.txt"), &answers.collect::<String>());
    }
    write(folder, "in/3.txt", "1. a");
    assert_eq!(run_in(folder, "mark --sheet sheets in -o out").code, 0);
    assert!(read(folder, "out/grades.csv").ends_with("\n1,7,7,0,3,3,1\n2,7,7,0,3,3,1\n3,,,1,,,\n"));
}

#[test]
fn only_the_key_has_answers_and_no_work_is_written_over() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    write(folder, "sheet.md", SHEET);
    for format in ["markdown", "latex"] {
        let [sheet, key] = ["", " --answers"]
            .map(|more| run_in(folder, &format!("sheet sheet.md --format {format}{more}")).out);
        assert!(
            sheet.contains("Question 4 (1 point)") && !(sheet.clone() + &key).contains("private")
        );
        assert!(
            ["Answer", "Be kind", "Unifier"]
                .iter()
                .all(|it| key.contains(it) && !sheet.contains(it))
        );
    }
    write(folder, "notes.md", "Mine.");
    assert!(run_in(folder, "sheet sheet.md -o notes.md").err.contains("--force"));
    assert_eq!(run_in(folder, "sheet sheet.md -o sheet.md --force").code, 2);
    assert!((0..2).all(|_| run_in(folder, "sheet sheet.md -o out.md").code == 0));
    assert_eq!(run_in(folder, "teach sheet.md").code, 0);
}

#[test]
fn a_mistake_in_a_sheet_is_reported_at_its_line() {
    let folder = tempfile::tempdir().unwrap();
    for (text, part) in [
        ("# A\n\n```ask typ\nx\n```", "one of type, equations"),
        ("# A\n\n```ask type pts=2\n1\n```", "`pts` is none of"),
        ("# A\n\n```ask type count=2\n1\n```", "for an empty block"),
        ("# A\n\n```ask type\nλx.\n```", "cannot be asked"),
        ("# A\n\n```ask type\n1\n", "never closed"),
        ("---\ntitle: A\ncourse: mine.toml\n---\n```ask type\n1\n```", "no such file"),
    ] {
        write(folder.path(), "sheet.md", text);
        let printed = run_in(folder.path(), "sheet sheet.md");
        assert!(
            printed.code == 2 && printed.err.contains(part) && printed.err.contains("sheet.md:3"),
            "{}",
            printed.err
        );
    }
}

#[test]
fn the_manuals_homework_can_be_set() {
    let page = fs::read_to_string("docs/exercises.md").unwrap();
    let sheet = page.split("````").nth(1).unwrap().replace("\n   ", "\n");
    let answers = "1. ('a -> 'a) -> 'a -> 'a\n2. {int / 'a}; {int / 'b}";
    let marked = marks(sheet.strip_prefix("markdown\n").unwrap(), answers);
    assert_eq!(marked, Some((vec![Some(2), Some(1)], Vec::new())));
}

#[test]
#[ignore = "needs pdflatex"]
fn a_sheet_and_its_key_compile_and_fit_their_pages() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let kinds = ["type count=8", "equations count=3", "unifier count=6", "term count=2"];
    write(
        folder,
        "hw.md",
        &(SHEET.to_owned() + &kinds.map(|it| format!("\n```ask {it}\n```\n")).concat()),
    );
    let courses = courses().into_iter().take(4).map(|it| format!("--course={}", it.algorithm.name));
    for choice in courses.chain(["--algo=m".into()]) {
        write(
            folder,
            "sheet.md",
            &run_in(folder, &format!("exercises hw.md --seed 1 {choice}")).out,
        );
        for more in ["", " --answers"] {
            assert_eq!(
                run_in(folder, &format!("sheet sheet.md --format latex -o out.tex{more}")).code,
                0
            );
            let arguments = ["-interaction=nonstopmode", "-halt-on-error", "out.tex"];
            let printed = finish(Command::new("pdflatex").current_dir(folder).args(arguments));
            assert!(
                printed.code == 0 && !printed.out.contains("Overfull"),
                "{choice}\n{}",
                printed.out
            );
        }
    }
}

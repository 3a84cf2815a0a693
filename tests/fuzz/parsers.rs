//! Feeds libFuzzer's texts to the parser that `HMSTEP_PARSER` names, and uses what it reads.

#![no_main]

use std::sync::LazyLock;

use hmstep::unstable::{Examiner, Screen, blackboard, course, course_exports, marks, run_in};
use hmstep::{Dialect, Error, ErrorKind, Method, Program};

static PARSER: LazyLock<fn(&str)> = LazyLock::new(|| {
    match std::env::var("HMSTEP_PARSER").as_deref() {
        Ok("layout") => |text| program(text, Some(Dialect::Haskell)),
        Ok("modules") => |text| program(text, Some(Dialect::Ocaml)),
        Ok("judgements") => |text| program(text, Some(Dialect::Paper)),
        Ok("transcripts") => |text| program(text, None),
        Ok("equations") => equations,
        Ok("lessons") => lesson,
        Ok("courses") => course_file,
        Ok("answers") => answers,
        _ => panic!(
            "set HMSTEP_PARSER to layout, modules, judgements, transcripts, equations, lessons, courses or answers"
        ),
    }
});

libfuzzer_sys::fuzz_target!(|text: &str| PARSER(text));

/// The four algorithms agree on whether there is an error, and it has a place in the text.
fn program(text: &str, dialect: Option<Dialect>) {
    let Ok(program) = Program::parse(text, dialect) else { return };
    let methods = [Method::W, Method::M, Method::C, Method::V];
    let errors = methods.map(|method| program.check_with(method).err());
    if errors.iter().flatten().any(|error| error.kind() == ErrorKind::Limit) {
        return;
    }
    assert!(errors.iter().all(|error| error.is_some() == errors[0].is_some()), "{errors:?}");
    for span in errors.iter().flatten().filter_map(Error::span) {
        assert!(program.text().get(span).is_some());
    }
}

fn equations(text: &str) {
    blackboard(&text.split('\n').take(3).collect::<Vec<_>>());
    let Some(mut screen) = Screen::of_system(text) else { return };
    screen.go(usize::MAX);
    screen.text(60, 18);
}

/// A course that loads can run, word, draw and export a term of every form.
fn course_file(text: &str) {
    const TERMS: [&str; 2] = [
        "let f = fix f λx:P. if x then succ 1 + 2 else f true in (f, (λy. y) [] :: [])",
        "let g x = x;; g (1 - 2) true",
    ];
    let Ok(course) = course(text) else { return };
    for term in TERMS {
        let run = run_in(&Program::parse(term, None).unwrap(), course);
        assert!(run.steps().all(|step| !step.sentence().is_empty()));
        course_exports(&run, course).unwrap();
        let mut screen = Screen::in_course(course, "term", term).unwrap();
        screen.go(text.len() % screen.length() + 1);
        assert!(!screen.text(60, 18).contains(|c: char| c.is_control() && c != '\n'));
    }
}

fn lesson(text: &str) {
    let Some(mut screen) = Screen::lesson(Some(text)) else { return };
    assert!(!screen.text(60, 18).contains(|c: char| c.is_control() && c != '\n'));
}

/// The first line is a question of each kind that it can be, and the rest an answer to it. The whole
/// is also a student's file, and a sheet.
fn answers(text: &str) {
    const SHEET: &str = "```ask type\nλx. x\n```\n```ask unifier\na = b -> c\n```";
    let (question, answer) = text.split_once('\n').unwrap_or((text, ""));
    for kind in ["type", "equations", "unifier", "term"] {
        let Ok(examiner) = Examiner::new(kind, question, None) else { continue };
        assert!(!examiner.mark(answer).1.is_empty());
        if let Some(key) = examiner.key() {
            assert!(matches!(examiner.mark(&key).0, "right" | "unreadable"), "{kind}: {key}");
        }
    }
    marks(SHEET, text);
    marks(text, "1. a");
}

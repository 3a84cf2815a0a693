//! The live page's engine, and `export --live`. `tests/browser` has the page itself.

use std::fs;
use std::path::Path;

use hmstep::unstable::{Engine, live_page};
use serde_json::{Value, json};

use crate::common::{Printed, command, finish, samples, write};

const NEXT: usize = 0;

struct Reader(Engine);

impl Reader {
    fn new(given: &str) -> Self {
        Self(Engine::new(given, "{}"))
    }

    fn ask(&mut self, request: Value) -> Value {
        serde_json::from_str(&self.0.answer(&request.to_string())).unwrap()
    }

    fn open(&mut self, address: &str) -> Value {
        self.ask(json!({ "kind": "open", "address": address }))
    }

    fn fields(&mut self, address: &str) -> Value {
        self.ask(json!({ "kind": "read", "address": address, "seed": "7" }))["form"]["fields"]
            .take()
    }
}

fn html(reply: &Value) -> &str {
    reply["view"]["html"].as_str().unwrap()
}

fn encoded(text: &str) -> String {
    text.bytes().map(|byte| format!("%{byte:02X}")).collect()
}

/// The page has no engine, which the command has no use for.
fn export(folder: &Path, line: &str) -> Printed {
    live_page(&mut fs::File::create(folder.join("live.html")).unwrap(), b"", "").unwrap();
    let words = "export --format html --live live.html".split(' ').chain(line.split(' '));
    finish(command().current_dir(folder).args(words))
}

fn given(page: &str) -> &str {
    page.split_once("id=\"given-1\">").unwrap().1.split_once("</script>").unwrap().0
}

/// Links are stored, so each of these must open in every later release.
#[test]
fn links_of_the_first_format_open() {
    for (address, status, part) in [
        ("program=%CE%BBx.x", "step 1/3", "Algorithm M"),
        ("program=1+2&algo=w&step=end", "step 9/9", "Algorithm W"),
        ("step=2&course=tapl&program=%5Cx.x", "step 2/3", "TAPL"),
        ("program=not%201&lanes=w,m&step=99", "step 5/5", "race"),
        (
            "program=f%20x%20%3D%20x&dialect=haskell&notation=paper&variables=t0",
            "step 1/",
            "haskell",
        ),
        ("program=f%20x&open=yes&let=monomorphic", "step 1/", "monomorphic"),
        ("program=a%3Dint&dialect=equations&predict=yes&step=2", "step 2/2", "<form"),
        ("show=lesson&step=2.2", "step 2/3", "type variable"),
        ("show=practice&kind=unifier&topic=pairs&seed=1", "", "unifier"),
    ] {
        let reply = Reader::new("{}").open(address);
        assert!(
            reply["view"]["status"].as_str().unwrap().starts_with(status),
            "{address}: {}",
            reply["view"]["status"]
        );
        assert!(html(&reply).contains(part), "{address}");
    }
}

#[test]
fn a_link_that_is_no_good_is_refused_by_name_and_keeps_its_program() {
    for (rest, part) in [
        ("algo=x", "<code>algo</code>"),
        ("course=../etc", "<code>course</code>"),
        ("lanes=w", "two to four"),
        ("lanes=w,course", "needs a course"),
        ("step=-1", "<code>step</code>"),
        ("algo=%zz", "percent-encoded"),
        ("algo=%FF", "percent-encoded"),
        ("program=2", "twice"),
        ("future=1", "<code>future</code>"),
        ("show=sheet", "no sheet"),
    ] {
        let (mut reader, address) = (Reader::new("{}"), format!("program=1&{rest}"));
        assert_eq!(reader.fields(&address)["program"], "1");
        let reply = reader.open(&address);
        assert!(html(&reply).contains(part) && !html(&reply).contains("<section"), "{reply}");
    }
}

#[test]
fn no_run_is_cut() {
    let address = format!("program=0{}&step=5000", "+1".repeat(1_000));
    assert_eq!(Reader::new("{}").open(&address)["view"]["status"], "step 5000/6001");
}

#[test]
fn every_request_is_answered_in_every_sample() {
    let mut reader = Reader::new("{}");
    for (name, text) in samples() {
        for choice in ["algo=c", "lanes=w,m", "course=kit&predict=yes"] {
            reader.open(&format!("program={}&{choice}&step=5", encoded(&text)));
            for (index, aside) in (0..13).zip(["explain", "derivation", ""].into_iter().cycle()) {
                reader.ask(json!({ "kind": "answer", "question": index, "text": "a = int" }));
                let reply = reader.ask(json!({ "kind": "move", "index": index, "aside": aside }));
                assert!(html(&reply).contains("class=caption"), "{name} {choice}");
            }
        }
    }
}

#[test]
fn a_lesson_waits_at_each_question_and_a_new_engine_has_the_answers() {
    let mut reader = Reader::new("{}");
    let mut reply = reader.open("show=lesson");
    let mut work = Value::Null;
    let mut questions = 0;
    while reply["view"]["step"] != "15" {
        assert!(!html(&reply).contains("quits") && !html(&reply).contains("<b>w</b>"));
        let next = reader.ask(json!({ "kind": "move", "index": NEXT }));
        let is_asking = html(&reply).contains("<form");
        assert_eq!(next["view"]["step"] == reply["view"]["step"], is_asking);
        reply = next;
        if is_asking {
            questions += 1;
            reply = reader.ask(json!({ "kind": "answer", "question": 0, "text": "" }));
            work = reply["work"].take();
        }
    }
    assert!(questions > 5);
    let reply = Reader(Engine::new("{}", &work.to_string())).open("show=lesson&step=6.99");
    assert!(html(&reply).contains("Score: 0 of 0, and 2 only shown"));
}

#[test]
fn the_options_and_the_course_files_go_into_the_page() {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "mine.toml", "based-on = \"w\"\n");
    write(folder.path(), "a.ml", "let f x = \"</script><!--\" ^ x\n");
    let printed =
        export(folder.path(), "a.ml --lanes mine.toml,m --variables t0 --let careless --step 2");
    assert_eq!((printed.code, &*printed.err), (0, ""));
    assert!(printed.out.contains("<title>a.ml · hmstep"));
    let mut reader = Reader::new(given(&printed.out));
    let expected = json!({
        "program": "let f x = \"</script><!--\" ^ x", "dialect": "ocaml", "course": "mine",
        "lanes": "mine,m", "let": "careless", "variables": "t0", "step": "2",
    });
    assert_eq!(reader.fields(""), expected);
    assert!(html(&reader.open("program=1&lanes=mine,m")).contains("race"));
}

#[test]
fn a_lesson_takes_its_course_and_its_pictures_along_and_leaves_its_comments() {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "mine.toml", "based-on = \"w\"\n");
    write(folder.path(), "a.svg", "<svg/>");
    let lesson =
        "---\ncourse: mine.toml\n---\n# A\n\n![a](a.svg) <!-- secret -->\n\n```hm\nλx.x\n```\n";
    write(folder.path(), "a.md", lesson);
    let page = export(folder.path(), "--lesson a.md").out;
    assert!(!page.contains("secret"));
    let mut reader = Reader::new(given(&page));
    assert_eq!(reader.fields("1.2"), json!({ "show": "lesson", "course": "mine", "step": "1.2" }));
    assert!(html(&reader.open("show=lesson&course=mine")).contains("data:image/svg+xml"));
    assert!(html(&reader.open("show=lesson&course=mine&step=1.2")).contains("Course MINE"));
}

#[test]
fn what_a_live_page_cannot_hold_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "a.ml", "let x = B.y");
    write(folder.path(), "b.ml", "let y = 1");
    write(folder.path(), "long.ml", &"let y = 1\n".repeat(30_000));
    write(folder.path(), "sheet.md", "```ask type\n```\n");
    for (line, part) in [
        ("a.ml", "needs other files"),
        ("long.ml", "at most"),
        ("b.ml -o live.html", "the live page itself"),
        ("b.ml --step 99", "no step 99"),
        ("sheet.md", "no question yet"),
    ] {
        let printed = export(folder.path(), line);
        assert!(printed.code == 2 && printed.err.contains(part), "{line}: {}", printed.err);
    }
    let words = ["export", "--format=html", "--live", "b.ml", "-e", "1"];
    assert!(finish(command().current_dir(&folder).args(words)).err.contains("is no live page"));
}

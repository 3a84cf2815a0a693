//! Lessons in GitHub's Markdown, and lessons whose programs are broken.

use fastrand::Rng;
use hmstep::unstable::Screen;

use crate::common::{Printed, command, finish, press, samples, write};

const GITHUB: &str = include_str!("../cases/github.md");
const PICTURE: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>"#;

fn with_lesson(text: &str, arguments: &[&str]) -> Printed {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "week/lesson.md", text);
    write(folder.path(), "week/a rule.svg", PICTURE);
    let printed = finish(command().current_dir(&folder).args(arguments).arg("week/lesson.md"));
    assert_eq!(printed.code, 0, "{text}\n{}", printed.err);
    printed
}

#[test]
fn a_handout_keeps_all_of_it_and_warns_of_what_it_cannot_set() {
    let printed = with_lesson(GITHUB, &["teach"]);
    insta::assert_snapshot!(printed.err + "\n" + &printed.out);
}

/// The page, and after it the fragments of its deck as its script would show them.
fn with_tags_spelt_out(page: &str) -> String {
    let (_, rest) = page.split_once("id=\"deck\">").unwrap();
    let deck: serde_json::Value =
        serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap();
    let fragments = deck["fragments"].as_array().unwrap().iter().map(|it| it.as_str().unwrap());
    let tags =
        |run: &regex::Captures| deck["tags"][run[1].parse::<usize>().unwrap()].as_str().unwrap();
    let fragments: String = fragments.collect();
    page.to_owned() + &regex::Regex::new(r"<(\d+)>").unwrap().replace_all(&fragments, tags)
}

#[test]
fn a_page_has_its_formulas_pictures_links_and_folds() {
    let page = with_lesson(GITHUB, &["export", "--format", "html", "--lesson"]).out;
    let page = with_tags_spelt_out(&page);
    for part in [
        "<mfrac>",
        r#"<img src="data:image/svg+xml;base64,"#,
        r#"<a href="https://example.edu/a?b=&quot;c&quot;-&#62;d">the manual</a>"#,
        r#"<a href="https://example.edu/faq">"#,
        r#"<a href="https://example.edu/app">App</a>"#,
        "<del>never wrong</del>",
        "<details><summary>A <b>hint</b></summary>",
        "Picture: far away (https://example.edu/far.png)",
    ] {
        assert!(page.contains(part), "{part}");
    }
    assert!(!page.to_lowercase().contains("href=\"javascript") && !page.contains("src=\"http"));
    assert_eq!(page.matches("</script>").count(), page.matches("<script").count());
}

#[test]
fn a_fold_stays_closed_on_the_screen_until_the_reader_goes_on() {
    let mut screen = Screen::lesson(Some(GITHUB)).unwrap();
    press(&mut screen, "]");
    let closed = screen.text(80, 24);
    assert!(closed.contains("A hint") && !closed.contains("It takes"), "{closed}");
    press(&mut screen, " ");
    assert!(screen.text(80, 24).contains("It takes a function from α to α."));
}

/// One word of `program` is dropped, doubled or changed, or moves to the start of a line.
fn mutant(rng: &mut Rng, program: &str) -> String {
    let mut words: Vec<_> = program.split_inclusive([' ', '\n']).map(String::from).collect();
    let (at, other) = (rng.usize(..words.len()), rng.usize(..words.len()));
    words[at] = match rng.u8(..4) {
        0 => String::new(),
        1 => words[at].repeat(2),
        2 => words[other].clone(),
        _ => format!("\n{}", words[at]),
    };
    words.concat()
}

#[test]
fn a_lesson_opens_whatever_its_programs_hold() {
    let mut rng = Rng::with_seed(23);
    let mut lesson = String::new();
    let mut sections = 0;
    for (name, program) in samples().iter().filter(|(name, _)| !name.contains("doubling")) {
        for words in ["hm", "ocaml w", "haskell c"].repeat(4) {
            let program = mutant(&mut rng, program);
            let word =
                program.split_whitespace().rfind(|word| word.chars().all(char::is_alphabetic));
            // A note that is plainly never shown is a mistake, so only Haskell's programs get one.
            let note =
                word.filter(|_| words == "haskell c").map(|word| format!("> `{word}`: A note."));
            lesson +=
                &format!("# {name}\n```{words}\n{program}\n```\n{}\n\n", note.unwrap_or_default());
            sections += 1;
        }
    }
    let printed = with_lesson(&lesson, &["teach"]);
    let as_text = printed.err.matches("is set as text").count();
    assert!(as_text > sections / 4 && as_text < sections, "{as_text} of {sections}");
    assert!(printed.out.lines().filter(|line| line.starts_with("# ")).count() >= sections);
    assert_eq!(printed.out.matches("A note.").count(), lesson.matches("A note.").count());
}

#[test]
fn no_formula_or_tag_breaks_a_lesson() {
    let words = "$ $$ \\frac { } ^ _ a & \\\\ \\left( \\right) \\begin{cases} \\end{cases} \\sqrt \\bar é \n \n\n \
        <details> </details> <summary> </summary> <b> </b> <a href=x> </a> [^1] [^1]: ![ [ ](x) ~~ | --- > # - <pre> </ul>";
    let words: Vec<_> = words.split(' ').collect();
    let mut rng = Rng::with_seed(5);
    for _ in 0..3_000 {
        let body: String = (0..rng.usize(..30))
            .map(|_| {
                words[rng.usize(..words.len())].to_owned() + " ".repeat(rng.usize(..2)).as_str()
            })
            .collect();
        let lesson = format!("# A\n\nProse.\n\n{body}\n");
        let mut screen = Screen::lesson(Some(&lesson)).unwrap_or_else(|| panic!("{lesson}"));
        assert!(screen.text(80, 24).contains("Prose."), "{lesson}");
        press(&mut screen, "   ");
        hmstep::unstable::pages(&lesson).unwrap();
    }
    let deep = format!("# A\n\n${}a{}$", "{".repeat(1_990), "}".repeat(1_990));
    assert_eq!(with_lesson(&deep, &["teach"]).out.trim(), "# A\n\na");
}

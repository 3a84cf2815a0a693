//! The manual says what the product does.

use std::collections::BTreeSet;
use std::fs;

use hmstep::unstable::{Screen, key_table, rule_tables};
use hmstep::{Algorithm, Program};
use regex::Regex;

use crate::common;

const START: &str = "<!-- generated: tests/project/manual.rs -->\n";
const END: &str = "<!-- end -->";

fn assert_current(path: &str, expected: &str) {
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        fs::write(path, expected).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap() == expected,
        "{path} is stale: run `UPDATE_MANUAL=1 cargo test --test all manual`"
    );
}

/// The page with these rows under the headers of its generated tables.
fn with_tables(path: &str, tables: &[String]) -> String {
    let page = fs::read_to_string(path).unwrap();
    let mut parts = page.split(START);
    let opening = parts.next().unwrap().to_owned();
    parts.zip(tables).fold(opening, |page, (part, rows)| {
        let header: String = part.split_inclusive('\n').take(2).collect();
        format!("{page}{START}{header}{rows}{}", &part[part.find(END).unwrap()..])
    })
}

#[test]
fn the_table_of_keys_is_current() {
    assert_current("docs/keys.md", &with_tables("docs/keys.md", &[key_table()]));
}

/// The corners of OCaml use every construct.
#[test]
fn the_tables_of_rules_are_current() {
    let programs =
        common::corners().into_iter().filter_map(|text| Program::parse(&text, None).ok());
    let tables: Vec<_> = programs.map(|program| rule_tables(&program.run(Algorithm::M))).collect();
    let is_core = |row: &&str| row[2..].starts_with(char::is_uppercase);
    let core = tables[0].split_inclusive('\n').filter(is_core).collect();
    let further: BTreeSet<_> = tables
        .iter()
        .flat_map(|table| table.split_inclusive('\n'))
        .filter(|row| !is_core(row))
        .collect();
    assert_current(
        "docs/algorithms.md",
        &with_tables("docs/algorithms.md", &[core, further.into_iter().collect()]),
    );
}

#[test]
fn the_readmes_picture_is_current() {
    assert_current(
        "docs/race.svg",
        &common::hmstep(&["export", "--format", "svg", "--race", "--animate", "samples/fac.ml"])
            .out,
    );
}

#[test]
fn the_blackboard_examples_print_what_they_say() {
    let page = fs::read_to_string("docs/blackboard.md").unwrap();
    let examples: Vec<_> = page
        .split("$ hmstep ")
        .skip(1)
        .map(|example| example.split("```").next().unwrap())
        .collect();
    assert_eq!(examples.len(), 5);
    for (command, printed) in examples.iter().map(|example| example.split_once('\n').unwrap()) {
        let arguments: Vec<_> =
            command.split('\'').map(str::trim).filter(|argument| !argument.is_empty()).collect();
        assert_eq!(common::hmstep(&arguments).out, printed);
    }
}

#[test]
fn the_example_course_loads_and_agrees_with_m() {
    let page = fs::read_to_string("docs/courses.md").unwrap();
    let text = page.split("```").nth(1).unwrap().strip_prefix("toml").unwrap();
    assert_eq!(hmstep::unstable::course(text).unwrap().warning.get(), None);
}

#[test]
fn the_example_lesson_opens() {
    let page = fs::read_to_string("docs/lessons.md").unwrap();
    assert!(
        Screen::lesson(page.split("````").nth(1).unwrap().strip_prefix("markdown"))
            .is_some_and(|mut screen| screen.text(80, 24).contains("Let is polymorphic"))
    );
}

#[test]
fn the_instructors_lesson_and_exercises_work() {
    let page = fs::read_to_string("docs/teaching.md").unwrap();
    let lesson = page.split("````").nth(1).unwrap().replace("\n   ", "\n");
    let mut screen = Screen::lesson(lesson.strip_prefix("markdown")).unwrap();
    assert!(screen.text(80, 24).contains("1/2 Twice"));

    let folder = tempfile::tempdir().unwrap();
    let rows = page.lines().filter_map(|row| row.split_once("| `hmstep ")?.1.strip_suffix("` |"));
    let commands: Vec<_> = rows.filter(|command| !command.starts_with("predict")).collect();
    assert_eq!(commands.len(), 5);
    for command in commands {
        let words = command.split('\'').enumerate().flat_map(|(index, part)| match index % 2 {
            0 => part.split_whitespace().collect(),
            _ => vec![part],
        });
        let printed = common::finish(common::command().current_dir(&folder).args(words));
        assert_eq!(printed.code, 0, "{command}: {}", printed.err);
    }
}

#[test]
fn every_link_leads_somewhere() {
    let link = Regex::new(r"\]\(([^)#]*)#?([^)]*)\)").unwrap();
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    let pages = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    for page in
        pages.chain(["README.md", "benches/speed.md", "benches/accuracy.md"].map(Into::into))
    {
        let text = fs::read_to_string(&page).unwrap();
        for (_, [file, section]) in link.captures_iter(&text).map(|found| found.extract()) {
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_section = || {
                let text = fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == section)
            };
            assert!(
                target.exists() && (section.is_empty() || has_section()),
                "{page:?}: {file}#{section}"
            );
        }
    }
}

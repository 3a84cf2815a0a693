//! LaTeX, Markdown and SVG.

use std::process::Command;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::common::{command, finish, hmstep, samples};

const AWKWARD: &str = r#""_ % $ \\ { } | ` < & # ^ ~""#;

fn export(arguments: &[&str]) -> String {
    let printed = hmstep(&[&["export", "--format"], arguments].concat());
    assert_eq!(printed.code, 0, "{}", printed.err);
    printed.out
}

#[test]
fn latex_is_a_document_or_the_tree_alone() {
    insta::assert_snapshot!(export(&["latex", "-e", "let id = λx.x in id \"a_%\"", "--inst-gen"]));
    let fragment = export(&["latex", "--fragment", "samples/identity.hm"]);
    assert!(fragment.contains("\\UnaryInfC") && !fragment.contains("document"));
}

#[test]
fn each_term_of_a_file_has_its_own_answer() {
    let program = "let id x = x;;\nfun h -> h h;;\nid 1 <= 2;;";
    let both =
        ["c", "w"].map(|algorithm| export(&["markdown", "--algo", algorithm, "-e", program]));
    insta::assert_snapshot!(both.join("\n"));
    let trees = export(&["latex", "--algo", "w", "-e", "let x = 1 in x;; 2"]);
    assert!(!trees.contains('?'), "{trees}");
}

#[test]
fn markdown_keeps_the_users_text_in_its_cells() {
    for program in [r#""a|b `c` \\""#, r#""\\| *a* <b>""#, "true || false"] {
        let table = export(&["markdown", "-e", program]);
        let mut rows = Vec::<Vec<String>>::new();
        for event in Parser::new_ext(&table, Options::ENABLE_TABLES)
            .skip_while(|event| *event != Event::End(TagEnd::TableHead))
        {
            match event {
                Event::Start(Tag::TableRow) => rows.push(Vec::new()),
                Event::Start(Tag::TableCell) => rows.last_mut().unwrap().push(String::new()),
                Event::Text(text) | Event::Code(text) => {
                    *rows.last_mut().unwrap().last_mut().unwrap() += &text
                }
                other => assert!(matches!(other, Event::End(_)), "{other:?}"),
            }
        }
        assert!(rows[0][2] == program && rows[0][5].ends_with('.'), "{table}");
    }
}

#[test]
fn svg_keeps_the_users_text_as_text() {
    let svg = export(&["svg", "--step", "1", "-e", AWKWARD]);
    assert!(svg.contains("| ` &lt; &amp; #") && !svg.contains("< &"));
    assert!(export(&["svg", "--race", "--step", "3", "samples/fac.ml"]).contains("step 3/39"));
}

#[test]
fn a_file_is_written_but_never_over_the_program() {
    let folder = tempfile::tempdir().unwrap();
    let [program, table] =
        ["a.ml", "a.md"].map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    std::fs::write(&program, "1").unwrap();
    assert_eq!(export(&["markdown", &program, "-o", &table]), "");
    assert_eq!(std::fs::read_to_string(&table).unwrap(), export(&["markdown", &program]));
    assert_eq!(hmstep(&["export", "--format", "markdown", &program, "-o", &program]).code, 2);
    assert_eq!(std::fs::read_to_string(&program).unwrap(), "1");
}

#[test]
fn another_program_or_a_lesson_is_replaced_only_by_force() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, more: &[&str]| {
        finish(
            command()
                .current_dir(&folder)
                .args(["export", "-e", "1", "--format", "latex", "-o", name])
                .args(more),
        )
    };
    let work = [
        ("b.ml", "oops ("),
        ("b.HS", "f x = x"),
        ("b", "let a = ("),
        ("b.txt", "1 + 2"),
        ("b.md", "# A\n```\n1\n```"),
    ];
    for (name, text) in work {
        let path = folder.path().join(name);
        std::fs::write(&path, text).unwrap();
        let refused = write(name, &[]);
        assert!(refused.code == 2 && refused.err.contains("--force"), "{name}: {}", refused.err);
        assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
        assert_eq!(write(name, &["--force"]).code, 0);
        // It is an export now.
        assert_eq!(write(name, &["--fragment"]).code, 0);
        assert_eq!(
            std::fs::read_to_string(&path).unwrap(),
            export(&["latex", "--fragment", "-e", "1"])
        );
    }
    std::fs::write(folder.path().join("old.tex"), "some old text").unwrap();
    assert_eq!(write("old.tex", &[]).code, 0);
}

#[test]
#[cfg(unix)]
fn a_stream_is_written_to_and_a_link_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"
        table() { "$0" export -e 1 --format markdown -o "$1"; }
        echo notes > a; ln -s /dev/stdout out; ln -s later link
        table /dev/stdout >> a; table out >> a; table /dev/stderr 2>> a; table /dev/fd/3 3>> a
        { echo before; table /dev/stdout; echo after; } > b
        table link; test -L link && cat a b later"#;
    let printed = finish(Command::new("sh").current_dir(&folder).env("LC_ALL", "C.UTF-8").args([
        "-c",
        script,
        env!("CARGO_BIN_EXE_hmstep"),
    ]));
    let table = export(&["markdown", "-e", "1"]);
    assert_eq!(
        printed.out,
        format!("notes\n{}before\n{table}after\n{table}", table.repeat(4)),
        "{}",
        printed.err
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for format in ["latex", "markdown", "svg"] {
        let printed = hmstep(&["export", "--format", format, "-e", "1", "-o", "/dev/full"]);
        assert!(
            printed.code == 2 && printed.err.contains("/dev/full"),
            "{format}: {}",
            printed.err
        );
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles_and_fits_its_pages() {
    let folder = tempfile::tempdir().unwrap();
    let extra = [
        AWKWARD,
        "\"é 名 ☃\"",
        "[1; 2; 3; 4; 5; 6; 7; 8]",
        "fun h -> h h;; let a = 1;; a",
        "let a_b = fun x' -> `A",
        include_str!("../../benches/course.ml"),
    ];
    let extra = extra.map(|text| text.replace("`A", &format!("[{}]", "x'; ".repeat(200))));
    for text in samples().into_iter().map(|(_, text)| text).chain(extra) {
        for options in [
            ["--algo", "m"],
            ["--inst-gen", "--algo=w"],
            ["--algo", "c"],
            ["--course", "cs3110"],
            ["--course", "tapl"],
            ["--course", "kit"],
            ["--course", "cse130"],
        ] {
            std::fs::write(
                folder.path().join("tree.tex"),
                export(&[&["latex", "-e", &text], &options[..]].concat()),
            )
            .unwrap();
            let printed = finish(Command::new("pdflatex").current_dir(&folder).args([
                "-interaction=nonstopmode",
                "-halt-on-error",
                "tree.tex",
            ]));
            assert!(
                printed.code == 0 && !printed.out.contains("Overfull"),
                "{text}\n{}",
                printed.out
            );
        }
    }
}

#[test]
fn an_animation_has_each_step_once_and_a_limit() {
    let animate = |text: &str| hmstep(&["export", "--format=svg", "--animate", "-e", text]);
    let svg = animate("λx.x").out;
    let group = |step| svg.split("<g ").find(|group| group.contains(step)).unwrap();
    assert!(group("step 1/3").contains(r#"values="visible;hidden" keyTimes="0.0000;0.1250""#));
    assert!(group("step 3/3").starts_with(r#"visibility="visible""#));
    let long = animate(&format!("0{}", " + 1".repeat(100)));
    assert!(long.code == 2 && long.err.contains("add --step 300"), "{}", long.err);
}

//! Runs the real binary, and reads what it prints.

pub mod survive;
#[cfg(unix)]
pub mod terminal;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use hmstep::unstable::{BUILT_IN_COURSES, Course, Screen, call_string, course};
use hmstep::{Dialect, Method, Program, Run};
use regex::{Captures, Regex};
use serde_json::Value;
use std::collections::HashMap;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

pub const ALGORITHMS: [&str; 4] = ["w", "m", "c", "v"];
pub const METHODS: [Method; 4] = [Method::W, Method::M, Method::C, Method::V];

pub struct Printed {
    pub code: i32,
    pub out: String,
    pub err: String,
}

pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hmstep"));
    command.env("LC_ALL", "C.UTF-8").env_remove("HMSTEP_COURSE").stdin(Stdio::null());
    command
}

pub fn finish(command: &mut Command) -> Printed {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Printed {
        code: output.status.code().expect("no signal ends it"),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

pub fn hmstep(arguments: &[&str]) -> Printed {
    finish(command().args(arguments))
}

pub fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn read_jsonl(path: impl AsRef<Path>) -> Vec<Value> {
    let path = path.as_ref();
    json_lines(
        &std::fs::read_to_string(path)
            .unwrap_or_else(|error| panic!("{}: {error}", path.display())),
    )
}

/// Runs a command with `--format json` on all `sources` at once, as files with this extension.
pub fn batch<S: AsRef<[u8]>>(arguments: &[&str], extension: &str, sources: &[S]) -> Vec<Value> {
    let folder = tempfile::tempdir().unwrap();
    let names: Vec<_> = (0..sources.len()).map(|index| format!("{index}.{extension}")).collect();
    for (name, source) in names.iter().zip(sources) {
        std::fs::write(folder.path().join(name), source).unwrap();
    }
    let printed = finish(
        command().current_dir(&folder).args(arguments).args(["--format", "json"]).args(&names),
    );
    let results = json_lines(&printed.out);
    assert_eq!(results.len(), sources.len(), "{}", printed.err);
    results
}

pub fn check<S: AsRef<[u8]>>(algorithm: &str, extension: &str, sources: &[S]) -> Vec<Value> {
    batch(&["check", "--algo", algorithm], extension, sources)
}

/// A JSON span as `[start, end)` in characters.
pub fn offsets(source: &str, span: &Value) -> (usize, usize) {
    let offset = |line: &str, column: &str| {
        let before = source.split('\n').take(span[line].as_u64().unwrap() as usize - 1);
        before.map(|line| line.chars().count() + 1).sum::<usize>()
            + span[column].as_u64().unwrap() as usize
            - 1
    };
    (offset("line", "column"), offset("end_line", "end_column"))
}

pub fn spanned(source: &str, span: &Value) -> String {
    let (start, end) = offsets(source, span);
    source.chars().take(end).skip(start).collect()
}

/// What each fix in an answer of `explain` makes of `source`.
pub fn fixed_programs(source: &str, result: &Value) -> Vec<String> {
    let fixes = result["suspects"]
        .as_array()
        .into_iter()
        .flatten()
        .filter_map(|suspect| suspect.get("fix"));
    let apply = |fix: &Value| {
        let (start, end) = offsets(source, &fix["span"]);
        let new = fix["text"].as_str().unwrap().chars();
        source.chars().take(start).chain(new).chain(source.chars().skip(end)).collect()
    };
    fixes.map(apply).collect()
}

/// The same for each of `sources` that has exactly one error.
pub fn fixes_of_single_errors(sources: &[impl AsRef<str>], results: &[Value]) -> Vec<String> {
    let results = sources.iter().zip(results);
    let single =
        results.filter(|(_, result)| result["errors"].as_array().is_some_and(|all| all.len() == 1));
    single.flat_map(|(source, result)| fixed_programs(source.as_ref(), result)).collect()
}

/// The type with its variables numbered by first appearance. Weak ones stay weak.
pub fn canonical(ty: &str) -> String {
    let mut names = HashMap::new();
    let spaced = ty.replace('(', " ( ").replace(')', " ) ").replace(',', " , ");
    let word = |word: &str| match word.strip_prefix('\'') {
        Some(name) => {
            let next = names.len();
            format!(
                "'{}{}",
                if name.starts_with('_') { "_" } else { "" },
                names.entry(name.to_owned()).or_insert(next)
            )
        }
        None => word.to_owned(),
    };
    spaced.split_whitespace().map(word).collect::<Vec<_>>().join(" ")
}

/// A Haskell type up to renaming, the order of its context, and `String`: its predicates, and the rest.
pub fn canonical_haskell(ty: &str) -> (Vec<String>, String) {
    static WORD: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"[\w']+").unwrap());
    let (context, body) = ty.rsplit_once(" => ").unwrap_or(("", ty));
    let mut names = HashMap::new();
    let mut renamed = |text: &str| {
        let word = |found: &Captures| match &found[0] {
            "String" | "FilePath" => "[Char]".to_owned(),
            name if name.starts_with(char::is_uppercase) => name.to_owned(),
            name => {
                let next = names.len();
                format!("t{}", names.entry(name.to_owned()).or_insert(next))
            }
        };
        WORD.replace_all(text, word).replace("[] Char", "[Char]")
    };
    let body = renamed(body);
    let context = context.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(context);
    let mut depth = 0;
    let is_separator = |c: char| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        c == ',' && depth == 0
    };
    let mut predicates: Vec<_> = context.split(is_separator).map(|it| renamed(it.trim())).collect();
    predicates.sort();
    predicates.dedup();
    (predicates, body)
}
/// A JSON list of bindings, ready to compare.
pub fn bindings(list: &Value) -> Vec<(String, String)> {
    let binding = |binding: &Value| {
        let name = binding["name"].as_str().unwrap().trim_matches(['(', ')', ' ']);
        (name.to_owned(), canonical(binding["type"].as_str().unwrap()))
    };
    list.as_array().map_or(Vec::new(), |list| list.iter().map(binding).collect())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ocaml {
    /// The `ocamlc` on the path, which is 4.13.
    Four,
    /// That of 5.3, which is installed in the folder `$HMSTEP_OCAML5`.
    Five,
}

impl Ocaml {
    pub const BOTH: [Ocaml; 2] = [Ocaml::Four, Ocaml::Five];

    pub fn compiler(self) -> Command {
        if self == Ocaml::Four {
            return Command::new("ocamlc");
        }
        let root = std::env::var("HMSTEP_OCAML5").expect("the folder of OCaml 5.3");
        let mut command = Command::new(format!("{root}/bin/ocamlc"));
        command.env("OCAMLLIB", format!("{root}/lib/ocaml"));
        command
    }
}

/// The top-level values, or the compiler's complaint.
pub fn ocamlc(source: &str) -> Result<Vec<(String, String)>, String> {
    compile(Ocaml::Four, source)
}

pub fn compile(version: Ocaml, source: &str) -> Result<Vec<(String, String)>, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.ml"), source).unwrap();
    let options = "-w -a -I +ounit2 -I +str -I +unix -i a.ml".split(' ');
    let printed = finish(version.compiler().current_dir(&folder).args(options));
    let items = printed.out.replace("\n ", " ");
    let values = items.lines().filter_map(|line| line.strip_prefix("val ")?.split_once(" :"));
    let values =
        values.map(|(name, ty)| (name.trim_matches(['(', ')', ' ']).to_owned(), canonical(ty)));
    if printed.code == 0 { Ok(values.collect()) } else { Err(printed.err) }
}

pub fn is_type_error(result: &Value) -> bool {
    matches!(result["error"]["kind"].as_str(), Some("mismatch" | "occurs" | "unbound"))
}

pub fn texts<'a>(records: &'a [Value], field: &str) -> Vec<&'a str> {
    records.iter().map(|record| record[field].as_str().unwrap()).collect()
}

/// If `text` parses, the four agree on whether it has a type, and their call strings are M ≤ W ≤ C
/// and M ≤ V ≤ C.
pub fn assert_prefix(text: &str) {
    let Ok(program) = Program::parse(text, Some(Dialect::Ocaml)) else { return };
    assert_agreement(&METHODS.map(|method| program.run_with(method)), text);
}

pub fn assert_agreement([w, m, c, v]: &[Run; 4], text: &str) {
    for (earlier, later) in [(m, w), (w, c), (m, v), (v, c)] {
        assert_eq!(call_string(earlier).len(), earlier.calls(), "{text}");
        assert!(call_string(later).starts_with(&call_string(earlier)), "{text}");
        assert_eq!(earlier.error().is_some(), later.error().is_some(), "{text}");
        assert_eq!(earlier.bindings().len(), later.bindings().len(), "{text}");
    }
}

/// Types each character. Arrows, `⇥`, `⏎`, `⎋` and `⌫` are those keys, `⇲` is End, and `⌃` holds
/// Ctrl for the next.
pub fn press(screen: &mut Screen, keys: &str) {
    let mut modifiers = KeyModifiers::NONE;
    for key in keys.chars() {
        let code = match key {
            '⌃' => {
                modifiers = KeyModifiers::CONTROL;
                continue;
            }
            '←' => KeyCode::Left,
            '→' => KeyCode::Right,
            '↑' => KeyCode::Up,
            '↓' => KeyCode::Down,
            '⇥' => KeyCode::Tab,
            '⏎' => KeyCode::Enter,
            '⎋' => KeyCode::Esc,
            '⌫' => KeyCode::Backspace,
            '⇲' => KeyCode::End,
            '⇟' => KeyCode::PageDown,
            _ => KeyCode::Char(key),
        };
        screen.send(Event::Key(KeyEvent::new(
            code,
            std::mem::replace(&mut modifiers, KeyModifiers::NONE),
        )));
    }
}

/// The name and the text of each sample.
pub fn samples() -> Vec<(String, String)> {
    let read = |path: std::path::PathBuf| {
        (
            path.file_name().unwrap().to_str().unwrap().to_owned(),
            std::fs::read_to_string(path).unwrap(),
        )
    };
    let mut samples: Vec<_> =
        std::fs::read_dir("samples").unwrap().map(|entry| read(entry.unwrap().path())).collect();
    samples.sort();
    samples
}

/// The built-in courses, and those of `cases/courses`.
pub fn courses() -> Vec<&'static Course> {
    let files = ["operators-up", "operators-down", "hybrid"].map(|name| {
        course(&std::fs::read_to_string(format!("tests/cases/courses/{name}.toml")).unwrap())
            .unwrap()
    });
    BUILT_IN_COURSES.iter().map(|(name, _)| Course::built_in(name).unwrap()).chain(files).collect()
}

/// The name and the text of each function of `cases/homework.txt`.
pub fn homework() -> Vec<(String, String)> {
    let programs = include_str!("../cases/homework.txt").split("=== ").skip(1);
    let named = programs.map(|program| program.split_once('\n').unwrap());
    named.map(|(name, text)| (name.to_owned(), text.to_owned())).collect()
}

/// The programs of `cases/corners.txt` and `cases/modules.txt`.
pub fn corners() -> Vec<String> {
    [include_str!("../cases/corners.txt"), include_str!("../cases/modules.txt")]
        .into_iter()
        .flat_map(str::lines)
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.replace('⏎', "\n"))
        .collect()
}

/// The number in the header.
pub fn step(screen: &mut Screen) -> usize {
    screen.text(80, 24).split_once("step ").unwrap().1.split('/').next().unwrap().parse().unwrap()
}

/// Without its white space, so that the breaks of lines do not matter.
pub fn tight(text: &str) -> String {
    text.split_whitespace().collect()
}

/// Also makes the folders that `name` lies in.
pub fn write(folder: &std::path::Path, name: &str, text: &str) {
    let file = folder.join(name);
    std::fs::create_dir_all(file.parent().unwrap()).unwrap();
    std::fs::write(file, text).unwrap();
}

/// The records of one file of the corpora.
pub fn corpus(name: &str) -> Vec<serde_json::Value> {
    let folder = std::env::var_os("HMSTEP_CORPORA")
        .map_or_else(|| "../shared/corpora".into(), std::path::PathBuf::from);
    read_jsonl(folder.join(name))
}

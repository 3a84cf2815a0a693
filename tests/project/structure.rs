//! Dependencies run one way: down the list of folders. No folder is a heap.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use regex::Regex;

const FOLDERS: [&str; 15] = [
    "source", "syntax", "types", "resolve", "infer", "session", "trace", "diagnose", "present",
    "course", "teach", "export", "live", "tui", "cli",
];

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

fn sources() -> impl Iterator<Item = PathBuf> {
    files(Path::new("src")).into_iter().filter(|file| file.extension().unwrap() == "rs")
}

#[test]
fn each_folder_uses_only_those_before_it() {
    let mut found: Vec<_> =
        Path::new("src").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    found.retain(|path| path.is_dir());
    assert_eq!(found.len(), FOLDERS.len(), "a new folder needs its place in the order");
    for (index, folder) in FOLDERS.iter().enumerate() {
        for file in files(&Path::new("src").join(folder)) {
            let text = std::fs::read_to_string(&file).unwrap();
            for later in FOLDERS[index + 1..].iter().chain(&["api", "unstable"]) {
                assert!(!text.contains(&format!("crate::{later}::")), "{file:?} uses {later}");
            }
            let draws = text.contains("ratatui") || text.contains("crossterm::");
            assert!(!draws || ["export", "tui", "cli"].contains(folder), "{file:?} draws");
        }
    }
}

/// What differs between languages is a field of `Language`.
#[test]
fn nothing_asks_which_language_it_has() {
    let question =
        Regex::new(r"[=!]= (Some\()?&?(HASKELL|OCAML|INTERFACE|PAPER|OPEN_PAPER|STANDARD_ML)\b");
    let question = question.unwrap();
    for file in sources() {
        assert!(!question.is_match(&std::fs::read_to_string(&file).unwrap()), "{file:?}");
    }
}

#[test]
fn one_name_means_one_type() {
    let declaration = Regex::new(r"(?m)^(?:pub\S* )?(?:struct|enum|type|trait) (\w+)").unwrap();
    let mut places = BTreeMap::<_, Vec<_>>::new();
    // The library's types wrap those of the same names.
    for file in sources().filter(|file| !file.ends_with("api.rs")) {
        for name in declaration.captures_iter(&std::fs::read_to_string(&file).unwrap()) {
            places.entry(name[1].to_owned()).or_default().push(file.clone());
        }
    }
    assert!(places.contains_key("Machine"));
    places.retain(|_, files| files.len() > 1);
    assert_eq!(places, BTreeMap::new());
}

#[test]
fn each_folder_can_be_taken_in_at_a_glance() {
    let tests = files(Path::new("tests")).into_iter();
    let mut counts = BTreeMap::<_, usize>::new();
    for file in sources().chain(tests).filter(|file| file.extension().is_some_and(|it| it == "rs"))
    {
        *counts.entry(file.parent().unwrap().to_owned()).or_default() += 1;
    }
    counts.retain(|_, count| *count > 18);
    assert_eq!(counts, BTreeMap::new());
}

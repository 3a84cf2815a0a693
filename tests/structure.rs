//! Dependencies run one way: down the list of folders, and never in a circle of files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use regex::Regex;

const FOLDERS: [&str; 12] = [
    "source", "syntax", "types", "resolve", "infer", "trace", "diagnose", "present", "teach",
    "export", "tui", "cli",
];

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// The files of the same top-level folder that `file` names in a path.
fn imports(file: &Path) -> BTreeSet<PathBuf> {
    let text = std::fs::read_to_string(file).unwrap();
    let paths = Regex::new(r"\b(crate|super)::((?:[a-z_]+::)*)(\{[^}]*\}|\w+)").unwrap();
    let mut imported = BTreeSet::new();
    for path in paths.captures_iter(&text) {
        let root = if &path[1] == "crate" { Path::new("src") } else { file.parent().unwrap() };
        let module = root.join(path[2].trim_end_matches(':').replace("::", "/"));
        let last = path[3].split(['{', '}', ',', ' ']).map(|name| module.join(name));
        let candidates = last.chain([module.clone()]).map(|module| module.with_extension("rs"));
        imported.extend(candidates.filter(|other| other.is_file() && other != file));
    }
    imported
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

#[test]
fn no_files_import_each_other() {
    let sources =
        files(Path::new("src")).into_iter().filter(|file| file.extension().unwrap() == "rs");
    let mut left: BTreeMap<_, _> = sources.map(|file| (file.clone(), imports(&file))).collect();
    assert!(left[Path::new("src/infer/machine.rs")].contains(Path::new("src/infer/frame.rs")));
    // Taking away the files that import none of the rest, or that none imports, leaves the circles.
    loop {
        let before = left.clone();
        left.retain(|file, imported| {
            imported.iter().any(|other| before.contains_key(other))
                && before.values().any(|others| others.contains(file))
        });
        if left.len() == before.len() {
            break;
        }
    }
    assert_eq!(left.keys().collect::<Vec<_>>(), [] as [&PathBuf; 0]);
}

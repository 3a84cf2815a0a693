//! Noticing that one of the program's files has changed.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileChange {
    /// The first of the files.
    Own,
    Other,
    /// A folder on the way to it has come or gone, so the watch has to be set up again.
    Folder,
}

pub struct Watch {
    pub paths: Vec<PathBuf>,
    /// The system may refuse one, and then a change shows only on saving.
    _watcher: Option<RecommendedWatcher>,
}

impl Watch {
    pub fn new(paths: Vec<PathBuf>, report: impl Fn(FileChange) + Send + 'static) -> Self {
        Self { _watcher: watcher(&paths, report), paths }
    }
}

/// Watches each file's folder, because many editors save by putting a new file in the old one's
/// place.
/// While there is no such folder, it watches the nearest one above.
fn watcher(
    paths: &[PathBuf],
    report: impl Fn(FileChange) + Send + 'static,
) -> Option<RecommendedWatcher> {
    let spellings =
        |path: &PathBuf| [std::path::absolute(path), path.canonicalize()].into_iter().flatten();
    let own: Vec<_> = spellings(paths.first()?).collect();
    let places: Vec<_> = paths.iter().flat_map(spellings).collect();
    let folders =
        places.iter().filter_map(|place| place.ancestors().skip(1).find(|folder| folder.is_dir()));
    let mut seen = BTreeSet::new();
    let folders: Vec<_> =
        folders.filter(|&folder| seen.insert(folder)).map(Path::to_owned).collect();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        let Some(event) = event.ok().filter(|event| !event.kind.is_access()) else { return };
        // The system has dropped events, so any of the files may have changed.
        if event.need_rescan() {
            report(FileChange::Own);
            report(FileChange::Other);
        }
        for changed in &event.paths {
            let is_changed = |place: &PathBuf| place.file_name() == changed.file_name();
            if own.iter().any(is_changed) {
                report(FileChange::Own);
            } else if places.iter().any(is_changed) {
                report(FileChange::Other);
            } else if places.iter().any(|place| place.starts_with(changed)) {
                report(FileChange::Folder);
            }
        }
    })
    .ok()?;
    // macOS may take only some twenty folders. The program's own is the first.
    for folder in folders {
        let _ = watcher.watch(&folder, RecursiveMode::NonRecursive);
    }
    Some(watcher)
}

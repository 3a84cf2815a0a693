//! Noticing that the program's file has changed.

use std::path::{Path, PathBuf};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    File,
    /// A folder on the way to it has come or gone, so the watch has to be set up again.
    Folder,
}

pub struct Watch {
    pub path: PathBuf,
    /// The system may refuse one, and then a change shows only on saving.
    _watcher: Option<RecommendedWatcher>,
}

impl Watch {
    pub fn new(path: &Path, report: impl Fn(Change) + Send + 'static) -> Self {
        Self { path: path.to_owned(), _watcher: watcher(path, report) }
    }
}

/// Watches the file's folder, because many editors save by putting a new file in the old one's
/// place.
/// While there is no such folder, it watches the nearest one above.
fn watcher(path: &Path, report: impl Fn(Change) + Send + 'static) -> Option<RecommendedWatcher> {
    let places: Vec<_> =
        [std::path::absolute(path), path.canonicalize()].into_iter().flatten().collect();
    let folders =
        places.iter().filter_map(|place| place.ancestors().skip(1).find(|folder| folder.is_dir()));
    let folders: Vec<_> = folders.map(Path::to_owned).collect();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        let Some(event) = event.ok().filter(|event| !event.kind.is_access()) else { return };
        for changed in &event.paths {
            if places.iter().any(|place| place.file_name() == changed.file_name()) {
                report(Change::File);
            } else if places.iter().any(|place| place.starts_with(changed)) {
                report(Change::Folder);
            }
        }
    })
    .ok()?;
    folders
        .iter()
        .try_for_each(|folder| watcher.watch(folder, RecursiveMode::NonRecursive))
        .ok()?;
    Some(watcher)
}

//! Finding the programs in a folder that the user has named.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::syntax::language_of_file;

/// Whether the ending of its name is that of a language.
pub fn is_program(file: &Path) -> bool {
    let name = file.to_string_lossy();
    language_of_file(&name).is_some() || name.ends_with(".hm")
}

/// All the programs under `folder`, in the order of their paths, and whatever cannot be looked into.
pub fn programs_under(folder: &Path) -> Vec<PathBuf> {
    let path = |entry: walkdir::Result<DirEntry>| match entry {
        Ok(entry) => Some(entry.into_path())
            .filter(|path| is_program(path) && (path.is_file() || !path.exists())),
        Err(error) => error.path().map(Path::to_owned),
    };
    walk(folder, usize::MAX).filter_map(path).collect()
}

/// What is directly in `folder`, in order.
pub fn entries_of(folder: &Path) -> Vec<PathBuf> {
    walk(folder, 1).flatten().skip(1).map(DirEntry::into_path).collect()
}

/// It leaves out build output and what is hidden, and follows no link to a folder.
fn walk(folder: &Path, depth: usize) -> impl Iterator<Item = walkdir::Result<DirEntry>> + use<> {
    const OUTPUT: [&str; 6] =
        ["_build", "_opam", "_esy", "dist-newstyle", "node_modules", "__MACOSX"];
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !name.starts_with('.') && !OUTPUT.contains(&&*name)
    };
    let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    WalkDir::new(folder).max_depth(depth).sort_by_file_name().into_iter().filter_entry(is_wanted)
}

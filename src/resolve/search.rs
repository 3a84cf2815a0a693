//! Where the files of a program's modules are looked for.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::library::Edition;
use crate::source::Document;
use crate::syntax::language_of_file;

#[derive(Clone, Debug, Default)]
pub struct Search {
    /// The program's own file, if it has one.
    pub file: Option<PathBuf>,
    /// Those that `-I` names.
    pub folders: Vec<PathBuf>,
    pub shadowing: Shadowing,
    pub edition: Edition,
}

/// Which is meant, if a file has the name of one of the library's modules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shadowing {
    #[default]
    File,
    Library,
}

/// A folder that dune builds as a library.
pub struct DuneLibrary {
    pub folder: PathBuf,
    /// Dune puts the folder's modules inside one of this name.
    pub name: String,
}

/// The libraries of the dune project around a file, found when they are first needed.
#[derive(Default)]
pub struct Project(OnceCell<Vec<DuneLibrary>>);

impl Project {
    pub fn libraries(&self, file: Option<&Path>) -> &[DuneLibrary] {
        self.0.get_or_init(|| {
            let files = file.and_then(project_root).into_iter().flat_map(|root| walk(&root));
            let descriptions = files.flatten().filter(|entry| entry.file_name() == "dune");
            descriptions.filter_map(|entry| dune_library(entry.path())).collect()
        })
    }
}

/// As a path from the same place as `file`, so that messages name files as the user would.
fn project_root(file: &Path) -> Option<PathBuf> {
    let folder = folder_of(file);
    let real = file.canonicalize().ok()?;
    let levels = real.ancestors().skip(1).position(|above| above.join("dune-project").is_file())?;
    let spelt = folder
        .components()
        .rev()
        .take_while(|part| matches!(part, std::path::Component::Normal(_)));
    let dropped = spelt.count().min(levels);
    let mut root = folder.ancestors().nth(dropped)?.to_owned();
    root.extend(std::iter::repeat_n("..", levels - dropped));
    Some(root)
}

fn dune_library(description: &Path) -> Option<DuneLibrary> {
    let document = Document::open(description).ok().filter(|_| description.is_file())?;
    let code = document.text().lines().filter_map(|line| line.split(';').next());
    let words =
        code.flat_map(|line| line.split(['(', ')', ' ', '\t'])).filter(|word| !word.is_empty());
    let mut rest = words.skip_while(|&word| word != "library");
    let name = rest.by_ref().skip_while(|&word| !matches!(word, "name" | "public_name")).nth(1)?;
    let folder = folder_of(description);
    Some(DuneLibrary {
        folder: folder.strip_prefix(".").unwrap_or(folder).to_owned(),
        name: capitalised(name),
    })
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// The file of `module` in `folder`. An interface is used in place of its implementation.
pub fn file_of(module: &str, folder: &Path) -> Option<PathBuf> {
    let (first, rest) = module.split_at_checked(1)?;
    let small = first.to_ascii_lowercase() + rest;
    let names = ["mli", "ml"]
        .into_iter()
        .flat_map(|ending| [&*small, module].map(|stem| format!("{stem}.{ending}")));
    names.map(|name| folder.join(name)).find(|path| path.is_file())
}

/// The module that a file defines.
pub fn module_of(file: &Path) -> String {
    capitalised(&file.file_stem().unwrap_or_default().to_string_lossy())
}

fn capitalised(name: &str) -> String {
    let (first, rest) = name.split_at_checked(1).unwrap_or(("", name));
    first.to_ascii_uppercase() + rest
}

/// All the files under `folder` whose ending names a language, in the order of their paths, and
/// whatever cannot be looked into.
pub fn programs_under(folder: &Path) -> Vec<PathBuf> {
    let is_program = |path: &Path| {
        let name = path.to_string_lossy();
        (language_of_file(&name).is_some() || name.ends_with(".hm"))
            && (path.is_file() || !path.exists())
    };
    let path = |entry: walkdir::Result<DirEntry>| match entry {
        Ok(entry) => Some(entry.into_path()).filter(|path| is_program(path)),
        Err(error) => error.path().map(Path::to_owned),
    };
    walk(folder).filter_map(path).collect()
}

/// It leaves out build output and what is hidden, and follows no link to a folder.
fn walk(folder: &Path) -> impl Iterator<Item = walkdir::Result<DirEntry>> + use<> {
    const OUTPUT: [&str; 6] =
        ["_build", "_opam", "_esy", "dist-newstyle", "node_modules", "__MACOSX"];
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !name.starts_with('.') && !OUTPUT.contains(&&*name)
    };
    let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_wanted)
}

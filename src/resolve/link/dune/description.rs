//! What the `dune` file of one folder says.

use std::path::Path;

use super::flags::Flags;
use super::sexp::{Sexp, atoms, contains, field, parse, value};
use crate::resolve::link::files::{ReadableFolders, capitalised, module_name};
use crate::source::Files;

/// The stanzas that make no module.
const HARMLESS: [&str; 14] = [
    "alias",
    "cram",
    "data_only_dirs",
    "deprecated_library_name",
    "dirs",
    "documentation",
    "env",
    "foreign_library",
    "ignored_subdirs",
    "include_subdirs",
    "install",
    "mdx",
    "toplevel",
    "vendored_dirs",
];

const TARGETS: [&str; 5] = ["library", "executable", "executables", "test", "tests"];

/// Something in a `dune` file that is not understood.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    pub what: Box<str>,
    pub reach: Reach,
}

/// What it may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Modules,
    Everything,
}

/// What `include_subdirs` makes of the files in the folders below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subfolders {
    Apart,
    Unqualified,
    Qualified,
}

/// A library, or some executables.
#[derive(Debug)]
pub struct Stanza {
    pub library: Option<DuneLibrary>,
    pub needs: Vec<String>,
    pub flags: Flags,
    pub doubt: Option<Doubt>,
    modules: Option<Vec<Sexp>>,
}

#[derive(Debug)]
pub struct DuneLibrary {
    pub name: String,
    pub public_name: Option<String>,
    /// Whether its modules are inside one that has its name.
    pub is_wrapped: bool,
}

pub struct Description {
    stanzas: Vec<Sexp>,
}

impl Description {
    pub fn of(folder: &Path, readable: &ReadableFolders) -> Self {
        let read = |name: &str| parse(readable.open(&folder.join(name)).ok()?.text());
        // What cannot be read stands as a stanza that is not known.
        let unreadable = || vec![Sexp::Atom(String::new())];
        let own = readable
            .files
            .kind(&folder.join("dune"))
            .map(|_| read("dune").unwrap_or_else(unreadable));
        let with_included = |stanza: Sexp| match stanza.named() {
            Some(("include", [Sexp::Atom(name)])) if let Some(included) = read(name) => included,
            _ => vec![stanza],
        };
        Self { stanzas: own.into_iter().flatten().flat_map(with_included).collect() }
    }

    fn named(&self) -> impl Iterator<Item = (&str, &[Sexp])> {
        self.stanzas.iter().filter_map(Sexp::named)
    }

    /// Whether dune looks for more `dune` files in the subfolder of this name. A cram test's has none.
    pub fn enters(&self, name: &str) -> bool {
        let fits = |pattern: &str| match pattern {
            ":standard" => !name.starts_with(['.', '_']),
            _ => fast_glob::glob_match(pattern, name),
        };
        let is_in = |stanza| field(&self.stanzas, stanza).map(|set| contains(set, &fits));
        let is_data = [is_in("data_only_dirs"), is_in("ignored_subdirs")].contains(&Some(true));
        is_in("dirs").unwrap_or(fits(":standard")) && !is_data && !name.ends_with(".t")
    }

    pub fn subfolders(&self) -> Option<Subfolders> {
        Some(match value(&self.stanzas, "include_subdirs")? {
            "unqualified" => Subfolders::Unqualified,
            "qualified" => Subfolders::Qualified,
            _ => Subfolders::Apart,
        })
    }

    pub fn flags(&self, inherited: &Flags) -> Flags {
        inherited.in_env(field(&self.stanzas, "env").unwrap_or_default())
    }

    /// The first stanza that is not known.
    pub fn unknown(&self) -> Option<&str> {
        const MAKERS: [&str; 6] =
            ["rule", "ocamllex", "ocamlyacc", "menhir", "copy_files", "copy_files#"];
        let mut names = self.stanzas.iter().map(|stanza| stanza.named().map_or("…", |it| it.0));
        names.find(|name| ![&HARMLESS[..], &TARGETS, &MAKERS].concat().contains(name))
    }

    /// The modules that its stanzas may make, and perhaps some more.
    pub fn generated(&self, files: &(dyn Files + 'static), folder: &Path) -> Vec<String> {
        let of_file = |file: &str| module_name(Path::new(file));
        let copied = |pattern: &str| {
            let path = folder.join(pattern);
            let (from, names) = (path.parent().unwrap_or(folder), path.file_name());
            let fits = |file: &Path| {
                let pair = names.zip(file.file_name());
                pair.is_some_and(|(names, name)| {
                    fast_glob::glob_match(names.as_encoded_bytes(), name.as_encoded_bytes())
                })
            };
            let modules = files.modules_in(from).into_iter().filter(|(_, file)| fits(file));
            modules.map(|(name, _)| name).collect::<Vec<_>>()
        };
        let made_by = |(name, rest): (&str, &[Sexp])| -> Vec<String> {
            match name {
                "ocamllex" | "ocamlyacc" | "menhir" => {
                    let modules = field(rest, "merge_into").or(field(rest, "modules"));
                    atoms(modules.unwrap_or(rest)).into_iter().map(capitalised).collect()
                }
                "copy_files" | "copy_files#" => atoms(rest).into_iter().flat_map(copied).collect(),
                _ if HARMLESS.contains(&name) => Vec::new(),
                _ => {
                    let here = atoms(rest).into_iter().filter(|atom| !atom.contains('/'));
                    let root = value(rest, "root_module").map(capitalised);
                    here.filter_map(of_file).chain(root).collect()
                }
            }
        };
        self.named().flat_map(made_by).collect()
    }

    pub fn has_targets(&self) -> bool {
        self.named().any(|(name, _)| TARGETS.contains(&name))
    }

    /// `flags` are those of the folder.
    pub fn targets(&self, flags: &Flags) -> Vec<Stanza> {
        let stanzas = self.named().filter(|(name, _)| TARGETS.contains(name));
        stanzas.map(|(name, fields)| Stanza::new(name, fields, flags)).collect()
    }
}

impl Stanza {
    fn new(stanza: &str, fields: &[Sexp], flags: &Flags) -> Self {
        let public_name = value(fields, "public_name");
        let name = value(fields, "name").or(public_name).filter(|_| stanza == "library");
        let library = name.map(|name| DuneLibrary {
            name: name.into(),
            public_name: public_name.map(String::from),
            is_wrapped: value(fields, "wrapped") != Some("false"),
        });
        let needs = atoms(field(fields, "libraries").unwrap_or_default());
        let flags = flags.within(fields);
        let preprocessors = atoms(field(fields, "preprocess").unwrap_or_default());
        let rewriting = preprocessors.contains(&"action").then_some("preprocess");
        let doubt = match flags.unknown().or(rewriting) {
            Some(what) => Some(Doubt { what: what.into(), reach: Reach::Everything }),
            None => field(fields, "implements").map(|_| Doubt::of_modules("implements")),
        };
        Self {
            library,
            needs: needs.into_iter().map(String::from).collect(),
            flags,
            doubt,
            modules: field(fields, "modules").map(<[Sexp]>::to_vec),
        }
    }

    pub fn has(&self, module: &str) -> bool {
        let fits = |atom: &str| {
            let last = atom.rsplit('.').next().unwrap_or(atom);
            atom.starts_with([':', '%']) || capitalised(last) == module
        };
        self.modules.as_ref().is_none_or(|set| contains(set, &fits))
    }
}

impl Doubt {
    pub fn of_modules(what: &str) -> Self {
        Self { what: what.into(), reach: Reach::Modules }
    }
}

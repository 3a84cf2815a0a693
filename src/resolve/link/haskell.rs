//! Finds and reads the files that a Haskell program imports.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::files::folder_of;
use crate::resolve::haskell::Numbers;
use crate::resolve::link::search::SearchPath;
use crate::resolve::program::Program;
use crate::resolve::units::{Link, Links, Needs, Unit, UnitContent, UnitId, UnitKind};
use crate::source::{MAX_BYTES, Source, Span};
use crate::syntax::{Mistake, Pasted, SyntaxError};

/// Each file is read inside the one that imports it.
const DEEPEST: usize = 200;

/// Where Cabal's and Stack's templates put a library, beside `app` and `test`.
const LIBRARY_FOLDERS: [&str; 2] = ["src", "lib"];

struct Importer<'p> {
    main: &'p Program,
    /// Where a module's path may start.
    roots: Vec<PathBuf>,
    links: Links,
    known: FxHashMap<Box<str>, Link>,
    /// The modules that are being read, each with its file.
    open: Vec<(Box<str>, Box<str>)>,
    bytes: usize,
}

pub fn link(main: &Program) -> Links {
    if main.ast().header.imports.of_files().next().is_none() {
        return Links::default();
    }
    let open = vec![(main.ast().header.module().into(), main.source().name().into())];
    let (links, known) = Default::default();
    let mut importer = Importer { main, roots: roots(main), links, known, open, bytes: 0 };
    let needs = importer.needs(main);
    Links { needs, ..importer.links }
}

fn roots(main: &Program) -> Vec<PathBuf> {
    let SearchPath { file, readable, .. } = main.search();
    let Some(folder) = file.as_deref().map(folder_of) else { return readable.folders.clone() };
    let depth = main.ast().header.module().matches('.').count();
    let top = (0..depth).fold(folder.to_owned(), |folder, _| above(&folder));
    let siblings = LIBRARY_FOLDERS.map(|name| above(&top).join(name));
    [top, folder.to_owned()]
        .into_iter()
        .chain(readable.folders.iter().cloned())
        .chain(siblings)
        .collect()
}

fn above(folder: &Path) -> PathBuf {
    if folder.file_name().is_some() { folder_of(folder).to_owned() } else { folder.join("..") }
}

impl Importer<'_> {
    /// With the modules that those import, since their names and instances are passed on.
    fn needs(&mut self, program: &Program) -> Needs {
        let mut needs = Needs::default();
        for import in program.ast().header.imports.of_files() {
            let Some(link) = self.follow(&import.module) else { continue };
            if let Some(UnitContent::Read(_, theirs)) =
                link.unit().map(|id| &self.links.units[id.0].content)
            {
                needs.modules.extend(theirs.modules.clone());
            }
            needs.modules.insert(import.module.clone(), link);
        }
        needs
    }

    fn follow(&mut self, module: &str) -> Option<Link> {
        if let Some(start) = self.open.iter().position(|(name, _)| **name == *module) {
            return Some(Link::Cycle(
                self.open[start..].iter().take(20).map(|(_, file)| file.clone()).collect(),
            ));
        }
        if let Some(known) = self.known.get(module) {
            return Some(known.clone());
        }
        let file = self.find(module)?;
        let name = Box::<str>::from(file.to_string_lossy());
        let link = match self.main.search().readable.open(&file) {
            Ok(document) => {
                self.open.push((module.into(), name));
                let content = self.read(&document.source, module);
                self.open.pop();
                let content =
                    content.unwrap_or_else(|error| UnitContent::Broken(document.source, error));
                self.links.units.push(Unit { path: "".into(), content, kind: UnitKind::Module });
                Link::Unit(UnitId(self.links.units.len() - 1))
            }
            Err(error) => Link::Unreadable(name, error.to_string().into()),
        };
        self.known.insert(module.into(), link.clone());
        Some(link)
    }

    fn find(&mut self, module: &str) -> Option<PathBuf> {
        let readable = &self.main.search().readable;
        let path = module.replace('.', "/");
        let named =
            |root: &PathBuf| ["hs", "lhs"].map(|ending| root.join(format!("{path}.{ending}")));
        let mut places = self.roots.iter().flat_map(named);
        let awaited = places.clone().next();
        let found = places.find(|file| readable.files.is_file(file) && readable.admit(file));
        // The file may be written later.
        self.links.files.extend(found.clone().or(awaited));
        found
    }

    fn read(&mut self, source: &Source, module: &str) -> Result<UnitContent, SyntaxError> {
        // Even an empty file counts, so that very many of them meet the limit.
        self.bytes += source.text().len() + 100;
        if self.bytes > MAX_BYTES || self.open.len() > DEEPEST {
            return Err(SyntaxError::too_large());
        }
        let language = self.main.language();
        let text = Pasted::new(source, Some(language))?.program;
        let search = SearchPath { numbers: Some(Numbers::Overloaded), ..SearchPath::default() };
        let mut program = Program::of_module(source, &text, language)?.searching(search);
        let own = program.ast().header.module();
        if own != module {
            let start = text.find("module").unwrap_or_default();
            let mistake = Mistake::MisnamedModule { own: own.into(), wanted: module.into() };
            return Err(SyntaxError::mistake(Span::new(start, start), mistake));
        }
        let needs = self.needs(&program);
        if !needs.modules.is_empty() {
            program = program.importing(&needs, &self.links.units)?;
        }
        Ok(UnitContent::Read(Arc::new(program), needs))
    }
}

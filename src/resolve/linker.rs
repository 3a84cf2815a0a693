//! Finds and reads the other files that a program needs. They are only read, never run.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::library::Edition;
use super::prelude::Prelude;
use super::program::{Content, Link, Links, Needs, Program, Sight, Unit, UnitId};
use super::scopes::Referent;
use super::search::{Project, Search, Shadowing, file_of, folder_of, module_of};
use crate::source::{Document, MAX_BYTES, ReadError, Source};
use crate::syntax::{
    Ast, Declaration, INTERFACE, ModuleOp, OCAML, Pasted, SizeLimit, SyntaxError, Term,
};

/// What a file asks for.
#[derive(Clone)]
enum Want {
    Module(Box<str>),
    /// By `#use`, with the items from the `#use` before it on, if any definition has come yet.
    File(Box<str>, Range<usize>),
    Interface,
}

/// A file whose wants are being met. There may be a long chain of them, so they lie on a stack.
struct Reading {
    /// The program itself has none.
    program: Option<Arc<Program>>,
    file: Option<PathBuf>,
    /// What its parent wants it as.
    wanted_as: Want,
    /// The last is met first.
    wants: Vec<Want>,
    needs: Needs,
    /// The names that it defines before the `#use` that is being met.
    defined: FxHashSet<Box<str>>,
}

struct Linker<'p> {
    main: &'p Program,
    search: &'p Search,
    project: Project,
    stack: Vec<Reading>,
    links: Links,
    /// By its real path, the unit of a module's file.
    known: FxHashMap<PathBuf, UnitId>,
    /// Where on the stack each file is.
    open: FxHashMap<PathBuf, usize>,
    /// The limits apply to all the files together.
    bytes: usize,
    terms: usize,
}

impl Program {
    /// All that it takes from other files and from the library's modules.
    pub fn links(&self) -> &Arc<Links> {
        self.links.get_or_init(|| Arc::new(Linker::link(self)))
    }

    /// The interface of all that `programs` may use of the library's modules.
    pub fn of_library(prelude: &Prelude, programs: &[&Ast], edition: Edition) -> Option<Self> {
        let text = prelude.modules_for(programs, edition);
        Self::new(&Source::new("the library", &text), &text, &INTERFACE).ok()
    }
}

impl<'p> Linker<'p> {
    fn link(main: &'p Program) -> Links {
        let mut linker = Self {
            main,
            search: main.search(),
            project: Project::default(),
            stack: Vec::new(),
            links: Links::default(),
            known: FxHashMap::default(),
            open: FxHashMap::default(),
            bytes: main.source().text().len(),
            terms: main.ast().node_count(),
        };
        if wants(main.ast()).is_empty() || !main.prelude().has_modules() {
            return linker.links;
        }
        linker.start(None, main.search().file.clone(), Want::Interface, Needs::default());
        while let Some(reading) = linker.stack.last_mut() {
            match reading.wants.pop() {
                Some(want) => linker.meet(want),
                None => linker.finish(),
            }
        }
        let programs: Vec<_> = linker.links.programs().chain([main]).map(Program::ast).collect();
        linker.links.library =
            Program::of_library(main.prelude(), &programs, main.search().edition).map(Arc::new);
        linker.links
    }

    fn start(
        &mut self,
        program: Option<Arc<Program>>,
        file: Option<PathBuf>,
        wanted_as: Want,
        needs: Needs,
    ) {
        let wants = wants(program.as_deref().unwrap_or(self.main).ast());
        self.open.extend(file.as_deref().map(|file| (real(file), self.stack.len())));
        self.stack.push(Reading {
            program,
            file,
            wanted_as,
            wants,
            needs,
            defined: FxHashSet::default(),
        });
    }

    fn finish(&mut self) {
        let Some(Reading { program, file, wanted_as, needs, .. }) = self.stack.pop() else {
            return;
        };
        let Some(program) = program else { return self.links.needs = needs };
        let file = file.unwrap_or_default();
        self.open.remove(&real(&file));
        self.add(&file, wanted_as, Content::Read(program, needs));
    }

    fn add(&mut self, file: &Path, wanted_as: Want, content: Content) {
        let id = UnitId(self.links.units.len());
        let mut path = String::new();
        if let Want::Module(name) = &wanted_as {
            path = format!("{name}.");
            // What dune's module for a library holds depends on who asks.
            self.known.extend(file.extension().map(|_| (real(file), id)));
        }
        self.links.units.push(Unit { path: path.into(), content });
        self.answer(wanted_as, Link::Unit(id));
    }

    fn answer(&mut self, want: Want, link: Link) {
        let Some(Reading { needs, .. }) = self.stack.last_mut() else { return };
        match want {
            Want::Module(name) => drop(needs.modules.insert(name, link)),
            Want::File(name, _) => needs.files.push((name, link)),
            Want::Interface => needs.interface = Some(link),
        }
    }

    fn meet(&mut self, want: Want) {
        if let (Want::File(_, items), Some(asking)) = (&want, self.stack.last_mut()) {
            let ast = asking.program.as_deref().unwrap_or(self.main).ast();
            let names = ast.items()[items.clone()].iter().flat_map(|&item| ast.defined_by(item));
            asking.defined.extend(names.map(|(_, name)| name));
        }
        let Some(asking) = self.stack.last() else { return };
        let own = asking.file.as_deref();
        let mut needs = Needs::default();
        let file = match &want {
            Want::Module(name) => match self.find(name) {
                Some(file) => file,
                None => return self.wrap_library(name),
            },
            Want::File(name, items) => {
                let is_late = !items.is_empty() || asking.needs.sight >= Sight::PartOfToplevel;
                needs.sight = if is_late { Sight::PartOfToplevel } else { Sight::Toplevel };
                let beside = own.map_or(Path::new(""), folder_of).join(&**name);
                let elsewhere = self.search.folders.iter().map(|folder| folder.join(&**name));
                [beside.clone()]
                    .into_iter()
                    .chain(elsewhere)
                    .find(|file| file.is_file())
                    .unwrap_or(beside)
            }
            Want::Interface => own.unwrap_or(Path::new("")).with_extension("mli"),
        };
        if let Some(&depth) = self.open.get(&real(&file)) {
            let circle = self.stack[depth..].iter().filter_map(|reading| reading.file.as_deref());
            let names = circle.take(20).map(|file| file.to_string_lossy().into()).collect();
            return self.answer(want, Link::Cycle(names));
        }
        if let (Want::Module(_), Some(&id)) = (&want, self.known.get(&real(&file))) {
            return self.answer(want, Link::Unit(id));
        }
        self.links.files.extend([file.clone(), file.with_extension("mli")]);
        // Opening a pipe would wait for ever.
        let opened = match file.exists() && !file.is_file() {
            true => Err(ReadError::NoFile),
            false => Document::open(&file),
        };
        match opened {
            Ok(document) => self.read(document.source, file, want, needs),
            Err(error) => {
                let link =
                    Link::Unreadable(file.to_string_lossy().into(), error.to_string().into());
                self.answer(want, link)
            }
        }
    }

    fn read(&mut self, source: Source, file: PathBuf, want: Want, mut needs: Needs) {
        // Even an empty file counts, so that a tower of them meets the limit.
        self.bytes += source.text().len() + 100;
        let is_too_large = self.bytes > MAX_BYTES || self.terms > SizeLimit::TOKENS;
        match if is_too_large { Err(SyntaxError::too_large()) } else { parse(&source, &file) } {
            Ok(program) => {
                self.terms += program.ast().node_count();
                if needs.sight == Sight::PartOfToplevel && self.is_misled(&program) {
                    needs.sight = Sight::Misleading;
                }
                self.start(Some(Arc::new(program)), Some(file), want, needs);
            }
            Err(error) => self.add(&file, want, Content::Broken(source, error)),
        }
    }

    /// Whether `used` takes a name from outside that the program, or the file before it, defines.
    fn is_misled(&self, used: &Program) -> bool {
        let ast = used.ast();
        let mut nodes = ast.items().iter().flat_map(|&item| ast.descendants(item));
        let users = [self.stack.first(), self.stack.last()];
        nodes.any(|node| match ast[node].term {
            Term::Var(name) if !matches!(used.referent(node), Referent::Binder(_)) => {
                users.iter().flatten().any(|user| user.defined.contains(ast.name(name)))
            }
            _ => false,
        })
    }

    /// The file of a module that the file on top of the stack mentions.
    fn find(&mut self, module: &str) -> Option<PathBuf> {
        let asking = self.stack.last()?;
        let own = asking.file.as_deref();
        let beside = own.map_or(Path::new(""), folder_of);
        let ast = asking.program.as_deref().unwrap_or(self.main).ast();
        let is_library = || {
            matches!(module, "Stdlib" | "Pervasives")
                || self.main.prelude().modules().any(|known| known == module)
        };
        // A file cannot name itself: in `stack.ml`, `Stack` is the library's.
        if own.is_some_and(|own| module_of(own) == module) {
            return None;
        }
        let directed = ast.declarations().iter().filter_map(|declaration| match declaration {
            Declaration::Directive { name, argument } if &**name == "directory" => {
                Some(beside.join(&**argument))
            }
            Declaration::Directive { name, argument } if &**name == "mod_use" => {
                Some(folder_of(&beside.join(&**argument)).to_owned())
            }
            _ => None,
        });
        let in_project = || {
            let libraries = Some(&self.project)
                .filter(|_| !is_library())?
                .libraries(self.search.file.as_deref());
            libraries.iter().find_map(|library| file_of(module, &library.folder))
        };
        let file = own.and_then(|_| file_of(module, beside)).or_else(in_project).or_else(|| {
            self.search
                .folders
                .iter()
                .cloned()
                .chain(directed)
                .find_map(|folder| file_of(module, &folder))
        })?;
        if !is_library() {
            return Some(file);
        }
        let is_hiding = self.search.shadowing == Shadowing::File && module != "Stdlib";
        self.links.namesakes.push(file.clone());
        is_hiding.then_some(file)
    }

    /// If `module` is dune's name for a library, it has the library's files as its modules.
    fn wrap_library(&mut self, module: &str) {
        let Some(asking) = self.stack.last() else { return };
        let text = asking.program.as_deref().unwrap_or(self.main).source().text();
        let is_standard = self.main.prelude().modules().any(|known| known == module);
        let libraries =
            if is_standard { &[] } else { self.project.libraries(self.search.file.as_deref()) };
        let Some(library) = libraries.iter().find(|library| library.name == module) else {
            // The file may be written later.
            let beside = asking.file.as_deref().filter(|_| !is_standard).map(folder_of);
            let awaited = beside.map(|folder| folder.join(format!("{}.ml", module.to_lowercase())));
            return self.links.files.extend(awaited);
        };
        let description = library.folder.join("dune");
        if self.open.contains_key(&real(&description)) {
            return;
        }
        let entries =
            Path::new(".").join(&library.folder).read_dir().into_iter().flatten().flatten();
        let files = entries
            .map(|entry| entry.path())
            .filter(|file| file.extension().is_some_and(|ending| ending == "ml"));
        let mut members: Vec<_> = files.map(|file| module_of(&file)).collect();
        members.retain(|member| {
            text.contains(member) && member.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        });
        members.sort();
        let aliases: String =
            members.iter().map(|member| format!("module {member} = {member}\n")).collect();
        let source = Source::new(description.to_string_lossy(), &aliases);
        self.read(source, description, Want::Module(module.into()), Needs::default());
    }
}

fn parse(source: &Source, file: &Path) -> Result<Program, SyntaxError> {
    let language =
        if file.extension().is_some_and(|ending| ending == "mli") { &INTERFACE } else { &OCAML };
    // An empty file is a module too.
    let text = Pasted::new(source.text(), Some(language))?.program;
    Program::new(source, if text.trim().is_empty() { "(**)" } else { &text }, language)
}

/// In reverse order.
fn wants(ast: &Ast) -> Vec<Want> {
    let mut wants: Vec<_> = ast.mentions.keys().cloned().map(Want::Module).collect();
    let mut start = 0;
    let mut follows_definitions = false;
    for (index, &item) in ast.items().iter().enumerate() {
        let declaration = if let Term::Declaration(id) = ast[item].term {
            Some(ast.declaration(id))
        } else {
            None
        };
        match declaration {
            Some(Declaration::Module(ops, _)) if let [ModuleOp::File(name, _), ..] = &ops[..] => {
                let items = if follows_definitions { start..index } else { 0..0 };
                start = index;
                wants.push(Want::File(name.clone(), items))
            }
            Some(Declaration::Module(ops, _)) if let [ModuleOp::Conform] = ops[..] => {
                wants.push(Want::Interface)
            }
            Some(Declaration::Directive { .. }) => {}
            _ => follows_definitions = true,
        }
    }
    wants.reverse();
    wants
}

fn real(file: &Path) -> PathBuf {
    file.canonicalize().unwrap_or_else(|_| file.to_owned())
}

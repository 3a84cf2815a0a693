//! Finds and reads the other files that a program needs. They are only read, never run.

pub mod dune;
pub mod files;
mod haskell;
pub mod search;

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use dune::{DuneScope, Group, Member};
use files::{folder_of, module_name};
use rustc_hash::{FxHashMap, FxHashSet};
use search::{SearchPath, Shadowing};

use super::library::Edition;
use super::prelude::Prelude;
use super::program::Program;
use super::scopes::Referent;
use super::units::{InitialScope, Link, Links, Needs, Unit, UnitContent, UnitId, UnitKind};
use crate::source::{Files, MAX_BYTES, Source};
use crate::syntax::{
    Ast, Declaration, Extent, Feature, INTERFACE, ModuleOp, OCAML, Pasted, SizeLimit, SyntaxError,
    Term,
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
struct OpenFile<'p> {
    /// The program itself has none.
    program: Option<Arc<Program>>,
    file: Option<PathBuf>,
    outlook: Outlook<'p>,
    /// What its parent wants it as.
    wanted_as: Want,
    /// The last is met first.
    wants: Vec<Want>,
    needs: Needs,
    /// The names that it defines before the `#use` that is being met.
    defined: FxHashSet<Box<str>>,
}

/// What says where a file's modules are.
enum Outlook<'p> {
    Folder,
    Dune(DuneScope<'p>),
    /// It is no real file, but the aliases that dune makes for this group.
    Aliases(Arc<Group>),
}

struct Linker<'p> {
    main: &'p Program,
    search: &'p SearchPath,
    stack: Vec<OpenFile<'p>>,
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

impl Links {
    /// What all of `programs` take from elsewhere, with each file only once. Each program is left
    /// with no more than its own needs, so only a machine that has these links can run it.
    pub fn shared_by(programs: &[Program]) -> Self {
        let Some(first) = programs.first() else { return Self::default() };
        let mut linker = Linker::new(first);
        for program in programs {
            linker.follow(program);
            let needs = std::mem::take(&mut linker.links.needs);
            program.links.get_or_init(|| Arc::new(Self { needs, ..Self::default() }));
        }
        linker.with_library(programs)
    }
}

impl<'p> Linker<'p> {
    fn new(main: &'p Program) -> Self {
        let (stack, links, known, open) = Default::default();
        Self { main, search: main.search(), stack, links, known, open, bytes: 0, terms: 0 }
    }

    fn link(main: &'p Program) -> Links {
        if main.prelude().needs_imports() {
            return haskell::link(main);
        }
        let mut linker = Self::new(main);
        if !main.prelude().has_modules() {
            return linker.links;
        }
        linker.follow(main);
        if wants(main.ast()).is_empty() { linker.links } else { linker.with_library([main]) }
    }

    /// Reads all that `main` needs.
    fn follow(&mut self, main: &'p Program) {
        (self.main, self.search) = (main, main.search());
        self.bytes += main.source().text().len();
        self.terms += main.ast().node_count();
        let file = self.search.file.clone();
        let outlook = self.outlook(file.as_deref());
        self.start(None, file, outlook, Want::Interface, Needs::default());
        while let Some(reading) = self.stack.last_mut() {
            match reading.wants.pop() {
                Some(want) => self.satisfy(want),
                None => self.finish(),
            }
        }
    }

    fn with_library(mut self, mains: impl IntoIterator<Item = &'p Program>) -> Links {
        let mut asts: Vec<_> = mains.into_iter().map(Program::ast).collect();
        asts.extend(self.links.programs().map(Program::ast));
        let library = Program::of_library(self.main.prelude(), &asts, self.search.edition);
        self.links.library = library.map(Arc::new);
        self.links
    }

    fn outlook(&mut self, file: Option<&Path>) -> Outlook<'p> {
        let Some(scope) = self.search.scope_of(file) else { return Outlook::Folder };
        self.links.files.push(self.spelt(&scope.description()));
        self.links.doubts.extend(scope.doubt());
        Outlook::Dune(scope)
    }

    fn files(&self) -> &'static dyn Files {
        self.search.readable.files
    }

    fn spelt(&self, real: &Path) -> PathBuf {
        self.files().spelt_like(self.search.file.as_deref().unwrap_or(real), real)
    }

    fn start(
        &mut self,
        program: Option<Arc<Program>>,
        file: Option<PathBuf>,
        outlook: Outlook<'p>,
        wanted_as: Want,
        needs: Needs,
    ) {
        let wants = wants(program.as_deref().unwrap_or(self.main).ast());
        let real = file.as_deref().map(|file| self.files().real(file));
        self.open.extend(real.map(|real| (real, self.stack.len())));
        self.stack.push(OpenFile {
            program,
            file,
            outlook,
            wanted_as,
            wants,
            needs,
            defined: FxHashSet::default(),
        });
    }

    fn finish(&mut self) {
        let Some(OpenFile { program, file, wanted_as, needs, .. }) = self.stack.pop() else {
            return;
        };
        if let Some(file) = &file {
            self.open.remove(&self.files().real(file));
        }
        let Some(program) = program else { return self.links.needs = needs };
        self.add(file.as_deref(), wanted_as, UnitContent::Read(program, needs));
    }

    fn add(&mut self, file: Option<&Path>, wanted_as: Want, content: UnitContent) {
        let id = UnitId(self.links.units.len());
        let mut path = String::new();
        if let Want::Module(name) = &wanted_as {
            path = format!("{name}.");
            let real = file.map(|file| self.files().real(file));
            self.known.extend(real.map(|real| (real, id)));
        }
        let is_ocaml = |file: &Path| {
            self.files()
                .real(file)
                .extension()
                .is_some_and(|ending| ending == "ml" || ending == "mli")
        };
        let kind = match file {
            Some(file) if is_ocaml(file) => UnitKind::Module,
            Some(file) => UnitKind::Foreign(file.to_string_lossy().into()),
            None => UnitKind::Aliases,
        };
        self.links.units.push(Unit { path: path.into(), content, kind });
        self.answer(wanted_as, Link::Unit(id));
    }

    fn answer(&mut self, want: Want, link: Link) {
        let Some(OpenFile { needs, .. }) = self.stack.last_mut() else { return };
        match want {
            Want::Module(name) => drop(needs.modules.insert(name, link)),
            Want::File(name, _) => needs.files.push((name, link)),
            Want::Interface => needs.interface = Some(link),
        }
    }

    fn satisfy(&mut self, want: Want) {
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
                Some(Member::File(file)) => file,
                Some(Member::Group(group)) => return self.alias(group, name),
                Some(Member::Unknown) => {
                    let link = Link::Unread(Feature::DuneModule(name.clone()));
                    return self.answer(want, link);
                }
                None if self.is_unlisted(name) => {
                    let link = Link::Unread(Feature::UnlistedModule(name.clone()));
                    return self.answer(want, link);
                }
                None => return,
            },
            Want::File(name, items) => {
                let is_late =
                    !items.is_empty() || asking.needs.initial_scope >= InitialScope::PartOfToplevel;
                needs.initial_scope =
                    if is_late { InitialScope::PartOfToplevel } else { InitialScope::Toplevel };
                let beside = own.map_or(Path::new(""), folder_of).join(&**name);
                let elsewhere =
                    self.search.readable.folders.iter().map(|folder| folder.join(&**name));
                [beside.clone()]
                    .into_iter()
                    .chain(elsewhere)
                    .find(|file| self.files().is_file(file))
                    .unwrap_or(beside)
            }
            Want::Interface => own.unwrap_or(Path::new("")).with_extension("mli"),
        };
        if let Some(&depth) = self.open.get(&self.files().real(&file)) {
            let circle = self.stack[depth..].iter().filter_map(|reading| reading.file.as_deref());
            let names = circle.take(20).map(|file| file.to_string_lossy().into()).collect();
            return self.answer(want, Link::Cycle(names));
        }
        if let (Want::Module(_), Some(&id)) = (&want, self.known.get(&self.files().real(&file))) {
            return self.answer(want, Link::Unit(id));
        }
        self.links.files.extend([file.clone(), file.with_extension("mli")]);
        match self.search.readable.open(&file) {
            Ok(document) => {
                let outlook = self.outlook(Some(&file));
                self.read(document.source, Some(file), outlook, want, needs)
            }
            Err(error) => {
                let link =
                    Link::Unreadable(file.to_string_lossy().into(), error.to_string().into());
                self.answer(want, link)
            }
        }
    }

    fn read(
        &mut self,
        source: Source,
        file: Option<PathBuf>,
        outlook: Outlook<'p>,
        want: Want,
        mut needs: Needs,
    ) {
        // Even an empty file counts, so that a tower of them meets the limit.
        self.bytes += source.text().len() + 100;
        let is_too_large = self.bytes > MAX_BYTES || self.terms > SizeLimit::TOKENS;
        match if is_too_large { Err(SyntaxError::too_large()) } else { parse(&source, &outlook) } {
            Ok(program) => {
                self.terms += program.ast().node_count();
                if needs.initial_scope == InitialScope::PartOfToplevel && self.is_misled(&program) {
                    needs.initial_scope = InitialScope::Misleading;
                }
                self.start(Some(Arc::new(program)), file, outlook, want, needs);
            }
            Err(error) => self.add(file.as_deref(), want, UnitContent::Broken(source, error)),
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

    /// What a module is that the file on top of the stack mentions.
    fn find(&mut self, module: &str) -> Option<Member> {
        let asking = self.stack.last()?;
        let own = asking.file.as_deref();
        let is_library = self.is_library(module);
        let beside = || self.in_folder(module, folder_of(own?));
        let (found, doubt) = match &asking.outlook {
            Outlook::Aliases(group) => return group.member(module).map(|it| self.as_spelt(it)),
            // A file cannot name itself: in `stack.ml`, `Stack` is the library's.
            _ if own.and_then(module_name).is_some_and(|own| own == module) => return None,
            Outlook::Folder => (beside(), None),
            Outlook::Dune(scope) => {
                let near = match scope.is_built() {
                    true => scope.sibling(module).map(|it| self.as_spelt(it)),
                    false => beside(),
                };
                let may_be_supplied = near.is_none() && (scope.is_built() || !is_library);
                match may_be_supplied.then(|| scope.supplied(module)).flatten() {
                    Some((member, doubt)) => (Some(self.as_spelt(member)), doubt.cloned()),
                    None => (near, None),
                }
            }
        };
        let found = found.or_else(|| self.in_other_folders(module));
        // The file may be written later.
        let awaited = own.filter(|_| found.is_none() && !is_library).map(folder_of);
        let awaited = awaited.map(|folder| folder.join(format!("{}.ml", module.to_lowercase())));
        self.links.files.extend(awaited);
        self.links.doubts.extend(doubt);
        if let (Some(Member::File(file)), true) = (&found, is_library) {
            self.links.namesakes.push(file.clone());
        }
        let is_hiding = self.search.shadowing == Shadowing::File && module != "Stdlib";
        found.filter(|_| is_hiding || !is_library)
    }

    fn is_library(&self, module: &str) -> bool {
        matches!(module, "Stdlib" | "Pervasives")
            || self.main.prelude().modules().any(|known| known == module)
    }

    /// Whether the project has this module, which the asking file has not found.
    fn is_unlisted(&self, module: &str) -> bool {
        let outlook = self.stack.last().map(|asking| &asking.outlook);
        matches!(outlook, Some(Outlook::Dune(scope)) if scope.is_exported(module))
            && !self.is_library(module)
    }

    fn as_spelt(&self, member: Member) -> Member {
        if let Member::File(file) = &member { Member::File(self.spelt(file)) } else { member }
    }

    /// A neighbour's submission is no module.
    fn in_folder(&self, module: &str, folder: &Path) -> Option<Member> {
        self.files()
            .of_module(module, folder)
            .find(|file| self.search.readable.admit(file))
            .map(Member::File)
    }

    /// Those that `-I` and the asking file's directives name.
    fn in_other_folders(&self, module: &str) -> Option<Member> {
        let asking = self.stack.last()?;
        let beside = asking.file.as_deref().map_or(Path::new(""), folder_of);
        let ast = asking.program.as_deref().unwrap_or(self.main).ast();
        let directed = ast.declarations().iter().filter_map(|declaration| match declaration {
            Declaration::Directive { name, argument } if &**name == "directory" => {
                Some(beside.join(&**argument))
            }
            Declaration::Directive { name, argument } if &**name == "mod_use" => {
                Some(folder_of(&beside.join(&**argument)).to_owned())
            }
            _ => None,
        });
        let mut folders = self.search.readable.folders.iter().cloned().chain(directed);
        folders.find_map(|folder| self.in_folder(module, &folder))
    }

    /// Reads `group` as dune does, as a file of aliases. It has only those that can be needed.
    fn alias(&mut self, group: Arc<Group>, module: &str) {
        let text = self.aliases(&group, module).unwrap_or_default();
        let source = Source::new(self.spelt(&group.folder.join("dune")).to_string_lossy(), &text);
        let want = Want::Module(module.into());
        self.read(source, None, Outlook::Aliases(group), want, Needs::default());
    }

    fn aliases(&self, group: &Group, module: &str) -> Option<String> {
        let asking = self.stack.last()?;
        let program = asking.program.as_deref().unwrap_or(self.main);
        let is_whole = program.ast().mentions.get(module) == Some(&Extent::Whole);
        let is_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'');
        let words = program.source().text().split(|c| !is_word(c));
        let opened = program.ast().names().flat_map(|name| name.split('.'));
        let names: BTreeSet<_> = match is_whole {
            true => group.members.keys().map(String::as_str).collect(),
            false => words.chain(opened).filter(|&it| group.members.contains_key(it)).collect(),
        };
        // A file may name its own library, of which it is then a member.
        let own = asking.file.as_deref().map(|file| self.files().placed(file).with_extension(""));
        let is_own = |name: &str| match &group.members[name] {
            Member::File(file) => Some(file.with_extension("")) == own,
            Member::Group(_) | Member::Unknown => false,
        };
        let aliases = names.into_iter().filter(|name| !is_own(name));
        Some(aliases.map(|name| format!("module {name} = {name}\n")).collect())
    }
}

fn parse(source: &Source, outlook: &Outlook) -> Result<Program, SyntaxError> {
    let language = if source.name().ends_with(".mli") { &INTERFACE } else { &OCAML };
    let text = Pasted::new(source, Some(language))?.program;
    let program = Program::of_module(source, &text, language)?;
    match outlook {
        Outlook::Dune(scope) => program.under(scope),
        Outlook::Folder | Outlook::Aliases(_) => Ok(program),
    }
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

//! Checking the files that a program needs, before its first step. They leave only their modules.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Machine;
use super::checker::{Checker, File};
use super::failure::{Failure, Fault, Limit};
use super::state::{Problem, State};
use crate::infer::classes::library::haskell_library;
use crate::infer::decls::declarations::Declarations;
use crate::infer::decls::members::{Members, Module, Provenance, Value};
use crate::infer::modules::copying::Copier;
use crate::infer::rules::algorithm::Algorithm;
use crate::infer::rules::m::M;
use crate::resolve::{
    Edition, InitialScope, Link, Links, Needs, Prelude, Program, Unit, UnitContent, UnitId,
    UnitKind,
};
use crate::source::Span;
use crate::syntax::{Ast, Extent, Feature};
use crate::types::{Rewriter, Types};

/// What all the files of a program share.
struct World {
    types: Types,
    /// With only the prelude in scope.
    declarations: Declarations,
    /// By unit.
    modules: Vec<Result<Module, Failure>>,
    /// By unit, its path and its first item that is not read, or else those of a unit that it needs.
    unread: Vec<Option<(Box<str>, Failure)>>,
    /// What is in scope after the files that `#use` has read.
    toplevel: Option<Members>,
    steps: u32,
}

impl<'p> Machine<'p> {
    pub fn new(program: &'p Program, algorithm: &'static Algorithm) -> Self {
        let links = program.links();
        let mut world = World::new(program, &[], links);
        world.check(&links.units, |_| true);
        world.forget_variables();
        Self::on(world.checker(program, &links.needs, algorithm))
    }

    /// For one of the files that `main` needs, if it parses.
    pub fn for_unit(main: &'p Program, id: UnitId, algorithm: &'static Algorithm) -> Option<Self> {
        let links = main.links();
        let UnitContent::Read(program, needs) = &links.units[id.0].content else { return None };
        let mut is_needed: Vec<_> = links.units[..=id.0]
            .iter()
            .map(|unit| needs.initial_scope != InitialScope::Nothing && unit.is_used())
            .collect();
        is_needed[id.0] = true;
        for index in (0..=id.0).rev() {
            if let (UnitContent::Read(_, needs), true) =
                (&links.units[index].content, is_needed[index])
            {
                needs.units().for_each(|needed| is_needed[needed.0] = true);
            }
        }
        let mut world = World::new(main, &[], links);
        world.check(&links.units[..id.0], |index| is_needed[index]);
        world.forget_variables();
        Some(Self::on(world.checker(program, needs, algorithm)))
    }
}

/// The files that several programs need, checked once for all of them. It is only good for finding
/// that a program is well typed: its variables are not numbered from the start, its limits are
/// shared, and a file that one user could change for the next counts as failed.
pub struct Common(World);

impl Common {
    pub fn new(programs: &[Program]) -> Option<Self> {
        let (first, others) = programs.split_first()?;
        let links = Links::shared_by(programs);
        // What `#use` reads depends on what has been read before.
        (!links.units.iter().any(Unit::is_used)).then_some(())?;
        let mut world = World::new(first, others, &links);
        for index in 0..links.units.len() {
            world.check(&links.units[..=index], |_| true);
            let World { types, declarations, modules, .. } = &mut world;
            let mut copier = Copier::new(types, &mut declarations.catalogue, Rewriter::default());
            modules[index].iter().for_each(|module| drop(copier.module(module)));
            if !copier.rewriter.variables(copier.types).is_empty() {
                modules[index] = Err(Failure::Limit(Limit::Steps));
            }
        }
        Some(Self(world))
    }

    /// For one of the programs. It takes the arena along, which [`Common::take_back`] must be given.
    pub fn machine<'p>(
        &mut self,
        program: &'p Program,
        algorithm: &'static Algorithm,
    ) -> Machine<'p> {
        Machine::on(self.0.checker(program, &program.links().needs, algorithm))
    }

    pub fn take_back(&mut self, state: State) {
        self.0.types = state.types;
        self.0.declarations.catalogue = Arc::unwrap_or_clone(state.declarations).catalogue;
    }
}

/// The types of the prelude and of all the library's modules.
pub fn library_types(prelude: &'static Prelude) -> (Types, Declarations) {
    let mut types = Types::default();
    let declarations = Declarations::of_prelude(&mut types, prelude, &|_| false);
    let mut world = World::of(types, declarations);
    let mut mentioning = Ast::default();
    mentioning.mentions = prelude.modules().map(|name| (name.into(), Extent::Named)).collect();
    if let Some(library) = Program::of_library(prelude, &[&mentioning], Edition::Both) {
        world.add_library(&library);
    }
    (world.types, world.declarations)
}

impl World {
    fn of(types: Types, declarations: Declarations) -> Self {
        Self {
            types,
            declarations,
            modules: Vec::new(),
            unread: Vec::new(),
            toplevel: None,
            steps: 0,
        }
    }

    fn new(main: &Program, others: &[Program], links: &Links) -> Self {
        let programs: Vec<_> = links.programs().chain(others).chain([main]).collect();
        let is_whole = |name| {
            programs.iter().any(|program| program.ast().mentions.get(name) == Some(&Extent::Whole))
        };
        let needs_all = is_whole("Stdlib") || is_whole("Pervasives");
        let constructors: FxHashSet<_> =
            programs.iter().flat_map(|program| program.ast().constructors()).collect();
        let is_mentioned = |name: &str| needs_all || constructors.contains(name);
        if main.has_classes() {
            let (types, declarations) = haskell_library(main.prelude());
            return Self::of(types, declarations);
        }
        let mut types = Types::default();
        types.reserve(main.ast().node_count());
        let declarations = Declarations::of_prelude(&mut types, main.prelude(), &is_mentioned);
        let mut world = Self::of(types, declarations);
        if needs_all {
            world.add_prelude_values(main.prelude());
        }
        if let Some(library) = &links.library {
            world.add_library(library);
        }
        world
    }

    fn extend_stdlib(&mut self, change: impl FnOnce(&mut Members)) {
        if let Module::Structure(_, members) = &mut self.declarations.stdlib {
            change(Arc::make_mut(members));
        }
    }

    fn add_prelude_values(&mut self, prelude: &'static Prelude) {
        for value in prelude.values() {
            let scheme = prelude
                .type_expr(value)
                .map(|type_expr| self.declarations.prelude_scheme(&mut self.types, type_expr));
            let Some(Ok(scheme)) = scheme else { continue };
            self.extend_stdlib(|stdlib| {
                stdlib.values.push(
                    prelude.name(value).into(),
                    Value { scheme, binder: None, since: None, provenance: Provenance::Defined },
                )
            });
        }
    }

    fn add_library(&mut self, library: &Program) {
        let checker = self.checker(library, &Needs::default(), &M);
        let (module, failure, _) = self.run(checker, File::Library, "");
        debug_assert_eq!(failure, None);
        let Module::Structure(_, modules) = module else { return };
        self.extend_stdlib(|stdlib| stdlib.absorb(&modules, None));
    }

    fn check(&mut self, units: &[Unit], is_needed: impl Fn(usize) -> bool) {
        for (index, unit) in units.iter().enumerate().skip(self.modules.len()) {
            let id = UnitId(index);
            let (module, unread) = match &unit.content {
                _ if !is_needed(index) => (Ok(Module::Unknown), None),
                UnitContent::Broken(_, error) => {
                    (Err(elsewhere(Fault::Syntax(id, error.clone()))), None)
                }
                UnitContent::Read(program, needs) => {
                    self.check_file(id, program, needs, &unit.path)
                }
            };
            let (module, unread) = match (&unit.kind, &unread) {
                (UnitKind::Aliases, Some(Failure::Elsewhere(fault, _)))
                    if let Fault::Run(own, failure) = &**fault
                        && *own == id =>
                {
                    (module, Some(failure.clone()))
                }
                (UnitKind::Foreign(file), _) if module.is_err() || unread.is_some() => {
                    let reason = "it is no program of OCaml that can be checked".into();
                    let span = Span::default();
                    (Err(Failure::Unreadable { file: file.clone(), reason, span }), None)
                }
                _ => (module, unread),
            };
            self.modules.push(module);
            self.unread.push(unread.map(|failure| (unit.path.clone(), failure)));
        }
    }

    /// An item that is not read spoils only what needs it, so that comes apart from the module.
    fn check_file(
        &mut self,
        id: UnitId,
        program: &Program,
        needs: &Needs,
        path: &str,
    ) -> (Result<Module, Failure>, Option<Failure>) {
        let checker = self.checker(program, needs, &M);
        let inherited = checker.unread.first().map(|(_, failure)| failure.clone());
        let (module, failure, mut visible) = self.run(checker, File::Other, path);
        if let (Some(members), false) =
            (module.members(), needs.initial_scope == InitialScope::Nothing)
        {
            members.values.newest().for_each(|(name, value)| {
                visible.values.push(name.clone(), Value { since: None, ..*value })
            });
            self.toplevel = Some(visible);
        }
        let needs_more = Failure::Unread(Feature::UseAfterDefinitions, Span::default());
        match failure {
            _ if needs.initial_scope == InitialScope::Misleading => (Err(needs_more), None),
            None | Some(Failure::Cascading) => (Ok(module), inherited),
            Some(failure @ (Failure::Elsewhere(..) | Failure::Limit(_))) => (Err(failure), None),
            Some(Failure::Conflict(_) | Failure::Unbound { .. } | Failure::Misuse(..))
                if needs.initial_scope == InitialScope::PartOfToplevel =>
            {
                (Err(needs_more), None)
            }
            Some(failure) if failure.is_unread() => {
                (Ok(module), Some(elsewhere(Fault::Run(id, failure))))
            }
            Some(failure) => (Err(elsewhere(Fault::Run(id, failure))), None),
        }
    }

    /// It takes the arena along, which [`World::run`] brings back.
    fn checker<'p>(
        &mut self,
        program: &'p Program,
        needs: &Needs,
        algorithm: &'static Algorithm,
    ) -> Checker<'p> {
        let catalogue = std::mem::take(&mut self.declarations.catalogue);
        let mut declarations = self.declarations.clone();
        declarations.catalogue = catalogue;
        declarations.header = program.has_classes().then(|| program.ast().header.clone());
        declarations.files =
            needs.modules.iter().map(|(name, link)| (name.clone(), self.follow(link))).collect();
        if needs.initial_scope != InitialScope::Nothing {
            declarations.visible = self.toplevel.take().unwrap_or(declarations.visible);
        }
        let used = needs.files.iter().map(|(_, link)| self.follow(link)).collect();
        let interface = needs.interface.as_ref().map(|link| self.follow(link));
        let mut checker =
            Checker::new(program, algorithm, std::mem::take(&mut self.types), declarations);
        checker.elaborator.used = used;
        checker.elaborator.interface = interface;
        let mut needed: Vec<_> = needs.units().collect();
        needed.sort_by_key(|id| id.0);
        checker.unread = needed.iter().filter_map(|id| self.unread[id.0].clone()).collect();
        checker.earlier_steps = self.steps;
        checker
    }

    fn follow(&self, link: &Link) -> Result<Module, Failure> {
        match link {
            Link::Unit(id) => self.modules[id.0].clone(),
            Link::Unread(feature) => Err(Failure::Unread(feature.clone(), Span::default())),
            Link::Cycle(files) => Err(Failure::Cycle(files.clone(), Span::default())),
            Link::Unreadable(file, reason) => Err(Failure::Unreadable {
                file: file.clone(),
                reason: reason.clone(),
                span: Span::default(),
            }),
        }
    }

    /// Returns the file's module, its first failure, and what is in scope at its end.
    fn run(
        &mut self,
        mut checker: Checker,
        file: File,
        path: &str,
    ) -> (Module, Option<Failure>, Members) {
        checker.file = file;
        checker.elaborator.file_path = path.into();
        checker.declarations().path = path.into();
        let mut machine = Machine::on(checker).tolerant();
        machine.by_ref().for_each(drop);
        let mut checker = machine.into_checker();
        let module = checker.whole_file();
        let State { types, declarations, steps, problems, .. } = checker.state;
        self.types = types;
        let Declarations { catalogue, visible, .. } = Arc::unwrap_or_clone(declarations);
        self.declarations.catalogue = catalogue;
        self.steps += steps;
        let is_limit = |problem: &&Problem| matches!(problem.failure, Failure::Limit(_));
        let first = problems.last().filter(is_limit).or(problems.first());
        (module, first.map(|problem| problem.failure.clone()), visible)
    }

    /// The program's own variables are numbered from the start, after any weak ones of the others.
    fn forget_variables(&mut self) {
        if self.types.variables_within(self.types.node_count()) == 0 {
            return;
        }
        let mut copier =
            Copier::new(&mut self.types, &mut self.declarations.catalogue, Rewriter::default());
        for module in self.modules.iter_mut().flatten() {
            *module = copier.module(module);
        }
        self.toplevel = self.toplevel.as_ref().map(|visible| copier.members(visible));
        let weak = copier.rewriter.variables(copier.types);
        self.types.forget_variables(weak);
    }
}

/// It gets its place where it is needed.
fn elsewhere(fault: Fault) -> Failure {
    Failure::Elsewhere(Box::new(fault), Span::default())
}

//! The operations on modules. A declaration of them takes a step for each value that is held against
//! a signature, and then one for what it defines.

pub mod copying;
pub mod elaborator;
pub mod escapes;
pub mod local;
pub mod matching;
pub mod with_type;

use std::sync::Arc;

use copying::Copier;
use elaborator::{Opened, Opening};
use escapes::nominal_types;
use matching::Matcher;
use rustc_hash::FxHashSet;

use super::decls::declarations::{Declarations, members_of};
use super::decls::members::{Gap, Members, Module, Name, Provenance, Value};
use super::machine::checker::{Checker, File};
use super::machine::environment::{Meaning, Presence, Scope};
use super::machine::event::Action;
use super::machine::failure::{Failure, Misuse, Unmet};
use super::machine::frame::{Effect, Fired, Frame, Phase};
use super::machine::state::{Inside, Obligation, State};
use crate::resolve::is_removed;
use crate::source::Span;
use crate::syntax::{Argument, Body, Checking, ModuleOp, NodeId, Order, SizeLimit, Symbol};
use crate::types::{Con, ConKind, Rewriter, Scheme};

/// The libraries that give the standard library's names other types.
const REPLACEMENTS: [&str; 9] = [
    "Async",
    "Base",
    "Batteries",
    "Containers",
    "Core",
    "Core_kernel",
    "ExtLib",
    "MoreLabels",
    "StdLabels",
];

impl Checker<'_> {
    pub fn elaborate_module(
        &mut self,
        frame: &Frame,
        ops: &[ModuleOp],
        checking: Checking,
    ) -> Fired {
        let node = frame.node;
        if frame.phase == Phase::Start {
            self.elaborator.next_op = 0;
            self.elaborator.last_begun = None;
        }
        let mut outcome = self.check_rigid_escape();
        let mut entry = None;
        // The operations go on after a failure, so that all that has begun also ends.
        loop {
            if outcome.is_err() || checking == Checking::Waived {
                self.elaborator.obligations.clear();
            }
            if let Some(obligation) = self.elaborator.obligations.pop_front() {
                return Ok(self.check(Effect::doing(Action::Conform).needs(obligation)?));
            }
            let Some(op) = ops.get(self.elaborator.next_op) else { break };
            self.elaborator.next_op += 1;
            outcome = outcome.and(self.operate(node, op));
            entry = self
                .state
                .environment
                .scope()
                .filter(|&id| self.state.environment[id].binder == Some(node));
        }
        let effect = Effect::doing(Action::Declare);
        effect.needs(
            outcome.or_else(
                |failure| if checking == Checking::Waived { Ok(()) } else { Err(failure) },
            ),
        )?;
        Ok(effect.entry(entry).finish())
    }

    /// The signature's type must be an instance of the value's own, whatever its variables are.
    fn check(&mut self, obligation: Obligation) -> Effect {
        let State { types, environment, checks, steps, .. } = &mut self.state;
        let mark = types.mark();
        let count = if let Scheme::Declared { count, .. } = obligation.wanted { count } else { 0 };
        let rigid: Vec<_> = (0..count).map(|_| types.fresh_rigid(None)).collect();
        let wanted = types.fill(obligation.wanted.body(), &rigid);
        let own = types.instantiate(obligation.own.scheme);
        let name = self.ast.symbol(&obligation.name);
        let entry = name
            .map(|name| environment.add_apart(name, obligation.own.scheme, obligation.own.binder));
        checks.push((*steps + 1, obligation));
        self.elaborator.rigid = Some((rigid, mark));
        Effect::doing(Action::Conform).entry(entry).unify(wanted, own)
    }

    /// Fails if the last check has bound a weak variable to one that must stand for any type.
    fn check_rigid_escape(&mut self) -> Result<(), Failure> {
        let Some(((rigid, mark), (step, last))) =
            self.elaborator.rigid.take().zip(self.state.checks.last())
        else {
            return Ok(());
        };
        if self.state.problems.last().is_some_and(|problem| problem.step == *step)
            || rigid.iter().all(|&variable| self.state.types.is_local(variable, mark))
        {
            return Ok(());
        }
        let unmet = Unmet::Weak(last.wanted.body());
        Err(Failure::Misuse(Misuse::Unmet((*last.name).into(), unmet), last.place(self.ast)))
    }

    fn operate(&mut self, node: NodeId, op: &ModuleOp) -> Result<(), Failure> {
        match *op {
            ModuleOp::Begin(body, ref path) => self.begin_body(body, path),
            ModuleOp::Parameter(name) => {
                let parameter = self.pop();
                self.begin(self.inside().cloned(), Opened::Functor(Some(parameter.clone())));
                self.define(name, parameter, node);
            }
            ModuleOp::NoParameter => self.begin(self.inside().cloned(), Opened::Functor(None)),
            ModuleOp::Seal(order, span) => self.seal(order, span)?,
            ModuleOp::Define(name) => {
                let module = self.pop();
                let outcome = self.check_exported_module(&module, self.ast[node].span);
                self.define(name, module, node);
                self.age_weak_variables();
                outcome?;
            }
            ModuleOp::DefineSignature(name) => {
                let signature = self.pop();
                let name = Name::from(self.ast.name(name));
                self.declarations()
                    .define(|members| members.add_signature(name.clone(), signature.clone()));
            }
            ModuleOp::Open(name, span) => {
                self.hide_types();
                self.bring_in(name, Presence::Opened, node, span)?
            }
            ModuleOp::Include(name, span) => self.bring_in(name, Presence::Included, node, span)?,
            ModuleOp::Conform => self.conform(self.ast[node].span)?,
            _ => {
                let made = self.make(op);
                self.push(made)?;
            }
        }
        Ok(())
    }

    /// For the operations that leave a new module on the stack.
    fn make(&mut self, op: &ModuleOp) -> Result<Module, Failure> {
        match op {
            ModuleOp::End => Ok(self.end()),
            ModuleOp::Module(name, span) => self.state.declarations.module(name, *span).cloned(),
            ModuleOp::Signature(name, span, path) => {
                let signature = self.state.declarations.signature(name, *span)?.clone();
                Ok(self.instance_of(&signature, path))
            }
            ModuleOp::TypeOf(path) => {
                let module = self.pop();
                Ok(self.instance_of(&module, path))
            }
            ModuleOp::Rename(path) => {
                let module = self.pop();
                let path = self.path(path);
                Ok(self.copier().renamed(&module, &path))
            }
            ModuleOp::Abstract => Ok(self.functor()),
            ModuleOp::Apply(argument, span) => self.apply(*argument, *span),
            ModuleOp::WithType(constraint, decl) => {
                let signature = self.pop();
                self.matching(decl.span, |matcher| matcher.with_type(&signature, *constraint, decl))
            }
            ModuleOp::WithModule(constraint, name, span) => {
                let module = self.pop();
                let signature = self.pop();
                self.matching(*span, |matcher| {
                    matcher.with_module(&signature, *constraint, name, &module)
                })
            }
            ModuleOp::File(_, span) => {
                let file = self.elaborator.used.pop_front().unwrap_or(Ok(Module::Unknown));
                file.map_err(|failure| failure.placed_at(*span))
            }
            _ => Ok(Module::Unknown),
        }
    }

    /// What has failed is a module that fits anywhere.
    fn push(&mut self, made: Result<Module, Failure>) -> Result<(), Failure> {
        let mut module = made.clone().unwrap_or_default();
        if module.depth() > SizeLimit::MODULE_NESTING {
            self.state.types.exhaust();
            module = Module::Unknown;
        }
        self.state.types.has_met_unknown |= matches!(module, Module::Unknown);
        self.elaborator.stack.push(module);
        made.err().filter(|failure| *failure != Failure::Cascading).map_or(Ok(()), Err)
    }

    fn pop(&mut self) -> Module {
        self.elaborator.stack.pop().unwrap_or_default()
    }

    pub fn declarations(&mut self) -> &mut Declarations {
        Arc::make_mut(&mut self.state.declarations)
    }

    fn path(&self, within_file: &str) -> Name {
        format!("{}{within_file}", self.elaborator.file_path).into()
    }

    fn copier(&mut self) -> Copier<'_> {
        let catalogue = &mut Arc::make_mut(&mut self.state.declarations).catalogue;
        Copier::new(&mut self.state.types, catalogue, Rewriter::default())
    }

    fn instance_of(&mut self, signature: &Module, path: &str) -> Module {
        let path = self.path(path);
        self.copier().instance(signature, &path)
    }

    fn matching<T>(
        &mut self,
        span: Span,
        work: impl FnOnce(&mut Matcher) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let State { types, declarations, .. } = &mut self.state;
        let mut matcher = Matcher {
            types,
            declarations: Arc::make_mut(declarations),
            span,
            obligations: Vec::new(),
        };
        let outcome = work(&mut matcher);
        self.elaborator.obligations.extend(matcher.obligations);
        outcome
    }

    fn inside(&self) -> Option<&Inside> {
        self.elaborator.openings.last()?.inside.as_ref()
    }

    fn begin_body(&mut self, body: Body, path: &str) {
        let depth = self.inside().map_or(0, |outer| outer.depth + 1);
        self.begin(Some(Inside { body, path: self.path(path), depth }), Opened::Body);
    }

    fn begin(&mut self, inside: Option<Inside>, opened: Opened) {
        let scope = self.state.environment.scope();
        let first = self.state.types.next_con();
        let path =
            inside.as_ref().map_or(&self.state.declarations.path, |inside| &inside.path).clone();
        self.declarations().enter_module(path);
        self.state.insides.push((self.state.steps + 1, inside.clone()));
        self.elaborator.openings.push(Opening {
            scope,
            first,
            item: self.elaborator.births.len() - 1,
            opened,
            inside,
            included: FxHashSet::default(),
        });
    }

    /// Goes back to the scope before the innermost opening.
    fn close_opening(&mut self) -> Option<Opening> {
        let opening = self.elaborator.openings.pop()?;
        let depth = self.elaborator.openings.len();
        self.elaborator.hidden.retain(|hidden| hidden.depth <= depth);
        self.elaborator.last_begun = Some(opening.item);
        self.declarations().leave();
        self.state.environment.restore(opening.scope);
        self.state.insides.push((self.state.steps + 1, self.inside().cloned()));
        Some(opening)
    }

    fn end(&mut self) -> Module {
        let start = self.elaborator.openings.last().and_then(|opening| opening.scope);
        let mut members = std::mem::take(&mut self.declarations().own);
        self.add_values_since(start, &mut members);
        let identity =
            self.state.types.declare(&self.state.declarations.path, ConKind::Nominal, Vec::new());
        if self.file == File::Library {
            members.add_gap(Gap::Library(self.state.declarations.path.clone()));
        }
        self.close_opening();
        Module::structure(identity, members)
    }

    /// All that the file has defined.
    pub fn whole_file(&mut self) -> Module {
        let mut members = self.state.declarations.own.clone();
        self.add_values_since(None, &mut members);
        Module::structure(
            self.state.types.declare(&self.elaborator.file_path, ConKind::Nominal, Vec::new()),
            members,
        )
    }

    fn add_values_since(&mut self, start: Scope, members: &mut Members) {
        let environment = &self.state.environment;
        let entries: Vec<_> =
            environment.walk(environment.scope()).take_while(|&id| Some(id) > start).collect();
        for id in entries.into_iter().rev() {
            let entry = &self.state.environment[id];
            let name = self.ast.name(entry.name);
            let is_hidden =
                members.values.get(name).is_some_and(|included| included.since > Some(id));
            if let (Some(scheme), false) = (entry.meaning.scheme(), is_hidden || name == "_") {
                let provenance =
                    entry.binder.map_or(Provenance::Defined, |own| self.provenance(own));
                let binder = entry.binder.filter(|_| self.file == File::Main);
                let scheme = self.state.types.as_declared(scheme);
                members.values.push(name.into(), Value { scheme, binder, since: None, provenance });
            }
        }
    }

    fn provenance(&self, binder: NodeId) -> Provenance {
        let source = self.program.source();
        let line = || source.slice(source.line(source.line_of(self.ast[binder].span.start)));
        match self.file {
            File::Library if is_removed(line()) => Provenance::Removed,
            _ if self.ast.assumed_by(binder).is_some() => Provenance::Assumed,
            _ => Provenance::Defined,
        }
    }

    fn functor(&mut self) -> Module {
        let result = self.pop();
        let Some(Opening { first, opened: Opened::Functor(parameter), .. }) = self.close_opening()
        else {
            return Module::Unknown;
        };
        let types = &mut self.state.types;
        let inside = (first.0..types.next_con().0).map(Con);
        types.spend(inside.len());
        let is_new = |&con: &Con| {
            types.info(con).kind == ConKind::Nominal && types.info(con).applied.is_none()
        };
        Module::functor(parameter, result, inside.filter(is_new).collect())
    }

    fn apply(&mut self, argument: Argument, span: Span) -> Result<Module, Failure> {
        let module = (argument != Argument::Unit).then(|| self.pop());
        match self.pop() {
            Module::Functor(functor) => {
                let result = self
                    .matching(span, |matcher| matcher.apply(&functor, module.as_ref(), argument))?;
                match (&functor.parameter, &module) {
                    (None, _) => self.check_generative(&result, span)?,
                    (Some(_), None) => drop(self.state.outdated.get_or_insert(span)),
                    (Some(_), Some(module)) if argument == Argument::Anonymous => {
                        self.check_eliminated(module, &result, span)?
                    }
                    (Some(_), Some(_)) => {}
                }
                Ok(result)
            }
            Module::Structure(..) => {
                Err(Failure::Misuse(Misuse::Unmet("".into(), Unmet::NoFunctor), span))
            }
            Module::Unknown => Ok(Module::Unknown),
        }
    }

    /// A functor with a parameter gives the same types for the same argument, so it must not make new
    /// ones each time. Inside an expression, they cannot be part of its result.
    fn check_generative(&self, result: &Module, span: Span) -> Result<(), Failure> {
        let outside = self.elaborator.locals.last().map_or(0, |local| local.openings);
        let mut around =
            self.elaborator.openings.iter().skip(outside).map(|opening| &opening.opened);
        let innermost = around.rfind(|opened| matches!(opened, Opened::Functor(_)));
        let has_types = |members| nominal_types(&self.state.types, members).next().is_some();
        match (innermost, result.members()) {
            (Some(Opened::Functor(Some(_))), Some(members)) if has_types(members) => {
                Err(Failure::Misuse(Misuse::FreshTypes, span))
            }
            _ => Ok(()),
        }
    }

    /// The module has its signature from here on, even if it does not meet it.
    fn seal(&mut self, order: Order, span: Span) -> Result<(), Failure> {
        let (second, first) = (self.pop(), self.pop());
        let (module, signature) =
            if order == Order::ModuleFirst { (first, second) } else { (second, first) };
        self.elaborator.stack.push(signature.clone());
        self.matching(span, |matcher| {
            matcher.match_signature(&module, &signature, Argument::Named).map(drop)
        })
    }

    fn conform(&mut self, span: Span) -> Result<(), Failure> {
        let Some(interface) = self.elaborator.interface.clone() else { return Ok(()) };
        let signature = interface.map_err(|failure| failure.placed_at(span))?;
        let mut module = self.whole_file();
        if let Module::Structure(_, members) = &mut module {
            let values = &mut Arc::make_mut(members).values;
            *values = values.filtered(|_, value| value.provenance != Provenance::Assumed);
        }
        self.matching(span, |matcher| {
            matcher.match_signature(&module, &signature, Argument::Named).map(drop)
        })
    }

    fn define(&mut self, name: Symbol, mut module: Module, node: NodeId) {
        // The result of a functor becomes a module of its own by getting a name.
        if let Module::Structure(identity, _) = &mut module
            && self.state.types.info(*identity).applied.is_some()
        {
            let path = format!("{}{}.", self.state.declarations.path, self.ast.name(name));
            *identity = self.state.types.declare(&path, ConKind::Nominal, Vec::new());
        }
        self.state.environment.push(name, Meaning::Module(Presence::Defined), node);
        let name = Name::from(self.ast.name(name));
        self.declarations().define(|members| members.add_module(name.clone(), module.clone()));
    }

    /// `open` on a module's name, which makes an entry of Γ even if it fails.
    pub fn open(&mut self, name: Symbol, node: NodeId) -> Result<(), Failure> {
        let span = self.ast[node].span;
        if self.ast.is_term(node) {
            self.declarations().enter();
        }
        let found = self.state.declarations.module(self.ast.name(name), span).cloned();
        let pushed = self.push(found);
        pushed.and(self.bring_in(name, Presence::Opened, node, span))
    }

    /// For the module on top of the stack.
    fn bring_in(
        &mut self,
        name: Symbol,
        presence: Presence,
        node: NodeId,
        span: Span,
    ) -> Result<(), Failure> {
        let module = self.pop();
        let since = Some(self.state.environment.push(name, Meaning::Module(presence), node));
        let name = self.ast.name(name);
        let found = members_of(&module, name, span);
        let is_replacement =
            name.split('.').next().is_some_and(|first| REPLACEMENTS.contains(&first));
        let unknown = Members {
            gaps: vec![if is_replacement { Gap::Replacement } else { Gap::Unknown }],
            ..Members::default()
        };
        let members = found.clone().unwrap_or(&unknown);
        self.state.types.spend(20 * members.size());
        let hidden = (presence == Presence::Included).then(|| self.hidden_by(members)).flatten();
        match presence {
            Presence::Included => self.declarations().define(|own| own.absorb(members, since)),
            Presence::Opened | Presence::Defined => {
                self.declarations().visible.absorb(members, since)
            }
        }
        let twice = hidden.map(|name| Failure::Misuse(Misuse::IncludedOver((*name).into()), span));
        found.err().filter(|failure| *failure != Failure::Cascading).or(twice).map_or(Ok(()), Err)
    }

    /// A type or a module that this structure or signature declares itself, and that `included` has too.
    fn hidden_by(&mut self, included: &Members) -> Option<Name> {
        let opening = self.elaborator.openings.last_mut()?;
        let own = &self.state.declarations.own;
        let types = included.types.newest().map(|(name, _)| (name, own.types.get(name).is_some()));
        let modules =
            included.modules.newest().map(|(name, _)| (name, own.modules.get(name).is_some()));
        let mut names = types.chain(modules);
        names
            .find(|&(name, is_own)| opening.included.insert(name.clone()) && is_own)
            .map(|(name, _)| name.clone())
    }
}

//! A parsed program, with its names resolved.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::course::CourseScope;
use super::haskell::{LibraryUse, Numbers};
use super::link::dune::DuneScope;
use super::link::search::SearchPath;
use super::mutability::uses_mutable_state;
use super::prelude::Prelude;
use super::scopes::{Referent, resolve};
use super::units::{Link, Links, Needs, Unit, UnitContent};
use crate::source::{Source, Span};
use crate::syntax::{
    Ast, Checking, Classes, Declaration, Generalisation, Language, ModuleOp, Node, NodeId, Origin,
    Pasted, ReadingNote, Strictness, SyntaxError, Term, TypeExpr, TypeOp, Variables, asks_for_type,
    parse, parse_after, parse_from, parse_rest,
};

#[derive(Clone, Debug)]
pub struct Program {
    source: Source,
    ast: Ast,
    language: &'static Language,
    prelude: &'static Prelude,
    /// By node.
    referents: Vec<Referent>,
    value_restriction: bool,
    has_context: bool,
    has_only_ints: bool,
    has_skipped: bool,
    search: SearchPath,
    pub(super) links: OnceLock<Arc<Links>>,
}

impl Program {
    /// `text` is the source's, with whatever was pasted around the program blanked.
    pub fn new(
        source: &Source,
        text: &str,
        language: &'static Language,
    ) -> Result<Self, SyntaxError> {
        Self::of(source.clone(), parse(text, language)?, language)
    }

    /// The same for a file that is known to be a module, which may have nothing in it.
    pub fn of_module(
        source: &Source,
        text: &str,
        language: &'static Language,
    ) -> Result<Self, SyntaxError> {
        if !text.trim().is_empty() {
            return Self::new(source, text, language);
        }
        let mut ast = Ast::default();
        let item = ast.add_declaration(Declaration::Nothing, Span::default());
        ast.add_item(item);
        Self::of(source.clone(), ast, language)
    }

    /// The same program after the `open`s that dune's flags put before it.
    pub(super) fn under(self, scope: &DuneScope) -> Result<Self, SyntaxError> {
        if scope.opened().next().is_none() || self.has_context {
            return Ok(self);
        }
        let kept = self.ast.mentions.keys().map(|name| &**name).filter(|name| scope.keeps(name));
        let head = Ast::opening(scope.opened(), &kept.collect::<Vec<_>>());
        let text = Pasted::new(&self.source, Some(self.language))?.program;
        let program =
            Self::of(self.source.clone(), parse_from(head, &text, self.language)?, self.language)?;
        Ok(program.searching(self.search))
    }

    /// The same Haskell read again, now that the names and the fixities of its other files are known.
    pub(super) fn importing(&self, needs: &Needs, units: &[Unit]) -> Result<Self, SyntaxError> {
        let exports = |link: &Link| match &units[link.unit()?.0].content {
            UnitContent::Read(program, _) => Some(program.ast.header.exports.clone()),
            UnitContent::Broken(..) => None,
        };
        let files =
            needs.modules.iter().filter_map(|(name, link)| Some((name.clone(), exports(link)?)));
        let mut head = Ast::default();
        Arc::make_mut(&mut head.header).imports.files = files.collect();
        let text = Pasted::new(&self.source, Some(self.language))?.program;
        let program =
            Self::of(self.source.clone(), parse_from(head, &text, self.language)?, self.language)?;
        Ok(program.searching(self.search.clone()))
    }

    /// The same program as its file is built: after dune's flags, before its `.mli`, and with what it
    /// imports.
    pub fn built(self) -> Result<Self, SyntaxError> {
        if self.ast.header.imports.of_files().next().is_some() {
            let links = self.links().clone();
            let program = self.importing(&links.needs, &links.units)?;
            return Ok(Self { links: links.into(), ..program });
        }
        let search = self.search.clone();
        match search.scope().filter(|_| self.prelude.has_modules()) {
            Some(scope) => self.under(&scope).map(Self::conforming),
            None => Ok(self.conforming()),
        }
    }

    /// The first `items` top-level items of this program, and then `sequel`, in its own dialect.
    pub fn continued(&self, items: usize, sequel: &Program) -> Result<Self, SyntaxError> {
        let text = self.source.text();
        // Haskell's items are not in the order of the text.
        let (earlier, later) = self.ast.items().split_at(items);
        let last = earlier.iter().map(|&item| self.ast[item].span.range().end).max().unwrap_or(0);
        let starts = later.iter().map(|&item| self.ast[item].span.range().start);
        let end = starts.filter(|&start| start >= last).min().unwrap_or(text.len());
        let before = text[..end].trim_end_matches('(').trim_end();
        let own = Pasted::new(&sequel.source, Some(sequel.language))?.program;
        let blanked = format!("{}\n{own}", " ".repeat(before.len()));
        let ast = parse_after(self.ast.prefix(items), &blanked, sequel.language)?;
        let text = format!("{before}\n{}", sequel.source.text());
        let program = Self::of(Source::new(sequel.source.name(), &text), ast, self.language)?;
        Ok(program.searching(self.search.clone()))
    }

    /// The program of `source`, if that can be read on from the end of this one.
    pub fn extended(&self, source: &Source) -> Option<Result<Self, SyntaxError>> {
        source.text().starts_with(self.source.text()).then_some(())?;
        let ast = parse_rest(&self.ast, source.text(), self.language)?;
        Some(ast.and_then(|ast| Self::knowing(source.clone(), ast, self.language, &self.referents)))
    }

    /// The same program with `text` in place of `span`.
    pub fn edited(&self, span: Span, text: &str) -> Result<Self, SyntaxError> {
        let source = Source::new(self.source.name(), &self.source.replacing(span, text));
        let pasted = Pasted::new(&source, Some(self.language))?;
        let program = Self::new(&source, &pasted.program, self.language)?;
        program.searching(self.search.clone()).built()
    }

    /// The same program, with its other files looked for like this.
    pub fn searching(self, search: SearchPath) -> Self {
        let program = Self { search, links: OnceLock::new(), ..self };
        match program.search.course {
            Some(course) => program.read_for(course),
            None => program,
        }
    }

    /// The same program as a course reads it.
    pub fn in_course(self: Arc<Self>, course: Option<&'static CourseScope>) -> Arc<Self> {
        if course.is_none() {
            return self;
        }
        let search = SearchPath { course, ..self.search.clone() };
        Arc::new(Arc::unwrap_or_clone(self).searching(search))
    }

    fn read_for(mut self, course: &'static CourseScope) -> Self {
        // A variable of the context is no goal.
        let is_in_context = |name: &str| {
            self.ast.declarations().iter().any(|declaration| match declaration {
                Declaration::Val { type_expr, .. } => type_expr.mentions(name),
                _ => false,
            })
        };
        if let Some(prefix) = course.goal.filter(|prefix| !is_in_context(&prefix.name(0))) {
            self.ast.drop_claim(|name| prefix.ordinal_of(name) == Some(0));
        }
        self.ast.notes.retain(|note| *note != ReadingNote::NatForInt || course.int != Some("Nat"));
        let prelude = course.prelude(self.language);
        if !std::ptr::eq(prelude, self.prelude) {
            self.prelude = prelude;
            self.referents = resolve(&self.ast, prelude, &[]);
        }
        self.referents.truncate(self.ast.node_count());
        self
    }

    /// The same with a last item that holds it against its `.mli`, if it has one.
    fn conforming(mut self) -> Self {
        let file = self
            .search
            .file
            .as_deref()
            .filter(|file| file.extension().is_some_and(|ending| ending == "ml"));
        if self.language.interface.is_some()
            && file
                .is_some_and(|file| self.search.readable.files.is_file(&file.with_extension("mli")))
        {
            let text = self.source.text().trim_end();
            let last_line = Span::new(
                text.len() - text.lines().last().unwrap_or_default().trim_start().len(),
                text.len(),
            );
            let conform = Declaration::Module(vec![ModuleOp::Conform], Checking::Enforced);
            let item = self.ast.add_declaration(conform, last_line);
            self.ast.add_item(item);
            self.referents.push(Referent::Unbound);
            self.links.take();
        }
        self
    }

    /// The same program, in which a run goes past these top-level items.
    pub fn skipping(&self, items: impl IntoIterator<Item = NodeId>) -> Self {
        let mut program = Self { has_skipped: true, ..self.clone() };
        items.into_iter().for_each(|item| program.ast.skip(item));
        program.referents = resolve(&program.ast, program.prelude, &[]);
        program
    }

    /// The same program after an assumption for each variable at a place that `find_unbound` gives.
    pub fn opened(
        &self,
        find_unbound: fn(&Program) -> FxHashSet<Span>,
    ) -> Result<Self, SyntaxError> {
        let language = self.language.open.unwrap_or(self.language);
        let text = Pasted::new(&self.source, Some(language))?.program;
        let closed = Self::new(&self.source, &text, language)?.searching(self.search.clone());
        let places = find_unbound(&closed);
        let nodes = closed.ast.items().iter().flat_map(|&item| closed.ast.descendants(item));
        let mut unbound: Vec<_> =
            nodes.filter(|&node| places.contains(&closed.ast[node].span)).collect();
        unbound.sort_by_key(|&node| closed.ast[node].span.start);
        let mut context = Ast::default();
        for Node { term, span, .. } in unbound.into_iter().map(|node| closed.ast[node]) {
            let Term::Var(symbol) = term else { continue };
            let name = closed.ast.name(symbol);
            if context.symbol(name).is_none() {
                context.intern(name);
                let type_expr = TypeExpr {
                    ops: vec![(TypeOp::Unknown, span)],
                    variables: Variables::Shared,
                    ..TypeExpr::default()
                };
                let item = context.add_declaration(
                    Declaration::Val { name: name.into(), type_expr, origin: Origin::Open },
                    span,
                );
                context.add_item(item);
            }
        }
        if context.items().is_empty() {
            return Ok(closed);
        }
        let program =
            Self::of(self.source.clone(), parse_after(context, &text, language)?, self.language)?;
        Ok(program.searching(self.search.clone()))
    }

    fn of(source: Source, ast: Ast, language: &'static Language) -> Result<Self, SyntaxError> {
        Self::knowing(source, ast, language, &[])
    }

    fn knowing(
        source: Source,
        ast: Ast,
        language: &'static Language,
        known: &[Referent],
    ) -> Result<Self, SyntaxError> {
        let prelude = Prelude::of(language);
        let referents = resolve(&ast, prelude, known);
        let has_context = ast.context().next().is_some();
        let mut program = Self {
            source,
            ast,
            language,
            prelude,
            referents,
            value_restriction: false,
            has_context,
            has_only_ints: true,
            has_skipped: false,
            search: SearchPath::default(),
            links: OnceLock::new(),
        };
        program.value_restriction = match language.generalisation {
            Generalisation::Always => false,
            Generalisation::ValuesOnly => true,
            Generalisation::ValuesOnlyIfMutable => {
                uses_mutable_state(&program.ast, &program.referents, prelude)
            }
        };
        if language.classes == Classes::Haskell {
            let library = LibraryUse::new(&program.ast, &program.referents, prelude);
            program.has_only_ints = library.has_only_ints();
            let note = library.hiding()?;
            program.ast.notes.extend(note);
        }
        Ok(program)
    }

    pub fn noting(mut self, note: ReadingNote) -> Self {
        self.ast.notes.push(note);
        self
    }

    pub fn prelude(&self) -> &'static Prelude {
        self.prelude
    }

    pub fn has_skipped(&self) -> bool {
        self.has_skipped
    }

    pub fn search(&self) -> &SearchPath {
        &self.search
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn ast(&self) -> &Ast {
        &self.ast
    }

    pub fn language(&self) -> &'static Language {
        self.language
    }

    pub fn referent(&self, node: NodeId) -> Referent {
        self.referents[node.index()]
    }

    /// The prelude's name for what `node` refers to, however the program spells it.
    pub fn library_name(&self, node: NodeId) -> Option<&'static str> {
        match self.referent(node) {
            Referent::Library(value) => Some(self.prelude.name(value)),
            Referent::Binder(_) | Referent::Unbound => None,
        }
    }

    /// Whether it is a judgement with a context, or an open term.
    pub fn has_context(&self) -> bool {
        self.has_context
    }

    pub fn has_classes(&self) -> bool {
        self.language.classes == Classes::Haskell
    }

    /// Unless it is told otherwise, only a bare term that is not put to GHCi's `:t` is read on `Int`s.
    pub fn numbers(&self) -> Numbers {
        let is_bare = || {
            self.ast.header.imports.strictness == Strictness::Expression
                && !asks_for_type(self.source.text())
        };
        let is_plain = || self.search.numbers.map_or_else(is_bare, |asked| asked == Numbers::Plain);
        match !self.has_classes() || self.has_only_ints && is_plain() {
            true => Numbers::Plain,
            false => Numbers::Overloaded,
        }
    }

    pub fn has_value_restriction(&self) -> bool {
        self.value_restriction
    }
}

//! A parsed program, with its names resolved.

use rustc_hash::FxHashSet;

use super::library::{LibraryUse, Numbers};
use super::prelude;
use super::prelude::Prelude;
use super::scopes::{Referent, resolve};
use crate::source::Source;
use crate::syntax::{
    Ast, Declaration, Generalisation, HASKELL, Language, Node, NodeId, Note, OPEN_PAPER, Origin,
    PAPER, Pasted, SyntaxError, Term, TypeBody, TypeOp, Variables, Written, parse, parse_after,
};

#[derive(Debug)]
pub struct Program {
    source: Source,
    ast: Ast,
    language: &'static Language,
    prelude: &'static Prelude,
    /// By node.
    referents: Vec<Referent>,
    value_restriction: bool,
    has_context: bool,
    numbers: Numbers,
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

    /// The first `items` top-level items of this program, and then `sequel`, in its own dialect.
    pub fn continued(&self, items: usize, sequel: &Program) -> Result<Self, SyntaxError> {
        let text = self.source.text();
        // Haskell's items are not in the order of the text.
        let (earlier, later) = self.ast.items().split_at(items);
        let last = earlier.iter().map(|&item| self.ast[item].span.range().end).max().unwrap_or(0);
        let starts = later.iter().map(|&item| self.ast[item].span.range().start);
        let end = starts.filter(|&start| start >= last).min().unwrap_or(text.len());
        let before = text[..end].trim_end_matches('(').trim_end();
        let own = Pasted::new(sequel.source.text(), Some(sequel.language))?.program;
        let blanked = format!("{}\n{own}", " ".repeat(before.len()));
        let ast = parse_after(self.ast.prefix(items), &blanked, sequel.language)?;
        let text = format!("{before}\n{}", sequel.source.text());
        Self::of(Source::new(sequel.source.name(), &text), ast, self.language)
    }

    /// The same program after an assumption for each name that it leaves unbound.
    pub fn opened(&self) -> Result<Self, SyntaxError> {
        let language = if self.language == &PAPER { &OPEN_PAPER } else { self.language };
        let text = Pasted::new(self.source.text(), Some(language))?.program;
        let closed = Self::new(&self.source, &text, language)?;
        let nodes = closed.ast.items().iter().flat_map(|&item| closed.ast.descendants(item));
        let mut unbound: Vec<_> =
            nodes.filter(|&node| closed.referent(node) == Referent::Unbound).collect();
        unbound.sort_by_key(|&node| closed.ast[node].span.start);
        let mut context = Ast::default();
        for Node { term, span, .. } in unbound.into_iter().map(|node| closed.ast[node]) {
            let Term::Var(symbol) = term else { continue };
            let name = closed.ast.name(symbol);
            if context.symbol(name).is_none() {
                context.intern(name);
                let written = Written {
                    ops: vec![(TypeOp::Unknown, span)],
                    variables: Variables::Shared,
                    ..Written::default()
                };
                let item = context.add_declaration(
                    Declaration::Val { name: name.into(), written, origin: Origin::Open },
                    span,
                );
                context.add_item(item);
            }
        }
        if context.items().is_empty() {
            return Ok(closed);
        }
        Self::of(self.source.clone(), parse_after(context, &text, language)?, self.language)
    }

    fn of(source: Source, ast: Ast, language: &'static Language) -> Result<Self, SyntaxError> {
        let prelude = Prelude::of(language);
        let referents = resolve(&ast, prelude);
        let has_context = ast.context().next().is_some();
        let mut program = Self {
            source,
            ast,
            language,
            prelude,
            referents,
            value_restriction: false,
            has_context,
            numbers: Numbers::Plain,
        };
        program.value_restriction = match language.generalisation {
            Generalisation::Always => false,
            Generalisation::ValuesOnly => true,
            Generalisation::ValuesOnlyIfMutable => uses_mutable_state(&program),
        };
        if language == &HASKELL {
            let library = LibraryUse::new(&program.ast, &program.referents, prelude);
            program.numbers = library.numbers();
            let notes = library.notes()?;
            program.ast.notes.extend(notes);
        }
        Ok(program)
    }

    pub fn noting(mut self, note: Note) -> Self {
        self.ast.notes.push(note);
        self
    }

    pub fn prelude(&self) -> &'static Prelude {
        self.prelude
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

    pub fn numbers(&self) -> Numbers {
        self.numbers
    }

    pub fn has_value_restriction(&self) -> bool {
        self.value_restriction
    }
}

fn uses_mutable_state(program: &Program) -> bool {
    const MUTABLE: [&str; 8] = ["ref", ":=", "!", "array", "Array", "Hashtbl", "Queue", "Stack"];
    let is_mutable = |name: &str| {
        prelude::canonical(name).split('.').next().is_some_and(|first| MUTABLE.contains(&first))
    };
    let ast = program.ast();
    let mut own_types = FxHashSet::<&str>::default();
    let mut nodes = ast.items().iter().flat_map(|&item| ast.descendants(item));
    nodes.any(|node| match ast[node].term {
        Term::Var(_) => program.library_name(node).is_some_and(is_mutable),
        Term::Array | Term::SetField(_) | Term::SetIndex(_) => true,
        Term::Declaration(id) => match ast.declaration(id) {
            Declaration::Val { written, .. } => {
                written.names().any(|name| is_mutable(name) && !own_types.contains(name))
            }
            Declaration::Types(_, decls) => decls.iter().any(|decl| match &decl.body {
                TypeBody::Record(labels) if labels.iter().any(|label| label.mutable) => true,
                // An abstract `ref` is how a course assumes references.
                TypeBody::Abstract => false,
                TypeBody::Alias(written) => written.names().any(is_mutable),
                TypeBody::Record(_) | TypeBody::Variants(_) => {
                    own_types.insert(&decl.name);
                    false
                }
            }),
            Declaration::Exception(_) | Declaration::Nothing => false,
        },
        _ => false,
    })
}

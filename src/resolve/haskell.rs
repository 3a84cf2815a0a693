//! What a Haskell program takes from its library, and so how far it depends on classes.

use rustc_hash::FxHashSet;

use super::prelude::Prelude;
use super::scopes::Referent;
use crate::source::Span;
use crate::syntax::{
    Ast, Class, Declaration, Literal, Mistake, NodeId, ReadingNote, Role, Strictness, SyntaxError,
    Term, TypeDecl, TypeExpr,
};

/// How a program's numbers are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    /// Each constant has one type. In Haskell, arithmetic is then on `Int`, which takes simpler
    /// steps, and loses nothing in a program that has no way to any other number.
    Plain,
    /// A constant or an operator has a type variable that must be a number.
    Overloaded,
}

pub struct LibraryUse<'a> {
    ast: &'a Ast,
    referents: &'a [Referent],
    prelude: &'static Prelude,
}

impl<'a> LibraryUse<'a> {
    pub fn new(ast: &'a Ast, referents: &'a [Referent], prelude: &'static Prelude) -> Self {
        Self { ast, referents, prelude }
    }

    pub fn numbers(&self) -> Numbers {
        let names_other = |type_expr: &TypeExpr| {
            type_expr.names().any(|name| matches!(name, "Integer" | "Double" | "Float"))
        };
        let is_own_overloaded = self.own_types().any(|type_expr| {
            names_other(type_expr) || classes(type_expr).any(|class| class != Class::Unchecked)
        });
        let is_library_overloaded = self.library_types().any(|type_expr| {
            names_other(type_expr)
                || classes(type_expr).any(|class| matches!(class, Class::Fractional | Class::Enum))
        });
        let has_fraction =
            self.ast.nodes().iter().any(|node| node.term == Term::Const(Literal::Float));
        match is_own_overloaded || is_library_overloaded || has_fraction {
            true => Numbers::Overloaded,
            false => Numbers::Plain,
        }
    }

    /// In a module, it is an error to use a name that is both defined and imported.
    pub fn notes(&self) -> Result<Vec<ReadingNote>, SyntaxError> {
        let mut notes = Vec::new();
        let mut all = self.own_types().chain(self.library_types()).flat_map(classes);
        notes.extend(
            all.any(|class| class == Class::Unchecked).then_some(ReadingNote::UncheckedContexts),
        );
        notes
            .extend((self.numbers() == Numbers::Overloaded).then_some(ReadingNote::DefaultNumbers));
        match self.first_ambiguous() {
            Some((name, span)) if self.ast.imports.strictness == Strictness::Module => {
                return Err(SyntaxError::mistake(span, Mistake::Ambiguous(name.into())));
            }
            Some((name, _)) => notes.push(ReadingNote::HidesLibrary(name.into())),
            None => {}
        }
        Ok(notes)
    }

    fn own_types(&self) -> impl Iterator<Item = &TypeExpr> {
        let declared = self.ast.declarations().iter().flat_map(|declaration| match declaration {
            Declaration::Val { type_expr, .. } => vec![type_expr],
            Declaration::Types(_, decls) => decls.iter().flat_map(TypeDecl::contents).collect(),
            _ => Vec::new(),
        });
        self.ast.annotations().iter().chain(declared)
    }

    fn library_types(&self) -> impl Iterator<Item = &TypeExpr> {
        self.referents.iter().filter_map(|referent| match *referent {
            Referent::Library(value) => self.prelude.type_expr(value),
            Referent::Binder(_) | Referent::Unbound => None,
        })
    }

    fn first_ambiguous(&self) -> Option<(&str, Span)> {
        let ast = self.ast;
        let mut top_level =
            FxHashSet::from_iter(ast.items().iter().copied().filter(|&item| !ast.is_term(item)));
        let parts = top_level.iter().flat_map(|&item| ast.parts(item));
        let patterns: Vec<_> = parts
            .filter(|&&part| ast[part].role == Role::Defined)
            .flat_map(|&pattern| ast.descendants(pattern))
            .collect();
        top_level.extend(patterns);
        let is_top_level = |binder: NodeId| match ast[binder].term {
            Term::Fix(_) => ast[binder].parent.is_some_and(|parent| top_level.contains(&parent)),
            _ => top_level.contains(&binder),
        };
        ast.nodes().iter().zip(self.referents).find_map(|(node, referent)| {
            let (Term::Var(name), &Referent::Binder(binder)) = (node.term, referent) else {
                return None;
            };
            let name = ast.name(name);
            let home =
                self.prelude.home(self.prelude.value(name).filter(|_| is_top_level(binder))?);
            ast.imports.bring(home, None, name).then_some((name, node.span))
        })
    }
}

fn classes(type_expr: &TypeExpr) -> impl Iterator<Item = Class> {
    type_expr.context.iter().map(|&(class, _)| class)
}

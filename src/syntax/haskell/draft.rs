//! The state of building a Haskell program.
//!
//! It is first built in the order of its text, with each block of definitions as one recursive
//! group. `order.rs` then splits the groups and puts them in the order of inference.

use rustc_hash::FxHashMap;

use super::fixity::Fixity;
use crate::source::Span;
use crate::syntax::ast::imports::{Strictness, split_qualifier};
use crate::syntax::ast::term::{Form, Role, Term};
use crate::syntax::ast::type_expr::TypeExpr;
use crate::syntax::builder::state::{Binding, Builder, Operand};
use crate::syntax::error::{Mistake, Parsed, SyntaxError};
use crate::syntax::parse::fixity::plain;
use crate::syntax::parse::pairs::Pair;

pub struct ModuleDraft<'b, 'a> {
    pub builder: &'b mut Builder<'a>,
    /// Of the names that are defined in the blocks around.
    pub fixities: FxHashMap<Box<str>, Fixity>,
    /// By constructor, each field's label if it has one.
    pub fields: FxHashMap<Box<str>, Vec<Option<Box<str>>>>,
    /// The name in the header.
    pub module: Option<Box<str>>,
}

/// A block whose definitions have been built, and whose names are still in scope.
pub struct DefinitionBlock {
    pub bindings: Vec<Binding>,
    /// The signatures that have no definition.
    pub unmatched: Vec<TypeSignature>,
    /// The fixities that its names hide.
    pub hidden: Vec<(Box<str>, Option<Fixity>)>,
}

#[derive(Clone)]
pub struct TypeSignature {
    pub name: Box<str>,
    pub span: Span,
    pub type_expr: TypeExpr,
}

/// An operator or a name in backquotes.
pub struct Infix {
    pub name: Box<str>,
    pub span: Span,
    pub fixity: Fixity,
}

impl ModuleDraft<'_, '_> {
    pub fn node(
        &mut self,
        term: Term,
        span: Span,
        parts: impl IntoIterator<Item = (Role, Operand)>,
    ) -> Operand {
        self.builder.node(term, span, parts.into_iter().map(|(role, part)| (role, part.id)))
    }

    /// The same for a term that the text does not spell out.
    pub fn implied(
        &mut self,
        term: Term,
        span: Span,
        parts: impl IntoIterator<Item = (Role, Operand)>,
    ) -> Operand {
        let operand = self.node(term, span, parts);
        self.builder.with_form(operand, Form::Implied)
    }

    /// Like [`Builder::nested`].
    pub fn nested<T>(
        &mut self,
        span: Span,
        build: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.builder.descend(span)?;
        let built = build(self);
        self.builder.ascend();
        built
    }

    pub fn infix(&self, pair: Pair) -> Infix {
        let name = self.meant(&name_of(pair));
        let fixity = self.fixities.get(&name).copied().unwrap_or_else(|| Fixity::in_library(&name));
        Infix { name, span: pair.span(), fixity }
    }

    /// A sign from a slide, such as `×`, stands for the usual operator unless the program binds it,
    /// or is a module.
    pub fn meant(&self, name: &str) -> Box<str> {
        let is_own = || self.fixities.contains_key(name) || self.builder.ast.symbol(name).is_some();
        let is_module = self.builder.ast.imports.strictness == Strictness::Module;
        match name {
            _ if name.is_ascii() || is_module || is_own() => name.into(),
            "≠" => "/=".into(),
            "∘" => ".".into(),
            _ => plain(name).into(),
        }
    }
}

/// Without its parentheses or backquotes.
pub fn name_of(pair: Pair) -> Box<str> {
    pair.inner().next().unwrap_or(pair).text().into()
}

pub fn is_constructor(name: &str) -> bool {
    split_qualifier(name).1.starts_with(|c: char| c.is_uppercase() || c == ':')
}

pub fn mistake<T>(span: Span, mistake: Mistake) -> Parsed<T> {
    Err(SyntaxError::mistake(span, mistake))
}

//! The state of building a Haskell program.
//!
//! It is first built in the order of its text, with each block of definitions as one recursive
//! group. `order.rs` then splits the groups and puts them in the order of inference.

use rustc_hash::FxHashMap;

use std::sync::Arc;

use super::fixity::Fixity;
use super::modules::exports::Labels;
use super::modules::header::ModuleHeader;
use super::modules::imports::Strictness;
use super::types::{check_context, scheme};
use crate::source::Span;
use crate::syntax::ast::declaration::Namespace;
use crate::syntax::ast::name::split_qualifier;
use crate::syntax::ast::term::{Form, Role, Term};
use crate::syntax::ast::type_expr::TypeExpr;
use crate::syntax::builder::state::{Binding, Builder, Operand};
use crate::syntax::error::{Feature, Mistake, Parsed, SyntaxError};
use crate::syntax::parse::fixity::plain;
use crate::syntax::parse::pairs::{Pair, Rule};

pub struct ModuleDraft<'b, 'a> {
    pub builder: &'b mut Builder<'a>,
    /// Of the names that are defined in the blocks around.
    pub fixities: FxHashMap<Box<str>, Fixity>,
    /// By constructor.
    pub fields: FxHashMap<Box<str>, Labels>,
    /// For each definition around, the outermost first, the type variables that it brings into scope.
    pub scopes: Vec<Vec<Box<str>>>,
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
    /// There is none yet for a name from a file that has not been read.
    pub fixity: Option<Fixity>,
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
        let header = self.header();
        let own = header.own_name(&name).and_then(|name| self.fixities.get(name)).copied();
        let namespace = match is_constructor(&name) && &*name != ":" {
            true => Namespace::Constructor,
            false => Namespace::Value,
        };
        let imported = || header.imports.find(namespace, &name).first().map(|entity| entity.fixity);
        let usual = (!header.imports.are_incomplete()).then_some(Fixity::USUAL);
        Infix { fixity: own.or_else(imported).or(usual), name, span: pair.span() }
    }

    pub fn header(&self) -> &ModuleHeader {
        &self.builder.ast.header
    }

    pub fn header_mut(&mut self) -> &mut ModuleHeader {
        Arc::make_mut(&mut self.builder.ast.header)
    }

    /// Builds a definition, in which these type variables are in scope.
    pub fn scoping<T>(
        &mut self,
        variables: Vec<Box<str>>,
        build: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.scopes.push(variables);
        let built = build(self);
        self.scopes.pop();
        built
    }

    /// The type of a signature or an annotation, with those of its variables that are in scope marked.
    pub fn signed_type(&mut self, pair: Pair) -> Parsed<TypeExpr> {
        let mut type_expr = scheme(self.builder, pair)?;
        check_context(&type_expr)?;
        self.check_quantifier(pair, &type_expr)?;
        let Some((outermost, local)) = self.scopes.split_first() else {
            return Ok(TypeExpr { scoped: type_expr.quantified.clone(), ..type_expr });
        };
        let is_free = |name: &str| {
            !type_expr.binds(name) && type_expr.with_context().any(|part| part.mentions(name))
        };
        if local.iter().flatten().any(|name| is_free(name)) {
            return Err(SyntaxError::unsupported(pair.span(), Feature::HaskellLocalScopes));
        }
        type_expr.scoped = outermost.iter().filter(|name| is_free(name)).cloned().collect();
        Ok(type_expr)
    }

    /// A `forall` ends in a dot, and names every variable that is not in scope.
    fn check_quantifier(&self, pair: Pair, type_expr: &TypeExpr) -> Parsed<()> {
        let Some(quantifier) = pair.inner().next().filter(|it| it.rule() == Rule::quantifier)
        else {
            return Ok(());
        };
        let is_stray = |name: &str| {
            !type_expr.binds(name) && !self.scopes.iter().flatten().any(|own| **own == *name)
        };
        match type_expr
            .with_context()
            .flat_map(TypeExpr::variable_names)
            .find(|name| is_stray(name))
        {
            _ if !quantifier.text().ends_with('.') => {
                mistake(quantifier.span(), Mistake::Incomplete)
            }
            Some(name) => mistake(quantifier.span(), Mistake::Unquantified(name.clone())),
            None => Ok(()),
        }
    }
    /// A sign from a slide, such as `×`, stands for the usual operator unless the program binds it.
    pub fn meant(&self, name: &str) -> Box<str> {
        let is_own = || self.fixities.contains_key(name) || self.builder.ast.symbol(name).is_some();
        let is_module = self.header().imports.strictness == Strictness::Module;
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

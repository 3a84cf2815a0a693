//! Builds `val`, `type` and `exception`.

use rustc_hash::FxHashSet;

use super::state::Builder;
use super::types::variable_name;
use crate::source::Span;
use crate::syntax::ast::declaration::{
    LabelDecl, Origin, Parameter, Recursion, Sign, TypeBody, TypeDecl, VariantDecl,
};
use crate::syntax::ast::item::Declaration;
use crate::syntax::ast::type_expr::{TypeExpr, TypeOp, Variables};
use crate::syntax::error::{Feature, Mistake, Parsed, SizeLimit, SyntaxError};
use crate::syntax::ml::deriving::{derived, derivers};
use crate::syntax::parse::fixity::plain;
use crate::syntax::parse::pairs::{Pair, Rule};

impl Builder<'_> {
    pub fn declaration(&mut self, pair: Pair) -> Parsed<Declaration> {
        let rule = pair.rule();
        let span = pair.span();
        let mut pairs = pair.inner().peekable();
        if rule == Rule::type_group {
            let nonrec = pairs.next_if(|pair| pair.rule() == Rule::nonrec);
            let recursion = if nonrec.is_some() { Recursion::Plain } else { Recursion::Recursive };
            // An attribute after one type of a group is about all of them.
            let ends = pairs.clone().map(|pair| pair.span().range().end);
            let derivers: FxHashSet<_> = ends.flat_map(|end| derivers(&self.text[end..])).collect();
            let mut decls: Vec<_> =
                pairs.map(|pair| self.type_decl(pair)).collect::<Parsed<_>>()?;
            for decl in &mut decls {
                decl.derived
                    .extend(derivers.iter().flat_map(|deriver| derived(deriver, &decl.name)));
            }
            distinct(decls.iter().map(|decl| &*decl.name), span)?;
            return Ok(Declaration::Types(recursion, decls.into()));
        }
        if rule == Rule::exception {
            let first = self.first(pair)?;
            return Ok(match pair.inner().nth(1) {
                Some(original) => Declaration::ExceptionAlias {
                    name: first.text().into(),
                    original: original.text().into(),
                    span: original.span(),
                },
                None => Declaration::Exception(self.variant(first)?),
            });
        }
        let (name, mut type_expr) = self.assumption(pair)?;
        // A ∀ binds only what it names. Without one, all the variables are bound.
        let is_free = |(op, _): &(TypeOp, Span)| matches!(op, TypeOp::Var(name) if !type_expr.quantified.is_empty() && !type_expr.binds(name));
        if type_expr.ops.iter().any(is_free) {
            type_expr.variables = Variables::Shared;
        }
        let is_specified = self.module_nesting > 0
            || self.language.phrase == Rule::interface_phrase
            || pair.text().starts_with("external");
        let origin = if is_specified { Origin::Specified } else { Origin::Stated };
        Ok(Declaration::Val { name, type_expr, origin })
    }

    /// A name and its scheme.
    pub fn assumption(&mut self, pair: Pair) -> Parsed<(Box<str>, TypeExpr)> {
        let first = self.first(pair)?;
        let name = if first.rule() == Rule::operator_name { self.first(first)? } else { first };
        let name = plain(name.text());
        self.ast.intern(&name);
        Ok((name.into(), self.scheme(pair.inner().skip(1))?))
    }

    pub fn type_decl(&mut self, pair: Pair) -> Parsed<TypeDecl> {
        let mut decl = TypeDecl {
            name: "".into(),
            span: Span::default(),
            parameters: Vec::new(),
            body: TypeBody::Abstract,
            original: None,
            labels: Vec::new(),
            derived: Vec::new(),
        };
        let mut sign = None;
        let mut variants = Vec::new();
        for pair in pair.inner() {
            match pair.rule() {
                Rule::variance if pair.text().contains('+') => sign = Some(Sign::Plus),
                Rule::variance => sign = pair.text().contains('-').then_some(Sign::Minus),
                Rule::operator | Rule::repeated => {}
                Rule::type_var | Rule::wildcard => {
                    decl.parameters
                        .push(Parameter { name: variable_name(pair.text()), sign: sign.take() });
                }
                Rule::type_name => (decl.name, decl.span) = (pair.text().into(), pair.span()),
                Rule::empty_variant => decl.body = TypeBody::Variants(Vec::new()),
                Rule::variant => variants.push(self.variant(pair)?),
                Rule::record_type => {
                    decl.body = TypeBody::Record(
                        pair.inner().map(|label| self.label(label)).collect::<Parsed<_>>()?,
                    );
                }
                _ => decl.original = Some(self.scheme([pair])?),
            }
        }
        if decl.parameters.len() > SizeLimit::TYPE_PARAMETERS {
            return Err(SyntaxError::limit(decl.span, SizeLimit::TypeParameters));
        }
        if !variants.is_empty() {
            decl.body = TypeBody::Variants(variants);
        }
        if let Some(type_expr) = decl.original.take_if(|_| matches!(decl.body, TypeBody::Abstract))
        {
            decl.body = TypeBody::Alias(type_expr);
        }
        distinct(
            decl.parameters.iter().map(|parameter| &*parameter.name).filter(|&name| name != "_"),
            decl.span,
        )?;
        match &decl.body {
            TypeBody::Variants(variants) => {
                distinct(variants.iter().map(|variant| &*variant.name), decl.span)?
            }
            TypeBody::Record(labels) => {
                distinct(labels.iter().map(|label| &*label.name), decl.span)?
            }
            TypeBody::Abstract | TypeBody::Alias(_) => {}
        }
        Ok(decl)
    }

    fn variant(&mut self, pair: Pair) -> Parsed<VariantDecl> {
        let name = self.first(pair)?;
        if name.text().starts_with('(') {
            return Err(SyntaxError::unsupported(name.span(), Feature::BuiltInConstructors));
        }
        let name = name.text().into();
        let Some(ty) = pair.inner().nth(1) else {
            return Ok(VariantDecl { name, content: None, arity: 0 });
        };
        let stars = ty.inner().filter(|pair| pair.rule() == Rule::star).count();
        let content = self.scheme([ty])?;
        let arity =
            if matches!(content.ops.last(), Some((TypeOp::Tuple(_), _))) { stars + 1 } else { 1 };
        Ok(VariantDecl { name, content: Some(content), arity })
    }

    fn label(&mut self, pair: Pair) -> Parsed<LabelDecl> {
        let span = pair.span();
        let mut pairs = pair.inner().peekable();
        let mutable = pairs.next_if(|pair| pair.rule() == Rule::mutable).is_some();
        let name = self.required(pairs.next(), span)?.text().into();
        Ok(LabelDecl { name, mutable, type_expr: self.scheme(pairs)? })
    }
}

pub fn distinct<'a>(mut names: impl Iterator<Item = &'a str>, span: Span) -> Parsed<()> {
    let mut seen = FxHashSet::default();
    match names.find(|&name| !seen.insert(name)) {
        Some(name) => Err(SyntaxError::mistake(span, Mistake::DeclaredTwice(name.into()))),
        None => Ok(()),
    }
}

/// For a name that is being declared.
pub fn without_path(name: Pair) -> Parsed<()> {
    match name.text().contains('.') {
        true => Err(SyntaxError::mistake(name.span(), Mistake::Stray(name.text().into()))),
        false => Ok(()),
    }
}

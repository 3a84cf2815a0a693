//! Turns modules and signatures into operations on a stack, and the items between them.

use super::declarations::without_path;
use super::state::{Builder, Items};
use crate::source::Span;
use crate::syntax::ast::item::{Checking, Declaration};
use crate::syntax::ast::module::{Argument, Body, Constraint, Extent, ModuleOp, Order};
use crate::syntax::ast::term::Symbol;
use crate::syntax::error::{Expected, Found, Mistake, Parsed, SizeLimit, SyntaxError};
use crate::syntax::parse::pairs::{Pair, Pairs, Rule, TokenInput};
use crate::syntax::parse::token::{Token, TokenKind};

/// Under which path the types of a module expression go.
#[derive(Clone, Copy, PartialEq, Eq)]
enum PathChoice {
    /// The one that they have, as for a functor's argument.
    Kept,
    New,
}

impl Builder<'_> {
    /// `path` is that of the module around the item.
    pub fn module_item(&mut self, item: Pair, path: &str, items: &mut Items) -> Parsed<()> {
        let span = item.span();
        let first = self.first(item)?;
        items.start = span.start;
        let last = match item.rule() {
            Rule::open => {
                self.argument(first, path, items)?;
                ModuleOp::Open(self.title(first), first.span())
            }
            Rule::include | Rule::signature_include => {
                self.module(first, path, PathChoice::New, items)?;
                ModuleOp::Include(self.title(first), first.span())
            }
            rule => {
                without_path(first)?;
                let mut rest = item.inner();
                rest.next();
                let path = format!("{path}{}.", first.text());
                self.functor(rest, first.span(), &path, PathChoice::New, items)?;
                match (rule, self.ast.intern(first.text())) {
                    (Rule::signature_definition, name) => ModuleOp::DefineSignature(name),
                    (_, name) => ModuleOp::Define(name),
                }
            }
        };
        items.ops.push(last);
        self.flush(items, span.end);
        Ok(())
    }

    /// The module that `open` opens, if that is only a name.
    pub fn opened_name(&mut self, open: Pair) -> Option<Symbol> {
        let name = only_name(open.inner().next()?)?.text();
        // The prelude's values are no members of a module until a program needs them to be.
        let is_prelude = matches!(name, "Stdlib" | "Pervasives");
        self.mention(name, if is_prelude { Extent::Whole } else { Extent::Named });
        Some(self.ast.intern(name))
    }

    /// Notes the modules in the qualified names among `tokens`.
    pub fn mention_paths(&mut self, tokens: &[Token], input: &TokenInput) {
        for (at, token) in tokens.iter().enumerate() {
            let word = || input.spelling(token.span);
            let is_path = match token.kind {
                TokenKind::Qualified | TokenKind::QualifiedOperator => true,
                TokenKind::Constructor => {
                    word().contains('.')
                        || tokens.get(at + 1).is_some_and(|next| next.kind == TokenKind::Dot)
                }
                _ => false,
            };
            if is_path {
                self.mention(word(), Extent::Named);
            }
        }
    }

    /// Notes the first name of `path`, unless the top level has defined that.
    fn mention(&mut self, path: &str, extent: Extent) {
        let (head, rest) = path.split_once('.').unwrap_or((path, ""));
        match self.ast.mentions.get_mut(head) {
            _ if self.ast.own_modules.contains(head) => {}
            Some(known) => *known = extent.max(*known),
            None => drop(self.ast.mentions.insert(head.into(), extent)),
        }
        // `Stdlib.List` is the library's, whatever `List` is.
        if head == "Stdlib" && rest.starts_with(char::is_uppercase) {
            self.ast.mentions.insert(rest.split('.').next().unwrap_or(rest).into(), Extent::Whole);
        }
    }

    /// What Γ calls a module that is opened or included.
    fn title(&mut self, module: Pair) -> Symbol {
        self.ast.intern(only_name(module).map_or("…", Pair::text))
    }

    /// Makes a declaration of the operations so far, whose text goes up to `end`.
    fn flush(&mut self, items: &mut Items, end: u32) {
        let declaration = Declaration::Module(std::mem::take(&mut items.ops), Checking::Enforced);
        items.nodes.push(self.ast.add_declaration(declaration, Span { start: items.start, end }));
    }

    /// A module or a signature.
    fn module(
        &mut self,
        pair: Pair,
        path: &str,
        naming: PathChoice,
        items: &mut Items,
    ) -> Parsed<()> {
        self.module_nesting += 1;
        if self.module_nesting > SizeLimit::MODULE_NESTING {
            let span = pair.span();
            return Err(SyntaxError::limit(
                Span { end: span.start + 1, ..span },
                SizeLimit::ModuleNesting,
            ));
        }
        self.functor(pair.inner(), pair.span(), path, naming, items)?;
        self.module_nesting -= 1;
        Ok(())
    }

    /// Any parameters, and then what they are the parameters of.
    fn functor(
        &mut self,
        mut pairs: Pairs,
        span: Span,
        path: &str,
        naming: PathChoice,
        items: &mut Items,
    ) -> Parsed<()> {
        let mut parameters = 0;
        while let Some(parameter) =
            pairs.peek().filter(|next| next.rule() == Rule::functor_parameter)
        {
            pairs.next();
            parameters += 1;
            if parameters > SizeLimit::MODULE_NESTING {
                return Err(SyntaxError::limit(parameter.span(), SizeLimit::ModuleNesting));
            }
            let mut parts = parameter.inner();
            let Some((name, signature)) = parts.next().zip(parts.next()) else {
                items.ops.push(ModuleOp::NoParameter);
                continue;
            };
            without_path(name)?;
            self.module(signature, &format!("{}.", name.text()), PathChoice::New, items)?;
            items.ops.push(ModuleOp::Parameter(self.ast.intern(name.text())));
        }
        self.functor_nesting += parameters;
        let naming = if parameters > 0 { PathChoice::New } else { naming };
        let first = self.required(pairs.next(), span)?;
        match (first.rule(), pairs.peek().filter(|next| next.rule() == Rule::module_expr)) {
            (Rule::module_type, Some(body)) => {
                self.module(first, path, PathChoice::New, items)?;
                self.module(body, path, PathChoice::Kept, items)?;
                items.ops.push(ModuleOp::Seal(Order::SignatureFirst, span));
            }
            _ => self.with_suffixes(first, pairs, path, naming, items)?,
        }
        self.functor_nesting -= parameters;
        items.ops.extend(std::iter::repeat_n(ModuleOp::Abstract, parameters));
        Ok(())
    }

    /// `first`, and its arguments, its signature or its constraints.
    fn with_suffixes(
        &mut self,
        first: Pair,
        suffixes: Pairs,
        path: &str,
        naming: PathChoice,
        items: &mut Items,
    ) -> Parsed<()> {
        let is_applied = suffixes
            .peek()
            .is_some_and(|next| matches!(next.rule(), Rule::unit | Rule::module_parens));
        let (name, span) = (first.text(), first.span());
        match first.rule() {
            Rule::module_name => {
                self.mention(name, Extent::Whole);
                items.ops.push(ModuleOp::Module(name.into(), span));
            }
            Rule::signature_name => {
                if name.contains('.') {
                    self.mention(name, Extent::Named);
                }
                items.ops.push(ModuleOp::Signature(name.into(), span, path.into()));
            }
            Rule::structure => self.body(first, Body::Structure, path, items)?,
            Rule::signature => self.body(first, Body::Signature, path, items)?,
            Rule::type_of => {
                self.module(first, path, PathChoice::Kept, items)?;
                items.ops.push(ModuleOp::TypeOf(path.into()));
            }
            _ => {
                self.module(first, path, if is_applied { PathChoice::Kept } else { naming }, items)?
            }
        }
        for suffix in suffixes {
            let op = self.suffix(suffix, span, path, items)?;
            items.ops.push(op);
        }
        if naming == PathChoice::New && (is_applied || first.rule() == Rule::module_name) {
            items.ops.push(ModuleOp::Rename(path.into()));
        }
        Ok(())
    }

    /// `subject` is the place of what it follows.
    fn suffix(
        &mut self,
        suffix: Pair,
        subject: Span,
        path: &str,
        items: &mut Items,
    ) -> Parsed<ModuleOp> {
        let span = suffix.span();
        Ok(match suffix.rule() {
            Rule::unit => ModuleOp::Apply(Argument::Unit, span),
            Rule::module_parens => ModuleOp::Apply(self.argument(suffix, path, items)?, span),
            Rule::type_constraint => {
                ModuleOp::WithType(self.constraint(suffix)?, Box::new(self.type_decl(suffix)?))
            }
            Rule::module_constraint => {
                let name = self.first(suffix)?;
                let module = self.required(suffix.inner().last(), span)?;
                let constraint = self.constraint(suffix)?;
                let naming = if constraint == Constraint::Keeps {
                    PathChoice::New
                } else {
                    PathChoice::Kept
                };
                self.module(module, &format!("{path}{}.", name.text()), naming, items)?;
                ModuleOp::WithModule(constraint, name.text().into(), span)
            }
            _ => {
                self.module(suffix, path, PathChoice::New, items)?;
                ModuleOp::Seal(Order::ModuleFirst, subject)
            }
        })
    }

    /// A module that is used but gets no name. If it is an application like `F (A)`, its types go by
    /// that, unless a functor around it may put another module in place of `A`.
    fn argument(&mut self, module: Pair, path: &str, items: &mut Items) -> Parsed<Argument> {
        self.module(module, path, PathChoice::Kept, items)?;
        if only_name(module).is_some() {
            return Ok(Argument::Named);
        }
        let Some(own) = spelling(module).filter(|_| self.functor_nesting == 0) else {
            return Ok(Argument::Anonymous);
        };
        items.ops.push(ModuleOp::Rename(format!("{own}.").into()));
        Ok(Argument::Named)
    }

    fn constraint(&self, pair: Pair) -> Parsed<Constraint> {
        let sign =
            self.required(pair.inner().find(|part| part.rule() == Rule::operator), pair.span())?;
        match sign.text() {
            "=" => Ok(Constraint::Keeps),
            ":=" => Ok(Constraint::Removes),
            other => {
                let mistake = Mistake::Expected(Expected::Equals, Found::Token(other.into()));
                Err(SyntaxError::mistake(sign.span(), mistake))
            }
        }
    }

    fn body(&mut self, pair: Pair, body: Body, path: &str, items: &mut Items) -> Parsed<()> {
        items.ops.push(ModuleOp::Begin(body, path.into()));
        self.flush(items, self.first(pair)?.span().end);
        self.members(pair.inner(), path, items)?;
        items.start = self.required(pair.inner().last(), pair.span())?.span().start;
        items.ops.push(ModuleOp::End);
        Ok(())
    }
}

/// The name that a module or a signature consists of, in parentheses or not.
fn only_name(mut pair: Pair<'_>) -> Option<Pair<'_>> {
    while !matches!(pair.rule(), Rule::module_name | Rule::signature_name) {
        let mut parts = pair.inner();
        pair = parts.next().filter(|_| parts.is_empty() && pair.rule() != Rule::type_of)?;
    }
    Some(pair)
}

/// `F(A)(B)`, if the module is made of names and applications alone.
fn spelling(module: Pair) -> Option<String> {
    let mut parts = module.inner();
    match module.rule() {
        Rule::module_name => Some(module.text().into()),
        Rule::module_parens => spelling(parts.next().filter(|_| parts.is_empty())?),
        Rule::module_expr => {
            let functor = spelling(parts.next()?)?;
            parts.try_fold(functor, |applied, argument| {
                Some(format!("{applied}({})", spelling(argument)?))
            })
        }
        _ => None,
    }
}

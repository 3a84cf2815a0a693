//! The forms that start with a keyword, and their sugar: `let f x y = e` is two λs under a `let`.

use super::state::{Binding, Builder, Definition, Items, Lambda, Operand, Operator, PhraseSort};
use crate::source::Span;
use crate::syntax::ast::declaration::Recursion;
use crate::syntax::ast::term::{Form, NodeId, Role, Symbol, Term, TypeExprId};
use crate::syntax::error::{Mistake, Parsed, SyntaxError};
use crate::syntax::parse::fixity::{Level, plain};
use crate::syntax::parse::pairs::{Pair, Pairs, Rule};

impl Builder<'_> {
    /// The operator that `pair` opens, if it stands before an operand.
    pub fn prefix(&mut self, pair: Pair) -> Parsed<Option<(Level, Operator)>> {
        let span = pair.span();
        let inner = || pair.inner();
        let first = |builder: &Self| builder.first(pair);
        let prefix = match pair.rule() {
            Rule::sign => {
                let (level, name) = (self.language.negation)(&plain(pair.text()));
                (level, Operator::Prefix(self.operator_variable(&name, span)))
            }
            Rule::assert => (Level::Assertion, Operator::Wrapping(Term::Assert, Role::Condition)),
            Rule::lazy => (Level::Assertion, Operator::Wrapping(Term::Lazy, Role::Content)),
            Rule::raised => (Level::Raised, Operator::Wrapping(Term::Raised, Role::Content)),
            Rule::if_then => {
                let condition = self.expression(first(self)?.inner())?.id;
                (Level::If, Operator::If { condition, then: None })
            }
            Rule::sml_if => {
                let mut chains = inner();
                let (condition, then) = self.required(chains.next().zip(chains.next()), span)?;
                let condition = self.expression(condition.inner())?.id;
                let then = self.expression(then.inner())?.id;
                (Level::If, Operator::If { condition, then: Some(then) })
            }
            Rule::fix => (
                Level::Open,
                Operator::Wrapping(Term::Fix(self.ast.intern(first(self)?.text())), Role::Body),
            ),
            Rule::local => (Level::Open, self.local(pair)?),
            Rule::let_in => (Level::Open, Operator::Let(self.definition(first(self)?)?)),
            Rule::definition => (Level::Open, Operator::Let(self.definition(pair)?)),
            Rule::fun | Rule::fn_arrow | Rule::lambda | Rule::sml_fn => {
                (Level::Open, Operator::Lambda(self.lambda(Some(span), inner())?))
            }
            Rule::function => {
                (Level::Open, Operator::Arms(Term::Function, self.arm(Term::Function, inner())?))
            }
            Rule::match_with => (Level::Open, self.cases(Term::Match, Role::Scrutinee, pair)?),
            Rule::try_with => (Level::Open, self.cases(Term::Try, Role::Tried, pair)?),
            _ => return Ok(None),
        };
        Ok(Some(prefix))
    }

    fn local(&mut self, pair: Pair) -> Parsed<Operator> {
        let open = Some(self.first(pair)?).filter(|item| item.rule() == Rule::open);
        if let Some(module) = open.and_then(|open| self.opened_name(open)) {
            return Ok(Operator::Wrapping(Term::Open(module), Role::Body));
        }
        let mut items = Items::default();
        self.item(pair.inner(), "", &mut items)?;
        Ok(Operator::Local(items.nodes))
    }

    fn cases(&mut self, term: Term, role: Role, pair: Pair) -> Parsed<Operator> {
        let span = pair.span();
        let mut pairs = pair.inner();
        let subject = self.required(pairs.next(), span)?;
        let mut parts = vec![(role, self.expression(subject.inner())?.id)];
        parts.extend(self.arm(term, pairs)?);
        Ok(Operator::Arms(term, parts))
    }

    /// The pattern and the guard of one case.
    pub fn arm(&mut self, term: Term, pairs: Pairs) -> Parsed<Vec<(Role, NodeId)>> {
        let role = if term == Term::Try { Role::Handler } else { Role::Pattern };
        let part = |pair: Pair| match pair.rule() {
            Rule::pattern => Ok((role, self.pattern(pair)?.id)),
            _ => Ok((Role::Guard, self.expression(pair.inner())?.id)),
        };
        pairs.map(part).collect()
    }

    pub fn lambda<'t>(
        &mut self,
        keyword: Option<Span>,
        pairs: impl Iterator<Item = Pair<'t>>,
    ) -> Parsed<Lambda> {
        let mut lambda = Lambda { keyword, parameters: Vec::new(), result: None };
        for pair in pairs {
            match (pair.rule(), keyword, lambda.parameters.last_mut()) {
                // In `λx : τ. e` the type is the parameter's; elsewhere it is the result's.
                (Rule::ty, Some(_), Some(last)) => {
                    *last = self.postfix(*last, pair)?;
                    self.ast.node_mut(last.id).in_pattern = true;
                }
                (Rule::ty | Rule::result_type, ..) => lambda.result = Some(self.annotation(pair)?),
                _ => lambda.parameters.push(self.pattern(pair)?),
            }
        }
        Ok(lambda)
    }

    pub fn abstraction(&mut self, lambda: Lambda, mut body: Operand) -> Operand {
        if let Some(result) = lambda.result {
            body = self.implied_annotation(body, result);
        }
        for (index, parameter) in lambda.parameters.into_iter().enumerate().rev() {
            let keyword = lambda.keyword.filter(|_| index == 0);
            let span = keyword.unwrap_or(parameter.outer).to(body.outer);
            let function = match self.simple_name(parameter) {
                Some(name) => self.node(Term::Lambda(name), span, [(Role::Body, body.id)]),
                None => self.node(
                    Term::Function,
                    span,
                    [(Role::Pattern, parameter.id), (Role::Arm, body.id)],
                ),
            };
            body = self
                .with_form(function, if keyword.is_some() { Form::Plain } else { Form::Implied });
        }
        body
    }

    pub fn implied_annotation(&mut self, operand: Operand, type_expr: TypeExprId) -> Operand {
        let annotated =
            self.node(Term::Annotated(type_expr), operand.outer, [(Role::Content, operand.id)]);
        self.with_form(annotated, Form::Implied)
    }

    /// `let it = term in it`. The name is one that no program can spell, so it hides nothing.
    pub fn generalised(&mut self, term: Operand) -> Operand {
        let name = self.ast.intern("it′");
        let body = self.node(Term::Var(name), term.outer, []);
        let body = self.with_form(body, Form::Implied);
        let parts = [(Role::Definition, term.id), (Role::Body, body.id)];
        let whole = self.node(Term::Let(name), term.outer, parts);
        self.with_form(whole, Form::Implied)
    }

    /// A name or `_`: what the core rules bind without any pattern.
    fn simple_name(&mut self, pattern: Operand) -> Option<Symbol> {
        match self.ast[pattern.id].term {
            Term::Binder(name) => Some(name),
            Term::Wildcard => Some(self.ast.intern("_")),
            _ => None,
        }
    }

    pub fn definition(&mut self, pair: Pair) -> Parsed<Definition> {
        let mut definition =
            Definition { keyword: pair.span(), recursion: Recursion::Plain, bindings: Vec::new() };
        for pair in pair.inner() {
            match pair.rule() {
                Rule::rec => definition.recursion = Recursion::Recursive,
                _ => definition.bindings.push(self.binding(pair)?),
            }
        }
        let patterns = || definition.bindings.iter().map(|binding| binding.pattern);
        if definition.bindings.len() > 1 {
            self.distinct_binders(patterns())?;
        }
        let is_name = |pattern: &Operand| {
            self.ast
                .descendants(pattern.id)
                .all(|id| matches!(self.ast[id].term, Term::Binder(_) | Term::Annotated(_)))
        };
        match patterns()
            .find(|pattern| definition.recursion == Recursion::Recursive && !is_name(pattern))
        {
            Some(pattern) => Err(SyntaxError::mistake(pattern.outer, Mistake::RecursivePattern)),
            None => Ok(definition),
        }
    }

    pub fn binding(&mut self, pair: Pair) -> Parsed<Binding> {
        let span = pair.span();
        let mut pairs = pair.inner();
        let (head, value) = self.required(pairs.next().zip(pairs.take_last()), span)?;
        let pattern = self.pattern(head)?;
        let lambda = self.lambda(None, pairs)?;
        let body = self.chain(value.inner(), PhraseSort::Expression)?;
        Ok(Binding { pattern, value: self.abstraction(lambda, body) })
    }

    pub fn define(
        &mut self,
        Definition { keyword, recursion, bindings }: Definition,
        body: Option<Operand>,
    ) -> Operand {
        let last = body.or(bindings.last().map(|binding| binding.value));
        let span = keyword.to(last.map_or(keyword, |last| last.outer));
        let body = body.map(|body| (Role::Body, body.id));
        if let [Binding { pattern, mut value }] = bindings[..]
            && let Some(name) = self.simple_name(pattern)
        {
            if recursion == Recursion::Recursive {
                let fix = self.node(
                    Term::Fix(name),
                    pattern.outer.to(value.outer),
                    [(Role::Body, value.id)],
                );
                value = self.with_form(fix, Form::Implied);
            }
            return self.node(
                Term::Let(name),
                span,
                [(Role::Definition, value.id)].into_iter().chain(body),
            );
        }
        let pairs = bindings.iter().map(|binding| {
            [(Role::Defined, binding.pattern.id), (Role::Definition, binding.value.id)]
        });
        let mut parts: Vec<_> = pairs.flatten().collect();
        if recursion == Recursion::Recursive {
            parts.sort_by_key(|&(role, _)| role == Role::Definition);
        }
        self.node(Term::Group(recursion), span, parts.into_iter().chain(body))
    }
}

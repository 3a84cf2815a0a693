//! Turns a flat chain of operands and operators into a tree, by the shunting-yard algorithm.
//!
//! pest's Pratt parser recurses on operators that group to the right, so a long `let … in` or `::`
//! chain would overflow it.

use super::state::{Builder, Operand, Operator, Pending, PhraseSort};
use crate::source::Span;
use crate::syntax::ast::term::{Form, Literal, NodeId, Role, Term};
use crate::syntax::error::{Mistake, Parsed, SyntaxError};
use crate::syntax::haskell::library::NEGATE;
use crate::syntax::parse::fixity::{Associativity, Level, plain};
use crate::syntax::parse::pairs::{Pair, Pairs, Rule};

/// One chain's share of the builder's two stacks.
struct OperatorChain<'b, 'a> {
    builder: &'b mut Builder<'a>,
    sort: PhraseSort,
    floor: usize,
    after_operand: bool,
}

impl Builder<'_> {
    pub fn expression(&mut self, pairs: Pairs) -> Parsed<Operand> {
        self.chain(pairs, PhraseSort::Expression)
    }

    pub fn chain(&mut self, mut pairs: Pairs, sort: PhraseSort) -> Parsed<Operand> {
        let span = pairs.peek().map_or_else(Span::default, |first| first.span());
        self.nested(span, |builder| {
            let mut chain = OperatorChain {
                floor: builder.operators.len(),
                builder,
                sort,
                after_operand: false,
            };
            while let Some(pair) = pairs.next() {
                let ends_term = |next: Pair| {
                    matches!(next.rule(), Rule::next_arm | Rule::ty | Rule::else_branch)
                };
                if pair.rule() == Rule::semicolon && pairs.peek().is_none_or(ends_term) {
                    // A trailing `;` joins nothing, but it still ends a `then` branch.
                    chain.reduce_while(|top| top.level > Level::Sequence)?;
                } else {
                    chain.take(pair)?;
                }
            }
            chain.reduce_while(|_| true)?;
            chain.pop(span)
        })
    }
}

impl OperatorChain<'_, '_> {
    fn take(&mut self, pair: Pair) -> Parsed<()> {
        let span = pair.span();
        match pair.rule() {
            Rule::operator | Rule::cons | Rule::sml_operator => {
                self.infix(&plain(pair.text()), span)
            }
            Rule::comma => self.join(Term::Tuple, Level::Comma, span),
            Rule::semicolon => self.join(Term::Sequence, Level::Sequence, span),
            Rule::or => self.join(Term::Or, Level::Alternative, span),
            Rule::else_branch => self.else_branch(span),
            Rule::next_arm => self.next_arm(pair, span),
            Rule::in_body => Ok(()),
            Rule::field | Rule::array_index | Rule::string_index => self.postfix(pair, |_| false),
            Rule::alias | Rule::ty => self.postfix(pair, |_| true),
            Rule::sml_annotation => self.postfix(pair, |top| top.level > Level::If),
            _ => self.start_operand(pair, span),
        }
    }

    fn start_operand(&mut self, pair: Pair, span: Span) -> Parsed<()> {
        let prefix = self.builder.prefix(pair)?;
        if self.after_operand
            || prefix.is_some()
            || matches!(pair.rule(), Rule::for_loop | Rule::while_loop)
        {
            self.refuse_compound_operand()?;
        }
        if self.after_operand {
            // In a pattern only constructors are applied, and `Some Some x` is `Some (Some x)`.
            let associativity = if self.sort == PhraseSort::Pattern {
                Associativity::Right
            } else {
                Associativity::Left
            };
            self.binary(Operator::Application, (Level::Application, associativity), span)?;
        }
        if let Some((level, operator)) = prefix {
            self.push(operator, level, span);
            return Ok(());
        }
        let operand = self.builder.atom(pair, self.sort)?;
        self.builder.operands.push(operand);
        self.after_operand = true;
        Ok(())
    }

    /// `assert` and `lazy` take one atom, so `assert f x` is no OCaml.
    fn refuse_compound_operand(&self) -> Parsed<()> {
        match self.builder.operators[self.floor..].last() {
            Some(&Pending { level: Level::Assertion, span, .. }) => Err(SyntaxError::mistake(
                span,
                Mistake::CompoundOperand(self.builder.text[span.range()].into()),
            )),
            _ => Ok(()),
        }
    }

    fn infix(&mut self, name: &str, span: Span) -> Parsed<()> {
        let precedence = (self.builder.language.fixity)(name);
        match name {
            "::" => self.binary(Operator::Cons, precedence, span),
            // What is written to is the last atom alone, whatever stands before it.
            "<-" => {
                self.push(Operator::Store, Level::Assignment, span);
                Ok(())
            }
            _ => {
                let variable = self.builder.operator_variable(name, span);
                self.binary(Operator::Infix(variable), precedence, span)
            }
        }
    }

    fn binary(
        &mut self,
        operator: Operator,
        (level, associativity): (Level, Associativity),
        span: Span,
    ) -> Parsed<()> {
        self.reduce_while(|top| {
            top.level > level || top.level == level && associativity == Associativity::Left
        })?;
        self.push(operator, level, span);
        Ok(())
    }

    fn join(&mut self, term: Term, level: Level, span: Span) -> Parsed<()> {
        self.reduce_while(|top| top.level > level)?;
        match self.top() {
            Some(Operator::Joining(joining, count)) if *joining == term => *count += 1,
            _ => self.push(Operator::Joining(term, 2), level, span),
        }
        self.after_operand = false;
        Ok(())
    }

    fn else_branch(&mut self, span: Span) -> Parsed<()> {
        self.reduce_while(|top| !matches!(top.operator, Operator::If { then: None, .. }))?;
        let branch = self.pop(span)?;
        let Some(Operator::If { then, .. }) = self.top() else {
            return Err(SyntaxError::mistake(span, Mistake::ElseWithoutIf));
        };
        *then = Some(branch.id);
        Ok(())
    }

    fn next_arm(&mut self, pair: Pair, span: Span) -> Parsed<()> {
        self.reduce_while(|top| !matches!(top.operator, Operator::Arms(..)))?;
        let body = self.pop(span)?;
        let Some(&mut Operator::Arms(term, _)) = self.top() else {
            let bar = Span { end: span.start + 1, ..span };
            return Err(SyntaxError::mistake(bar, Mistake::CaseWithoutMatch));
        };
        let arm = self.builder.arm(term, pair.inner())?;
        if let Some(Operator::Arms(_, parts)) = self.top() {
            parts.push((Role::Arm, body.id));
            parts.extend(arm);
        }
        Ok(())
    }

    fn postfix(&mut self, pair: Pair, includes: impl Fn(&Pending) -> bool) -> Parsed<()> {
        self.reduce_while(includes)?;
        let operand = self.pop(pair.span())?;
        let extended = self.builder.postfix(operand, pair)?;
        self.builder.operands.push(extended);
        self.after_operand = true;
        Ok(())
    }

    fn push(&mut self, operator: Operator, level: Level, span: Span) {
        self.builder.operators.push(Pending { level, span, operator });
        self.after_operand = false;
    }

    fn pop(&mut self, span: Span) -> Parsed<Operand> {
        self.after_operand = false;
        let operand = self.builder.operands.pop();
        self.builder.required(operand, span)
    }

    fn top(&mut self) -> Option<&mut Operator> {
        self.builder.operators[self.floor..].last_mut().map(|top| &mut top.operator)
    }

    fn reduce_while(&mut self, binds: impl Fn(&Pending) -> bool) -> Parsed<()> {
        while self.builder.operators.len() > self.floor {
            let Some(pending) = self.builder.operators.pop_if(|top| binds(top)) else { break };
            let reduced = self.reduce(pending)?;
            self.builder.operands.push(reduced);
        }
        Ok(())
    }

    fn reduce(&mut self, Pending { span, operator, .. }: Pending) -> Parsed<Operand> {
        let last = self.pop(span)?;
        let whole = span.to(last.outer);
        Ok(match operator {
            Operator::Application => {
                let callee = self.pop(span)?;
                self.builder.apply(callee, last)
            }
            Operator::Infix(variable) => {
                let left = self.pop(span)?;
                self.builder.operation(left, variable, last)
            }
            Operator::Cons => {
                let head = self.pop(span)?;
                self.builder.node(
                    Term::Cons,
                    head.outer.to(last.outer),
                    [(Role::Head, head.id), (Role::Tail, last.id)],
                )
            }
            Operator::Store => {
                let place = self.pop(span)?;
                self.builder.store(place, span, last)?
            }
            Operator::Joining(term, count) => {
                let mut joined = self
                    .builder
                    .operands
                    .split_off(self.builder.operands.len().saturating_sub(count - 1));
                joined.push(last);
                self.builder.joined(term, &joined)?
            }
            Operator::Prefix(variable) => self.builder.prefixed(variable, last),
            Operator::Wrapping(term, role) => self.builder.node(term, whole, [(role, last.id)]),
            Operator::Lambda(lambda) => self.builder.abstraction(lambda, last),
            Operator::Let(definition) => self.builder.define(definition, Some(last)),
            Operator::Local(items) => {
                let items = items.into_iter().map(|item| (Role::Item, item));
                self.builder.node(Term::Local, whole, items.chain([(Role::Body, last.id)]))
            }
            Operator::If { condition, then: None } => self.builder.node(
                Term::If,
                whole,
                [(Role::Condition, condition), (Role::ThenAlone, last.id)],
            ),
            Operator::If { condition, then: Some(then) } => self.builder.node(
                Term::If,
                whole,
                [(Role::Condition, condition), (Role::Then, then), (Role::Else, last.id)],
            ),
            Operator::Arms(term, parts) => {
                self.builder.node(term, whole, parts.into_iter().chain([(Role::Arm, last.id)]))
            }
        })
    }
}

impl Builder<'_> {
    pub fn operator_variable(&mut self, name: &str, span: Span) -> NodeId {
        let term = Term::Var(self.ast.intern(name));
        let variable = self.node(term, span, []);
        self.with_form(variable, Form::Operator).id
    }

    pub fn operation(&mut self, left: Operand, operator: NodeId, right: Operand) -> Operand {
        let parts = [(Role::Callee, operator), (Role::Argument, left.id)];
        let section = self.node(Term::Apply, left.outer.to(self.ast[operator].span), parts);
        let section = self.with_form(section, Form::Section);
        self.apply(section, right)
    }

    pub fn apply(&mut self, callee: Operand, argument: Operand) -> Operand {
        let span = callee.outer.to(argument.outer);
        let node = &self.ast[callee.id];
        match node.term {
            Term::Construct(_)
                if node.form == Form::Plain && self.ast.parts(callee.id).is_empty() =>
            {
                self.node(node.term, span, [(Role::Content, argument.id)])
            }
            _ => self.node(
                Term::Apply,
                span,
                [(Role::Callee, callee.id), (Role::Argument, argument.id)],
            ),
        }
    }

    /// A sign before a number is part of it, so `-1.5` is a float.
    pub fn prefixed(&mut self, variable: NodeId, operand: Operand) -> Operand {
        let span = self.ast[variable].span.to(operand.outer);
        let name = if let Term::Var(symbol) = self.ast[variable].term {
            self.ast.name(symbol)
        } else {
            ""
        };
        match (name, self.ast[operand.id].term) {
            (
                "~-" | "~+" | NEGATE,
                number @ Term::Const(
                    Literal::Int | Literal::Int32 | Literal::Int64 | Literal::Nativeint,
                ),
            )
            | ("~-" | "~+" | "~-." | "~+." | NEGATE, number @ Term::Const(Literal::Float)) => {
                self.node(number, span, [])
            }
            _ => self.node(
                Term::Apply,
                span,
                [(Role::Callee, variable), (Role::Argument, operand.id)],
            ),
        }
    }

    fn store(&mut self, place: Operand, arrow: Span, value: Operand) -> Parsed<Operand> {
        let term = match self.ast[place.id].term {
            Term::Field(label) => Term::SetField(label),
            Term::Index(container) => Term::SetIndex(container),
            _ => return Err(SyntaxError::mistake(arrow, Mistake::StoreWithoutPlace)),
        };
        let parts: Vec<_> =
            self.ast.parts(place.id).iter().map(|&part| (self.ast[part].role, part)).collect();
        Ok(self.node(
            term,
            place.outer.to(value.outer),
            parts.into_iter().chain([(Role::Stored, value.id)]),
        ))
    }

    pub fn joined(&mut self, term: Term, operands: &[Operand]) -> Parsed<Operand> {
        let span =
            operands.iter().map(|operand| operand.outer).reduce(Span::to).unwrap_or_default();
        let role = |index| match term {
            Term::Sequence if index + 1 == operands.len() => Role::Last,
            Term::Sequence => Role::Discarded,
            Term::Or => Role::Alternative,
            _ => Role::Component,
        };
        if term == Term::Or {
            self.link_alternatives(operands)?;
        }
        Ok(self.node(
            term,
            span,
            operands.iter().enumerate().map(|(index, operand)| (role(index), operand.id)),
        ))
    }
}

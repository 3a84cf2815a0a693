//! Operands: names, literals, everything in brackets, and what may follow one.

use super::state::{Builder, Operand, PhraseSort};
use crate::source::Span;
use crate::syntax::ast::literal;
use crate::syntax::ast::note::ReadingNote;
use crate::syntax::ast::term::{Container, Form, Literal, NodeId, Role, Term};
use crate::syntax::error::{Mistake, Parsed, SyntaxError};
use crate::syntax::parse::fixity::plain;
use crate::syntax::parse::pairs::{Pair, Pairs, Rule};

impl Builder<'_> {
    pub fn atom(&mut self, pair: Pair, sort: PhraseSort) -> Parsed<Operand> {
        let span = pair.span();
        let text = pair.text();
        let term = match pair.rule() {
            Rule::name => self.named(text, sort),
            Rule::qualified if text.replace(' ', "") == "List.(::)" => {
                Term::Construct(self.ast.intern("::"))
            }
            Rule::qualified if text.ends_with(')') => {
                self.named(&text.replace(['(', ')', ' '], ""), sort)
            }
            Rule::qualified => self.named(text, sort),
            Rule::operator_name => self.named(&plain(self.first(pair)?.text()), sort),
            Rule::constructor if text.starts_with('(') => Term::Construct(self.ast.intern("::")),
            Rule::constructor => Term::Construct(self.ast.intern(text)),
            Rule::wildcard => Term::Wildcard,
            Rule::unit => Term::Const(Literal::Unit),
            Rule::boolean => Term::Const(Literal::Bool),
            Rule::string => Term::Const(Literal::String),
            Rule::character | Rule::range => Term::Const(Literal::Char),
            Rule::number => Term::Const(literal::number(text)),
            Rule::signed => Term::Const(literal::number(self.first(pair)?.text())),
            _ => return self.compound(pair, span, sort),
        };
        Ok(self.node(term, span, []))
    }

    fn named(&mut self, name: &str, sort: PhraseSort) -> Term {
        let symbol = self.ast.intern(name);
        if sort == PhraseSort::Pattern { Term::Binder(symbol) } else { Term::Var(symbol) }
    }

    fn compound(&mut self, pair: Pair, span: Span, sort: PhraseSort) -> Parsed<Operand> {
        let rule = pair.rule();
        let mut pairs = pair.inner();
        match rule {
            Rule::block if pairs.is_empty() => Ok(self.node(Term::Const(Literal::Unit), span, [])),
            Rule::parens | Rule::block | Rule::pattern_parens => {
                let inner = self.chain(pairs, sort)?;
                Ok(self.bracketed(inner, span))
            }
            Rule::pattern | Rule::chain | Rule::sml_chain | Rule::field_chain | Rule::base => {
                self.chain(pairs, sort)
            }
            Rule::list | Rule::array => {
                let elements = if pairs.is_empty() { Vec::new() } else { self.elements(pairs)? };
                let term = if rule == Rule::list { Term::List } else { Term::Array };
                Ok(self.node(
                    term,
                    span,
                    elements.into_iter().map(|element| (Role::Element, element)),
                ))
            }
            Rule::pattern_list | Rule::pattern_array | Rule::sml_list => {
                let elements = self.atoms(pairs, sort)?;
                let term = if rule == Rule::pattern_array { Term::Array } else { Term::List };
                Ok(self.node(
                    term,
                    span,
                    elements.into_iter().map(|element| (Role::Element, element.id)),
                ))
            }
            Rule::sml_pattern => self.chain(pairs, sort),
            Rule::sml_parens | Rule::sml_tuple_pattern => {
                let components = self.nested(span, |builder| builder.atoms(pairs, sort))?;
                let inner = if let [only] = components[..] {
                    only
                } else {
                    self.joined(Term::Tuple, &components)?
                };
                Ok(self.bracketed(inner, span))
            }
            Rule::dereference => {
                let last = self.required(pairs.take_last(), span)?;
                let operand = self.atom(last, sort)?;
                Ok(pairs.collect::<Vec<_>>().into_iter().rfold(operand, |operand, bang| {
                    let variable = self.operator_variable(bang.text(), bang.span());
                    self.prefixed(variable, operand)
                }))
            }
            Rule::opened => {
                let (module, body) = self.required(pairs.next().zip(pairs.next()), span)?;
                let term = Term::Open(self.ast.intern(module.text()));
                let body = self.atom(body, sort)?;
                Ok(self.node(term, span, [(Role::Body, body.id)]))
            }
            Rule::while_loop => {
                let parts = self.atoms(pairs, sort)?.into_iter().map(|part| part.id);
                Ok(self.node(
                    Term::While,
                    span,
                    [Role::Condition, Role::LoopBody].into_iter().zip(parts),
                ))
            }
            Rule::for_loop => {
                let counter = self.required(pairs.next(), span)?;
                let counter = self.pattern(counter)?;
                let parts =
                    [counter].into_iter().chain(self.atoms(pairs, sort)?).map(|part| part.id);
                Ok(self.node(
                    Term::For,
                    span,
                    [Role::Counter, Role::Bound, Role::Bound, Role::LoopBody]
                        .into_iter()
                        .zip(parts),
                ))
            }
            Rule::record | Rule::pattern_record => self.record(pairs, span, sort),
            _ => Err(SyntaxError::mistake(span, Mistake::Incomplete)),
        }
    }

    fn atoms<'t>(
        &mut self,
        pairs: impl Iterator<Item = Pair<'t>>,
        sort: PhraseSort,
    ) -> Parsed<Vec<Operand>> {
        pairs.map(|pair| self.atom(pair, sort)).collect()
    }

    /// A `;` separates elements exactly where, outside brackets, it would make a sequence.
    fn elements(&mut self, pairs: Pairs) -> Parsed<Vec<NodeId>> {
        let (first, later) = pairs.split_before(Rule::next_element);
        let id = self.expression(first)?.id;
        let node = self.ast[id];
        let mut elements = match (node.term, node.form) {
            (Term::Sequence, Form::Plain) => self.ast.parts(id).to_vec(),
            _ => vec![id],
        };
        if (node.term, node.form) == (Term::Tuple, Form::Plain) {
            self.ast.notes.push(ReadingNote::TupleInList(node.span));
        }
        for element in later {
            elements.push(self.expression(element.inner())?.id);
        }
        Ok(elements)
    }

    pub fn bracketed(&mut self, inner: Operand, outer: Span) -> Operand {
        let node = self.ast.node_mut(inner.id);
        if node.form == Form::Plain && matches!(node.term, Term::Tuple | Term::Annotated(_)) {
            node.span = outer;
        }
        node.form = Form::Bracketed;
        Operand { id: inner.id, outer }
    }

    fn record<'t>(
        &mut self,
        pairs: impl Iterator<Item = Pair<'t>>,
        span: Span,
        sort: PhraseSort,
    ) -> Parsed<Operand> {
        let mut parts = Vec::new();
        for pair in pairs {
            if pair.rule() == Rule::base {
                parts.push((Role::Base, self.atom(pair, sort)?.id));
                continue;
            }
            let mut pairs = pair.inner().peekable();
            let label = self.required(pairs.next(), span)?;
            let role = Role::Label(self.ast.intern(label.text()));
            let annotation = pairs.next_if(|pair| pair.rule() == Rule::ty);
            let mut value = match pairs.next() {
                Some(value) => self.atom(value, sort)?,
                // `{ x }` is `{ x = x }`, and `{ M.x }` is `{ M.x = x }`.
                None => {
                    let term =
                        self.named(label.text().rsplit('.').next().unwrap_or_default(), sort);
                    self.node(term, label.span(), [])
                }
            };
            if let Some(annotation) = annotation {
                let type_expr = self.annotation(annotation)?;
                value = self.implied_annotation(value, type_expr);
            }
            parts.push((role, value.id));
        }
        Ok(self.node(Term::Record, span, parts))
    }

    pub fn postfix(&mut self, operand: Operand, pair: Pair) -> Parsed<Operand> {
        let span = operand.outer.to(pair.span());
        let (term, part) = match pair.rule() {
            Rule::field => (Term::Field(self.ast.intern(self.first(pair)?.text())), None),
            Rule::alias => {
                let name = self.atom(self.first(pair)?, PhraseSort::Pattern)?;
                return Ok(self.node(
                    Term::Alias,
                    span,
                    [(Role::Aliased, operand.id), (Role::AliasName, name.id)],
                ));
            }
            rule @ (Rule::array_index | Rule::string_index) => {
                let container =
                    if rule == Rule::array_index { Container::Array } else { Container::String };
                let subscript = self.atom(self.first(pair)?, PhraseSort::Expression)?;
                (Term::Index(container), Some((Role::Subscript, subscript.id)))
            }
            _ => {
                let term = Term::Annotated(self.annotation(pair)?);
                return Ok(self.node(term, span, [(Role::Content, operand.id)]));
            }
        };
        Ok(self.node(term, span, [(Role::Target, operand.id)].into_iter().chain(part)))
    }
}

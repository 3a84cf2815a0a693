//! Patterns and what they guard: `case`, clauses, guards, comprehensions and `do`.

use super::chain::Beside;
use super::draft::{DefinitionBlock, ModuleDraft, mistake};
use crate::source::Span;
use crate::syntax::ast::term::{Form, Role, Term};
use crate::syntax::builder::state::{Lambda, Operand, PhraseSort};
use crate::syntax::error::{Expected, Found, Mistake, Parsed, SyntaxError};
use crate::syntax::parse::pairs::{Pair, Rule};

/// A statement, or one of the things between the commas of a guard or of a comprehension.
enum Qualifier {
    Condition(Operand),
    Draw { pattern: Operand, source: Operand },
    Let(DefinitionBlock),
}

/// The patterns of a clause, and all that is right of them.
pub struct Clause<'t> {
    pub parameters: Vec<Vec<Pair<'t>>>,
    pub right_side: Pair<'t>,
}

impl ModuleDraft<'_, '_> {
    /// A whole pattern, from the pairs of a chain.
    pub fn pattern(&mut self, pairs: &[Pair]) -> Parsed<Operand> {
        let first = self.builder.ast.node_count();
        let span = pairs.iter().map(|pair| pair.span()).reduce(Span::to).unwrap_or_default();
        let pattern =
            self.chain(pairs.iter().copied(), span, PhraseSort::Pattern, Beside::Nothing)?;
        self.builder.ast.mark_pattern_from(first);
        self.builder.distinct_binders([pattern])?;
        Ok(pattern)
    }

    /// Patterns side by side.
    pub fn parameters(&mut self, pairs: &[Pair]) -> Parsed<Vec<Operand>> {
        self.patterns(&each_atom(pairs))
    }

    fn patterns(&mut self, chains: &[Vec<Pair>]) -> Parsed<Vec<Operand>> {
        let patterns: Vec<_> =
            chains.iter().map(|pairs| self.pattern(pairs)).collect::<Parsed<_>>()?;
        self.builder.distinct_binders(patterns.iter().copied())?;
        Ok(patterns)
    }

    pub fn case(&mut self, pair: Pair) -> Parsed<Operand> {
        let span = pair.span();
        let mut pairs = pair.inner();
        let (subject, block) = self.builder.required(pairs.next().zip(pairs.next()), span)?;
        let mut parts = vec![(Role::Scrutinee, self.expression(subject)?)];
        for alternative in block.inner() {
            let (left, right_side) = sides(alternative, Expected::Arrow)?;
            parts.push((Role::Pattern, self.pattern(&left)?));
            parts.push((Role::Arm, self.right_side(right_side, "->")?));
        }
        if parts.len() == 1 {
            return mistake(span, Mistake::Expected(Expected::Pattern, Found::LineEnd));
        }
        Ok(self.node(Term::Match, span, parts))
    }

    /// The function that `clauses` define. One clause is plain λs, so that it takes simple steps.
    pub fn function(&mut self, clauses: &[Clause]) -> Parsed<Operand> {
        let mut parts = Vec::new();
        for clause in clauses {
            let parameters = self.patterns(&clause.parameters)?;
            let result = self.right_side(clause.right_side, "=")?;
            if clauses.len() == 1 {
                let lambda = Lambda { keyword: None, parameters, result: None };
                return Ok(self.builder.abstraction(lambda, result));
            }
            let roles = [Role::Pattern].into_iter().chain(std::iter::repeat(Role::Parameter));
            parts.extend(roles.zip(parameters).chain([(Role::Arm, result)]));
        }
        let span = parts.iter().map(|(_, part)| part.outer).reduce(Span::to).unwrap_or_default();
        let has_several = parts.iter().any(|&(role, _)| role == Role::Parameter);
        Ok(self.implied(if has_several { Term::Clauses } else { Term::Function }, span, parts))
    }

    /// `sign` is what must stand before each result.
    pub fn right_side(&mut self, pair: Pair, sign: &str) -> Parsed<Operand> {
        self.nested(pair.span(), |draft| {
            let mut results: Vec<_> = pair.inner().collect();
            let block = results.pop_if(|last| last.rule() == Rule::hs_block);
            let block = block.map(|block| draft.enter_block(block)).transpose()?;
            let value = match results[..] {
                [only] if only.rule() == Rule::hs_result => draft.result(only, sign)?,
                _ => draft.guards(&results, sign)?,
            };
            let span = value.outer.to(pair.span());
            Ok(block.map_or(value, |block| draft.leave_block(block, span, value)))
        })
    }

    fn result(&mut self, pair: Pair, sign: &str) -> Parsed<Operand> {
        let is_equation = sign == "=";
        if pair.text().starts_with('=') != is_equation {
            let (expected, found) =
                if is_equation { (Expected::Equals, "->") } else { (Expected::Arrow, "=") };
            return mistake(pair.span(), Mistake::Expected(expected, Found::Token(found.into())));
        }
        self.expression(self.builder.first(pair)?)
    }

    fn guards(&mut self, alternatives: &[Pair], sign: &str) -> Parsed<Operand> {
        let mut parts = Vec::new();
        for alternative in alternatives {
            let span = alternative.span();
            let mut pairs = alternative.inner();
            let (qualifiers, result) =
                self.builder.required(pairs.next().zip(pairs.next()), span)?;
            let mut qualifiers = self.qualifiers(qualifiers)?.into_iter().peekable();
            let is_condition = |qualifier: &Qualifier| matches!(qualifier, Qualifier::Condition(_));
            while let Some(Qualifier::Condition(condition)) = qualifiers.next_if(is_condition) {
                parts.push((Role::Guard, condition));
            }
            let result = self.result(result, sign)?;
            parts.push((
                Role::Arm,
                self.qualified(qualifiers, result, span, (Term::Match, Role::Scrutinee)),
            ));
        }
        let span = alternatives.iter().map(|pair| pair.span()).reduce(Span::to).unwrap_or_default();
        Ok(self.node(Term::Guards, span, parts))
    }

    pub fn comprehension(
        &mut self,
        element: Pair,
        qualifiers: Pair,
        span: Span,
    ) -> Parsed<Operand> {
        let qualifiers = self.qualifiers(qualifiers)?;
        let element = self.expression(element)?;
        let list = self.implied(Term::List, element.outer, [(Role::Element, element)]);
        let whole =
            self.qualified(qualifiers.into_iter(), list, span, (Term::Generator, Role::Source));
        Ok(self.builder.with_form(whole, Form::Plain))
    }

    /// A `do`. Each statement stands around those after it.
    pub fn statements(&mut self, pair: Pair) -> Parsed<Operand> {
        let mut statements: Vec<_> = self.qualifiers(pair)?.into_iter().zip(pair.inner()).collect();
        let last = match statements.pop() {
            Some((Qualifier::Condition(last), _)) => last,
            other => {
                return mistake(other.map_or(pair, |(_, own)| own).span(), Mistake::LastStatement);
            }
        };
        let is_alone = statements.is_empty();
        let whole = statements.into_iter().rfold(last, |rest, (statement, own)| {
            let span = own.span().to(rest.outer);
            match statement {
                Qualifier::Condition(action) => self.node(
                    Term::Statement,
                    span,
                    [(Role::Discarded, action), (Role::Last, rest)],
                ),
                Qualifier::Draw { pattern, source } => {
                    let parts =
                        [(Role::Source, source), (Role::Pattern, pattern), (Role::Arm, rest)];
                    self.node(Term::Draw, span, parts)
                }
                Qualifier::Let(block) => self.leave_block(block, span, rest),
            }
        });
        let outer = pair.span();
        if !is_alone {
            self.builder.ast.node_mut(whole.id).span = outer;
        }
        Ok(Operand { outer, ..whole })
    }

    fn qualifiers(&mut self, pair: Pair) -> Parsed<Vec<Qualifier>> {
        let qualifier = |pair: Pair| {
            let mut pairs = pair.inner();
            let first = self.builder.required(pairs.next(), pair.span())?;
            Ok(match (first.rule(), pairs.next()) {
                (Rule::hs_block, None) => Qualifier::Let(self.enter_block(first)?),
                (Rule::hs_block, Some(body)) => {
                    let block = self.enter_block(first)?;
                    let body = self.expression(body)?;
                    Qualifier::Condition(self.leave_block(block, pair.span(), body))
                }
                (_, None) => Qualifier::Condition(self.expression(first)?),
                (_, Some(source)) => Qualifier::Draw {
                    pattern: self.pattern(&first.inner().collect::<Vec<_>>())?,
                    source: self.expression(source)?,
                },
            })
        };
        pair.inner().map(qualifier).collect()
    }

    /// Puts each qualifier around the next, and the last around `inner`. `draw` is the term for a
    /// `<-`, with the role of its right side.
    fn qualified(
        &mut self,
        qualifiers: impl DoubleEndedIterator<Item = Qualifier>,
        inner: Operand,
        span: Span,
        draw: (Term, Role),
    ) -> Operand {
        qualifiers.rfold(inner, |rest, qualifier| match qualifier {
            Qualifier::Condition(condition) => {
                self.implied(Term::Guards, span, [(Role::Guard, condition), (Role::Arm, rest)])
            }
            Qualifier::Draw { pattern, source } => self.implied(
                draw.0,
                span,
                [(draw.1, source), (Role::Pattern, pattern), (Role::Arm, rest)],
            ),
            Qualifier::Let(block) => self.leave_block(block, span, rest),
        })
    }
}

/// The pairs left of an equation's `=` or `->`, and its right side.
pub fn sides(item: Pair<'_>, expected: Expected) -> Parsed<(Vec<Pair<'_>>, Pair<'_>)> {
    let mut pairs = item.inner();
    match (item.rule(), pairs.next(), pairs.next()) {
        (Rule::hs_equation, Some(left), Some(right)) => Ok((left.inner().collect(), right)),
        (Rule::hs_equation, ..) => {
            let error =
                SyntaxError::mistake(item.span(), Mistake::Expected(expected, Found::LineEnd));
            // The grammar has only put off stopping here.
            Err(SyntaxError { reach: item.span().range().start, ..error })
        }
        _ => mistake(item.span(), Mistake::MisplacedItem),
    }
}

/// Each atom with the braces that follow it.
pub fn each_atom<'t>(pairs: &[Pair<'t>]) -> Vec<Vec<Pair<'t>>> {
    pairs.chunk_by(|_, next| next.rule() == Rule::hs_fields).map(<[_]>::to_vec).collect()
}

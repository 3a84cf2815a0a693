//! Turns a flat chain of Haskell's operands and operators into a tree, by their fixities.

use super::draft::{DefinitionBlock, Infix, ModuleDraft, mistake};
use super::fixity::Fixity;
use super::library::NEGATE;
use crate::source::Span;
use crate::syntax::ast::term::{Role, Term};
use crate::syntax::builder::state::{Lambda, Operand, PhraseSort};
use crate::syntax::error::{Feature, Mistake, Parsed, SyntaxError};
use crate::syntax::parse::fixity::Associativity;
use crate::syntax::parse::pairs::{Pair, Rule};

/// What waits for its right operand.
enum Waiting {
    Infix(Operand, Infix),
    Negation(Infix),
    // These reach as far right as they can.
    Lambda(Lambda),
    Let(Span, DefinitionBlock),
    If(Span, [Operand; 2]),
}

impl Waiting {
    fn operator(&self) -> Option<&Infix> {
        match self {
            Waiting::Infix(_, infix) | Waiting::Negation(infix) => Some(infix),
            Waiting::Lambda(_) | Waiting::Let(..) | Waiting::If(..) => None,
        }
    }
}

/// The operator of a section, on its side of the chain.
#[derive(Clone, Copy)]
pub enum Beside<'i> {
    Nothing,
    Left(&'i Infix),
    Right(&'i Infix),
}

impl ModuleDraft<'_, '_> {
    pub fn expression(&mut self, chain: Pair) -> Parsed<Operand> {
        self.chain(chain.inner(), chain.span(), PhraseSort::Expression, Beside::Nothing)
    }

    pub fn chain<'t>(
        &mut self,
        pairs: impl Iterator<Item = Pair<'t>>,
        span: Span,
        sort: PhraseSort,
        beside: Beside,
    ) -> Parsed<Operand> {
        self.nested(span, |draft| draft.shunt(pairs, span, sort, beside))
    }

    fn shunt<'t>(
        &mut self,
        pairs: impl Iterator<Item = Pair<'t>>,
        span: Span,
        sort: PhraseSort,
        beside: Beside,
    ) -> Parsed<Operand> {
        let mut pairs = pairs.peekable();
        let mut stack = Vec::new();
        let mut operand = None;
        while let Some(pair) = pairs.next() {
            operand = match (pair.rule(), operand) {
                (Rule::hs_operator, Some(left)) => {
                    let infix = self.infix(pair);
                    let left = self.reduce_before(&mut stack, left, &infix, sort)?;
                    stack.push(Waiting::Infix(left, infix));
                    None
                }
                (Rule::hs_annotation, Some(mut term)) => {
                    while let Some(top) = stack.pop_if(|top| top.operator().is_some()) {
                        term = self.reduce(top, term, sort)?;
                    }
                    Some(self.annotated(term, pair, sort)?)
                }
                (Rule::sign | Rule::hs_lambda | Rule::hs_let | Rule::hs_if, _) => {
                    let prefix = self.prefix(pair, stack.last(), sort)?;
                    stack.push(prefix);
                    None
                }
                _ => {
                    let is_atom = |next: &Pair| {
                        !matches!(next.rule(), Rule::hs_operator | Rule::hs_annotation)
                    };
                    let rest = std::iter::from_fn(|| pairs.next_if(is_atom));
                    Some(self.application(pair, &rest.collect::<Vec<_>>(), sort)?)
                }
            };
        }
        let mut operand = self.builder.required(operand, span)?;
        check_section(&stack, beside)?;
        while let Some(top) = stack.pop() {
            operand = self.reduce(top, operand, sort)?;
        }
        Ok(operand)
    }

    fn prefix(
        &mut self,
        pair: Pair,
        before: Option<&Waiting>,
        sort: PhraseSort,
    ) -> Parsed<Waiting> {
        let span = pair.span();
        Ok(match pair.rule() {
            Rule::sign => {
                let minus = Infix { name: "-".into(), span, fixity: Some(Fixity::NEGATION) };
                let before = before.and_then(Waiting::operator);
                before
                    .into_iter()
                    .try_for_each(|before| groups(before, &minus, Associativity::Right))?;
                Waiting::Negation(minus)
            }
            _ if sort == PhraseSort::Pattern => return mistake(span, Mistake::NoPattern),
            Rule::hs_lambda => {
                let parameters = self.parameters(&pair.inner().collect::<Vec<_>>())?;
                Waiting::Lambda(Lambda { keyword: Some(span), parameters, result: None })
            }
            Rule::hs_let => Waiting::Let(span, self.enter_block(self.builder.first(pair)?)?),
            _ => {
                let mut chains = pair.inner();
                let (condition, then) =
                    self.builder.required(chains.next().zip(chains.next()), span)?;
                Waiting::If(span, [self.expression(condition)?, self.expression(then)?])
            }
        })
    }

    /// Finishes the operators that bind tighter than `next`.
    fn reduce_before(
        &mut self,
        stack: &mut Vec<Waiting>,
        mut operand: Operand,
        next: &Infix,
        sort: PhraseSort,
    ) -> Parsed<Operand> {
        let goes_first = |top: &mut Waiting| {
            top.operator().is_some_and(|top| groups(top, next, Associativity::Left).is_ok())
        };
        while let Some(top) = stack.pop_if(goes_first) {
            operand = self.reduce(top, operand, sort)?;
        }
        let top = stack.last().and_then(Waiting::operator);
        top.into_iter().try_for_each(|top| groups(top, next, Associativity::Right))?;
        Ok(operand)
    }

    fn reduce(&mut self, waiting: Waiting, last: Operand, sort: PhraseSort) -> Parsed<Operand> {
        Ok(match waiting {
            Waiting::Infix(left, infix) => self.operation(left, &infix, last, sort)?,
            Waiting::Negation(Infix { span, .. }) => {
                let negate = self.builder.operator_variable(NEGATE, span);
                let negated = self.builder.prefixed(negate, last);
                if sort == PhraseSort::Pattern && self.builder.ast[negated.id].term == Term::Apply {
                    return mistake(negated.outer, Mistake::NoPattern);
                }
                negated
            }
            Waiting::Lambda(lambda) => self.builder.abstraction(lambda, last),
            Waiting::Let(span, block) => self.leave_block(block, span.to(last.outer), last),
            Waiting::If(span, [condition, then]) => {
                let parts = [(Role::Condition, condition), (Role::Then, then), (Role::Else, last)];
                self.node(Term::If, span.to(last.outer), parts)
            }
        })
    }

    fn operation(
        &mut self,
        left: Operand,
        infix: &Infix,
        right: Operand,
        sort: PhraseSort,
    ) -> Parsed<Operand> {
        let span = left.outer.to(right.outer);
        Ok(match self.named(&infix.name, infix.span, PhraseSort::Expression)? {
            _ if &*infix.name == ":" => {
                self.node(Term::Cons, span, [(Role::Head, left), (Role::Tail, right)])
            }
            constructor @ Term::Construct(_) => {
                self.node(constructor, span, [(Role::Content, left), (Role::Content, right)])
            }
            _ if sort == PhraseSort::Pattern => return mistake(span, Mistake::NoPattern),
            _ => {
                let operator = self.builder.operator_variable(&infix.name, infix.span);
                self.builder.operation(left, operator, right)
            }
        })
    }

    /// As in the Report, `e :: a -> a` is `let it :: a -> a; it = e in it`, so that its variables
    /// are rigid inside and new outside.
    fn annotated(&mut self, term: Operand, annotation: Pair, sort: PhraseSort) -> Parsed<Operand> {
        let span = term.outer.to(annotation.span());
        let type_expr = self.signed_type(self.builder.first(annotation)?)?;
        let is_polymorphic =
            type_expr.variable_names().any(|name| !type_expr.scoped.contains(name));
        if is_polymorphic && sort == PhraseSort::Pattern {
            return Err(SyntaxError::unsupported(annotation.span(), Feature::HaskellLocalScopes));
        }
        let type_expr = self.builder.ast.add_type_expr(type_expr);
        let annotated = self.node(Term::Annotated(type_expr), span, [(Role::Content, term)]);
        Ok(if is_polymorphic { self.builder.generalised(annotated) } else { annotated })
    }
}

fn groups(first: &Infix, second: &Infix, way: Associativity) -> Parsed<()> {
    // The text is read again once every fixity is known.
    let Some((own, next)) = first.fixity.zip(second.fixity) else { return Ok(()) };
    match own.grouping(next) == Some(way) {
        true => Ok(()),
        false => mistake(second.span, Mistake::Ungrouped(first.name.clone(), second.name.clone())),
    }
}

/// The operator of a section must be the last to be applied.
fn check_section(stack: &[Waiting], beside: Beside) -> Parsed<()> {
    match (beside, stack.first().and_then(Waiting::operator)) {
        (Beside::Left(section), Some(root)) => groups(section, root, Associativity::Right),
        (Beside::Right(section), Some(root)) => groups(root, section, Associativity::Left),
        _ => Ok(()),
    }
}

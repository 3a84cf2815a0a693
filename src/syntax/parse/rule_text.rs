//! Reading a course's rule: its term, and what it does. What the names mean is settled later.

use super::lexer::{first, tokens, whole};
use super::pairs::{Pair, Rule, TokenInput};
use super::token::TokenKind;
use crate::source::Span;
use crate::syntax::prefix::plain_digits;

/// A name, in one spelling for `e₁` and `e1`, and for `'a` and `a`.
#[derive(Clone, Debug)]
pub struct RuleWord {
    pub text: String,
    pub span: Span,
}

pub enum WrittenForm {
    Name(RuleWord),
    Number,
    Boolean(bool),
    Nil,
    /// The parameter, its annotation and the body.
    Lambda(RuleWord, Option<RuleWord>, RuleWord),
    Let(RuleWord, RuleWord, RuleWord),
    Fix(RuleWord, RuleWord),
    If(RuleWord, RuleWord, RuleWord),
    Pair(RuleWord, RuleWord),
    Infix(RuleWord, RuleWord, RuleWord),
    Apply(RuleWord, RuleWord),
}

pub enum WrittenType {
    Name(RuleWord),
    /// What a word such as `inst` or `Clos` makes of its argument, and where all of that is.
    Of(Box<WrittenType>, Span),
    /// A constructor after its argument.
    Applied(Box<WrittenType>, RuleWord),
    List(Box<WrittenType>),
    Arrow(Box<WrittenType>, Box<WrittenType>),
    Pair(Box<WrittenType>, Box<WrittenType>),
}

pub enum Statement {
    New(Vec<RuleWord>),
    Return(WrittenType),
    Solve,
    Premise {
        assumption: Option<(RuleWord, WrittenType)>,
        part: RuleWord,
        ty: WrittenType,
    },
    /// `Γ(x) ⪰ t` gives a name to the instance.
    Instance(WrittenType, RuleWord),
    Equation(WrittenType, WrittenType),
}

/// The form, and the name of its goal if it has one.
pub fn parse_rule_term(text: &str) -> Option<(WrittenForm, Option<RuleWord>)> {
    let input = TokenInput::new(text, tokens(text, rule_token).collect());
    let phrase = input.phrase(Rule::rule_term, 0).ok()?;
    let mut pairs = phrase.pair(&input).inner();
    let form = pairs.next()?;
    let mut words = form.inner().map(word);
    let mut next = || words.next();
    let form = match form.rule() {
        Rule::name => WrittenForm::Name(word(form)),
        Rule::number => WrittenForm::Number,
        Rule::boolean => WrittenForm::Boolean(form.text() == "true"),
        Rule::rule_nil => WrittenForm::Nil,
        Rule::rule_lambda => match (next()?, next()?, next()) {
            (name, annotation, Some(body)) => WrittenForm::Lambda(name, Some(annotation), body),
            (name, body, None) => WrittenForm::Lambda(name, None, body),
        },
        Rule::rule_let => WrittenForm::Let(next()?, next()?, next()?),
        Rule::rule_fix => WrittenForm::Fix(next()?, next()?),
        Rule::rule_if => WrittenForm::If(next()?, next()?, next()?),
        Rule::rule_pair => WrittenForm::Pair(next()?, next()?),
        Rule::rule_infix => WrittenForm::Infix(next()?, next()?, next()?),
        Rule::rule_apply => WrittenForm::Apply(next()?, next()?),
        _ => return None,
    };
    Some((form, pairs.next().map(word)))
}

/// Each with its place, or else the place of the first that cannot be read. A line's end is a `;`.
pub fn parse_statements(text: &str) -> Result<Vec<(Statement, Span)>, Span> {
    let text = &text.replace('\n', ";");
    let input = TokenInput::new(text, tokens(text, rule_token).collect());
    let phrase = input.phrase(Rule::rule_does, 0).map_err(|too_deep| too_deep.0)?;
    let read = |pair: Pair| {
        let length = pair.text().split(';').next().unwrap_or_default().trim_end().len();
        let span = Span::new(pair.span().range().start, pair.span().range().start + length);
        Ok((statement(pair).ok_or(span)?, span))
    };
    phrase.pair(&input).inner().map(read).collect()
}

fn statement(pair: Pair) -> Option<Statement> {
    let mut inner = pair.inner();
    Some(match pair.rule() {
        Rule::rule_new => Statement::New(inner.map(word).collect()),
        Rule::rule_return => Statement::Return(ty(inner.next()?)?),
        Rule::rule_solve => Statement::Solve,
        Rule::rule_instance => Statement::Instance(ty(inner.next()?)?, word(inner.next()?)),
        Rule::rule_equation => Statement::Equation(ty(inner.next()?)?, ty(inner.next()?)?),
        Rule::rule_premise => {
            let (own, part) = (ty(inner.take_last()?)?, word(inner.take_last()?));
            let assumption = match inner.next().map(Pair::inner) {
                Some(mut inner) => Some((word(inner.next()?), ty(inner.next()?)?)),
                None => None,
            };
            Statement::Premise { assumption, part, ty: own }
        }
        _ => return None,
    })
}

/// It recurses as deeply as the brackets, which a rule's length bounds.
fn ty(pair: Pair) -> Option<WrittenType> {
    if pair.rule() == Rule::name {
        return Some(WrittenType::Name(word(pair)));
    }
    let mut inner = pair.inner();
    let first = Box::new(ty(inner.next()?)?);
    Some(match (pair.rule(), inner.peek()) {
        (Rule::rule_of, _) => WrittenType::Of(first, pair.span()),
        (Rule::rule_list, _) => WrittenType::List(first),
        (Rule::rule_type, Some(result)) => WrittenType::Arrow(first, Box::new(ty(result)?)),
        (Rule::rule_product, Some(second)) => WrittenType::Pair(first, Box::new(ty(second)?)),
        _ => inner.fold(*first, |ty, name| WrittenType::Applied(Box::new(ty), word(name))),
    })
}

fn word(pair: Pair) -> RuleWord {
    RuleWord { text: plain_digits(pair.text().trim_start_matches('\'')), span: pair.span() }
}

/// Any word is a name here, whatever its first letter, and no dot joins it to the next.
fn rule_token(text: &str) -> (TokenKind, usize) {
    use TokenKind::*;
    const SIGNS: [(&str, TokenKind); 5] =
        [("|-", Turnstile), ("⊢", Turnstile), ("⪰", Instance), ("⊒", Instance), (";", Semicolon)];
    let is_in_word = |c: char| c.is_alphanumeric() && c != 'λ' || "_'′?".contains(c);
    let length = text.find(|c| !is_in_word(c)).unwrap_or(text.len());
    let kind = match &text[..length] {
        "" => {
            let sign = SIGNS.into_iter().find(|(sign, _)| text.starts_with(sign));
            return sign.map_or_else(|| whole(text), |(sign, kind)| (kind, sign.len()));
        }
        "new" | "fresh" => New,
        "return" => Return,
        "solve" => Solve,
        word => match first(word) {
            (_, lexed) if lexed < length => Name,
            (kind @ (If | Then | Else | Let | In | Fun | Fn | Fix), _) => kind,
            (kind @ (Boolean | Number | Operator), _) => kind,
            _ => Name,
        },
    };
    (kind, length)
}

//! The usual mistakes in ML's syntax, told from the place where the grammar stopped.

use super::unsupported::{standard_ml_definition, unread_ocaml};
use crate::source::Span;
use crate::syntax::error::{Expected, Feature, Mistake, SyntaxError};
use crate::syntax::parse::pairs::Rule;
use crate::syntax::parse::stop::{Stop, is_finished_later};
use crate::syntax::parse::token::TokenKind;

pub fn diagnose_ocaml(stop: &Stop) -> Option<SyntaxError> {
    let is_lambda = stop.is(0, TokenKind::Stray)
        && ["λ", "𝜆", "\\"].contains(&stop.word(0))
        && stop.word(1) != "#";
    let lambda = is_lambda
        .then(|| SyntaxError::mistake(stop.span(0), Mistake::LambdaInOcaml(stop.spelling(0))));
    lambda.or_else(|| diagnose_ml(stop, unread_ocaml(stop)))
}

pub fn diagnose_paper(stop: &Stop) -> Option<SyntaxError> {
    diagnose_ml(stop, standard_ml_definition(stop).or_else(|| unread_ocaml(stop)))
}

fn diagnose_ml(stop: &Stop, unread: Option<Feature>) -> Option<SyntaxError> {
    if let Some(feature) = unread {
        return unmatched_parenthesis(stop)
            .or(Some(SyntaxError::unsupported(stop.span(0), feature)));
    }
    let of_token =
        misread_token(stop).or_else(|| in_declaration(stop)).map(|mistake| (stop.span(0), mistake));
    let (span, mistake) = of_token
        .or_else(|| in_module(stop))
        .or_else(|| between_fields(stop))
        .or_else(|| between_expressions(stop))?;
    Some(SyntaxError::mistake(span, mistake))
}

/// Text whose parentheses do not match is no valid code, whatever constructs it has.
fn unmatched_parenthesis(stop: &Stop) -> Option<SyntaxError> {
    let mut open = Vec::new();
    for token in stop.tokens {
        match token.kind {
            TokenKind::OpenParen => open.push(token.span),
            TokenKind::CloseParen if open.pop().is_none() => {
                return Some(SyntaxError::mistake(token.span, Mistake::ClosesNothing(")".into())));
            }
            _ => {}
        }
    }
    Some(SyntaxError::mistake(open.pop()?, Mistake::Unfinished("(".into(), Expected::Close, None)))
}

/// A token that means something else than the user took it to.
fn misread_token(stop: &Stop) -> Option<Mistake> {
    let word = stop.word(0);
    let is_word =
        !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase()) && !stop.is_name(0);
    let wants_name = matches!(
        stop.expected,
        Expected::Name | Expected::Pattern | Expected::Equals | Expected::Arrow
    );
    let is_defined = wants_name
        && matches!(stop.kind(1), Some(TokenKind::Equals | TokenKind::Arrow | TokenKind::Colon))
        || matches!(stop.kind(-1), Some(TokenKind::Let | TokenKind::Rec)) && stop.is_name(1);
    let is_reserved = stop.is(0, TokenKind::Stray)
        || matches!(word, "module" | "struct" | "sig" | "functor" | "include")
            && stop.expected != Expected::Equals;
    match word {
        "#" if !stop.touches_next(-1) => Some(Mistake::ForeignComment),
        "//" | "/*" | "--" => Some(Mistake::ForeignComment),
        _ if word.len() > 2 && word.starts_with("->") && stop.expected == Expected::Arrow => {
            Some(Mistake::JoinedArrow(stop.spelling(0)))
        }
        _ if is_word && (is_reserved && !stop.starts_line(0) || is_defined) => {
            Some(Mistake::KeywordAsName(stop.spelling(0)))
        }
        _ => None,
    }
}

fn in_declaration(stop: &Stop) -> Option<Mistake> {
    let starts_type = stop.is_name(0)
        || matches!(
            stop.kind(0)?,
            TokenKind::OpenParen
                | TokenKind::OpenBrace
                | TokenKind::TypeVariable
                | TokenKind::Qualified
        );
    let after_variant = stop.follows(Rule::variant) && stop.follows(Rule::type_decl);
    let wants_type_name =
        stop.expected == Expected::Type || stop.innermost() == Some(Rule::type_decl);
    match stop.kind(0)? {
        TokenKind::Colon | TokenKind::Equals if stop.follows_bare_constructor() => {
            Some(Mistake::MissingOf(stop.spelling(-1)))
        }
        _ if starts_type && stop.follows_bare_constructor() => {
            Some(Mistake::MissingOf(stop.spelling(-1)))
        }
        TokenKind::Constructor | TokenKind::Semicolon if after_variant => {
            Some(Mistake::MissingBarInType)
        }
        TokenKind::Comma if after_variant && stop.is(1, TokenKind::Constructor) => {
            Some(Mistake::MissingBarInType)
        }
        TokenKind::Comma if stop.follows(Rule::ty) && stop.expected == Expected::Phrase => {
            Some(Mistake::CommaInType)
        }
        TokenKind::Bar | TokenKind::Of
            if stop.follows(Rule::type_decl) && stop.is_name(-1) && !after_variant =>
        {
            Some(Mistake::SmallConstructor)
        }
        TokenKind::Constructor if wants_type_name => {
            Some(Mistake::CapitalTypeName(stop.spelling(0)))
        }
        _ => None,
    }
}

fn in_module(stop: &Stop) -> Option<(Span, Mistake)> {
    match stop.kind(0)? {
        TokenKind::Let if stop.innermost() == Some(Rule::signature) && is_finished_later(stop) => {
            Some((stop.span(0), Mistake::LetInSignature))
        }
        TokenKind::OpenParen if stop.follows(Rule::module_expr) && stop.is_name(1) => {
            let is_argument = stop.is(2, TokenKind::CloseParen) && !stop.starts_line(0);
            is_argument.then(|| (stop.span(1), Mistake::SmallFunctorArgument(stop.spelling(1))))
        }
        _ => None,
    }
}

fn between_fields(stop: &Stop) -> Option<(Span, Mistake)> {
    let in_record =
        matches!(stop.innermost()?, Rule::record_type | Rule::record | Rule::pattern_record);
    let offset = match stop.kind(0).filter(|_| in_record)? {
        TokenKind::Comma | TokenKind::Mutable => 0,
        // The next field's name has been read as the end of this field's type.
        TokenKind::Colon if stop.follows(Rule::ty) && stop.is_name(-1) => -1,
        _ if stop.is_name(0) && is_finished_later(stop) => 0,
        _ => return None,
    };
    Some((stop.span(offset), Mistake::FieldSeparator))
}

fn between_expressions(stop: &Stop) -> Option<(Span, Mistake)> {
    if stop.expected == Expected::In && !is_finished_later(stop) {
        let start = stop.offset_of(stop.around.last()?.1);
        let leaves_definition = stop.is_unindented(start) && stop.within(Rule::binding);
        let mistake = match stop.kind(start - 1)? {
            TokenKind::Semicolon if stop.is_unindented(start) => Mistake::SemicolonBeforeDefinition,
            TokenKind::In if leaves_definition => Mistake::NothingAfterIn,
            _ => return None,
        };
        return Some((stop.span(start - 1), mistake));
    }
    if !stop.follows_expression() || !is_finished_later(stop) {
        return None;
    }
    let mistake = match stop.kind(0)? {
        TokenKind::Arrow => Mistake::MissingBarInCases,
        TokenKind::Wildcard if stop.is(1, TokenKind::Arrow) => Mistake::MissingBarInCases,
        TokenKind::Fun | TokenKind::Function | TokenKind::Lazy => {
            Mistake::MissingParentheses(stop.spelling(0))
        }
        TokenKind::If | TokenKind::Match | TokenKind::Try | TokenKind::Let
            if !stop.starts_line(0) =>
        {
            Mistake::MissingParentheses(stop.spelling(0))
        }
        kind if kind.starts_expression() => Mistake::MissingSemicolon(stop.spelling(0)),
        _ => return None,
    };
    Some((stop.span(0), mistake))
}

//! The cause of the grammar's stop: the language's own diagnosis, or else just what was expected.

use super::pairs::Rule;
use super::stop::Stop;
use super::token::TokenKind;
use crate::source::Span;
use crate::syntax::error::{Expected, Found, Mistake, Quoted, SyntaxError};
use crate::syntax::language::Language;

pub fn diagnose(stop: &Stop, language: &Language) -> SyntaxError {
    if stop.is(0, TokenKind::Unclosed) {
        return never_closed(stop);
    }
    let error = (language.diagnose)(stop).or_else(|| odd_character(stop)).unwrap_or_else(|| {
        let (span, mistake) = lack(stop);
        SyntaxError::mistake(span, mistake)
    });
    SyntaxError {
        reach: stop.token(0).map_or(stop.text.len(), |token| token.span.start as usize),
        ..error
    }
}

fn odd_character(stop: &Stop) -> Option<SyntaxError> {
    let c = stop.word(0).chars().next().filter(|_| stop.is(0, TokenKind::Stray))?;
    (!c.is_ascii() || c.is_ascii_control())
        .then(|| SyntaxError::mistake(stop.span(0), Mistake::OddCharacter(c)))
}

fn never_closed(stop: &Stop) -> SyntaxError {
    let start = stop.span(0).start as usize;
    let opening = stop.word(0).chars().next().map_or(0, char::len_utf8);
    let (what, length, reach) = match stop.word(0).get(..2) {
        Some("(*" | "{-") => (Quoted::Comment, 2, stop.text.len()),
        Some("[@") => (Quoted::Attribute, 2, stop.text.len()),
        _ => (Quoted::String, opening, start),
    };
    SyntaxError {
        reach,
        ..SyntaxError::mistake(Span::new(start, start + length), Mistake::Unclosed(what))
    }
}

/// Whether the awaited bracket or keyword does come, so that it is not what the text lacks.
pub fn is_finished_later(stop: &Stop) -> bool {
    let (openers, closer): (&[TokenKind], _) = match (stop.expected, stop.kind(opener(stop))) {
        (Expected::In, _) => (&[TokenKind::Let], TokenKind::In),
        (Expected::Then, _) => (&[TokenKind::If], TokenKind::Then),
        (Expected::With, _) => (&[TokenKind::Match, TokenKind::Try], TokenKind::With),
        (Expected::Do, _) => (&[TokenKind::While, TokenKind::For], TokenKind::Do),
        (Expected::Close, Some(TokenKind::OpenParen)) => {
            (&[TokenKind::OpenParen], TokenKind::CloseParen)
        }
        (Expected::Close, Some(TokenKind::OpenBracket)) => {
            (&[TokenKind::OpenBracket], TokenKind::CloseBracket)
        }
        (Expected::Close, Some(TokenKind::OpenBrace)) => {
            (&[TokenKind::OpenBrace], TokenKind::CloseBrace)
        }
        (Expected::Close, Some(TokenKind::OpenArray)) => {
            (&[TokenKind::OpenArray], TokenKind::CloseArray)
        }
        (Expected::Close, Some(TokenKind::Begin | TokenKind::Struct | TokenKind::Sig)) => {
            (&[TokenKind::Begin, TokenKind::Struct, TokenKind::Sig], TokenKind::End)
        }
        (Expected::Close, _) => (&[TokenKind::While, TokenKind::For], TokenKind::Done),
        (Expected::Else | Expected::Of, _) => return false,
        _ => return true,
    };
    // The enclosing constructs of the same kind wait for theirs too.
    let start = stop.kind(opener(stop));
    let is_alike = |&&(rule, span): &&(Rule, Span)| {
        Some(rule) == stop.innermost() && stop.kind(stop.offset_of(span)) == start
    };
    let mut open = stop.around.iter().filter(is_alike).count().max(1);
    for offset in stop
        .ahead()
        .take_while(|&offset| !(stop.is(offset, TokenKind::Let) && stop.is_unindented(offset)))
    {
        open += usize::from(openers.iter().any(|&kind| stop.is(offset, kind)));
        open -= usize::from(stop.is(offset, closer));
        if open == 0 {
            return true;
        }
    }
    false
}

/// The offset of the bracket or keyword that opens the innermost rule.
fn opener(stop: &Stop) -> isize {
    let Some(&(rule, span)) = stop.around.last() else { return 0 };
    // An index starts with its dot.
    stop.offset_of(span) + isize::from(matches!(rule, Rule::array_index | Rule::string_index))
}

/// What the grammar itself says is missing.
fn lack(stop: &Stop) -> (Span, Mistake) {
    let is_line_end = stop.word(0).is_empty();
    let found = match stop.kind(0) {
        _ if stop.tokens[stop.index..].iter().all(|token| token.span.range().is_empty()) => {
            Found::TextEnd
        }
        _ if is_line_end => Found::LineEnd,
        _ => Found::Token(stop.spelling(0)),
    };
    let awaits_partner = matches!(
        stop.expected,
        Expected::Close
            | Expected::In
            | Expected::Then
            | Expected::Else
            | Expected::Of
            | Expected::With
            | Expected::Do
    );
    if awaits_partner && !is_finished_later(stop) {
        let next = matches!(found, Found::Token(_)).then(|| (stop.span(0), stop.spelling(0)));
        return (
            stop.span(opener(stop)),
            Mistake::Unfinished(stop.spelling(opener(stop)), stop.expected, next),
        );
    }
    let is_closer = matches!(stop.word(0), ")" | "]" | "}" | "|]" | "end" | "done");
    let mistake = match stop.expected {
        Expected::Phrase | Expected::Close if is_closer => Mistake::ClosesNothing(stop.spelling(0)),
        Expected::Phrase | Expected::Close if matches!(found, Found::Token(_)) => {
            Mistake::Stray(stop.spelling(0))
        }
        expected => Mistake::Expected(expected, found),
    };
    (stop.span(0), mistake)
}

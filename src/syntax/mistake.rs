//! Finds the cause of the grammar's stop: a construct that is not read, one of the usual mistakes,
//! or else just what was expected.

use super::dialect::Dialect;
use super::error::{Expected, Found, Mistake, Quoted, SyntaxError};
use super::pairs::Rule;
use super::source::Span;
use super::stop::Stop;
use super::token::TokenKind;
use super::unsupported;

pub fn diagnose(stop: &Stop) -> SyntaxError {
    let reach = stop.token(0).map_or(stop.text.len(), |token| token.span.start as usize);
    if stop.is(0, TokenKind::Unclosed) {
        return never_closed(stop);
    }
    let error = match unsupported::feature(stop) {
        Some(_) if let Some(error) = unmatched_parenthesis(stop) => error,
        Some(feature) => SyntaxError::unsupported(stop.span(0), feature),
        None => {
            let (span, mistake) = usual_mistake(stop).unwrap_or_else(|| lack(stop));
            SyntaxError::mistake(span, mistake)
        }
    };
    SyntaxError { reach, ..error }
}

/// Text whose parentheses do not match is no valid code, whatever constructs it has.
fn unmatched_parenthesis(stop: &Stop) -> Option<SyntaxError> {
    let mut open = Vec::new();
    for token in stop.tokens.iter().filter(|_| matches!(stop.dialect, Dialect::Ocaml | Dialect::Paper)) {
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

fn never_closed(stop: &Stop) -> SyntaxError {
    let start = stop.span(0).start as usize;
    let opening = stop.word(0).chars().next().map_or(0, char::len_utf8);
    let (what, length, reach) = match stop.word(0).get(..2) {
        Some("(*" | "{-") => (Quoted::Comment, 2, stop.text.len()),
        Some("[@") => (Quoted::Attribute, 2, stop.text.len()),
        _ => (Quoted::String, opening, start),
    };
    SyntaxError { reach, ..SyntaxError::mistake(Span::new(start, start + length), Mistake::Unclosed(what)) }
}

fn usual_mistake(stop: &Stop) -> Option<(Span, Mistake)> {
    let here = |mistake| (stop.span(0), mistake);
    match stop.dialect {
        Dialect::Haskell | Dialect::StandardMl => odd_character(stop).map(here),
        Dialect::Ocaml | Dialect::Paper => {
            let of_token = odd_character(stop).or_else(|| misread_token(stop)).or_else(|| in_declaration(stop));
            of_token.map(here).or_else(|| between_fields(stop)).or_else(|| between_expressions(stop))
        }
    }
}

fn odd_character(stop: &Stop) -> Option<Mistake> {
    let c = stop.word(0).chars().next().filter(|_| stop.is(0, TokenKind::Stray))?;
    if stop.dialect == Dialect::Ocaml && "λ𝜆\\".contains(c) {
        return Some(Mistake::LambdaInOcaml(stop.spelling(0)));
    }
    (!c.is_ascii() || c.is_ascii_control()).then_some(Mistake::OddCharacter(c))
}

/// A token that means something else than the user took it to.
fn misread_token(stop: &Stop) -> Option<Mistake> {
    let word = stop.word(0);
    let is_word = !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase()) && !stop.is_name(0);
    let wants_name = matches!(stop.expected, Expected::Name | Expected::Pattern | Expected::Equals | Expected::Arrow);
    let is_defined = wants_name
        && matches!(stop.kind(1), Some(TokenKind::Equals | TokenKind::Arrow | TokenKind::Colon))
        || matches!(stop.kind(-1), Some(TokenKind::Let | TokenKind::Rec)) && stop.is_name(1);
    match word {
        "#" if !stop.touches_next(-1) => Some(Mistake::ForeignComment),
        "//" | "/*" | "--" => Some(Mistake::ForeignComment),
        _ if word.len() > 2 && word.starts_with("->") && stop.expected == Expected::Arrow => {
            Some(Mistake::JoinedArrow(stop.spelling(0)))
        }
        _ if is_word && (stop.is(0, TokenKind::Stray) && !stop.starts_line(0) || is_defined) => {
            Some(Mistake::KeywordAsName(stop.spelling(0)))
        }
        _ => None,
    }
}

fn in_declaration(stop: &Stop) -> Option<Mistake> {
    let starts_type = stop.is_name(0)
        || matches!(
            stop.kind(0)?,
            TokenKind::OpenParen | TokenKind::OpenBrace | TokenKind::TypeVariable | TokenKind::Qualified
        );
    let after_variant = stop.follows(Rule::variant) && stop.follows(Rule::type_decl);
    let wants_type_name = stop.expected == Expected::Type || stop.innermost() == Some(Rule::type_decl);
    match stop.kind(0)? {
        TokenKind::Colon | TokenKind::Equals if stop.follows_bare_constructor() => {
            Some(Mistake::MissingOf(stop.spelling(-1)))
        }
        _ if starts_type && stop.follows_bare_constructor() => Some(Mistake::MissingOf(stop.spelling(-1))),
        TokenKind::Constructor | TokenKind::Semicolon if after_variant => Some(Mistake::MissingBarInType),
        TokenKind::Comma if after_variant && stop.is(1, TokenKind::Constructor) => Some(Mistake::MissingBarInType),
        TokenKind::Comma if stop.follows(Rule::ty) && stop.expected == Expected::Phrase => Some(Mistake::CommaInType),
        TokenKind::Bar | TokenKind::Of if stop.follows(Rule::type_decl) && stop.is_name(-1) && !after_variant => {
            Some(Mistake::SmallConstructor)
        }
        TokenKind::Constructor if wants_type_name => Some(Mistake::CapitalTypeName(stop.spelling(0))),
        _ => None,
    }
}

fn between_fields(stop: &Stop) -> Option<(Span, Mistake)> {
    let in_record = matches!(stop.innermost()?, Rule::record_type | Rule::record | Rule::pattern_record);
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
        let is_joined = stop.is(start - 1, TokenKind::Semicolon) && stop.is_unindented(start);
        return is_joined.then(|| (stop.span(start - 1), Mistake::SemicolonBeforeDefinition));
    }
    if !stop.follows_expression() || !is_finished_later(stop) {
        return None;
    }
    let mistake = match stop.kind(0)? {
        TokenKind::Arrow => Mistake::MissingBarInCases,
        TokenKind::Wildcard if stop.is(1, TokenKind::Arrow) => Mistake::MissingBarInCases,
        TokenKind::Fun | TokenKind::Function | TokenKind::Lazy => Mistake::MissingParentheses(stop.spelling(0)),
        TokenKind::If | TokenKind::Match | TokenKind::Try | TokenKind::Let if !stop.starts_line(0) => {
            Mistake::MissingParentheses(stop.spelling(0))
        }
        kind if kind.starts_expression() => Mistake::MissingSemicolon(stop.spelling(0)),
        _ => return None,
    };
    Some((stop.span(0), mistake))
}

/// Whether the awaited bracket or keyword does come, so that it is not what the text lacks.
fn is_finished_later(stop: &Stop) -> bool {
    let (openers, closer): (&[TokenKind], _) = match (stop.expected, stop.kind(opener(stop))) {
        (Expected::In, _) => (&[TokenKind::Let], TokenKind::In),
        (Expected::Then, _) => (&[TokenKind::If], TokenKind::Then),
        (Expected::With, _) => (&[TokenKind::Match, TokenKind::Try], TokenKind::With),
        (Expected::Do, _) => (&[TokenKind::While, TokenKind::For], TokenKind::Do),
        (Expected::Close, Some(TokenKind::OpenParen)) => (&[TokenKind::OpenParen], TokenKind::CloseParen),
        (Expected::Close, Some(TokenKind::OpenBracket)) => (&[TokenKind::OpenBracket], TokenKind::CloseBracket),
        (Expected::Close, Some(TokenKind::OpenBrace)) => (&[TokenKind::OpenBrace], TokenKind::CloseBrace),
        (Expected::Close, Some(TokenKind::OpenArray)) => (&[TokenKind::OpenArray], TokenKind::CloseArray),
        (Expected::Close, Some(TokenKind::Begin)) => (&[TokenKind::Begin], TokenKind::End),
        (Expected::Close, _) => (&[TokenKind::While, TokenKind::For], TokenKind::Done),
        (Expected::Else, _) => return false,
        _ => return true,
    };
    // The enclosing constructs of the same kind wait for theirs too.
    let start = stop.kind(opener(stop));
    let is_alike =
        |&&(rule, span): &&(Rule, Span)| Some(rule) == stop.innermost() && stop.kind(stop.offset_of(span)) == start;
    let mut open = stop.around.iter().filter(is_alike).count().max(1);
    for offset in stop.ahead().take_while(|&offset| !(stop.is(offset, TokenKind::Let) && stop.is_unindented(offset))) {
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
    let is_line_end = stop.is(0, TokenKind::Break) && stop.word(0).is_empty();
    let found = match stop.kind(0) {
        None => Found::TextEnd,
        Some(_) if is_line_end => Found::LineEnd,
        Some(_) => Found::Token(stop.spelling(0)),
    };
    let awaits_partner = matches!(
        stop.expected,
        Expected::Close | Expected::In | Expected::Then | Expected::Else | Expected::With | Expected::Do
    );
    if awaits_partner && !is_finished_later(stop) {
        let next = matches!(found, Found::Token(_)).then(|| (stop.span(0), stop.spelling(0)));
        return (stop.span(opener(stop)), Mistake::Unfinished(stop.spelling(opener(stop)), stop.expected, next));
    }
    let is_closer = matches!(stop.word(0), ")" | "]" | "}" | "|]" | "end" | "done");
    let mistake = match stop.expected {
        Expected::Phrase | Expected::Close if is_closer => Mistake::ClosesNothing(stop.spelling(0)),
        Expected::Phrase | Expected::Close if matches!(found, Found::Token(_)) => Mistake::Stray(stop.spelling(0)),
        expected => Mistake::Expected(expected, found),
    };
    (stop.span(0), mistake)
}

//! Finding a judgement `Γ ⊢ e` among the tokens.

use super::capitals::is_in_type;
use crate::source::Span;
use crate::syntax::parse::token::{Token, TokenKind};

use TokenKind::*;

/// Marks the start of the judgement, if there is one, and drops what only frames its context.
pub fn with_judgement(mut tokens: Vec<Token>, text: &str) -> Vec<Token> {
    let word = |token: &Token| &text[token.span.range()];
    // An OCaml program may define `|-` for itself.
    let is_defined = tokens.windows(3).any(|three| {
        three[0].kind == OpenParen && word(&three[1]) == "|-" && three[2].kind == CloseParen
    });
    let is_turnstile =
        |token: &Token| matches!(word(token), "⊢" | "├") || word(token) == "|-" && !is_defined;
    let Some(at) = tokens.iter().position(is_turnstile) else {
        return with_bare_claim(tokens, text);
    };
    tokens[at].kind = Turnstile;
    // The context starts on the turnstile's line, or on an earlier one that runs on into it.
    let starts_judgement = |&index: &usize| {
        let [before, own] = [tokens[index - 1], tokens[index]];
        let is_new_line = text[before.span.end as usize..own.span.start as usize].contains('\n');
        let runs_on = matches!(before.kind, Comma | Semicolon | Arrow | Colon | OpenBrace)
            || matches!(own.kind, Comma | CloseBrace);
        let follows_context = index == at
            && !tokens[..at]
                .iter()
                .any(|token| matches!(token.kind, Let | Val | Type | Exception | Open));
        before.kind == Break || is_new_line && !runs_on && !follows_context
    };
    let start = (1..=at).rfind(starts_judgement).unwrap_or(0);
    let offset = tokens[start].span.start;
    let mut context = &tokens[start..at];
    while let [first, rest @ ..] = context
        && (matches!(word(first), "Γ" | "∅" | "·" | "•" | "=" | "," | ";" | "+" | "."))
    {
        context = rest;
    }
    if let [open, inside @ .., close] = context
        && matches!((open.kind, close.kind), (OpenBrace, CloseBrace) | (OpenBracket, CloseBracket))
    {
        context = inside;
    }
    let hypotheses = context.iter().map(|&token| match word(&token) {
        "::" | "↦" => Token { kind: Colon, ..token },
        _ => token,
    });
    let mark = Token { kind: Judgement, span: Span { start: offset, end: offset } };
    let respelt: Vec<_> = [mark].into_iter().chain(hypotheses).collect();
    tokens.splice(start..at, respelt);
    tokens
}

/// A text that is just `e : τ` is `⊢ e : τ`, if τ is clearly a type and no tail of a Haskell list.
fn with_bare_claim(mut tokens: Vec<Token>, text: &str) -> Vec<Token> {
    let word = |token: &Token| &text[token.span.range()];
    let Some(colon) = tokens.iter().rposition(|token| token.kind == Colon) else { return tokens };
    let (term, ty) = (&tokens[..colon], &tokens[colon + 1..]);
    let is_sign_of_type = |token: &Token| {
        matches!(token.kind, Arrow | TypeVariable)
            || token.kind == Greek
                && ty.len() == 1
                && term.iter().all(|own| word(own) != word(token))
            || matches!(word(token), "int" | "bool" | "Int" | "Bool")
    };
    let is_type = ty.iter().any(is_sign_of_type)
        && ty.iter().all(|token| is_in_type(token.kind) || token.kind == Dot)
        && (ty.iter().all(|token| token.kind != Dot) || matches!(ty[0].kind, Forall | Quantifier));
    if !is_type || !is_whole_term(term) {
        return tokens;
    }
    let start = Span { start: term[0].span.start, end: term[0].span.start };
    tokens.splice(..0, [Judgement, Turnstile].map(|kind| Token { kind, span: start }));
    tokens
}

/// Whether all that it opens is closed, so that a colon after it belongs to no part of it.
fn is_whole_term(tokens: &[Token]) -> bool {
    let count =
        |kinds: &[TokenKind]| tokens.iter().filter(|token| kinds.contains(&token.kind)).count();
    let is_body = |token: &&Token| matches!(token.kind, Dot | Arrow | FatArrow);
    let mut since_body = tokens.iter().rev().take_while(|token| !is_body(token));
    !tokens.is_empty()
        && count(&[Val, Type, Exception, Open, Break]) == 0
        && count(&[Let]) == count(&[In])
        && count(&[OpenParen, OpenBracket, OpenBrace])
            == count(&[CloseParen, CloseBracket, CloseBrace])
        && !since_body.any(|token| matches!(token.kind, Lambda | Fun | Fn))
}

//! Finding a judgement `Γ ⊢ e` among the tokens.

use crate::source::Span;
use crate::syntax::token::{Token, TokenKind};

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
    let Some(at) = tokens.iter().position(is_turnstile) else { return tokens };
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

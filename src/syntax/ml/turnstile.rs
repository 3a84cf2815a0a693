//! Finding a judgement `Γ ⊢ e` among the tokens.

use super::capitals::{is_base_type, is_in_type};
use crate::source::Span;
use crate::syntax::parse::token::{Token, TokenKind};

use TokenKind::*;

/// What may stand before a context's first name.
const FRAMES: [&str; 10] = ["Γ", "env", "∅", "·", "•", "=", ",", ";", "+", "."];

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
    loop {
        context = match context {
            [open, close, rest @ ..] if (open.kind, close.kind) == (OpenBrace, CloseBrace) => rest,
            [first, rest @ ..]
                if FRAMES.contains(&word(first))
                    && rest.first().is_none_or(|next| !matches!(word(next), ":" | "::" | "↦")) =>
            {
                rest
            }
            _ => break,
        };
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
    let turnstile = start + respelt.len();
    tokens.splice(start..at, respelt);
    colon_for_claim(&mut tokens[turnstile + 1..], text);
    with_quantifiers(tokens, start)
}

/// The last `::` of `e :: τ` is a colon, if τ is clearly a type.
fn colon_for_claim(tokens: &mut [Token], text: &str) {
    let word = |token: &Token| &text[token.span.range()];
    let Some(at) = tokens.iter().rposition(|token| word(token) == "::") else { return };
    let (term, ty) = (&tokens[..at], &tokens[at + 1..]);
    let has_cases = term.iter().any(|token| matches!(token.kind, Match | Function | Try));
    let is_sign_of_type = |token: &Token| match token.kind {
        Constructor => is_base_type(word(token)),
        Arrow => !has_cases,
        kind => matches!(kind, TypeVariable | Forall),
    };
    let is_declared = term.iter().any(|token| token.kind == Type);
    if ty.iter().any(is_sign_of_type)
        && ty.iter().all(|it| is_in_type(it.kind) || it.kind == Dot)
        && !is_declared
    {
        tokens[at].kind = Colon;
    }
}

/// From the token at `start` on, `: 'a . τ` is `: ∀'a. τ`.
fn with_quantifiers(tokens: Vec<Token>, start: usize) -> Vec<Token> {
    let mut marked = Vec::with_capacity(tokens.len());
    let mut is_in_lambda = false;
    for (at, &token) in tokens.iter().enumerate() {
        marked.push(token);
        let is_dotted = || {
            let variables =
                tokens[at + 1..].iter().take_while(|it| it.kind == TypeVariable).count();
            variables > 0 && tokens.get(at + 1 + variables).is_some_and(|it| it.kind == Dot)
        };
        if at >= start && token.kind == Colon && !is_in_lambda && is_dotted() {
            marked.push(Token {
                kind: Quantifier,
                span: Span { start: token.span.end, ..token.span },
            });
        }
        is_in_lambda = token.kind == Lambda || is_in_lambda && token.kind.is_name();
    }
    marked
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

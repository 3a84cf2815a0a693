//! The tokens of a type that stands alone on the blackboard, where all notations mix.

use super::token::{Token, TokenKind};

/// The constructors that follow their argument, even if that has a capital.
const POSTFIX: [&str; 4] = ["list", "option", "array", "ref"];

/// A capital name is a name like any other, unless arguments follow it as in Haskell.
pub fn as_ml(tokens: Vec<Token>, text: &str) -> Vec<Token> {
    use TokenKind::*;
    let mut tokens = with_marks(tokens, text);
    for index in 0..tokens.len() {
        let is_applied = tokens.get(index + 1).is_some_and(|next| match next.kind {
            Constructor | TypeVariable | OpenParen | OpenBracket => true,
            kind => kind.is_name() && !POSTFIX.contains(&&text[next.span.range()]),
        });
        let is_quantified = tokens[..index]
            .iter()
            .rev()
            .take(8)
            .take_while(|token| token.kind != Dot)
            .any(|token| matches!(token.kind, Quantifier | Forall));
        if tokens[index].kind == Constructor && (!is_applied || is_quantified) {
            tokens[index].kind = Name;
        }
    }
    tokens
}

/// A product may be written with `×` here too.
pub fn as_haskell(tokens: Vec<Token>, text: &str) -> Vec<Token> {
    let mut tokens = with_marks(tokens, text);
    let stars = tokens.iter_mut().filter(|token| token.kind == TokenKind::Star);
    stars.for_each(|star| star.kind = TokenKind::Times);
    tokens
}

/// `?X` is one variable.
fn with_marks(tokens: Vec<Token>, text: &str) -> Vec<Token> {
    let mut joined = Vec::<Token>::new();
    for token in tokens {
        let is_word = text[token.span.range()].starts_with(char::is_alphanumeric);
        match joined.last_mut() {
            Some(mark)
                if is_word
                    && &text[mark.span.range()] == "?"
                    && mark.span.end == token.span.start =>
            {
                *mark = Token { kind: TokenKind::TypeVariable, span: mark.span.to(token.span) };
            }
            _ => joined.push(token),
        }
    }
    joined
}

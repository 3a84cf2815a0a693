//! The tokens whose kind depends on the others.

use crate::syntax::parse::token::{Token, TokenKind};

/// By the blanks around it, GHC tells a bang pattern from the operator, and the `@` of a type
/// application from that of a pattern.
pub fn mark_prefixes(tokens: &mut [Token]) {
    use TokenKind::*;
    for index in 0..tokens.len() {
        let Token { kind, span } = tokens[index];
        let before = index.checked_sub(1).map(|before| tokens[before]);
        let is_apart = before.is_none_or(|it| {
            it.span.end < span.start
                || matches!(it.kind, OpenParen | OpenBracket | OpenBrace | Comma | Semicolon)
        });
        let touches = tokens.get(index + 1).is_some_and(|it| {
            it.span.start == span.end && !matches!(it.kind, CloseParen | CloseBracket | Comma)
        });
        match kind {
            Bang if is_apart && touches => tokens[index].kind = Strict,
            At if is_apart && touches => tokens[index].kind = Stray,
            _ => {}
        }
    }
}

/// `True` and `False` are literals, unless the program declares a constructor of that name.
pub fn mark_own_booleans(tokens: &mut [Token], text: &str) {
    use TokenKind::*;
    let mut own = Vec::new();
    let mut is_in_data = false;
    for pair in tokens.windows(2) {
        is_in_data = pair[0].kind == Data || is_in_data && pair[0].kind != Break;
        let word = &text[pair[1].span.range()];
        let is_declared =
            is_in_data && matches!(pair[0].kind, Equals | Bar) && pair[1].kind == Boolean;
        own.extend((is_declared && !own.contains(&word)).then_some(word));
    }
    for token in
        tokens.iter_mut().filter(|it| it.kind == Boolean && own.contains(&&text[it.span.range()]))
    {
        token.kind = Constructor;
    }
}

//! Where the start of a line ends the item before it.

use crate::syntax::token::{Token, TokenKind};

/// The lines that start a definition, and the unindented ones that could start an expression.
pub fn haskell_items(tokens: &[Token], text: &str) -> Vec<usize> {
    let starts_item = |&index: &usize| {
        let previous = tokens[index - 1];
        let rest = &tokens[index..];
        let gap = &text[previous.span.end as usize..rest[0].span.start as usize];
        let starts_term = rest[0].kind.is_name()
            || matches!(
                rest[0].kind,
                TokenKind::OpenParen | TokenKind::OpenBracket | TokenKind::Lambda
            );
        let is_head = || {
            let on_line = rest
                .windows(2)
                .take_while(|pair| !text[pair[0].span.to(pair[1].span).range()].contains('\n'));
            let after_names = on_line.take_while(|pair| pair[0].kind.is_name()).last();
            after_names.is_some_and(|pair| pair[1].kind == TokenKind::Equals)
        };
        starts_term && (gap.ends_with('\n') || gap.contains('\n') && is_head())
    };
    (1..tokens.len()).filter(starts_item).collect()
}

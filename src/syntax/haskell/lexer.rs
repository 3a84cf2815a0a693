//! Haskell's tokens, as far as they differ from ML's.

use crate::syntax::lexer::{first, nested, tokens};
use crate::syntax::ml::lexer::paper_token;
use crate::syntax::token::TokenKind;

pub fn haskell_token(text: &str) -> (TokenKind, usize) {
    match text.as_bytes() {
        [b'-', b'-', ..] => return (TokenKind::Comment, text.find('\n').unwrap_or(text.len())),
        [b'{', b'-', ..] => {
            let length = nested(text, ["{-", "-}"], |_, _| None);
            return length
                .map_or((TokenKind::Unclosed, text.len()), |length| (TokenKind::Comment, length));
        }
        [b'(', ..] => return (TokenKind::OpenParen, 1),
        [b'[', ..] => return (TokenKind::OpenBracket, 1),
        [b';', ..] => return (TokenKind::Semicolon, 1),
        _ => {}
    }
    let (kind, length) = paper_token(text);
    let is_symbol = |c| "=.><|&*+-@^/:!$%?~−–×∗≤≥≠∧∨".contains(c);
    match kind {
        TokenKind::Arrow | TokenKind::Unknown => (kind, length),
        // The start of a range.
        TokenKind::Number if text[..length].ends_with('.') => (kind, length - 1),
        TokenKind::Name | TokenKind::Constructor => (haskell_word(&text[..length], kind), length),
        TokenKind::Forall | TokenKind::Qualified => (kind, length),
        _ if text.starts_with(|c: char| c.is_ascii_lowercase()) => {
            (haskell_word(&text[..length], TokenKind::Name), length)
        }
        _ if text.starts_with(is_symbol) => {
            let symbols = &text[..text.len() - text.trim_start_matches(is_symbol).len()];
            (haskell_operator(symbols), symbols.len())
        }
        _ => (kind, length),
    }
}

fn haskell_word(word: &str, otherwise: TokenKind) -> TokenKind {
    match word {
        "if" | "then" | "else" | "let" | "in" | "fn" => first(word).0,
        "case" | "class" | "data" | "do" | "import" | "instance" | "module" => TokenKind::Stray,
        "newtype" | "of" | "type" | "where" => TokenKind::Stray,
        "True" | "False" => TokenKind::Boolean,
        _ => otherwise,
    }
}

fn haskell_operator(symbols: &str) -> TokenKind {
    match symbols {
        "::" => TokenKind::Colon,
        "=" => TokenKind::Equals,
        "." => TokenKind::Dot,
        "-" | "+" | "−" => TokenKind::Sign,
        "|" | ".." | "<-" => TokenKind::Stray,
        _ => TokenKind::Operator,
    }
}

/// Whether `text`, read as Haskell, has a word that is far likelier to be ML's keyword than a name.
pub fn has_ml_keyword(text: &str) -> bool {
    use TokenKind::*;
    let mut names = tokens(text, haskell_token).filter(|token| token.kind.is_name());
    names.any(|name| {
        matches!(
            first(&text[name.span.range()]).0,
            Fun | Fn | Function | Match | Rec | Val | Begin | Boolean
        )
    })
}

//! Standard ML's tokens.

use crate::syntax::parse::lexer::{nested, string, whole};
use crate::syntax::parse::token::TokenKind;

const RESERVED: &str = "\
    abstype and as before case datatype do end eqtype exception fun functor handle in include \
    infix infixr let local nonfix of op open raise rec sharing sig signature struct structure \
    type val where while with withtype";
/// In a pattern these would not bind a name, so they get a kind that only expressions take.
const CONSTRUCTORS: &str = "\
    nil ref NONE SOME LESS EQUAL GREATER Bind Chr Div Domain Empty Fail Match Option Overflow \
    Size Span Subscript";

/// The kind and the length of the token that starts `text`, unless it is spelt as in OCaml.
fn own_token(text: &str) -> Option<(TokenKind, usize)> {
    let run = |is_member: fn(char) -> bool| text.len() - text.trim_start_matches(is_member).len();
    let unsigned = text.strip_prefix('~').unwrap_or(text);
    if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '.');
        let is_integer =
            unsigned[..unsigned.len() - rest.len()].chars().all(|c| c.is_ascii_digit());
        return Some((
            if is_integer { TokenKind::Number } else { TokenKind::Stray },
            text.len() - rest.len(),
        ));
    }
    let word = &text[..run(|c| c.is_ascii_alphanumeric() || "_'.".contains(c))];
    let symbols = &text[..run(|c| "!%&$#+-/:<=>?@\\~`^|*".contains(c))];
    match text.chars().next()? {
        ';' => Some((TokenKind::Semicolon, 1)),
        '[' => Some((TokenKind::OpenBracket, 1)),
        _ if !word.is_empty() => Some((word_kind(word), word.len())),
        _ if !symbols.is_empty() => Some((symbol_kind(symbols), symbols.len())),
        _ => None,
    }
}

fn word_kind(word: &str) -> TokenKind {
    let is_among = |list: &str| list.split_whitespace().any(|known| known == word);
    match word {
        "_" => TokenKind::Wildcard,
        "fn" => TokenKind::Fn,
        "if" => TokenKind::If,
        "then" => TokenKind::Then,
        "else" => TokenKind::Else,
        "true" | "false" => TokenKind::Boolean,
        "andalso" | "orelse" | "div" | "mod" | "o" => TokenKind::Operator,
        _ if is_among(RESERVED) || !word.starts_with(|c: char| c.is_ascii_alphabetic()) => {
            TokenKind::Stray
        }
        _ if is_among(CONSTRUCTORS) || word.contains('.') => TokenKind::Qualified,
        _ => TokenKind::Name,
    }
}

fn symbol_kind(symbols: &str) -> TokenKind {
    match symbols {
        "=>" => TokenKind::FatArrow,
        "->" => TokenKind::Arrow,
        ":" => TokenKind::Colon,
        "*" => TokenKind::Star,
        "~" => TokenKind::Qualified,
        "::" | "@" | "^" | "+" | "-" | "=" | "<>" | "<" | ">" | "<=" | ">=" => TokenKind::Operator,
        _ => TokenKind::Stray,
    }
}

pub fn standard_ml_token(text: &str) -> (TokenKind, usize) {
    let (kind, length) = match text.as_bytes() {
        [b'(', b'*', ..] => (TokenKind::Comment, nested(text, ["(*", "*)"], |_, _| None)),
        [b'#', b'"', ..] => (TokenKind::Character, string(&text[1..], 1).map(|length| length + 1)),
        _ => return own_token(text).unwrap_or_else(|| whole(text)),
    };
    length.map_or((TokenKind::Unclosed, text.len()), |length| (kind, length))
}

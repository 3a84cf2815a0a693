//! Text → tokens. The grammar reads only their kinds, which is far less work for pest than
//! characters.

use logos::Logos;

use super::token::{Token, TokenKind};
use crate::source::Span;

/// Gives the kind and the length of the token that starts a text.
pub type Lexer = fn(&str) -> (TokenKind, usize);

/// The tokens of `text`, without blanks and comments.
pub fn tokens(text: &str, lexer: Lexer) -> impl Iterator<Item = Token> {
    let mut end = 0;
    let all = std::iter::from_fn(move || {
        let start = text.len() - text[end..].trim_ascii_start().len();
        let rest = Some(&text[start..]).filter(|rest| !rest.is_empty())?;
        let (kind, length) = lexer(rest);
        end = start + length;
        Some(Token { kind, span: Span::new(start, end) })
    });
    all.filter(|token| !matches!(token.kind, TokenKind::Blank | TokenKind::Comment))
}

/// The kind and the length of the token that starts `text`, or of its opening if it is a string or
/// a comment.
pub fn first(text: &str) -> (TokenKind, usize) {
    let mut lexer = TokenKind::lexer(text);
    match lexer.next() {
        Some(Ok(kind)) => (kind, lexer.span().end),
        _ => (TokenKind::Stray, text.ceil_char_boundary(1)),
    }
}

/// Like [`first`], but with all of a string or a comment.
pub fn whole(text: &str) -> (TokenKind, usize) {
    let (kind, length) = first(text);
    let whole = match kind {
        TokenKind::String => string(text, length),
        TokenKind::Comment if text.starts_with('(') => nested(text, ["(*", "*)"], literal),
        TokenKind::Comment => nested(text, ["[", "]"], literal),
        _ => Some(length),
    };
    whole.map_or((TokenKind::Unclosed, text.len()), |length| (kind, length))
}

/// The length of the string whose opening is so long, if it is closed.
pub fn string(text: &str, opening: usize) -> Option<usize> {
    let (quote, body) = text.split_at(opening);
    if let Some(label) = quote.strip_prefix('{').and_then(|quote| quote.strip_suffix('|')) {
        return body.find(&format!("|{label}}}")).map(|at| at + 2 * opening);
    }
    let mut chars = body.char_indices();
    loop {
        match chars.next()? {
            (_, '\\') => drop(chars.next()),
            (at, c) if c == '"' || quote != "\"" && "“”".contains(c) => {
                return Some(opening + at + c.len_utf8());
            }
            _ => {}
        }
    }
}

/// The length of the comment that starts `text`, if it is closed. `hidden` finds what may hold a
/// bracket in disguise.
pub fn nested(
    text: &str,
    [open, close]: [&str; 2],
    hidden: fn(&str, usize) -> Option<usize>,
) -> Option<usize> {
    let mut depth = 1;
    let mut at = open.len();
    while depth > 0 {
        at += text.as_bytes()[at..].iter().position(u8::is_ascii_punctuation)?;
        at += match &text[at..] {
            rest if rest.starts_with(open) => {
                depth += 1;
                open.len()
            }
            rest if rest.starts_with(close) => {
                depth -= 1;
                close.len()
            }
            _ => hidden(text, at).unwrap_or(1),
        };
    }
    Some(at)
}

/// The length of the string or the character at `at`. As in OCaml, a `*)` in one ends no comment.
fn literal(text: &str, at: usize) -> Option<usize> {
    let (before, rest) = text.split_at(at);
    let is_prime = rest.starts_with('\'') && before.ends_with(char::is_alphanumeric);
    match rest.starts_with(['"', '\'', '{']).then(|| first(rest)).filter(|_| !is_prime)? {
        (TokenKind::String, opening) => Some(string(rest, opening).unwrap_or(rest.len())),
        (TokenKind::Character | TokenKind::TypeVariable, length) => Some(length),
        _ => None,
    }
}

//! Text → tokens. The grammar reads only their kinds, which is far less work for pest than characters.

use logos::Logos;

use super::dialect::Dialect;
use super::source::Span;
use super::standard_ml;
use super::token::{Token, TokenKind};

/// The tokens of `text`, without blanks and comments.
pub fn tokens(text: &str, dialect: Dialect) -> impl Iterator<Item = Token> {
    let mut end = 0;
    let all = std::iter::from_fn(move || {
        let start = text.len() - text[end..].trim_ascii_start().len();
        let rest = Some(&text[start..]).filter(|rest| !rest.is_empty())?;
        let (kind, length) = match dialect {
            Dialect::Paper => paper(rest),
            Dialect::Ocaml => ocaml(rest),
            Dialect::Haskell => haskell(rest),
            Dialect::StandardMl => standard_ml(rest),
        };
        end = start + length;
        Some(Token { kind, span: Span::new(start, end) })
    });
    all.filter(|token| !matches!(token.kind, TokenKind::Blank | TokenKind::Comment))
}

/// Whether `text`, read as Haskell, has a word that is far likelier to be ML's keyword than a name.
pub fn has_ml_keyword(text: &str) -> bool {
    use TokenKind::*;
    let mut names = tokens(text, Dialect::Haskell).filter(|token| token.kind.is_name());
    names.any(|name| {
        matches!(first(&text[name.span.range()]).0, Fun | Fn | Function | Match | Rec | Val | Begin | Boolean)
    })
}

/// The kind and the length of the token that starts `text`, or of its opening if it is a string or a comment.
fn first(text: &str) -> (TokenKind, usize) {
    let mut lexer = TokenKind::lexer(text);
    match lexer.next() {
        Some(Ok(kind)) => (kind, lexer.span().end),
        _ => (TokenKind::Stray, text.ceil_char_boundary(1)),
    }
}

fn paper(text: &str) -> (TokenKind, usize) {
    match text.as_bytes() {
        // OCaml would read one operator in `x->-x`, where a sign was meant.
        [b'-', b'>', b'-' | b'+' | b'!' | b'?', ..] => (TokenKind::Arrow, 2),
        _ => whole(text),
    }
}

/// Like [`first`], but with all of a string or a comment.
fn whole(text: &str) -> (TokenKind, usize) {
    let (kind, length) = first(text);
    let whole = match kind {
        TokenKind::String => string(text, length),
        TokenKind::Comment if text.starts_with('(') => nested(text, ["(*", "*)"], literal),
        TokenKind::Comment => nested(text, ["[", "]"], literal),
        _ => Some(length),
    };
    whole.map_or((TokenKind::Unclosed, text.len()), |length| (kind, length))
}

fn ocaml(text: &str) -> (TokenKind, usize) {
    match whole(text) {
        (TokenKind::Fn | TokenKind::Fix, length) => (TokenKind::Name, length),
        (TokenKind::Lambda, length) => (TokenKind::Stray, length),
        token => token,
    }
}

fn standard_ml(text: &str) -> (TokenKind, usize) {
    let (kind, length) = match text.as_bytes() {
        [b'(', b'*', ..] => (TokenKind::Comment, nested(text, ["(*", "*)"], |_, _| None)),
        [b'#', b'"', ..] => (TokenKind::Character, string(&text[1..], 1).map(|length| length + 1)),
        _ => return standard_ml::token(text).unwrap_or_else(|| whole(text)),
    };
    length.map_or((TokenKind::Unclosed, text.len()), |length| (kind, length))
}

fn haskell(text: &str) -> (TokenKind, usize) {
    match text.as_bytes() {
        [b'-', b'-', ..] => return (TokenKind::Comment, text.find('\n').unwrap_or(text.len())),
        [b'{', b'-', ..] => {
            let length = nested(text, ["{-", "-}"], |_, _| None);
            return length.map_or((TokenKind::Unclosed, text.len()), |length| (TokenKind::Comment, length));
        }
        [b'(', ..] => return (TokenKind::OpenParen, 1),
        [b'[', ..] => return (TokenKind::OpenBracket, 1),
        [b';', ..] => return (TokenKind::Semicolon, 1),
        _ => {}
    }
    let (kind, length) = paper(text);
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

/// The length of the string whose opening is so long, if it is closed.
fn string(text: &str, opening: usize) -> Option<usize> {
    let (quote, body) = text.split_at(opening);
    if let Some(label) = quote.strip_prefix('{').and_then(|quote| quote.strip_suffix('|')) {
        return body.find(&format!("|{label}}}")).map(|at| at + 2 * opening);
    }
    let mut chars = body.char_indices();
    loop {
        match chars.next()? {
            (_, '\\') => drop(chars.next()),
            (at, c) if c == '"' || quote != "\"" && "“”".contains(c) => return Some(opening + at + c.len_utf8()),
            _ => {}
        }
    }
}

/// The length of the comment that starts `text`, if it is closed. `hidden` finds what may hold a bracket in disguise.
fn nested(text: &str, [open, close]: [&str; 2], hidden: fn(&str, usize) -> Option<usize>) -> Option<usize> {
    let (mut depth, mut at) = (1, open.len());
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

//! The escapes in Haskell's strings and characters.

use crate::source::Span;
use crate::syntax::ast::Ast;
use crate::syntax::ast::term::{Literal, Term};
use crate::syntax::error::{Mistake, Parsed, SyntaxError};

/// `SOH` comes before `SO`, since the longest name counts.
const CONTROL_NAMES: &str = "\
    NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM \
    SUB ESC FS GS RS US SP DEL";

pub fn check_escapes(ast: &Ast, text: &str) -> Parsed<()> {
    for node in ast.nodes() {
        let Term::Const(literal @ (Literal::Char | Literal::String)) = node.term else { continue };
        let mut rest = &text[node.span.range()];
        while let Some((_, escaped)) = rest.split_once('\\') {
            // A character has nothing but its escape before the closing quote.
            let fits = |&length: &usize| {
                literal == Literal::String
                    || escaped.len() == length + 1 && !escaped.starts_with('&')
            };
            let Some(length) = escape(escaped).filter(fits) else {
                let start = node.span.range().end - escaped.len() - 1;
                let digits =
                    escaped.len() - escaped.trim_start_matches(|c: char| c.is_ascii_digit()).len();
                let span = Span::new(start, start + 1 + escaped.ceil_char_boundary(digits.max(1)));
                return Err(SyntaxError::mistake(
                    span,
                    Mistake::BadEscape(text[span.range()].into()),
                ));
            };
            rest = &escaped[length..];
        }
    }
    Ok(())
}

/// The length of the escape that `text` has after a backslash, if there is such an escape.
fn escape(text: &str) -> Option<usize> {
    let code = |skipped: usize, radix| {
        let digits = text[skipped..].split(|c: char| !c.is_digit(radix)).next()?;
        let code = u32::from_str_radix(digits, radix).ok()?;
        (code <= char::MAX.into()).then_some(skipped + digits.len())
    };
    match text.as_bytes() {
        [b'a' | b'b' | b'f' | b'n' | b'r' | b't' | b'v' | b'\\' | b'"' | b'\'' | b'&', ..] => {
            Some(1)
        }
        [b'^', b'@'..=b'_', ..] => Some(2),
        [b'x' | b'X', ..] => code(1, 16),
        [b'o' | b'O', ..] => code(1, 8),
        [b'0'..=b'9', ..] => code(0, 10),
        // A gap is blanks between two backslashes.
        [blank, ..] if blank.is_ascii_whitespace() => {
            Some(text.len() - text.trim_start().strip_prefix('\\')?.len())
        }
        _ => CONTROL_NAMES.split(' ').find(|name| text.starts_with(name)).map(str::len),
    }
}

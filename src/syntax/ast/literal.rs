//! What a number or a string stands for.

use super::term::Literal;
use crate::syntax::error::Mistake;

pub fn number(text: &str) -> Literal {
    let is_hex = text.starts_with("0x") || text.starts_with("0X");
    match text.chars().next_back() {
        _ if text.contains(if is_hex { ['.', 'p', 'P'] } else { ['.', 'e', 'E'] }) => {
            Literal::Float
        }
        Some('l') => Literal::Int32,
        Some('L') => Literal::Int64,
        Some('n') => Literal::Nativeint,
        _ => Literal::Int,
    }
}

/// Refuses the constants that OCaml has no value for.
pub fn check(literal: Literal, text: &str) -> Result<(), Mistake> {
    let bits = match literal {
        Literal::Int => 63,
        Literal::Int32 => 32,
        Literal::Int64 | Literal::Nativeint => 64,
        Literal::Char | Literal::String if text.contains('\\') => return contents(text).map(drop),
        Literal::Char | Literal::String | Literal::Unit | Literal::Bool | Literal::Float => {
            return Ok(());
        }
    };
    // Signs and comments may come before the digits. Digits in brackets are a node of their own.
    let digits =
        text.rsplit(|c: char| !c.is_ascii_alphanumeric() && c != '_').next().unwrap_or(text);
    // Nothing shorter can overflow 32 bits.
    if digits.len() < 10 || fits(digits, bits) { Ok(()) } else { Err(Mistake::IntegerTooLarge) }
}

/// A decimal may reach the size of the smallest integer, and any other base may fill all the bits.
fn fits(text: &str, bits: u32) -> bool {
    let digits = text.trim_end_matches(['l', 'L', 'n']).replace('_', "").to_lowercase();
    let (digits, radix, most) = match digits.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16, (1 << bits) - 1),
        Some(("0o", digits)) => (digits, 8, (1 << bits) - 1),
        Some(("0b", digits)) => (digits, 2, (1 << bits) - 1),
        _ => (&*digits, 10, 1 << (bits - 1)),
    };
    u128::from_str_radix(digits, radix).is_ok_and(|value| value <= most)
}

/// The characters of a string or a character constant, without its quotes and with its escapes
/// read.
pub fn contents(literal: &str) -> Result<String, Mistake> {
    if let Some(bar) = literal.find('|').filter(|_| literal.starts_with('{')) {
        return Ok(literal.get(bar + 1..literal.len() - bar - 1).unwrap_or_default().to_owned());
    }
    let mut inside = literal.chars();
    inside.next();
    inside.next_back();
    let mut rest = inside.as_str();
    let mut contents = String::new();
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (character, length) = escape(escaped)?;
        contents.push_str(plain);
        contents.extend(character);
        rest = &escaped[length..];
    }
    Ok(contents + rest)
}

/// The character that the text after a backslash stands for, and how many bytes say so.
fn escape(text: &str) -> Result<(Option<char>, usize), Mistake> {
    let code = |range, radix| {
        let digits: &str = text.get(range)?;
        u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))
    };
    let (code, length, most) = match text.as_bytes() {
        [b'\n', ..] => {
            return Ok((None, text.len() - text[1..].trim_start_matches([' ', '\t']).len()));
        }
        [b'n', ..] => return Ok((Some('\n'), 1)),
        [b't', ..] => return Ok((Some('\t'), 1)),
        [b'r', ..] => return Ok((Some('\r'), 1)),
        [b'b', ..] => return Ok((Some('\u{8}'), 1)),
        [same @ (b'\\' | b'"' | b'\'' | b' '), ..] => return Ok((Some(char::from(*same)), 1)),
        [b'x', ..] => (code(1..3, 16), 3, 0xFF),
        [b'o', ..] => (code(1..4, 8), 4, 0xFF),
        [b'u', b'{', rest @ ..] => {
            let close =
                rest.iter().take(9).position(|&byte| byte == b'}').map_or(0, |close| close + 2);
            (code(2..close, 16), close + 1, u32::from(char::MAX))
        }
        _ => (code(0..3, 10), 3, 0xFF),
    };
    // OCaml keeps a backslash that starts no escape, and only warns.
    let Some(code) = code else { return Ok((Some('\\'), 0)) };
    let character = char::from_u32(code).filter(|_| code <= most);
    character
        .map(|character| (Some(character), length))
        .ok_or_else(|| Mistake::BadEscape(format!("\\{}", &text[..length]).into()))
}

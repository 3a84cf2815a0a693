//! Haskell's tokens.

use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use super::extensions::unread_extension;
use crate::source::Span;
use crate::syntax::ast::Ast;
use crate::syntax::ast::term::{Literal, Term};
use crate::syntax::error::{Mistake, Parsed, SyntaxError};
use crate::syntax::parse::lexer::{first, nested, tokens, whole};
use crate::syntax::parse::token::TokenKind;

pub fn haskell_token(text: &str) -> (TokenKind, usize) {
    let Some(c) = text.chars().next() else { return (TokenKind::Stray, 0) };
    let closed = |kind, length: Option<usize>| {
        length.map_or((TokenKind::Unclosed, text.len()), |length| (kind, length))
    };
    match c {
        '{' if text.starts_with("{-") => {
            let length = nested(text, ["{-", "-}"], |_, _| None);
            let is_unread = length.and_then(|length| unread_extension(&text[..length])).is_some();
            closed(if is_unread { TokenKind::Stray } else { TokenKind::Comment }, length)
        }
        '{' => (TokenKind::OpenBrace, 1),
        '(' => (TokenKind::OpenParen, 1),
        '[' => (TokenKind::OpenBracket, 1),
        ';' => (TokenKind::Semicolon, 1),
        '"' => closed(TokenKind::String, quoted(text, '"')),
        '\'' if let Some(length) = character(text) => (TokenKind::Character, length),
        '0'..='9' if text[number(text)..].starts_with(char::is_alphabetic) => {
            (TokenKind::Stray, word(text))
        }
        '0'..='9' => (TokenKind::Number, number(text)),
        _ if is_symbol(c) => symbols(text),
        _ if first(text).0 == TokenKind::Lambda => first(text),
        _ if c.is_uppercase() => capitalised(text),
        _ if c.is_alphabetic() || c == '_' => {
            let length = word(text);
            (keyword(&text[..length]).unwrap_or(TokenKind::Name), length)
        }
        // Brackets, blanks, and what is pasted from slides.
        _ => whole(text),
    }
}

fn is_symbol(c: char) -> bool {
    use GeneralCategory::{ConnectorPunctuation, DashPunctuation, OtherPunctuation};
    // Arrows and the like are keywords, on a slide or with GHC's UnicodeSyntax.
    if c.is_ascii() || "→⟶↦⇒⟹∀⊢←∷\u{fffd}".contains(c) {
        return "!#$%&*+./<=>?@\\^|-~:".contains(c);
    }
    c.general_category_group() == GeneralCategoryGroup::Symbol
        || matches!(c.general_category(), ConnectorPunctuation | DashPunctuation | OtherPunctuation)
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(belongs).len()
}

fn word(text: &str) -> usize {
    let is_accent =
        |c: char| !c.is_ascii() && c.general_category() == GeneralCategory::NonspacingMark;
    run(text, |c| c.is_alphanumeric() || "_'’".contains(c) || is_accent(c))
}

fn keyword(word: &str) -> Option<TokenKind> {
    Some(match word {
        "if" | "then" | "else" | "let" | "in" | "of" | "do" | "type" | "forall" | "_" => {
            first(word).0
        }
        "case" => TokenKind::Case,
        "where" => TokenKind::Where,
        "data" | "newtype" => TokenKind::Data,
        "deriving" => TokenKind::Deriving,
        "module" => TokenKind::Module,
        "import" => TokenKind::Import,
        "infix" | "infixl" | "infixr" => TokenKind::Infix,
        "class" => TokenKind::Class,
        "instance" => TokenKind::InstanceOf,
        "default" | "foreign" => TokenKind::Stray,
        _ => return None,
    })
}

/// A constructor or a module, or a name or an operator after a module.
fn capitalised(text: &str) -> (TokenKind, usize) {
    let mut length = word(text);
    while let Some(rest) = text[length..].strip_prefix('.') {
        match rest.chars().next() {
            Some(c) if c.is_uppercase() => length += 1 + word(rest),
            Some(c) if c.is_lowercase() => return (TokenKind::Qualified, length + 1 + word(rest)),
            Some(c) if is_symbol(c) => {
                return (TokenKind::Operator, length + 1 + run(rest, is_symbol));
            }
            _ => break,
        }
    }
    let is_boolean = matches!(&text[..length], "True" | "False");
    (if is_boolean { TokenKind::Boolean } else { TokenKind::Constructor }, length)
}

fn symbols(text: &str) -> (TokenKind, usize) {
    let symbols = &text[..run(text, is_symbol)];
    let kind = match symbols {
        _ if symbols.len() > 1 && symbols.bytes().all(|byte| byte == b'-') => {
            return (TokenKind::Comment, text.find('\n').unwrap_or(text.len()));
        }
        "::" => TokenKind::Colon,
        "<-" => TokenKind::Draws,
        "@" => TokenKind::At,
        "~" => TokenKind::Tilde,
        "!" => TokenKind::Bang,
        "-" | "−" => TokenKind::Sign,
        "=" | "." | ".." | "|" | "\\" | "->" | "=>" | "*" | "×" => first(symbols).0,
        // It is an unknown in a type, and elsewhere an operator.
        "?" => TokenKind::Unknown,
        _ => TokenKind::Operator,
    };
    (kind, symbols.len())
}

fn number(text: &str) -> usize {
    // Underscores may stand between digits.
    let digits = |from: usize, radix| {
        let all = &text[from..][..run(&text[from..], |c| c.is_digit(radix) || c == '_')];
        if radix == 10 && all.starts_with('_') { 0 } else { all.trim_end_matches('_').len() }
    };
    let radix = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => 10,
    };
    if radix != 10 && digits(2, radix) > 0 {
        return 2 + digits(2, radix);
    }
    let mut length = digits(0, 10);
    for marks in [&["."][..], &["e", "E", "e-", "E-", "e+", "E+"]] {
        let starts = marks.iter().filter(|mark| text[length..].starts_with(**mark));
        let mut starts = starts.map(|mark| length + mark.len());
        length = starts
            .find(|&start| digits(start, 10) > 0)
            .map_or(length, |start| start + digits(start, 10));
    }
    length
}

/// The length up to the closing `quote`, if that comes before the line ends.
fn quoted(text: &str, quote: char) -> Option<usize> {
    let mut chars = text.char_indices().skip(1);
    loop {
        match chars.next()? {
            // Between two backslashes, a string may have a gap.
            (_, '\\') if chars.next()?.1.is_whitespace() => drop(chars.find(|&(_, c)| c == '\\')),
            (_, '\n') => return None,
            (at, c) if c == quote => return Some(at + 1),
            _ => {}
        }
    }
}

fn character(text: &str) -> Option<usize> {
    const LONGEST: usize = "'\\1114111'".len();
    let length = quoted(&text[..text.floor_char_boundary(LONGEST)], '\'')?;
    let inside = &text[1..length - 1];
    (inside.starts_with('\\') || inside.chars().count() == 1).then_some(length)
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

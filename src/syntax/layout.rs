//! Where the start of a line ends the phrase before it, as a `;;` would.

use super::kind::Kind;
use super::lexer::Lexeme;
use super::{Dialect, Span};

/// `lexemes`, with an empty [`Kind::Break`] at each such place.
pub fn with_breaks(lexemes: Vec<Lexeme>, text: &str, dialect: Dialect) -> Vec<Lexeme> {
    let places = match dialect {
        Dialect::Haskell => haskell_items(&lexemes, text),
        Dialect::Ocaml | Dialect::Paper => ends_of_vals(&lexemes, text),
        Dialect::StandardMl => Vec::new(),
    };
    if places.is_empty() {
        return lexemes;
    }
    let (mut broken, mut done) = (Vec::with_capacity(lexemes.len() + places.len()), 0);
    for place in places {
        let end = lexemes[place - 1].span.end;
        broken.extend(&lexemes[done..place]);
        broken.push(Lexeme { kind: Kind::Break, span: Span { start: end, end } });
        done = place;
    }
    broken.extend(&lexemes[done..]);
    broken
}

/// Whether `phrase` is set off from the one `before` it: by a `;;`, or by starting a line no further
/// right than that one does, and left of all its other statements.
pub fn starts_phrase(before: &[Lexeme], phrase: &[Lexeme], text: &str) -> bool {
    let before = &before[before.iter().take_while(|lexeme| lexeme.kind == Kind::Break).count()..];
    let (Some(head), Some(last), Some(first)) = (before.first(), before.last(), phrase.first()) else { return true };
    if first.kind == Kind::Break {
        return true;
    }
    let starts_line =
        |previous: &Lexeme, next: &Lexeme| text[previous.span.end as usize..next.span.start as usize].contains('\n');
    if !starts_line(last, first) {
        return false;
    }
    let column = indentation(text, first);
    let mut statements =
        before.windows(2).filter(|pair| pair[1].kind.starts_expression() && starts_line(&pair[0], &pair[1]));
    column <= indentation(text, head) && statements.all(|pair| indentation(text, &pair[1]) > column)
}

/// How far the line of `lexeme` is indented.
fn indentation(text: &str, lexeme: &Lexeme) -> usize {
    const TAB: usize = 8;
    let line = text[..lexeme.span.start as usize].rsplit('\n').next().unwrap_or_default();
    line.chars().take_while(|c| c.is_whitespace()).map(|c| if c == '\t' { TAB } else { 1 }).sum()
}

/// A `val` ends before an unindented name if its type is whole, or `val f : int` would take `f 1` for more type.
fn ends_of_vals(lexemes: &[Lexeme], text: &str) -> Vec<usize> {
    use Kind::*;
    let is_word = |kind: Kind| kind.is_name() || kind == Qualified;
    let ends_type = |kind| is_word(kind) || matches!(kind, TypeVariable | CloseParen | Unknown | Wildcard);
    let (mut places, mut depth) = (Vec::new(), None::<usize>);
    for (index, lexeme) in lexemes.iter().enumerate() {
        depth = match lexeme.kind {
            Val => Some(0),
            _ if depth.is_none() => None,
            OpenParen => depth.map(|depth| depth + 1),
            CloseParen => depth.and_then(|depth| depth.checked_sub(1)),
            kind if is_word(kind) && depth == Some(0) && ends_type(lexemes[index - 1].kind) => {
                let is_unindented = text[..lexeme.span.start as usize].ends_with('\n');
                places.extend(is_unindented.then_some(index));
                depth.filter(|_| !is_unindented)
            }
            Let | Type | Exception | Open | Break => None,
            _ => depth,
        };
    }
    places
}

/// The lines that start a definition, and the unindented ones that could start an expression.
fn haskell_items(lexemes: &[Lexeme], text: &str) -> Vec<usize> {
    let starts_item = |&index: &usize| {
        let (previous, rest) = (lexemes[index - 1], &lexemes[index..]);
        let gap = &text[previous.span.end as usize..rest[0].span.start as usize];
        let starts_term =
            rest[0].kind.is_name() || matches!(rest[0].kind, Kind::OpenParen | Kind::OpenBracket | Kind::Lambda);
        let is_head = || {
            let on_line =
                rest.windows(2).take_while(|pair| !text[pair[0].span.to(pair[1].span).range()].contains('\n'));
            let after_names = on_line.take_while(|pair| pair[0].kind.is_name()).last();
            after_names.is_some_and(|pair| pair[1].kind == Kind::Equals)
        };
        starts_term && (gap.ends_with('\n') || gap.contains('\n') && is_head())
    };
    (1..lexemes.len()).filter(starts_item).collect()
}

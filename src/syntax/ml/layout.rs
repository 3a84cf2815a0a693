//! What blanks mean: the start of a line may end the phrase before it, as a `;;` would, and those
//! inside a path mean nothing.

use crate::source::{Span, next_tab_stop};
use crate::syntax::parse::token::{Token, TokenKind};

/// Whether `phrase` is set off from the one `before` it: by a `;;`, or by starting a line no
/// further right than that one does, and left of all its other statements.
pub fn starts_phrase(before: &[Token], phrase: &[Token], text: &str) -> bool {
    let before =
        &before[before.iter().take_while(|token| token.kind == TokenKind::Break).count()..];
    let (Some(head), Some(last), Some(first)) = (before.first(), before.last(), phrase.first())
    else {
        return true;
    };
    if first.kind == TokenKind::Break {
        return true;
    }
    let starts_line = |previous: &Token, next: &Token| {
        text[previous.span.end as usize..next.span.start as usize].contains('\n')
    };
    if !starts_line(last, first) {
        return false;
    }
    let column = indentation(text, first);
    let mut statements = before
        .windows(2)
        .filter(|pair| pair[1].kind.starts_expression() && starts_line(&pair[0], &pair[1]));
    column <= indentation(text, head) && statements.all(|pair| indentation(text, &pair[1]) > column)
}

/// How far the line of `token` is indented.
fn indentation(text: &str, token: &Token) -> usize {
    let line = text[..token.span.start as usize].rsplit('\n').next().unwrap_or_default();
    let blanks = line.chars().take_while(|c| c.is_whitespace());
    blanks.fold(0, |column, c| if c == '\t' { next_tab_stop(column) } else { column + 1 })
}

pub fn ocaml_layout(tokens: Vec<Token>, text: &str) -> Vec<Token> {
    ends_of_vals(with_whole_paths(tokens), text)
}

/// Makes one token of a path that has blanks around its dots, such as `List . map`.
fn with_whole_paths(mut tokens: Vec<Token>) -> Vec<Token> {
    use TokenKind::{Constructor, Dot, Qualified};
    let mut kept = 0;
    for index in 0..tokens.len() {
        let mut token = tokens[index];
        if let [.., module, dot] = tokens[..kept]
            && (module.kind, dot.kind) == (Constructor, Dot)
            && (token.kind.is_name() || matches!(token.kind, Constructor | Qualified))
        {
            let kind = if token.kind == Constructor { Constructor } else { Qualified };
            token = Token { kind, span: module.span.to(token.span) };
            kept -= 2;
        }
        tokens[kept] = token;
        kept += 1;
    }
    tokens.truncate(kept);
    tokens
}

/// A `val` ends before an unindented expression if its type is whole, or `val f : int` would take
/// `f 1` for more type.
pub fn ends_of_vals(tokens: Vec<Token>, text: &str) -> Vec<Token> {
    use TokenKind::*;
    let ends_type = |kind: TokenKind| {
        kind.is_name()
            || matches!(kind, Qualified | Constructor | TypeVariable | Unknown | Wildcard)
            || matches!(kind, CloseParen | CloseBracket)
    };
    let mut places = Vec::new();
    let mut depth = None::<usize>;
    for (index, token) in tokens.iter().enumerate() {
        let is_next_phrase = || {
            token.kind.starts_expression()
                && ends_type(tokens[index - 1].kind)
                && text[..token.span.start as usize].ends_with('\n')
        };
        depth = match token.kind {
            Val => Some(0),
            Let | Type | Exception | Open | Break | Judgement | Module | Include | End => None,
            _ if depth == Some(0) && is_next_phrase() => {
                places.push(index);
                None
            }
            OpenParen => depth.map(|depth| depth + 1),
            CloseParen => depth.and_then(|depth| depth.checked_sub(1)),
            _ => depth,
        };
    }
    with_breaks(tokens, places)
}

/// `tokens`, with an empty [`TokenKind::Break`] before each of `places`.
fn with_breaks(tokens: Vec<Token>, places: Vec<usize>) -> Vec<Token> {
    if places.is_empty() {
        return tokens;
    }
    let mut broken = Vec::with_capacity(tokens.len() + places.len());
    let mut done = 0;
    for place in places {
        let end = tokens[place - 1].span.end;
        broken.extend(&tokens[done..place]);
        broken.push(Token { kind: TokenKind::Break, span: Span { start: end, end } });
        done = place;
    }
    broken.extend(&tokens[done..]);
    broken
}

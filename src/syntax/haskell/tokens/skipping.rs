//! Going past what is not read. Each top-level item that uses such a construct becomes one token.

use rustc_hash::FxHashMap;

use crate::syntax::ast::declaration::Namespace;
use crate::syntax::ast::item::Skipped as SkippedItem;
use crate::syntax::language::{Remainder, TrialParse};
use crate::syntax::parse::pairs::Rule;
use crate::syntax::parse::token::{Token, TokenKind};

use TokenKind::*;

pub fn skip_unread(text: &str, tokens: &[Token], _: Rule, trial: TrialParse) -> Remainder {
    let mut remainder = Remainder { tokens: Vec::new(), skipped: FxHashMap::default() };
    let start = tokens.iter().position(|token| token.kind == BlockStart);
    let (Some(start), Some(&end)) = (start, tokens.last()) else { return remainder };
    remainder.tokens.extend(&tokens[..=start]);
    let body = &tokens[start + 1..(tokens.len() - 1).max(start + 1)];
    let mut depth = 0;
    let ends_item = |token: &Token| {
        depth += i64::from(token.kind == BlockStart) - i64::from(token.kind == BlockEnd);
        depth == 0 && token.kind == Break
    };
    for piece in body.split_inclusive(ends_item) {
        let (item, ending) =
            piece.split_at(piece.len() - usize::from(piece[piece.len() - 1].kind == Break));
        let cause = trial(&[&[tokens[start]], item, &[end]].concat(), Rule::hs_module);
        match (cause, item.first().zip(item.last())) {
            (Some(cause), Some((first, last))) => {
                let span = first.span.to(last.span);
                let opens =
                    matches!(first.kind, Data | Type | Class | InstanceOf | Deriving | Stray);
                let names = if opens { declared(text, item) } else { defined(text, item) };
                let skipped = SkippedItem { cause: Some(cause), names, opens };
                remainder.skipped.insert(span.start, skipped);
                remainder.tokens.push(Token { kind: Skipped, span });
            }
            _ => remainder.tokens.extend(item),
        }
        remainder.tokens.extend(ending);
    }
    remainder.tokens.push(end);
    remainder
}

/// The type or the class, and whatever stands where a constructor, a field or a method would.
fn declared(text: &str, item: &[Token]) -> Vec<(Namespace, Box<str>)> {
    let word = |token: &Token| Box::from(&text[token.span.range()]);
    if !matches!(item[0].kind, Data | Type | Class)
        || item.get(1).is_some_and(|it| it.kind == InstanceOf)
    {
        return Vec::new();
    }
    let head = item.split(|token| matches!(token.kind, Equals | Where)).next().unwrap_or(item);
    let head = head.rsplit(|token| token.kind == FatArrow).next().unwrap_or(head);
    let own = head.iter().find(|token| token.kind == Constructor);
    let mut names = Vec::from_iter(own.map(|own| (Namespace::Type, word(own))));
    for (index, around) in item.windows(3).enumerate() {
        let [before, token, after] = [around[0].kind, around[1].kind, around[2].kind];
        let starts_variant = matches!(before, Equals | Bar | Break | BlockStart | Dot | FatArrow);
        let is_signed = matches!(after, Colon | Comma)
            && matches!(before, OpenBrace | Comma | Break | BlockStart);
        let is_in_head = index + 1 < head.len();
        if token == Constructor && starts_variant && item[0].kind == Data && !is_in_head {
            names.push((Namespace::Constructor, word(&around[1])));
        } else if token.is_name() && is_signed || before == OpenParen && token == Operator {
            names.extend([Namespace::Value, Namespace::Label].map(|it| (it, word(&around[1]))));
        }
    }
    names
}

/// The names that a signature or an equation is about.
fn defined(text: &str, item: &[Token]) -> Vec<(Namespace, Box<str>)> {
    let left =
        item.split(|token| matches!(token.kind, Equals | Bar | Colon)).next().unwrap_or(item);
    let is_operator = |token: &&Token| {
        matches!(token.kind, Operator | Sign | Bang | Star | Dot | Unknown)
            && !text[token.span.range()].starts_with(':')
    };
    let mut depth = 0;
    let mut outermost = left.iter().filter(|token| {
        depth += i64::from(matches!(token.kind, OpenParen | OpenBracket | OpenBrace));
        depth -= i64::from(matches!(token.kind, CloseParen | CloseBracket | CloseBrace));
        depth == 0
    });
    let infix = outermost.find(|token| is_operator(token) || token.kind == Backquote);
    let names = left.iter().filter(|token| token.kind.is_name() || is_operator(token));
    let heads: Vec<_> = match (infix, left) {
        (Some(infix), _) => names.filter(|it| it.span.start >= infix.span.start).take(1).collect(),
        (None, [_, next, ..]) if next.kind == Comma => names.collect(),
        (None, [first, ..]) if first.kind.is_name() => vec![first],
        (None, [_, operator, ..]) if is_operator(&operator) => vec![operator],
        (None, _) => names.collect(),
    };
    heads.into_iter().map(|token| (Namespace::Value, text[token.span.range()].into())).collect()
}

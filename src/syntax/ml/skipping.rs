//! Going past what is not read. The tokens are cut into items without the grammar, and each item
//! that uses such a construct becomes one token.

use rustc_hash::FxHashMap;

use super::deriving::derivers;
use crate::syntax::ast::declaration::Namespace;
use crate::syntax::ast::item::Skipped as SkippedItem;
use crate::syntax::error::SizeLimit;
use crate::syntax::language::{Remainder, TrialParse};
use crate::syntax::parse::pairs::Rule;
use crate::syntax::parse::token::{Token, TokenKind};

use TokenKind::*;

pub fn skip_unread(text: &str, tokens: &[Token], rule: Rule, trial: TrialParse) -> Remainder {
    let mut skipper = Skipper { text, trial, tokens: Vec::new(), skipped: FxHashMap::default() };
    skipper.take(tokens, rule, 0);
    Remainder { tokens: skipper.tokens, skipped: skipper.skipped }
}

struct Skipper<'a> {
    text: &'a str,
    trial: TrialParse<'a>,
    tokens: Vec<Token>,
    /// By where each starts.
    skipped: FxHashMap<u32, SkippedItem>,
}

impl<'a> Skipper<'a> {
    /// Takes the items of a file, a structure or a signature, which lies in `depth` modules.
    fn take(&mut self, mut tokens: &[Token], rule: Rule, depth: usize) {
        while !tokens.is_empty() {
            let item;
            (item, tokens) = tokens.split_at(self.length_of_item(tokens));
            let start = self.tokens.len();
            if matches!(item[0].kind, Module | Include | Open) && depth < SizeLimit::MODULE_NESTING
            {
                self.take_module(item, depth);
            } else {
                self.tokens.extend(item);
            }
            if let Some(cause) = (self.trial)(&self.tokens[start..], rule) {
                let span = item[0].span.to(item[item.len() - 1].span);
                let opens = matches!(item[0].kind, Include | Open | Hash)
                    || !derivers(&self.text[span.range().end..]).is_empty();
                let skipped = SkippedItem { cause: Some(cause), names: self.names(item), opens };
                self.skipped.insert(span.start, skipped);
                self.tokens.truncate(start);
                self.tokens.push(Token { kind: Skipped, span });
            }
        }
    }

    /// One unread item inside a module is no reason to skip the others.
    fn take_module(&mut self, mut tokens: &[Token], depth: usize) {
        while let Some((&first, rest)) = tokens.split_first() {
            self.tokens.push(first);
            let inside = match first.kind {
                Struct | Sig => self.depths(tokens).skip(1).position(|depth| depth == 0),
                _ => None,
            };
            let inner;
            (inner, tokens) = rest.split_at(inside.unwrap_or(0));
            let rule = if first.kind == Sig { Rule::interface_phrase } else { Rule::phrase };
            self.take(inner, rule, depth + 1);
        }
    }

    fn word(&self, token: &Token) -> &'a str {
        &self.text[token.span.range()]
    }

    /// For each token, how many brackets are open after it.
    fn depths(&self, tokens: &[Token]) -> impl Iterator<Item = usize> {
        tokens.iter().scan(0_usize, |depth, token| {
            match token.kind {
                OpenParen | OpenBracket | OpenBrace | OpenArray | Begin | Struct | Sig => {
                    *depth += 1
                }
                Stray if self.word(token) == "object" => *depth += 1,
                CloseParen | CloseBracket | CloseBrace | CloseArray | End => {
                    *depth = depth.saturating_sub(1)
                }
                _ => {}
            }
            Some(*depth)
        })
    }

    fn length_of_item(&self, tokens: &[Token]) -> usize {
        let mut pairs = tokens.windows(2).zip(self.depths(tokens));
        let end =
            pairs.position(|(pair, depth)| depth == 0 && self.starts_item(&pair[0], &pair[1]));
        end.map_or(tokens.len(), |last| last + 1)
    }

    fn starts_item(&self, before: &Token, token: &Token) -> bool {
        let is_after_end = before.kind.ends_expression()
            || matches!(before.kind, TypeVariable | Wildcard | Dots | Dot)
            || self.word(before) == ">" && token.kind != Let;
        let starts_line =
            || self.text[before.span.end as usize..token.span.start as usize].contains('\n');
        match token.kind {
            _ if before.kind == Break => true,
            Break | Val | Include => true,
            Let => {
                is_after_end
                    || self.text[..token.span.start as usize].ends_with('\n')
                        && self.word(before) == ">"
            }
            Type | Module | Exception | Open => is_after_end || before.kind == Semicolon,
            Hash => starts_line() && self.text[..token.span.start as usize].ends_with('\n'),
            _ => self.word(token) == "class",
        }
    }

    /// All the names that the item may define. One too many only makes a later check more lenient.
    fn names(&self, item: &[Token]) -> Vec<(Namespace, Box<str>)> {
        let mut names = Vec::new();
        let outer =
            item.iter().zip(self.depths(item)).enumerate().filter(|(_, (_, depth))| *depth == 0);
        let starts = outer
            .filter(|(at, (token, _))| {
                *at == 0
                    || token.kind == And && item.get(at + 1).is_some_and(|next| next.kind != Type)
            })
            .map(|(at, _)| at + 1);
        for start in starts {
            let rest = &item[start..];
            let head = &rest[..rest
                .iter()
                .take_while(|token| !matches!(token.kind, Equals | Colon | And))
                .count()];
            let head = &head[usize::from(head.first().is_some_and(|token| token.kind == Rec))..];
            names.extend(self.names_in_head(item[0].kind, head));
        }
        if matches!(item[0].kind, Type | Exception) {
            for (before, token) in item.iter().zip(&item[1..]) {
                match (before.kind, token.kind) {
                    (Backquote, _) => {}
                    (_, Constructor) => {
                        names.push((Namespace::Constructor, self.word(token).into()))
                    }
                    (_, Colon) => names.push((Namespace::Label, self.word(before).into())),
                    _ => {}
                }
            }
        }
        names
    }

    /// `head` is what stands between a `keyword` or its `and`, and the `=` or the `:`.
    fn names_in_head(&self, keyword: TokenKind, head: &[Token]) -> Vec<(Namespace, Box<str>)> {
        let mut small = head.iter().filter(|token| token.kind.is_name());
        let kinds: Vec<_> = head.iter().take(3).map(|token| token.kind).collect();
        let (namespace, names): (_, Vec<_>) = match (keyword, &kinds[..]) {
            (Let | Val, [OpenParen, _, CloseParen]) => (Namespace::Value, vec![&head[1]]),
            (Let | Val, [first, rest @ ..])
                if first.is_name() && !matches!(rest, [Comma | Cons | As, ..]) =>
            {
                (Namespace::Value, vec![&head[0]])
            }
            (Let, _) => (Namespace::Value, small.collect()),
            (Module, [Type, _, ..]) => (Namespace::Signature, vec![&head[1]]),
            (Module, [_, ..]) => (Namespace::Module, vec![&head[0]]),
            (Type, _) => (Namespace::Type, small.next().into_iter().collect()),
            // A class is a type too.
            (Stray, _) => (Namespace::Type, small.next().into_iter().collect()),
            _ => return Vec::new(),
        };
        names.into_iter().map(|name| (namespace, self.word(name).into())).collect()
    }
}

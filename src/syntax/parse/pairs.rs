//! Runs the grammar over tokens, and keeps its pairs in one compact list.

use std::ops::Range;

use pest::Parser;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::lexer;
use super::token::{Token, TokenKind};
use crate::source::Span;

// `build.rs` derives this from `grammar.pest`. It defines `Grammar` and `Rule`.
include!(concat!(env!("OUT_DIR"), "/grammar.rs"));

/// A rule and the span that it matched, which pest calls a pair. Those inside it follow it in the
/// list.
#[derive(Clone, Copy)]
struct PairEntry {
    rule: Rule,
    span: Span,
    /// How many entries it takes, with all that is inside it.
    size: u32,
}

/// Where a phrase starts that pest had no stack for. The entry rules accept any input, so nothing
/// else fails.
pub struct TooDeep(pub Span);

pub struct TokenInput<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token>,
    /// What pest reads: a character for each token.
    codes: String,
    /// The paths that have blanks or comments around their dots, without those.
    paths: FxHashMap<Span, String>,
}

/// One match of an entry rule.
#[derive(Default)]
pub struct Phrase {
    entries: Vec<PairEntry>,
    /// The indices of its tokens.
    pub tokens: Range<usize>,
}

impl<'a> TokenInput<'a> {
    pub fn new(text: &'a str, tokens: Vec<Token>) -> Self {
        let codes = tokens.iter().map(|token| token.kind.code()).collect();
        let is_path =
            |token: &&Token| matches!(token.kind, TokenKind::Qualified | TokenKind::Constructor);
        let tight = |token: &Token| {
            let spelt = &text[token.span.range()];
            let has_gap = spelt.contains(|c: char| c.is_whitespace() || c == '(');
            let parts = || lexer::tokens(spelt, lexer::whole).map(|part| &spelt[part.span.range()]);
            has_gap.then(|| (token.span, parts().collect()))
        };
        let paths = tokens.iter().filter(is_path).filter_map(tight).collect();
        Self { text, tokens, codes, paths }
    }

    /// The text at `span`, or if that is a path, its name.
    pub fn spelling(&self, span: Span) -> &str {
        match self.paths.get(&span) {
            Some(path) => path,
            None => &self.text[span.range()],
        }
    }

    /// Matches `rule` from the token at `start` on.
    pub fn phrase(&self, rule: Rule, start: usize) -> Result<Phrase, TooDeep> {
        let tokens = &self.tokens[start..];
        let at = |index: usize| {
            tokens.get(index).map_or(Span::new(self.text.len(), self.text.len()), |at| at.span)
        };
        let pairs = Grammar::parse(rule, &self.codes[start..]).map_err(|_| TooDeep(at(0)))?;
        let edges = pairs.tokens();
        let mut entries = Vec::<PairEntry>::with_capacity(edges.len() / 2);
        let mut open = SmallVec::<[usize; 16]>::new();
        let mut taken = 0;
        for edge in edges {
            match edge {
                pest::Token::Start { rule, pos } => {
                    open.push(entries.len());
                    entries.push(PairEntry { rule, span: at(pos.pos()), size: 0 });
                }
                pest::Token::End { pos, .. } => {
                    let index = open.pop().unwrap_or_default();
                    let count = entries.len();
                    let entry = &mut entries[index];
                    taken = pos.pos();
                    entry.span.end = at(taken.saturating_sub(1)).end.max(entry.span.start);
                    entry.size = (count - index) as u32;
                }
            }
        }
        Ok(Phrase { entries, tokens: start..start + taken })
    }
}

impl Phrase {
    pub fn pair<'a>(&'a self, source: &'a TokenInput<'a>) -> Pair<'a> {
        Pair { entries: &self.entries, source }
    }

    /// Each of its pairs, the outer ones first.
    pub fn rules(&self) -> impl Iterator<Item = (Rule, Span)> {
        self.entries.iter().map(|entry| (entry.rule, entry.span))
    }
}

#[derive(Clone, Copy)]
pub struct Pair<'a> {
    /// Its own entry, and those inside it.
    entries: &'a [PairEntry],
    source: &'a TokenInput<'a>,
}

impl<'a> Pair<'a> {
    pub fn rule(self) -> Rule {
        self.entries[0].rule
    }

    pub fn span(self) -> Span {
        self.entries[0].span
    }

    pub fn text(self) -> &'a str {
        self.source.spelling(self.span())
    }

    pub fn inner(self) -> Pairs<'a> {
        Pairs::new(&self.entries[1..], self.source)
    }

    /// The first pair inside it that is `wanted`, after all those that enclose it.
    pub fn path_to(self, wanted: impl Fn(Rule) -> bool) -> Option<Vec<(Rule, Span)>> {
        let target = self.entries.iter().position(|entry| wanted(entry.rule))?;
        let enclosing = self.entries[..=target]
            .iter()
            .enumerate()
            .filter(|(index, entry)| index + entry.size as usize > target);
        Some(enclosing.map(|(_, entry)| (entry.rule, entry.span)).collect())
    }
}

/// Pairs side by side.
#[derive(Clone)]
pub struct Pairs<'a> {
    entries: &'a [PairEntry],
    source: &'a TokenInput<'a>,
}

impl<'a> Pairs<'a> {
    fn new(entries: &'a [PairEntry], source: &'a TokenInput<'a>) -> Self {
        Self { entries, source }
    }

    pub fn peek(&self) -> Option<Pair<'a>> {
        self.clone().next()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Those before the first of `rule`, and the rest.
    pub fn split_before(self, rule: Rule) -> (Self, Self) {
        let before = self.clone().take_while(|pair| pair.rule() != rule);
        let (first, rest) = self.entries.split_at(before.map(|pair| pair.entries.len()).sum());
        (Self::new(first, self.source), Self::new(rest, self.source))
    }

    pub fn take_last(&mut self) -> Option<Pair<'a>> {
        let last = self.clone().last()?;
        self.entries = &self.entries[..self.entries.len() - last.entries.len()];
        Some(last)
    }
}

impl<'a> Iterator for Pairs<'a> {
    type Item = Pair<'a>;

    fn next(&mut self) -> Option<Pair<'a>> {
        let entries = self.entries.split_off(..self.entries.first()?.size as usize)?;
        Some(Pair { entries, source: self.source })
    }
}

//! Runs the grammar over tokens, and keeps its pairs in one compact list.

use pest::Parser;
use smallvec::SmallVec;

use super::token::Token;
use crate::source::Span;

/// Parsing recurses on nesting, so it has a thread whose stack holds the deepest that is allowed.
const STACK_BYTES: usize = 128 << 20;
/// Nesting that any thread has the stack for.
const SHALLOW: usize = 48;

// `build.rs` derives this from `grammar.pest`. It defines `Grammar` and `Rule`.
include!(concat!(env!("OUT_DIR"), "/grammar.rs"));

/// A rule and the span that it matched, which pest calls a pair. Those inside it follow it in the
/// list.
#[derive(Clone, Copy)]
struct Entry {
    rule: Rule,
    span: Span,
    /// How many entries it takes, with all that is inside it.
    size: u32,
}

/// Where a phrase starts that pest had no stack for. The entry rules accept any input, so nothing
/// else fails.
pub struct TooDeep(pub Span);

pub struct Reader<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    /// The grammar's input: a character for each token.
    codes: String,
    next: usize,
    /// The pair last read, and the one before it, each with the index of its first token.
    entries: Vec<Entry>,
    start: usize,
    previous_entries: Vec<Entry>,
    previous_start: usize,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, tokens: Vec<Token>) -> Self {
        let codes = tokens.iter().map(|token| token.kind.code()).collect();
        Self {
            text,
            tokens,
            codes,
            next: 0,
            entries: Vec::new(),
            start: 0,
            previous_entries: Vec::new(),
            previous_start: 0,
        }
    }

    pub fn is_done(&self) -> bool {
        self.next == self.tokens.len()
    }

    /// Does `work` with enough stack. Starting a thread would be a good part of checking a short
    /// text.
    pub fn with_stack<T: Send>(self, work: impl FnOnce(Self) -> T + Send) -> std::io::Result<T> {
        if self.tokens.iter().filter(|token| token.kind.may_nest()).nth(SHALLOW).is_none() {
            return Ok(work(self));
        }
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new()
                .stack_size(STACK_BYTES)
                .spawn_scoped(scope, || work(self))?;
            Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    }

    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// The pair last read.
    pub fn pair(&self) -> Pair<'_> {
        Pair { entries: &self.entries, source: self.text }
    }

    pub fn previous(&self) -> Option<Pair<'_>> {
        (!self.previous_entries.is_empty())
            .then_some(Pair { entries: &self.previous_entries, source: self.text })
    }

    /// The tokens of the previous pair, and those of the last.
    pub fn last_two_phrases(&self) -> (&[Token], &[Token]) {
        (&self.tokens[self.previous_start..self.start], &self.tokens[self.start..self.next])
    }

    /// The rules of the last two pairs that are complete with the token at `last`.
    pub fn rules_ending_with(&self, last: Span) -> Vec<(Rule, Span)> {
        let entries = self.previous_entries.iter().chain(&self.entries);
        let ending =
            entries.filter(|entry| entry.span.end == last.end && entry.span.start <= last.start);
        ending.map(|entry| (entry.rule, entry.span)).collect()
    }

    /// Reads the next pair of `rule`.
    pub fn read(&mut self, rule: Rule) -> Result<(), TooDeep> {
        std::mem::swap(&mut self.entries, &mut self.previous_entries);
        self.previous_start = self.start;
        self.start = self.next;
        let tokens = &self.tokens[self.next..];
        let entries = &mut self.entries;
        let at = |index: usize| {
            tokens.get(index).map_or(Span::new(self.text.len(), self.text.len()), |at| at.span)
        };
        let pairs = Grammar::parse(rule, &self.codes[self.next..]).map_err(|_| TooDeep(at(0)))?;
        let mut open = SmallVec::<[usize; 16]>::new();
        let mut taken = 0;
        entries.clear();
        for pair in pairs.tokens() {
            match pair {
                pest::Token::Start { rule, pos } => {
                    open.push(entries.len());
                    entries.push(Entry { rule, span: at(pos.pos()), size: 0 });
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
        self.next += taken;
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub struct Pair<'a> {
    /// Its own entry, and those inside it.
    entries: &'a [Entry],
    source: &'a str,
}

impl<'a> Pair<'a> {
    pub fn rule(self) -> Rule {
        self.entries[0].rule
    }

    pub fn span(self) -> Span {
        self.entries[0].span
    }

    pub fn text(self) -> &'a str {
        &self.source[self.span().range()]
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
    entries: &'a [Entry],
    source: &'a str,
}

impl<'a> Pairs<'a> {
    fn new(entries: &'a [Entry], source: &'a str) -> Self {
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

//! Runs the grammar, one top-level phrase at a time, and keeps its tokens in one compact list.

use pest::Parser;
use smallvec::SmallVec;

use super::{Span, stuck};

/// Parsing recurses on nesting, so it has threads whose stacks hold the deepest that is allowed.
const STACK_BYTES: usize = 128 << 20;
/// Nesting that any thread has the stack for.
const SHALLOW: usize = 48;
/// From this size on, a second thread reads ahead from the middle.
const LONG: usize = 32 << 10;

#[derive(pest_derive::Parser)]
#[grammar = "grammar.pest"]
struct Grammar;

/// A token. Those inside it follow it in the list.
#[derive(Clone, Copy)]
pub struct Entry {
    rule: Rule,
    span: Span,
    /// How many entries it takes, with all that is inside it.
    size: u32,
}

/// The offset of a phrase that pest had no stack for. The entry rules accept any text, so nothing else fails.
pub struct TooDeep(pub usize);

/// Does `work` on `text` with enough stack. Starting a thread would be a good part of checking a short one.
pub fn with_stack<T: Send>(text: &str, work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    let openers = ["(", "[", "{", "let", "if", "match", "try", "when", "begin", "while", "for"];
    if text.len() < LONG && openers.iter().map(|opener| text.matches(opener).count()).sum::<usize>() <= SHALLOW {
        return Ok(work());
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work)?;
        Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// All the phrases of `text`.
///
/// A phrase depends only on where it starts. So the second thread's guess at a start may be wrong,
/// say inside a comment: its phrases are used only from one that the first thread also arrives at.
pub fn phrases(text: &str, rule: Rule) -> Result<Vec<Entry>, TooDeep> {
    let middle = text.floor_char_boundary(text.len() / 2);
    let guess = text[middle..].find("\nlet ").filter(|_| text.len() >= LONG).map(|at| middle + at + 1);
    let room = || Vec::with_capacity(text.len().min(1 << 22) / 2);
    let mut entries = room();
    let (mut offset, ahead) = std::thread::scope(|scope| {
        let read_ahead = |guess| {
            let mut ahead = room();
            read_until(text, rule, guess, text.len(), &mut ahead).ok().map(|_| ahead)
        };
        let helper = guess.and_then(|guess| {
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || read_ahead(guess)).ok()
        });
        let offset = read_until(text, rule, 0, guess.unwrap_or(text.len()), &mut entries)?;
        Ok((offset, helper.and_then(|helper| helper.join().ok()?).unwrap_or_default()))
    })?;
    let mut ahead = Tokens::new(&ahead, text);
    while offset < text.len() {
        match ahead.peek().map(|phrase| (phrase.span().start as usize).cmp(&offset)) {
            Some(std::cmp::Ordering::Less) => drop(ahead.next()),
            Some(std::cmp::Ordering::Equal) => {
                entries.extend(ahead.entries);
                break;
            }
            _ => offset = read_until(text, rule, offset, offset + 1, &mut entries)?,
        }
    }
    Ok(entries)
}

/// Reads the phrases that start before `limit`, and returns where the last one ends.
fn read_until(
    text: &str,
    rule: Rule,
    mut offset: usize,
    limit: usize,
    entries: &mut Vec<Entry>,
) -> Result<usize, TooDeep> {
    while offset < limit {
        let first = entries.len();
        match short_assumption(text, rule, offset) {
            Some(assumption) => entries.extend(assumption),
            None => read(text, rule, offset, entries)?,
        }
        offset = entries[first].span.end as usize;
    }
    Ok(offset)
}

/// A `val` ends before an unindented line if it can, or `val f : int` would take `f 1` for more type.
fn short_assumption(text: &str, rule: Rule, offset: usize) -> Option<Vec<Entry>> {
    const LONGEST: usize = 4_000;
    if rule == Rule::haskell_phrase || text[offset..].starts_with("let") {
        return None;
    }
    let start = offset + Grammar::parse(Rule::lead_in, &text[offset..]).ok()?.next()?.as_span().end();
    let rest = text[start..text.floor_char_boundary(start + LONGEST)].strip_prefix("val")?;
    let (at, _) = rest.match_indices('\n').find(|(at, _)| rest[at + 1..].starts_with(char::is_alphabetic))?;
    let mut entries = Vec::new();
    read(&text[..start + "val".len() + at], rule, offset, &mut entries).ok()?;
    let is_whole = entries.iter().all(|entry| stuck::expected(entry.rule).is_none());
    (is_whole && entries.get(1)?.rule == Rule::assumption).then_some(entries)
}

/// Appends one token of `rule`.
pub fn read(text: &str, rule: Rule, offset: usize, entries: &mut Vec<Entry>) -> Result<(), TooDeep> {
    let mut open = SmallVec::<[usize; 16]>::new();
    for token in Grammar::parse(rule, &text[offset..]).map_err(|_| TooDeep(offset))?.tokens() {
        match token {
            pest::Token::Start { rule, pos } => {
                open.push(entries.len());
                entries.push(Entry { rule, span: Span::new(offset + pos.pos(), 0), size: 0 });
            }
            pest::Token::End { pos, .. } => {
                let (index, count) = (open.pop().unwrap_or_default(), entries.len());
                (entries[index].span.end, entries[index].size) = ((offset + pos.pos()) as u32, (count - index) as u32);
            }
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    /// Its own entry, and those inside it.
    entries: &'a [Entry],
    source: &'a str,
}

impl<'a> Token<'a> {
    pub fn rule(self) -> Rule {
        self.entries[0].rule
    }

    pub fn span(self) -> Span {
        self.entries[0].span
    }

    pub fn text(self) -> &'a str {
        &self.source[self.span().range()]
    }

    pub fn inner(self) -> Tokens<'a> {
        Tokens::new(&self.entries[1..], self.source)
    }

    /// The first token inside it that is `wanted`, after all those that enclose it.
    pub fn path_to(self, wanted: impl Fn(Rule) -> bool) -> Option<Vec<(Rule, Span)>> {
        let target = self.entries.iter().position(|entry| wanted(entry.rule))?;
        let enclosing =
            self.entries[..=target].iter().enumerate().filter(|(index, entry)| index + entry.size as usize > target);
        Some(enclosing.map(|(_, entry)| (entry.rule, entry.span)).collect())
    }

    /// The rule and span of every token inside it, at any depth.
    pub fn contents(self) -> impl Iterator<Item = (Rule, Span)> {
        self.entries[1..].iter().map(|entry| (entry.rule, entry.span))
    }
}

/// Tokens side by side.
#[derive(Clone)]
pub struct Tokens<'a> {
    entries: &'a [Entry],
    source: &'a str,
}

impl<'a> Tokens<'a> {
    pub fn new(entries: &'a [Entry], source: &'a str) -> Self {
        Self { entries, source }
    }

    pub fn peek(&self) -> Option<Token<'a>> {
        self.clone().next()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn take_last(&mut self) -> Option<Token<'a>> {
        let last = self.clone().last()?;
        self.entries = &self.entries[..self.entries.len() - last.entries.len()];
        Some(last)
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let entries = self.entries.split_off(..self.entries.first()?.size as usize)?;
        Some(Token { entries, source: self.source })
    }
}

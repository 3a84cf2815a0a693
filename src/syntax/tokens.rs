//! Runs the grammar over lexemes, and keeps its tokens in one compact list.

use pest::Parser;
use smallvec::SmallVec;

use super::Span;
use super::lexer::Lexeme;

/// Parsing recurses on nesting, so it has a thread whose stack holds the deepest that is allowed.
const STACK_BYTES: usize = 128 << 20;
/// Nesting that any thread has the stack for.
const SHALLOW: usize = 48;

#[derive(pest_derive::Parser)]
#[grammar = "grammar.pest"]
struct Grammar;

/// A token. Those inside it follow it in the list.
#[derive(Clone, Copy)]
struct Entry {
    rule: Rule,
    span: Span,
    /// How many entries it takes, with all that is inside it.
    size: u32,
}

/// Where a phrase starts that pest had no stack for. The entry rules accept any input, so nothing else fails.
pub struct TooDeep(pub Span);

pub struct Reader<'a> {
    text: &'a str,
    lexemes: Vec<Lexeme>,
    /// The grammar's input: a character for each lexeme.
    codes: String,
    next: usize,
    /// The token last read, and the one before it, each with the index of its first lexeme.
    entries: Vec<Entry>,
    start: usize,
    previous_entries: Vec<Entry>,
    previous_start: usize,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, lexemes: Vec<Lexeme>) -> Self {
        let codes = lexemes.iter().map(|lexeme| lexeme.kind.code()).collect();
        Self {
            text,
            lexemes,
            codes,
            next: 0,
            entries: Vec::new(),
            start: 0,
            previous_entries: Vec::new(),
            previous_start: 0,
        }
    }

    pub fn is_done(&self) -> bool {
        self.next == self.lexemes.len()
    }

    /// Does `work` with enough stack. Starting a thread would be a good part of checking a short text.
    pub fn with_stack<T: Send>(self, work: impl FnOnce(Self) -> T + Send) -> std::io::Result<T> {
        if self.lexemes.iter().filter(|lexeme| lexeme.kind.may_nest()).nth(SHALLOW).is_none() {
            return Ok(work(self));
        }
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || work(self))?;
            Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    }

    pub fn lexemes(&self) -> &[Lexeme] {
        &self.lexemes
    }

    /// The token last read.
    pub fn token(&self) -> Token<'_> {
        Token { entries: &self.entries, source: self.text }
    }

    pub fn previous(&self) -> Option<Token<'_>> {
        (!self.previous_entries.is_empty()).then_some(Token { entries: &self.previous_entries, source: self.text })
    }

    /// The lexemes of the previous token, and those of the last.
    pub fn last_two_phrases(&self) -> (&[Lexeme], &[Lexeme]) {
        (&self.lexemes[self.previous_start..self.start], &self.lexemes[self.start..self.next])
    }

    /// The rules of the last two tokens that are complete with the lexeme at `last`.
    pub fn rules_ending_with(&self, last: Span) -> Vec<(Rule, Span)> {
        let entries = self.previous_entries.iter().chain(&self.entries);
        let ending = entries.filter(|entry| entry.span.end == last.end && entry.span.start <= last.start);
        ending.map(|entry| (entry.rule, entry.span)).collect()
    }

    /// Reads the next token of `rule`.
    pub fn read(&mut self, rule: Rule) -> Result<(), TooDeep> {
        std::mem::swap(&mut self.entries, &mut self.previous_entries);
        self.previous_start = self.start;
        self.start = self.next;
        let (lexemes, entries) = (&self.lexemes[self.next..], &mut self.entries);
        let at = |index: usize| lexemes.get(index).map_or(Span::new(self.text.len(), self.text.len()), |at| at.span);
        let pairs = Grammar::parse(rule, &self.codes[self.next..]).map_err(|_| TooDeep(at(0)))?;
        let (mut open, mut taken) = (SmallVec::<[usize; 16]>::new(), 0);
        entries.clear();
        for token in pairs.tokens() {
            match token {
                pest::Token::Start { rule, pos } => {
                    open.push(entries.len());
                    entries.push(Entry { rule, span: at(pos.pos()), size: 0 });
                }
                pest::Token::End { pos, .. } => {
                    let (index, count) = (open.pop().unwrap_or_default(), entries.len());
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
}

/// Tokens side by side.
#[derive(Clone)]
pub struct Tokens<'a> {
    entries: &'a [Entry],
    source: &'a str,
}

impl<'a> Tokens<'a> {
    fn new(entries: &'a [Entry], source: &'a str) -> Self {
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

//! Goes through a text phrase by phrase, with the threads that this takes.

use std::iter::Flatten;
use std::sync::{Arc, mpsc};

use super::pairs::{Pair, Phrase, Rule, TokenInput, TooDeep};
use super::token::Token;
use crate::source::{Span, with_stack};

/// Parsing recurses on nesting, so it has a thread whose stack holds the deepest that is allowed.
const STACK_BYTES: usize = 128 << 20;
/// Nesting that any thread has the stack for.
const SHALLOW: usize = 48;
/// From this many tokens on, a thread that reads ahead gains more than its start costs.
const LONG: usize = 10_000;
/// That thread hands over so many phrases at a time, since waking the other is slow.
const BATCH: usize = 32;

type PhraseBatch = Vec<Result<Phrase, TooDeep>>;

pub struct PhraseReader<'a> {
    input: Arc<TokenInput<'a>>,
    last: Phrase,
    previous: Phrase,
    /// The phrases to come, if another thread reads them.
    ahead: Option<Flatten<mpsc::IntoIter<PhraseBatch>>>,
}

impl<'a> PhraseReader<'a> {
    pub fn new(text: &'a str, tokens: Vec<Token>) -> Self {
        let input = Arc::new(TokenInput::new(text, tokens));
        Self { input, last: Phrase::default(), previous: Phrase::default(), ahead: None }
    }

    pub fn is_done(&self) -> bool {
        self.last.tokens.end == self.tokens().len()
    }

    /// Does `work` with enough stack. Starting a thread would be a good part of checking a short
    /// text.
    pub fn with_stack<T: Send>(self, work: impl FnOnce(Self) -> T + Send) -> std::io::Result<T> {
        if self.tokens().iter().filter(|token| token.kind.may_nest()).nth(SHALLOW).is_none() {
            return Ok(work(self));
        }
        with_stack(STACK_BYTES, || work(self))
    }

    /// Does `work`, which reads only phrases of `rule`. In a long text, pest runs beside it.
    #[cfg(feature = "system")]
    pub fn reading_ahead<T>(mut self, rule: Rule, work: impl FnOnce(Self) -> T) -> T {
        if self.tokens().len() < LONG {
            return work(self);
        }
        let input = self.input.clone();
        let start = self.last.tokens.end;
        let (sender, batches) = mpsc::sync_channel(BATCH);
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new()
                .stack_size(STACK_BYTES)
                .spawn_scoped(scope, move || send_all(&input, rule, start, &sender));
            self.ahead = thread.is_ok().then(|| batches.into_iter().flatten());
            work(self)
        })
    }

    #[cfg(not(feature = "system"))]
    pub fn reading_ahead<T>(self, _: Rule, work: impl FnOnce(Self) -> T) -> T {
        work(self)
    }

    pub fn input(&self) -> &TokenInput<'a> {
        &self.input
    }

    pub fn tokens(&self) -> &[Token] {
        &self.input.tokens
    }

    /// The pair last read.
    pub fn pair(&self) -> Pair<'_> {
        self.last.pair(&self.input)
    }

    pub fn previous(&self) -> Option<Pair<'_>> {
        (!self.previous.tokens.is_empty()).then(|| self.previous.pair(&self.input))
    }

    /// The tokens of the previous pair, and those of the last.
    pub fn last_two_phrases(&self) -> (&[Token], &[Token]) {
        (&self.tokens()[self.previous.tokens.clone()], &self.tokens()[self.last.tokens.clone()])
    }

    /// The rules of the last two pairs that are complete with the token at `last`.
    pub fn rules_ending_with(&self, last: Span) -> Vec<(Rule, Span)> {
        let rules = self.previous.rules().chain(self.last.rules());
        rules.filter(|(_, span)| span.end == last.end && span.start <= last.start).collect()
    }

    /// Reads the next pair of `rule`.
    pub fn read(&mut self, rule: Rule) -> Result<(), TooDeep> {
        let ready = self.ahead.as_mut().and_then(Iterator::next);
        let next = ready.unwrap_or_else(|| self.input.phrase(rule, self.last.tokens.end))?;
        self.previous = std::mem::replace(&mut self.last, next);
        Ok(())
    }
}

/// It stops early once nobody listens.
fn send_all(input: &TokenInput, rule: Rule, start: usize, sender: &mpsc::SyncSender<PhraseBatch>) {
    let mut phrases = std::iter::successors(Some(input.phrase(rule, start)), |last| {
        let end = last.as_ref().ok()?.tokens.end;
        (end < input.tokens.len()).then(|| input.phrase(rule, end))
    });
    loop {
        let batch: PhraseBatch = phrases.by_ref().take(BATCH).collect();
        if batch.is_empty() || sender.send(batch).is_err() {
            return;
        }
    }
}

//! A lesson's notes, and the terms that they are tied to.

use rustc_hash::FxHashMap;

use crate::infer::Failure;
use crate::present::{Text, Tone, counted};
use crate::syntax::{Definitions, NodeId};
use crate::trace::Run;

pub struct Note {
    pub node: NodeId,
    /// It is shown when the algorithm is done with the term, not when it comes to it.
    pub is_after: bool,
    pub text: Text,
}

/// Why a quote is no note, in words.
pub enum Refusal {
    Mistake(String),
    /// It may have been one when the program was read or checked otherwise.
    Stale(String),
}

impl From<&str> for Refusal {
    fn from(message: &str) -> Self {
        Refusal::Mistake(message.into())
    }
}

/// Finds one program's terms by their text. The program is run once, however many notes it has.
pub struct Terms {
    run: Run,
    /// Terms by how many bytes they have besides blanks, until a note asks for that length.
    unread: FxHashMap<usize, Vec<NodeId>>,
    /// Terms by their words, in the order of the text.
    by_words: FxHashMap<String, Vec<NodeId>>,
}

pub fn starts_note(line: &str) -> bool {
    let line = line.lines().next().unwrap_or_default().trim_start_matches(['>', ' ']);
    let term = line
        .strip_prefix("after ")
        .unwrap_or(line)
        .strip_prefix('`')
        .and_then(|rest| rest.split_once('`'));
    term.is_some_and(|(_, rest)| {
        rest.trim_start_matches(|c: char| c.is_ascii_digit() || " #".contains(c)).starts_with(':')
    })
}

impl Terms {
    pub fn new(run: Run) -> Self {
        let ast = run.ast();
        let text = run.program.source().text();
        let mut solid_before = vec![0];
        for c in text.chars() {
            let total = solid_before[solid_before.len() - 1]
                + if c.is_whitespace() { 0 } else { c.len_utf8() };
            solid_before.extend(std::iter::repeat_n(total, c.len_utf8()));
        }
        let mut unread = FxHashMap::<_, Vec<_>>::default();
        for node in ast.items().iter().flat_map(|&item| ast.descendants(item)) {
            let span = ast[node].span.range();
            unread.entry(solid_before[span.end] - solid_before[span.start]).or_default().push(node);
        }
        Self { run, unread, by_words: FxHashMap::default() }
    }

    /// Reads ``[after] `term` [#n]: text``.
    pub fn note(&mut self, Text(pieces): Text) -> Result<Note, Refusal> {
        const FORM: &str = "\
            a note reads: > `term`: text, perhaps with `after` before the term and `#2` after \
            it; a plain quote goes before the program";
        let mut pieces = pieces.into_iter().peekable();
        let is_after =
            pieces.next_if(|piece| piece.text.trim().eq_ignore_ascii_case("after")).is_some();
        let term = pieces.next().filter(|piece| piece.tone == Tone::Code).ok_or(FORM)?.text;
        let rest = pieces.next().ok_or(FORM)?.text;
        let (number, first_words) = rest.split_once(':').ok_or(FORM)?;
        let number = match number.trim() {
            "" => 1,
            number => number.trim_start_matches('#').parse::<usize>().map_err(|_| FORM)?,
        };
        let quoted = &term[1..term.len() - 1];
        let found = self.with_text(quoted);
        let Some(&node) = number.checked_sub(1).and_then(|index| found.get(index)) else {
            let message = match found.len() {
                0 => format!("{term} is no term of this section's program"),
                count => format!(
                    "{term} occurs only {} in this section's program",
                    counted(count, "time")
                ),
            };
            let solid = |text: &str| text.split_whitespace().collect::<String>();
            let count = solid(self.run.program.source().text()).matches(&solid(quoted)).count();
            let is_there = (1..=count).contains(&number);
            return Err(if is_there { Refusal::Stale(message) } else { Refusal::Mistake(message) });
        };
        if self.run.visit(node).called.is_none() {
            let run = &self.run;
            let message = format!(
                "{} stops before it comes to {term}, so it would never show",
                run.algorithm
            );
            // Every release has stopped at the same clash in a lone term of ML.
            let is_certain = matches!(run.failure(), Some(Failure::Conflict(_)))
                && run.ast().items().len() == 1
                && run.program.language().definitions == Definitions::ByLet;
            return Err(if is_certain {
                Refusal::Mistake(message)
            } else {
                Refusal::Stale(message)
            });
        }
        let mut text = Text::from(first_words.trim_start());
        text.push(Text(pieces.collect()));
        Ok(Note { node, is_after, text })
    }

    /// Terms of one length do not overlap, so reading them all costs one pass over the text at
    /// most.
    fn with_text(&mut self, text: &str) -> &[NodeId] {
        let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let ast = self.run.ast();
        let source = self.run.program.source();
        let mut nodes =
            self.unread.remove(&text.split_whitespace().map(str::len).sum()).unwrap_or_default();
        nodes.sort_by_key(|&node| ast[node].span.start);
        nodes.dedup_by_key(|node| ast[*node].span);
        for node in nodes {
            self.by_words.entry(words(source.slice(ast[node].span))).or_default().push(node);
        }
        self.by_words.get(&words(text)).map_or(&[], Vec::as_slice)
    }
}

//! What people paste around a program: a `#!` line, line numbers, Markdown fences, and a toplevel's prompts and
//! answers. It is blanked byte for byte, so every position still refers to the text as pasted. A fence or a
//! prompt may also tell the language.

use std::borrow::Cow;
use std::ops::Range;

use super::error::{Feature, SyntaxError};
use super::language::{Language, Prompt, language_named, language_of_file};
use super::parse::lexer;
use super::parse::token::{Token, TokenKind};
use crate::source::{Source, Span};
use crate::syntax::haskell::language::HASKELL;
use crate::syntax::ml::language::{OCAML, PAPER};

/// How the toplevel starts an answer, a complaint or a decoration.
const ANSWERS: [&str; 11] = [
    "val ",
    "- :",
    "type ",
    "exception ",
    "module ",
    "Error:",
    "Exception:",
    "Warning",
    "Stack overflow",
    "─(",
    "┌",
];

pub struct Pasted<'a> {
    pub program: Cow<'a, str>,
    /// The language that was given, or else the one that the wrapping names.
    pub language: Option<&'static Language>,
}

#[derive(Clone, Copy)]
struct PastedLine<'a> {
    /// Without its indentation and its end.
    text: &'a str,
    start: usize,
    indent: usize,
}

/// Stretches to blank, each with the text that starts what replaces it.
type Blanks = Vec<(Range<usize>, &'static str)>;

impl<'a> Pasted<'a> {
    /// With no language given, the source's name may choose it.
    pub fn new(
        source: &'a Source,
        language: Option<&'static Language>,
    ) -> Result<Self, SyntaxError> {
        let (text, language) = (source.text(), language.or(language_of_file(source.name())));
        let mut pasted = Self { program: text.into(), language };
        if source.name().to_lowercase().ends_with(".lhs") {
            pasted.blank(literate_prose(text));
            return Ok(pasted);
        }
        if text.starts_with("#!") {
            pasted.blank(vec![(0..text.find('\n').unwrap_or(text.len()), "")]);
        }
        if text.starts_with('#') || has(text, "\n#") {
            pasted.blank(
                lines(text)
                    .filter(|line| line.numbers_lines())
                    .map(|line| (line.range(), ""))
                    .collect(),
            );
        }
        if has(text, "```") || has(text, "~~~") {
            let blanks = outside_fences(&pasted.program, &mut pasted.language)?;
            pasted.blank(blanks);
        }
        if pasted.language.is_none_or(|language| language.prompt == Some(Prompt::Ghci))
            && let Some(length) = ghci_prompt(&pasted.program)
        {
            pasted.language = Some(&HASKELL);
            pasted.blank(vec![(0..length, "")]);
        }
        if pasted.language.is_none_or(|language| language.prompt == Some(Prompt::Toplevel))
            && may_be_transcript(&pasted.program)
        {
            let blanks = prompts_and_answers(&pasted.program);
            if blanks.iter().any(|(_, replacement)| !replacement.is_empty()) {
                pasted.language.get_or_insert(&OCAML);
            }
            pasted.blank(blanks);
        }
        Ok(pasted)
    }

    fn blank(&mut self, blanks: Blanks) {
        for (range, replacement) in blanks {
            let spaces = self.program[range.clone()]
                .bytes()
                .map(|byte| if byte == b'\n' { '\n' } else { ' ' });
            let blanked: String = replacement
                .chars()
                .chain(spaces.skip(replacement.len()))
                .take(range.len())
                .collect();
            self.program.to_mut().replace_range(range, &blanked);
        }
    }
}

/// In literate Haskell, code follows a `>` or stands in TeX's environment `code`.
fn literate_prose(text: &str) -> Blanks {
    let mut is_code = false;
    let prose = |line: PastedLine| {
        let was_code = is_code;
        is_code = match was_code {
            true => !line.text.starts_with("\\end{code}"),
            false => line.text.starts_with("\\begin{code}"),
        };
        let has_track = !was_code && line.indent == 0 && line.text.starts_with('>');
        let range = if has_track { line.start..line.start + 1 } else { line.range() };
        (!(was_code && is_code)).then_some((range, ""))
    };
    lines(text).filter_map(prose).collect()
}

impl PastedLine<'_> {
    fn range(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    fn is_fence(self) -> bool {
        let after = |mark| self.text.trim_start_matches(mark);
        ['`', '~']
            .into_iter()
            .any(|mark| after(mark).len() + 3 <= self.text.len() && !after(mark).contains('`'))
    }

    /// The length of the prompt that starts it: `#`, `utop #` or `utop[1]>`.
    fn prompt(self) -> Option<usize> {
        let numbered = || {
            self.text.strip_prefix("utop[")?.trim_start_matches(char::is_numeric).strip_prefix("]>")
        };
        let plain = || {
            self.text.strip_prefix('#').filter(|rest| {
                rest.is_empty() || rest.starts_with(char::is_whitespace) || rest.starts_with("let ")
            })
        };
        let rest = self.text.strip_prefix("utop #").or_else(numbered).or_else(plain)?;
        Some(self.text.len() - rest.trim_start().len())
    }

    /// `# 12 "lexer.mll"`, as generated code has it.
    fn numbers_lines(self) -> bool {
        let Some(rest) = self.text.strip_prefix('#').map(str::trim_start) else { return false };
        let file = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        self.indent == 0
            && file.len() < rest.len()
            && file.trim_start().starts_with('"')
            && file.ends_with('"')
    }

    fn starts_definition(self) -> bool {
        self.text.starts_with("let ") && self.text.contains('=')
    }

    /// `- : int = 3` or `val f : int -> int = <fun>`, which no program has.
    fn gives_value(self) -> bool {
        self.text.starts_with("- :")
            || self.text.starts_with("val ") && self.text.ends_with("= <fun>")
    }

    /// What a program prints comes before the answer, on the same line.
    fn is_answer(self) -> bool {
        ANSWERS.iter().any(|start| self.text.starts_with(start)) || self.text.contains("- : ")
    }
}

/// The length of the `ghci> :t` that starts `text`, or of either half of that.
fn ghci_prompt(text: &str) -> Option<usize> {
    let start = text.trim_start();
    let rest = ["ghci>", "Prelude>", "*Main>"].iter().find_map(|prompt| start.strip_prefix(prompt));
    let command = rest.unwrap_or(start).trim_start();
    let term = [":t ", ":type "].iter().find_map(|word| command.strip_prefix(word));
    // At the prompt, a definition may start with `let`.
    let has_in = |text: &str| text.split_whitespace().any(|word| word == "in");
    let definition = rest.and(command.strip_prefix("let ")).filter(|text| !has_in(text));
    Some(text.len() - term.or(definition).or(rest)?.len())
}

/// Whether the text puts a term to GHCi's `:t`.
pub fn asks_for_type(text: &str) -> bool {
    ghci_prompt(text).is_some_and(|length| text[..length].contains(':'))
}

/// Whether it is typed at GHCi's prompt.
pub fn is_at_ghci(text: &str) -> bool {
    ghci_prompt(text).is_some()
}

fn lines(text: &str) -> impl Iterator<Item = PastedLine<'_>> {
    text.split('\n').scan(0, |next, line| {
        let indent = line.len() - line.trim_start().len();
        let start = *next + indent;
        *next += line.len() + 1;
        Some(PastedLine { text: line.trim(), start, indent })
    })
}

/// The first line that is `wanted` and lies in no comment and no string.
fn first_outside_quotes(
    text: &str,
    language: &Language,
    wanted: impl Fn(PastedLine) -> bool,
) -> Option<usize> {
    let mut tokens = lexer::tokens(text, language.token).peekable();
    lines(text).position(|line| {
        wanted(line) && {
            // An apostrophe or a quote in prose may open what nothing closes.
            let is_before = |token: &Token| {
                (token.span.start as usize) < line.start && token.kind != TokenKind::Unclosed
            };
            while tokens.next_if(is_before).is_some() {}
            tokens.peek().is_some_and(|token| token.span.start as usize <= line.start)
        }
    })
}

/// The fences, the prose around them, and the blocks of other languages.
fn outside_fences(
    text: &str,
    language: &mut Option<&'static Language>,
) -> Result<Blanks, SyntaxError> {
    if first_outside_quotes(text, language.unwrap_or(&OCAML), |line| line.is_fence()).is_none() {
        return Ok(Blanks::new());
    }
    let lines: Vec<_> = lines(text).collect();
    let stretches: Vec<_> = lines.split(|line| line.is_fence()).collect();
    let fences: Vec<_> = lines.iter().filter(|line| line.is_fence()).collect();
    let word_on = |fence: &PastedLine| {
        fence
            .text
            .split(|c: char| !c.is_alphanumeric())
            .find(|word| !word.is_empty())
            .map(str::to_lowercase)
    };
    // Code outside the fences must not be dropped in silence.
    let is_prose =
        stretches.iter().step_by(2).flat_map(|lines| *lines).all(|line| !line.starts_definition())
            && (fences.len() > 1 || stretches[1].iter().any(|line| !line.text.is_empty()));
    let mut dropped =
        if is_prose { stretches.iter().step_by(2).copied().collect() } else { Vec::new() };
    let mut foreign = Vec::new();
    for (fence, block) in fences.iter().zip(&stretches[1..]).step_by(2) {
        let is_shell = block.first().is_some_and(|line| line.text.starts_with("$ "))
            && block.iter().all(|line| line.prompt().is_none());
        let word = word_on(fence).filter(|name| !matches!(&**name, "hm" | "text"));
        let Some(name) = word.or(is_shell.then(|| "sh".to_owned())) else { continue };
        match language_named(&name).filter(|&named| {
            let chosen = *language.get_or_insert(named);
            chosen == named || chosen.extends == Some(named)
        }) {
            Some(_) => {}
            None => {
                dropped.push(block);
                foreign.push((fence.range(), name));
            }
        }
    }
    if let Some((fence, name)) =
        foreign.first().filter(|_| foreign.len() == fences.len().div_ceil(2))
    {
        return Err(SyntaxError::unsupported(
            Span::new(fence.start, fence.end),
            Feature::Language((**name).into()),
        ));
    }
    // Each block is a phrase of its own.
    let separator = if fences.len() > 2 { language.unwrap_or(&PAPER).phrase_end } else { "" };
    let dropped = dropped.into_iter().flatten().map(|line| (line.range(), ""));
    Ok(dropped.chain(fences.iter().map(|fence| (fence.range(), separator))).collect())
}

/// A quick test that spares ordinary programs the lexing.
fn may_be_transcript(text: &str) -> bool {
    let has_answer = || {
        lines(text).any(|line| {
            line.prompt().is_some() || line.text.starts_with("- :") || line.text.starts_with("val ")
        })
    };
    has(text, "- :")
        || has(text, "<fun>")
        || has(text, ";;") && has_answer()
        || text.trim_start().starts_with('#')
        || has(text, "utop")
}

/// Every program is searched for these, and `str::contains` is several times as slow.
fn has(text: &str, part: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), part.as_bytes()).is_some()
}

/// Each prompt becomes a `;;`, and each answer becomes blank.
fn prompts_and_answers(text: &str) -> Blanks {
    let lines: Vec<_> = lines(text).collect();
    let first_prompt = first_outside_quotes(text, &OCAML, |line| line.prompt().is_some());
    let mut blanks = Blanks::new();
    let mut index = 0;
    if let Some(prompt) = first_prompt.filter(|&prompt| is_banner(&lines[..prompt])) {
        blanks.push((0..lines[prompt].start, ""));
        index = prompt;
    }
    while let Some(&line) = lines.get(index) {
        let end = end_of_input(text, &lines, index);
        let is_only_line = lines[index + 1..].iter().all(|later| later.text.is_empty())
            || line.text.starts_with("utop");
        let is_whole = lines[end - 1].text.contains(";;")
            || lines.get(end).is_some_and(|next| next.gives_value())
            || is_only_line;
        let prompt = line.prompt().filter(|&length| is_whole || length == line.text.len());
        if let Some(length) = prompt {
            let is_quit = line.text[length..].starts_with("#quit") || length == line.text.len();
            blanks.push(if is_quit {
                (line.range(), "")
            } else {
                (line.start..line.start + length, if length > 1 { ";;" } else { "" })
            });
        }
        let rest = &lines[end..];
        let length =
            if prompt.is_some() { answer_at_prompt(rest) } else { answers_without_prompt(rest) };
        blanks.extend(rest[..length].iter().map(|line| (line.range(), "")));
        index = end + length;
    }
    blanks
}

/// Whether these lines are what a shell and a toplevel print before the first prompt.
fn is_banner(lines: &[PastedLine]) -> bool {
    let is_greeting = |line: &PastedLine| {
        line.text.contains("OCaml version") || line.text.contains("Welcome to utop")
    };
    let is_decoration = |line: &PastedLine| {
        line.text.is_empty() || line.text.starts_with(['$', '─', '┌', '│', '└'])
    };
    (lines.iter().any(is_greeting) || lines.iter().all(is_decoration))
        && !lines.iter().any(|line| line.starts_definition())
}

/// The index of the line after the `;;` that ends the input at line `first`, or else of the next
/// prompt.
fn end_of_input(text: &str, lines: &[PastedLine], first: usize) -> usize {
    let start = lines[first].start;
    let mut index = first;
    for token in lexer::tokens(&text[start..], OCAML.token) {
        let at = start + token.span.start as usize;
        index += lines[index + 1..].iter().take_while(|line| line.start <= at).count();
        let line = lines[index];
        if index > first && line.start == at && (line.prompt().is_some() || line.gives_value()) {
            return index;
        }
        let is_last =
            || lexer::tokens(&text[at + 2..line.range().end], OCAML.token).next().is_none();
        if token.kind == TokenKind::Break && is_last() {
            return index + 1;
        }
    }
    lines.len()
}

/// How many lines answer a prompt: all up to the next prompt or the next code, if any is an answer.
fn answer_at_prompt(lines: &[PastedLine]) -> usize {
    // An error quotes the input after a line number, or indented.
    let is_quoted = |line: &PastedLine| {
        line.indent > lines[0].indent
            || line.text.trim_start_matches(char::is_numeric).starts_with(" |")
    };
    let is_code = |line: &PastedLine| {
        (line.starts_definition() || line.text.ends_with(";;")) && !is_quoted(line)
    };
    let length = lines.iter().take_while(|line| line.prompt().is_none() && !is_code(line)).count();
    if lines[..length].iter().any(|line| line.is_answer()) { length } else { 0 }
}

/// How many lines are `- : int = 3` or `val x : int = 3`, which no program has after a `;;`.
fn answers_without_prompt(lines: &[PastedLine]) -> usize {
    let mut length = 0;
    while let Some(first) = lines
        .get(length)
        .filter(|line| line.text.starts_with("- :") || line.text.starts_with("val "))
    {
        let goes_on = |pair: &&[PastedLine]| {
            pair[0].text.ends_with('=') || pair[1].indent > first.indent && !pair[1].text.is_empty()
        };
        let answer =
            &lines[length..=length + lines[length..].windows(2).take_while(goes_on).count()];
        // A `val` with no value is an assumption.
        if !answer.iter().any(|line| line.text.contains('=')) {
            break;
        }
        length += answer.len();
    }
    length
}

//! From text to an AST.

pub mod fixity;
pub mod lexer;
pub mod lone;
pub mod pairs;
pub mod reader;
pub mod rule_text;
pub mod stop;
pub mod token;

use pairs::{Pair, Rule, TooDeep};
use reader::PhraseReader;
use stop::{Stop, diagnose};
use token::Token;

use super::ast::Ast;
use super::ast::item::Declaration;
use super::ast::type_expr::TypeExpr;
use super::builder::items::is_expression;
use super::builder::state::{Builder, Items};
use super::error::{Expected, Feature, Mistake, Parsed, SizeLimit, SyntaxError, SyntaxProblem};
use super::haskell::language::HASKELL;
use super::haskell::module::add_module;
use super::haskell::types::first_order;
use super::language::{Language, LoneType, Phrases, Remainder};
use super::ml::deriving::derivers;
use super::ml::language::PAPER;
use super::ml::layout::starts_phrase;
use super::system::parse_system;
use crate::source::{MAX_BYTES, Span};

/// An item that uses something which is not read is skipped, if the rest then parses. In OCaml, so is
/// one whose mistake leaves the other items readable.
pub fn parse(text: &str, language: &'static Language) -> Parsed<Ast> {
    match language.phrases {
        Phrases::Equations => parse_system(text),
        Phrases::Independent | Phrases::Interdependent => {
            parse_from(Ast::default(), text, language)
        }
    }
}

/// The same, after the items of `head`.
pub fn parse_from(head: Ast, text: &str, language: &'static Language) -> Parsed<Ast> {
    let attempt = |build: fn(Builder, PhraseReader) -> Parsed<Ast>| {
        read(text, language, language.layout, |mut builder, reader| {
            if !head.items().is_empty() {
                builder.ast = head.with_more_room(reader.tokens().len());
            }
            builder.ast.header = head.header.clone();
            build(builder, reader)
        })
    };
    let with_gaps = || attempt(|builder, reader| builder.program_with_gaps(reader));
    attempt(|builder, reader| builder.program(reader)).or_else(|error| match error.problem {
        SyntaxProblem::Unsupported(Feature::StandardMl(_)) => Err(error),
        SyntaxProblem::Unsupported(_) if language.skip.is_some() => with_gaps().or(Err(error)),
        SyntaxProblem::Mistake(ref mistake)
            if mistake.is_within_item() && language.phrases == Phrases::Independent =>
        {
            with_gaps().ok().filter(|ast| ast.items().len() > 1).ok_or(error)
        }
        _ => Err(error),
    })
}

fn is_skippable(error: &SyntaxError, language: &Language) -> bool {
    match &error.problem {
        SyntaxProblem::Unsupported(_) => error.span.is_some(),
        SyntaxProblem::Mistake(mistake) => {
            mistake.is_within_item() && language.phrases == Phrases::Independent
        }
        SyntaxProblem::Limit(_) => false,
    }
}

/// Adds to `ast` the phrases of `text`, which are known to be a program by themselves.
pub fn parse_after(ast: Ast, text: &str, language: &'static Language) -> Parsed<Ast> {
    read(text, language, language.layout, |mut builder, reader| {
        builder.ast = ast;
        builder.phrases(reader, language.phrase)?;
        Ok(builder.ast)
    })
}

/// What [`parse`] gives for `text`, where `head` is that of its first phrases, which are independent.
/// It gives nothing if only the whole text can tell.
pub fn parse_rest(head: &Ast, text: &str, language: &'static Language) -> Option<Parsed<Ast>> {
    // The head's last phrase is read again, since the rest may continue it or be judged by it.
    let last = *head.phrases.last().filter(|_| text.len() <= SizeLimit::TOKENS)?;
    // An attribute after it is part of it, too.
    derivers(&text[last.range().end..]).is_empty().then_some(())?;
    let placed = |token: Token| {
        let span = Span { start: last.start + token.span.start, end: last.start + token.span.end };
        Token { span, ..token }
    };
    let tokens = lexer::tokens(&text[last.start as usize..], language.token).map(placed).collect();
    let reader = PhraseReader::new(text, (language.layout)(tokens, text));
    let build = |mut reader: PhraseReader| {
        let mut builder = Builder::new(text, language, 0);
        let again = builder.next(&mut reader, language.phrase).ok()?;
        (again.span().end == last.end).then_some(())?;
        builder.ast = head.with_more_room(reader.tokens().len());
        Some(builder.program(reader))
    };
    match reader.with_stack(build).ok()?? {
        Err(error) if is_skippable(&error, language) => None,
        parsed => Some(parsed),
    }
}

/// A type or a scheme on its own, in any of the three notations.
pub fn parse_type(text: &str) -> Parsed<TypeExpr> {
    let further =
        |ml: SyntaxError, haskell: SyntaxError| if haskell.reach > ml.reach { haskell } else { ml };
    let in_haskell = || parse_scheme(text, &HASKELL).and_then(first_order);
    parse_scheme(text, &PAPER).or_else(|ml| in_haskell().map_err(|haskell| further(ml, haskell)))
}

/// The same in the notation of one language.
pub fn parse_scheme(text: &str, language: &'static Language) -> Parsed<TypeExpr> {
    let LoneType { layout, rule, build } = language.lone_type;
    read(text, language, layout, |mut builder, mut reader| {
        let pair = builder.next(&mut reader, rule)?;
        build(&mut builder, pair)
    })
}

/// One line of a prelude that declares a type or an exception.
pub fn parse_declaration(line: &str, language: &'static Language) -> Option<Declaration> {
    parse_after(Ast::default(), line, language).ok()?.declarations().first().cloned()
}

fn read<'a, T: Send>(
    text: &'a str,
    language: &'static Language,
    layout: fn(Vec<Token>, &str) -> Vec<Token>,
    build: impl FnOnce(Builder<'a>, PhraseReader<'a>) -> Parsed<T> + Send,
) -> Parsed<T> {
    let mut tokens = Vec::with_capacity(SizeLimit::TOKENS.min(text.len() / 2));
    tokens.extend(lexer::tokens(text, language.token).take(SizeLimit::TOKENS + 1));
    if text.len() > MAX_BYTES || tokens.len() > SizeLimit::TOKENS {
        return Err(SyntaxError::too_large());
    }
    let builder = Builder::new(text, language, tokens.len());
    let reader = PhraseReader::new(text, layout(tokens, text));
    let no_stack = |_| SyntaxError::new(SyntaxProblem::Limit(SizeLimit::Stack), None);
    reader.with_stack(|reader| build(builder, reader)).map_err(no_stack)?
}

impl Builder<'_> {
    /// The next pair of `rule`, if it lacks nothing and may stand where it does.
    fn next<'r>(&self, reader: &'r mut PhraseReader, rule: Rule) -> Parsed<Pair<'r>> {
        reader.read(rule).map_err(|TooDeep(span)| SyntaxError::limit(span, SizeLimit::Nesting))?;
        let pair = reader.pair();
        let mut around = match pair.path_to(|rule| stop::expectation(rule).is_some()) {
            _ if rule == Rule::phrase && runs_on(reader, self.text) => {
                vec![(rule, pair.span()), (Rule::stray, pair.span())]
            }
            Some(path) => path,
            None => return Ok(pair),
        };
        let (missing, span) = self.required(around.pop(), pair.span())?;
        let tokens = reader.tokens();
        // Of the tokens that start there, all but the last are implied by the layout.
        let here = tokens.partition_point(|token| token.span.start < span.start);
        let is_spelt =
            |token: &Token| token.span.start == span.start && token.span.end > span.start;
        let spelt = tokens[here..]
            .iter()
            .take_while(|token| token.span.start == span.start)
            .position(is_spelt);
        let index = here + spelt.unwrap_or(0);
        let ending = index
            .checked_sub(1)
            .map_or(Vec::new(), |before| reader.rules_ending_with(tokens[before].span));
        let expected = stop::expectation(missing).unwrap_or(Expected::Phrase);
        Err(diagnose(
            &Stop { text: self.text, tokens, index, expected, around, ending },
            self.language,
        ))
    }

    fn phrases(&mut self, reader: PhraseReader, rule: Rule) -> Parsed<()> {
        self.ast.notes.extend((self.language.choices)(reader.tokens(), self.text));
        reader.reading_ahead(rule, |mut reader| {
            while !reader.is_done() {
                self.next(&mut reader, rule)?;
                self.mention_paths(reader.last_two_phrases().1, reader.input());
                let phrase = reader.pair();
                self.ast.phrases.push(phrase.span());
                match phrase.rule() {
                    Rule::hs_module => add_module(self, phrase)?,
                    _ => self.phrase(phrase)?,
                }
            }
            Ok(())
        })?;
        if self.ast.node_count() > SizeLimit::TOKENS {
            return Err(SyntaxError::too_large());
        }
        Ok(())
    }

    fn program_with_gaps(mut self, reader: PhraseReader) -> Parsed<Ast> {
        let Builder { text, language, .. } = self;
        let trial = |tokens: &[Token], rule| {
            let mut builder = Builder::new(text, language, tokens.len());
            let outcome = builder.phrases(PhraseReader::new(text, tokens.to_vec()), rule);
            let error = outcome.and_then(|()| (language.check)(&builder.ast, text)).err()?;
            is_skippable(&error, language).then_some(error)
        };
        let Some(skip) = language.skip else { return self.program(reader) };
        let Remainder { tokens, skipped } = skip(text, reader.tokens(), language.phrase, &trial);
        self.skipped = skipped;
        self.program(PhraseReader::new(text, tokens))
    }

    fn program(mut self, reader: PhraseReader) -> Parsed<Ast> {
        self.phrases(reader, self.language.phrase)?;
        if self.text.trim().is_empty() && self.ast.items().is_empty() {
            return Err(SyntaxError::new(SyntaxProblem::Mistake(Mistake::EmptyProgram), None));
        }
        if self.ast.items().is_empty() {
            let span = Span::new(
                self.text.len() - self.text.trim_start().len(),
                self.text.trim_end().len(),
            );
            let item = self.ast.add_declaration(Declaration::Nothing, span);
            self.ast.add_item(item);
        }
        (self.language.check)(&self.ast, self.text)?;
        Ok(self.ast)
    }

    fn phrase(&mut self, phrase: Pair) -> Parsed<()> {
        let mut items = Items::default();
        self.item(phrase.inner(), "", &mut items)?;
        let module = phrase.inner().next().filter(|item| item.rule() == Rule::module_definition);
        self.ast
            .own_modules
            .extend(module.and_then(|module| module.inner().next()).map(|name| name.text().into()));
        items.nodes.into_iter().for_each(|item| self.ast.add_item(item));
        Ok(())
    }
}

/// Whether the phrase just read is an expression that nothing sets off from the phrase before.
/// Then a `;` or parentheses are far likelier to be missing than a `;;`.
fn runs_on(reader: &PhraseReader, text: &str) -> bool {
    // A type cannot go on as an expression, and `val` is no OCaml whose rules would apply.
    let follows_val = || {
        reader
            .previous()
            .and_then(|phrase| phrase.inner().next())
            .is_some_and(|first| first.rule() == Rule::assumption)
    };
    let (before, phrase) = reader.last_two_phrases();
    is_expression(reader.pair().inner()) && !starts_phrase(before, phrase, text) && !follows_val()
}

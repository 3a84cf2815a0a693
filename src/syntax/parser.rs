//! From text to an AST, and what the AST's builders share.

use super::chain::{Operand, Pending};
use super::tokens::{self, TooDeep};
pub(super) use super::tokens::{Rule, Token, Tokens};
use super::{Ast, Declaration, Form, NodeId, Problem, Role, Span, SyntaxError, Term, Written, stuck};

/// The largest program, in bytes.
pub const MAX_BYTES: usize = 16 << 20;
/// The most words and signs, which is what time and memory go by.
pub(super) const MAX_WORDS: usize = 2_500_000;
/// The deepest nesting of brackets and of other constructs that enclose a term on both sides.
const MAX_NESTING: usize = 2_500;

/// The language in which a program is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Core OCaml and the notation of the papers: `λx.e`, `fix f λx.e`.
    Paper,
    /// Core OCaml, with its value restriction.
    Ocaml,
    /// Haskell's spelling of the core terms.
    Haskell,
}

pub(super) type Parsed<T> = Result<T, SyntaxError>;

pub fn parse(text: &str, dialect: Dialect) -> Parsed<Ast> {
    if text.len() > MAX_BYTES || text.len() > MAX_WORDS && words_and_signs(text) > MAX_WORDS {
        return Err(SyntaxError::too_large());
    }
    let rule = match dialect {
        Dialect::Paper => Rule::paper_phrase,
        Dialect::Ocaml => Rule::ocaml_phrase,
        Dialect::Haskell => Rule::haskell_phrase,
    };
    with_stack(text, || {
        let entries = tokens::phrases(text, rule).map_err(|TooDeep(offset)| too_deep(text, offset))?;
        let mut builder = Builder::new(text, dialect);
        builder.ast.reserve(entries.len());
        builder.program(Tokens::new(&entries, text))
    })
}

fn words_and_signs(text: &str) -> usize {
    let is_letter = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    text.as_bytes()
        .chunk_by(|a, b| is_letter(a) && is_letter(b))
        .filter(|chunk| !chunk[0].is_ascii_whitespace())
        .count()
}

/// A type or a scheme on its own, in any of the three notations.
pub fn parse_type(text: &str) -> Parsed<Written> {
    let read = |rule| parse_one(text, rule, |builder, token| builder.scheme(token.inner()));
    let further = |ml: SyntaxError, haskell: SyntaxError| if haskell.reach > ml.reach { haskell } else { ml };
    with_stack(text, || {
        read(Rule::lone_type).or_else(|ml| read(Rule::lone_hs_type).map_err(|haskell| further(ml, haskell)))
    })
}

/// One line of a prelude.
pub fn parse_declaration(line: &str) -> Option<Declaration> {
    parse_one(line, Rule::ocaml_phrase, |builder, phrase| builder.declaration(builder.first(phrase)?)).ok()
}

fn parse_one<T>(
    text: &str,
    rule: Rule,
    build: impl for<'a> FnOnce(&mut Builder<'a>, Token<'a>) -> Parsed<T>,
) -> Parsed<T> {
    let mut entries = Vec::new();
    tokens::read(text, rule, 0, &mut entries).map_err(|TooDeep(offset)| too_deep(text, offset))?;
    let mut builder = Builder::new(text, Dialect::Paper);
    let token = builder.required(Tokens::new(&entries, text).next(), Span::default())?;
    stuck::check(&builder, token)?;
    build(&mut builder, token)
}

fn with_stack<T: Send>(text: &str, work: impl FnOnce() -> Parsed<T> + Send) -> Parsed<T> {
    let no_stack =
        |error| SyntaxError::new(Problem::Limit, Span::default(), format!("the parser cannot get its stack: {error}"));
    tokens::with_stack(text, work).map_err(no_stack)?
}

pub(super) struct Builder<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    pub ast: Ast,
    pub operands: Vec<Operand>,
    pub operators: Vec<Pending>,
    nesting: usize,
}

impl<'a> Builder<'a> {
    fn new(text: &'a str, dialect: Dialect) -> Self {
        Self { text, dialect, ast: Ast::default(), operands: Vec::new(), operators: Vec::new(), nesting: 0 }
    }

    fn program(mut self, phrases: Tokens<'a>) -> Parsed<Ast> {
        let mut signature = None;
        for phrase in phrases {
            stuck::check(&self, phrase)?;
            match self.dialect {
                Dialect::Haskell => self.haskell_phrase(phrase, &mut signature)?,
                Dialect::Ocaml | Dialect::Paper => self.phrase(phrase)?,
            }
        }
        self.assume(signature);
        if self.ast.items().is_empty() {
            return Err(SyntaxError::new(Problem::Empty, Span::default(), "the program is empty"));
        }
        Ok(self.ast)
    }

    fn phrase(&mut self, phrase: Token<'a>) -> Parsed<()> {
        let tokens = phrase.inner();
        let Some(first) = tokens.peek() else { return Ok(()) };
        let item = match first.rule() {
            Rule::definition if tokens.clone().nth(1).is_none() => {
                let definition = self.definition(first)?;
                self.define(definition, None).id
            }
            Rule::open => {
                let span = trimmed(first);
                let module = self.ast.intern(self.first(first)?.text());
                self.ast.add(Term::Open(module), span, [])
            }
            Rule::assumption | Rule::type_group | Rule::exception => {
                let span = trimmed(first);
                let declaration = self.declaration(first)?;
                self.ast.add_declaration(declaration, span)
            }
            _ => self.expression(tokens)?.id,
        };
        self.ast.add_item(item);
        Ok(())
    }

    /// The first token inside one that always has some.
    pub fn first(&self, token: Token<'a>) -> Parsed<Token<'a>> {
        let span = token.span();
        self.required(token.inner().next(), span)
    }

    /// Something that the grammar guarantees.
    pub fn required<T>(&self, found: Option<T>, span: Span) -> Parsed<T> {
        found.ok_or_else(|| SyntaxError::malformed(span, "this is incomplete"))
    }

    pub fn nested<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting > MAX_NESTING {
            return Err(too_deep(self.text, span.start as usize));
        }
        self.nesting += 1;
        let built = build(self);
        self.nesting -= 1;
        built
    }

    pub fn node(&mut self, term: Term, span: Span, parts: impl IntoIterator<Item = (Role, NodeId)>) -> Operand {
        Operand { id: self.ast.add(term, span, parts), outer: span }
    }

    pub fn with_form(&mut self, operand: Operand, form: Form) -> Operand {
        self.ast.node_mut(operand.id).form = form;
        operand
    }
}

/// A declaration's or a type's span, without the blanks and comments that its rule read after it.
pub(super) fn trimmed(token: Token) -> Span {
    use Rule::*;
    let is_word = |rule| matches!(rule, type_var | type_name | unknown | constructor | hs_name | string | unit);
    let is_closed = |rule| matches!(rule, type_parens | record_type | hs_tuple_type | hs_list_type);
    let ends = token.contents().filter(|&(rule, _)| is_word(rule) || is_closed(rule)).map(|(_, span)| span.end);
    Span { end: ends.max().unwrap_or(token.span().end), ..token.span() }
}

fn too_deep(text: &str, offset: usize) -> SyntaxError {
    let span = stuck::word_at(text, text.len() - text[offset..].trim_start().len());
    SyntaxError::new(Problem::Limit, span, format!("this is nested deeper than the nesting limit of {MAX_NESTING}"))
}

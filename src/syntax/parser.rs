//! From text to an AST, and what the AST's builders share.

use super::chain::{Operand, Pending};
use super::kind::Kind;
use super::lexer::{self, Lexeme};
use super::tokens::{Reader, TooDeep};
pub(super) use super::tokens::{Rule, Token, Tokens};
use super::{Ast, Declaration, Form, NodeId, Problem, Role, Span, SyntaxError, Term, Written, layout, stuck};

/// The largest program, in bytes.
pub const MAX_BYTES: usize = 16 << 20;
/// The most words and signs, and the most terms, which is what time and memory go by.
pub(super) const MAX_WORDS: usize = 2_000_000;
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
    read(text, dialect, Builder::program)
}

/// A type or a scheme on its own, in any of the three notations.
pub fn parse_type(text: &str) -> Parsed<Written> {
    let attempt = |dialect, rule| {
        read(text, dialect, |mut builder, mut reader| {
            let token = builder.next(&mut reader, rule)?;
            builder.scheme(token.inner())
        })
    };
    let further = |ml: SyntaxError, haskell: SyntaxError| if haskell.reach > ml.reach { haskell } else { ml };
    attempt(Dialect::Paper, Rule::lone_type)
        .or_else(|ml| attempt(Dialect::Haskell, Rule::lone_hs_type).map_err(|haskell| further(ml, haskell)))
}

/// One line of a prelude.
pub fn parse_declaration(line: &str) -> Option<Declaration> {
    let declaration = read(line, Dialect::Ocaml, |mut builder, mut reader| {
        let phrase = builder.next(&mut reader, Rule::phrase)?;
        builder.declaration(builder.first(phrase)?)
    });
    declaration.ok()
}

fn read<'a, T: Send>(
    text: &'a str,
    dialect: Dialect,
    build: impl FnOnce(Builder<'a>, Reader<'a>) -> Parsed<T> + Send,
) -> Parsed<T> {
    let mut lexemes = Vec::with_capacity(MAX_WORDS.min(text.len() / 2));
    lexemes.extend(lexer::lexemes(text, dialect).take(MAX_WORDS + 1));
    if text.len() > MAX_BYTES || lexemes.len() > MAX_WORDS {
        return Err(SyntaxError::too_large());
    }
    let builder = Builder::new(text, dialect, &lexemes);
    let reader = Reader::new(text, layout::with_breaks(lexemes, text, dialect));
    reader.with_stack(|reader| build(builder, reader)).map_err(|error| {
        SyntaxError::new(Problem::Limit, Span::default(), format!("the parser cannot get its stack: {error}"))
    })?
}

pub(super) struct Builder<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    /// The string or comment that runs to the end of the text.
    pub unclosed: Option<Span>,
    pub ast: Ast,
    pub operands: Vec<Operand>,
    pub operators: Vec<Pending>,
    nesting: usize,
}

impl<'a> Builder<'a> {
    fn new(text: &'a str, dialect: Dialect, lexemes: &[Lexeme]) -> Self {
        let unclosed = lexemes.last().filter(|last| last.kind == Kind::Unclosed).map(|last| last.span);
        let ast = Ast::with_room_for(lexemes.len());
        Self { text, dialect, unclosed, ast, operands: Vec::new(), operators: Vec::new(), nesting: 0 }
    }

    /// The next token of `rule`, if it lacks nothing.
    fn next<'r>(&self, reader: &'r mut Reader, rule: Rule) -> Parsed<Token<'r>> {
        let token = reader.read(rule).map_err(|TooDeep(span)| too_deep(self.text, span))?;
        stuck::check(self, token).map(|()| token)
    }

    fn program(mut self, mut reader: Reader) -> Parsed<Ast> {
        let mut signature = None;
        while !reader.is_done() {
            match self.dialect {
                Dialect::Haskell => {
                    self.haskell_phrase(self.next(&mut reader, Rule::haskell_phrase)?, &mut signature)?
                }
                Dialect::Ocaml | Dialect::Paper => self.phrase(self.next(&mut reader, Rule::phrase)?)?,
            }
        }
        self.assume(signature);
        if self.ast.node_count() > MAX_WORDS {
            return Err(SyntaxError::too_large());
        }
        if self.ast.items().is_empty() {
            return Err(SyntaxError::new(Problem::Empty, Span::default(), "the program is empty"));
        }
        Ok(self.ast)
    }

    fn phrase(&mut self, phrase: Token) -> Parsed<()> {
        let tokens = phrase.inner();
        let Some(first) = tokens.peek() else { return Ok(()) };
        let item = match first.rule() {
            Rule::definition if tokens.clone().nth(1).is_none() => {
                let definition = self.definition(first)?;
                self.define(definition, None).id
            }
            Rule::open => {
                let module = self.ast.intern(self.first(first)?.text());
                self.ast.add(Term::Open(module), first.span(), [])
            }
            Rule::assumption | Rule::type_group | Rule::exception => {
                let declaration = self.declaration(first)?;
                self.ast.add_declaration(declaration, first.span())
            }
            _ => self.expression(tokens)?.id,
        };
        self.ast.add_item(item);
        Ok(())
    }

    /// The first token inside one that always has some.
    pub fn first<'t>(&self, token: Token<'t>) -> Parsed<Token<'t>> {
        let span = token.span();
        self.required(token.inner().next(), span)
    }

    /// Something that the grammar guarantees.
    pub fn required<T>(&self, found: Option<T>, span: Span) -> Parsed<T> {
        found.ok_or_else(|| SyntaxError::malformed(span, "this is incomplete"))
    }

    pub fn nested<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting > MAX_NESTING {
            return Err(too_deep(self.text, span));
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

fn too_deep(text: &str, start: Span) -> SyntaxError {
    let span = stuck::word_at(text, start.start as usize);
    SyntaxError::new(Problem::Limit, span, format!("this is nested deeper than the nesting limit of {MAX_NESTING}"))
}

//! Runs the grammar, one top-level phrase at a time, and holds what the AST's builders share.

use pest::Parser;
use pest::iterators::Pair;

use super::chain::{Operand, Pending};
use super::{Ast, Declaration, Form, NodeId, Problem, Role, Span, SyntaxError, Term, Written, stuck};

/// The largest program, in bytes.
pub const MAX_BYTES: usize = 4 << 20;
/// The deepest nesting of brackets and of other constructs that enclose a term on both sides.
const MAX_NESTING: usize = 2_500;
/// Parsing recurses on nesting, so it has a thread whose stack holds the deepest that is allowed.
const STACK_BYTES: usize = 128 << 20;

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

#[derive(pest_derive::Parser)]
#[grammar = "grammar.pest"]
struct Grammar;

pub(super) type Token<'a> = Pair<'a, Rule>;
pub(super) type Parsed<T> = Result<T, SyntaxError>;

pub fn parse(text: &str, dialect: Dialect) -> Parsed<Ast> {
    if text.len() > MAX_BYTES {
        return Err(SyntaxError::too_large());
    }
    with_room(text, || Builder::new(text, dialect).program())
}

/// A type or a scheme on its own, in any of the three notations.
pub fn parse_type(text: &str) -> Parsed<Written> {
    let read = |rule| {
        let mut builder = Builder::new(text, Dialect::Paper);
        let tokens = builder.read(rule, text.len())?.into_inner();
        builder.scheme(tokens)
    };
    with_room(text, || {
        let further =
            |ml: SyntaxError, haskell: SyntaxError| if haskell.span.start > ml.span.start { haskell } else { ml };
        read(Rule::lone_type).or_else(|ml| read(Rule::lone_hs_type).map_err(|haskell| further(ml, haskell)))
    })
}

/// One line of a prelude.
pub fn parse_declaration(line: &str) -> Option<Declaration> {
    let mut builder = Builder::new(line, Dialect::Ocaml);
    let token = builder.read(Rule::ocaml_phrase, line.len()).ok()?.into_inner().next()?;
    builder.declaration(token).ok()
}

fn with_room<T: Send>(text: &str, work: impl Fn() -> Parsed<T> + Sync) -> Parsed<T> {
    let outcome = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work);
        thread.map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    outcome.unwrap_or_else(|error| {
        let message = format!("no memory to read a program of {} bytes: {error}", text.len());
        Err(SyntaxError::new(Problem::Limit, Span::default(), message))
    })
}

pub(super) struct Builder<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    pub ast: Ast,
    pub operands: Vec<Operand>,
    pub operators: Vec<Pending>,
    /// Where the current phrase starts: pest's offsets count from there.
    offset: usize,
    nesting: usize,
}

impl<'a> Builder<'a> {
    fn new(text: &'a str, dialect: Dialect) -> Self {
        Self { text, dialect, ast: Ast::default(), operands: Vec::new(), operators: Vec::new(), offset: 0, nesting: 0 }
    }

    fn program(mut self) -> Parsed<Ast> {
        let mut signature = None;
        while self.offset < self.text.len() {
            let phrase = self.next_phrase()?;
            let end = self.span(&phrase).end as usize;
            match self.dialect {
                Dialect::Haskell => self.haskell_phrase(phrase, &mut signature)?,
                Dialect::Ocaml | Dialect::Paper => self.phrase(phrase)?,
            }
            self.offset = end;
        }
        self.assume(signature);
        if self.ast.items().is_empty() {
            return Err(SyntaxError::new(Problem::Empty, Span::default(), "the program is empty"));
        }
        Ok(self.ast)
    }

    fn next_phrase(&self) -> Parsed<Token<'a>> {
        let rule = match self.dialect {
            Dialect::Paper => Rule::paper_phrase,
            Dialect::Ocaml => Rule::ocaml_phrase,
            Dialect::Haskell => Rule::haskell_phrase,
        };
        let phrase = self.read(rule, self.text.len())?;
        // A `val` ends before an unindented line, or `val f : int` would take `f 1` for more type.
        let assumption = phrase.clone().into_inner().next().filter(|first| first.as_rule() == Rule::assumption);
        let shorter = assumption.and_then(|assumption| {
            let text = assumption.as_str();
            let (at, _) = text.match_indices('\n').find(|(at, _)| text[at + 1..].starts_with(char::is_alphabetic))?;
            self.read(rule, self.span(&assumption).start as usize + at).ok()
        });
        Ok(shorter.unwrap_or(phrase))
    }

    fn read(&self, rule: Rule, end: usize) -> Parsed<Token<'a>> {
        let text = &self.text[self.offset..end];
        // The entry rules accept any text, so pest fails only when it runs out of stack.
        let token = Grammar::parse(rule, text).ok().and_then(|mut tokens| tokens.next());
        let start = end - text.trim_start().len();
        let token = token.ok_or_else(|| too_deep(stuck::word_at(self.text, start)))?;
        if token.as_span().end() == text.len() {
            stuck::check(self, &token)?;
        }
        Ok(token)
    }

    fn phrase(&mut self, phrase: Token<'a>) -> Parsed<()> {
        let tokens = phrase.into_inner();
        let Some(first) = tokens.peek() else { return Ok(()) };
        let item = match first.as_rule() {
            Rule::definition if tokens.len() == 1 => {
                let definition = self.definition(first)?;
                self.define(definition, None).id
            }
            Rule::open => {
                let span = self.trimmed_span(&first);
                let module = self.ast.intern(self.first(first)?.as_str());
                self.ast.add(Term::Open(module), span, [])
            }
            Rule::assumption | Rule::type_group | Rule::exception => {
                let span = self.trimmed_span(&first);
                let declaration = self.declaration(first)?;
                self.ast.add_declaration(declaration, span)
            }
            _ => self.expression(tokens)?.id,
        };
        self.ast.add_item(item);
        Ok(())
    }

    pub fn span(&self, token: &Token) -> Span {
        let span = token.as_span();
        Span::new(self.offset + span.start(), self.offset + span.end())
    }

    /// A declaration's span, without the blanks and comments that its rule read after it.
    pub fn trimmed_span(&self, token: &Token) -> Span {
        let is_word = |rule| {
            use Rule::*;
            matches!(rule, type_var | type_name | unknown | constructor | hs_name | string | unit)
        };
        let is_closed =
            |rule| matches!(rule, Rule::type_parens | Rule::record_type | Rule::hs_tuple_type | Rule::hs_list_type);
        let inner = token.clone().into_inner().flatten();
        let ends = inner.filter(|inner| is_word(inner.as_rule()) || is_closed(inner.as_rule()));
        let whole = self.span(token);
        Span { end: ends.map(|inner| self.span(&inner).end).max().unwrap_or(whole.end), ..whole }
    }

    /// The first token inside one that always has some.
    pub fn first(&self, token: Token<'a>) -> Parsed<Token<'a>> {
        let span = self.span(&token);
        self.required(token.into_inner().next(), span)
    }

    /// Something that the grammar guarantees.
    pub fn required<T>(&self, found: Option<T>, span: Span) -> Parsed<T> {
        found.ok_or_else(|| SyntaxError::malformed(span, "this is incomplete"))
    }

    pub fn nested<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting > MAX_NESTING {
            return Err(too_deep(stuck::word_at(self.text, span.start as usize)));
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

fn too_deep(span: Span) -> SyntaxError {
    SyntaxError::new(Problem::Limit, span, format!("this is nested deeper than the nesting limit of {MAX_NESTING}"))
}

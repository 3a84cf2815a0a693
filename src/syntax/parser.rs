//! From text to an AST, and what the AST's builders share.

use super::ast::{Ast, Form, NodeId, Role, Term};
use super::chain::{Operand, Pending};
use super::declaration::Declaration;
use super::dialect::Dialect;
use super::error::{Expected, Mistake, Problem, SizeLimit, SyntaxError};
use super::pairs::{Pair, Reader, Rule, TooDeep};
use super::source::Span;
use super::stop::Stop;
use super::written::Written;
use super::{layout, lexer, mistake, standard_ml, stop};

pub type Parsed<T> = Result<T, SyntaxError>;

pub fn parse(text: &str, dialect: Dialect) -> Parsed<Ast> {
    read(text, dialect, Builder::program)
}

/// A type or a scheme on its own, in any of the three notations.
pub fn parse_type(text: &str) -> Parsed<Written> {
    let attempt = |dialect, rule| {
        read(text, dialect, |mut builder, mut reader| {
            let pair = builder.next(&mut reader, rule)?;
            builder.scheme(pair.inner())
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
    let mut tokens = Vec::with_capacity(SizeLimit::TOKENS.min(text.len() / 2));
    tokens.extend(lexer::tokens(text, dialect).take(SizeLimit::TOKENS + 1));
    if text.len() > SizeLimit::BYTES || tokens.len() > SizeLimit::TOKENS {
        return Err(SyntaxError::too_large());
    }
    let builder = Builder::new(text, dialect, tokens.len());
    let reader = Reader::new(text, layout::with_breaks(tokens, text, dialect));
    let no_stack = |_| SyntaxError::new(Problem::Limit(SizeLimit::Stack), None);
    reader.with_stack(|reader| build(builder, reader)).map_err(no_stack)?
}

pub struct Builder<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    pub ast: Ast,
    pub operands: Vec<Operand>,
    pub operators: Vec<Pending>,
    nesting: usize,
}

impl<'a> Builder<'a> {
    fn new(text: &'a str, dialect: Dialect, tokens: usize) -> Self {
        let ast = Ast::with_room_for(tokens);
        Self { text, dialect, ast, operands: Vec::new(), operators: Vec::new(), nesting: 0 }
    }

    /// The next pair of `rule`, if it lacks nothing and may stand where it does.
    fn next<'r>(&self, reader: &'r mut Reader, rule: Rule) -> Parsed<Pair<'r>> {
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
        let index = tokens.partition_point(|token| token.span.start < span.start);
        let ending = index.checked_sub(1).map_or(Vec::new(), |before| reader.rules_ending_with(tokens[before].span));
        let expected = stop::expectation(missing).unwrap_or(Expected::Phrase);
        Err(mistake::diagnose(&Stop {
            text: self.text,
            dialect: self.dialect,
            tokens,
            index,
            expected,
            around,
            ending,
        }))
    }

    fn program(mut self, mut reader: Reader) -> Parsed<Ast> {
        let mut signature = None;
        while !reader.is_done() {
            match self.dialect {
                Dialect::Haskell => {
                    self.haskell_phrase(self.next(&mut reader, Rule::haskell_phrase)?, &mut signature)?
                }
                Dialect::StandardMl => self.phrase(self.next(&mut reader, Rule::sml_phrase)?)?,
                Dialect::Ocaml | Dialect::Paper => self.phrase(self.next(&mut reader, Rule::phrase)?)?,
            }
        }
        self.assume(signature);
        if self.ast.node_count() > SizeLimit::TOKENS {
            return Err(SyntaxError::too_large());
        }
        if self.text.trim().is_empty() {
            return Err(SyntaxError::new(Problem::Mistake(Mistake::EmptyProgram), None));
        }
        if self.ast.items().is_empty() {
            let span = Span::new(self.text.len() - self.text.trim_start().len(), self.text.trim_end().len());
            let item = self.ast.add_declaration(Declaration::Nothing, span);
            self.ast.add_item(item);
        }
        self.check_exception_patterns()?;
        if self.dialect == Dialect::StandardMl {
            standard_ml::check(&self.ast, self.text)?;
        }
        Ok(self.ast)
    }

    fn phrase(&mut self, phrase: Pair) -> Parsed<()> {
        let pairs = phrase.inner();
        let Some(first) = pairs.peek() else { return Ok(()) };
        let item = match first.rule() {
            Rule::definition if pairs.clone().nth(1).is_none() => {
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
            _ => self.expression(pairs)?.id,
        };
        self.ast.add_item(item);
        Ok(())
    }

    /// The first pair inside one that always has some.
    pub fn first<'t>(&self, pair: Pair<'t>) -> Parsed<Pair<'t>> {
        let span = pair.span();
        self.required(pair.inner().next(), span)
    }

    /// Something that the grammar guarantees.
    pub fn required<T>(&self, found: Option<T>, span: Span) -> Parsed<T> {
        found.ok_or_else(|| SyntaxError::mistake(span, Mistake::Incomplete))
    }

    pub fn nested<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting > SizeLimit::NESTING {
            let first = lexer::tokens(&self.text[span.range()], self.dialect).next();
            let end = span.start + first.map_or(0, |first| first.span.end);
            return Err(SyntaxError::limit(Span { end, ..span }, SizeLimit::Nesting));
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

/// Whether the phrase just read is an expression that nothing sets off from the phrase before.
/// Then a `;` or parentheses are far likelier to be missing than a `;;`.
fn runs_on(reader: &Reader, text: &str) -> bool {
    let mut pairs = reader.pair().inner();
    let is_expression = match pairs.next().map(Pair::rule) {
        Some(Rule::definition) => pairs.next().is_some(),
        None | Some(Rule::assumption | Rule::type_group | Rule::exception | Rule::open | Rule::stray) => false,
        Some(_) => true,
    };
    // A type cannot go on as an expression, and `val` is no OCaml whose rules would apply.
    let follows_val = || {
        reader.previous().and_then(|phrase| phrase.inner().next()).is_some_and(|first| first.rule() == Rule::assumption)
    };
    let (before, phrase) = reader.last_two_phrases();
    is_expression && !layout::starts_phrase(before, phrase, text) && !follows_val()
}

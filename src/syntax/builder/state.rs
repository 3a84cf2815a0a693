//! The AST so far, and the operands and operators that wait to go into it.

use rustc_hash::FxHashMap;

use crate::source::Span;
use crate::syntax::ast::Ast;
use crate::syntax::ast::declaration::Recursion;
use crate::syntax::ast::item::Skipped;
use crate::syntax::ast::module::ModuleOp;
use crate::syntax::ast::term::{Form, NodeId, Role, Term, TypeExprId};
use crate::syntax::ast::type_expr::TypeExpr;
use crate::syntax::error::{Mistake, Parsed, SizeLimit, SyntaxError};
use crate::syntax::language::Language;
use crate::syntax::parse::fixity::Level;
use crate::syntax::parse::lexer::tokens;
use crate::syntax::parse::pairs::Pair;

pub struct Builder<'a> {
    pub text: &'a str,
    pub language: &'static Language,
    pub ast: Ast,
    pub operands: Vec<Operand>,
    pub operators: Vec<Pending>,
    /// By where it starts, each item that is not read.
    pub skipped: FxHashMap<u32, Skipped>,
    /// In how many modules the text in hand lies, and in the scope of how many functors' parameters.
    pub module_nesting: usize,
    pub functor_nesting: usize,
    nesting: usize,
    /// The parts of the types that stand for more than one name.
    repeated: usize,
}

/// The items that a phrase has come to so far.
#[derive(Default)]
pub struct Items {
    pub nodes: Vec<NodeId>,
    /// The operations on modules that are in no item yet, and where their text starts.
    pub ops: Vec<ModuleOp>,
    pub start: u32,
}

#[derive(Clone, Copy)]
pub struct Operand {
    pub id: NodeId,
    /// With enclosing parentheses.
    pub outer: Span,
}

/// Whether names are used or bound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PhraseSort {
    Expression,
    Pattern,
}

/// An operator that waits for its last operand.
pub struct Pending {
    pub level: Level,
    /// Its own text, or that of its first keyword.
    pub span: Span,
    pub operator: Operator,
}

pub enum Operator {
    Application,
    Infix(NodeId),
    Prefix(NodeId),
    Cons,
    Store,
    /// `,`, `;` or `|`, and how many operands it has joined.
    Joining(Term, usize),
    Wrapping(Term, Role),
    Lambda(Lambda),
    Let(Definition),
    /// The items of a `let module` or a `let exception`.
    Local(Vec<NodeId>),
    If {
        condition: NodeId,
        then: Option<NodeId>,
    },
    Arms(Term, Vec<(Role, NodeId)>),
}

/// The parameters of a function that waits for its body.
pub struct Lambda {
    /// Where the keyword is, if there is one.
    pub keyword: Option<Span>,
    pub parameters: Vec<Operand>,
    pub result: Option<TypeExprId>,
}

/// A `let` that waits for its body, if any.
pub struct Definition {
    pub keyword: Span,
    pub recursion: Recursion,
    pub bindings: Vec<Binding>,
}

pub struct Binding {
    pub pattern: Operand,
    pub value: Operand,
}

impl<'a> Builder<'a> {
    pub fn new(text: &'a str, language: &'static Language, tokens: usize) -> Self {
        let ast = Ast::with_room_for(tokens);
        let (operands, operators, skipped) = Default::default();
        Self {
            text,
            language,
            ast,
            operands,
            operators,
            skipped,
            module_nesting: 0,
            functor_nesting: 0,
            nesting: 0,
            repeated: 0,
        }
    }

    /// A type that several names share counts towards the limit once for each.
    pub fn repeat(&mut self, type_expr: &TypeExpr) -> Parsed<TypeExpr> {
        self.repeated += type_expr.with_context().map(|part| part.ops.len()).sum::<usize>();
        if self.repeated > SizeLimit::TOKENS {
            return Err(SyntaxError::too_large());
        }
        Ok(type_expr.clone())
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

    pub fn nested<T>(
        &mut self,
        span: Span,
        build: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.descend(span)?;
        let built = build(self);
        self.ascend();
        built
    }

    pub fn descend(&mut self, span: Span) -> Parsed<()> {
        if self.nesting > SizeLimit::NESTING {
            let first = tokens(&self.text[span.range()], self.language.token).next();
            let end = span.start + first.map_or(0, |first| first.span.end);
            return Err(SyntaxError::limit(Span { end, ..span }, SizeLimit::Nesting));
        }
        self.nesting += 1;
        Ok(())
    }

    pub fn ascend(&mut self) {
        self.nesting -= 1;
    }

    pub fn node(
        &mut self,
        term: Term,
        span: Span,
        parts: impl IntoIterator<Item = (Role, NodeId)>,
    ) -> Operand {
        Operand { id: self.ast.add(term, span, parts), outer: span }
    }

    pub fn with_form(&mut self, operand: Operand, form: Form) -> Operand {
        self.ast.node_mut(operand.id).form = form;
        operand
    }
}

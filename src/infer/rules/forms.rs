//! The forms of term that a rule can be for, and how they are found in the AST.

use smallvec::{SmallVec, smallvec};

use crate::infer::machine::checker::Checker;
use crate::syntax::{Ast, Literal, NodeId, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CoreForm {
    Constant,
    Variable,
    Lambda,
    Application,
    Let,
    Fix,
    /// One with an `else`.
    If,

    // Only a course has rules for these. They come before those above.
    Number,
    /// `true` or `false`, or with none, either.
    Boolean(Option<bool>),
    /// `λx:τ. e`.
    AnnotatedLambda,
    /// `e₁ + e₂` for this operator of the library. Its parts are the two operands.
    Operator(&'static str),
    /// `succ e` for this function of the library. Its one part is the argument.
    Function(&'static str),
    Pair,
    Nil,
    Cons,
}

/// What the clock notes of a term that a rule passes over.
pub enum Passing {
    Call(NodeId),
    Return(NodeId),
}

impl CoreForm {
    pub fn of(ast: &Ast, e: NodeId) -> Option<Self> {
        Some(match ast[e].term {
            Term::Const(_) => CoreForm::Constant,
            Term::Var(_) => CoreForm::Variable,
            Term::Lambda(_) => CoreForm::Lambda,
            Term::Apply => CoreForm::Application,
            Term::Let(_) => CoreForm::Let,
            Term::Fix(_) => CoreForm::Fix,
            Term::If if ast.parts(e).len() == 3 => CoreForm::If,
            _ => return None,
        })
    }

    /// The form that only a course may have a rule for, if `e` has one.
    pub fn special(checker: &Checker, e: NodeId) -> Option<Self> {
        let ast = checker.ast;
        Some(match (ast[e].term, ast.parts(e)) {
            (Term::Const(Literal::Int), _) => CoreForm::Number,
            (Term::Const(Literal::Bool), _) => {
                let text = checker.program.source().slice(ast[e].span);
                CoreForm::Boolean(Some(text.eq_ignore_ascii_case("true")))
            }
            (Term::Apply, &[callee, _]) => match (ast[callee].term, ast.parts(callee)) {
                (Term::Apply, &[operator, _]) => {
                    CoreForm::Operator(checker.library_name(operator)?)
                }
                _ => CoreForm::Function(checker.library_name(callee)?),
            },
            _ if ast[e].in_pattern => return None,
            (Term::Function, &[_, _]) if annotated_parameter(ast, e).is_some() => {
                CoreForm::AnnotatedLambda
            }
            (Term::Tuple, &[_, _]) => CoreForm::Pair,
            (Term::List, &[]) => CoreForm::Nil,
            (Term::Cons, _) => CoreForm::Cons,
            _ => return None,
        })
    }

    /// The form whose rule stands in if this has none, before that of the core does.
    pub fn wider(self) -> Option<Self> {
        matches!(self, CoreForm::Boolean(Some(_))).then_some(CoreForm::Boolean(None))
    }

    /// The part of `e` that a rule's premise with this index is about.
    pub fn part(self, ast: &Ast, e: NodeId, index: usize) -> Option<NodeId> {
        let parts = ast.parts(e);
        match (self, index) {
            (CoreForm::Operator(_), 0) => ast.parts(parts[0]).get(1).copied(),
            (CoreForm::Function(_) | CoreForm::AnnotatedLambda, _) => parts.get(index + 1).copied(),
            _ => parts.get(index).copied(),
        }
    }

    pub fn parts(self, ast: &Ast, e: NodeId) -> Vec<NodeId> {
        (0..).map_while(|index| self.part(ast, e, index)).collect()
    }

    /// The terms before the part with this index that the rule does not call. They stay on the clock.
    pub fn passed_over(self, ast: &Ast, e: NodeId, index: usize) -> SmallVec<[Passing; 4]> {
        use Passing::{Call, Return};
        let first = || ast.parts(e)[0];
        let inner = || ast.parts(first())[0];
        match (self, index) {
            (CoreForm::Operator(_), 0) => smallvec![Call(first()), Call(inner()), Return(inner())],
            (CoreForm::Operator(_), _) => smallvec![Return(first())],
            (CoreForm::Function(_), _) => smallvec![Call(first()), Return(first())],
            (CoreForm::AnnotatedLambda, _) => {
                smallvec![Call(first()), Call(inner()), Return(inner()), Return(first())]
            }
            _ => SmallVec::new(),
        }
    }
}

/// The annotation and the name in it, if those are the first pattern of `function`.
pub fn annotated_parameter(ast: &Ast, function: NodeId) -> Option<[NodeId; 2]> {
    let annotation = *ast.parts(function).first()?;
    let binder = *ast.parts(annotation).first()?;
    matches!((ast[annotation].term, ast[binder].term), (Term::Annotated(_), Term::Binder(_)))
        .then_some([annotation, binder])
}

//! Standard ML, as a language.

use super::lexer::standard_ml_token;
use crate::syntax::ast::Ast;
use crate::syntax::ast::term::{Literal, NodeId, Term};
use crate::syntax::ast::type_expr::TypeOp;
use crate::syntax::error::{Feature, SyntaxError};
use crate::syntax::language::{Constructors, Evaluation, Generalisation, Language, Library};
use crate::syntax::ml::language::PAPER;
use crate::syntax::notation::Notation;
use crate::syntax::parse::fixity::{Associativity, Level};
use crate::syntax::parse::pairs::Rule;
use crate::syntax::parse::stop::Stop;
use crate::syntax::parse::token::TokenKind;

use Associativity::{Left, Right};

pub static STANDARD_ML: Language = Language {
    name: "sml",
    words: &["sml"],
    token: standard_ml_token,
    layout: |tokens, _| tokens,
    phrase: Rule::sml_phrase,
    phrase_end: ";",
    fixity,
    negation: |_| (Level::Application, "~".to_owned()),
    diagnose: |stop| Some(SyntaxError::unsupported(stop.span(0), unsupported(stop)?)),
    skip: None,
    check,
    choices: |_, _| Vec::new(),
    prompt: None,
    open: None,
    extends: None,
    library: Library {
        prelude: include_str!("prelude.mli"),
        modules: "",
        left_out: include_str!("left-out.txt"),
        title: "the prelude for Standard ML",
        assumption: None,
        ..PAPER.library
    },
    generalisation: Generalisation::Always,
    evaluation: Evaluation::Strict,
    constructors: Constructors::Tupled,
    notation: Notation::Ocaml,
    ..PAPER
};

fn fixity(operator: &str) -> (Level, Associativity) {
    match operator {
        "orelse" => (Level::Assignment, Left),
        "andalso" => (Level::Or, Left),
        "o" => (Level::And, Left),
        "::" | "@" => (Level::Cons, Right),
        "+" | "-" | "^" => (Level::Sum, Left),
        "*" | "div" | "mod" => (Level::Product, Left),
        _ => (Level::Comparison, Left),
    }
}

/// So little of the language is read that only a text which ends too soon is surely a mistake.
fn unsupported(stop: &Stop) -> Option<Feature> {
    let goes_on = match stop.kind(0)? {
        TokenKind::CloseParen | TokenKind::CloseBracket => false,
        // In parentheses it makes a sequence.
        TokenKind::Semicolon => stop.innermost() == Some(Rule::sml_parens),
        _ => true,
    };
    goes_on.then(|| Feature::StandardMl(stop.spelling(0)))
}

const TYPES: [&str; 7] = ["bool", "char", "int", "list", "option", "string", "unit"];

/// Refuses what parses but would get OCaml's type and not Standard ML's.
fn check(ast: &Ast, text: &str) -> Result<(), SyntaxError> {
    for node in ast.items().iter().flat_map(|&item| ast.descendants(item)) {
        if let Some(operator) = ast.infix_operator(node) {
            let span = ast[operator].span;
            let operator = &text[span.range()];
            if !has_settled_type(ast, operator, &ast.spine(node).1) {
                return Err(SyntaxError::unsupported(
                    span,
                    Feature::StandardMlComparison(operator.into()),
                ));
            }
        }
        let Term::Annotated(type_expr) = ast[node].term else { continue };
        if let Some((_, span)) = ast.type_expr(type_expr).ops.iter().find(|(op, _)| !is_shared(op))
        {
            return Err(SyntaxError::unsupported(
                *span,
                Feature::StandardMl(text[span.range()].into()),
            ));
        }
    }
    Ok(())
}

/// `=` needs an equality type and `<` is overloaded, but a constant operand leaves no choice.
fn has_settled_type(ast: &Ast, operator: &str, operands: &[NodeId]) -> bool {
    let mut terms = operands.iter().map(|&operand| ast[operand].term);
    match operator {
        "=" | "<>" => terms.any(|term| matches!(term, Term::Const(_))),
        "<" | ">" | "<=" | ">=" => terms.any(|term| term == Term::Const(Literal::Int)),
        _ => true,
    }
}

fn is_shared(op: &TypeOp) -> bool {
    match op {
        TypeOp::Arrow | TypeOp::Tuple(_) => true,
        TypeOp::Named(name, _) => TYPES.contains(&&**name),
        _ => false,
    }
}

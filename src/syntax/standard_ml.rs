//! The part of Standard ML that the other dialects share: expressions, without overloading.

use super::ast::{Ast, Literal, NodeId, Term};
use super::error::{Feature, SyntaxError};
use super::token::TokenKind;
use super::written::TypeOp;

const RESERVED: &str = "abstype and as before case datatype do end eqtype exception fun functor handle in \
    include infix infixr let local nonfix of op open raise rec sharing sig signature struct structure type \
    val where while with withtype";
/// In a pattern these would not bind a name, so they get a kind that only expressions take.
const CONSTRUCTORS: &str = "nil ref NONE SOME LESS EQUAL GREATER Bind Chr Div Domain Empty Fail Match Option \
    Overflow Size Span Subscript";
const TYPES: [&str; 7] = ["bool", "char", "int", "list", "option", "string", "unit"];

/// The kind and the length of the token that starts `text`, unless it is spelt as in OCaml.
pub fn token(text: &str) -> Option<(TokenKind, usize)> {
    let run = |is_member: fn(char) -> bool| text.len() - text.trim_start_matches(is_member).len();
    let unsigned = text.strip_prefix('~').unwrap_or(text);
    if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '.');
        let is_integer = unsigned[..unsigned.len() - rest.len()].chars().all(|c| c.is_ascii_digit());
        return Some((if is_integer { TokenKind::Number } else { TokenKind::Stray }, text.len() - rest.len()));
    }
    let word = &text[..run(|c| c.is_ascii_alphanumeric() || "_'.".contains(c))];
    let symbols = &text[..run(|c| "!%&$#+-/:<=>?@\\~`^|*".contains(c))];
    match text.chars().next()? {
        ';' => Some((TokenKind::Semicolon, 1)),
        '[' => Some((TokenKind::OpenBracket, 1)),
        _ if !word.is_empty() => Some((word_kind(word), word.len())),
        _ if !symbols.is_empty() => Some((symbol_kind(symbols), symbols.len())),
        _ => None,
    }
}

fn word_kind(word: &str) -> TokenKind {
    let is_among = |list: &str| list.split_whitespace().any(|known| known == word);
    match word {
        "_" => TokenKind::Wildcard,
        "fn" => TokenKind::Fn,
        "if" => TokenKind::If,
        "then" => TokenKind::Then,
        "else" => TokenKind::Else,
        "true" | "false" => TokenKind::Boolean,
        "andalso" | "orelse" | "div" | "mod" | "o" => TokenKind::Operator,
        _ if is_among(RESERVED) || !word.starts_with(|c: char| c.is_ascii_alphabetic()) => TokenKind::Stray,
        _ if is_among(CONSTRUCTORS) || word.contains('.') => TokenKind::Qualified,
        _ => TokenKind::Name,
    }
}

fn symbol_kind(symbols: &str) -> TokenKind {
    match symbols {
        "=>" => TokenKind::FatArrow,
        "->" => TokenKind::Arrow,
        ":" => TokenKind::Colon,
        "*" => TokenKind::Star,
        "~" => TokenKind::Qualified,
        "::" | "@" | "^" | "+" | "-" | "=" | "<>" | "<" | ">" | "<=" | ">=" => TokenKind::Operator,
        _ => TokenKind::Stray,
    }
}

/// Refuses what parses but would get OCaml's type and not Standard ML's.
pub fn check(ast: &Ast, text: &str) -> Result<(), SyntaxError> {
    for node in ast.items().iter().flat_map(|&item| ast.descendants(item)) {
        if let Some(operator) = ast.infix_operator(node) {
            let span = ast[operator].span;
            let operator = &text[span.range()];
            if !has_settled_type(ast, operator, &ast.spine(node).1) {
                return Err(SyntaxError::unsupported(span, Feature::StandardMlComparison(operator.into())));
            }
        }
        let Term::Annotated(written) = ast[node].term else { continue };
        if let Some((_, span)) = ast.written(written).ops.iter().find(|(op, _)| !is_shared(op)) {
            return Err(SyntaxError::unsupported(*span, Feature::StandardMl(text[span.range()].into())));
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
        TypeOp::Var(_) | TypeOp::Unknown => false,
    }
}

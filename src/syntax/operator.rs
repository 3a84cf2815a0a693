//! Operator precedence, as OCaml and Haskell have it.

use std::borrow::Cow;

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// `let`, λ and `match`, which reach as far right as they can.
    Open,
    Sequence,
    If,
    Assignment,
    Alternative,
    Raised,
    Comma,
    Or,
    And,
    Comparison,
    Append,
    Cons,
    Sum,
    Product,
    Power,
    Composition,
    Negation,
    Assertion,
    Application,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
}

use Associativity::{Left, Right};

/// OCaml goes by an operator's first characters.
pub fn ocaml(operator: &str) -> (Level, Associativity) {
    match operator {
        ":=" | "<-" => (Level::Assignment, Right),
        "||" | "or" => (Level::Or, Right),
        "&&" | "&" => (Level::And, Right),
        "::" => (Level::Cons, Right),
        "mod" | "land" | "lor" | "lxor" => (Level::Product, Left),
        "lsl" | "lsr" | "asr" => (Level::Power, Right),
        _ => match operator.as_bytes() {
            [b'*', b'*', ..] => (Level::Power, Right),
            [b'*' | b'/' | b'%', ..] => (Level::Product, Left),
            [b'+' | b'-', ..] => (Level::Sum, Left),
            [b'@' | b'^', ..] => (Level::Append, Right),
            _ => (Level::Comparison, Left),
        },
    }
}

pub fn haskell(operator: &str) -> (Level, Associativity) {
    match operator {
        "$" => (Level::Assignment, Right),
        "||" => (Level::Or, Right),
        "&&" => (Level::And, Right),
        "==" | "/=" | "<" | "<=" | ">" | ">=" | "elem" => (Level::Comparison, Left),
        ":" | "++" => (Level::Cons, Right),
        "+" | "-" => (Level::Sum, Left),
        "*" | "/" | "div" | "mod" => (Level::Product, Left),
        "^" => (Level::Power, Right),
        "." => (Level::Composition, Right),
        _ => (Level::Composition, Left),
    }
}

pub fn standard_ml(operator: &str) -> (Level, Associativity) {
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

/// The ASCII spelling of an operator pasted from slides.
pub fn plain(operator: &str) -> Cow<'_, str> {
    if operator.is_ascii() {
        return operator.into();
    }
    let spellings = [
        ("−", "-"),
        ("–", "-"),
        ("×", "*"),
        ("∗", "*"),
        ("≤", "<="),
        ("≥", ">="),
        ("≠", "<>"),
        ("∧", "&&"),
        ("∨", "||"),
    ];
    spellings.iter().fold(operator.to_owned(), |text, (pasted, ascii)| text.replace(pasted, ascii)).into()
}

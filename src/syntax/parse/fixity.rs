//! How tightly operators bind. Each language puts its own on these levels.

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
    Negation,
    Assertion,
    Application,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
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
    spellings
        .iter()
        .fold(operator.to_owned(), |text, (pasted, ascii)| text.replace(pasted, ascii))
        .into()
}

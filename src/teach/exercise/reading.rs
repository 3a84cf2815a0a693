//! Making sure of what the names in an answer mean, before it is marked.

use crate::present::{Text, say};
use crate::syntax::{Notation, is_letter, plain_digits};
use crate::teach::board::{Board, key};

/// `ty`, with a quote before each variable that is named after a term, as `tx` and `t_f` are.
/// Any other name that the question does not have may be a slip of the finger, or an alias.
pub fn with_known_names(board: &Board, ty: &str) -> Result<String, Text> {
    if ty.contains("=>") {
        return Err("it has `=>`, and classes are not marked; an arrow is written `->`".into());
    }
    let mut ty = ty.to_owned();
    while let Some((name, arity)) = board.doubtful_name(&ty) {
        let is_inside = |c: char| c.is_alphanumeric() || "_'".contains(c);
        let quote = |piece: &str| match piece.trim_end_matches(|c| !is_inside(c)) == &*name {
            true => format!("'{piece}"),
            false => piece.to_owned(),
        };
        let quoted: String = ty.split_inclusive(|c| !is_inside(c)).map(quote).collect();
        if arity > 0 && is_letter(&name) {
            return Err("two types stand side by side; an arrow is `->`, and a pair `*`".into());
        }
        if arity > 0 || !is_named_after_term(&name) || quoted == ty {
            return Err(unknown(&name));
        }
        ty = quoted;
    }
    Ok(ty)
}

pub fn unknown(name: &str) -> Text {
    let template = "{} is no type that the question has, nor a variable such as `a`; write types \
        only, with `*` for a pair";
    say!(template, Text::code(name))
}

fn is_named_after_term(name: &str) -> bool {
    let letters: Vec<_> = name.trim_end_matches(char::is_numeric).chars().collect();
    matches!(letters[..], ['t' | 'T' | 'τ', _] | [_, '_', ..])
}

/// The one of `known` that `name` stands for, as `a1` does for `α₁` and `x0` for `?X₀`.
pub fn meant<'k>(name: &str, known: &'k [String]) -> Option<&'k String> {
    if let Some(same) = known.iter().find(|own| key(own) == key(name)) {
        return Some(same);
    }
    let mut alike = known.iter().filter(|own| as_typed(own) == as_typed(name));
    alike.next().filter(|_| alike.next().is_none())
}

/// As it comes from a keyboard with no Greek and no subscripts.
pub fn as_typed(name: &str) -> String {
    let name = plain_digits(name.trim_start_matches(['\'', '?'])).replace('_', "").to_lowercase();
    let latin = |letter: char| match Notation::of_variable(&letter.to_string()) {
        Some((_, ordinal)) => Notation::Haskell.variable(ordinal),
        None => letter.to_string(),
    };
    name.chars().map(latin).collect()
}

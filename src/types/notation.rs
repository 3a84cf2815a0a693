//! How each notation spells variables, constructors and signs.

use std::borrow::Cow;
use std::fmt::Write;

use super::constructor::{Con, ConInfo, ConKind};
use crate::syntax::Notation;

/// Without ρ, τ, σ, λ and ι, which the rules use, and those that look like Latin letters.
const GREEK: [char; 16] =
    ['α', 'β', 'γ', 'δ', 'ε', 'ζ', 'η', 'θ', 'κ', 'μ', 'ξ', 'π', 'φ', 'χ', 'ψ', 'ω'];

impl Notation {
    /// The name of the variable numbered `index`.
    pub fn variable(self, index: u32) -> String {
        match self {
            Notation::Paper => {
                numbered("", GREEK[index as usize % GREEK.len()], index / GREEK.len() as u32)
            }
            Notation::Ocaml => numbered("'", latin(index), index / 26),
            Notation::Haskell => numbered("", latin(index), index / 26),
        }
    }

    /// The notation and the number of the variable called `name`.
    pub fn of_variable(name: &str) -> Option<(Notation, u32)> {
        let mut letters = name.strip_prefix('\'').unwrap_or(name).chars();
        let letter = letters.next()?;
        let round: u32 =
            if letters.as_str().is_empty() { 0 } else { letters.as_str().parse().ok()? };
        let (notation, position, alphabet) = match GREEK.iter().position(|&greek| greek == letter) {
            Some(position) => (Notation::Paper, position as u32, GREEK.len() as u32),
            None if !letter.is_ascii_lowercase() => return None,
            None => (
                if name.starts_with('\'') { Notation::Ocaml } else { Notation::Haskell },
                letter as u32 - 'a' as u32,
                26,
            ),
        };
        Some((notation, round.checked_mul(alphabet)?.checked_add(position)?))
    }

    /// A variable that the program has named. OCaml's notation needs a quote and Latin letters.
    pub fn respell(self, name: &str) -> String {
        match (self, Notation::of_variable(name)) {
            (Notation::Ocaml, Some((Notation::Paper, ordinal))) => self.variable(ordinal),
            (Notation::Ocaml, _) => format!("'{}", name.trim_start_matches('\'')),
            (Notation::Paper | Notation::Haskell, _) => name.to_owned(),
        }
    }

    /// What stands between a name and its type.
    pub fn has_type(self) -> &'static str {
        if self == Notation::Haskell { "::" } else { ":" }
    }

    pub fn arrow(self) -> &'static str {
        if self == Notation::Paper { " → " } else { " -> " }
    }

    pub(super) fn constructor(self, con: Con, info: &ConInfo) -> Cow<'_, str> {
        match (self, con, &*info.name) {
            (_, _, name) if info.kind == ConKind::Class => name.into(),
            (_, Con::ARROW, _) => "(->)".into(),
            (Notation::Haskell, Con::LIST, _) => "[]".into(),
            (Notation::Paper | Notation::Ocaml, Con::INTEGER, _) => "int".into(),
            (Notation::Paper | Notation::Ocaml, Con::SINGLE, _) => "float".into(),
            (Notation::Paper | Notation::Ocaml, _, name) => {
                info.in_ml.as_deref().unwrap_or(name).into()
            }
            (Notation::Haskell, _, name) if info.in_ml.is_some() => name.into(),
            (Notation::Haskell, _, "unit") => "()".into(),
            (Notation::Haskell, _, "option") => "Maybe".into(),
            (Notation::Haskell, _, "float") => "Double".into(),
            (Notation::Haskell, _, name) => name
                .chars()
                .take(1)
                .flat_map(char::to_uppercase)
                .chain(name.chars().skip(1))
                .collect(),
        }
    }
}

pub(super) fn latin(index: u32) -> char {
    char::from(b'a' + (index % 26) as u8)
}

fn numbered(quote: &str, letter: char, round: u32) -> String {
    let mut name = String::with_capacity(8);
    name.push_str(quote);
    name.push(letter);
    if round > 0 {
        // Writing to a string cannot fail.
        let _ = write!(name, "{round}");
    }
    name
}

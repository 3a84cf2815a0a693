//! Spellings for a terminal that shows nothing but ASCII.

use std::borrow::Cow;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::printable;
use crate::syntax::Notation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Unicode,
    Ascii,
}

/// Any of the characters on the left is spelt as on the right.
#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    ("ρ", "rho"), ("Γ", "Gamma"), ("τ", "t"), ("σ", "s"), ("ι", "iota"), ("β", "b"), ("α", "a"),
    ("γ", "c"), ("λ𝜆", "\\"), ("∀", "forall "), ("→⟶", "->"), ("←", "<-"), ("↑", "^"), ("↓", "v"),
    ("↦", ":="), ("⇒", "=>"), ("×", "*"), ("∘", "o"), ("…", "..."), ("⊢", "|-"), ("⊑", "<="), ("≠", "/="),
    ("₀", "0"), ("₁", "1"), ("₂", "2"), ("₃", "3"), ("₄", "4"), ("₅", "5"), ("₆", "6"), ("₇", "7"),
    ("₈", "8"), ("₉", "9"), ("ₙ", "n"), ("ᵢ", "i"), ("′‘’", "'"), ("“”", "\""),
    ("✓", "="), ("✗", "x"), ("▶›", ">"), ("●•", "*"), ("·", "."), ("─−–", "-"), ("━", "="), ("┄", "."),
    ("∗", "*"), ("∈", " in "), ("∉", " not in "), ("∪", "U"), ("∅", "{}"), ("≤⊆", "<="), ("≥⊇⊒", ">="),
    ("∧", "/\\"), ("∨", "\\/"), ("¬", "not "), ("∃", "exists "), ("≡", "=="), ("∼", "~"), ("∣", "|"),
    ("⊣", "-|"), ("⇨", "=>"), ("⪰", ">="), ("∖", "\\"), ("⋯", "..."), ("⟨", "<"), ("⟩", ">"), ("δ", "d"), ("Δ", "Delta"), ("θ", "theta"), ("\u{305}", ""),
    ("│▌", "|"), ("├┤┬┴┼╭╮╰╯┌┐┘", "+"), ("└", "`"), ("\u{A0}", " "),
];

impl Charset {
    pub fn fit(self, text: &str) -> Cow<'_, str> {
        self.respell(text, |c| spelling(c).unwrap_or("?"))
    }

    /// A line of an algorithm. In ASCII its β and τ are spelt out, since b and t1 may be variables.
    pub fn rule(self, text: &str) -> String {
        match self {
            Charset::Unicode => text.to_owned(),
            Charset::Ascii => text.replace('β', "beta").replace('τ', "tau"),
        }
    }

    /// The columns that `text` takes once it is made printable and fitted.
    pub fn width(self, text: &str) -> usize {
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            text.len()
        } else {
            self.fit(&printable(text)).width()
        }
    }

    /// Like [`Charset::fit`], but every character keeps its width, so that carets stay under their
    /// text.
    pub fn fit_in_place(self, text: &str) -> Cow<'_, str> {
        self.respell(text, |c| {
            spelling(c).filter(|to| to.len() == 1).unwrap_or(&"??"[..c.width().unwrap_or(1).min(2)])
        })
    }

    /// ASCII has no Greek, so the papers' notation gives way to OCaml's.
    pub fn notation(self, wanted: Notation) -> Notation {
        if self == Charset::Ascii && wanted == Notation::Paper { Notation::Ocaml } else { wanted }
    }

    fn respell(self, text: &str, spell: impl Fn(char) -> &'static str) -> Cow<'_, str> {
        if self == Charset::Unicode || text.is_ascii() {
            return text.into();
        }
        let mut plain = String::new();
        text.chars()
            .for_each(|c| if c.is_ascii() { plain.push(c) } else { plain.push_str(spell(c)) });
        plain.into()
    }
}

fn spelling(c: char) -> Option<&'static str> {
    SPELLINGS.iter().find(|(from, _)| from.contains(c)).map(|&(_, to)| to)
}

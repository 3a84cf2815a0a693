//! How types and their variables are written.

use std::str::FromStr;

use crate::syntax::Notation;

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    pub notation: Notation,
    /// With one, the run's variables are numbered. Without, they are the notation's letters.
    pub prefix: Option<Prefix>,
    pub counting: Counting,
}

/// Where the names of variables and the numbers of equations start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counting {
    /// Once, for a listing that is read as a whole.
    ThroughRun,
    /// Afresh in each top-level definition, so that a class can say them.
    ByDefinition,
}

/// The `t` of `t1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prefix(&'static str);

impl From<Notation> for Spelling {
    fn from(notation: Notation) -> Self {
        Self { notation, prefix: None, counting: Counting::ThroughRun }
    }
}

impl Spelling {
    pub fn by_definition(self) -> Self {
        Self { counting: Counting::ByDefinition, ..self }
    }

    /// The name of the run's variable that has `ordinal` others before it.
    pub fn variable(self, ordinal: u32) -> String {
        match self.prefix {
            Some(prefix) => prefix.numbered(ordinal + 1),
            None => self.notation.variable(ordinal),
        }
    }
}

impl Prefix {
    /// Greek letters take subscripts, as in print.
    fn numbered(self, number: u32) -> String {
        let digits = number.to_string();
        if self.0.is_ascii() {
            return format!("{}{digits}", self.0);
        }
        let subscripts = digits.bytes().map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]);
        self.0.chars().chain(subscripts).collect()
    }

    /// Few keyboards have Greek, and in an answer `?` opens the help.
    pub fn can_be_typed(self) -> bool {
        self.0.is_ascii() && !self.0.starts_with('?')
    }

    /// The ordinal of the variable called `name`. Its digits may be typed plainly, and any
    /// one letter stands for a prefix that cannot be typed.
    pub fn ordinal_of(self, name: &str) -> Option<u32> {
        let stem = name.trim_end_matches(char::is_numeric);
        let is_stand_in = !self.can_be_typed() && stem.len() == 1;
        let digit = |c: char| {
            let subscript = SUBSCRIPTS.iter().position(|&subscript| subscript == c);
            subscript.map_or(c, |digit| char::from(b'0' + digit as u8))
        };
        let number: u32 = name[stem.len()..].chars().map(digit).collect::<String>().parse().ok()?;
        let is_ours = stem.trim_start_matches('\'') == self.0.trim_start_matches('\'');
        number.checked_sub(1).filter(|_| is_ours || is_stand_in)
    }
}

impl FromStr for Prefix {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let letters = text.strip_prefix(['\'', '?']).unwrap_or(text);
        let is_letter = |c: char| c.is_ascii_alphabetic() || ('α'..='ω').contains(&c);
        if text.is_empty() || text == "'" || text.chars().count() > 6 {
            return Err("give one to six letters, such as t or α");
        }
        if !letters.chars().all(is_letter) {
            return Err("give Latin or small Greek letters, such as t or α; ' or ? may come first");
        }
        // It is read once, from the command line, and every writer has a copy.
        Ok(Self(text.to_owned().leak()))
    }
}

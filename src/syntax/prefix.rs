//! Type variables that are numbered, such as `t1`, `α₁` or `a0`.

use std::str::FromStr;

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prefix {
    /// The `t` of `t1`.
    stem: &'static str,
    pub first: u8,
    has_subscripts: bool,
}

impl Prefix {
    /// Of the variable that has `ordinal` others before it.
    pub fn name(self, ordinal: u32) -> String {
        let digits = (u64::from(ordinal) + u64::from(self.first)).to_string();
        if !self.has_subscripts {
            return format!("{}{digits}", self.stem);
        }
        let subscripts = digits.bytes().map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]);
        self.stem.chars().chain(subscripts).collect()
    }

    /// Few keyboards have Greek, and in an answer `?` opens the help.
    pub fn can_be_typed(self) -> bool {
        !self.has_subscripts && !self.stem.starts_with('?')
    }

    /// The ordinal of the variable called `name`. Its digits may be typed plainly, and any
    /// one letter stands for a prefix that cannot be typed.
    pub fn ordinal_of(self, name: &str) -> Option<u32> {
        let stem = name.trim_end_matches(char::is_numeric);
        let is_stand_in = !self.can_be_typed() && stem.len() == 1;
        let number: u32 = plain_digits(&name[stem.len()..]).parse().ok()?;
        let is_ours = stem.trim_start_matches('\'') == self.stem.trim_start_matches('\'');
        number.checked_sub(self.first.into()).filter(|_| is_ours || is_stand_in)
    }
}

impl FromStr for Prefix {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let stem = text.trim_end_matches(char::is_numeric);
        let number = &text[stem.len()..];
        let first = match number {
            "" => 1,
            _ => plain_digits(number).parse().map_err(|_| "start at a number of 255 or less")?,
        };
        // Greek letters take subscripts, as in print.
        let has_subscripts = !text.is_ascii();
        let text = stem;
        let letters = text.strip_prefix(['\'', '?']).unwrap_or(text);
        let is_letter = |c: char| c.is_ascii_alphabetic() || ('α'..='ω').contains(&c);
        if text.is_empty() || text == "'" || text.chars().count() > 6 {
            return Err("give one to six letters, such as t or α");
        }
        if !letters.chars().all(is_letter) {
            return Err("give Latin or small Greek letters, such as t or α; ' or ? may come first");
        }
        // It is read once, from the command line or a course, and every writer has a copy.
        Ok(Self { stem: text.to_owned().leak(), first, has_subscripts })
    }
}

/// With `1` for `₁`.
pub fn plain_digits(number: &str) -> String {
    let digit = |c: char| {
        let subscript = SUBSCRIPTS.iter().position(|&subscript| subscript == c);
        subscript.map_or(c, |digit| char::from(b'0' + digit as u8))
    };
    number.chars().map(digit).collect()
}

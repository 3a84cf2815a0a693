//! What follows the `#` of a page's address. It is a stranger's input.

use std::collections::BTreeMap;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::present::{Text, say};
use crate::teach::exercise::Worded;

/// Even with every byte encoded, it then fits an address.
pub const MOST_PROGRAM_BYTES: usize = 200_000;
const MOST_WORD_BYTES: usize = 200;
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');

/// Links are stored, so a field never changes its name or its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LinkField {
    Show,
    Program,
    Dialect,
    Algo,
    Course,
    Lanes,
    Let,
    Notation,
    Variables,
    Open,
    Predict,
    Kind,
    Topic,
    Seed,
    Step,
}

impl Worded for LinkField {
    const WORDS: &[(&str, Self)] = &[
        ("show", Self::Show),
        ("program", Self::Program),
        ("dialect", Self::Dialect),
        ("algo", Self::Algo),
        ("course", Self::Course),
        ("lanes", Self::Lanes),
        ("let", Self::Let),
        ("notation", Self::Notation),
        ("variables", Self::Variables),
        ("open", Self::Open),
        ("predict", Self::Predict),
        ("kind", Self::Kind),
        ("topic", Self::Topic),
        ("seed", Self::Seed),
        ("step", Self::Step),
    ];
}

/// An empty field is the same as none.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct PageLink(BTreeMap<LinkField, String>);

impl PageLink {
    /// All that can be read of `address`, and what is wrong with the first part that cannot.
    pub fn parse(address: &str) -> (Self, Option<Text>) {
        let mut link = Self::default();
        let mut complaint = None;
        for part in address.split('&').filter(|part| !part.is_empty()) {
            match read_field(part) {
                Ok((field, _)) if link.0.contains_key(&field) => {
                    complaint.get_or_insert(say!("it has {} twice", Text::code(field.word())));
                }
                Ok((field, value)) => link.set(field, value),
                Err(own) => drop(complaint.get_or_insert(own)),
            }
        }
        (link, complaint)
    }

    pub fn get(&self, field: LinkField) -> Option<&str> {
        self.0.get(&field).map(String::as_str)
    }

    pub fn set(&mut self, field: LinkField, value: impl Into<String>) {
        match value.into() {
            value if value.is_empty() => self.0.remove(&field),
            value => self.0.insert(field, value),
        };
    }

    pub fn with(mut self, field: LinkField, value: impl Into<String>) -> Self {
        self.set(field, value);
        self
    }

    pub fn take(&mut self, field: LinkField) -> Option<String> {
        self.0.remove(&field)
    }

    pub fn fields(&self) -> BTreeMap<&'static str, String> {
        self.0.iter().map(|(field, value)| (field.word(), value.clone())).collect()
    }

    pub fn address(&self) -> String {
        let part =
            |(field, value): (&LinkField, &String)| format!("{}={}", field.word(), encoded(value));
        self.0.iter().map(part).collect::<Vec<_>>().join("&")
    }
}

pub fn encoded(text: &str) -> String {
    utf8_percent_encode(text, ENCODED).to_string()
}

fn read_field(part: &str) -> Result<(LinkField, String), Text> {
    let (name, value) = part.split_once('=').unwrap_or((part, ""));
    let field = LinkField::named(name).filter(|_| part.contains('=')).ok_or_else(|| {
        let start = &name[..name.floor_char_boundary(40)];
        say!("{} is no field of a link, such as `program=` or `step=`", Text::code(start))
    })?;
    let is_escape =
        |after: &str| after.get(..2).is_some_and(|it| it.bytes().all(|b| b.is_ascii_hexdigit()));
    let decoded = percent_decode_str(value).decode_utf8().ok();
    let decoded = decoded.filter(|_| value.split('%').skip(1).all(is_escape)).ok_or_else(|| {
        say!("its {} is not percent-encoded text, so it may have been cut short", Text::code(name))
    })?;
    let most = if field == LinkField::Program { MOST_PROGRAM_BYTES } else { MOST_WORD_BYTES };
    if decoded.len() > most {
        return Err(say!(
            "its {} is longer than the {} bytes that a page takes",
            Text::code(name),
            most
        ));
    }
    Ok((field, decoded.into()))
}

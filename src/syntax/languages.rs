//! The list of languages.

use super::language::Language;
use crate::syntax::haskell::language::HASKELL;
use crate::syntax::ml::language::{OCAML, PAPER};
use crate::syntax::standard_ml::language::STANDARD_ML;

pub static LANGUAGES: [&Language; 4] = [&PAPER, &OCAML, &HASKELL, &STANDARD_ML];

/// By a file's extension or the word on a Markdown fence, in small letters.
pub fn language_named(word: &str) -> Option<&'static Language> {
    LANGUAGES.into_iter().find(|language| language.words.contains(&word))
}

pub fn language_of_file(name: &str) -> Option<&'static Language> {
    language_named(&name.rsplit_once('.')?.1.to_lowercase())
}

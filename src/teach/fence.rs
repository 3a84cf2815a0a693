//! The words after a code block's opening fence.

use crate::infer::Algorithm;
use crate::syntax::{Language, language_named};

const OWN_WORDS: [&str; 12] =
    ["hm", "paper", "ocaml", "ml", "haskell", "hs", "w", "m", "race", "predict", "skim", "text"];
/// Languages whose names lie near one of those, and are no slips.
const NEAR_LANGUAGES: &str =
    "as cl cs el fs h hh hx jl js mk md mli mll mly lhs pl ps rs sh sml tex ts txt vm wl xml yml";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Step,
    Race,
    Predict,
}

/// How a lesson shows its program.
#[derive(Clone, Copy, Debug)]
pub struct Presentation {
    pub language: Option<&'static Language>,
    pub algorithm: Algorithm,
    pub mode: Mode,
    /// The clicker goes from note to note, not through every step.
    pub skims: bool,
}

/// Nothing, if the block is in another language or is just text. The error is a word that is not understood.
pub fn read(info: &str) -> Result<Option<Presentation>, String> {
    let info = info.to_lowercase();
    // Other tools put attributes here, such as `title="a b"` and `{.numberLines}`.
    let unquoted = info.split('"').step_by(2).flat_map(|part| part.split([' ', ',', '\t']));
    let words =
        unquoted.enumerate().filter(|&(index, word)| !word.contains('=') && (index == 0 || !word.contains(['{', '}'])));
    let words: Vec<_> =
        words.map(|(_, word)| word.trim_matches(['{', '}', '.'])).filter(|word| !word.is_empty()).collect();
    let is_foreign = |first: &&str| !is_near_miss(first) && !words.iter().any(|word| OWN_WORDS.contains(word));
    if words.contains(&"text") || words.first().is_some_and(is_foreign) {
        return Ok(None);
    }
    let mut presentation = Presentation { language: None, algorithm: Algorithm::M, mode: Mode::Step, skims: false };
    for word in words {
        match word {
            "hm" => {}
            "w" => presentation.algorithm = Algorithm::W,
            "m" => presentation.algorithm = Algorithm::M,
            "race" => presentation.mode = Mode::Race,
            "predict" => presentation.mode = Mode::Predict,
            "skim" => presentation.skims = true,
            _ => presentation.language = Some(language_named(word).ok_or(word)?),
        }
    }
    Ok(Some(presentation))
}

fn is_near_miss(word: &str) -> bool {
    let is_near = |own: &&str| own.len() > 1 && strsim::osa_distance(own, word) <= if own.len() > 5 { 2 } else { 1 };
    OWN_WORDS.iter().any(is_near) && !NEAR_LANGUAGES.split(' ').any(|language| language == word)
}

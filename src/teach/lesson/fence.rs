//! The words after a code block's opening fence.

use crate::course::Course;
use crate::infer::{Algorithm, DEFAULT_ALGORITHM, LetRule, algorithm_named};
use crate::syntax::{Language, language_named};
use crate::trace::Lanes;

/// Any of these makes a block a program. `c` and `v` do not, since they also name languages.
const OWN_WORDS: [&str; 12] =
    ["hm", "paper", "ocaml", "ml", "haskell", "hs", "w", "m", "race", "predict", "skim", "text"];
/// Languages whose names lie near one of those, and are no slips.
const NEAR_LANGUAGES: &str =
    "as cl cs el fs h hh hx jl js mk md mli mll mly lhs pl ps rs sh sml tex ts txt vm wl xml yml";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Step,
    Race,
    Predict,
}

/// How a lesson shows its program.
#[derive(Clone, Debug)]
pub struct Presentation {
    pub language: Option<&'static Language>,
    /// It is a system of equations, and no program.
    pub is_system: bool,
    pub course: Option<&'static Course>,
    pub algorithm: &'static Algorithm,
    pub lanes: Lanes,
    pub activity: Activity,
    /// The clicker goes from note to note, not through every step.
    pub skims: bool,
}

/// Nothing, if the block is in another language or is just text. The error is a word that is not
/// understood. `course` is the lesson's, which a block follows unless it names only others.
pub fn read(
    info: &str,
    mut course: Option<&'static Course>,
) -> Result<Option<Presentation>, String> {
    let info = info.to_lowercase();
    // Other tools put attributes here, such as `title="a b"` and `{.numberLines}`.
    let unquoted = info.split('"').step_by(2).flat_map(|part| part.split([' ', ',', '\t']));
    let words = unquoted
        .enumerate()
        .filter(|&(index, word)| !word.contains('=') && (index == 0 || !word.contains(['{', '}'])));
    let words: Vec<_> = words
        .map(|(_, word)| word.trim_matches(['{', '}', '.']))
        .filter(|word| !word.is_empty())
        .collect();
    let is_foreign = |first: &&str| {
        *first != "unify"
            && !is_near_miss(first)
            && !words.iter().any(|word| OWN_WORDS.contains(word))
    };
    if is_question(&info) || words.contains(&"text") || words.first().is_some_and(is_foreign) {
        return Ok(None);
    }
    let mut language = None;
    let mut algorithms = Vec::new();
    let mut activity = Activity::Step;
    let mut what_if = None;
    for &word in &words {
        match word {
            "hm" | "skim" | "unify" => {}
            "course" => algorithms.push(&course.ok_or(word)?.algorithm),
            "race" => activity = Activity::Race,
            "predict" => activity = Activity::Predict,
            _ if let Some(algorithm) = algorithm_named(word) => algorithms.push(algorithm),
            _ if let Some(named) = Course::built_in(word) => {
                course = Some(named);
                algorithms.push(&named.algorithm);
            }
            _ if let Some(rule) = LetRule::named(word) => what_if = Some(rule),
            _ => language = Some(language_named(word).ok_or(word)?),
        }
    }
    let is_system = words.contains(&"unify");
    let course =
        course.filter(|_| algorithms.is_empty() || algorithms.iter().any(|it| it.is_course()));
    let usual = course.map_or(DEFAULT_ALGORITHM, |course| &course.algorithm);
    let algorithm = algorithms.last().copied().unwrap_or(usual).with_let(what_if);
    let lanes =
        Lanes::new(algorithms).map_or_else(|| Lanes::around(algorithm), |it| it.with_let(what_if));
    // There is only one way to solve a system.
    let activity = if is_system && activity == Activity::Race { Activity::Step } else { activity };
    let skims = words.contains(&"skim");
    Ok(Some(Presentation { language, is_system, course, algorithm, lanes, activity, skims }))
}

/// Whether the block is a question of a sheet, which a lesson shows as text.
pub fn is_question(info: &str) -> bool {
    info.split([' ', ',', '\t']).next().is_some_and(|word| word.eq_ignore_ascii_case("ask"))
}

fn is_near_miss(word: &str) -> bool {
    let is_near = |own: &&str| {
        own.len() > 1 && strsim::osa_distance(own, word) <= if own.len() > 5 { 2 } else { 1 }
    };
    OWN_WORDS.iter().any(is_near) && !NEAR_LANGUAGES.split(' ').any(|language| language == word)
}

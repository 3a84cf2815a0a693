//! Haskell, as a language.

use super::layout::haskell_items;
use super::lexer::haskell_token;
use crate::syntax::error::{Expected, Feature, SyntaxError};
use crate::syntax::fixity::{Associativity, Level};
use crate::syntax::language::{Evaluation, Generalisation, Language, Library};
use crate::syntax::ml::language::PAPER;
use crate::syntax::notation::Notation;
use crate::syntax::pairs::Rule;
use crate::syntax::stop::Stop;

use Associativity::{Left, Right};

pub static HASKELL: Language = Language {
    name: "haskell",
    words: &["hs", "haskell"],
    token: haskell_token,
    layout: haskell_items,
    phrase: Rule::haskell_phrase,
    phrase_end: "",
    fixity,
    negation: |_| (Level::Sum, "negate".to_owned()),
    diagnose: |stop| Some(SyntaxError::unsupported(stop.span(0), unsupported(stop)?)),
    check: |_, _| Ok(()),
    library: Library {
        prelude: include_str!("prelude.mli"),
        left_out: PAPER.library.left_out,
        title: "the prelude",
        assumption: None,
    },
    generalisation: Generalisation::Always,
    evaluation: Evaluation::Unspecified,
    notation: Notation::Haskell,
};

fn fixity(operator: &str) -> (Level, Associativity) {
    match operator {
        "$" => (Level::Assignment, Right),
        "||" => (Level::Or, Right),
        "&&" => (Level::And, Right),
        "==" | "/=" | "<" | "<=" | ">" | ">=" | "elem" => (Level::Comparison, Left),
        ":" | "++" => (Level::Cons, Right),
        "+" | "-" => (Level::Sum, Left),
        "*" | "/" | "div" | "mod" => (Level::Product, Left),
        "^" => (Level::Power, Right),
        "." => (Level::Composition, Right),
        _ => (Level::Composition, Left),
    }
}

fn unsupported(stop: &Stop) -> Option<Feature> {
    Some(match stop.word(0) {
        "case" => Feature::HaskellCase,
        "where" => Feature::HaskellWhere,
        "do" => Feature::HaskellDo,
        "data" | "newtype" | "type" => Feature::HaskellTypes,
        "class" | "instance" | "=>" => Feature::HaskellClasses,
        "module" | "import" => Feature::HaskellModules,
        "|" | ".." | "<-" => Feature::HaskellGuardsAndRanges,
        "=" if stop.expected == Expected::Phrase => Feature::HaskellPatternDefinitions,
        _ => return None,
    })
}

//! Haskell, as a language.

use super::classes::several_parameters;
use super::tokens::extensions::{adding_extension, unread_extension};
use super::tokens::layout::haskell_layout;
use super::tokens::lexer::{check_escapes, haskell_token};
use super::tokens::skipping::skip_unread;
use super::types::scheme;
use super::wording::{EDITS, WORDING};
use crate::syntax::error::{Feature, Mistake, SyntaxError};
use crate::syntax::language::{
    Classes, Constructors, Definitions, Evaluation, Generalisation, Language, Library, LoneType,
    Prompt, Visibility,
};
use crate::syntax::ml::language::PAPER;
use crate::syntax::notation::Notation;
use crate::syntax::parse::lone::as_haskell;
use crate::syntax::parse::pairs::Rule;
use crate::syntax::parse::stop::Stop;
use crate::syntax::parse::token::TokenKind;

pub static HASKELL: Language = Language {
    name: "haskell",
    words: &["hs", "haskell", "lhs"],
    token: haskell_token,
    layout: haskell_layout,
    phrase: Rule::hs_module,
    phrase_end: "",
    diagnose,
    skip: Some(skip_unread),
    check: check_escapes,
    choices: |_, _| Vec::new(),
    lone_type: LoneType {
        layout: as_haskell,
        rule: Rule::lone_hs_type,
        build: |builder, pair| builder.first(pair).and_then(|pair| scheme(builder, pair)),
    },
    prompt: Some(Prompt::Ghci),
    open: None,
    extends: None,
    library: Library {
        written_in: &HASKELL,
        visibility: Visibility::Imported,
        references: None,
        option: "Maybe",
        prelude: "",
        modules: "",
        left_out: "",
        title: "hmstep",
        assumption: None,
    },
    generalisation: Generalisation::Always,
    evaluation: Evaluation::Unspecified,
    constructors: Constructors::Curried,
    definitions: Definitions::ByEquations,
    classes: Classes::Haskell,
    notation: Notation::Haskell,
    wording: &WORDING,
    edits: &EDITS,
    lesson: Some(("haskell.md", include_str!("../../../lessons/haskell.md"))),
    // Its fixities can be declared, so its own builder keeps them.
    ..PAPER
};

fn diagnose(stop: &Stop) -> Option<SyntaxError> {
    let extension = |name: &str| Feature::HaskellExtension(name.into());
    let is_in_head = stop.follows(Rule::hs_class) || stop.follows(Rule::hs_instance);
    let is_in_data = stop.within(Rule::hs_data) || stop.follows(Rule::hs_data);
    let feature = match stop.word(0) {
        word if let Some(name) = unread_extension(word) => extension(name),
        "default" | "foreign"
            if stop.is(-1, TokenKind::Break) || stop.is(-1, TokenKind::BlockStart) =>
        {
            Feature::HaskellForeignDeclarations
        }
        "family" | "instance" if matches!(stop.word(-1), "type" | "data") => {
            Feature::HaskellFamilies
        }
        "deriving" if stop.word(1) == "instance" => extension("StandaloneDeriving"),
        "where" if stop.follows(Rule::hs_data) => Feature::Gadts,
        "." if follows_forall(stop) => Feature::HaskellHigherRanks,
        "=>" if stop.within(Rule::hs_tuple_type) => Feature::HaskellHigherRanks,
        "=>" if is_in_data => Feature::HaskellDataContexts,
        "(" if stop.follows(Rule::hs_head) && stop.word(2) == "::" => extension("KindSignatures"),
        "::" if stop.within(Rule::hs_tuple_type) || stop.follows(Rule::hs_head) => {
            extension("KindSignatures")
        }
        "|" if is_in_head => several_parameters(),
        "@" if stop.is(0, TokenKind::Stray) => extension("TypeApplications"),
        "case" if stop.is(-1, TokenKind::Lambda) => extension("LambdaCase"),
        word if word.starts_with(':') && word.len() > 2 && stop.follows(Rule::hs_type) => {
            extension("TypeOperators")
        }
        "=" if stop.follows(Rule::hs_signature) && misaligned_definition(stop).is_none() => {
            Feature::HaskellSignedPatterns
        }
        _ if has_data_context(stop) => Feature::HaskellDataContexts,
        _ if let Some(name) = adding_extension(stop.text) => extension(name),
        _ => return misaligned_definition(stop).or_else(|| misplaced_line(stop)),
    };
    Some(SyntaxError::unsupported(stop.span(0), feature))
}

/// `data (Eq a, Show a) => T a`.
fn has_data_context(stop: &Stop) -> bool {
    let head = (0..).map(|offset| stop.word(offset)).take_while(|word| !matches!(*word, "" | "="));
    stop.is(-1, TokenKind::Data) && head.take(100).any(|word| word == "=>")
}

/// Where the grammar takes no quantifier, it has read `forall a b` as an application.
fn follows_forall(stop: &Stop) -> bool {
    let words = (1..).map(|back| -back).take_while(|&offset| stop.is_name(offset));
    words.map(|offset| stop.word(offset)).any(|word| word == "forall")
}

/// A line that reads as a definition, but stands left of the one before it, or right.
fn misaligned_definition(stop: &Stop) -> Option<SyntaxError> {
    let is_head = |&offset: &isize| stop.is_name(offset);
    let start = match stop.word(0) {
        "=" => {
            let before = (1..).map(|back| -back).skip_while(|&at| stop.is(at, TokenKind::BlockEnd));
            before.take_while(is_head).find(|&at| stop.starts_line(at))?
        }
        _ if stop.word(-1).is_empty()
            && stop.is(-1, TokenKind::BlockEnd)
            && stop.starts_line(0) =>
        {
            let length = (0..).take_while(is_head).count() as isize;
            (length > 0 && stop.word(length) == "=").then_some(0)?
        }
        _ => return None,
    };
    Some(SyntaxError::mistake(stop.span(start), Mistake::Misaligned))
}

/// A line that the layout has taken for a new item, or has left outside the module.
fn misplaced_line(stop: &Stop) -> Option<SyntaxError> {
    let is_implied = |offset| stop.token(offset).is_some() && stop.word(offset).is_empty();
    let is_after_break =
        is_implied(-1) && !stop.is(-1, TokenKind::BlockStart) && stop.starts_line(0);
    let is_outside = stop.innermost() == Some(Rule::hs_module);
    let goes_on = matches!(stop.word(0), "|" | "=" | "where" | "then" | "else" | "in" | "deriving");
    let is_cut_off = is_implied(0) && matches!(stop.word(1), "then" | "else" | "in" | "of");
    let line =
        (is_after_break && (is_outside || goes_on)).then_some(0).or(is_cut_off.then_some(1))?;
    Some(SyntaxError::mistake(stop.span(line), Mistake::Indentation))
}

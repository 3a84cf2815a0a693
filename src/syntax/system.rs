//! Reading a system of equations between types.

use super::ast::Ast;
use super::ast::item::Declaration;
use super::ast::term::Role;
use super::ast::type_expr::{TypeExpr, is_letter};
use super::brackets::{bracketed, separated, without_brackets};
use super::error::{Mistake, Parsed, SizeLimit, SyntaxError};
use super::language::{Language, Phrases};
use super::ml::language::PAPER;
use super::notation::Notation;
use super::parse::parse_type;
use crate::source::Span;

/// Longer ones come before those that they start with.
const SIGNS: [&str; 8] = ["=?", "==", "=.", "=", "≟", "≐", "≡", "~"];
const OCAML_TYPES: [&str; 8] = ["int", "bool", "char", "string", "float", "unit", "list", "option"];

const EQUATIONS: Language = Language {
    name: "equations",
    words: &[],
    phrases: Phrases::Equations,
    prompt: None,
    open: None,
    extends: None,
    ..PAPER
};

/// The language of a system, whose types are printed in the notation that `text` has them in.
pub fn system_language(text: &str) -> &'static Language {
    static IN_OCAML: Language = Language { notation: Notation::Ocaml, ..EQUATIONS };
    static IN_HASKELL: Language = Language { notation: Notation::Haskell, ..EQUATIONS };
    static ON_PAPER: Language = EQUATIONS;
    match notation_of(&[text]) {
        Notation::Ocaml => &IN_OCAML,
        Notation::Haskell => &IN_HASKELL,
        Notation::Paper => &ON_PAPER,
    }
}

pub fn parse_system(text: &str) -> Parsed<Ast> {
    if text.trim().is_empty() {
        return Err(SyntaxError::mistake(Span::new(0, 0), Mistake::NoEquation));
    }
    if text.len() > SizeLimit::TOKENS {
        return Err(SyntaxError::too_large());
    }
    let mut ast = Ast::default();
    let mut nodes = Vec::new();
    let mut equations = Vec::new();
    for item in items(text) {
        let span = span_in(text, item);
        let [left, right] = sides(item).ok_or(SyntaxError::mistake(span, Mistake::NoEquation))?;
        equations.push([side_in(text, left)?, side_in(text, right)?]);
        nodes.push((Role::Item, ast.add_declaration(Declaration::Nothing, span)));
    }
    let term = ast.declare(Declaration::System(equations.into()));
    let system = ast.add(term, span_in(text, text), nodes);
    ast.add_item(system);
    Ok(ast)
}

/// Where `part`, which is a slice of `text`, lies in it without its blanks.
fn span_in(text: &str, part: &str) -> Span {
    let part = part.trim();
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    Span::new(start, start + part.len())
}

fn side_in(text: &str, side: &str) -> Parsed<TypeExpr> {
    let whole = span_in(text, side);
    let placed = |span: Span| Span { start: whole.start + span.start, end: whole.start + span.end };
    let mut type_expr = parse_type(&with_prefix_constructors(side.trim()))
        .map_err(|error| SyntaxError { span: Some(error.span.map_or(whole, placed)), ..error })?;
    if !type_expr.quantified.is_empty() {
        return Err(SyntaxError::mistake(whole, Mistake::SchemeInEquation));
    }
    type_expr.ops.iter_mut().for_each(|(_, span)| *span = placed(*span));
    Ok(type_expr)
}

/// The notation that the user's own types are in.
pub fn notation_of(texts: &[&str]) -> Notation {
    let any = |is_sign: &dyn Fn(char) -> bool| texts.iter().any(|text| text.contains(is_sign));
    let any_word = |is_wanted: &dyn Fn(&str) -> bool| {
        texts.iter().flat_map(|text| text.split(|c: char| !c.is_alphanumeric())).any(is_wanted)
    };
    let has_pair =
        |text: &&str| text.contains('(') && separated(text).len() <= text.matches(',').count();
    match () {
        () if any(&|c| "→×∀".contains(c) || ('α'..='ω').contains(&c)) => Notation::Paper,
        () if any(&|c| c == '*') || any_word(&|word| OCAML_TYPES.contains(&word)) => {
            Notation::Ocaml
        }
        () if any_word(&|word| word.starts_with(char::is_uppercase) && !is_letter(word))
            || any(&|c| c == '[')
            || texts.iter().any(has_pair) =>
        {
            Notation::Haskell
        }
        () => Notation::Ocaml,
    }
}

/// The two sides of each, or nothing if one has more or fewer.
pub fn split_equations(text: &str) -> Option<Vec<[&str; 2]>> {
    items(text).map(sides).collect()
}

/// The item for which there are none.
pub fn first_non_equation(text: &str) -> Option<&str> {
    items(text).find(|item| sides(item).is_none())
}

fn items(text: &str) -> impl Iterator<Item = &str> {
    let items = separated(without_brackets(without_name(text))).into_iter();
    items.flat_map(|item| item.split(" and ")).filter(|&item| item != "∅")
}

/// The set of `C = { … }`.
fn without_name(text: &str) -> &str {
    let named =
        text.split_once('=').map(|(name, set)| (name.trim().trim_end_matches(':'), set.trim()));
    let is_name =
        |name: &str| name.trim().chars().all(|c| c.is_alphanumeric() || "_'′".contains(c));
    let is_set = |set: &str| set.starts_with('{') && bracketed(set) == Some(set.len());
    named.filter(|&(name, set)| is_name(name) && is_set(set)).map_or(text, |(_, set)| set)
}

fn sides(equation: &str) -> Option<[&str; 2]> {
    // In `a =?X`, the mark is the variable's.
    let is_whole = |sign: &&&str| **sign != "=?" || equation.contains("=? ");
    let sign = SIGNS.iter().filter(is_whole).find(|sign| equation.contains(*sign))?;
    equation.split(sign).collect::<Vec<_>>().try_into().ok()
}

/// Whether `text` is meant as a system, which may be empty, and not as a type.
pub fn is_system(text: &str) -> bool {
    matches!(text.trim(), "{}" | "∅")
        || SIGNS.iter().any(|sign| text.replace("=>", "").contains(sign))
}

/// `list(a)` is `List(a)`. `List[a]` is `[a]`, as in Scala, and no list of lists. Every other byte
/// stays where it is.
pub fn with_prefix_constructors(text: &str) -> String {
    let respelt = |word| match word {
        "List[" => "    [",
        "list(" => "List(",
        "option(" => "Option(",
        "array(" => "Array(",
        "ref(" => "Ref(",
        _ => word,
    };
    text.split_inclusive(|c: char| !c.is_alphanumeric()).map(respelt).collect()
}

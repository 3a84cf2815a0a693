//! `[@@deriving show]`: the names that a preprocessor would define. Their types are not known.

use crate::syntax::ast::declaration::Derived;
use crate::syntax::parse::lexer::whole;
use crate::syntax::parse::token::TokenKind;

/// For each usual deriver, the values that it makes of a type. `$` stands for the type's name. With
/// `%`, that and its `_` are left out if the name is `t`.
const DERIVERS: [(&str, &[&str]); 11] = [
    ("compare", &["compare_%"]),
    ("enum", &["min_%", "max_%", "%_to_enum", "%_of_enum"]),
    ("eq", &["equal_%"]),
    ("equal", &["equal_%"]),
    ("fold", &["fold_%"]),
    ("iter", &["iter_%"]),
    ("make", &["make_%"]),
    ("map", &["map_%"]),
    ("ord", &["compare_%"]),
    ("sexp", &["sexp_of_$", "$_of_sexp"]),
    ("show", &["show_%", "pp_%"]),
];

/// The derivers of the attributes that `text` starts with.
pub fn derivers(mut text: &str) -> Vec<&str> {
    let mut names = Vec::new();
    loop {
        text = text.trim_start();
        if !text.starts_with(['[', '(']) {
            return names;
        }
        let (TokenKind::Comment, length) = whole(text) else { return names };
        let attribute;
        (attribute, text) = text.split_at(length);
        let list = attribute
            .strip_prefix("[@@")
            .and_then(|rest| rest.trim_start().strip_prefix("deriving"));
        // A deriver's name may be followed by its options.
        let entries = list.into_iter().flat_map(|list| list.split(','));
        names.extend(entries.filter_map(|entry| {
            entry.split(|c: char| !c.is_alphanumeric() && c != '_').find(|word| !word.is_empty())
        }));
    }
}

pub fn derived(deriver: &str, type_name: &str) -> Vec<Derived> {
    let Some((_, patterns)) = DERIVERS.iter().find(|&&(known, _)| known == deriver) else {
        return vec![Derived::Unknown];
    };
    let name = |pattern: &&str| match type_name {
        "t" => pattern.replace("_%", "").replace("%_", "").replace('$', "t"),
        _ => pattern.replace(['%', '$'], type_name),
    };
    patterns.iter().map(name).map(|name| Derived::Value(name.into())).collect()
}

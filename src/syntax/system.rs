//! Reading a system of equations between types.

use super::brackets::{bracketed, separated, without_brackets};

/// Longer ones come before those that they start with.
const SIGNS: [&str; 8] = ["=?", "==", "=.", "=", "≟", "≐", "≡", "~"];

/// The two sides of each, or nothing if one has more or fewer.
pub fn split_equations(text: &str) -> Option<Vec<[&str; 2]>> {
    let items = separated(without_brackets(without_name(text)));
    items
        .into_iter()
        .flat_map(|item| item.split(" and "))
        .filter(|&item| item != "∅")
        .map(sides)
        .collect()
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

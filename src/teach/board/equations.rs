//! Reading a list of equations that has been typed.

use super::brackets::{separated, without_brackets};

/// Longer ones come before those that they start with.
const SIGNS: [&str; 8] = ["=?", "==", "=.", "=", "≟", "≐", "≡", "~"];

/// The two sides of each, or nothing if one has more or fewer.
pub fn split_equations(text: &str) -> Option<Vec<[&str; 2]>> {
    separated(without_brackets(text)).into_iter().map(sides).collect()
}

fn sides(equation: &str) -> Option<[&str; 2]> {
    // In `a =?X`, the mark is the variable's.
    let is_whole = |sign: &&&str| **sign != "=?" || equation.contains("=? ");
    let sign = SIGNS.iter().filter(is_whole).find(|sign| equation.contains(*sign))?;
    equation.split(sign).collect::<Vec<_>>().try_into().ok()
}

pub fn has_equation(text: &str) -> bool {
    SIGNS.iter().any(|sign| text.replace("=>", "").contains(sign))
}

/// The sides of the equations, in every order of the equations and of the two sides of each.
pub fn arrangements<'t>(equations: &[[&'t str; 2]]) -> Vec<Vec<&'t str>> {
    let Some((&[left, right], rest)) = equations.split_first() else { return vec![Vec::new()] };
    let mut all = Vec::new();
    for others in arrangements(rest) {
        for place in (0..=others.len()).step_by(2) {
            for sides in [[left, right], [right, left]] {
                all.push([&others[..place], &sides, &others[place..]].concat());
            }
        }
    }
    all
}

/// So that a new variable is the same one in all of them.
pub fn as_one_type<'t>(types: impl Iterator<Item = &'t str>) -> String {
    types.map(|ty| format!("({ty})")).collect::<Vec<_>>().join(" -> ")
}

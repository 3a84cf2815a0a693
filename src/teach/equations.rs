//! Reading a list of equations that a student has typed.

/// The two sides of each, or nothing if one has more or fewer. Commas in brackets belong to a type.
pub fn split_equations(text: &str) -> Option<Vec<[&str; 2]>> {
    let mut depth = 0_usize;
    let is_separator = |c: char| {
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && matches!(c, ',' | ';')
    };
    let equations = text.trim().trim_matches(['{', '}']).split(is_separator);
    equations.map(|equation| equation.split('=').collect::<Vec<_>>().try_into().ok()).collect()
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

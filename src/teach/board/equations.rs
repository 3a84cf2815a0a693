//! Comparing lists of equations.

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

//! The type of a `printf` format.

use crate::types::{Con, Ty, Types};

/// OCaml's formats have six parameters, of which printing needs three.
#[derive(Clone, Copy)]
pub enum FormatKind {
    /// `(arguments, channel, result) format`, by this alias.
    Printing(Con),
    General,
}

/// The format's type, or else the conversion that is not understood.
pub fn type_of(types: &mut Types, contents: &str, format: FormatKind) -> Result<Ty, Box<str>> {
    let channel = types.fresh();
    let result = types.fresh();
    let [readers, end] = match format {
        FormatKind::Printing(_) => [result; 2],
        FormatKind::General => [types.fresh(), types.fresh()],
    };
    let mut arguments = Vec::new();
    let mut rest = contents;
    while let Some((_, after)) = rest.split_once('%') {
        // `scanf` reads what `%_d` matches, and drops it.
        let (is_dropped, after) =
            after.strip_prefix('_').map_or((false, after), |after| (true, after));
        let tail = after.trim_start_matches(|c: char| c.is_ascii_digit() || "-+ #.*".contains(c));
        let stars = after[..after.len() - tail.len()].matches('*').count();
        arguments.extend((0..stars).map(|_| types.base(Con::INT)));
        let mut letters = tail.chars();
        let is_integer =
            |letter: Option<char>| letter.is_some_and(|letter| "diuxXo".contains(letter));
        let letter = letters.next();
        let sized = is_integer(letters.clone().next());
        let con = match letter {
            Some('l') if sized => Some(Con::INT32),
            Some('L') if sized => Some(Con::INT64),
            Some('n') if sized => Some(Con::NATIVEINT),
            Some('d' | 'i' | 'u' | 'x' | 'X' | 'o' | 'l' | 'L' | 'n' | 'N') => Some(Con::INT),
            Some('s' | 'S') => Some(Con::STRING),
            Some('[') => {
                let set = letters.as_str().strip_prefix('^').unwrap_or(letters.as_str());
                let close = set.char_indices().skip(1).find(|&(_, c)| c == ']').ok_or("%[")?.0;
                letters = set[close + 1..].chars();
                Some(Con::STRING)
            }
            Some('c' | 'C') => Some(Con::CHAR),
            Some('f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H') => Some(Con::FLOAT),
            Some('b' | 'B') => Some(Con::BOOL),
            Some('a') => {
                let value = types.fresh();
                let printer = types.arrow(value, result);
                arguments.extend([types.arrow(channel, printer), value]);
                None
            }
            Some('t') => {
                arguments.push(types.arrow(channel, result));
                None
            }
            Some('%' | '!' | '@' | ',') => None,
            _ => return Err(format!("%{}", letter.map(String::from).unwrap_or_default()).into()),
        };
        arguments.extend(con.filter(|_| !is_dropped).map(|con| types.base(con)));
        rest = letters.as_str();
    }
    let function = arguments.into_iter().rfold(end, |to, from| types.arrow(from, to));
    let whole = types.app(Con::FORMAT, &[function, channel, result, readers, readers, end]);
    Ok(match format {
        FormatKind::Printing(alias) => types.app(alias, &[function, channel, result, whole]),
        FormatKind::General => whole,
    })
}

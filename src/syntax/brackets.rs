//! Cutting what has been typed at the places where no bracket is open.

/// Each character with the number of brackets that are open after it.
fn depths(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    text.char_indices().scan(0_usize, |depth, (at, c)| {
        *depth = (*depth + usize::from("([{".contains(c)))
            .saturating_sub(usize::from(")]}".contains(c)));
        Some((at, c, *depth))
    })
}

/// The length of the `{…}` or `[…]` that starts `text`.
pub fn bracketed(text: &str) -> Option<usize> {
    let (end, ..) = depths(text).find(|&(.., depth)| depth == 0)?;
    text.starts_with(['{', '[']).then_some(end + 1)
}

/// Without the brackets of a set or a list, if they enclose all of it.
pub fn without_brackets(text: &str) -> &str {
    let text = text.trim();
    if bracketed(text) == Some(text.len()) { &text[1..text.len() - 1] } else { text }
}

/// The items between commas, semicolons and line ends. Those in brackets belong to a type.
pub fn separated(text: &str) -> Vec<&str> {
    let cuts = depths(text).filter(|&(_, c, depth)| depth == 0 && ",;∧\n".contains(c));
    let mut start = 0;
    let mut items = Vec::new();
    for (end, c, _) in cuts.chain([(text.len(), ' ', 0)]) {
        items.push(text[start..end].trim());
        start = end + c.len_utf8();
    }
    items.retain(|item| !item.is_empty());
    items
}

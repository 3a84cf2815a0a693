//! Names that have a module before them.

/// `Data.List.sort` is `Data.List` and `sort`, and `L..` is `L` and `.`.
pub fn split_qualifier(name: &str) -> (Option<&str>, &str) {
    let mut rest = name;
    while rest.starts_with(char::is_uppercase)
        && let Some((_, after)) = rest.split_once('.').filter(|(_, after)| !after.is_empty())
    {
        rest = after;
    }
    (name[..name.len() - rest.len()].strip_suffix('.'), rest)
}

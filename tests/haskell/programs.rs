//! The programs of `cases/course.hs.txt` and `cases/classes.hs.txt`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Right,
    Wrong,
    /// GHC accepts it, and hmstep must say that it is not supported.
    Beyond,
}

/// Each without its module header.
pub fn course() -> Vec<(Label, &'static str)> {
    let program = |entry: &'static str| match entry.split_once('\n').unwrap() {
        ("right", text) => (Label::Right, text),
        ("wrong", text) => (Label::Wrong, text),
        ("beyond", text) => (Label::Beyond, text),
        (label, _) => panic!("`{label}` is no label"),
    };
    let files = [include_str!("../cases/course.hs.txt"), include_str!("../cases/classes.hs.txt")];
    files.into_iter().flat_map(|file| file.split("\n--- ").skip(1)).map(program).collect()
}

pub fn as_modules<'t>(bodies: impl IntoIterator<Item = &'t str>) -> Vec<String> {
    let module = |(index, body)| format!("module M{index} where\n{body}\n");
    bodies.into_iter().enumerate().map(module).collect()
}

//! A student's file of numbered answers, as people really type them.

/// What may stand before an answer's number. Longer ones come before those that they start with.
const LABELS: [&str; 12] = [
    "question", "exercise", "problem", "answer", "aufgabe", "task", "part", "ans", "ex", "no",
    "nr", "q",
];
const COMMENTS: [&str; 5] = ["//", "--", "%", "```", "~~~"];

#[derive(Default)]
pub struct NumberedAnswers {
    /// What stands before the first number, such as the student's name.
    pub preamble: String,
    /// In the order of the file. A number may come twice.
    pub answers: Vec<(usize, String)>,
}

/// A number at the start of a line.
struct Numbering<'t> {
    number: usize,
    /// What stands around the digits, such as `()` or `q.`.
    style: String,
    rest: &'t str,
}

impl NumberedAnswers {
    pub fn parse(text: &str) -> Self {
        let mut file = Self::default();
        let mut outer = String::new();
        // An answer may number its own lines, as a list of equations does.
        let mut inner: Option<(String, usize)> = None;
        for line in text.lines().map(str::trim_end).filter(|line| !is_comment(line)) {
            let content = match numbering(line) {
                None if line.trim_start().starts_with('#') => continue,
                None => line,
                Some(Numbering { number, style, rest }) => {
                    let is_inner = match &inner {
                        Some((own, last)) => style == *own && number == last + 1,
                        None => {
                            number == 1 && style != outer && file.answers.iter().any(|it| it.0 == 1)
                        }
                    };
                    if is_inner {
                        inner = Some((style, number));
                    } else {
                        (outer, inner) = (style, None);
                        file.answers.push((number, String::new()));
                    }
                    rest
                }
            };
            let text = file.answers.last_mut().map_or(&mut file.preamble, |(_, text)| text);
            *text += content
                .trim_start()
                .strip_prefix("- ")
                .filter(|it| !it.starts_with(':'))
                .unwrap_or(content);
            text.push('\n');
        }
        file
    }
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let is_rule = line.len() > 2 && line.chars().all(|c| "=_*".contains(c));
    is_rule || COMMENTS.iter().any(|start| line.starts_with(start)) && !line.starts_with("-->")
}

fn numbering(line: &str) -> Option<Numbering<'_>> {
    let start = line.trim_start_matches(|c: char| c.is_whitespace() || "#*>-".contains(c));
    let has_label =
        |label: &&str| start.get(..label.len()).is_some_and(|it| it.eq_ignore_ascii_case(label));
    let label = LABELS.into_iter().find(has_label).unwrap_or_default();
    let digits = start[label.len()..].trim_start_matches([' ', '.', '#', '(', '[']);
    let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = digits[..digits.len() - after.len()].parse().ok()?;
    let rest = after.trim_start_matches(['.', ')', ']', ':', '*', '/']);
    let end = &after[..after.len() - rest.len()];
    let rest = rest.trim_start();
    let rest = ["- ", "– ", "— "].iter().find_map(|dash| rest.strip_prefix(dash)).unwrap_or(rest);
    // `q1 = a` is an equation, `1 + x` goes on with a term, and `2.1` and `2a` are no numbers of a sheet.
    let goes_on = rest.starts_with(['=', '+', ',', '↦', '→', '⇨', '-']) && !rest.starts_with("- :")
        || end.starts_with(':') && rest.starts_with('=');
    let is_joined = after.starts_with(char::is_alphanumeric)
        || after.strip_prefix('.').is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()));
    let opening = &start[..start.len() - digits.len()];
    let is_unclosed = opening.contains(['(', '[']) && !end.contains([')', ']']);
    let style = format!("{}{end}", opening.to_lowercase());
    (!goes_on && !is_joined && !is_unclosed).then_some(Numbering { number, style, rest })
}

/// A file from which these answers are read back, whatever they start with.
pub fn answer_file<'a>(answers: impl IntoIterator<Item = &'a str>) -> String {
    let line = |(answer, number): (&str, usize)| match answer.trim().replace('\n', " ") {
        answer if answer.is_empty() || answer.contains('`') => format!("{number}. {answer}\n"),
        answer => format!("{number}. `{answer}`\n"),
    };
    answers.into_iter().zip(1..).map(line).collect()
}

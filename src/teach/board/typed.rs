//! Answers as people type them: with TeX, with a word processor's signs, or in words.

/// What says that there is no answer.
const NO_ANSWER: &str = "fail|fails|failure|failed|no|none|error|type error|clash|occurs|\
    occurs check|occurs-check|no type|not typable|not typeable|untypable|untypeable|ill-typed|\
    ill typed|not well-typed|not well typed|does not type check|doesn't type check|no unifier|\
    not unifiable|no solution|unsolvable|no term|doesn't typecheck|does not typecheck|cannot be typed|can't be typed|occurs check fails|\
    no such term|uninhabited|impossible|⊥";
const LEADS: [&str; 6] = ["it has ", "it is ", "it ", "there is ", "has ", "this "];
/// What may come between those words and a reason.
const LINKS: [&str; 10] = [":", ",", ".", ";", "!", "(", "- ", "— ", "because ", "since "];
/// A reason has one of these. Without any, the words may be about the student, as in `no, sorry`.
const REASONS: &str = "occur|clash|infinite|itself|unif|match|circular|cycl|cannot|can't|both|\
    contain|recurs|conflict|contradict|equal|appl|function|int|bool|=|≠|->|→";
const FONTS: [&str; 6] =
    ["\\mathsf{", "\\mathrm{", "\\mathit{", "\\mathtt{", "\\texttt{", "\\text{"];

/// Longer ones come before those that they start with.
#[rustfmt::skip]
const SIGNS: [(&str, &str); 27] = [
    ("\\rightarrow", "->"), ("\\to", "->"), ("\\times", "*"), ("\\mapsto", "↦"),
    ("\\forall", "∀"), ("\\doteq", "="), ("\\circ", "∘"), ("\\emptyset", "∅"), ("\\lambda ", "λ"),
    ("\\{", "{"), ("\\}", "}"), ("\\,", " "), ("\\;", " "), ("-->", "->"), ("–>", "->"),
    ("—>", "->"), ("−>", "->"), ("⟶", "->"), ("➔", "->"), ("\u{f0e0}", "->"), ("’", "'"),
    ("‘", "'"), ("´", "'"), ("\u{a0}", " "), ("\u{200b}", ""), ("（", "("), ("）", ")"),
];
#[rustfmt::skip]
const LETTERS: [(&str, char); 9] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'),
    ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("tau", 'τ'),
];

/// Whether it says that there is no answer, perhaps with a reason.
pub fn says_none(answer: &str) -> bool {
    let answer = with_plain_signs(answer).trim().to_lowercase();
    let said = LEADS.iter().find_map(|lead| answer.strip_prefix(lead)).unwrap_or(&answer);
    let is_reason = |rest: &str| {
        LINKS.iter().any(|link| rest.starts_with(link))
            && REASONS.split('|').any(|word| rest.contains(word))
    };
    let ends = |rest: &str| rest.trim_end_matches('!').is_empty() || is_reason(rest);
    let rests = NO_ANSWER.split('|').filter_map(|words| said.strip_prefix(words));
    // `no :: a` names a type.
    rests.map(str::trim_start).any(|rest| ends(rest) && !rest.starts_with("::"))
}

/// Without the marks of Markdown or TeX around it, and without a full stop.
pub fn unwrapped(answer: &str) -> &str {
    let mut text = answer.trim().trim_end_matches(['.', ';', ',']).trim_end();
    for mark in ["**", "`", "$$", "$"] {
        let inner = text.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        text = inner.filter(|inner| !inner.contains(mark)).unwrap_or(text).trim();
    }
    text
}

/// With the usual sign for each that TeX or a word processor has put in its place.
pub fn with_plain_signs(text: &str) -> String {
    let respelt = |text: String, (sign, plain): &(&str, &str)| {
        // `\total` is a λ.
        let is_word = sign.ends_with(char::is_alphabetic);
        let mut pieces = text.split(sign);
        let first = pieces.next().unwrap_or_default().to_owned();
        pieces.fold(first, |done, piece| {
            let goes_on = is_word && piece.starts_with(char::is_alphabetic);
            done + if goes_on { sign } else { plain } + piece
        })
    };
    SIGNS.iter().fold(FONTS.iter().fold(text.to_owned(), without_font), respelt)
}

fn without_font(text: String, font: &&str) -> String {
    let mut pieces = text.split(font);
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |done, piece| done + " " + &piece.replacen('}', " ", 1))
}

/// The same for types, in which `alpha` and `\alpha_{1}` are variables too.
pub fn with_plain_types(text: &str) -> String {
    let mut text = with_plain_signs(text).replace(['$', '`'], " ");
    while let Some((before, after)) = text.split_once("_{")
        && let Some((subscript, rest)) = after.split_once('}')
    {
        text = format!("{before}_{subscript}{rest}");
    }
    let respelt = |piece: &str| {
        let word = piece.trim_end_matches(|c: char| !c.is_ascii_alphabetic());
        let letter = LETTERS.iter().find(|(name, _)| *name == word);
        letter.map_or(piece.into(), |(_, letter)| format!("{letter}{}", &piece[word.len()..]))
    };
    let text: String =
        text.split_inclusive(|c: char| !c.is_ascii_alphabetic()).map(respelt).collect();
    LETTERS
        .iter()
        .fold(text, |text, (_, letter)| text.replace(&format!("\\{letter}"), &letter.to_string()))
}

//! Text as HTML. Whatever the user wrote goes through [`escaped`].

use unicode_width::UnicodeWidthStr;

use crate::present::{Inset, Piece, Side, Text, Tone, printable};

/// The style sheet has so many colours for variables.
const COLOURS: u32 = 10;

/// Some HTML in small parts. Most of them recur from step to step, and the page has each only once.
pub type Fragments = Vec<String>;

pub fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// The script looks for `-&gt;` in the text, so here `>` is spelt otherwise.
pub fn attribute(text: &str) -> String {
    escaped(text).replace('"', "&quot;").replace("&gt;", "&#62;")
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum TextSetting {
    /// All of it is set as code, and a backquote is the user's own.
    Pane,
    /// Types stand out as code, and so does what a pair of backquotes encloses.
    Sentence,
}

pub fn inline(text: &Text) -> String {
    marked_up(text, TextSetting::Pane)
}

/// For rows that must line up. A browser may take what is not ASCII from a font of another width, so
/// each run of that gets a box as wide as on a terminal.
pub fn in_cells(text: &Text) -> String {
    let characters: Vec<_> = inline(text).chars().collect();
    let run = |characters: &[char]| {
        let run: String = characters.iter().collect();
        match run.width() {
            _ if run.is_ascii() => run,
            1 => format!("<x-c>{run}</x-c>"),
            width => format!("<x-c style=--n:{width}>{run}</x-c>"),
        }
    };
    characters.chunk_by(|a, b| a.is_ascii() == b.is_ascii()).map(run).collect()
}

/// A type stands out by itself, so it loses any backquotes.
pub fn sentence(text: &Text) -> String {
    let mut pieces = text.0.clone();
    let is_type = |piece: &Piece| matches!(piece.tone, Tone::Type | Tone::Variable { .. });
    for (index, pair) in text.0.windows(2).enumerate() {
        if is_type(&pair[1]) && pair[0].tone == Tone::Plain && pieces[index].text.ends_with('`') {
            pieces[index].text.pop();
        }
        if is_type(&pair[0]) && pair[1].tone == Tone::Plain && pair[1].text.starts_with('`') {
            pieces[index + 1].text.remove(0);
        }
    }
    marked_up(&Text(pieces), TextSetting::Sentence)
}

fn with_code(words: &str) -> String {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => escaped(part),
        _ => format!("<code>{}</code>", escaped(part)),
    };
    let is_paired = words.matches('`').count().is_multiple_of(2);
    if is_paired { words.split('`').enumerate().map(part).collect() } else { escaped(words) }
}

fn marked_up(text: &Text, setting: TextSetting) -> String {
    let is_alike = |a: &Piece, b: &Piece| {
        let stands_alone = matches!(a.tone, Tone::Code | Tone::Variable { .. })
            || a.inset.is_some()
            || b.inset.is_some();
        (a.tone, a.changed, a.clash) == (b.tone, b.changed, b.clash) && !stands_alone
    };
    let run = |pieces: &[Piece]| {
        if let Some(html) = pieces[0].inset.as_deref().and_then(inset) {
            return if pieces[0].tone == Tone::Struck {
                format!("<del>{html}</del>")
            } else {
                html
            };
        }
        let words: String = pieces.iter().map(|piece| &*piece.text).collect();
        let lines = words.split('\n').map(|line| toned(line, pieces[0].tone, setting));
        stressed(lines.collect::<Vec<_>>().join("<br>"), &pieces[0])
    };
    text.0.chunk_by(is_alike).map(run).collect()
}

/// A picture that has not been taken in stays words, since the page loads nothing.
fn inset(inset: &Inset) -> Option<String> {
    Some(match inset {
        Inset::Formula(mathml) => mathml.clone(),
        Inset::Picture { address, .. } if !address.starts_with("data:image/") => return None,
        Inset::Picture { address, description } => {
            format!(r#"<img src="{}" alt="{}">"#, attribute(address), attribute(description))
        }
        Inset::LinkStart(address) => format!(r#"<a href="{}">"#, attribute(address)),
        Inset::LinkEnd => "</a>".into(),
    })
}

fn toned(words: &str, tone: Tone, setting: TextSetting) -> String {
    let plain = if setting == TextSetting::Pane { escaped } else { with_code };
    let unquoted = words.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
    match tone {
        _ if words.is_empty() => String::new(),
        Tone::Plain => plain(words),
        Tone::Code => format!("<code>{}</code>", escaped(unquoted.unwrap_or(words))),
        Tone::Type if setting == TextSetting::Pane => escaped(words),
        Tone::Type => format!("<samp>{}</samp>", escaped(words)),
        Tone::Variable { ordinal, .. } => {
            format!("<var class=c{}>{}</var>", ordinal % COLOURS, escaped(words))
        }
        Tone::Rule => format!("<i>{}</i>", escaped(words)),
        Tone::Faint => format!("<span class=faint>{}</span>", plain(words)),
        Tone::Strong => format!("<b>{}</b>", plain(words)),
        Tone::Struck => format!("<del>{}</del>", with_code(words)),
        Tone::Good => format!("<b class=good>{}</b>", plain(words)),
        Tone::Bad => format!("<b class=bad>{}</b>", plain(words)),
    }
}

fn stressed(html: String, piece: &Piece) -> String {
    match piece.clash {
        Some(Side::Left) => format!("<u class=left>{html}</u>"),
        Some(Side::Right) => format!("<u class=right>{html}</u>"),
        None if piece.changed => format!("<u>{html}</u>"),
        None => html,
    }
}

/// A pane: its title, a few words beside that, and `body`.
pub fn section(class: &str, title: &Text, remark: &Text, body: Fragments) -> Fragments {
    let title = format!("<section class={class}><header><h2>{}</h2>", sentence(title));
    let remark = format!("<p>{}</p></header><div>", inline(remark));
    [vec![title, remark], body, vec!["</div></section>".into()]].concat()
}

//! An error as HTML: what it is, where, and the buttons that make its fixes.

use super::widgets::{change, paragraph};
use crate::export::html::markup::{escaped, section, sentence};
use crate::infer::{M, W};
use crate::present::{Diagnostic, Explanation, Spelling, Text, Tone, Writer, say, without_tabs};
use crate::source::{Source, Span};
use crate::trace::{Run, Trace};

/// The most bytes that are shown on either side of a place, and of the place itself.
const AROUND: usize = 200;

/// The pane for a run that fails.
pub fn explanation(run: &Trace, spelling: Spelling) -> String {
    let source = run.program.source();
    let m = Trace::record(run.program.clone(), &M);
    let body = match Explanation::new(&m, &Run::new(run.program.clone(), &W), spelling) {
        Some(explanation) => {
            let is_likely = |rank| rank == 0;
            let brief = diagnosis(&explanation.in_brief(source), source)
                + &fixes(&explanation, source, is_likely);
            let others = fixes(&explanation, source, |rank| !is_likely(rank));
            let all = remarks(&explanation.in_full(source)).collect::<Vec<_>>();
            format!(
                "{brief}<details><summary>More suspects and reasons</summary>{}{others}</details>",
                paragraphs(all)
            )
        }
        // Only the chosen rules refuse it, or it is no type error.
        None => {
            let writer = run.failing().map(|moment| Writer::standalone(moment, spelling));
            let plain = writer.and_then(|writer| Diagnostic::of_failure(&writer));
            plain.map(|plain| diagnosis(&plain, source)).unwrap_or_default()
        }
    };
    section("explain", &"The error, explained".into(), &Text::default(), vec![body]).concat()
}

/// Those of the suspects whose rank `is_wanted`.
fn fixes(explanation: &Explanation, source: &Source, is_wanted: impl Fn(usize) -> bool) -> String {
    let suspects = explanation.suspects.iter().enumerate().filter(|&(rank, _)| is_wanted(rank));
    let buttons = suspects.filter_map(|(_, suspect)| {
        let (edit, advice) = suspect.fix.as_ref()?;
        let mut text = source.text().to_owned();
        text.replace_range(edit.span.range(), &edit.text);
        let fields = change(&[("program", &text), ("step", "end")]);
        Some(format!("<button data-change='{fields}'>Fix: {}</button>", sentence(advice)))
    });
    format!("<p class=fixes>{}</p>", buttons.collect::<String>())
}

pub fn diagnosis(diagnostic: &Diagnostic, source: &Source) -> String {
    let Diagnostic { message, span, label, types, related, patch, notes, helps, .. } = diagnostic;
    let source = diagnostic.file.as_ref().unwrap_or(source);
    let mut html =
        paragraph("news", &Text::from(message.as_str()).capitalised().toned(Tone::Strong));
    let marked = |span: Span| format!("<mark class=bad>{}</mark>", code(source, span));
    match (patch, span) {
        (Some((span, new)), _) => {
            html += &excerpt(source, *span, ", as it is", &marked(*span));
            html +=
                &excerpt(source, *span, ", with the change", &format!("<ins>{}</ins>", lines(new)));
        }
        (None, Some(span)) => html += &excerpt(source, *span, "", &marked(*span)),
        (None, None) => {}
    }
    let line_of = |span: &Span| source.position(span.start).line;
    let mut said = vec![Text::from(label.as_str())];
    said.extend(
        types.clone().map(|(expected, found)| say!("Expected {}, and found {}.", expected, found)),
    );
    said.extend(
        related.iter().map(|(span, note)| say!("On line {}: {}", line_of(span), note.as_str())),
    );
    said.extend(notes.iter().chain(helps).map(|note| Text::from(note.as_str())));
    said.extend(remarks(diagnostic));
    html + &paragraphs(said)
}

fn remarks(diagnostic: &Diagnostic) -> impl Iterator<Item = Text> {
    diagnostic.remarks.iter().map(|(word, text)| say!("{}: {}", *word, text.as_str()))
}

fn paragraphs(texts: Vec<Text>) -> String {
    let texts = texts.into_iter().filter(|text| !text.is_empty());
    texts.map(|text| paragraph("", &text.capitalised())).collect()
}

/// The lines around `span`, with `inner` in its place.
fn excerpt(source: &Source, span: Span, lead: &str, inner: &str) -> String {
    let (text, place) = (source.text(), span.range());
    let whole =
        source.line(source.line_of(span.start)).to(source.line(source.line_of(span.end))).range();
    let start = text.ceil_char_boundary(whole.start.max(place.start.saturating_sub(AROUND)));
    let end = text.floor_char_boundary(whole.end.min(place.end + AROUND));
    let [before, after] =
        [start..place.start, place.end..end].map(|it| lines(text.get(it).unwrap_or_default()));
    let line = source.position(span.start).line;
    format!("<pre class=excerpt><small>Line {line}{lead}</small>{before}{inner}{after}</pre>")
}

fn code(source: &Source, span: Span) -> String {
    let text = source.slice(span);
    let (start, rest) = text.split_at(text.floor_char_boundary(2 * AROUND));
    lines(start) + if rest.is_empty() { "" } else { "…" }
}

fn lines(text: &str) -> String {
    text.split('\n').map(|line| escaped(&without_tabs(line))).collect::<Vec<_>>().join("\n")
}

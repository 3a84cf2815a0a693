//! The steps as a Markdown table.

use crate::infer::Algorithm;
use crate::present::{Piece, Text, Tone, Writer, printable, rule_name};
use crate::syntax::Notation;
use crate::trace::Trace;

pub const OPENING: &str = "| Step | Rule | Term |";

/// The lines of the table, up to step `last`.
pub fn steps(trace: &Trace, last: usize, notation: Notation) -> impl Iterator<Item = String> {
    let third = if trace.algorithm() == Algorithm::M { "ρ" } else { "Type" };
    let header = [format!("{OPENING} {third} | Line | Why |"), "|--:|---|---|---|---|---|".to_owned()];
    header.into_iter().chain(trace.moments().take(last).map(move |moment| {
        let writer = Writer::new(moment, notation);
        let ty = moment.constraint().map(|rho| writer.old(rho)).unwrap_or_else(|| writer.type_of(moment.node));
        let cells = [writer.code(moment.node), ty, writer.values(), writer.sentence()].map(|text| cell(&text));
        format!("| {} | {} | {} |", moment.step, rule_name(&moment), cells.join(" | "))
    }))
}

fn cell(text: &Text) -> String {
    let piece = |piece: &Piece| {
        let text = printable(&piece.text);
        match text.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')).filter(|_| piece.tone == Tone::Code) {
            // Inside a code span in a table, `\|` cannot be written.
            Some(code) if code.contains("\\|") => escaped(code),
            Some(code) => code_span(code),
            None if piece.tone == Tone::Plain && text.matches('`').count().is_multiple_of(2) => text
                .split('`')
                .enumerate()
                .map(|(index, part)| if index % 2 == 1 { code_span(part) } else { escaped(part) })
                .collect(),
            None => escaped(&text),
        }
    };
    text.0.iter().map(piece).collect()
}

fn code_span(code: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{pad}{}{pad}{fence}", code.replace('|', "\\|"))
}

fn escaped(text: &str) -> String {
    let escape = |c| match c {
        '\\' => "&#92;".to_owned(),
        '`' | '*' | '_' | '[' | ']' | '<' | '|' | '&' | '~' | '$' => format!("\\{c}"),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

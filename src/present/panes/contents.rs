//! A file's top-level items, one to a row.

use super::outline::definitions;
use crate::infer::Failure;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::NodeId;
use crate::trace::{Moment, Progress};

/// The row for an item: its line, how it has fared by the writer's moment, and its names' types.
pub fn contents_row(writer: &Writer, item: NodeId, failure: Option<Moment>) -> Text {
    let moment = &writer.moment;
    let ast = writer.ast();
    let line = moment.run.program.source().position(ast[item].span.start).line;
    let name = match ast.is_term(item) {
        true => writer.excerpt(ast[item].span, 40),
        false => writer.label(item),
    };

    let (sign, text) = match moment.progress(item) {
        _ if let Some(failure) = failure => (
            match failure.failure() {
                Some(Failure::Cascading) => Text::new("?", Tone::Faint),
                _ => Text::new("✗", Tone::Bad),
            },
            say!("{}: {}", Text::new(name, Tone::Code), writer.afresh(failure).headline()),
        ),
        Progress::Done => {
            (Text::new("✓", Tone::Good), definitions(writer, item).unwrap_or(name.into()))
        }
        _ => (" ".into(), Text::new(name, Tone::Faint)),
    };
    // A module's own rows stand outside it.
    let visit = moment.run.visit(item);
    let around = [visit.first_step().map(|first| first - 1), visit.last_step()];
    let depth = |step: Option<usize>| moment.run.state.inside(step?).map(|inside| inside.depth + 1);
    let indent = "  ".repeat(around.map(depth).into_iter().min().flatten().unwrap_or(0).min(8));
    say!("{} {} {}{}", Text::new(format!("line {line:<4}"), Tone::Faint), sign, indent, text)
}

//! A file's top-level items, one to a row.

use super::outline::definitions;
use crate::present::text::{Text, Tone, say};
use crate::present::writer::Writer;
use crate::syntax::NodeId;
use crate::trace::Progress;

/// The row for an item: its line, how it has fared by the writer's moment, and its names' types.
pub fn contents_row(writer: &Writer, item: NodeId) -> Text {
    let moment = &writer.moment;
    let ast = writer.ast();
    let line = moment.run.program.source().position(ast[item].span.start).line;
    let name = match ast.is_term(item) {
        true => writer.excerpt(ast[item].span, 40),
        false => writer.label(item),
    };
    let (sign, text) = match moment.progress(item) {
        _ if moment.failure().is_some() && ast.item_of(item) == moment.item() => (
            Text::new("✗", Tone::Bad),
            say!("{}: {}", Text::new(name, Tone::Code), writer.afresh(*moment).headline()),
        ),
        Progress::Done => {
            (Text::new("✓", Tone::Good), definitions(writer, item).unwrap_or(name.into()))
        }
        _ => (" ".into(), Text::new(name, Tone::Faint)),
    };
    say!("{} {} {}", Text::new(format!("line {line:<4}"), Tone::Faint), sign, text)
}

//! The substitution: composed, or each binding as it was made.

use crate::present::panes::list::{ListItem, ListPane, Priority};
use crate::present::panes::pane::{Destination, Room, change_mark};
use crate::present::text::mentions::Mentions;
use crate::present::text::spelling::Spelling;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone};
use crate::trace::Trace;
use crate::types::{Time, Var};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bindings {
    Composed,
    Raw,
}

impl Bindings {
    /// As a substitution is written in this spelling.
    pub fn of(spelling: Spelling) -> Self {
        if spelling.has_sequences() { Bindings::Raw } else { Bindings::Composed }
    }
}

pub fn substitution_list(
    writer: &Writer,
    trace: &Trace,
    form: Bindings,
    mentions: &Mentions,
    room: Room,
) -> ListPane {
    let moment = &writer.moment;
    let first = writer.beginning().time.0;
    let count = moment.now.0.saturating_sub(first) as usize;
    let item = |row: usize| {
        let time = Time(first + row as u32);
        let (var, ty) = moment.binding(time);
        let mut text = match form {
            Bindings::Raw => writer.binding((var, ty), writer.ty_at(ty, time), time),
            Bindings::Composed => writer.binding((var, ty), writer.ty(ty), moment.now),
        };
        if writer.spelling.has_sequences() {
            text = writer.spelling.together([text]);
        }
        let is_new = time >= moment.before;
        text.0.iter_mut().for_each(|piece| piece.changed |= is_new);
        let priority = match () {
            () if mentions.variables.contains(&var) => Priority::Mentioned,
            () if is_new => Priority::Changed,
            () => Priority::Spare,
        };
        let step = trace.step_of_binding(time);
        ListItem {
            mark: if is_new { Text::new("+", Tone::Good) } else { change_mark(&text) },
            aside: Text::new(format!("step {step}"), Tone::Faint),
            leads_to: Some(Destination::Step(step)),
            ..ListItem::new(row, priority, text)
        }
    };
    let row_of = |&var: &Var| Some(moment.types().binding(var)?.0.0.checked_sub(first)? as usize);
    let pinned = mentions.variables.iter().filter_map(row_of);
    let rows = ListPane::candidates(room, count, count.saturating_sub(1), pinned);
    let title = match form {
        _ if form == Bindings::of(writer.spelling) => "Substitution",
        Bindings::Raw => "Substitution, raw",
        Bindings::Composed => "Substitution, composed",
    };
    ListPane {
        otherwise: "No bindings yet.",
        ..ListPane::new(title, count, rows.into_iter().map(item).collect())
    }
}

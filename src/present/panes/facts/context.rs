//! Γ and the stack, each with its newest entry first.

use crate::infer::EntryId;
use crate::present::panes::list::{ListItem, ListPane, Priority};
use crate::present::panes::pane::{Destination, Room, change_mark};
use crate::present::text::mentions::Mentions;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::NodeId;
use crate::trace::Outline;

/// A name that the sentence mentions is looked for among this many entries.
const NEARBY: usize = 40;

pub fn gamma_list(writer: &Writer, mentions: &Mentions, room: Room) -> ListPane {
    let moment = &writer.moment;
    let environment = &moment.run.state.environment;
    let size = environment.size(moment.event.scope);
    let skipped = room.selection.map_or(0, |row| row.saturating_sub(room.height));
    let nearby: Vec<_> =
        environment.walk(moment.event.scope).skip(skipped).take(NEARBY + 2 * room.height).collect();
    let name = |id: EntryId| moment.ast().name(environment[id].name);
    // Of several entries with one name, the sentence means the newest.
    let is_named = |id: EntryId| {
        mentions.has_name(name(id))
            && nearby.iter().find(|&&other| name(other) == name(id)) == Some(&id)
    };
    let used = moment.used_entry();
    let oldest_new = moment.new_entries().take(1_000).last();
    let outside = moment.run.visit(moment.ast().items()[moment.item()]).scope;
    let home = |id: EntryId| match environment.size(Some(id)) {
        0 if environment[id].binder.is_some() => "module",
        0 if !moment.run.program.links().units.is_empty() => "outside",
        0 => "prelude",
        _ => "",
    };
    let item = |id: EntryId| {
        let text = writer.entry(id);
        let is_new = oldest_new.is_some_and(|oldest| id >= oldest);
        let binder = environment[id].binder;
        let is_local =
            Some(id) > outside || binder.is_some_and(|binder| moment.ast().is_in_context(binder));
        let priority = match () {
            () if used == Some(id) || is_named(id) => Priority::Mentioned,
            () if is_new || is_local && mentions.shares_a_variable_with(&text) => Priority::Changed,
            () if is_local => Priority::Live,
            () => Priority::Spare,
        };
        ListItem {
            mark: if is_new { Text::new("+", Tone::Good) } else { change_mark(&text) },
            aside: Text::new(home(id), Tone::Faint),
            leads_to: binder.map(Destination::Node),
            ..ListItem::new(size.saturating_sub(environment.size(Some(id))), priority, text)
        }
    };
    let named = (0..nearby.len()).filter(|&index| is_named(nearby[index]));
    let rows = ListPane::candidates(room, size, 0, named);
    let mut entries: Vec<_> =
        rows.iter().filter_map(|row| nearby.get(row - skipped).copied()).collect();
    entries.extend(used.filter(|id| !entries.contains(id)));
    let from_prelude = used.is_some_and(|id| environment.size(Some(id)) == 0);
    let items = entries.into_iter().map(item).collect();
    ListPane {
        otherwise: "Only the prelude.",
        ..ListPane::new(
            writer
                .spelling
                .worded(if room.width < 30 { "Γ · names" } else { "Γ · names in scope" }.into()),
            size + usize::from(from_prelude),
            items,
        )
    }
}

pub fn stack_list(writer: &Writer, outline: &Outline, room: Room) -> ListPane {
    let moment = &writer.moment;
    let ast = moment.ast();
    let algorithm = moment.algorithm();
    let item = |(row, node): (usize, NodeId)| {
        let term = |width: usize| Text::new(writer.quotation(node, width.max(4)), Tone::Code);
        let call = match moment.type_of(node).filter(|_| algorithm.is_top_down()) {
            _ if !ast.is_term(node) => writer.label(node).into(),
            Some(rho) => say!("{}({}, {})", algorithm.letter, term(room.width / 2), writer.ty(rho)),
            None => say!("{}({})", algorithm.letter, term(room.width.saturating_sub(3))),
        };
        ListItem {
            leads_to: Some(Destination::Node(node)),
            ..ListItem::new(row, Priority::Spare, call)
        }
    };
    let count = outline.nesting(moment.node) + 1;
    let rows = ListPane::candidates(room, count, 0, []).into_iter();
    let frames = rows.filter_map(|row| Some((row, ast.ancestors(moment.node).nth(row)?)));
    ListPane::new("Stack", count, frames.map(item).collect())
}

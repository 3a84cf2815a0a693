//! The predicates that are wanted: each with the term that has asked for it, and its fate.

use crate::infer::{Fate, WantedId};
use crate::present::panes::list::{ListItem, ListPane, Priority};
use crate::present::panes::pane::{Destination, Room, change_mark};
use crate::present::steps::classes::fate_name;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::Term;
use crate::trace::Moment;

/// The most columns that a predicate's term takes.
const TERM_WIDTH: usize = 12;

/// So many are looked through for those that still wait.
const RECENT: usize = 200;

pub fn predicates_list(writer: &Writer, room: Room) -> ListPane {
    let moment = &writer.moment;
    let listed = moment.predicates();
    let row_of = |id: WantedId| id.0.checked_sub(listed.start).map(|row| row as usize);
    let moved = || moment.class_moves().iter().map(|own| own.id).take(RECENT);
    let recent = listed.clone().rev().take(RECENT).map(WantedId);
    let waiting: Vec<_> = recent.filter(|&id| moment.fate(id).is_none()).collect();
    let pinned = moved().chain(waiting.iter().copied()).filter_map(row_of);
    let rows = ListPane::candidates(room, listed.len(), listed.len().saturating_sub(1), pinned);
    let own = rows.into_iter().map(|row| ListItem {
        index: Some(row),
        ..item(writer, WantedId(listed.start + row as u32))
    });
    // The monomorphism restriction may have left some from an earlier definition.
    let earlier =
        moved().filter(|&id| row_of(id).is_none()).take(room.height).map(|id| item(writer, id));
    let remark = match waiting.len() {
        _ if listed.is_empty() || listed.len() > RECENT || moment.failure().is_some() => {
            Text::default()
        }
        0 => "all settled".into(),
        count => say!("{} open", count),
    };
    let items = earlier.chain(own).collect();
    ListPane { remark, otherwise: "No class yet.", ..ListPane::new("Wanted", listed.len(), items) }
}

fn item(writer: &Writer, id: WantedId) -> ListItem {
    let moment = &writer.moment;
    let wanted = moment.run.wanted(id);
    let fate = moment.fate(id);
    // One that is settled is kept as it then stood.
    let text = match wanted.settled.filter(|_| fate.is_some()) {
        Some(settled) => writer.wanted_at(id, settled.time),
        None => writer.ty(wanted.predicate),
    };
    let is_new = wanted.step as usize == moment.step;
    let mark = match fate {
        Some(Fate::Failed) => Text::new("✗", Tone::Bad),
        Some(Fate::Quantified(_)) => Text::new("∀", Tone::Strong),
        Some(_) => Text::new("✓", Tone::Good),
        None if is_new => Text::new("+", Tone::Good),
        None => change_mark(&text),
    };
    let priority = match fate {
        Some(Fate::Same(_)) if !is_new => Priority::Spare,
        _ if is_new || is_moved(moment, id) => Priority::Mentioned,
        None if text.has_changed() => Priority::Changed,
        None => Priority::Live,
        Some(_) => Priority::Spare,
    };
    let asker = match writer.ast()[wanted.node].term {
        Term::Draw | Term::Statement => "do".into(),
        _ => writer.quotation(wanted.node, TERM_WIDTH),
    };
    let aside = match fate {
        Some(Fate::Defaulted(con)) => writer.default_type(con),
        _ => fate.map_or("", fate_name),
    };
    ListItem {
        index: None,
        mark,
        aside: Text::new(aside, Tone::Faint),
        leads_to: Some(Destination::Step(wanted.step as usize)),
        ..ListItem::new(
            0,
            priority,
            say!("{} {}", text, Text::new(format!("for {asker}"), Tone::Faint)),
        )
    }
}

fn is_moved(moment: &Moment, id: WantedId) -> bool {
    let wanted = moment.run.wanted(id);
    let steps = [wanted.restricted_at, wanted.settled.map(|settled| settled.step)];
    steps.contains(&Some(moment.step as u32))
}

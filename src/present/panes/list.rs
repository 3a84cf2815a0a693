//! A pane that is a list. What the step is about stays in sight, and the rest folds to a count.

use super::pane::{Destination, Pane, Room};
use crate::present::text::{Text, Tone, say};

/// How much it matters that an item is in sight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    /// The sentence speaks of it.
    Mentioned,
    /// The step has made or changed it.
    Changed,
    /// It is still in use: a name of this definition, or an equation that waits.
    Live,
    Spare,
}

pub struct ListItem {
    /// Its place in the whole list. A heading has none.
    pub index: Option<usize>,
    pub priority: Priority,
    pub mark: Text,
    pub text: Text,
    /// For the right edge, if there is room.
    pub aside: Text,
    pub leads_to: Option<Destination>,
}

pub struct ListPane {
    pub title: Text,
    pub remark: Text,
    /// How many items the whole list has, if those out of sight are to be counted.
    pub count: usize,
    /// Those that may be shown. Of two with the same need, the earlier is preferred.
    pub items: Vec<ListItem>,
    /// What to say if there are none.
    pub otherwise: &'static str,
}

impl ListItem {
    pub fn new(index: usize, priority: Priority, text: Text) -> Self {
        Self {
            index: Some(index),
            priority,
            mark: Text::default(),
            text,
            aside: Text::default(),
            leads_to: None,
        }
    }

    fn marked(&self) -> Text {
        Text::join([self.mark.clone(), self.text.clone()], " ")
    }

    fn rows(&self, room: Room) -> Vec<Text> {
        let whole = self.marked();
        if room.measure(&whole) <= room.width {
            return vec![room.with_aside(whole, self.aside.clone())];
        }
        let lead =
            if self.mark.is_empty() { Text::default() } else { say!("{} ", self.mark.clone()) };
        // The later rows stand in a little, or they would look like items.
        let narrower = Room { width: room.width.saturating_sub(2), ..room };
        let mut rows = narrower.hanging(lead, &self.text);
        rows.iter_mut().skip(1).for_each(|row| *row = say!("  {}", std::mem::take(row)));
        rows
    }
}

impl ListPane {
    pub fn new(title: impl Into<Text>, count: usize, items: Vec<ListItem>) -> Self {
        Self { title: title.into(), remark: Text::default(), count, items, otherwise: "" }
    }

    /// The indices that are worth making items of: the `pinned` ones, and those around `centre`.
    /// A selection takes the place of both.
    pub fn candidates(
        room: Room,
        count: usize,
        centre: usize,
        pinned: impl IntoIterator<Item = usize>,
    ) -> Vec<usize> {
        let centre = room.selection.unwrap_or(centre);
        let pinned = pinned.into_iter().filter(|_| room.selection.is_none()).take(room.height * 4);
        let around = (0..room.height).flat_map(|by| [centre.checked_sub(by), Some(centre + by)]);
        let mut indices = Vec::new();
        for index in pinned.chain(around.flatten()) {
            if index < count && !indices.contains(&index) {
                indices.push(index);
            }
        }
        indices
    }

    /// The rows that it takes to show all the items of at least this need.
    fn height(&self, priority: Priority, room: Room) -> usize {
        let items = self.items.iter().filter(|item| item.priority <= priority);
        items.map(|item| item.rows(room).len()).sum::<usize>().max(1)
    }

    /// The mentioned items, run together, for when they cannot have a row each.
    fn packed(&self, room: Room) -> Vec<Text> {
        let mut items: Vec<_> = self.mentioned().collect();
        items.sort_by_key(|item| item.index);
        room.paragraphs(&[Text::join(items.into_iter().map(ListItem::marked), "  ")])
    }

    /// Whether nothing that it would show is cut.
    pub fn fits(&self, room: Room) -> bool {
        let tallest = self.choose(room).into_iter().map(|(_, rows)| rows.len()).max();
        self.packed(room).len().max(tallest.unwrap_or(0)) <= room.height
    }

    fn mentioned(&self) -> impl Iterator<Item = &ListItem> {
        self.items.iter().filter(|item| item.priority == Priority::Mentioned)
    }

    pub fn pane(self, room: Room) -> Pane {
        let mut pane = Pane::titled(self.title.clone());
        let is_crowded = self.height(Priority::Mentioned, room) > room.height;
        let shown = if room.selection.is_none() && is_crowded {
            pane.rows = self.packed(room);
            self.mentioned().filter_map(|item| item.index).count()
        } else {
            let chosen = self.choose(room);
            for (item, rows) in &chosen {
                for row in rows {
                    pane.choice(
                        row.clone(),
                        item.leads_to,
                        item.index.is_some() && room.selection == item.index,
                    );
                }
            }
            chosen.iter().filter_map(|(item, _)| item.index).count()
        };
        if self.items.iter().all(|item| item.index.is_none()) && pane.rows.len() < room.height {
            pane.aside(self.otherwise);
        }
        pane.remark = self.remark_with(shown);
        if !room.fits_on_edge(&pane.title, &pane.remark) && shown < self.count {
            pane.remark = say!("+{}", self.count - shown).toned(Tone::Faint);
        }
        pane
    }

    /// For the frame's edge, when so many of the items are in sight.
    pub fn remark_with(&self, shown: usize) -> Text {
        let folded = (shown < self.count).then(|| say!("+{} more", self.count - shown));
        Text::join([self.remark.clone(), folded.unwrap_or_default()], ", ").toned(Tone::Faint)
    }

    /// As many items as fit, by need, with their rows.
    pub fn choose(&self, room: Room) -> Vec<(&ListItem, Vec<Text>)> {
        let priority = |item: &ListItem| {
            if room.selection.is_some() { Priority::Spare } else { item.priority }
        };
        let mut items: Vec<_> = self.items.iter().collect();
        items.sort_by_key(|item| priority(item));
        let mut chosen = Vec::new();
        let mut used = 0;
        for item in items {
            let rows = item.rows(room);
            if used + rows.len() <= room.height || chosen.is_empty() {
                used += rows.len();
                chosen.push((item, rows));
            } else if priority(item) == Priority::Spare {
                break;
            }
        }
        chosen.sort_by_key(|(item, _)| item.index);
        chosen
    }
}

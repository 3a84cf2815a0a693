//! The proof tree: with premises over a bar where that fits, and as an outline where it does not.

use super::pane::{Destination, Pane, Room, Spot, sign};
use crate::present::steps::course_judgement::{Detail, course_judgement, side_condition};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::DerivationStyle;
use crate::trace::{Derivation, Judgement, Moment, System, Trace};

/// The part of the derivation that is drawn took at most this many steps.
const STEPS: usize = 400;
const GAP: usize = 2;

pub fn visible_derivation(trace: &Trace, moment: &Moment, system: System) -> Derivation {
    Derivation::around(trace, moment, system, STEPS)
}

pub fn derivation_pane<'r>(
    writer: &Writer<'r>,
    trace: &'r Trace,
    system: System,
    room: Room,
) -> Pane {
    let moment = &writer.moment;
    let mut pane = Pane::titled(match system {
        System::SyntaxDirected => "Derivation",
        System::DamasMilner => "Derivation, with INST and GEN",
    });
    let derivation = visible_derivation(trace, moment, system);
    if derivation.0.is_empty() {
        pane.aside("No rule has been applied here yet.");
        return pane;
    }
    // The tree is used only if it will still fit when it is finished, so the layout does not flip
    // on the way.
    let item = trace.ast().items()[moment.item()];
    let end = trace.at(trace.visit(item).last_step().unwrap_or(usize::MAX));
    let will_fit = || {
        Tree::new(&writer.at(end), trace, &visible_derivation(trace, &end, system), room).is_some()
    };
    match Tree::new(writer, trace, &derivation, room).filter(|_| will_fit()) {
        Some(tree) => tree.fill(&mut pane, &derivation, moment, room),
        None => outline(&mut pane, writer, trace, &derivation, room),
    }
    pane
}

/// The rows of a finished tree for a document, if it is no wider than `room`.
pub fn proof_tree<'r>(
    writer: &Writer<'r>,
    trace: &'r Trace,
    derivation: &Derivation,
    room: Room,
) -> Option<Vec<Text>> {
    let tree = Tree::new(writer, trace, derivation, room)?;
    let mut pane = Pane::titled("");
    tree.fill(&mut pane, derivation, &writer.moment, Room { width: tree.boxes[0].2, ..room });
    Some(pane.rows.into_iter().skip_while(Text::is_empty).collect())
}

/// As a course writes it, in as much detail as the room's width allows.
fn of_course<'r>(writer: &Writer<'r>, trace: &'r Trace, judgement: &Judgement, room: Room) -> Text {
    const DETAILS: [[usize; 3]; 7] =
        [[8, 80, 12], [4, 24, 6], [1, 16, 4], [1, 12, 4], [0, 10, 4], [0, 10, 2], [0, 10, 1]];
    let mut text = Text::default();
    for [names, characters, equations] in DETAILS {
        text = course_judgement(writer, trace, judgement, Detail { names, characters, equations });
        if room.measure(&text) <= room.width {
            break;
        }
    }
    text
}

/// `Γ ⊢ e : τ` in about the room's width. If Γ is too long, only what this rule adds to it is spelt
/// out.
fn judgement<'r>(
    writer: &Writer<'r>,
    trace: &'r Trace,
    judgement: &Judgement,
    outer: Option<&Judgement>,
    room: Room,
) -> Text {
    if trace.algorithm.is_course() {
        return of_course(writer, trace, judgement, room);
    }
    let ty = writer.conclusion(judgement);
    let entries = |count| {
        let mut entries: Vec<_> =
            writer.local_entries(judgement).take(count).map(|id| writer.entry(id)).collect();
        entries.reverse();
        entries
    };
    let whole = say!("{} : {}", Text::new(writer.term(judgement.node, 32), Tone::Code), ty.clone());
    let spelt = Text::join([Text::join(entries(5), ", "), "⊢".into(), whole], " ");
    if room.measure(&spelt) <= room.width && entries(6).len() < 6 {
        return spelt;
    }
    let added = writer
        .local_entries(judgement)
        .take(2)
        .take_while(|&id| Some(id) > outer.and_then(|outer| outer.scope))
        .count();
    let context = Text::join(["Γ".into()].into_iter().chain(entries(added)), ", ");
    let left = room.width.saturating_sub(room.measure(&context) + room.measure(&ty) + 6).max(10);
    say!("{} ⊢ {} : {}", context, Text::new(writer.term(judgement.node, left), Tone::Code), ty)
}

fn outline<'r>(
    pane: &mut Pane,
    writer: &Writer<'r>,
    trace: &'r Trace,
    derivation: &Derivation,
    room: Room,
) {
    const MOST_LEVELS: usize = 9;
    let moment = &writer.moment;
    let judgements = &derivation.0;
    let premises = derivation.premises();
    let mut conclusion_of = vec![None; judgements.len()];
    premises.iter().enumerate().for_each(|(index, above)| {
        above.iter().for_each(|&premise| conclusion_of[premise] = Some(index))
    });
    let current = judgements.iter().position(|judgement| judgement.node == moment.node);
    let newest = judgements
        .iter()
        .position(|judgement| judgement.node == moment.event.focus)
        .filter(|_| !moment.is_success());
    let visible = room.window(judgements.len(), newest.unwrap_or(0));
    for index in visible.clone() {
        let this = &judgements[index];
        let path = std::iter::successors(Some(index), |&index| conclusion_of[index])
            .take(this.depth.min(MOST_LEVELS));
        let is_last = |index: usize| {
            conclusion_of[index].is_none_or(|below| premises[below].last() == Some(&index))
        };
        let guides: Vec<_> = path
            .map(|step| {
                [["│", " "], ["├", "└"]][usize::from(step == index)][usize::from(is_last(step))]
            })
            .collect();
        let guides: String = guides.into_iter().rev().flat_map(|guide| [guide, " "]).collect();
        let lead = say!(
            "{}{}{} ",
            sign(moment, this.node, current == Some(index)),
            Text::new(guides, Tone::Faint),
            writer.inference(this)
        );
        let rest = Room { width: room.width.saturating_sub(room.measure(&lead) + 1), ..room };
        let outer = conclusion_of[index].map(|below| &judgements[below]);
        let text = say!("{} {}", lead, judgement(writer, trace, this, outer, rest));
        pane.choice(text, Some(Destination::Node(this.node)), room.selection == Some(index));
    }
    pane.remark = say!(
        "premises are indented; {}-{} of {}",
        visible.start + 1,
        visible.end,
        judgements.len()
    )
    .toned(Tone::Faint);
}

struct Tree {
    premises: Vec<Vec<usize>>,
    /// By judgement: its text, its rule, and the width of its subtree.
    boxes: Vec<(Text, String, usize)>,
}

impl Tree {
    fn new<'r>(
        writer: &Writer<'r>,
        trace: &'r Trace,
        derivation: &Derivation,
        room: Room,
    ) -> Option<Self> {
        let height = derivation.0.iter().map(|judgement| 2 * judgement.depth + 2).max()?;
        let is_indented = writer.spelling.conventions.derivation == DerivationStyle::Indented;
        if is_indented
            || derivation.0.len() > 40
            || height > room.height
            || derivation.roots().count() > 1
        {
            return None;
        }
        let mut tree = Self {
            premises: derivation.premises(),
            boxes: vec![Default::default(); derivation.0.len()],
        };
        for (index, this) in derivation.0.iter().enumerate().rev() {
            let text = judgement(writer, trace, this, None, Room { width: usize::MAX, ..room });
            let condition = side_condition(writer, trace, this).map(|it| format!(", as {it}"));
            let rule = writer.inference(this) + &condition.unwrap_or_default();
            let width =
                tree.width_above(index).max(room.measure(&text)) + room.charset.width(&rule) + 1;
            tree.boxes[index] = (text, rule, width);
        }
        (tree.boxes[0].2 <= room.width).then_some(tree)
    }

    fn width_above(&self, index: usize) -> usize {
        self.premises[index]
            .iter()
            .map(|&premise| self.boxes[premise].2 + GAP)
            .sum::<usize>()
            .saturating_sub(GAP)
    }

    /// Judgements of one depth come from left to right, so each is added to the end of its row.
    fn fill(&self, pane: &mut Pane, derivation: &Derivation, moment: &Moment, room: Room) {
        pane.rows = vec![Text::default(); room.height];
        let mut lefts = vec![(room.width - self.boxes[0].2) / 2; self.boxes.len()];
        for (index, (text, rule, width)) in self.boxes.iter().enumerate() {
            let this = &derivation.0[index];
            let bar = width - room.charset.width(rule) - 1;
            let left = lefts[index];
            let row = room.height - 1 - 2 * this.depth;
            let tone = match this.node == moment.node {
                true if moment.failure().is_some() => Tone::Bad,
                true if !moment.is_success() => Tone::Strong,
                _ => Tone::Faint,
            };
            let line = if tone == Tone::Faint { "─" } else { "━" }.repeat(bar);
            let line = Text::new(
                format!("{line}{}{rule}", if tone == Tone::Bad { "✗" } else { " " }),
                tone,
            );
            let start = left + (bar - room.measure(text)) / 2;
            for (row, column, text) in [(row - 1, left, line), (row, start, text.clone())] {
                pane.rows[row] = say!("{}{}", room.pad(pane.rows[row].clone(), column), text);
            }
            pane.spots.push(Spot {
                row,
                columns: start..start + room.measure(text),
                leads_to: Some(Destination::Node(this.node)),
                is_lit: room.selection == Some(index),
            });
            let mut next = left + (bar - self.width_above(index)) / 2;
            for &premise in &self.premises[index] {
                lefts[premise] = next;
                next += self.boxes[premise].2 + GAP;
            }
        }
    }
}

//! The proof tree: with premises over a bar where that fits, and as an outline where it does not.

use ratatui::layout::Rect;

use super::marks::sign;
use crate::present::{Text, Tone, Writer, say};
use crate::trace::{Derivation, Judgement, Moment, System};
use crate::tui::app::{App, Pane};
use crate::tui::canvas::{Canvas, Target, indented, window};
use crate::tui::session::Session;

/// The part of the derivation that is drawn took at most this many steps.
const STEPS: usize = 400;
const GAP: usize = 2;

pub fn visible(app: &App, session: &Session, moment: &Moment) -> Derivation {
    Derivation::around(session.trace(), moment, app.view.system, STEPS)
}

pub fn draw(canvas: &mut Canvas, area: Rect, session: &Session, moment: &Moment) {
    let app = canvas.app;
    let inner = canvas.frame(
        area,
        if app.view.system == System::DamasMilner { "Derivation, with INST and GEN" } else { "Derivation" },
        Some(Pane::Derivation),
    );
    let (derivation, writer) = (visible(app, session, moment), app.writer(*moment));
    if derivation.0.is_empty() {
        return canvas.put(inner, 0, &Text::new("No rule has been applied here yet.", Tone::Faint));
    }
    // The tree is used only if it will still fit when it is finished, so the layout does not flip on the way.
    let end = session.trace().at(session.end_of(moment.ast().items()[moment.ast().item_of(moment.node)]));
    let will_fit = || Tree::new(canvas, &app.writer(end), &visible(app, session, &end), inner).is_some();
    match Tree::new(canvas, &writer, &derivation, inner).filter(|_| will_fit()) {
        Some(tree) => tree.draw(canvas, inner, &derivation, moment),
        None => outline(canvas, inner, &writer, &derivation),
    }
}

/// `Γ ⊢ e : τ` in about `room` columns. If Γ is too long, only what this rule adds to it is spelt out.
fn judgement(canvas: &Canvas, writer: &Writer, judgement: &Judgement, outer: Option<&Judgement>, room: usize) -> Text {
    let ty = writer.conclusion(judgement);
    let entries = |count| {
        let mut entries: Vec<_> = writer.local_entries(judgement).take(count).map(|id| writer.entry(id)).collect();
        entries.reverse();
        entries
    };
    let whole = say!("{} : {}", Text::new(writer.term(judgement, 32), Tone::Code), ty.clone());
    let spelt = Text::join([Text::join(entries(5), ", "), "⊢".into(), whole], " ");
    if canvas.width(&spelt) <= room && entries(6).len() < 6 {
        return spelt;
    }
    let added = writer
        .local_entries(judgement)
        .take(2)
        .take_while(|&id| Some(id) > outer.and_then(|outer| outer.scope))
        .count();
    let context = Text::join(["Γ".into()].into_iter().chain(entries(added)), ", ");
    let left = room.saturating_sub(canvas.width(&context) + canvas.width(&ty) + 6).max(10);
    say!("{} ⊢ {} : {}", context, Text::new(writer.term(judgement, left), Tone::Code), ty)
}

fn outline(canvas: &mut Canvas, area: Rect, writer: &Writer, derivation: &Derivation) {
    const MOST_LEVELS: usize = 9;
    let (moment, judgements, premises) = (&writer.moment, &derivation.0, derivation.premises());
    let mut conclusion_of = vec![None; judgements.len()];
    premises
        .iter()
        .enumerate()
        .for_each(|(index, above)| above.iter().for_each(|&premise| conclusion_of[premise] = Some(index)));
    let (current, selection) = (
        judgements.iter().position(|judgement| judgement.node == moment.node),
        canvas.app.selection_in(Pane::Derivation),
    );
    let newest =
        judgements.iter().position(|judgement| judgement.node == moment.event.focus).filter(|_| !moment.is_success());
    let visible = window(judgements.len(), selection.or(newest).unwrap_or(0), area.height);
    for (y, index) in visible.clone().enumerate() {
        let this = &judgements[index];
        let path = std::iter::successors(Some(index), |&index| conclusion_of[index]).take(this.depth.min(MOST_LEVELS));
        let is_last = |index: usize| conclusion_of[index].is_none_or(|below| premises[below].last() == Some(&index));
        let guides: Vec<_> =
            path.map(|step| [["│", " "], ["├", "└"]][usize::from(step == index)][usize::from(is_last(step))]).collect();
        let guides: String = guides.into_iter().rev().flat_map(|guide| [guide, " "]).collect();
        let lead = say!(
            "{}{}{} ",
            sign(moment, this.node, current == Some(index)),
            Text::new(guides, Tone::Faint),
            writer.inference(this)
        );
        let room = usize::from(area.width).saturating_sub(canvas.width(&lead) + 1);
        canvas.put(
            area,
            y,
            &say!(
                "{} {}",
                lead,
                judgement(canvas, writer, this, conclusion_of[index].map(|below| &judgements[below]), room)
            ),
        );
        canvas.row(area, y, Target::Node(this.node), selection == Some(index));
    }
    canvas
        .remark(area, &format!("premises are indented; {}-{} of {}", visible.start + 1, visible.end, judgements.len()));
}

struct Tree {
    premises: Vec<Vec<usize>>,
    /// By judgement: its text, its rule, and the width of its subtree.
    boxes: Vec<(Text, String, usize)>,
}

impl Tree {
    fn new(canvas: &Canvas, writer: &Writer, derivation: &Derivation, area: Rect) -> Option<Self> {
        let height = derivation.0.iter().map(|judgement| 2 * judgement.depth + 2).max()?;
        if derivation.0.len() > 40 || height > area.height.into() || derivation.roots().count() > 1 {
            return None;
        }
        let mut tree = Self { premises: derivation.premises(), boxes: vec![Default::default(); derivation.0.len()] };
        for (index, this) in derivation.0.iter().enumerate().rev() {
            let (text, rule) = (judgement(canvas, writer, this, None, usize::MAX), writer.inference(this));
            let width = tree.width_above(index).max(canvas.width(&text)) + rule.len() + 1;
            tree.boxes[index] = (text, rule, width);
        }
        (tree.boxes[0].2 <= area.width.into()).then_some(tree)
    }

    fn width_above(&self, index: usize) -> usize {
        self.premises[index].iter().map(|&premise| self.boxes[premise].2 + GAP).sum::<usize>().saturating_sub(GAP)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, derivation: &Derivation, moment: &Moment) {
        let mut lefts = vec![(usize::from(area.width) - self.boxes[0].2) / 2; self.boxes.len()];
        for (index, (text, rule, width)) in self.boxes.iter().enumerate() {
            let (this, bar, left) = (&derivation.0[index], width - rule.len() - 1, lefts[index]);
            let y = usize::from(area.height) - 1 - 2 * this.depth;
            let tone = match this.node == moment.node {
                true if moment.failure().is_some() => Tone::Bad,
                true if !moment.is_success() => Tone::Strong,
                _ => Tone::Faint,
            };
            let line = if tone == Tone::Faint { "─" } else { "━" }.repeat(bar);
            canvas.put(
                indented(area, left),
                y - 1,
                &Text::new(format!("{line}{}{rule}", if tone == Tone::Bad { "✗" } else { " " }), tone),
            );
            let place =
                Rect { width: canvas.width(text) as u16, ..indented(area, left + (bar - canvas.width(text)) / 2) };
            canvas.put(place, y, text);
            canvas.row(place, y, Target::Node(this.node), canvas.app.selection_in(Pane::Derivation) == Some(index));
            let mut next = left + (bar - self.width_above(index)) / 2;
            for &premise in &self.premises[index] {
                lefts[premise] = next;
                next += self.boxes[premise].2 + GAP;
            }
        }
    }
}

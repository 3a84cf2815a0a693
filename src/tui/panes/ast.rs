//! The tree, with each term's ρ or type as of this step.

use ratatui::layout::Rect;

use super::marks::{change_mark, sign};
use crate::infer::Algorithm;
use crate::present::{Text, Tone, Writer, say};
use crate::syntax::{Ast, Form, NodeId, Term};
use crate::trace::{Moment, Progress};
use crate::tui::app::Pane;
use crate::tui::canvas::{Canvas, Target, indented, window};
use crate::tui::session::Session;

pub fn draw(canvas: &mut Canvas, area: Rect, title: Text, session: &Session, moment: &Moment) {
    let (inner, writer, ast) = (canvas.frame(area, title, Some(Pane::Ast)), canvas.app.writer(*moment), moment.ast());
    let (outline, open) = (&session.outline, ast.item_of(moment.node));
    let (current, selection) = (outline.position(open, moment.node), canvas.app.selection_in(Pane::Ast));
    // Both the term and the part that it calls are in sight if they can be, and else the part.
    let focus = outline.position(open, if moment.node == moment.event.node { moment.event.focus } else { moment.node });
    let centre =
        if focus - current < usize::from(inner.height).saturating_sub(1) { (current + focus) / 2 } else { focus };
    let centre = selection.unwrap_or(if moment.is_success() { open } else { centre });
    let visible = window(outline.len(open), centre, inner.height);
    let rows: Vec<_> = visible.clone().filter_map(|row| outline.row(open, row)).collect();

    // A deep tree slides left, so that the rows in the middle keep room for their types.
    let most_levels = usize::from(inner.width) / 8;
    let deepest = rows.iter().map(|&(_, depth)| depth).max().unwrap_or(0);
    let hidden = deepest
        .saturating_sub(most_levels)
        .min(outline.row(open, centre).map_or(0, |(_, depth)| depth.saturating_sub(1)));
    let lead = |(row, &(node, depth)): (usize, &(NodeId, usize))| {
        let tone = match moment.progress(node) {
            _ if row == current && !moment.is_success() => Tone::Strong,
            Progress::Waiting => Tone::Faint,
            _ => Tone::Plain,
        };
        let guides = guides(ast, node, depth.saturating_sub(hidden).min(most_levels + 2));
        say!(
            "{}{}{}",
            sign(moment, node, row == current),
            Text::new(guides, Tone::Faint),
            Text::new(writer.label(node), tone)
        )
    };
    let leads: Vec<_> = visible.clone().zip(&rows).map(lead).collect();
    let is_folded = |node: NodeId| ast[node].parent.is_none() && (ast.item_of(node) != open || moment.is_success());
    let column = leads.iter().map(|lead| canvas.width(lead)).max().unwrap_or(0).min(usize::from(inner.width) / 2);

    for (y, (&(node, _), lead)) in rows.iter().zip(&leads).enumerate() {
        match definitions(&writer, node).filter(|_| is_folded(node)) {
            Some(definitions) => canvas.put(inner, y, &say!("{}{}", sign(moment, node, false), definitions)),
            None => {
                let (note, width) = (annotation(&writer, node), canvas.width(lead));
                // A long type may start before the column, rather than lose its end.
                let start = column.min(usize::from(inner.width).saturating_sub(canvas.width(&note) + 2)).max(width);
                canvas.put(inner, y, lead);
                canvas.put(indented(inner, start + 1), y, &say!("{}{}", change_mark(&note), note));
            }
        }
        canvas.row(inner, y, Target::Node(node), selection == Some(visible.start + y));
    }
    if visible.len() < outline.len(open) {
        canvas.remark(inner, &format!("{}-{} of {}", visible.start + 1, visible.end, outline.len(open)));
    }
}

/// The lines that lead to a row from its `levels` nearest ancestors.
fn guides(ast: &Ast, node: NodeId, levels: usize) -> String {
    let is_last = |node: NodeId| {
        ast[node]
            .parent
            .is_some_and(|parent| ast[parent].form != Form::Section && ast.parts(parent).last() == Some(&node))
    };
    let shown = ast.ancestors(node).filter(|&node| ast[node].form != Form::Section).take(levels).enumerate();
    let pieces = shown.map(|(level, node)| match (level, is_last(node)) {
        (0, true) => "└ ",
        (0, false) => "├ ",
        (_, true) => "  ",
        (_, false) => "│ ",
    });
    let mut pieces: Vec<_> = pieces.collect();
    pieces.reverse();
    pieces.concat()
}

/// `name : type`, for a top-level definition that is finished.
fn definitions(writer: &Writer, item: NodeId) -> Option<Text> {
    let (moment, ast) = (&writer.moment, writer.ast());
    let is_done =
        moment.progress(item) == Progress::Done && !ast.is_term(item) && !matches!(ast[item].term, Term::Open(_));
    let mut entries: Vec<_> = moment.defined_by(item).take(4).filter(|_| is_done).map(|id| writer.entry(id)).collect();
    entries.reverse();
    (!entries.is_empty()).then(|| Text::join(entries, ", "))
}

fn annotation(writer: &Writer, node: NodeId) -> Text {
    let moment = &writer.moment;
    let bound = moment.bound_by(node).map(|id| writer.entry(id));
    match (moment.type_of(node), moment.progress(node), moment.algorithm()) {
        (Some(ty), Progress::Done, _) | (Some(ty), _, Algorithm::W) => writer.ty(ty),
        (Some(ty), ..) if bound.is_none() || !matches!(writer.ast()[node].term, Term::Let(_)) => {
            say!("{}{}", Text::new("ρ = ", Tone::Faint), writer.ty(ty))
        }
        _ => bound.unwrap_or_default(),
    }
}

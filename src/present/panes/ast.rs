//! The tree, with each term's ρ or type as of this step.

use super::marks::{change_mark, sign};
use super::pane::{Destination, Pane, Room};
use crate::infer::Flow;
use crate::present::text::{Text, Tone, say};
use crate::present::writer::Writer;
use crate::syntax::{Ast, Form, NodeId, Term};
use crate::trace::{Outline, Progress};

pub fn ast_pane(writer: &Writer, outline: &Outline, room: Room) -> Pane {
    let moment = &writer.moment;
    let ast = moment.ast();
    let open = moment.item();
    let current = outline.position(open, moment.node);
    // Both the term and the part that it calls are in sight if they can be, and else the part.
    let focus = if moment.node == moment.event.node { moment.event.focus } else { moment.node };
    let focus = outline.position(open, focus);
    let both_fit = focus - current < room.height.saturating_sub(1);
    let centre = if both_fit { (current + focus) / 2 } else { focus };
    let centre = room.selection.unwrap_or(if moment.is_success() { open } else { centre });
    let visible = room.window(outline.len(open), centre);
    let rows: Vec<_> = visible.clone().filter_map(|row| outline.row(open, row)).collect();

    // A deep tree slides left, so that the rows in the middle keep room for their types.
    let most_levels = room.width / 8;
    let deepest = rows.iter().map(|&(_, depth)| depth).max().unwrap_or(0);
    let above_centre = outline.row(open, centre).map_or(0, |(_, depth)| depth.saturating_sub(1));
    let hidden = deepest.saturating_sub(most_levels).min(above_centre);
    let lead = |(row, &(node, depth)): (usize, &(NodeId, usize))| {
        let tone = match moment.progress(node) {
            _ if row == current && !moment.is_success() => Tone::Strong,
            Progress::Waiting => Tone::Faint,
            _ => Tone::Plain,
        };
        let guides = guides(ast, node, depth.saturating_sub(hidden).min(most_levels + 2));
        let label = Text::new(writer.label(node), tone);
        say!("{}{}{}", sign(moment, node, row == current), Text::new(guides, Tone::Faint), label)
    };
    let leads: Vec<_> = visible.clone().zip(&rows).map(lead).collect();
    let is_folded = |node: NodeId| {
        ast[node].parent.is_none() && (ast.item_of(node) != open || moment.is_success())
    };
    let column = leads.iter().map(|lead| room.measure(lead)).max().unwrap_or(0).min(room.width / 2);

    let mut pane = Pane::titled("AST");
    for ((row, &(node, _)), lead) in visible.clone().zip(&rows).zip(leads) {
        let text = match definitions(writer, node).filter(|_| is_folded(node)) {
            Some(definitions) => say!("{}{}", sign(moment, node, false), definitions),
            None => match annotation(writer, node) {
                note if note.is_empty() => lead,
                note => {
                    // A long type may start before the column, rather than lose its end.
                    let start = column.min(room.width.saturating_sub(room.measure(&note) + 2));
                    say!("{} {}{}", room.pad(lead, start), change_mark(&note), note)
                }
            },
        };
        pane.choice(text, Some(Destination::Node(node)), room.selection == Some(row));
    }
    if visible.len() < outline.len(open) {
        pane.remark =
            Some(format!("{}-{} of {}", visible.start + 1, visible.end, outline.len(open)));
    }
    pane
}

/// The lines that lead to a row from its `levels` nearest ancestors.
fn guides(ast: &Ast, node: NodeId, levels: usize) -> String {
    let is_last = |node: NodeId| {
        ast[node].parent.is_some_and(|parent| {
            ast[parent].form != Form::Section && ast.parts(parent).last() == Some(&node)
        })
    };
    let shown = ast
        .ancestors(node)
        .filter(|&node| ast[node].form != Form::Section)
        .take(levels)
        .enumerate();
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
    let moment = &writer.moment;
    let ast = writer.ast();
    let is_done = moment.progress(item) == Progress::Done
        && !ast.is_term(item)
        && !matches!(ast[item].term, Term::Open(_));
    let mut entries: Vec<_> = moment
        .run
        .defined_by(item)
        .take(4)
        .filter(|_| is_done)
        .map(|id| writer.finished_entry(id))
        .collect();
    entries.reverse();
    (!entries.is_empty()).then(|| Text::join(entries, ", "))
}

fn annotation(writer: &Writer, node: NodeId) -> Text {
    let moment = &writer.moment;
    let bound = moment.bound_by(node).map(|id| writer.entry(id));
    match (moment.type_of(node), moment.progress(node), moment.algorithm().style.flow) {
        (Some(ty), Progress::Done, _) | (Some(ty), _, Flow::BottomUp) => writer.ty(ty),
        (Some(ty), ..) if bound.is_none() || !matches!(writer.ast()[node].term, Term::Let(_)) => {
            say!("{}{}", Text::new("ρ = ", Tone::Faint), writer.ty(ty))
        }
        _ => bound.unwrap_or_default(),
    }
}

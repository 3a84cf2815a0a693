//! M's ρ. For W, which has none, the equation that it solves, or will.

use super::list::{ListItem, ListPane, Priority};
use crate::infer::Flow;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::{NodeId, Term};
use crate::types::Equation;

/// The most characters of a term, so that it keeps to one row of a narrow pane.
const QUOTED: usize = 14;

pub fn constraint_list(writer: &Writer) -> ListPane {
    match writer.moment.algorithm().style.flow {
        Flow::TopDown => listed("Constraint ρ", rho(writer, Handed::Shown)),
        Flow::BottomUp => listed("Equation", held(writer)),
    }
}

/// For a top-down step that is still to be predicted: the ρ that it starts from.
pub fn asked_constraint_list(writer: &Writer) -> ListPane {
    listed("Constraint ρ", rho(writer, Handed::Hidden))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Handed {
    Shown,
    Hidden,
}

fn listed(title: &str, texts: Vec<(Priority, Text)>) -> ListPane {
    let texts = texts.into_iter().filter(|(_, text)| !text.is_empty());
    let item = |(row, (priority, text))| ListItem::new(row, priority, text);
    // Its rows are no collection, so those that are left out are not counted.
    ListPane::new(title, 0, texts.enumerate().map(item).collect())
}

/// Each type is followed by the term that it is for, where there is room.
fn rho(writer: &Writer, handed_type: Handed) -> Vec<(Priority, Text)> {
    let moment = &writer.moment;
    let term = |word: &str, node| {
        let text = say!("{} {}", word, Text::code(&writer.quotation(node, QUOTED)));
        (Priority::Live, text.toned(Tone::Faint))
    };
    let mut rows = Vec::new();
    if let Some(rho) = moment.constraint() {
        rows.push((
            Priority::Mentioned,
            say!("{}{}", Text::new("ρ = ", Tone::Strong), writer.old(rho)),
        ));
        rows.push((Priority::Spare, term("for", moment.node).1));
    }
    let handed = moment.callee().filter(|&part| part != moment.node);
    match (moment.event.equation, handed) {
        (Some(Equation { left, right }), _) => {
            let left =
                if Some(left) == moment.constraint() { Text::default() } else { writer.old(left) };
            let equal = say!("must equal {}", writer.old(right));
            rows.push((Priority::Mentioned, Text::join([left, equal], " ")));
        }
        (None, Some(part)) => {
            let ty = if handed_type == Handed::Shown { writer.type_of(part) } else { "?".into() };
            rows.push((Priority::Mentioned, say!("hands down {}", ty)));
            rows.push(term("to", part));
        }
        (None, None) if rows.is_empty() => {
            rows.push((Priority::Spare, Text::new("None for a whole definition.", Tone::Faint)))
        }
        (None, None) => {}
    }
    rows
}

fn held(writer: &Writer) -> Vec<(Priority, Text)> {
    let moment = &writer.moment;
    let ast = writer.ast();
    let is_checked_later = |&node: &NodeId| matches!(ast[node].term, Term::Apply | Term::Fix(_));
    let holder =
        ast.ancestors(moment.node).take(8).find(is_checked_later).filter(|_| !moment.is_success());
    let known = |node: NodeId| match moment.type_of(node) {
        Some(ty) => writer.parenthesised(ty),
        None => say!("type of {}", Text::code(&writer.quotation(node, 10))),
    };
    let equation = match (
        moment.event.equation.filter(|_| moment.node == moment.event.node),
        holder.map(|node| (node, ast[node].term, ast.parts(node))),
    ) {
        (Some(equation), _) => {
            say!("solves {} = {}", writer.old(equation.left), writer.old(equation.right))
        }
        (_, Some((_, Term::Apply, &[callee, argument]))) => {
            say!(
                "will solve {} = {}{}new",
                known(callee),
                known(argument),
                writer.spelling.notation.arrow()
            )
        }
        (_, Some((fix, Term::Fix(_), &[body]))) => {
            let assumed =
                moment.bound_by(fix).and_then(|id| moment.run.state.environment.scheme(id));
            say!(
                "will solve {} = {}",
                assumed.map_or("?".into(), |scheme| writer.scheme(scheme)),
                known(body)
            )
        }
        _ => Text::default(),
    };
    if equation.is_empty() {
        return vec![(Priority::Spare, Text::new("None at this step.", Tone::Faint))];
    }
    let priority =
        if moment.event.equation.is_some() { Priority::Mentioned } else { Priority::Spare };
    let source = holder.filter(|_| priority == Priority::Spare).unwrap_or(moment.node);
    vec![
        (priority, equation),
        (
            Priority::Spare,
            say!("for {}", Text::code(&writer.quotation(source, QUOTED))).toned(Tone::Faint),
        ),
    ]
}

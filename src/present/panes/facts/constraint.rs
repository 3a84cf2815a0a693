//! M's ρ. For W, which has none, the equation that it solves, or will.

use crate::infer::Flow;
use crate::present::panes::list::{ListItem, ListPane, Priority};
use crate::present::panes::pane::Room;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::{NodeId, Term};
use crate::types::Equation;

/// The most characters of a term, so that it keeps to one row of a narrow pane.
const QUOTED: usize = 14;

pub fn constraint_list(writer: &Writer, room: Room) -> ListPane {
    match writer.moment.algorithm().style.flow {
        Flow::TopDown => listed("Constraint ρ", rho(writer, Handed::Shown, room)),
        Flow::BottomUp => listed("Equation", held(writer, room)),
    }
}

/// For a top-down step that is still to be predicted: the ρ that it starts from.
pub fn asked_constraint_list(writer: &Writer, room: Room) -> ListPane {
    listed("Constraint ρ", rho(writer, Handed::Hidden, room))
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

/// Each type is followed by the term that it is for: on its own row if need be, and if there is one.
fn rho(writer: &Writer, handed_type: Handed, room: Room) -> Vec<(Priority, Text)> {
    let moment = &writer.moment;
    let with_term = |ty: Text, word: &str, node, priority| {
        let term =
            say!("{} {}", word, Text::code(&writer.quotation(node, QUOTED))).toned(Tone::Faint);
        let both = say!("{} {}", ty.clone(), term.clone());
        match room.measure(&both) <= room.width {
            true => vec![(Priority::Mentioned, both)],
            false => vec![(Priority::Mentioned, ty), (priority, term)],
        }
    };
    let mut rows = Vec::new();
    if let Some(rho) = moment.constraint() {
        let ty = say!("{}{}", Text::new("ρ = ", Tone::Strong), writer.old(rho));
        rows.extend(with_term(ty, "for", moment.node, Priority::Spare));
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
            rows.extend(with_term(say!("hands down {}", ty), "to", part, Priority::Live));
        }
        (None, None) if rows.is_empty() => {
            rows.push((Priority::Spare, Text::new("None for a whole definition.", Tone::Faint)))
        }
        (None, None) => {}
    }
    rows
}

fn held(writer: &Writer, room: Room) -> Vec<(Priority, Text)> {
    let moment = &writer.moment;
    let ast = writer.ast();
    // What a course's own rules will solve is not foretold.
    let has_w_rules = moment.algorithm().rules.iter().all(|rule| rule.term.is_none());
    let is_checked_later =
        |&node: &NodeId| has_w_rules && matches!(ast[node].term, Term::Apply | Term::Fix(_));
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
            let arrow = writer.spelling.notation.arrow();
            let whole =
                say!("will solve {} = {}{}a new variable", known(callee), known(argument), arrow);
            let inside = Room { width: room.width.saturating_sub(2), ..room };
            match inside.paragraphs(std::slice::from_ref(&whole)).len() <= room.height {
                true => whole,
                false if moment.type_of(callee).is_some() => {
                    say!("holds {}", writer.type_of(callee))
                }
                false => "waits for the parts' types".into(),
            }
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

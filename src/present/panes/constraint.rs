//! M's ρ. For W, which has none, the equation that it solves, or will.

use super::list::{ListItem, ListPane, Priority};
use crate::infer::Flow;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::{NodeId, Term};

pub fn constraint_list(writer: &Writer) -> ListPane {
    let algorithm = writer.moment.algorithm();
    let (title, remark, texts) = match algorithm.style.flow {
        Flow::TopDown => ("Constraint ρ", Text::default(), rho(writer)),
        Flow::BottomUp => ("Equation", say!("{} has no ρ", algorithm.name), held(writer)),
    };
    let texts = texts.into_iter().filter(|(_, text)| !text.is_empty());
    let items = texts
        .enumerate()
        .map(|(row, (priority, text))| ListItem::new(row, priority, text))
        .collect();
    // Its rows are no collection, so those that are left out are not counted.
    ListPane { remark, ..ListPane::new(title, 0, items) }
}

fn rho(writer: &Writer) -> Vec<(Priority, Text)> {
    let moment = &writer.moment;
    let own = moment.constraint().map(|rho| (moment.node, rho));
    let next = moment.callee().and_then(|part| Some((part, moment.type_of(part)?)));
    let Some((node, rho)) = own.or(next) else {
        return vec![(Priority::Spare, Text::new("None for a whole definition.", Tone::Faint))];
    };
    let second = match (moment.event.equation, next.filter(|_| own.is_some())) {
        (Some(equation), _) if equation.left == rho => {
            say!("must equal {}", writer.old(equation.right))
        }
        (Some(equation), _) => {
            say!("{} must equal {}", writer.old(equation.left), writer.old(equation.right))
        }
        (None, Some((_, handed))) => say!("hands down {}", writer.ty(handed)),
        (None, None) => Text::default(),
    };
    vec![
        (Priority::Mentioned, say!("{}{}", Text::new("ρ = ", Tone::Strong), writer.old(rho))),
        (Priority::Mentioned, second),
        (Priority::Spare, say!("for {}", writer.place(node)).toned(Tone::Faint)),
    ]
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
        (Priority::Spare, say!("for {}", writer.code(source)).toned(Tone::Faint)),
    ]
}

//! M's ρ. For W, which has none, the types that it holds and the equation that it will solve.

use super::pane::{Pane, Room};
use crate::infer::Flow;
use crate::present::text::{Text, Tone, say};
use crate::present::writer::Writer;
use crate::syntax::{NodeId, Term};
use crate::trace::Progress;

pub fn constraint_pane(writer: &Writer, room: Room) -> Pane {
    let mut pane = Pane::titled("Constraint ρ");
    let algorithm = writer.moment.algorithm();
    let mut texts = match algorithm.style.flow {
        Flow::TopDown => rho(writer),
        Flow::BottomUp => {
            pane.remark = Some(format!("{algorithm} has no ρ"));
            held(writer, room.height)
        }
    };
    texts.retain(|text| !text.is_empty());
    let wrapped = room.paragraphs(&texts);
    pane.rows = if wrapped.len() <= room.height { wrapped } else { texts };
    pane
}

fn rho(writer: &Writer) -> Vec<Text> {
    let moment = &writer.moment;
    let own = moment.constraint().map(|rho| (moment.node, rho));
    let Some((node, rho)) =
        own.or_else(|| moment.callee().and_then(|part| Some((part, moment.type_of(part)?))))
    else {
        return vec![Text::new("Nothing is asked of a top-level definition.", Tone::Faint)];
    };
    let now = writer.ty(rho);
    let change =
        if now.0.iter().any(|piece| piece.changed) { say!("now {}", now) } else { Text::default() };
    let handed = moment
        .callee()
        .filter(|&part| part != node)
        .and_then(|part| Some(say!("next ρ = {}", writer.ty(moment.type_of(part)?))));
    let first = say!("{}{}", Text::new("ρ = ", Tone::Strong), writer.old(rho));
    vec![
        first,
        change,
        say!("for {}", writer.place(node)).toned(Tone::Faint),
        handed.unwrap_or_default(),
    ]
}

fn held(writer: &Writer, rows: usize) -> Vec<Text> {
    let moment = &writer.moment;
    let ast = writer.ast();
    let finished = |node: NodeId| {
        let parts = ast.parts(node);
        &parts[..parts.partition_point(|&part| moment.progress(part) == Progress::Done)]
    };
    let is_checked_later = |&node: &NodeId| {
        matches!(ast[node].term, Term::Apply | Term::Fix(_)) || !finished(node).is_empty()
    };
    let holder =
        ast.ancestors(moment.node).take(8).find(is_checked_later).filter(|_| !moment.is_success());
    let known =
        |node: NodeId| moment.type_of(node).map_or("?".into(), |ty| writer.parenthesised(ty));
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
    let parts = holder.map_or(&[][..], finished);
    let room = rows.saturating_sub(usize::from(!equation.is_empty()));
    let holding = |&part: &NodeId| {
        Some(say!(
            "holds {} : {}",
            Text::code(&writer.excerpt(ast[part].span, 10)),
            writer.old(moment.type_of(part)?)
        ))
    };
    let mut texts: Vec<_> =
        parts[parts.len().saturating_sub(room)..].iter().filter_map(holding).collect();
    if texts.is_empty() && room > 0 {
        texts.push(Text::new("Nothing is handed down.", Tone::Faint));
    }
    texts.push(equation);
    texts
}

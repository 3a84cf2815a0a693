//! The sentence for a line that a course has written. It follows from what the step has done.

use crate::infer::{Action, Event, Reason};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, say};
use crate::syntax::Term;

/// The most equations that are spelt out.
const MOST_EQUATIONS: usize = 3;

/// `rule` is the course's name for the line's rule.
pub fn sentence(writer: &Writer, rule: &str) -> Text {
    let Event { action, node, .. } = writer.moment.event;
    let own = match (action, writer.ast()[node].term) {
        (Action::Constant, Term::Const(_)) => say!("{}.", writer.constant(writer.found())),
        (Action::Instantiate, _) => say!("{}.", writer.variable(writer.found())),
        _ => made(writer, rule),
    };
    let subject = if own.is_empty() || action == Action::Constant || action == Action::Instantiate {
        say!("Rule {}", rule)
    } else {
        "It".into()
    };
    let clauses =
        [own, equations(writer, subject), assumed(writer), called(writer), returned(writer)];
    match Text::join(clauses, " ") {
        text if text.is_empty() => {
            say!("Rule {} asks nothing more of {}.", rule, writer.code(node))
        }
        text => text,
    }
}

fn made(writer: &Writer, rule: &str) -> Text {
    let types = writer.moment.types();
    let new = writer.moment.new_variables().filter(|&var| types.given_name(var).is_none());
    match Text::list(new.map(|var| writer.var(var)), 4) {
        names if names.is_empty() => names,
        names => say!("Rule {} makes {}.", rule, names),
    }
}

fn equations(writer: &Writer, subject: Text) -> Text {
    let moment = &writer.moment;
    let Event { action, focus, .. } = moment.event;
    let emitted = Text::list(moment.emitted().map(|id| writer.equation(id)), MOST_EQUATIONS);
    match (moment.event.equation, moment.emitted().len()) {
        (Some(equation), _) if action == Action::Equate(Reason::Fit) => say!(
            "{}, {}, must have type {}. {}",
            writer.code(focus),
            writer.place(focus),
            writer.old(equation.right),
            writer.learnt("For that,")
        ),
        (Some(equation), _) => say!(
            "{} needs {} to equal {}. {}",
            subject,
            writer.old(equation.left),
            writer.old(equation.right),
            writer.learnt("For that,")
        ),
        (None, 0) => Text::default(),
        (None, 1) => say!("{} adds the equation {}.", subject, emitted),
        (None, _) => say!("{} adds the equations {}.", subject, emitted),
    }
}

fn assumed(writer: &Writer) -> Text {
    let moment = &writer.moment;
    let entry = moment.new_entries().next();
    match (moment.event.action, entry.zip(entry.and_then(|id| writer.scheme_of(id)))) {
        (Action::Generalise, _) => writer.closure(),
        (_, Some((id, scheme))) => {
            let name = writer.name(moment.run.state.environment[id].name);
            say!("{} enters Γ with {}.", name, writer.scheme(scheme))
        }
        (_, None) => Text::default(),
    }
}

/// Clos has enough to say by itself.
fn called(writer: &Writer) -> Text {
    let moment = &writer.moment;
    let part = moment.callee().filter(|_| moment.event.action != Action::Generalise);
    let Some(part) = part else { return Text::default() };
    match moment.algorithm().is_top_down() {
        true => say!("{} must have type {}.", writer.code(part), writer.type_of(part)),
        false => say!("Next comes {}, {}.", writer.code(part), writer.place(part)),
    }
}

fn returned(writer: &Writer) -> Text {
    let moment = &writer.moment;
    let node = moment.event.node;
    let is_said = matches!(moment.event.action, Action::Constant | Action::Instantiate);
    match moment.type_of(node).filter(|_| !moment.algorithm().is_top_down() && !is_said) {
        Some(ty) => say!("{} has type {}.", writer.code(node), writer.ty(ty)),
        None => Text::default(),
    }
}

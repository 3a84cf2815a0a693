//! What is said of the steps of a system of equations.

use super::listing::Listed;
use super::unifying::Unifying;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, counted, say};
use crate::trace::Moment;
use crate::types::{Conflict, Equation, Move, Time, UnifyStep};

/// A unifier of more bindings is left to its pane.
const MOST_BINDINGS: u32 = 8;

/// Each with its title, the equations that it is for, and what it does.
const LINES: [[&str; 4]; 7] = [
    ["start", "the system", "τ₁ = τ₁′, …", "take the equations in this order"],
    ["delete", "equal sides", "τ = τ", "drop it"],
    ["decompose", "one constructor", "C … = C …", "equate their arguments"],
    ["bind", "a variable", "α = τ", "put τ for α everywhere"],
    ["orient", "a variable on the right", "τ = α", "turn it round, and bind α"],
    ["clash", "two constructors", "C … = D …", "fail"],
    ["occurs", "an infinite type", "α = τ, α in τ", "fail"],
];

pub fn lines() -> Vec<Listed> {
    let listed = |[name, title, form, text]: [&str; 4]| Listed {
        name: name.into(),
        title: title.into(),
        form: form.into(),
        text: text.into(),
    };
    LINES.map(listed).into()
}

/// The one that the step fires.
pub fn line(moment: &Moment) -> Listed {
    let moves = moves(moment);
    let decisive = moves.iter().find(|step| matches!(step.action, Move::Fail(_)));
    let name = decisive.or(moves.first()).map_or("start", Unifying::name);
    let mut lines = lines();
    lines.swap_remove(lines.iter().position(|line| line.name == name).unwrap_or(0))
}

/// A decomposition is a step of its own here, and no call of U.
fn moves(moment: &Moment) -> Vec<UnifyStep> {
    match (moment.solved(), moment.event.equation) {
        (Some(emitted), None) if moment.failure().is_none() => {
            let (equation, time) = (emitted.equation, moment.before);
            vec![UnifyStep { equation, action: Move::Decompose, time, parent: None }]
        }
        _ => moment.unification(),
    }
}

pub fn opening(count: usize) -> Text {
    match count {
        0 => "There are no equations, so nothing needs to be bound.".into(),
        _ => say!(
            "The system has {}. U takes them in order, and the parts of one before the rest.",
            counted(count, "equation")
        ),
    }
}

/// For a step that takes up an equation.
pub fn sentence(writer: &Writer) -> Text {
    let moment = &writer.moment;
    let words = Unifying { types: moment.types(), print: &|ty, time| writer.ty_at(ty, time) };
    let sentences = moves(moment).into_iter().map(|step| words.sentence(&step));
    let number = moment.event.solves.map_or(0, |id| id.number());
    let end = match moment.conflict() {
        Some(Conflict::Clash(..) | Conflict::Occurs(..)) => "There is no unifier.".into(),
        None => Text::default(),
    };
    say!("Equation {} is next. {}", number, Text::join(sentences.chain([end]), " "))
}

/// The equation, and what becomes of it.
pub fn values(writer: &Writer) -> Text {
    let Some(id) = writer.moment.event.solves else { return Text::default() };
    say!("{}  ⇒  {}", writer.equation_at(id, writer.moment.before), outcome(writer))
}

/// What the step makes of its equation.
pub fn outcome(writer: &Writer) -> Text {
    let moment = &writer.moment;
    let part = |id| {
        let Equation { left, right } = moment.run.equation(id).equation;
        say!("{} = {}", writer.old(left), writer.old(right))
    };
    match moment.emitted().len() {
        _ if moment.failure().is_some() => "fails".into(),
        0 if moment.before == moment.now => "nothing".into(),
        0 => writer.spelling.substitution(writer.new_bindings().collect()),
        _ => Text::list(moment.emitted().map(part), MOST_BINDINGS as usize),
    }
}

pub fn unifier(writer: &Writer) -> Text {
    writer.spelling.substitution(writer.bindings(Time(0)..writer.moment.now).collect())
}

pub fn verdict(writer: &Writer) -> Text {
    match writer.moment.now.0 > MOST_BINDINGS {
        true => "Solved: the substitution is the most general unifier.".into(),
        false => say!("Solved: the most general unifier is {}", unifier(writer)),
    }
}

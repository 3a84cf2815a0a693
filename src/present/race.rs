//! The race in words: how it stands, and how its lanes compare.

use super::steps::listing::rule_name;
use super::text::mentions::Mentions;
use super::text::spelling::Spelling;
use super::text::writer::Writer;
use super::text::{Text, Tone, counted, say};
use crate::diagnose::{Advantage, Cause, Knowledge, Standing};
use crate::infer::{Action, EntryId, Event, Flow, Reason};
use crate::trace::{CallSymbol, LANES, Lane, Race, Trace};
use crate::types::{Conflict, Equation};

/// The most characters of two whole types that stand beside a term.
const BRIEF: usize = 40;

/// What the clock does at this position.
pub fn tick(race: &Race, position: usize, spelling: Spelling) -> Text {
    let writer = Writer::new(race.lane(race.runner(), position).moment, spelling);
    match race.symbol(position) {
        Some(CallSymbol::Call(node)) => say!("Call on {}", writer.code(node)),
        Some(CallSymbol::Return(node)) => say!("Return from {}", writer.code(node)),
        None if race.clock(position).solved > 0 => "The clock waits for the solver".into(),
        None => "Declarations".into(),
    }
}

/// The same for a screen, on which all is about one term.
pub fn title(standing: &Standing, spelling: Spelling) -> Text {
    let subject = standing.subject();
    match standing.race.symbol(standing.position) {
        Some(CallSymbol::Return(part)) if part != subject => {
            say!("Back in {}", Writer::new(standing.runner, spelling).code(subject))
        }
        _ => tick(standing.race, standing.position, spelling),
    }
}

/// The notice that some of the chosen lanes are missing, if they are.
pub fn left_out(race: &Race) -> Option<Text> {
    let missing = race.left_out();
    let names = Text::list(missing.iter().map(|algorithm| algorithm.name.into()), *LANES.end());
    (!missing.is_empty())
        .then(|| say!("These runs are past the limit for more lanes, so {} cannot race.", names))
}

/// The names of the lines that fire in a lane.
pub fn lines(lane: &Lane) -> Text {
    Text::join(lane.moments().map(|moment| rule_name(&moment).into()), ", ")
}

/// Those, and the values of the one that matters most.
pub fn lane(lane: &Lane, spelling: Spelling) -> Option<Text> {
    Some(say!("{}: {}", lines(lane), Writer::new(lane.chief()?, spelling).values()))
}

/// Who stopped where, and how much earlier.
pub fn finish(race: &Race, spelling: Spelling) -> Text {
    let mut order: Vec<&Trace> = race.lanes.iter().rev().map(|trace| &**trace).collect();
    order.sort_by_key(|trace| trace.calls());
    let [first, second, ..] = order[..] else { return Text::default() };
    let blamed =
        |trace: &Trace| trace.failing().map(|moment| Writer::new(moment, spelling).blamed());
    let end = |trace: &Trace| (trace.calls(), trace.failing().map(|moment| moment.node));
    if order.iter().all(|trace| end(trace) == end(first)) {
        let names =
            Text::list(race.lanes.iter().map(|trace| trace.algorithm.name.into()), *LANES.end());
        let all = if order.len() == 2 { "both" } else { "all" };
        return match blamed(first) {
            None => say!(
                "A tie: {} {} finish after {}, with the same types.",
                names,
                all,
                symbols(first.calls())
            ),
            Some(at) => {
                say!("A tie: {} {} stop at {} after {}.", names, all, at, symbols(first.calls()))
            }
        };
    }
    let place = |trace| blamed(trace).unwrap_or_else(|| "the end".into());
    let others = order[1..]
        .iter()
        .map(|trace| say!("{} at {} after {}", trace.algorithm.name, place(trace), trace.calls()));
    let margin = match second.calls() - first.calls() {
        0 => "A tie".to_owned(),
        margin if order.len() > 2 => {
            format!("{} is {margin} earlier than {}", first.algorithm, second.algorithm)
        }
        margin => format!("{} is {margin} earlier", first.algorithm),
    };
    let winner = say!("{} stops at {} after {}", first.algorithm.name, place(first), first.calls());
    say!("Counting calls and returns, {}, {}. {}.", winner, Text::join(others, ", "), margin)
}

fn symbols(count: usize) -> String {
    if count == 1 { counted(count, "call") } else { format!("{count} calls and returns") }
}

/// Every lane may name a part, so each has fewer characters for it than a sentence of its own has.
const QUOTED: usize = 18;

/// What each lane does at this position.
pub fn doings(standing: &Standing, spelling: Spelling) -> Text {
    let clause =
        |lane: &Lane| say!("{} {}", lane.trace.algorithm.name, doing(standing, lane, spelling));
    let clauses = Text::join(standing.lanes.iter().map(clause), "; ");
    match standing.race.symbol(standing.position) {
        Some(_) => {
            let subject = Writer::new(standing.runner, spelling).code(standing.subject());
            say!("At {}, {}.", subject, clauses)
        }
        None => say!("{}.", clauses),
    }
}

fn doing(standing: &Standing, lane: &Lane, spelling: Spelling) -> Text {
    let flow = lane.trace.algorithm.style.flow;
    let Some(moment) = lane.chief() else {
        return match flow {
            _ if lane.has_stopped => "has stopped".into(),
            _ if standing.race.clock(standing.position).solved > 0 => "has nothing to solve".into(),
            Flow::TopDown => "did its work on the way down".into(),
            Flow::BottomUp => "only passes the type on".into(),
        };
    };
    let writer = Writer::new(moment, spelling);
    let subject = standing.race.symbol(standing.position).map(|_| standing.subject());
    let term = |node| {
        let quoted = Text::quoting(&writer.quotation(node, QUOTED), writer.ast()[node].span);
        match subject {
            Some(subject) if subject == node => "it".into(),
            Some(subject) if writer.ast()[node].parent == Some(subject) => {
                say!("its part {}", quoted)
            }
            _ => quoted,
        }
    };
    let Event { action, node, focus, solves, equation, .. } = moment.event;
    let type_of = |node| Writer::new(lane.moment, spelling).type_of(node);
    match (flow, moment.callee()) {
        _ if moment.failure().is_some() => say!("stops at {}", writer.blamed()),
        _ if let Some(id) = solves => {
            say!("solves equation {}{}", writer.number(id), binding(&writer))
        }
        _ if let Some(id) = moment.emitted().next() => match moment.emitted().len() {
            1 => say!("notes equation {}", writer.number(id)),
            count => say!("notes {} equations", count),
        },
        (Flow::TopDown, _) if equation.is_some() => {
            say!("checks {} against ρ{}", term(node), binding(&writer))
        }
        (Flow::BottomUp, _) if equation.is_some() => {
            say!("only now checks {}{}", term(focus), binding(&writer))
        }
        _ if action == Action::Generalise => spelling.worded("applies Clos".into()),
        _ if action == Action::Declare => "reads the declaration".into(),
        (Flow::TopDown, Some(part)) => say!("hands {} down to {}", type_of(part), term(part)),
        (Flow::BottomUp, Some(part)) => say!("expects nothing of {}", term(part)),
        (Flow::TopDown, None) => say!("gives {} the type that ρ asks for", term(node)),
        (Flow::BottomUp, None) => say!("hands {} up from {}", type_of(node), term(node)),
    }
}

fn binding(writer: &Writer) -> Text {
    let bindings = writer.moment.new_bindings();
    match bindings.len() {
        0 => Text::default(),
        1 | 2 => say!(", and binds {}", Text::list(bindings.map(|(var, _)| writer.var(var)), 2)),
        count => say!(", and binds {} variables", count),
    }
}

/// The oldest nearby name that the lanes differ on, by the one that knows most and the one that
/// knows least.
pub fn difference(standing: &Standing, spelling: Spelling) -> Option<Text> {
    let id = standing.entries().filter(|&id| standing.differs_on(id)).last()?;
    let known =
        standing.lanes.iter().filter_map(|lane| Some((lane, Knowledge::of_entry(lane, id)?)));
    let mut known: Vec<_> = known.collect();
    known.sort_by_key(|(_, known)| known.amount());
    let (least, its) = known.first()?;
    let (most, _) = known.iter().rfind(|(_, known)| known != its)?;
    Some(say!(
        "{} {} {} {}, where {} has {}.",
        Text::new("≠", Tone::Strong),
        most.trace.algorithm.name,
        if most.is_running() { "knows" } else { "knew" },
        judgement(most, id, spelling),
        least.trace.algorithm.name,
        Writer::new(least.moment, spelling).scheme(least.scheme(id)?)
    ))
}

/// "`f` : τ", as a lane has it.
fn judgement(lane: &Lane, id: EntryId, spelling: Spelling) -> Text {
    let writer = Writer::new(lane.moment, spelling);
    let ty = lane.scheme(id).map(|scheme| writer.scheme(scheme)).unwrap_or_default();
    say!("{} : {}", writer.name(lane.trace.state.environment[id].name), ty)
}

/// The two types that cannot be equal: whole if they are short and settled, or else where they clash.
pub fn conflict_in_brief(writer: &Writer) -> Text {
    let moment = &writer.moment;
    let Some((Equation { left, right }, conflict)) = moment.event.equation.zip(moment.conflict())
    else {
        return Text::default();
    };
    let pair = |left, right| say!("{} ≠ {}", writer.old(left), writer.old(right));
    let whole = pair(left, right);
    let is_elided = whole.to_string().contains('…');
    let is_plain = Mentions::of([&whole]).variables.is_empty()
        && whole.to_string().chars().count() <= BRIEF
        && !is_elided;
    match conflict {
        Conflict::Clash(..)
            if !is_elided && moment.cause() == Action::Equate(Reason::Recursion) =>
        {
            let writer = writer.at(*moment).with_blanks();
            say!("used as {}, but is {}", writer.old(left), writer.old(right))
        }
        Conflict::Clash(left, right) if !is_plain => pair(left, right),
        Conflict::Clash(..) => whole,
        Conflict::Occurs(var, ty) => {
            say!("{} ≠ {}", writer.var(var), writer.ty_at(ty, moment.event.time))
        }
    }
}

/// For the place where the winner got its advantage. `writer` is the winner's.
pub fn fact_learnt(advantage: &Advantage, writer: &Writer) -> Text {
    let Advantage { winner, cause, since, .. } = advantage;
    let fact = match *cause {
        Cause::Name(id, time) => {
            let writer = writer.at(writer.moment).with_blanks();
            let name = writer.bare_name(winner.trace.state.environment[id].name);
            let ty = winner.scheme(id).map(|scheme| writer.ty_at(scheme.body(), time));
            say!("learns {} : {}", name, ty.unwrap_or_default())
        }
        Cause::Solving => "solves at once".into(),
        Cause::Constraint(rho) => say!("learns to expect {}", writer.old(rho)),
    };
    say!(
        "{} {} {}",
        say!("step {}:", *since).toned(Tone::Strong),
        winner.trace.algorithm.name,
        fact
    )
}

/// What the winner knew, and since which step.
pub fn advantage_in_words(advantage: &Advantage, spelling: Spelling) -> Text {
    let Advantage { winner, rival, cause, since } = advantage;
    let [ours, theirs] = [winner, rival].map(|lane| lane.trace.algorithm.name);
    match *cause {
        Cause::Name(id, time) => {
            let writer = Writer::new(winner.moment, spelling).with_blanks();
            let ty = winner.scheme(id).map(|scheme| writer.ty_at(scheme.body(), time));
            let is_blank = Knowledge::of_entry(rival, id).is_some_and(|known| known.is_nothing());
            let is_by_rho =
                winner.trace.algorithm.is_top_down() && !rival.trace.algorithm.is_top_down();
            say!(
                "{}{} knew {} : {} since step {}. When {} stopped, {} knew {} of that type.",
                ours,
                if is_by_rho { ", which hands ρ down," } else { "" },
                writer.name(winner.trace.state.environment[id].name),
                ty.unwrap_or_default(),
                *since,
                ours,
                theirs,
                if is_blank { "nothing" } else { "less" }
            )
        }
        Cause::Solving => say!(
            "{} knew the solution of every equation so far; those of {} had waited since step {}.",
            ours,
            theirs,
            *since
        ),
        Cause::Constraint(rho) => say!(
            "{} knew since step {} that {} must be {}; {} has no ρ to tell it so.",
            ours,
            *since,
            Writer::new(winner.moment, spelling).code(winner.moment.node),
            Writer::new(winner.moment, spelling).old(rho),
            theirs
        ),
    }
}

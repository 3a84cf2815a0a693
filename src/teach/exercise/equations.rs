//! The question of a term's equations.

use super::marking::{Assessment, Claim};
use super::reading::with_known_names;
use super::task::Task;
use crate::infer::{Algorithm, EquationId, Policy};
use crate::present::{Text, Writer, counted, say};
use crate::syntax::{NodeId, Term, first_non_equation, split_equations};
use crate::teach::board::equations::{EquationSet, MOST_EQUATIONS, Unpaired};
use crate::teach::board::typed::with_plain_types;
use crate::teach::board::{Board, Poly};
use crate::trace::Trace;
use crate::types::{BoundVariable, Con, Equation, Time};

/// An equation of a run: one that it emits, or else one that it hands to U.
struct Gathered {
    equation: Equation,
    node: NodeId,
    step: usize,
    /// The substitution that it is written under, and the one when it was made.
    written: Time,
    made: Time,
}

/// Where a run solves before it has all its equations, people write the later ones in several ways.
const READINGS: [fn(&Gathered) -> Time; 3] = [|it| it.written, |it| it.made, |_| Time(0)];

fn gathered(trace: &Trace) -> Vec<Gathered> {
    if trace.algorithm.emits() {
        let ids = (0..trace.emitted_by(trace.steps())).map(EquationId::at);
        let gather = |id| {
            let emitted = trace.equation(id);
            let step = emitted.step as usize;
            let (written, made) = (trace.written_at(id), trace.at(step).now);
            Gathered { equation: emitted.equation, node: emitted.node, step, written, made }
        };
        return ids.map(gather).collect();
    }
    let unifying = trace.moments().filter_map(|moment| {
        let (node, step, time) = (moment.node, moment.step, moment.before);
        Some(Gathered { equation: moment.event.equation?, node, step, written: time, made: time })
    });
    unifying.collect()
}

/// Where equations are solved on the way, those after them depend on which variable was bound.
pub fn other_runs(trace: &Trace) -> Vec<Trace> {
    let own = trace.algorithm;
    let has_let =
        trace.ast().nodes().iter().any(|it| matches!(it.term, Term::Let(_) | Term::Group(_)));
    let others = [BoundVariable::Newer, BoundVariable::Left, BoundVariable::Right].into_iter();
    let run = |bound| {
        // A run points to its algorithm for good.
        let algorithm =
            Box::leak(Box::new(Algorithm { policy: Policy { bound, ..own.policy }, ..*own }));
        Trace::record(trace.program.clone(), algorithm)
    };
    others
        .filter(|&bound| bound != own.policy.bound && (has_let || !own.emits()))
        .map(run)
        .collect()
}

pub fn key(task: &Task, trace: &Trace) -> Result<String, Text> {
    let all = gathered(trace);
    if all.len() > MOST_EQUATIONS {
        return Err(say!("it has more than {} equations", MOST_EQUATIONS));
    }
    expected(&mut task.board(), trace, READINGS[0])?;
    let written = |it: &Gathered| {
        let writer = Writer::new(trace.at(it.step), task.spelling);
        let [left, right] =
            [it.equation.left, it.equation.right].map(|ty| writer.ty_at(ty, it.written));
        format!("{left} = {right}")
    };
    Ok(if all.is_empty() {
        "{}".into()
    } else {
        all.iter().map(written).collect::<Vec<_>>().join(", ")
    })
}

fn expected(
    board: &mut Board,
    trace: &Trace,
    time: fn(&Gathered) -> Time,
) -> Result<EquationSet, Text> {
    let mut sides = Vec::new();
    for it in gathered(trace) {
        for side in [it.equation.left, it.equation.right] {
            sides.push(board.copy(trace.types(), side, time(&it), &[])?);
        }
    }
    let body = board.types.app(Con::TUPLE, &sides);
    let sides = board.close(body);
    Ok(board.equation_set(&sides))
}

pub fn mark(
    task: &Task,
    trace: &Trace,
    others: &[Trace],
    claim: Claim,
) -> Result<Assessment, Text> {
    let Claim::Answer(answer) = claim else {
        if gathered(trace).is_empty() {
            return Ok(Assessment::right());
        }
        return Ok(Assessment::wrong(
            "This term has equations, whether or not they can be solved.",
        ));
    };
    let mut board = task.board();
    let own = expected(&mut board, trace, READINGS[0])?;
    let text = with_plain_types(answer);
    let written = split_equations(&text).ok_or_else(|| {
        let odd = Text::code(first_non_equation(&text).unwrap_or_default());
        say!("{} is not two types with `=` between them; put commas between equations", odd)
    })?;
    let sides = written.iter().flatten().map(|side| with_known_names(&board, side));
    let sides = sides.collect::<Result<Vec<_>, _>>()?;
    let sides: Poly =
        board.read_sides(&Vec::from_iter(sides.iter().map(String::as_str)), &|_| None)?;
    let given = board.equation_set(&sides);
    let is_same = |set: &EquationSet| {
        set.is_same(&given)
            .map_err(|_| Text::from("these equations are too much alike to be compared in time"))
    };
    if is_same(&own)? {
        return Ok(Assessment::right());
    }
    for run in [trace].into_iter().chain(others).filter(|_| !others.is_empty()) {
        for time in READINGS {
            if is_same(&expected(&mut board, run, time)?)? {
                return Ok(Assessment::right());
            }
        }
    }
    Ok(what_differs(task, trace, &written, own.unpaired(&given)))
}

fn what_differs(
    task: &Task,
    trace: &Trace,
    written: &[[&str; 2]],
    unpaired: Option<Unpaired>,
) -> Assessment {
    let all = gathered(trace);
    let source =
        |place: usize| Writer::new(trace.at(all[place].step), task.spelling).code(all[place].node);
    let quoted = |place: usize| {
        let [left, right] = written[place].map(str::trim);
        Text::code(&format!("{left} = {right}"))
    };
    let unpaired = unpaired.filter(|it| it.missing.len() < all.len() || written.len() <= 1);
    let Some(Unpaired { missing, extra }) = unpaired else {
        let template = "These are not the equations that the rules give. Write them as they are \
            made, before any is solved. There are {}.";
        let feedback = say!(template, counted(all.len(), "equation"));
        return Assessment::wrong(feedback).at(all.first().map(|it| it.step));
    };
    let feedback = match (missing.first(), extra.first()) {
        (Some(&place), None) => say!("An equation for {} is missing.", source(place)),
        (Some(&place), Some(&own)) => {
            say!("{} fits no rule, and an equation for {} is missing.", quoted(own), source(place))
        }
        (None, Some(&own)) => say!("No rule gives {}. The others are right.", quoted(own)),
        (None, None) => "These are not the equations that the rules give.".into(),
    };
    let mut assessment =
        Assessment::wrong(feedback).at(missing.first().map(|&place| all[place].step));
    if missing.len() > 1 {
        assessment.feedback.push(say!(" In all, {} are missing.", missing.len()));
    }
    assessment
}

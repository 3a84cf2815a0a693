//! A judgement as a course writes it, with its equations if it has them.

use std::cmp::Reverse;
use std::ops::Range;

use crate::infer::{EquationId, SolvingOrder};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::{JudgementStyle, LetGives};
use crate::trace::{Inference, Judgement, Trace, instantiated};

/// How much of a judgement is spelt out: names of its Γ, characters of its term, and equations.
#[derive(Clone, Copy)]
pub struct Detail {
    pub names: usize,
    pub characters: usize,
    pub equations: usize,
}

impl Detail {
    /// Only a judgement that would fill a page is cut.
    pub const ON_PAPER: Self = Self { names: 40, characters: 1_000, equations: 40 };
}

pub fn course_judgement<'r>(
    writer: &Writer<'r>,
    trace: &'r Trace,
    judgement: &Judgement,
    detail: Detail,
) -> Text {
    let JudgementStyle { around: [start, end], context, brackets, turnstile, colon, equations } =
        writer.spelling.conventions.judgement;
    let assumer = writer.assuming_for(trace, judgement);
    let entries = writer.local_entries(judgement).map(|id| assumer.entry(id));
    let entries = at_most(entries, detail.names).into_iter().rev();
    let context = match brackets {
        Some([open, close]) => say!("{}{}{}", open, Text::join(entries, ", "), close),
        None => {
            let joint = if turnstile.contains(',') { " + " } else { ", " };
            Text::join([context.into()].into_iter().chain(entries), joint)
        }
    };
    let term = Text::new(writer.term(judgement.node, detail.characters), Tone::Code);
    let ty = writer.stating(trace, judgement).conclusion(judgement);
    let set = equations.filter(|_| trace.algorithm.emits()).map(|[lead, end]| {
        let visit = trace.visit(judgement.node);
        let last = visit.last_step().unwrap_or(usize::MAX).min(writer.moment.step);
        let steps = visit.first_step().unwrap_or(1)..last + 1;
        let set = equations_of(writer, trace, steps, detail.equations);
        say!("{}{}{}", lead, if set.is_empty() && end.is_empty() { "{}".into() } else { set }, end)
    });
    say!(
        "{}{}{}{}{}{}{}{}",
        start,
        context,
        turnstile,
        term,
        colon,
        ty,
        set.unwrap_or_default(),
        end
    )
}

/// `σ ⪰ τ` for a variable, if the course has a sign for that and no rule.
pub fn side_condition<'r>(
    writer: &Writer<'r>,
    trace: &'r Trace,
    judgement: &Judgement,
) -> Option<Text> {
    let conventions = writer.spelling.conventions;
    let sign = conventions.instance.filter(|_| judgement.rule == Inference::Syntax)?;
    let scheme = instantiated(trace, &writer.moment, judgement.node)?;
    (judgement.conclusion != Some(scheme) && scheme.is_polymorphic()).then_some(())?;
    let stater = writer.stating(trace, judgement);
    let instance = stater.ty(trace.visit(judgement.node).found?);
    Some(say!("{} {} {}", stater.scheme(scheme), sign, instance))
}

/// Those that these steps emit, each as it was emitted, in the order in which the course solves them.
pub fn equations_of<'r>(
    writer: &Writer<'r>,
    trace: &'r Trace,
    steps: Range<usize>,
    most: usize,
) -> Text {
    let [first, end] =
        [steps.start, steps.end].map(|step| trace.emitted_by(step.saturating_sub(1)));
    let mut ids: Vec<_> = match trace.algorithm.policy.order {
        SolvingOrder::OldestFirst => (first..end).take(most.saturating_mul(8)).collect(),
        SolvingOrder::NewestLineFirst => (first..end).rev().take(most.saturating_mul(8)).collect(),
    };
    let emitted = |index: usize| trace.equation(EquationId::at(index));
    if trace.algorithm.policy.order == SolvingOrder::NewestLineFirst {
        ids.sort_by_key(|&index| (Reverse(emitted(index).step), index));
    }
    let gives_unifier = writer.spelling.conventions.let_gives == LetGives::Unifier;
    let texts = ids.iter().flat_map(|&index| {
        let solved = emitted(index).solved_at.map(|step| step.get() as usize);
        match solved.filter(|step| gives_unifier && steps.contains(step)) {
            Some(step) => as_equations(writer, trace, step),
            None => {
                let id = EquationId::at(index);
                vec![writer.equation_at(id, trace.written_at(id))]
            }
        }
    });
    let mut texts = at_most(texts, most);
    texts.extend((ids.len() < end - first && texts.len() <= most).then(|| "…".into()));
    Text::join(texts, ", ")
}

/// What the solving `step` binds, under all that its `let` goes on to bind.
fn as_equations<'r>(writer: &Writer<'r>, trace: &'r Trace, step: usize) -> Vec<Text> {
    let time = trace.at(trace.end_of_solving(step)).now;
    let equation = |(var, ty)| say!("{} = {}", writer.var(var), writer.ty_at(ty, time));
    trace.at(step).new_bindings().map(equation).collect()
}

fn at_most(items: impl Iterator<Item = Text>, most: usize) -> Vec<Text> {
    let mut items: Vec<_> = items.take(most.saturating_add(1)).collect();
    items.iter_mut().skip(most).for_each(|item| *item = "…".into());
    items
}

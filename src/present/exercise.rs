//! The answer to the usual exercise on constraints: the equations, their solution, the unifier and
//! the type.

use super::summary::defined_name;
use super::text::{Text, Tone, say};
use super::writer::Writer;
use crate::infer::{Action, EquationId, Event};
use crate::trace::{Inference, Judgement, Trace};
use crate::types::Time;

/// A run of an algorithm that emits equations, as far as one step.
pub struct Exercise<'r> {
    pub trace: &'r Trace,
    pub writer: Writer<'r>,
}

/// One line of the list of equations, or of their solution.
pub struct Worked {
    /// A line for Clos has none.
    pub number: Option<usize>,
    pub equation: Text,
    /// The term that it comes from, or what solving it binds.
    pub remark: Text,
}

impl<'r> Exercise<'r> {
    /// Each as it was emitted.
    pub fn equations(&self) -> impl Iterator<Item = Worked> {
        (0..self.trace.emitted_by(self.writer.moment.step)).map(EquationId::at).map(|id| {
            let emitted = self.trace.equation(id);
            let writer = self.writer.at(self.trace.at(emitted.step as usize));
            Worked {
                number: Some(id.number()),
                equation: writer.equation(id),
                remark: writer.source_of_equation(id),
            }
        })
    }

    /// In the order in which they are solved, each under the bindings before it.
    pub fn solution(&self) -> impl Iterator<Item = Worked> {
        self.trace.moments().take(self.writer.moment.step).filter_map(|moment| {
            let writer = self.writer.at(moment);
            let Some(id) = moment.event.solves else { return generalised(&writer) };
            let remark = match moment.failure() {
                Some(_) => "fails".into(),
                None if moment.before == moment.now => "nothing".into(),
                None => Text::join(writer.new_bindings(), ", "),
            };
            Some(Worked {
                number: Some(id.number()),
                equation: writer.equation_at(id, moment.before),
                remark,
            })
        })
    }

    /// Why a variable may be known in one line of the derivation and not in an earlier one.
    pub fn remark_on_derivation(&self) -> Option<&'static str> {
        let events = &self.trace.events()[..self.writer.moment.step];
        let solves_early =
            |pair: &[Event]| pair[0].solves.is_some() && pair[1].action == Action::Generalise;
        events.windows(2).any(solves_early).then_some(
            "A let solves the equations of its definition at once, so that Clos can generalise its \
             type. What is derived after that is written under those bindings.",
        )
    }

    /// The composed substitution. After a failure there is none.
    pub fn unifier(&self) -> impl Iterator<Item = Text> {
        let moment = self.writer.moment;
        let count = if moment.failure().is_some() { 0 } else { moment.now.0 };
        let bindings = (0..count).map(move |time| moment.binding(Time(time)));
        bindings.map(|(var, ty)| say!("{} ↦ {}", self.writer.var(var), self.writer.ty(ty)))
    }

    /// What stands in for a unifier that binds nothing, is not finished or does not exist.
    pub fn remark_on_unifier(&self) -> Option<&'static str> {
        let moment = &self.writer.moment;
        match moment.failure() {
            Some(_) => Some("There is none."),
            None if !moment.is_success() => {
                Some("The run is not over, so this is the substitution so far.")
            }
            None => (moment.now == Time(0)).then_some("The identity."),
        }
    }

    /// The type of each definition and of the last expression, or why there is none.
    pub fn types(&self) -> Vec<Text> {
        let Writer { moment, .. } = self.writer;
        if moment.failure().is_some() {
            return vec![say!("There is none. {}", self.writer.failure_in_full())];
        }
        if !moment.is_success() {
            return vec![say!("It is not known yet at step {}.", moment.step)];
        }
        let definition = |(name, scheme)| {
            say!("{} : {}", Text::new(defined_name(name), Tone::Code), self.writer.scheme(scheme))
        };
        let result = self.trace.state.result.map(|scheme| self.writer.result(scheme));
        self.trace.bindings().into_iter().map(definition).chain(result).collect()
    }
}

fn generalised(writer: &Writer) -> Option<Worked> {
    let entries = writer.moment.new_entries().map(|id| writer.entry(id));
    let entries =
        (writer.moment.event.action == Action::Generalise).then(|| Text::list(entries, 4));
    let equation = say!("Clos gives {}", entries.filter(|entries| !entries.is_empty())?);
    Some(Worked { number: None, equation, remark: Text::default() })
}

impl<'r> Writer<'r> {
    /// The writer for a judgement on paper. Where equations are solved later, it has the variables
    /// that they mention, and not what the solver makes of those.
    pub fn stating(&self, trace: &'r Trace, judgement: &Judgement) -> Self {
        let visit = trace.visit(judgement.node);
        let stated =
            if trace.algorithm.is_top_down() { visit.first_step() } else { visit.last_step() };
        let is_raw = trace.algorithm.emits() && judgement.rule != Inference::Gen;
        match stated.filter(|&step| is_raw && step < self.moment.step) {
            Some(step) => self.at(trace.at(step)),
            None => self.at(self.moment),
        }
    }

    /// The same for the judgement's Γ.
    pub fn assuming_for(&self, trace: &'r Trace, judgement: &Judgement) -> Self {
        let called = trace.visit(judgement.node).first_step().filter(|_| trace.algorithm.emits());
        self.at(called.map_or(self.moment, |step| trace.at(step.min(self.moment.step))))
    }
}

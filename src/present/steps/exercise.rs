//! The answer to the usual exercise on constraints: the equations, their solution, the unifier and
//! the type.

use std::iter;

use rustc_hash::FxHashMap;

use super::course_judgement::equations_of;
use super::listing::rule_name;
use super::system;
use crate::infer::{Action, EquationId, Event};
use crate::present::notes::on_changed_rules;
use crate::present::summary::defined_name;
use crate::present::text::spelling::Spelling;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::{Conventions, NodeId, Role, Term};
use crate::trace::{Inference, Judgement, Moment, Progress, Trace};
use crate::types::{Scheme, Time};

/// An answer spells out its terms. Only one that would fill a page is cut.
const MOST_CHARACTERS: usize = 1_000;
/// How far a chain of `let`s is followed to its last body.
const MOST_LETS: usize = 200;

/// A run as far as one step. In a file of several terms, it is the part for one of them, with the
/// definitions since the term before.
pub struct Exercise<'r> {
    pub trace: &'r Trace,
    /// At its last step.
    pub writer: Writer<'r>,
    /// The top-level items that it has come to.
    pub items: &'r [NodeId],
    /// The last step before it.
    before: Moment<'r>,
    is_over: bool,
    definitions: Vec<(&'r str, Scheme)>,
    result: Option<Scheme>,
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
    /// Those of the run up to `last`. None follows a definition that fails.
    pub fn all(trace: &'r Trace, last: Moment<'r>, spelling: Spelling) -> Vec<Self> {
        let ast = trace.ast();
        let is_divided = ast.has_several_terms();
        let results: FxHashMap<_, _> = trace.state.earlier_results.iter().copied().collect();
        let mut failures = trace.failures().peekable();
        let mut bindings = trace.placed_bindings().into_iter().peekable();
        let mut exercises = Vec::new();
        let mut before = trace.start();
        for items in ast.items().split_inclusive(|&item| is_divided && ast.is_term(item)) {
            let final_item = items[items.len() - 1];
            let is_final = ast.items().last() == Some(&final_item);
            let end = trace.ending(ast.item_of(final_item));
            let failed: Vec<_> =
                iter::from_fn(|| failures.next_if(|it| it.step <= end.step)).collect();
            let stop = failed.first().map_or(end, Moment::undone);
            let moment = if last.step < stop.step { last } else { stop };
            let is_own = |&(start, ..): &(u32, _, _)| is_final || start < ast[final_item].span.end;
            let definitions = iter::from_fn(|| bindings.next_if(is_own));
            exercises.push(Self {
                trace,
                writer: Writer::new(moment, spelling),
                items: &items
                    [..items.partition_point(|&it| moment.progress(it) != Progress::Waiting)],
                before,
                is_over: moment.step == end.step,
                definitions: definitions.map(|(_, name, scheme)| (name, scheme)).collect(),
                result: if is_final {
                    trace.state.result
                } else {
                    results.get(&final_item).copied()
                },
            });
            let is_spoilt = failed.first().is_some_and(|it| !ast.is_term(ast.items()[it.item()]));
            if is_spoilt || last.step <= end.step {
                break;
            }
            before = end;
        }
        exercises
    }

    /// Its steps.
    pub fn moments(&self) -> impl Iterator<Item = Moment<'r>> {
        let last = self.writer.moment;
        (self.before.step + 1..last.step).map(|step| self.trace.at(step)).chain([last])
    }

    /// Each as it was emitted.
    pub fn equations(&self) -> impl Iterator<Item = Worked> {
        let [first, end] =
            [self.before, self.writer.moment].map(|it| self.trace.emitted_by(it.step));
        (first..end).map(EquationId::at).map(|id| {
            let emitted = self.trace.equation(id);
            let writer = self.writer.at(self.trace.at(emitted.step as usize));
            Worked {
                number: Some(id.number()),
                equation: writer.equation_at(id, self.trace.written_at(id)),
                remark: match emitted.focus == emitted.node {
                    _ if self.trace.ast().is_system() => {
                        let parent = writer.moment.event.solves.map(EquationId::number);
                        parent.map_or("the system".into(), |number| say!("equation {}", number))
                    }
                    true => writer.whole_term(emitted.node),
                    false => say!(
                        "{} in {}",
                        writer.whole_term(emitted.focus),
                        writer.whole_term(emitted.node)
                    ),
                },
            }
        })
    }

    /// In the order in which they are solved, each under the bindings before it.
    pub fn solution(&self) -> impl Iterator<Item = Worked> {
        self.moments().filter_map(|moment| {
            let writer = self.writer.at(moment);
            let Some(id) = moment.event.solves else { return generalised(&writer) };
            let remark = match moment.failure() {
                _ if self.trace.ast().is_system() => {
                    say!("{}: {}", rule_name(&moment), system::outcome(&writer))
                }
                Some(_) => "fails".into(),
                None if moment.before == moment.now => "nothing".into(),
                None if self.has_own_notation() => {
                    writer.spelling.substitution(writer.new_bindings().collect())
                }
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
        let events = &self.trace.events()[self.before.step..self.writer.moment.step];
        let solves_early =
            |pair: &[Event]| pair[0].solves.is_some() && pair[1].action == Action::Generalise;
        let remark = match self.trace.algorithm.is_course() {
            true => {
                "A let solves the equations of its definition at once, so that its type can be \
                generalised. Its body is written under those bindings."
            }
            false => {
                "A let solves the equations of its definition at once, so that its type can be \
                generalised. What is derived after that is written under those bindings."
            }
        };
        events.windows(2).any(solves_early).then_some(remark)
    }

    fn has_own_notation(&self) -> bool {
        *self.writer.spelling.conventions != Conventions::USUAL
    }

    /// All the equations in one line, as a course writes them, if this is a course's run.
    pub fn final_set(&self) -> Option<Text> {
        let events = &self.trace.events()[..self.writer.moment.step];
        let walk = events.iter().rposition(|event| event.solves.is_none())? + 1;
        let set =
            equations_of(&self.writer, self.trace, self.before.step + 1..walk + 1, usize::MAX);
        (self.trace.algorithm.is_course() && !set.is_empty())
            .then(|| say!("All together: {}", as_code(&set)))
    }

    /// The substitution: a line for each binding, or one as a course writes it. After a failure there is
    /// none.
    pub fn unifier(&self) -> Vec<Text> {
        let moment = self.writer.moment;
        let end = if moment.failure().is_some() { self.before.now } else { moment.now };
        let bindings: Vec<_> = self.writer.bindings(self.before.now..end).collect();
        match self.has_own_notation() && !bindings.is_empty() {
            true => vec![as_code(&self.writer.spelling.substitution(bindings))],
            false => bindings,
        }
    }

    /// What to say of a run whose rules are changed.
    pub fn remarks_on_rules(&self) -> impl Iterator<Item = Text> {
        on_changed_rules(self.trace).into_iter().map(|note| say!("{}.", note).capitalised())
    }

    /// What stands in for a unifier that binds nothing, is not finished or does not exist.
    pub fn remark_on_unifier(&self) -> Option<&'static str> {
        let moment = &self.writer.moment;
        match moment.failure() {
            Some(_) => Some("There is none."),
            None if !self.is_over => {
                Some("The run is not over, so this is the substitution so far.")
            }
            None => (moment.now == self.before.now).then_some("The identity."),
        }
    }

    /// The type of each definition and of the last expression, or why there is none.
    pub fn types(&self) -> Vec<Text> {
        let Writer { moment, .. } = self.writer;
        if moment.failure().is_some() {
            return vec![say!("There is none. {}", self.writer.failure_in_full())];
        }
        if !self.is_over {
            return vec![say!("It is not known yet at step {}.", moment.step)];
        }
        let definition = |(name, scheme)| {
            say!("{} : {}", Text::new(defined_name(name), Tone::Code), self.writer.scheme(scheme))
        };
        let result = self.result.map(|scheme| self.writer.result(scheme));
        self.definitions.iter().copied().map(definition).chain(result).collect()
    }
}

fn as_code(text: &Text) -> Text {
    Text::new(format!("`{text}`"), Tone::Code)
}

fn generalised(writer: &Writer) -> Option<Worked> {
    let entries = writer.moment.new_entries().map(|id| writer.entry(id));
    let entries =
        (writer.moment.event.action == Action::Generalise).then(|| Text::list(entries, 4));
    let entries = entries.filter(|entries| !entries.is_empty())?;
    let equation = writer.spelling.worded(say!("Clos gives {}", entries));
    Some(Worked { number: None, equation, remark: Text::default() })
}

impl<'r> Writer<'r> {
    /// As code, on one line.
    pub fn whole_term(&self, node: NodeId) -> Text {
        Text::new(format!("`{}`", self.spelt_out(node)), Tone::Code)
    }

    pub fn spelt_out(&self, node: NodeId) -> String {
        self.term(node, MOST_CHARACTERS)
    }

    /// The writer for a judgement on paper. Where equations are solved later, it has the variables
    /// that they mention, and not what the solver makes of those.
    pub fn stating(&self, trace: &'r Trace, judgement: &Judgement) -> Self {
        let visit = trace.visit(judgement.node);
        let stated =
            if trace.algorithm.is_top_down() { visit.first_step() } else { visit.last_step() };
        let is_raw = trace.algorithm.emits() && judgement.rule != Inference::Gen;
        // A `let` hands up the type of its body as that is written.
        let body_of = |&node: &NodeId| {
            let is_let = matches!(trace.ast()[node].term, Term::Let(_) | Term::Group(_));
            let body = trace.ast().part_with(node, Role::Body);
            body.filter(|_| is_let && !trace.algorithm.is_top_down())
        };
        let giver = iter::successors(Some(judgement.node), body_of).take(MOST_LETS).last();
        match stated.filter(|&step| is_raw && step < self.moment.step) {
            _ if is_raw && let Some(time) = giver.and_then(|it| trace.time_around(it)) => {
                self.as_of(time)
            }
            Some(step) => self.at(trace.at(step)),
            None => self.at(self.moment),
        }
    }

    fn as_of(&self, time: Time) -> Self {
        let mut moment = self.moment;
        (moment.before, moment.now) = (time, time);
        self.at(moment)
    }

    /// The same for the judgement's Γ.
    pub fn assuming_for(&self, trace: &'r Trace, judgement: &Judgement) -> Self {
        if let Some(time) = trace.time_around(judgement.node) {
            return self.as_of(time);
        }
        let called = trace.visit(judgement.node).first_step().filter(|_| trace.algorithm.emits());
        self.at(called.map_or(self.moment, |step| trace.at(step.min(self.moment.step))))
    }
}

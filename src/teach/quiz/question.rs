//! Predicting a step: what to ask about it.

use crate::infer::{Action, EntryId, LetRule, Reason};
use crate::present::{Caption, Spelling, Text, TypeForm, Writer, rule_name, say};
use crate::syntax::{Conventions, NodeId, Notation, Role};
use crate::trace::{Moment, Progress};
use crate::types::{Con, Equation, Scheme, Ty};

/// Larger types are no fun to type.
pub const MOST_PIECES: usize = 60;

/// Every order of them is tried.
const MOST_EQUATIONS: usize = 4;

pub struct Question<'r> {
    pub writer: Writer<'r>,
    pub topic: Topic,
}

#[derive(Clone, Copy)]
pub enum Topic {
    Constraint(Ty),
    Unifier(Equation),
    Scheme(Scheme),
    /// The equations that the step emits.
    Emission,
}

impl<'r> Question<'r> {
    /// What there is to predict about `moment`, if anything.
    pub fn about(moment: Moment<'r>, spelling: Spelling) -> Option<Self> {
        let writer = Writer::new(moment, spelling);
        let closed = moment
            .event
            .entry
            .filter(|_| moment.event.action == Action::Generalise && moment.event.line.is_some());
        let handed = moment
            .callee()
            .filter(|_| moment.algorithm().is_top_down())
            .and_then(|part| moment.type_of(part));
        let topic = match (moment.event.equation, closed, handed) {
            // A system's own equations are given.
            _ if moment.emitted().len() > MOST_EQUATIONS
                || moment.event.action == Action::Declare =>
            {
                return None;
            }
            _ if moment.emitted().len() > 0 => Topic::Emission,
            (Some(equation), ..) => Topic::Unifier(equation),
            (_, Some(entry), _) => Topic::Scheme(moment.run.state.environment.scheme(entry)?),
            (_, _, rho) => Topic::Constraint(rho?),
        };
        let is_small = |text: Text| text.0.len() <= MOST_PIECES && !text.to_string().contains('…');
        let question = Self { writer, topic };
        let shown = |ty| is_small(question.writer.old(ty)) && is_small(question.writer.ty(ty));
        (question.types().into_iter().all(shown) && !question.needs_classes()).then_some(question)
    }

    /// An answer can have neither a context nor a variable for a type constructor.
    fn needs_classes(&self) -> bool {
        let moment = &self.writer.moment;
        let types = moment.types();
        let is_applied = |ty: Ty| {
            let mut pending = vec![ty];
            let mut heads = std::iter::from_fn(|| {
                let head = types.head(pending.pop()?, moment.before);
                pending.extend(head.iter().flat_map(|(_, parts)| parts.iter()));
                Some(head.map(|(con, _)| con))
            });
            heads.by_ref().take(10 * MOST_PIECES).any(|con| con == Some(Con::APPLY))
        };
        let has_context = match self.topic {
            Topic::Scheme(scheme) => scheme.context().is_some() || !moment.class_moves().is_empty(),
            _ => false,
        };
        has_context || moment.unsolved().is_some() || self.types().into_iter().any(is_applied)
    }
    /// In place of the step's own.
    pub fn caption(&self) -> Caption {
        let moment = &self.writer.moment;
        Caption::new(
            say!("Predict step {}, rule {}", moment.step, rule_name(moment)),
            vec![self.writer.spelling.worded(self.prompt())],
        )
    }

    /// The term that it is about.
    pub fn subject(&self) -> NodeId {
        let moment = &self.writer.moment;
        let is_about_part =
            matches!(self.topic, Topic::Constraint(_)) || moment.event.solves.is_some();
        if is_about_part { moment.event.focus } else { moment.node }
    }

    fn prompt(&self) -> Text {
        let writer = &self.writer;
        let moment = &self.writer.moment;
        match self.topic {
            Topic::Constraint(_) => say!(
                "What ρ does {} hand down to {}, {}?",
                moment.algorithm().name,
                writer.code(moment.event.focus),
                writer.place(moment.event.focus)
            ),
            Topic::Emission if let Some(id) = moment.event.solves => say!(
                "Equation {} is {}. Which equations take its place?",
                writer.number(id),
                writer.equation_at(id, moment.before)
            ),
            Topic::Emission => {
                let noun = if moment.emitted().len() == 1 { "equation" } else { "equations" };
                say!(
                    "{}Which {} does {} emit at {}?",
                    self.givens(),
                    noun,
                    moment.algorithm().name,
                    writer.code(moment.node)
                )
            }
            Topic::Unifier(_) if let Some(id) = moment.event.solves => {
                say!(
                    "Equation {} is {}. What does solving it bind?",
                    writer.number(id),
                    writer.equation_at(id, moment.before)
                )
            }
            Topic::Unifier(Equation { left, right }) => {
                say!(
                    "At {}, {} calls U({}, {}). What is the unifier?",
                    writer.code(moment.node),
                    moment.algorithm().to_string(),
                    writer.old(left),
                    writer.old(right)
                )
            }
            Topic::Scheme(scheme) => {
                let name = moment
                    .event
                    .entry
                    .map(|id| writer.name(moment.run.state.environment[id].name))
                    .unwrap_or_default();
                let restriction = if moment
                    .event
                    .entry
                    .and_then(|id| moment.run.state.environment.weakening(id))
                    .is_some()
                {
                    " The definition is not a value."
                } else {
                    ""
                };
                say!(
                    "{} The definition of {} has type {}.{} What scheme does Clos give it?",
                    self.context(scheme),
                    name,
                    writer.old(scheme.body()),
                    restriction
                )
            }
        }
    }

    /// The types that the step's equations are made of.
    fn givens(&self) -> Text {
        let writer = &self.writer;
        let moment = &writer.moment;
        // A course's line may put a name into Γ just as it emits, and that would tell the answer.
        let bound = moment.bound_by(moment.node).filter(|_| moment.new_entries().next().is_none());
        let assumed = moment.used_entry().or(bound);
        let assumed = assumed.map(|id| say!("Γ has {}. ", writer.entry(id))).unwrap_or_default();
        if let Some(rho) = moment.constraint() {
            return say!("ρ is {}. {}", writer.old(rho), assumed);
        }
        let ast = writer.ast();
        let form = moment
            .event
            .line
            .and_then(|line| moment.algorithm().line(line))
            .map(|(rule, _)| rule.form);
        let own = form.map(|form| form.parts(ast, moment.node));
        let parts = own.as_deref().unwrap_or(ast.parts(moment.node));
        let done = parts.iter().filter(|&&part| moment.progress(part) == Progress::Done);
        let types = done.rev().take(3).collect::<Vec<_>>().into_iter().rev();
        let types =
            types.map(|&part| say!("{} has type {}. ", writer.code(part), writer.type_of(part)));
        say!("{}{}", assumed, Text::join(types, ""))
    }

    /// The part of Γ that Clos has to heed: the entries with a free variable, above all those that
    /// `scheme` shares.
    fn context(&self, scheme: Scheme) -> Text {
        const MOST_ENTRIES: usize = 4;
        let writer = &self.writer;
        let run = self.writer.moment.run;
        let environment = &run.state.environment;
        let free_in = |id: EntryId| {
            environment.scheme(id).map_or(Vec::new(), |scheme| writer.free_variables(scheme))
        };
        let shared = writer.free_variables(scheme);
        let outer = environment.walk(run.visit(writer.moment.node).scope).take(10_000);
        let mut entries: Vec<_> = outer.filter(|&id| !free_in(id).is_empty()).collect();
        let count = entries.len();
        entries.sort_by_cached_key(|&id| !free_in(id).iter().any(|var| shared.contains(var)));
        entries.truncate(MOST_ENTRIES);
        entries.sort();
        let shown = Text::join(entries.into_iter().map(|id| writer.entry(id)), ", ");
        match count {
            0 => "No type in Γ has a free variable.".into(),
            1..=MOST_ENTRIES => say!("Γ has {}.", shown),
            _ => say!("Γ has {}, among others.", shown),
        }
    }

    /// How to find the answer, for one who has missed it.
    pub fn hint(&self) -> Text {
        self.writer.spelling.worded(self.usual_hint().into())
    }

    fn usual_hint(&self) -> &'static str {
        let event = self.writer.moment.event;
        let line = event.line.and_then(|line| self.writer.moment.algorithm().line(line));
        let is_own_rule = line.is_some_and(|(rule, _)| rule.term.is_some());
        match (self.topic, self.writer.ast()[event.focus].role, event.action) {
            (Topic::Emission, _, Action::Solve) => {
                "Both sides are built in the same way, so pair up their parts."
            }
            (Topic::Constraint(_) | Topic::Emission, ..) if is_own_rule => {
                "Fill in your course's rule for this term, one thing after the other."
            }
            (Topic::Scheme(_), ..)
                if self.writer.moment.algorithm().let_rule() != LetRule::Polymorphic =>
            {
                "Mind what this `let` generalises: its rule is not the usual one."
            }
            (Topic::Constraint(_), Role::Callee, _) => {
                "A function must be an arrow, from a new variable to the ρ of the application."
            }
            (Topic::Constraint(_), Role::Argument, _) => {
                "An argument must have the type that the function has turned out to take."
            }
            (Topic::Constraint(_), Role::Definition | Role::Scrutinee | Role::Defined, _) => {
                "Where nothing is known yet, a new variable stands for it."
            }
            (Topic::Constraint(_), ..) => "See what the term's own ρ says about this part.",
            (Topic::Unifier(_), ..) => {
                "Take both sides apart in step, and bind each variable to what stands opposite."
            }
            (Topic::Scheme(_), ..) => "Quantify only the variables that no type in Γ mentions.",
            (Topic::Emission, _, Action::Equate(Reason::Application)) => {
                "A function's type must be an arrow, from its argument's type to a new variable."
            }
            (Topic::Emission, ..) => {
                "Ask which types must be the same for this term to make sense."
            }
        }
    }

    /// How to write an answer.
    pub fn format(&self) -> String {
        let spelling = self.writer.spelling;
        let [a, b, c] = [0, 1, 2].map(|ordinal| match spelling.prefix {
            Some(_) => spelling.variable(ordinal),
            None => Notation::Haskell.variable(ordinal),
        });
        let typing = match spelling.prefix {
            Some(prefix) if prefix.can_be_typed() => String::new(),
            Some(prefix) => format!(" Type {a} as a{}.", prefix.first),
            None => " Type α β γ as a b c.".to_owned(),
        };
        let Conventions { int, bool, .. } = *spelling.conventions;
        let [int, bool] = [int.unwrap_or("int"), bool.unwrap_or("bool")];
        match self.topic {
            Topic::Constraint(_) => {
                format!("A type, such as {a} -> {int}. Call a new variable z.{typing}")
            }
            Topic::Emission if self.writer.moment.new_variables().len() == 0 => {
                format!("Such as {a} = {int}, {c} = {b} -> {bool}.{typing}")
            }
            Topic::Emission => {
                format!("Such as {a} = {int}, z = {b} -> {bool}. Call new variables z, y.")
            }
            Topic::Unifier(_)
                if spelling.conventions.substitution != Conventions::USUAL.substitution =>
            {
                let example =
                    spelling.together([spelling.binding(a.into(), int.into(), TypeForm::Other)]);
                format!("Only the new bindings, such as {example}; or id; or fail.{typing}")
            }
            Topic::Unifier(_) => {
                format!("Such as {a} = {int}, {b} = {c} -> {c}; or id; or fail.{typing}")
            }
            Topic::Scheme(_) => format!("Such as forall {a}. {a} -> {b}, or a plain type.{typing}"),
        }
    }

    pub fn solution(&self) -> Text {
        let writer = &self.writer;
        let moment = &self.writer.moment;
        match self.topic {
            Topic::Constraint(rho) => writer.ty(rho),
            Topic::Scheme(scheme) => writer.scheme(scheme),
            Topic::Emission => Text::join(moment.emitted().map(|id| writer.equation(id)), ", "),
            Topic::Unifier(_) if moment.failure().is_some() => "fail".into(),
            Topic::Unifier(_)
                if moment.before == moment.now
                    || *writer.spelling.conventions != Conventions::USUAL =>
            {
                writer.spelling.substitution(writer.new_bindings().collect())
            }
            Topic::Unifier(_) => Text::join(writer.new_bindings(), ", "),
        }
    }

    pub fn types(&self) -> Vec<Ty> {
        match self.topic {
            Topic::Constraint(rho) => vec![rho],
            Topic::Unifier(Equation { left, right }) => vec![left, right],
            Topic::Scheme(scheme) => vec![scheme.body()],
            Topic::Emission => {
                let moment = &self.writer.moment;
                let equations = moment.emitted().map(|id| moment.run.equation(id).equation);
                equations.flat_map(|equation| [equation.left, equation.right]).collect()
            }
        }
    }
}

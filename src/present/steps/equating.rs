//! The sentences for a step that unifies two types, emits their equation or solves one.

use crate::infer::{Event, Reason, Solving, SolvingOrder};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, say};
use crate::syntax::{NodeId, Role, Term};

impl Writer<'_> {
    pub fn equating(&self, reason: Reason, name: Text) -> Text {
        let Event { node: e, focus: part, .. } = self.moment.event;
        let parts = self.ast().parts(e);
        let learnt = self.learnt("For that,");
        let who = self.who();
        match (reason, self.moment.algorithm().style.solving) {
            (Reason::Shape, _) if matches!(self.ast()[e].term, Term::Lambda(_)) => {
                say!(
                    "{} is a function of {}, so ρ must be an arrow. {}",
                    self.code(e),
                    name,
                    self.meeting_rho()
                )
            }
            (Reason::Shape, _) => {
                say!(
                    "{} {}, so ρ must fit {}. {}",
                    self.subject(e),
                    self.form(e),
                    self.right_side(),
                    self.meeting_rho()
                )
            }
            (Reason::Application, Solving::AtOnce) => say!(
                "Only now does {} check that {} accepts {}. {} The result is {}.",
                who,
                self.code(parts[0]),
                self.code(parts[1]),
                learnt,
                self.type_of(e)
            ),
            (Reason::Application, Solving::Later) => say!(
                "{} must be a function that takes {} and gives some new type, {}. {}",
                self.code(parts[0]),
                self.code(parts[1]),
                self.type_of(e),
                learnt
            ),
            (Reason::Recursion, _) => {
                say!("The way {} uses itself must agree with its definition. {}", name, learnt)
            }
            (Reason::Fit, Solving::AtOnce) => say!(
                "Only now does {} check that {}, {}, fits {}. {}",
                who,
                self.code(part),
                self.place(part),
                self.right_side(),
                learnt
            ),
            (Reason::Fit, Solving::Later) => {
                say!(
                    "{}, {}, must fit {}. {}",
                    self.code(part),
                    self.place(part),
                    self.right_side(),
                    learnt
                )
            }
            (Reason::Agree, _) => {
                say!(
                    "{} must have the same type as {}. {}",
                    self.subject(part),
                    self.peer(part),
                    learnt
                )
            }
            (Reason::Rule | Reason::Given, _) => say!("Two types must be equal here. {}", learnt),
            (Reason::Branch, _) => say!(
                "The condition must be bool, and both branches must have the type of the \
                 whole `if`, a new variable {}. {}",
                self.type_of(e),
                learnt
            ),
        }
    }

    pub fn solving(&self) -> Text {
        let moment = &self.moment;
        let ast = self.ast();
        let item = ast.items()[ast.item_of(moment.event.node)];
        let first = match moment.algorithm().policy.order {
            SolvingOrder::OldestFirst => "the oldest equation",
            SolvingOrder::NewestLineFirst => "what the last rule has added",
        };
        let lead = match moment.run.visit(item).last_step() {
            _ if moment.follows_solving => Text::default(),
            Some(last) if last < moment.step => {
                say!("The walk is over, so the solver starts, with {}. ", first)
            }
            _ => {
                "Clos needs the definition's type, so the equations from inside it are solved now. "
                    .into()
            }
        };
        let number = moment.event.solves.map_or(0, |id| self.number(id));
        let source = moment.event.solves.map(|id| self.source_of_equation(id)).unwrap_or_default();
        say!("{}Equation {} comes from {}. {}", lead, number, source, self.learnt("To solve it,"))
    }

    fn right_side(&self) -> Text {
        self.moment.equation().map(|equation| self.old(equation.right)).unwrap_or_default()
    }

    pub fn meeting_rho(&self) -> Text {
        if self.moment.before == self.moment.now && !self.moment.algorithm().emits() {
            "That is just what ρ asks for.".into()
        } else {
            self.learnt("To match ρ,")
        }
    }

    /// What the step's call of U found out, or what it leaves to the solver.
    pub fn learnt(&self, lead: &str) -> Text {
        let mut emitted = self.moment.emitted();
        match (emitted.next(), emitted.next_back()) {
            (Some(first), Some(last)) => {
                return say!(
                    "{} notes that as equations {} to {}.",
                    self.who(),
                    self.number(first),
                    self.number(last)
                );
            }
            (Some(id), None) => {
                return say!(
                    "{} notes equation {}: {}.",
                    self.who(),
                    self.number(id),
                    self.equation(id)
                );
            }
            (None, _) => {}
        }
        let bindings = self
            .moment
            .new_bindings()
            .map(|(var, ty)| say!("{} becomes {}", self.var(var), self.ty_at(ty, self.moment.now)));
        match bindings.len() {
            0 => "That holds already.".into(),
            1 | 2 => say!("{} {}.", lead, Text::list(bindings, 2)),
            _ => say!(
                "{} U binds {}.",
                lead,
                Text::list(self.moment.new_bindings().map(|(var, _)| self.var(var)), 4)
            ),
        }
    }

    /// The earlier part that `part` must agree with.
    pub fn peer(&self, part: NodeId) -> &'static str {
        match (self.ast()[part].role, self.ast()[self.moment.event.node].term) {
            (Role::Else, _) => "the `then` branch",
            (Role::Element, _) => "the first element",
            (Role::Pattern, Term::Match) => "the value that is matched",
            (Role::Pattern, _) => "the first pattern",
            (Role::Alternative, _) => "the first alternative",
            (_, Term::Guards) => "what the first guard leads to",
            (_, Term::Try) => "the part after `try`",
            _ => "the first case's result",
        }
    }
}

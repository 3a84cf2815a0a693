//! For each step, a sentence that says why.

use super::text::{Text, say};
use super::writer::Writer;
use crate::infer::{Action, Event, Flow, Reason, Solving, Yield, construct};
use crate::syntax::{Form, Literal, NodeId, Recursion, Role, Term};
use crate::types::{Scheme, Ty};

impl Writer<'_> {
    pub fn sentence(&self) -> Text {
        let Event { action, node: e, focus: part, .. } = self.moment.event;
        if self.moment.failure().is_some() {
            let equation = self
                .moment
                .event
                .solves
                .map(|id| say!("Equation {} has no solution. ", self.number(id)));
            return say!(
                "{}{} {} stops here.",
                equation.unwrap_or_default(),
                self.failure_in_full(),
                self.who()
            );
        }
        let name = match self.ast()[e].term {
            Term::Lambda(name) | Term::Let(name) | Term::Fix(name) | Term::Open(name) => {
                self.name(name)
            }
            _ => self.code(e),
        };
        let sentence = match (action, self.moment.algorithm().style.flow) {
            (Action::Constant, Flow::TopDown) => {
                say!("{}. {}", self.constant(self.found()), self.meeting_rho())
            }
            (Action::Constant, Flow::BottomUp) => say!(
                "{}. {} returns that, without asking what is wanted here.",
                self.constant(self.found()),
                self.who()
            ),
            (Action::Instantiate, Flow::TopDown) => {
                say!("{}. {}", self.variable(self.found()), self.meeting_rho())
            }
            (Action::Instantiate, Flow::BottomUp) => {
                say!("{}. {} returns that.", self.variable(self.found()), self.who())
            }
            (Action::Lookup, _) => say!(
                "{} {}, so {} takes its types from the declaration, with new variables for \
                 any parameters.",
                self.subject(e),
                self.form(e),
                self.who()
            ),
            (Action::Assume, _) => self.assuming(name),
            (Action::Call, _) if self.ast()[part].role == Role::Item => {
                "What a `let` declares for one expression is taken item by item, as at the top level.".into()
            }
            (Action::Call, Flow::TopDown) => self.handing_down(name, part),
            (Action::Call, Flow::BottomUp) => self.asking_for_type(name, part),
            (Action::Equate(reason), _) => self.equating(reason, name),
            (Action::Solve, _) => self.solving(),
            (Action::Return, _) => self.returning(name),
            (Action::Bind, _) => self.binder(),
            (Action::Generalise, _) => self.closure(),
            (Action::Declare, _) => self.declaration(name),
            (Action::Conform, _) => self.moment.check().map(|check| self.conforming(check)).unwrap_or_default(),
        };
        Text::join([self.reason_for_order().unwrap_or_default(), sentence.capitalised()], " ")
    }

    /// Why a Haskell definition is inferred just now, at its first step.
    fn reason_for_order(&self) -> Option<Text> {
        let ast = self.ast();
        let node = self.moment.event.node;
        let is_first = self.moment.run.visit(node).first_step() == Some(self.moment.step);
        match (ast.needed_by.get(&node), ast[node].term) {
            _ if !is_first => None,
            (_, Term::Group(Recursion::Recursive))
                if self.either(false, ast.parts(node).len() > 3) =>
            {
                Some("These definitions use one another, so they are inferred together.".into())
            }
            (Some(&user), term) => {
                let used =
                    term.bound_name().map_or("this definition".into(), |name| self.name(name));
                Some(say!(
                    "{} uses {}, so that comes first.",
                    Text::code(&self.excerpt(user, 20)),
                    used
                ))
            }
            (None, _) => None,
        }
    }

    fn who(&self) -> &'static str {
        self.moment.algorithm().name
    }

    fn assuming(&self, name: Text) -> Text {
        let event = self.moment.event;
        let assumed = event.entry.and_then(|id| self.scheme_of(id));
        if assumed.is_some_and(Scheme::is_polymorphic) {
            return say!(
                "{} enters Γ with its signature, so it may call itself at any instance of that.",
                name
            );
        }
        let assumed = assumed.map(|scheme| self.scheme(scheme)).unwrap_or_default();
        let is_recursive = construct(self.ast(), event.node).recursion == Recursion::Recursive;
        let template = match (is_recursive, self.moment.algorithm().style.flow) {
            (false, Flow::TopDown) => {
                let rest = say!(
                    "The body must have its right side, so the body's ρ is {}.",
                    self.type_of(event.focus)
                );
                return say!("{} enters Γ with the arrow's left side, {}. {}", name, assumed, rest);
            }
            (false, Flow::BottomUp) => {
                "Nothing is known of {} yet, so it enters Γ with a new variable, {}. \
                 Its uses in the body will tell more."
            }
            (true, Flow::TopDown) => {
                "{} can call itself, so it enters Γ with the very type that its definition must \
                 have, {}. In there it is not polymorphic."
            }
            (true, Flow::BottomUp) => {
                "{} can call itself, so it enters Γ with a new variable, {}. Its uses will bind \
                 that; the check against the definition comes last."
            }
        };
        say!(template, name, assumed)
    }

    fn handing_down(&self, name: Text, part: NodeId) -> Text {
        let rho = self.type_of(part);
        match (self.ast()[part].role, self.ast()[self.moment.event.node].term) {
            (Role::Callee, _) => self.asking_for_function(),
            (Role::Argument, _) => {
                say!(
                    "The function takes {}, so that is the ρ for {}, {}.",
                    rho,
                    self.code(part),
                    self.argument(part)
                )
            }
            (Role::Definition, Term::Let(_)) => {
                say!(
                    "Nothing is asked of {} yet, so the ρ for its definition is a new \
                     variable, {}.",
                    name,
                    rho
                )
            }
            _ => self.visiting(part),
        }
    }

    fn asking_for_type(&self, name: Text, part: NodeId) -> Text {
        let ast = self.ast();
        let e = self.moment.event.node;
        match (ast[part].role, ast[e].term) {
            (Role::Callee, _) if let Some(operator) = ast.infix_operator(e) => say!(
                "{} applies {} to one operand, then to the other. {} starts with {}.",
                self.code(e),
                self.code(operator),
                self.who(),
                self.code(part)
            ),
            (Role::Callee, _) => say!(
                "{} is an application. {} first infers the function, {}, with no expectation.",
                self.code(e),
                self.who(),
                self.code(part)
            ),
            (Role::Argument, _) => say!(
                "{} holds on to the function's type, {}, and infers the argument {} \
                 without looking at it.",
                self.who(),
                self.type_of(ast.parts(e)[0]),
                self.code(part)
            ),
            (Role::Definition, Term::Let(_)) => {
                say!(
                    "{} first infers the definition of {}, so that Clos can generalise its type.",
                    self.who(),
                    name
                )
            }
            _ => self.visiting(part),
        }
    }

    fn equating(&self, reason: Reason, name: Text) -> Text {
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
            (Reason::Branch, _) => say!(
                "The condition must be bool, and both branches must have the type of the \
                 whole `if`, a new variable {}. {}",
                self.type_of(e),
                learnt
            ),
        }
    }

    fn solving(&self) -> Text {
        let moment = &self.moment;
        let ast = self.ast();
        let item = ast.items()[ast.item_of(moment.event.node)];
        let lead = match moment.run.visit(item).last_step() {
            _ if moment.follows_solving => "",
            Some(last) if last < moment.step => {
                "The walk is over, so the solver starts, with the oldest equation. "
            }
            _ => {
                "Clos needs the definition's type, so the equations from inside it are solved now. "
            }
        };
        let number = moment.event.solves.map_or(0, |id| self.number(id));
        let source = moment.event.solves.map(|id| self.source_of_equation(id)).unwrap_or_default();
        say!("{}Equation {} comes from {}. {}", lead, number, source, self.learnt("To solve it,"))
    }

    fn returning(&self, name: Text) -> Text {
        let e = self.moment.event.node;
        match (self.ast()[e].term, construct(self.ast(), e).yields) {
            (Term::Lambda(_), _) => say!(
                "{} gets its type last: from that of {} to that of the body, {}.",
                self.code(e),
                name,
                self.type_of(e)
            ),
            (_, Yield::Anything | Yield::Assertion) => {
                say!(
                    "{} gives no value to speak of, so {} returns {}.",
                    name,
                    self.who(),
                    self.type_of(e)
                )
            }
            _ => say!("{} {}, so its type is {}.", self.subject(e), self.form(e), self.type_of(e)),
        }
    }

    fn right_side(&self) -> Text {
        self.moment.equation().map(|equation| self.old(equation.right)).unwrap_or_default()
    }

    fn constant(&self, ty: Option<Ty>) -> Text {
        let e = self.moment.event.node;
        let is_format = self.ast()[e].term == Term::Const(Literal::String)
            && ty.is_some_and(|ty| self.moment.types().arguments(ty).len() > 1);
        let is_open =
            ty.is_some_and(|ty| self.moment.types().head(ty, self.moment.before).is_none());
        let template = match () {
            () if is_format => "{} is a format here, of type {}",
            () if is_open => "{} is a number, of some type {}",
            () => "{} is a constant of type {}",
        };
        say!(template, self.code(e), ty.map(|ty| self.old(ty)).unwrap_or_default())
    }

    fn variable(&self, instance: Option<Ty>) -> Text {
        let e = self.moment.event.node;
        let instance = instance.map(|ty| self.old(ty)).unwrap_or_default();
        match self
            .moment
            .event
            .entry
            .and_then(|id| self.scheme_of(id))
            .filter(|scheme| scheme.is_polymorphic())
        {
            Some(scheme @ Scheme::Closed { .. }) => {
                say!(
                    "{} is {}, and this use gets its own copy, {}",
                    self.code(e),
                    self.old_scheme(scheme),
                    instance
                )
            }
            Some(_) => say!(
                "{} is polymorphic, and this use gets its own copy, {}",
                self.code(e),
                instance
            ),
            None => say!("Γ says that {} has type {}", self.code(e), instance),
        }
    }

    fn meeting_rho(&self) -> Text {
        if self.moment.before == self.moment.now && !self.moment.algorithm().emits() {
            "That is just what ρ asks for.".into()
        } else {
            self.learnt("To match ρ,")
        }
    }

    /// What the step's call of U found out, or what it leaves to the solver.
    fn learnt(&self, lead: &str) -> Text {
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

    fn asking_for_function(&self) -> Text {
        let ast = self.ast();
        let e = self.moment.event.node;
        let callee = self.moment.event.focus;
        let beta = self.moment.new_variables().last().map(|var| self.var(var)).unwrap_or_default();
        let argument = self.code(ast.parts(e)[1]);
        let wanted = self.type_of(e);
        match ast.infix_operator(e) {
            Some(operator) => say!(
                "An operator takes one operand at a time. Given the left one, {} must take \
                 {}, of some type {}, and give {}.",
                self.code(operator),
                argument,
                beta,
                wanted
            ),
            None => say!(
                "{} is applied to {}, of some type {}, and must give {}. So its ρ is {}.",
                self.code(callee),
                argument,
                beta,
                wanted,
                self.type_of(callee)
            ),
        }
    }

    fn argument(&self, part: NodeId) -> &'static str {
        match self.ast()[part].parent {
            Some(parent) if self.ast()[parent].form == Form::Section => "the left operand",
            Some(parent) if self.ast().infix_operator(parent).is_some() => "the right operand",
            _ => "its argument",
        }
    }

    fn visiting(&self, part: NodeId) -> Text {
        let names = self
            .moment
            .new_entries()
            .map(|id| self.name(self.moment.run.state.environment[id].name));
        let mut names: Vec<_> = names.take(4).collect();
        names.reverse();
        let entering = match names.len() {
            0 => Text::default(),
            count => say!(
                if count == 1 { "{} enters Γ. " } else { "{} enter Γ. " },
                Text::list(names, 3)
            ),
        };
        let code = self.code(part);
        let place = self.place(part);
        let rho = self.type_of(part);
        let term = self.ast()[self.moment.event.node].term;
        let has_keyword = self.either(true, matches!(term, Term::If | Term::Match));
        let rest = match (self.moment.algorithm().style.flow, self.ast()[part].role) {
            (Flow::BottomUp, _) => {
                say!("{} infers {}, {}, with no expectation.", self.who(), code, place)
            }
            (_, Role::Then | Role::Else | Role::Arm | Role::Last | Role::Tried) if has_keyword => {
                say!(
                    "{} may become the result of the `{}`, so its ρ is {}.",
                    code,
                    self.keyword(self.moment.event.node),
                    rho
                )
            }
            (_, Role::Pattern) => say!(
                "The pattern {} must fit the value that is matched, so its ρ is {}.",
                code,
                rho
            ),
            (_, Role::Element) => {
                say!("All elements have one type, so the ρ for {} is {}.", code, rho)
            }
            (_, Role::Scrutinee | Role::Defined | Role::Discarded | Role::LoopBody) => {
                say!(
                    "Nothing is asked of {}, {}, so its ρ is a new variable, {}.",
                    code,
                    place,
                    rho
                )
            }
            _ => say!("{} is {}, so its ρ is {}.", code, place, rho),
        };
        say!("{}{}", entering, rest)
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

    fn binder(&self) -> Text {
        let e = self.moment.event.node;
        let template = match (self.ast()[e].term, self.moment.algorithm().style.flow) {
            (Term::Wildcard, Flow::TopDown) => "{} matches anything, so it accepts {} as it is.",
            (Term::Wildcard, Flow::BottomUp) => {
                "{} matches anything, so its type is a new variable, {}."
            }
            (Term::Rebinder(_), _) => {
                "{} is also bound in the first alternative, and must have the same type here, {}."
            }
            (_, Flow::TopDown) => "{} names whatever stands here, so it takes ρ, {}, as its type.",
            (_, Flow::BottomUp) => {
                "{} names whatever stands here, so its type is a new variable, {}."
            }
        };
        let sentence = say!(template, self.code(e), self.type_of(e));
        let emission = self.moment.emitted().next().map(|_| self.learnt(""));
        Text::join([sentence, emission.unwrap_or_default()], " ")
    }
}

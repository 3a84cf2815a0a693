//! The sentences for a step that calls the algorithm on a part.

use crate::infer::{Flow, construct};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, say};
use crate::syntax::{Form, NodeId, Recursion, Role, Term};
use crate::types::Scheme;

impl Writer<'_> {
    pub fn assuming(&self, name: Text) -> Text {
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

    pub fn handing_down(&self, name: Text, part: NodeId) -> Text {
        let rho = self.type_of(part);
        match (self.ast()[part].role, self.ast()[self.moment.event.node].term) {
            (Role::Callee, _) => self.handing_down_to_function(),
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

    pub fn calling_bottom_up(&self, name: Text, part: NodeId) -> Text {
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
            (Role::Definition, Term::Let(_))
                if self.moment.algorithm().let_rule().generalises(ast, e) =>
            {
                say!(
                    "{} first infers the definition of {}, so that Clos can generalise its type.",
                    self.who(),
                    name
                )
            }
            _ => self.visiting(part),
        }
    }

    fn handing_down_to_function(&self) -> Text {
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
        let has_keyword = match term {
            Term::If | Term::Match => true,
            Term::Function => self.label(self.moment.event.node).ends_with("function"),
            _ => !self.defines_by_equations(),
        };
        let rest = match (self.moment.algorithm().style.flow, self.ast()[part].role) {
            (Flow::BottomUp, _) => {
                say!("{} infers {}, {}, with no expectation.", self.who(), code, place)
            }
            (_, Role::Last) => say!("{} gives the sequence its result, so its ρ is {}.", code, rho),
            (_, Role::Then | Role::Else | Role::Arm | Role::Tried) if has_keyword => {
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
}

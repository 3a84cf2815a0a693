//! For each step, a sentence that says why.

use super::text::{Text, say};
use super::writer::Writer;
use crate::infer::{Algorithm, EntryId, Rule};
use crate::syntax::{Declaration, Form, Literal, NodeId, Role, Term, TypeBody};
use crate::types::{Scheme, Ty};

impl Writer<'_> {
    pub fn sentence(&self) -> Text {
        let (ast, event) = (self.ast(), self.moment.event);
        if self.moment.failure().is_some() {
            return say!("{} {} stops here.", self.failure_in_full(), self.moment.algorithm().to_string());
        }
        let (e, part, parts) = (event.node, event.focus, ast.parts(event.node));
        let name = match ast[e].term {
            Term::Lambda(name) | Term::Let(name) | Term::Fix(name) | Term::Open(name) => self.name(name),
            _ => self.code(e),
        };
        let assumed =
            || event.entry.and_then(|id| self.scheme_of(id)).map(|scheme| self.scheme(scheme)).unwrap_or_default();
        let sentence = match event.rule {
            Rule::M1 => {
                say!("{}. {}", self.constant(event.equation.map(|equation| equation.right)), self.meeting_rho())
            }
            Rule::W1 => {
                say!("{}. W returns that, without asking what is wanted here.", self.constant(self.moment.type_of(e)))
            }
            Rule::M2 => {
                say!("{}. {}", self.variable(event.equation.map(|equation| equation.right)), self.meeting_rho())
            }
            Rule::W2 => say!("{}. W returns that.", self.variable(self.moment.type_of(e))),
            Rule::M3 => {
                say!("{} is a function of {}, so ρ must be an arrow. {}", self.code(e), name, self.meeting_rho())
            }
            Rule::M4 => say!(
                "{} enters Γ with the arrow's left side, {}. The body must have its right side, so the body's ρ is {}.",
                name,
                assumed(),
                self.type_of(part)
            ),
            Rule::M5 => self.asking_for_function(),
            Rule::M6 => say!(
                "The function takes {}, so that is the ρ for {}, {}.",
                self.type_of(part),
                self.code(part),
                self.argument(part)
            ),
            Rule::M7 => say!(
                "Nothing is asked of {} yet, so the ρ for its definition is a new variable, {}.",
                name,
                self.type_of(part)
            ),
            Rule::M9 => say!(
                "{} can call itself, so it enters Γ with the very type that its definition must have, {}. In there it is not polymorphic.",
                name,
                assumed()
            ),
            Rule::W3 => say!(
                "Nothing is known of {} yet, so it enters Γ with a new variable, {}. Its uses in the body will tell more.",
                name,
                assumed()
            ),
            Rule::W4 => say!(
                "{} gets its type last: from that of {} to that of the body, {}.",
                self.code(e),
                name,
                self.type_of(e)
            ),
            Rule::W5 => match ast.infix_operator(e) {
                Some(operator) => say!(
                    "{} applies {} to one operand, then to the other. W starts with {}.",
                    self.code(e),
                    self.code(operator),
                    self.code(part)
                ),
                None => say!(
                    "{} is an application. W first infers the function, {}, with no expectation.",
                    self.code(e),
                    self.code(part)
                ),
            },
            Rule::W6 => say!(
                "W holds on to the function's type, {}, and infers the argument {} without looking at it.",
                self.type_of(parts[0]),
                self.code(part)
            ),
            Rule::W7 => say!(
                "Only now does W check that {} accepts {}. {} The result is {}.",
                self.code(parts[0]),
                self.code(parts[1]),
                self.learnt("For that,"),
                self.type_of(e)
            ),
            Rule::W8 => say!("W first infers the definition of {}, so that Clos can generalise its type.", name),
            Rule::W10 => say!(
                "{} can call itself, so it enters Γ with a new variable, {}. Its uses will bind that; the check against the definition comes last.",
                name,
                assumed()
            ),
            Rule::W11 => {
                say!("The way {} uses itself must agree with its definition. {}", name, self.learnt("For that,"))
            }
            Rule::M8 | Rule::W9 | Rule::Close => self.closure(),
            Rule::Shape => say!(
                "{} {}, so ρ must fit {}. {}",
                self.subject(e),
                self.form(e),
                self.right_side(),
                self.meeting_rho()
            ),
            Rule::Lookup => say!(
                "{} {}, so W takes its types from the declaration, with new variables for any parameters.",
                self.subject(e),
                self.form(e)
            ),
            Rule::Visit => self.visiting(part),
            Rule::Fit => say!(
                "Only now does W check that {}, {}, fits {}. {}",
                self.code(part),
                self.place(part),
                self.right_side(),
                self.learnt("For that,")
            ),
            Rule::Agree => say!(
                "{} must have the same type as {}. {}",
                self.subject(part),
                self.peer(part),
                self.learnt("For that,")
            ),
            Rule::Build if matches!(ast[e].term, Term::Raised | Term::Assert) => {
                say!("{} gives no value to speak of, so W returns {}.", name, self.type_of(e))
            }
            Rule::Build => say!("{} {}, so its type is {}.", self.subject(e), self.form(e), self.type_of(e)),
            Rule::Bind => self.binder(),
            Rule::Declare => self.declaration(name),
        };
        sentence.capitalised()
    }

    /// At the end of a run that went well.
    pub fn verdict(&self) -> Text {
        let last = self.ast().items().last().and_then(|&item| self.moment.defined_by(item).next());
        match (self.moment.run.state.result, last) {
            (Some(scheme), _) => {
                let ty = self.ty_at(scheme.body(), self.moment.now);
                let weak = self.free_variables(scheme);
                let remark = match weak.is_empty() {
                    true => Text::default(),
                    false => say!(", with {} weak", Text::list(weak.into_iter().map(|var| self.var(var)), 3)),
                };
                say!("Well typed: the program has type {}{}", ty, remark)
            }
            (None, Some(entry)) => say!("Well typed: {}", self.entry(entry)),
            (None, None) => "Well typed.".into(),
        }
    }

    pub fn type_of(&self, node: NodeId) -> Text {
        self.moment.type_of(node).map(|ty| self.ty(ty)).unwrap_or_default()
    }

    pub fn scheme_of(&self, id: EntryId) -> Option<Scheme> {
        self.moment.run.state.environment.scheme(id)
    }

    fn right_side(&self) -> Text {
        self.moment.event.equation.map(|equation| self.old(equation.right)).unwrap_or_default()
    }

    fn constant(&self, ty: Option<Ty>) -> Text {
        let e = self.moment.event.node;
        let is_format = self.ast()[e].term == Term::Const(Literal::String)
            && ty.is_some_and(|ty| self.moment.types().arguments(ty).len() > 1);
        let template = if is_format { "{} is a format here, of type {}" } else { "{} is a constant of type {}" };
        say!(template, self.code(e), ty.map(|ty| self.old(ty)).unwrap_or_default())
    }

    fn variable(&self, instance: Option<Ty>) -> Text {
        let (e, instance) = (self.moment.event.node, instance.map(|ty| self.old(ty)).unwrap_or_default());
        match self.moment.event.entry.and_then(|id| self.scheme_of(id)).filter(|scheme| scheme.is_polymorphic()) {
            Some(scheme @ Scheme::Closed { .. }) => {
                say!("{} is {}, and this use gets its own copy, {}", self.code(e), self.old_scheme(scheme), instance)
            }
            Some(_) => say!("{} is polymorphic, and this use gets its own copy, {}", self.code(e), instance),
            None => say!("Γ says that {} has type {}", self.code(e), instance),
        }
    }

    fn meeting_rho(&self) -> Text {
        if self.moment.before == self.moment.now {
            "That is just what ρ asks for.".into()
        } else {
            self.learnt("To match ρ,")
        }
    }

    /// What the step's call of U found out.
    fn learnt(&self, lead: &str) -> Text {
        let bindings = self
            .moment
            .new_bindings()
            .map(|(var, ty)| say!("{} becomes {}", self.var(var), self.ty_at(ty, self.moment.now)));
        match bindings.len() {
            0 => "That holds already.".into(),
            1 | 2 => say!("{} {}.", lead, Text::list(bindings, 2)),
            _ => say!("{} U binds {}.", lead, Text::list(self.moment.new_bindings().map(|(var, _)| self.var(var)), 4)),
        }
    }

    fn asking_for_function(&self) -> Text {
        let (ast, e, callee) = (self.ast(), self.moment.event.node, self.moment.event.focus);
        let beta = self.moment.new_variables().last().map(|var| self.var(var)).unwrap_or_default();
        let (argument, wanted) = (self.code(ast.parts(e)[1]), self.type_of(e));
        match ast.infix_operator(e) {
            Some(operator) => say!(
                "An operator takes one operand at a time. Given the left one, {} must take {}, of some type {}, and give {}.",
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
        let names = self.moment.new_entries().map(|id| self.name(self.moment.run.state.environment[id].name));
        let mut names: Vec<_> = names.take(4).collect();
        names.reverse();
        let entering = match names.len() {
            0 => Text::default(),
            count => say!(if count == 1 { "{} enters Γ. " } else { "{} enter Γ. " }, Text::list(names, 3)),
        };
        let (code, place, rho) = (self.code(part), self.place(part), self.type_of(part));
        let rest = match (self.moment.algorithm(), self.ast()[part].role) {
            (Algorithm::W, _) => say!("W infers {}, {}, with no expectation.", code, place),
            (_, Role::Then | Role::Else | Role::Arm | Role::Last | Role::Tried) => {
                say!(
                    "{} may become the result of the `{}`, so its ρ is {}.",
                    code,
                    self.keyword(self.moment.event.node),
                    rho
                )
            }
            (_, Role::Pattern) => say!("The pattern {} must fit the value that is matched, so its ρ is {}.", code, rho),
            (_, Role::Element) => say!("All elements have one type, so the ρ for {} is {}.", code, rho),
            (_, Role::Scrutinee | Role::Defined | Role::Discarded | Role::LoopBody) => {
                say!("Nothing is asked of {}, {}, so its ρ is a new variable, {}.", code, place, rho)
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
            (_, Term::Try) => "the part after `try`",
            _ => "the first case's result",
        }
    }

    fn binder(&self) -> Text {
        let e = self.moment.event.node;
        let template = match (self.ast()[e].term, self.moment.algorithm()) {
            (Term::Wildcard, Algorithm::M) => "{} matches anything, so it accepts {} as it is.",
            (Term::Wildcard, Algorithm::W) => "{} matches anything, so its type is a new variable, {}.",
            (Term::Rebinder(_), _) => {
                "{} is also bound in the first alternative, and must have the same type here, {}."
            }
            (_, Algorithm::M) => "{} names whatever stands here, so it takes ρ, {}, as its type.",
            (_, Algorithm::W) => "{} names whatever stands here, so its type is a new variable, {}.",
        };
        say!(template, self.code(e), self.type_of(e))
    }

    fn declaration(&self, name: Text) -> Text {
        let Term::Declaration(id) = self.ast()[self.moment.event.node].term else {
            return say!("The names of {} can now be used without their prefix.", name);
        };
        match self.ast().declaration(id) {
            Declaration::Val { name, .. } => {
                say!("{} is assumed, not inferred: it enters Γ with the type that is written.", Text::code(name))
            }
            Declaration::Nothing => "There is no code here yet, so there is nothing to infer.".into(),
            Declaration::Exception(variant) => {
                say!("{} is now a constructor of the type exn.", Text::code(&variant.name))
            }
            Declaration::Types(_, decls) => {
                let each = decls.iter().take(2).map(|decl| match &decl.body {
                    TypeBody::Abstract => say!("{} is a new type, equal only to itself.", Text::code(&decl.name)),
                    TypeBody::Alias(_) => {
                        say!("{} is another name for a type; U looks through it.", Text::code(&decl.name))
                    }
                    TypeBody::Variants(variants) if variants.is_empty() => {
                        say!("{} is a new type with no constructors, and so with no values.", Text::code(&decl.name))
                    }
                    TypeBody::Variants(variants) => {
                        say!(
                            "{} is a new type, built with {}.",
                            Text::code(&decl.name),
                            Text::list(variants.iter().map(|variant| Text::code(&variant.name)), 4)
                        )
                    }
                    TypeBody::Record(labels) => {
                        say!(
                            "{} is a new record type, with {}.",
                            Text::code(&decl.name),
                            Text::list(labels.iter().map(|label| Text::code(&label.name)), 4)
                        )
                    }
                });
                Text::join(each, " ")
            }
        }
    }
}

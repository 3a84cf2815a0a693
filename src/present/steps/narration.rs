//! For each step, a sentence that says why.

use super::listing::own_line;
use super::{course, system};
use crate::infer::{Action, Event, Flow, Rule, Yield, construct};
use crate::present::text::writer::{Wordiness, Writer};
use crate::present::text::{Text, say};
use crate::syntax::{Literal, Recursion, Role, Term};
use crate::types::{Scheme, Ty};

impl Writer<'_> {
    pub fn sentence(&self) -> Text {
        let Event { action, node: e, focus: part, .. } = self.moment.event;
        let is_other_failure = self.moment.failure().is_some() && self.moment.conflict().is_none();
        if self.ast().is_system() && action == Action::Solve && !is_other_failure {
            return system::sentence(self);
        }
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
            _ if let Some((Rule { name: Some(rule), term: Some(_), .. }, _)) = own_line(&self.moment) => {
                course::sentence(self, rule)
            }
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
            (Action::Call, Flow::BottomUp) => self.calling_bottom_up(name, part),
            (Action::Equate(reason), _) => self.equating(reason, name),
            (Action::Solve, _) => self.solving(),
            (Action::Return, _) => self.returning(name),
            (Action::Bind, _) => self.binder(),
            (Action::Generalise, _) => self.closure(),
            (Action::Declare, _) => self.declaration(name),
            (Action::Conform, _) => self.moment.check().map(|check| self.conforming(check)).unwrap_or_default(),
        };
        self.spelling.worded(Text::join(
            [
                self.reason_for_order().unwrap_or_default(),
                sentence.capitalised(),
                self.class_news(),
            ],
            " ",
        ))
    }

    /// Why a Haskell definition is inferred just now, at its first step.
    fn reason_for_order(&self) -> Option<Text> {
        let ast = self.ast();
        let node = self.moment.event.node;
        let is_first = self.moment.run.visit(node).first_step() == Some(self.moment.step);
        match (ast.needed_by.get(&node), ast[node].term) {
            _ if !is_first => None,
            (_, Term::Group(Recursion::Recursive))
                if self.defines_by_equations() && ast.parts(node).len() > 3 =>
            {
                Some("These definitions use one another, so they are inferred together.".into())
            }
            (Some(&user), term) => {
                let used =
                    term.bound_name().map_or("this definition".into(), |name| self.name(name));
                Some(say!(
                    "{} uses {}, so that comes first.",
                    Text::quoting(&self.excerpt(user, 20), user),
                    used
                ))
            }
            (None, _) => None,
        }
    }

    pub fn who(&self) -> &'static str {
        self.moment.algorithm().name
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

    pub fn constant(&self, ty: Option<Ty>) -> Text {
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

    pub fn variable(&self, instance: Option<Ty>) -> Text {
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

impl Writer<'_> {
    /// What this step finishes, if anything: a top-level definition, or the whole run.
    pub fn verdict(&self) -> Option<Text> {
        let moment = &self.moment;
        if self.ast().is_system() {
            return moment.is_success().then(|| system::verdict(self));
        }
        let item = self.ast().items()[moment.item()];
        let lead = match moment.is_success() {
            true if moment.run.program.has_skipped() => "No further error",
            true => "Well typed",
            false => moment.closes_definition().then_some("Finished")?,
        };
        let result = moment.run.state.result.filter(|_| moment.is_success());
        let defined = moment.run.defined_by(item).next().and_then(|id| {
            Some((self.bare_name(moment.run.state.environment[id].name), self.scheme_of(id)?))
        });
        match (result, defined) {
            (Some(scheme), _) => {
                Some(say!("{}: the program has type {}", lead, self.renamed(scheme)))
            }
            (None, Some((name, scheme))) => Some(say!(
                "{}: {} {} {}",
                lead,
                name,
                self.spelling.notation.has_type(),
                self.renamed(scheme)
            )),
            (None, None) => moment.is_success().then(|| say!("{}.", lead)),
        }
    }

    /// The finished type in the run's letters, and then as `check` prints it, if that differs.
    fn renamed(&self, scheme: Scheme) -> Text {
        let (printed, names) = self.finished(scheme);
        if names.into_iter().all(|(var, name)| self.var(var).to_string() == name) {
            return printed;
        }
        match self.wordiness {
            Wordiness::Full => say!("{}, or renamed, {}", self.qualified(scheme), printed),
            Wordiness::Brief => self.qualified(scheme),
        }
    }

    /// The type after its context, with no ∀.
    fn qualified(&self, scheme: Scheme) -> Text {
        let (body, context) = (scheme.body(), scheme.context());
        self.scheme_at(Scheme::Declared { body, context, count: 0 }, self.moment.now)
    }

    /// The type of the last expression, and which of its variables are weak.
    pub fn result(&self, scheme: Scheme) -> Text {
        let ty = self.qualified(scheme);
        let mut weak = self.free_variables(scheme);
        weak.retain(|_| !self.moment.run.program.has_context());
        let remark = match weak.is_empty() {
            true => Text::default(),
            false => {
                say!(", with {} weak", Text::list(weak.into_iter().map(|var| self.var(var)), 3))
            }
        };
        say!("{}{}", ty, remark)
    }
}

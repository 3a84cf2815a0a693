//! Why a step failed, in the user's own terms.

use super::syntax::{mistake, unsupported};
use crate::diagnose::RootCause;
use crate::infer::{Action, Failure, Limit, MAX_PREDICATES, MAX_REDUCTIONS, MAX_STEPS, Reason};
use crate::present::explain::cause::cause_in_words;
use crate::present::steps::modules::cycle;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, counted, say};
use crate::source::Span;
use crate::syntax::{Namespace, NodeId, Role, Term, usual_type};
use crate::types::{Con, Conflict, Equation, MAX_TYPE_NODES, Shape, Ty, Var};

impl Writer<'_> {
    pub fn blame(&self) -> Span {
        self.moment.blame()
    }

    pub fn blamed(&self) -> Text {
        Text::quoting(&self.excerpt(self.blame(), 20), self.blame())
    }

    /// The failing call's two types: the one that was demanded, and the one that was there.
    pub fn expected_and_found(&self) -> Option<(Ty, Ty)> {
        let Equation { left, right } =
            self.moment.event.equation.filter(|_| self.moment.conflict().is_some())?;
        let is_found_first = match self.moment.cause() {
            Action::Equate(Reason::Fit) => true,
            Action::Equate(Reason::Application) => self.arrow(left).is_none(),
            _ => Some(right) == self.moment.constraint(),
        };
        Some(if is_found_first { (right, left) } else { (left, right) })
    }

    /// The headline, and what else there is to say.
    pub fn failure_in_full(&self) -> Text {
        let sentences =
            [Some(self.headline()), self.detail(), self.suggestion()].into_iter().flatten();
        Text::join(
            sentences.map(|sentence| {
                say!(if sentence.to_string().ends_with('?') { "{}" } else { "{}." }, sentence)
                    .capitalised()
            }),
            " ",
        )
    }

    pub fn headline(&self) -> Text {
        match self.moment.failure() {
            None => Text::default(),
            Some(Failure::Conflict(_)) => self
                .expected_and_found()
                .map(|(expected, found)| self.conflict(expected, found))
                .unwrap_or_default(),
            Some(Failure::Unbound { namespace: Namespace::Type, name, .. })
                if self.moment.run.program.has_classes() =>
            {
                say!("there is no type or class {}", Text::code(name))
            }
            Some(Failure::Unbound { namespace, name, .. }) => {
                say!(unbound(*namespace), Text::code(name))
            }
            Some(Failure::Unsupported { name, .. }) => {
                let prelude = self.moment.run.program.language().library.title;
                say!(
                    "{} has only part of the library, and does not include {}",
                    prelude,
                    Text::code(name)
                )
            }
            Some(Failure::NestedFormat(_)) => "formats inside formats are not supported".into(),
            Some(Failure::Unread(feature, _)) => unsupported(feature).into(),
            Some(Failure::Malformed(what, _)) => mistake(what).into(),
            Some(Failure::Misuse(misuse, _)) => self.misused(misuse),
            Some(&Failure::Unsolved(why, id, _)) => self.unsolved(why, id),
            Some(Failure::Limit(Limit::Reductions)) => say!(
                "the instances lead on past the limit of {} reductions of one predicate, or {} in all",
                MAX_REDUCTIONS as usize,
                MAX_PREDICATES
            ),
            Some(Failure::NoModule(name, _)) => self.no_module(name),
            Some(Failure::Cycle(files, _)) => cycle(files),
            Some(Failure::Unreadable { file, reason, .. }) => {
                say!("{} cannot be read: {}", Text::code(file), &**reason)
            }
            Some(Failure::Elsewhere(fault, _)) => self.elsewhere(fault),
            Some(Failure::Cascading) => "this needs a declaration that is skipped".into(),
            Some(Failure::Limit(Limit::Steps)) => {
                say!("the run has reached the step limit of {}", MAX_STEPS as usize)
            }
            Some(Failure::Limit(Limit::TypeSize)) => {
                say!(
                    "the types have outgrown the type size limit of {} nodes, or the work \
                     allowed on them",
                    MAX_TYPE_NODES
                )
            }
        }
    }

    /// Which parts conflict, where that is not plain from the headline.
    pub fn detail(&self) -> Option<Text> {
        let types = self.moment.types();
        let end = self.moment.event.time;
        let shown = |ty| self.quoted(self.ty_at(ty, end));
        let Some(conflict) = self.moment.conflict() else { return self.unsolved_detail() };
        match conflict {
            Conflict::Occurs(var, ty) => Some(say!(
                "for that, {} would have to equal {}, a type that contains it, and so be infinite",
                self.quoted(self.var(var)),
                shown(ty)
            )),
            Conflict::Clash(left, right) if self.moment.check().is_some() && self.bound(left, right).is_some() => {
                Some("a variable in a signature stands for every type, so it is equal only to itself".into())
            }
            Conflict::Clash(..) if self.moment.check().is_some() => None,
            Conflict::Clash(left, right) if let Some(bound) = self.bound(left, right) => {
                Some(bound)
            }
            Conflict::Clash(left, right) => {
                let name = |ty| {
                    types
                        .head(ty, end)
                        .map(|(con, _)| &types.info(con).name)
                        .filter(|name| &***name != "*" && !name.contains('('))
                };
                let is_whole = self.moment.event.equation.is_some_and(|equation| {
                    types.expand(equation.left, self.moment.before) == left
                });
                let is_said = is_whole
                    || self.moment.algorithm().knows_what_is_expected()
                        && self.ast()[self.moment.event.node].role == Role::Callee;
                match name(left).filter(|&shared| Some(shared) == name(right)) {
                    Some(shared) => Some(say!(
                        "these are two different types called {}: one declaration hides the other",
                        Text::code(shared)
                    )),
                    None if let Some(cause) = self.evident_cause() => Some(cause),
                    None if is_said => self.meaning_of_alias(),
                    None => (!self.is_argument_clash(left))
                        .then(|| say!("{} clashes with {}", shown(left), shown(right))),
                }
            }
        }
    }

    /// The cause, if that can be seen without a record of the run.
    pub fn evident_cause(&self) -> Option<Text> {
        RootCause::of_failure(&self.moment).map(|cause| cause_in_words(self, &cause))
    }

    /// A module's alias is often declared far away, or not in the program at all.
    fn meaning_of_alias(&self) -> Option<Text> {
        let types = self.moment.types();
        let Equation { left, right } = self.moment.event.equation?;
        let is_foreign = |con| types.info(con).name.contains('.');
        [left, right].into_iter().find_map(|side| {
            let alias = types.resolve(side, self.moment.before);
            let (Shape::App(con, _), Some(expansion)) =
                (types.shape(alias), types.expansion(alias))
            else {
                return None;
            };
            let (head, _) = types.head(expansion, self.moment.before)?;
            (is_foreign(con) && types.info(head).applied.is_none()).then(|| {
                say!(
                    "{} stands for {}",
                    self.quoted(self.old(alias)),
                    self.quoted(self.old(types.expand(expansion, self.moment.before)))
                )
            })
        })
    }

    /// Why U may not bind a side of the clash, if one is a variable.
    fn bound(&self, left: Ty, right: Ty) -> Option<Text> {
        let types = self.moment.types();
        let mut variables = [left, right].into_iter().filter_map(|side| types.as_var(side));
        Some(self.rigid_clash(variables.find(|&var| types.is_rigid(var))?, [left, right]))
    }

    /// Why the rigid `var`, which is one of the `sides` of a clash, stays as it is.
    fn rigid_clash(&self, var: Var, sides: [Ty; 2]) -> Text {
        let plain = self.at(self.moment).without_stand_ins();
        let name = plain.var(var).to_string();
        let template = match () {
            () if sides.iter().all(|&side| plain.old(side).to_string() == name) => {
                "each signature has its own variables, so these are two types called {}; leave out \
                 the inner signature"
            }
            () if let Some(slip) = self.variable_for_type(var) => return slip,
            () => self.wording().rigid,
        };
        say!(template, self.quoted(plain.var(var)))
    }

    /// `int` for `Int`.
    pub fn variable_for_type(&self, var: Var) -> Option<Text> {
        let name = self.at(self.moment).without_stand_ins().var(var);
        usual_type(&Text::from(name.to_string()).capitalised().to_string())?;
        let template =
            "{} is a variable, and promises any type: the name of a type starts with a capital";
        Some(say!(template, self.quoted(name)))
    }

    fn is_argument_clash(&self, left: Ty) -> bool {
        let parameter = self.moment.event.equation.and_then(|equation| self.arrow(equation.left));
        self.moment.cause() == Action::Equate(Reason::Application)
            && parameter.is_some_and(|(from, _)| {
                self.moment.types().expand(from, self.moment.before) == left
            })
    }

    fn conflict(&self, expected: Ty, found: Ty) -> Text {
        let ast = self.ast();
        let event = self.moment.event;
        let shown = |ty| self.quoted(self.old(ty));
        let e = event.node;
        let parts = ast.parts(event.node);
        match (self.moment.cause(), ast[e].term) {
            (Action::Conform, _) => self.unmet_value(),
            (Action::Equate(Reason::Application), _) => {
                match (self.arrow(expected), self.arrow(found)) {
                    (Some((takes, _)), Some((given, _))) => {
                        say!(
                            "{} takes {}, but {} has type {}",
                            self.code(ast.infix_operator(e).unwrap_or(parts[0])),
                            shown(takes),
                            self.code(parts[1]),
                            shown(given)
                        )
                    }
                    _ => say!(
                        "{} has type {}, but it is applied to {} as if it were {}",
                        self.code(parts[0]),
                        shown(found),
                        self.code(parts[1]),
                        shown(expected)
                    ),
                }
            }
            (Action::Equate(Reason::Recursion), Term::Fix(f)) => {
                say!(
                    "{} is defined as {}, but its own body uses it as {}",
                    self.name(f),
                    shown(found),
                    shown(expected)
                )
            }
            (Action::Equate(Reason::Agree), _) => say!(
                "{} has type {}, but {} has type {}",
                self.peer(event.focus),
                shown(expected),
                self.subject(event.focus),
                shown(found)
            ),
            (Action::Equate(Reason::Fit | Reason::Branch), _) => {
                self.misfit(event.focus, expected, found)
            }
            (Action::Equate(Reason::Given), _) => {
                say!("{} cannot be made equal to {}", shown(expected), shown(found))
            }
            (Action::Equate(Reason::Rule), _) => say!(
                "the rule for {} needs {} to equal {}",
                self.code(e),
                shown(expected),
                shown(found)
            ),
            (Action::Equate(Reason::Shape), Term::If) if parts.len() == 2 => {
                say!(
                    "{} must be {}, but an `if` with no `else` gives {}",
                    self.place(e),
                    shown(expected),
                    shown(found)
                )
            }
            _ if ast[e].role == Role::Callee
                && matches!(self.moment.conflict(), Some(Conflict::Clash(..))) =>
            {
                self.misapplied(e, expected, found)
            }
            _ => self.misfit(e, expected, found),
        }
    }

    fn misfit(&self, node: NodeId, expected: Ty, found: Ty) -> Text {
        let shown = |ty| self.quoted(self.old(ty));
        say!(
            "{} must be {}, but {} has type {}",
            self.place(node),
            shown(expected),
            self.subject(node),
            shown(found)
        )
    }

    /// M asks a function for `β₁ → … → βₙ → ρ` with new βs, so it fails on the count or on the
    /// result.
    fn misapplied(&self, callee: NodeId, mut expected: Ty, found: Ty) -> Text {
        let shown = |ty| self.quoted(self.old(ty));
        let whole = self.ast().whole_call(callee);
        let given = self.ast().ancestors(callee).take_while(|&node| node != whole).count();
        let mut result = found;
        for taken in 0..given {
            let (Some((_, wanted)), Some((_, gives))) = (self.arrow(expected), self.arrow(result))
            else {
                return match (taken, self.moment.types().head(result, self.moment.before)) {
                    // A course's rule may ask a function for something else.
                    (_, head) if head.is_none() || self.arrow(expected).is_none() => {
                        self.misfit(callee, self.moment.constraint().unwrap_or(expected), found)
                    }
                    (0, _) => say!(
                        "{} has type {}, which is no function, but it is given {}",
                        self.code(callee),
                        shown(found),
                        counted(given, "argument")
                    ),
                    _ => say!(
                        "{} takes {}, as its type is {}, but it is given {}",
                        self.code(callee),
                        counted(taken, "argument"),
                        shown(found),
                        given
                    ),
                };
            };
            // Under V, a `let` inside the argument may have bound its β already.
            if self.arrow(expected).is_some_and(|(beta, _)| {
                self.moment.types().head(beta, self.moment.before).is_some()
            }) {
                return self.misfit(callee, self.moment.constraint().unwrap_or(expected), found);
            }
            expected = wanted;
            result = gives;
        }
        let after = if self.arrow(result).is_some() {
            format!(" after {}", counted(given, "argument"))
        } else {
            String::new()
        };
        say!(
            "{} must be {}, but {} gives {}{}",
            self.place(whole),
            shown(expected),
            self.code(callee),
            shown(result),
            after
        )
    }

    fn arrow(&self, ty: Ty) -> Option<(Ty, Ty)> {
        match self.moment.types().head(ty, self.moment.before)? {
            (Con::ARROW, &[from, to]) => Some((from, to)),
            _ => None,
        }
    }
}

fn unbound(namespace: Namespace) -> &'static str {
    match namespace {
        Namespace::Value => "{} is not defined",
        Namespace::Constructor => "no type declares the constructor {}",
        Namespace::Label => "no record type has a field {}",
        Namespace::Type => "there is no type {}",
        Namespace::TypeVariable => "the type variable {} is not a parameter of this declaration",
        Namespace::Module => "there is no module {}",
        Namespace::Signature => "there is no module type {}",
    }
}

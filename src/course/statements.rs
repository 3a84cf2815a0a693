//! From what a course's rule `does` to the machine's operations.

use rustc_hash::FxHashMap;

use super::lines::Lines;
use super::term::RuleTerm;
use super::value::{Checked, FileValue, Flaw};
use crate::infer::{
    Action, Algorithm, CoreForm, LetRule, Operation, Premise, Reason, Slot, Template,
};
use crate::source::Span;
use crate::syntax::{
    Conventions, RuleWord, Statement, TypeExpr, WrittenType, parse_statements, usual_type,
};
use crate::types::Con;

/// With this many, a run still stays within its limits.
const MOST_STATEMENTS: usize = 16;
const BASE_TYPES: [Con; 6] = [Con::INT, Con::BOOL, Con::UNIT, Con::FLOAT, Con::CHAR, Con::STRING];

/// What the rest of the file says, as far as it bears on a rule.
#[derive(Clone, Copy)]
pub struct RuleContext<'a> {
    pub base: &'static Algorithm,
    pub at_let: LetRule,
    pub conventions: &'a Conventions,
    pub values: &'a [(&'static str, TypeExpr)],
}

/// Takes the statements of one rule, in order.
pub struct RuleReader<'a> {
    context: RuleContext<'a>,
    term: &'a RuleTerm,
    /// The text that is being read.
    field: FileValue,
    pub lines: Lines,
    names: FxHashMap<String, Template>,
    variables: u8,
    statements: usize,
    /// The type of each part that has been called.
    called: Vec<Template>,
    has_returned: bool,
}

impl<'a> RuleReader<'a> {
    /// `field` is the term's.
    pub fn new(context: RuleContext<'a>, term: &'a RuleTerm, field: FileValue) -> Checked<Self> {
        let mut names = FxHashMap::default();
        names.extend(term.annotation.clone().map(|name| (name, Template::Annotation)));
        match (&term.goal, context.base.is_top_down()) {
            (Some(goal), false) => {
                let message =
                    "bottom-up, a term has no goal: end the rule with `return` and its type";
                return Err(field.flaw_at(goal.span, message));
            }
            (Some(goal), true) => drop(names.insert(goal.text.clone(), Template::Rho)),
            (None, true) => names.extend(["ρ", "rho"].map(|name| (name.into(), Template::Rho))),
            (None, false) => {}
        }
        let lines = Lines::new(term.form, context.base.style.solving);
        let called = Vec::new();
        Ok(Self {
            context,
            term,
            field,
            lines,
            names,
            variables: 0,
            statements: 0,
            called,
            has_returned: false,
        })
    }

    pub fn read(&mut self, field: FileValue) -> Checked<()> {
        const FORMS: &str = "this is none of `new a`, `e : t`, `x : t |- e : t`, `t = t`, `solve` and \
            `return t`, with `;` between them";
        self.field = field;
        let statements = parse_statements(field.text).map_err(|span| field.flaw_at(span, FORMS))?;
        if statements.is_empty() {
            return Err(field.flaw("this does nothing"));
        }
        statements.into_iter().try_for_each(|(statement, span)| self.take(statement, span))
    }

    /// Whether anything is missing at the end.
    pub fn finish(&self) -> Checked<()> {
        let flaw = |message: String| Err(self.field.flaw(message));
        if let Some(part) = self.term.parts.get(self.called.len()) {
            return flaw(format!(
                "the rule never comes to `{part}`: it needs a premise `{part} : t`"
            ));
        }
        if let (CoreForm::Variable, Some(own)) = (self.term.form, &self.term.own)
            && !self.lines.mentions_own_type()
        {
            return flaw(format!("the rule never looks `{own}` up in Γ: use `inst({own})`"));
        }
        match self.has_returned || self.context.base.is_top_down() {
            true => Ok(()),
            false => flaw("bottom-up, a rule ends with `return` and the term's type".into()),
        }
    }

    fn take(&mut self, statement: Statement, span: Span) -> Checked<()> {
        let text = &self.field.text[span.range()];
        let is_before_clos = self.term.form == CoreForm::Let && self.called.len() == 1;
        self.statements += 1;
        let complaint = match statement {
            _ if self.statements > MOST_STATEMENTS => format!("a rule does at most {MOST_STATEMENTS} things"),
            _ if self.has_returned => "nothing can follow `return`".into(),
            Statement::New(names) => return self.make(names, text),
            Statement::Premise { assumption, part, ty } => return self.premise(assumption, part, ty, text),
            // It is done there in any case.
            Statement::Solve if is_before_clos => {
                self.lines.add_text(text);
                return Ok(());
            }
            Statement::Solve => "only a `let` solves early, just after its definition".into(),
            _ if is_before_clos => "in a `let`, the body comes next after the definition".into(),
            Statement::Return(_) if self.context.base.is_top_down() => {
                "top-down, a rule returns nothing: it makes an equation with its goal, as in `ρ = t`".into()
            }
            Statement::Return(ty) => {
                self.has_returned = true;
                let operation = Operation::Return(self.template(&ty)?);
                self.lines.add([operation], text);
return Ok(());
            }
            Statement::Instance(scheme, name) => {
                let own = self.template(&scheme)?;
                self.define(name, own)?;
                self.lines.add_text(text);
return Ok(());
            }
            Statement::Equation(left, right) => {
                let operation = self.equation(self.template(&left)?, self.template(&right)?);
                self.lines.add([operation], text);
return Ok(());
            }
        };
        Err(self.field.flaw_at(span, complaint))
    }

    fn make(&mut self, names: Vec<RuleWord>, text: &str) -> Checked<()> {
        let mut operations = Vec::new();
        for name in names {
            if usize::from(self.variables) == Slot::COUNT {
                return Err(
                    self.flaw(&name, format!("a rule makes at most {} variables", Slot::COUNT))
                );
            }
            let slot = Slot(self.variables);
            self.define(name, Template::Beta(slot))?;
            self.variables += 1;
            operations.push(Operation::New(slot));
        }
        self.lines.add(operations, text);
        Ok(())
    }

    fn premise(
        &mut self,
        assumption: Option<(RuleWord, WrittenType)>,
        part: RuleWord,
        ty: WrittenType,
        text: &str,
    ) -> Checked<()> {
        self.check_turn(&part)?;
        let premise = Premise(self.called.len() as u8);
        let mut operations = Vec::from_iter(self.assumption(assumption, &part)?);
        let is_top_down = self.context.base.is_top_down();
        let rho = is_top_down.then(|| self.template(&ty)).transpose()?;
        operations.push(Operation::Call(premise, rho));
        let is_definition = self.term.form == CoreForm::Let && self.called.is_empty();
        operations.extend(is_definition.then_some(Operation::Solve));
        self.lines.add(operations, text);
        self.called.push(rho.unwrap_or(Template::Tau(premise)));
        match ty {
            _ if is_top_down => {}
            WrittenType::Name(name) if self.named(&name).is_none() => {
                self.define(name, Template::Tau(premise))?
            }
            _ if is_definition => {
                return Err(self.flaw(&part, "give the definition's type a new name, such as `t1`"));
            }
            // A premise with a known type is a call, and then an equation.
            ty => {
                let operation = self.equation(Template::Tau(premise), self.template(&ty)?);
                let (_, written) = text.rsplit_once(':').unwrap_or_default();
                self.lines.add([operation], &format!("type of {} ={written}", part.text));
            }
        }
        Ok(())
    }

    /// Frames and the race's clock need each part to be called once, from left to right.
    fn check_turn(&self, part: &RuleWord) -> Checked<()> {
        let (name, parts) = (&part.text, &self.term.parts);
        let complaint = match parts.iter().position(|own| own == name) {
            Some(index) if index == self.called.len() => return Ok(()),
            Some(index) if index < self.called.len() => {
                format!("`{name}` has had its premise already")
            }
            Some(_) => format!(
                "the parts come from left to right, so `{}` comes first",
                parts[self.called.len()]
            ),
            None if parts.is_empty() => "this term has no parts, so its rule has no premise".into(),
            None => format!("the term has no part `{name}`, only `{}`", parts.join("` and `")),
        };
        Err(self.flaw(part, complaint))
    }

    fn assumption(
        &self,
        given: Option<(RuleWord, WrittenType)>,
        part: &RuleWord,
    ) -> Checked<Option<Operation>> {
        let is_last = self.called.len() + 1 == self.term.parts.len();
        let (name, ty) = match (given, self.term.bound.as_ref().filter(|_| is_last)) {
            (None, None) => return Ok(None),
            (Some((name, ty)), Some(bound)) if name.text == *bound => (name, ty),
            (Some((name, _)), _) => {
                return Err(self
                    .flaw(&name, format!("the term binds no `{}` in `{}`", name.text, part.text)));
            }
            (None, Some(bound)) => {
                let part_name = &part.text;
                let message = format!(
                    "`{part_name}` may use `{bound}`: write `{bound} : t |- {part_name} : …`"
                );
                return Err(self.flaw(part, message));
            }
        };
        if self.term.form != CoreForm::Let {
            return Ok(Some(Operation::Assume(self.template(&ty)?)));
        }
        let may_be_plain = matches!(self.context.at_let, LetRule::Monomorphic | LetRule::TopLevel);
        let own = match &ty {
            WrittenType::Of(inner, _) => self.template(inner)?,
            ty if may_be_plain => self.template(ty)?,
            _ => {
                let message = "a `let` gives its name `Clos(t)`; for one that does not generalise, \
                    also set `let = \"monomorphic\"` or `\"top-level\"`";
                return Err(self.flaw(&name, message));
            }
        };
        match self.called.first() == Some(&own) {
            true => Ok(Some(Operation::Generalise)),
            false => Err(self.flaw(&name, "a `let` gives its name the type of its definition")),
        }
    }

    /// Its reason decides how an error is worded.
    fn equation(&self, left: Template, right: Template) -> Operation {
        use Template::{Arrow, Rho, Tau};
        let (focus, reason) = match (self.term.form, left, right) {
            (_, Rho, _) | (_, _, Rho) => (None, Reason::Shape),
            (CoreForm::Application, Tau(Premise(0)), Arrow(Tau(Premise(1)), _)) => {
                (None, Reason::Application)
            }
            (CoreForm::If, Tau(Premise(1)), Tau(part @ Premise(2))) => (Some(part), Reason::Agree),
            (_, Tau(part), _) if !right.has(|it| matches!(it, Tau(_))) => (Some(part), Reason::Fit),
            _ => (None, Reason::Rule),
        };
        Operation::EquateAt(focus, Action::Equate(reason), left, right)
    }

    fn define(&mut self, name: RuleWord, template: Template) -> Checked<()> {
        if self.named(&name).is_some() {
            return Err(self.flaw(&name, format!("`{}` means something already", name.text)));
        }
        self.names.insert(name.text, template);
        Ok(())
    }

    fn named(&self, name: &RuleWord) -> Option<Template> {
        let name = &*name.text;
        let usual = self.context.conventions.usual_type(name).or(usual_type(name)).unwrap_or(name);
        let base = BASE_TYPES.into_iter().find(|con| con.built_in_name() == usual);
        self.names.get(name).copied().or(base.map(Template::Base))
    }

    fn template(&self, ty: &WrittenType) -> Checked<Template> {
        let part = |ty| self.template(ty).map(|template| &*Box::leak(Box::new(template)));
        Ok(match ty {
            WrittenType::Name(name) => self.named(name).ok_or_else(|| self.unknown(name))?,
            WrittenType::Of(inner, span) => match &**inner {
                WrittenType::Name(name) if Some(&name.text) == self.term.own.as_ref() => {
                    Template::Own
                }
                _ => {
                    let message = "only `inst(x)` and `type(c)` can stand in a type, in the rules for `x` and `c`";
                    return Err(self.field.flaw_at(*span, message));
                }
            },
            WrittenType::Applied(_, name) if name.text != "list" => {
                let message = "only `list` can follow a type here: is a `;` or an arrow missing?";
                return Err(self.flaw(name, message));
            }
            WrittenType::Applied(element, _) | WrittenType::List(element) => {
                Template::List(part(element)?)
            }
            WrittenType::Arrow(from, to) => Template::Arrow(part(from)?, part(to)?),
            WrittenType::Pair(first, second) => Template::Pair(part(first)?, part(second)?),
        })
    }

    fn unknown(&self, word: &RuleWord) -> Flaw {
        let name = &word.text;
        let advice = match self.context.base.is_top_down() {
            _ if self.term.own.as_ref() == Some(name) => {
                format!("for its type, write `type({name})`")
            }
            _ if self.term.parts.contains(name) => {
                format!("name its type in its premise, as in `{name} : t`")
            }
            false if ["ρ", "rho"].contains(&&**name) => {
                "only a course that is based on m or v has a goal".into()
            }
            false => {
                format!("make it with `new {name}`, or name a part's type so in an earlier premise")
            }
            true => {
                let goal = self.term.goal.as_ref().map_or("ρ", |goal| &goal.text);
                format!("make it with `new {name}`; the goal is `{goal}`")
            }
        };
        self.flaw(word, format!("`{name}` is no type that is known here: {advice}"))
    }

    fn flaw(&self, word: &RuleWord, message: impl Into<String>) -> Flaw {
        self.field.flaw_at(word.span, message)
    }
}

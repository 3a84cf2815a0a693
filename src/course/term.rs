//! The `term` of a course's rule: which form it is for, and what it calls the parts.

use super::value::{Checked, FileValue};
use crate::infer::CoreForm;
use crate::resolve::Prelude;
use crate::syntax::{LANGUAGES, RuleWord, TypeExpr, WrittenForm, is_letter, parse_rule_term};

const FORMS: &str = "`x`, `c`, `n`, `b`, `true`, `false`, `λx. e`, `λx:T. e`, `e1 e2`, \
    `let x = e1 in e2`, `fix f. e`, `if e1 then e2 else e3`, `e1 + e2`, `succ e`, `(e1, e2)`, `[]` \
    or `e1 :: e2`";

pub struct RuleTerm {
    pub form: CoreForm,
    /// The name of a variable or a constant, which stands for all of the term.
    pub own: Option<String>,
    /// The name that its last part has in Γ.
    pub bound: Option<String>,
    pub annotation: Option<String>,
    pub parts: Vec<String>,
    pub goal: Option<RuleWord>,
}

impl RuleTerm {
    /// `values` are those of the course's prelude.
    pub fn read(field: FileValue, values: &[(&'static str, TypeExpr)]) -> Checked<Self> {
        let unknown = || field.flaw(format!("a rule is for one of {FORMS}"));
        let (written, goal) = parse_rule_term(field.text).ok_or_else(unknown)?;
        let in_prelude = |word: RuleWord| {
            let name = &field.text[word.span.range()];
            let is_known = values.iter().any(|(own, _)| *own == name)
                || LANGUAGES.iter().any(|it| Prelude::of(it).value(name).is_some());
            let message = format!("`{name}` is not in the prelude: give its type under `prelude`");
            if is_known { Ok(name) } else { Err(field.flaw_at(word.span, message)) }
        };
        let (mut own, mut bound, mut annotation) = (None, None, None);
        let (form, parts) = match written {
            WrittenForm::Name(name) => {
                let form = match &*name.text {
                    "x" | "y" | "v" => CoreForm::Variable,
                    "c" | "k" => CoreForm::Constant,
                    "n" | "i" => CoreForm::Number,
                    "b" => CoreForm::Boolean(None),
                    _ => return Err(unknown()),
                };
                own = Some(name.text);
                (form, Vec::new())
            }
            WrittenForm::Number => (CoreForm::Number, Vec::new()),
            WrittenForm::Boolean(value) => (CoreForm::Boolean(Some(value)), Vec::new()),
            WrittenForm::Nil => (CoreForm::Nil, Vec::new()),
            WrittenForm::Lambda(name, ty, body) => {
                let form = if ty.is_some() { CoreForm::AnnotatedLambda } else { CoreForm::Lambda };
                bound = Some(name.text);
                annotation = ty.map(|ty| ty.text);
                (form, vec![body])
            }
            WrittenForm::Let(name, definition, body) => {
                bound = Some(name.text);
                (CoreForm::Let, vec![definition, body])
            }
            WrittenForm::Fix(name, function) => {
                bound = Some(name.text);
                (CoreForm::Fix, vec![function])
            }
            WrittenForm::If(condition, yes, no) => (CoreForm::If, vec![condition, yes, no]),
            WrittenForm::Pair(first, second) => (CoreForm::Pair, vec![first, second]),
            WrittenForm::Infix(head, sign, tail) if sign.text == "::" => {
                (CoreForm::Cons, vec![head, tail])
            }
            WrittenForm::Infix(left, sign, right) => {
                (CoreForm::Operator(in_prelude(sign)?), vec![left, right])
            }
            WrittenForm::Apply(function, argument) if is_letter(&function.text) => {
                (CoreForm::Application, vec![function, argument])
            }
            WrittenForm::Apply(function, argument) => {
                (CoreForm::Function(in_prelude(function)?), vec![argument])
            }
        };
        let is_repeated = |&(index, part): &(usize, &RuleWord)| {
            parts[..index].iter().any(|earlier| earlier.text == part.text)
        };
        if let Some((_, part)) = parts.iter().enumerate().find(is_repeated) {
            return Err(field.flaw_at(part.span, "each part needs a name of its own"));
        }
        let parts = parts.into_iter().map(|part| part.text).collect();
        Ok(Self { form, own, bound, annotation, parts, goal })
    }
}

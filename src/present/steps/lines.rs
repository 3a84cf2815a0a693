//! The text of a line that is data, and the letters that stand in it.

use std::fmt;

use crate::infer::{
    Algorithm, CoreForm, Flow, LetRule, Line, LineText, Operation, Premise, Rule, Slot, Solving,
    Template,
};

/// How a line names one of its own variables.
#[derive(Clone, Copy)]
pub enum Letter {
    Only,
    Numbered(Slot),
    /// That of each of several like parts, and that of the last.
    Each,
    Last,
}

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Letter::Only => f.write_str("β"),
            Letter::Numbered(Slot(index)) => {
                write!(f, "β{}", ["₁", "₂", "₃", "₄"][usize::from(*index)])
            }
            Letter::Each => f.write_str("βᵢ"),
            Letter::Last => f.write_str("βₙ"),
        }
    }
}

/// Prints the lines of one rule.
pub struct LinePrinter<'a> {
    algorithm: &'a Algorithm,
    rule: &'a Rule,
}

/// The term that a rule is for.
pub fn form_text(form: CoreForm) -> String {
    match form {
        CoreForm::Constant => "c",
        CoreForm::Variable => "x",
        CoreForm::Lambda => "λx.e",
        CoreForm::Application => "e₁ e₂",
        CoreForm::Let => "let x = e₁ in e₂",
        CoreForm::Fix => "fix f λx.e",
        CoreForm::If => "if c then a else b",
        CoreForm::Number => "n",
        CoreForm::Boolean(None) => "b",
        CoreForm::Boolean(Some(value)) => return value.to_string(),
        CoreForm::AnnotatedLambda => "λx:τ.e",
        CoreForm::Operator(name) => return format!("e₁ {name} e₂"),
        CoreForm::Function(name) => return format!("{name} e"),
        CoreForm::Pair => "(e₁, e₂)",
        CoreForm::Nil => "[]",
        CoreForm::Cons => "e₁ :: e₂",
    }
    .into()
}

/// `rho` is left out bottom-up.
pub fn call_text(algorithm: &Algorithm, gamma: &str, term: &str, rho: &str) -> String {
    let letter = algorithm.letter;
    match algorithm.style.flow {
        Flow::TopDown => format!("{letter}({gamma}, {term}, {rho})"),
        Flow::BottomUp => format!("{letter}({gamma}, {term})"),
    }
}

pub fn equation_text(algorithm: &Algorithm, left: &str, right: &str) -> String {
    match algorithm.style.solving {
        Solving::AtOnce => format!("U({left}, {right})"),
        Solving::Later => format!("emit {left} = {right}"),
    }
}

impl<'a> LinePrinter<'a> {
    pub fn new(algorithm: &'a Algorithm, rule: &'a Rule) -> Self {
        Self { algorithm, rule }
    }

    pub fn line(&self, line: &Line) -> String {
        let is_changed = self.rule.form == CoreForm::Let && self.algorithm.what_if.is_some();
        match line.text {
            LineText::InPaper(text) | LineText::Written(text) if !is_changed => text.into(),
            _ => self.generated(line),
        }
    }

    fn generated(&self, line: &Line) -> String {
        let at_let = self.algorithm.let_rule();
        let is_plain = matches!(at_let, LetRule::Monomorphic | LetRule::TopLevel);
        let mut text = String::new();
        let mut gamma = String::from("Γ");
        let mut previous = None;
        for (index, &operation) in line.operations.iter().enumerate() {
            let is_equation = |it| matches!(it, Operation::Equate(..) | Operation::EquateAt(..));
            let (separator, words) = match (previous.replace(operation), operation) {
                (Some(Operation::New(_)), Operation::New(slot)) => (", ", self.letter(slot)),
                (_, Operation::New(slot)) => ("; ", format!("new {}", self.letter(slot))),
                (
                    earlier,
                    Operation::Equate(left, right) | Operation::EquateAt(_, _, left, right),
                ) => {
                    let (left, right) = (self.template(left), self.template(right));
                    match earlier.is_some_and(is_equation) {
                        true => (", ", format!("{left} = {right}")),
                        false => ("; ", equation_text(self.algorithm, &left, &right)),
                    }
                }
                (_, Operation::Assume(ty)) => {
                    let name = if self.rule.form == CoreForm::Fix { "f" } else { "x" };
                    gamma += &format!(" + {name}:{}", self.template(ty));
                    continue;
                }
                (_, Operation::Generalise) => {
                    gamma += &match at_let {
                        _ if is_plain => format!(" + x:{}", self.definition()),
                        LetRule::Careless => format!(" + x:Clos(∅, {})", self.definition()),
                        _ => format!(" + x:Clos(Γ, {})", self.definition()),
                    };
                    continue;
                }
                (_, Operation::Call(part, rho)) => {
                    let rho = rho.map(|rho| self.template(rho)).unwrap_or_default();
                    let call = call_text(self.algorithm, &gamma, self.part(part).0, &rho);
                    match (self.algorithm.style.flow, line.operations.get(index + 1)) {
                        (Flow::TopDown, _) => ("; ", call),
                        (_, Some(next)) if returns(next, part) => ("; ", format!("return {call}")),
                        (Flow::BottomUp, _) => ("; ", format!("{} = {call}", self.part(part).1)),
                    }
                }
                (Some(Operation::Call(part, _)), _) if returns(&operation, part) => continue,
                (_, Operation::Solve) if self.algorithm.emits() && !is_plain => {
                    ("; ", "solve".into())
                }
                (_, Operation::Solve) => continue,
                (_, Operation::Return(ty)) => ("; ", format!("return {}", self.template(ty))),
            };
            text += if text.is_empty() { "" } else { separator };
            text += &words;
        }
        text
    }

    /// The type that a `let` generalises.
    fn definition(&self) -> String {
        let rho = self.rule.operations().find_map(|operation| match operation {
            Operation::Call(Premise(0), rho) => rho,
            _ => None,
        });
        self.template(rho.unwrap_or(Template::Tau(Premise(0))))
    }

    fn template(&self, template: Template) -> String {
        match template {
            Template::Rho => "ρ".into(),
            Template::Beta(slot) => self.letter(slot),
            Template::Tau(part) => self.part(part).1.into(),
            Template::Own if self.rule.form == CoreForm::Constant => "ι".into(),
            Template::Own => "inst Γ(x)".into(),
            Template::Annotation => "τ".into(),
            Template::Pair(&first, &second) => {
                format!("({} × {})", self.template(first), self.template(second))
            }
            Template::List(&element) => format!("[{}]", self.template(element)),
            Template::Base(con) => con.built_in_name().into(),
            Template::Arrow(&from @ Template::Arrow(..), &to) => {
                format!("({}) → {}", self.template(from), self.template(to))
            }
            Template::Arrow(&from, &to) => {
                format!("{} → {}", self.template(from), self.template(to))
            }
        }
    }

    fn letter(&self, slot: Slot) -> String {
        let made = self.rule.operations().filter(|it| matches!(it, Operation::New(_)));
        let letter = if made.count() > 1 { Letter::Numbered(slot) } else { Letter::Only };
        letter.to_string()
    }

    /// Its name, and that of its type.
    fn part(&self, Premise(index): Premise) -> (&'static str, &'static str) {
        match (self.rule.form, index) {
            (CoreForm::Lambda, _) => ("e", "τ"),
            (CoreForm::Fix, _) => ("λx.e", "τ"),
            (CoreForm::If, 0) => ("c", "τc"),
            (CoreForm::If, 1) => ("a", "τa"),
            (CoreForm::If, _) => ("b", "τb"),
            (_, 0) => ("e₁", "τ₁"),
            _ => ("e₂", "τ₂"),
        }
    }
}

/// Whether `operation` passes on the type of `part`.
fn returns(operation: &Operation, part: Premise) -> bool {
    matches!(*operation, Operation::Return(Template::Tau(own)) if own == part)
}

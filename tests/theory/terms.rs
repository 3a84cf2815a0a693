//! Seeded random terms, with their text.

use std::ops::Range;

use fastrand::Rng;

use super::naive;

pub struct Term {
    pub span: Range<usize>,
    pub form: Form,
}

pub enum Form {
    /// With its type's name.
    Const(&'static str),
    Var(String),
    Lambda(String, Box<Term>),
    /// With the text of its parameter's type.
    TypedLambda(String, &'static str, Box<Term>),
    Apply(Box<Term>, Box<Term>),
    Let(String, Box<Term>, Box<Term>),
    Fix(String, Box<Term>),
    If(Box<[Term; 3]>),
    Tuple(Vec<Term>),
    List(Vec<Term>),
    /// With a type in which `'a` stands for `?`.
    Annotated(Box<Term>, &'static str),
}

/// Which forms a term may have.
#[derive(Clone, Copy, PartialEq)]
pub enum Menu {
    General,
    /// The six of the core, `if` and `+`.
    Course,
    /// Those, and Pierce's λ with a type and his functions on numbers.
    Pierce,
}

/// Programs of some size, every other one well typed.
pub fn programs(count: usize) -> impl Iterator<Item = (String, Term)> {
    programs_from(Menu::General, count, naive::w)
}

pub fn programs_from(
    menu: Menu,
    count: usize,
    judge: fn(&Term) -> naive::Run,
) -> impl Iterator<Item = (String, Term)> {
    let mut writer =
        Writer { menu, random: Rng::with_seed(1998), text: String::new(), scope: Vec::new() };
    (0..count).map(move |index| {
        loop {
            writer.text.clear();
            let term = writer.term(3 + index / 2 % 3);
            if writer.text.len() > 30 && judge(&term).result.is_some() == (index % 2 == 0) {
                return (writer.text.clone(), term);
            }
        }
    })
}

struct Writer {
    menu: Menu,
    random: Rng,
    text: String,
    scope: Vec<String>,
}

impl Writer {
    fn term(&mut self, depth: usize) -> Term {
        let kind = if depth == 0 { self.random.usize(0..4) } else { self.random.usize(2..20) };
        let is_bracketed = (4..=15).contains(&kind) || kind > 15 && self.menu != Menu::General;
        self.text += if is_bracketed { "(" } else { "" };
        let term = self.spanning(|writer| writer.form(kind, depth.saturating_sub(1)));
        self.text += if is_bracketed { ")" } else { "" };
        term
    }

    fn spanning(&mut self, write: impl FnOnce(&mut Self) -> Form) -> Term {
        let start = self.text.len();
        let form = write(self);
        Term { span: start..self.text.len(), form }
    }

    fn form(&mut self, kind: usize, depth: usize) -> Form {
        match kind {
            0 if self.menu != Menu::General => {
                let (text, ty) = self
                    .random
                    .choice([("0", "int"), ("7", "int"), ("true", "bool"), ("false", "bool")])
                    .unwrap();
                self.text += text;
                Form::Const(ty)
            }
            16 if self.menu == Menu::Pierce => {
                let name = self.name("λ");
                let ty = self.random.choice(["int", "bool", "int -> bool"]).unwrap();
                self.text += &format!(":{ty}");
                Form::TypedLambda(
                    name.clone(),
                    ty,
                    self.within(name, |writer| writer.after(". ", depth)),
                )
            }
            17 | 18 if self.menu == Menu::Pierce => {
                let name = self.random.choice(["succ", "pred", "iszero"]).unwrap();
                Form::Apply(self.variable(name, name), self.after(" ", depth))
            }
            16.. if self.menu != Menu::General => {
                let section = self.spanning(|writer| {
                    Form::Apply(writer.variable("(+)", "+"), writer.after(" ", depth))
                });
                Form::Apply(Box::new(section), self.after(" ", depth))
            }
            0 => {
                let (text, ty) = self
                    .random
                    .choice([("1", "int"), ("true", "bool"), ("()", "unit"), ("\"s\"", "string")])
                    .unwrap();
                self.text += text;
                Form::Const(ty)
            }
            1..=3 => {
                let own =
                    self.random.choice(self.scope.clone()).filter(|_| self.random.usize(0..6) > 0);
                let name = own.unwrap_or_else(|| {
                    self.random
                        .choice(["not", "succ", "fst", "compare", "List.hd"])
                        .unwrap()
                        .to_owned()
                });
                self.text += &name;
                Form::Var(name)
            }
            4..=6 => self.lambda(depth),
            7..=10 => Form::Apply(self.after("", depth), self.after(" ", depth)),
            11..=13 => {
                let name = self.name("let ");
                let definition = self.after(" = ", depth);
                Form::Let(
                    name.clone(),
                    definition,
                    self.within(name, |writer| writer.after(" in ", depth)),
                )
            }
            14 => {
                let name = self.name("fix ");
                self.text += " ";
                Form::Fix(
                    name.clone(),
                    self.within(name, |writer| {
                        Box::new(writer.spanning(|writer| writer.lambda(depth)))
                    }),
                )
            }
            15 => Form::If(Box::new([
                *self.after("if ", depth),
                *self.after(" then ", depth),
                *self.after(" else ", depth),
            ])),
            16 | 17 => Form::Tuple(self.many(["(", ", ", ")"], 2, depth)),
            18 => Form::List(self.many(["[", "; ", "]"], 0, depth)),
            _ => {
                let term = self.after("(", depth);
                let ty = self.random.choice(["int", "'a", "'a -> bool", "'a list"]).unwrap();
                self.text += &format!(" : {})", ty.replace("'a", "?"));
                Form::Annotated(term, ty)
            }
        }
    }

    fn variable(&mut self, text: &str, name: &str) -> Box<Term> {
        Box::new(self.spanning(|writer| {
            writer.text += text;
            Form::Var(name.into())
        }))
    }

    fn lambda(&mut self, depth: usize) -> Form {
        let name = self.name("λ");
        Form::Lambda(name.clone(), self.within(name, |writer| writer.after(". ", depth)))
    }

    fn many(
        &mut self,
        [open, separator, close]: [&str; 3],
        least: usize,
        depth: usize,
    ) -> Vec<Term> {
        self.text += open;
        let terms = (0..self.random.usize(least..=3))
            .map(|index| *self.after(if index == 0 { "" } else { separator }, depth))
            .collect();
        self.text += close;
        terms
    }

    fn after(&mut self, text: &str, depth: usize) -> Box<Term> {
        self.text += text;
        Box::new(self.term(depth))
    }

    /// From few names, so that they often shadow one another.
    fn name(&mut self, keyword: &str) -> String {
        let name = self.random.choice(["x", "y", "f", "g"]).unwrap();
        self.text += &format!("{keyword}{name}");
        name.to_owned()
    }

    fn within(&mut self, name: String, write: impl FnOnce(&mut Self) -> Box<Term>) -> Box<Term> {
        self.scope.push(name);
        (write(self), self.scope.pop()).0
    }
}

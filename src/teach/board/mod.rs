//! Types, schemes and substitutions as people write them, outside any run.
//!
//! Every variable is a generic leaf, one for each name. Filling a template is then simultaneous
//! substitution, and the unifier treats the leaves that it meets as constants.

pub mod commands;
mod copying;
pub mod equations;
pub mod relation;
pub mod substitutions;
pub mod typed;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::infer::{Declarations, Failure, Misuse, library_types};
use crate::present::{Diagnostic, Spelling, Text, Tone, TypeForm, counted, say};
use crate::resolve::Prelude;
use crate::source::Span;
use crate::syntax::{
    Conventions, Feature, Notation, PAPER, SyntaxProblem, TypeExpr, TypeOp, parse_type, usual_type,
    with_prefix_constructors,
};
use crate::types::{Conflict, Equation, Printer, Rank, Shape, Time, Ty, Types, Var};

const MOST_VARIABLES: usize = 1_000;

pub struct Board {
    pub types: Types,
    pub spelling: Spelling,
    case: Case,
    declarations: Declarations,
    /// By generic index: how the variable is spelt, and its leaf.
    variables: Vec<(String, Ty)>,
    free: FxHashMap<String, usize>,
    /// How the user has written the usual types, such as `Bool` for `bool`.
    spellings: FxHashMap<Box<str>, String>,
    /// By unification variable, the index of the variable that it stands for.
    opened: Vec<usize>,
}

/// Whether `Tree` and `tree` are two constructors. In an answer about a program they are one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Kept,
    Ignored,
}

/// `∀bound. body`, by generic index.
#[derive(Clone)]
pub struct Poly {
    pub bound: Vec<usize>,
    pub body: Ty,
}

pub type Substitution = Vec<(usize, Ty)>;

/// Gives the name under which a free variable is known, or nothing if it is to be quantified.
pub type Rename<'a> = &'a dyn Fn(&str) -> Option<String>;

/// Leaves every free variable free.
pub fn as_written(name: &str) -> Option<String> {
    Some(name.to_owned())
}

impl Board {
    pub fn new(spelling: Spelling, case: Case) -> Self {
        static LIBRARY: LazyLock<(Types, Declarations)> =
            LazyLock::new(|| library_types(Prelude::of(&PAPER)));
        let (types, declarations) = LIBRARY.clone();
        Self {
            types,
            spelling,
            case,
            declarations,
            variables: Vec::new(),
            free: FxHashMap::default(),
            spellings: FxHashMap::default(),
            opened: Vec::new(),
        }
    }

    pub fn read(&mut self, text: &str, rename: Rename) -> Result<Poly, Text> {
        if text.trim().is_empty() {
            return Err("a type is missing, perhaps on one side of a sign".into());
        }
        let spelt = with_prefix_constructors(text);
        let mut type_expr = parse_type(&spelt).map_err(|error| {
            let reason = match error.problem {
                SyntaxProblem::Unsupported(Feature::HaskellHigherKinds) => {
                    "two types stand side by side, with no sign between them".into()
                }
                _ => Diagnostic::from(error).message,
            };
            say!("{} is no type: {}", Text::code(text.trim()), reason)
        })?;
        self.respell(&mut type_expr);
        for (op, span) in type_expr.ops.iter().filter(|_| self.case == Case::Kept) {
            if let (TypeOp::Named(name, 0), Some(word)) = (op, spelt.get(span.range()))
                && usual_type(word) == Some(name)
            {
                self.spellings.entry(name.clone()).or_insert_with(|| word.to_owned());
            }
        }
        self.elaborate(&type_expr, rename)
    }

    fn elaborate(&mut self, type_expr: &TypeExpr, rename: Rename) -> Result<Poly, Text> {
        let mut bound: Vec<_> = type_expr
            .quantified
            .iter()
            .map(|name| (key(name).to_owned(), self.variable(name)))
            .collect();
        let mut leaves = FxHashMap::default();
        for (op, _) in &type_expr.ops {
            let TypeOp::Var(name) = op else { continue };
            if self.variables.len() > MOST_VARIABLES {
                return Err(say!("this is past the limit of {} variables", MOST_VARIABLES));
            }
            // `forall b. β` binds one variable under two spellings.
            let is_same = |known: &str| {
                known == key(name) || rename(known).is_some_and(|known| Some(known) == rename(name))
            };
            let index = match (bound.iter().rfind(|(known, _)| is_same(known)), rename(name)) {
                (Some(&(_, index)), _) => index,
                (None, Some(name)) => self.free_variable(&name),
                (None, None) => bound.push_mut((key(name).to_owned(), self.variable(name))).1,
            };
            leaves.insert(&**name, self.leaf(index));
        }
        self.declarations.assume_constructors(&mut self.types, type_expr);
        let body = self
            .declarations
            .elaborate(&mut self.types, type_expr, &mut |_, name| leaves.get(name?).copied());
        let body = body.map_err(|failure| match failure {
            Failure::Misuse(Misuse::TypeArity { name, takes, given }, _) => {
                say!(
                    "{} takes {}, but it is given {}",
                    Text::code(&name),
                    counted(takes, "argument"),
                    given
                )
            }
            _ => "here every variable needs a name: `?` and `_` have none".into(),
        })?;
        Ok(Poly { bound: bound.into_iter().map(|(_, index)| index).collect(), body })
    }

    /// Tells variables from constructors, and gives the usual constructors their names here.
    fn respell(&self, type_expr: &mut TypeExpr) {
        if self.spelling.notation == Notation::Haskell && self.case == Case::Kept {
            type_expr.ops = type_expr.ops.drain(..).flat_map(with_string_as_list).collect();
        }
        self.declarations.respell_loosely(type_expr);
        for (op, _) in &mut type_expr.ops {
            let TypeOp::Named(name, _) = op else { continue };
            match self.spelling.conventions.usual_type(name) {
                Some(usual) => *name = usual.into(),
                None if self.case == Case::Ignored => *name = name.to_lowercase().into(),
                None => {}
            }
        }
    }

    /// A name in `text` that is new to the board, and so will be read as a constructor, with its
    /// number of arguments.
    pub fn doubtful_name(&self, text: &str) -> Option<(Box<str>, usize)> {
        let mut type_expr = parse_type(&with_prefix_constructors(text)).ok()?;
        self.respell(&mut type_expr);
        type_expr.ops.into_iter().find_map(|(op, span)| match op {
            TypeOp::Named(name, arity) if self.declarations.type_named(&name, span).is_err() => {
                Some((name, arity))
            }
            _ => None,
        })
    }

    pub fn read_type(&mut self, text: &str, rename: Rename) -> Result<Ty, Text> {
        let poly = self.read(text, rename)?;
        if poly.bound.is_empty() {
            Ok(poly.body)
        } else {
            Err(say!("{} is a scheme, and a type is needed here", Text::code(text.trim())))
        }
    }

    fn variable(&mut self, name: &str) -> usize {
        let leaf = self.types.generic(self.variables.len() as u32);
        self.variables.push((name.to_owned(), leaf));
        self.variables.len() - 1
    }

    fn free_variable(&mut self, name: &str) -> usize {
        let index = self.free.get(key(name)).copied().unwrap_or_else(|| self.variable(name));
        self.free.insert(key(name).to_owned(), index);
        index
    }

    /// The index of `leaf`, if it is a variable.
    pub fn index_of(&self, leaf: Ty) -> Option<usize> {
        self.variables.iter().position(|&(_, known)| known == leaf)
    }

    pub fn leaf(&self, index: usize) -> Ty {
        self.variables[index].1
    }

    pub fn apply(&mut self, substitution: &[(usize, Ty)], ty: Ty) -> Ty {
        let mut leaves: Vec<_> = self.variables.iter().map(|&(_, leaf)| leaf).collect();
        substitution.iter().for_each(|&(index, ty)| leaves[index] = ty);
        self.types.fill(ty, &leaves)
    }

    /// First `inner`, then `outer`.
    pub fn compose(&mut self, outer: &[(usize, Ty)], inner: &[(usize, Ty)]) -> Substitution {
        let mut both: Substitution =
            inner.iter().map(|&(index, ty)| (index, self.apply(outer, ty))).collect();
        both.extend(
            outer.iter().filter(|(index, _)| inner.iter().all(|(earlier, _)| earlier != index)),
        );
        both.retain(|&(index, ty)| ty != self.leaf(index));
        both
    }

    /// A unification variable for each of these, under the same name.
    pub fn open(&mut self, variables: &[usize]) -> Substitution {
        self.opened.extend(variables);
        variables.iter().map(|&index| (index, self.types.fresh())).collect()
    }

    /// With a unification variable for each name in them.
    pub fn read_equations(&mut self, sides: &[[&str; 2]]) -> Result<Vec<Equation>, Text> {
        let read = |side: &&str| self.read_type(side, &as_written);
        let types: Vec<_> = sides.iter().flatten().map(read).collect::<Result<_, _>>()?;
        let opened = self.open(&Vec::from_iter(0..self.variables.len()));
        let equation = |pair: &[Ty]| Equation {
            left: self.apply(&opened, pair[0]),
            right: self.apply(&opened, pair[1]),
        };
        Ok(types.chunks(2).map(equation).collect())
    }

    /// For types that have no unification variables.
    pub fn are_equal(&mut self, left: Ty, right: Ty) -> bool {
        self.types.unify(Equation { left, right }).is_ok()
    }

    /// The variables of `ty`, whatever ranks an earlier unification has left them with.
    pub fn mentioned(&mut self, ty: Ty) -> Vec<usize> {
        let mut found = Vec::new();
        self.types.visit(ty, Rank::GROUND, |types, reached| {
            if let Shape::Generic(index) = types.shape(reached) {
                found.push(index as usize);
            }
        });
        found
    }

    /// Quantifies all the variables of `body`.
    pub fn close(&mut self, body: Ty) -> Poly {
        Poly { bound: self.mentioned(body), body }
    }

    /// The substitution that shows `general ⊑ specific`, if there is one.
    pub fn instance(&mut self, general: &Poly, specific: &Poly) -> Result<Substitution, Conflict> {
        let opened = self.open(&general.bound);
        let equation = Equation {
            left: self.apply(&opened, general.body),
            right: self.apply(&[], specific.body),
        };
        self.types.unify(equation).map(|()| opened)
    }

    /// Respells bound variables that are spelt like a free one, and returns their old and new
    /// names.
    pub fn avoid_capture(&mut self, poly: &Poly) -> Vec<(String, String)> {
        let mentioned = self.mentioned(poly.body);
        let mut renamed = Vec::new();
        for &index in &poly.bound {
            let is_taken = |name: &str| {
                mentioned
                    .iter()
                    .any(|&other| other != index && key(&self.variables[other].0) == key(name))
            };
            let old = self.variables[index].0.clone();
            if let Some(new) = (1..)
                .map(|number| format!("{old}{number}"))
                .find(|new| !is_taken(new))
                .filter(|_| is_taken(&old))
            {
                self.variables[index].0 = new.clone();
                renamed.push((old, new));
            }
        }
        renamed
    }

    pub fn name(&self, index: usize) -> Text {
        Text::new(self.variables[index].0.clone(), Tone::Type)
    }

    /// The names of its variables, in the order in which they are written.
    pub fn variables_in(&self, ty: Ty) -> Vec<&str> {
        let mut names = Vec::new();
        Printer::new(&self.types, Notation::Paper, self.types.now()).write(ty, &mut |_, markup| {
            let name = markup.generic.map(|index| self.variables[index as usize].0.as_str());
            names.extend(name.filter(|name| !names.contains(name)));
        });
        names
    }

    pub fn show(&self, ty: Ty) -> Text {
        self.show_at(ty, self.types.now())
    }

    pub fn show_at(&self, ty: Ty, time: Time) -> Text {
        let mut text = Text::default();
        let Spelling { notation, conventions, .. } = self.spelling;
        Printer { budget: 2_000, conventions, ..Printer::new(&self.types, notation, time) }.write(
            ty,
            &mut |piece, markup| {
                let index = markup
                    .generic
                    .map(|index| index as usize)
                    .or(markup.var.map(|var| self.opened[var.0 as usize]));
                let shown = match index {
                    Some(index) => &self.variables[index].0,
                    None => self.spellings.get(piece).map_or(piece, String::as_str),
                };
                text.0.extend(Text::new(shown, Tone::Type).0);
            },
        );
        text
    }

    /// `ty`, but it is shown with braces around the part that `path` leads to.
    pub fn braced(&mut self, ty: Ty, path: &[usize]) -> Ty {
        let head = self.types.head(ty, self.types.now()).map(|(con, parts)| (con, parts.to_vec()));
        let (Some((con, mut parts)), [index, rest @ ..]) = (head, path) else {
            let index = self.variable(&format!("{{{}}}", self.show(ty)));
            return self.leaf(index);
        };
        parts[*index] = self.braced(parts[*index], rest);
        self.types.app(con, &parts)
    }

    pub fn show_poly(&self, poly: &Poly) -> Text {
        let names = Text::join(poly.bound.iter().map(|&index| self.name(index)), " ");
        let [quantifier, dot] = self.spelling.conventions.scheme;
        match self.spelling.notation {
            _ if names.is_empty() => self.show(poly.body),
            _ if [quantifier, dot] != Conventions::USUAL.scheme => {
                say!("{}{}{}{}", quantifier, names, dot, self.show(poly.body))
            }
            Notation::Paper => say!("∀{}. {}", names, self.show(poly.body)),
            Notation::Ocaml | Notation::Haskell => {
                say!("forall {}. {}", names, self.show(poly.body))
            }
        }
    }

    /// Its bindings all act at once.
    pub fn show_substitution(&self, substitution: &[(usize, Ty)]) -> Text {
        let now = self.types.now();
        let bindings = substitution.iter().map(|&(index, ty)| self.show_binding(index, ty, now));
        match substitution.is_empty() {
            true => self.spelling.substitution(Vec::new()),
            false => self.spelling.together(bindings),
        }
    }

    /// What U has made of the unification variables.
    pub fn show_unifier(&self) -> Text {
        if !self.spelling.has_sequences() {
            let variables = self.opened.iter().zip((0..).map(Var));
            let bound = variables.filter(|&(_, var)| self.types.binding(var).is_some());
            let bindings: Vec<_> =
                bound.map(|(&index, var)| (index, self.types.node_of(var))).collect();
            return self.show_substitution(&bindings);
        }
        let bindings = (0..self.types.now().0).map(Time).filter_map(|time| {
            let var = self.types.bound_at(time);
            Some(self.show_binding(self.opened[var.0 as usize], self.types.binding(var)?.1, time))
        });
        self.spelling.substitution(bindings.collect())
    }

    fn show_binding(&self, index: usize, ty: Ty, time: Time) -> Text {
        let form = TypeForm::of(&self.types, ty, time);
        self.spelling.binding(self.name(index), self.show_at(ty, time), form)
    }
}

/// Haskell's `String` is `[Char]`.
fn with_string_as_list((op, span): (TypeOp, Span)) -> Vec<(TypeOp, Span)> {
    match &op {
        TypeOp::Named(name, 0) if usual_type(name) == Some("string") || &**name == "string" => {
            vec![(TypeOp::Named("char".into(), 0), span), (TypeOp::Named("list".into(), 1), span)]
        }
        _ => vec![(op, span)],
    }
}

/// `'a` and `a` are one variable.
pub fn key(name: &str) -> &str {
    name.trim_start_matches('\'')
}

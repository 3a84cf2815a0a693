//! Types, substitutions and U, as plainly as they can be written.

use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Var(u32),
    App(String, Vec<Type>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scheme {
    pub bound: Vec<u32>,
    pub body: Type,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Subst(pub BTreeMap<u32, Type>);

pub fn con(name: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
    Type::App(name.to_owned(), arguments.into_iter().collect())
}

pub fn arrow(from: Type, to: Type) -> Type {
    con("->", [from, to])
}

impl Type {
    /// In order of appearance.
    pub fn variables(&self) -> Vec<u32> {
        let all = match self {
            Type::Var(var) => vec![*var],
            Type::App(_, arguments) => arguments.iter().flat_map(Type::variables).collect(),
        };
        all.iter()
            .enumerate()
            .filter(|&(index, var)| !all[..index].contains(var))
            .map(|(_, &var)| var)
            .collect()
    }

    /// With its variables numbered in order of appearance.
    pub fn canonical(&self) -> Type {
        Subst(self.variables().into_iter().zip((0..).map(Type::Var)).collect()).apply(self)
    }
}

impl Scheme {
    pub fn mono(body: Type) -> Self {
        Self { bound: Vec::new(), body }
    }

    pub fn free(&self) -> Vec<u32> {
        self.body.variables().into_iter().filter(|var| !self.bound.contains(var)).collect()
    }

    /// `self ⊑ ty`, by matching.
    pub fn has_instance(&self, ty: &Type) -> bool {
        fn matches(
            bound: &[u32],
            pattern: &Type,
            ty: &Type,
            seen: &mut BTreeMap<u32, Type>,
        ) -> bool {
            match (pattern, ty) {
                (Type::Var(var), _) if bound.contains(var) => {
                    seen.entry(*var).or_insert_with(|| ty.clone()) == ty
                }
                (Type::App(f, xs), Type::App(g, ys)) => {
                    f == g
                        && xs.len() == ys.len()
                        && xs.iter().zip(ys).all(|(x, y)| matches(bound, x, y, seen))
                }
                _ => pattern == ty,
            }
        }
        matches(&self.bound, &self.body, ty, &mut BTreeMap::new())
    }
}

impl Subst {
    pub fn apply(&self, ty: &Type) -> Type {
        match ty {
            Type::Var(var) => self.0.get(var).unwrap_or(ty).clone(),
            Type::App(name, arguments) => {
                con(name, arguments.iter().map(|argument| self.apply(argument)))
            }
        }
    }

    pub fn apply_to_scheme(&self, scheme: &Scheme) -> Scheme {
        let outside = Subst(
            self.0.clone().into_iter().filter(|(var, _)| !scheme.bound.contains(var)).collect(),
        );
        Scheme { bound: scheme.bound.clone(), body: outside.apply(&scheme.body) }
    }

    /// First `earlier`, then `self`.
    pub fn after(&self, earlier: &Subst) -> Subst {
        let mut composed = self.0.clone();
        composed.extend(earlier.0.iter().map(|(&var, ty)| (var, self.apply(ty))));
        Subst(composed)
    }
}

/// Of two variables the newer is bound, or else the left one.
pub fn unify_binding(binds_left: bool, left: &Type, right: &Type) -> Option<Subst> {
    match (left, right) {
        _ if left == right => Some(Subst::default()),
        (Type::Var(a), Type::Var(b)) if !binds_left => {
            Some(Subst([(*a.max(b), Type::Var(*a.min(b)))].into()))
        }
        (Type::Var(var), ty) | (ty, Type::Var(var)) => {
            (!ty.variables().contains(var)).then(|| Subst([(*var, ty.clone())].into()))
        }
        (Type::App(f, xs), Type::App(g, ys)) if f == g && xs.len() == ys.len() => {
            xs.iter().zip(ys).try_fold(Subst::default(), |s, (x, y)| {
                Some(unify_binding(binds_left, &s.apply(x), &s.apply(y))?.after(&s))
            })
        }
        _ => None,
    }
}

pub fn unify(left: &Type, right: &Type) -> Option<Subst> {
    unify_binding(false, left, right)
}

/// Reads OCaml's notation, as the product prints it.
pub fn parse(text: &str) -> Type {
    let spaced = text.replace('(', " ( ").replace(')', " ) ");
    let mut words: Vec<_> = spaced.split_whitespace().rev().collect();
    let ty = function(&mut words);
    assert!(words.is_empty(), "{text}");
    ty
}

pub fn parse_scheme(text: &str) -> Scheme {
    match text.strip_prefix('∀').and_then(|rest| rest.split_once(". ")) {
        Some((bound, body)) => {
            Scheme { bound: bound.split(' ').map(variable).collect(), body: parse(body) }
        }
        None => Scheme::mono(parse(text)),
    }
}

pub fn variable(name: &str) -> u32 {
    u32::from(name.as_bytes()[1] - b'a') + 26 * name[2..].parse().unwrap_or(0)
}

fn function(words: &mut Vec<&str>) -> Type {
    let mut components = vec![applied(words)];
    while words.pop_if(|word| *word == "*").is_some() {
        components.push(applied(words));
    }
    let from = if components.len() == 1 { components.remove(0) } else { con("*", components) };
    if words.pop_if(|word| *word == "->").is_some() { arrow(from, function(words)) } else { from }
}

fn applied(words: &mut Vec<&str>) -> Type {
    let mut ty = match words.pop().unwrap() {
        "(" => (function(words), assert_eq!(words.pop(), Some(")"))).0,
        word if word.starts_with('\'') => Type::Var(variable(word)),
        word => con(word, []),
    };
    while let Some(name) = words.pop_if(|word| word.starts_with(char::is_alphabetic)) {
        ty = con(name, [ty]);
    }
    ty
}

/// The scheme of one of the OCaml prelude's names.
pub fn prelude(name: &str) -> Scheme {
    let library = include_str!("../../src/syntax/ml/library.mli");
    let (text, name) = match name.strip_prefix("List.") {
        Some(name) => (library.split_once("module List ").unwrap().1, name),
        None => (include_str!("../../src/syntax/ml/prelude.mli"), name),
    };
    let lines = text.lines().map(str::trim_start);
    let mut values = lines.filter_map(|line| line.strip_prefix("val ")?.split_once(" : "));
    let body = parse(
        values
            .find(|(known, _)| known.trim_matches(['(', ')', ' ']) == name)
            .unwrap_or_else(|| panic!("{name}"))
            .1,
    );
    Scheme { bound: body.variables(), body }
}

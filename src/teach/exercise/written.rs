//! A small term that is made up and not read, and its text in each notation.

use crate::syntax::Notation;

const FUNCTIONS: [&str; 5] = ["f", "g", "h", "k", "m"];
const VALUES: [&str; 6] = ["x", "y", "z", "w", "u", "v"];
const PAIRS: [&str; 3] = ["p", "q", "r"];

/// A variable goes by a number, which its binder has too. It gets a name from how it is used.
#[derive(Clone, PartialEq, Eq)]
pub enum MadeTerm {
    Variable(usize),
    /// A constant, or a name of the library.
    Word(&'static str),
    Lambda(usize, Box<Self>),
    Apply(Box<[Self; 2]>),
    Pair(Box<[Self; 2]>),
    Plus(Box<[Self; 2]>),
    If(Box<[Self; 3]>),
    Let(usize, Box<[Self; 2]>),
}

/// How tightly a term holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tightness {
    Open,
    Sum,
    Application,
    Atom,
}

impl MadeTerm {
    pub fn apply(function: Self, argument: Self) -> Self {
        Self::Apply(Box::new([function, argument]))
    }

    /// Itself and all its parts, each before its own parts.
    pub fn subterms(&self) -> Vec<&Self> {
        let parts: &[Self] = match self {
            Self::Variable(_) | Self::Word(_) => &[],
            Self::Lambda(_, body) => std::slice::from_ref(body),
            Self::Apply(parts) | Self::Pair(parts) | Self::Plus(parts) | Self::Let(_, parts) => {
                &**parts
            }
            Self::If(parts) => &**parts,
        };
        [self].into_iter().chain(parts.iter().flat_map(Self::subterms)).collect()
    }

    /// The variables that it binds, in order.
    pub fn binders(&self) -> Vec<usize> {
        let bound = |term: &Self| match term {
            Self::Lambda(variable, _) | Self::Let(variable, _) => Some(*variable),
            _ => None,
        };
        self.subterms().into_iter().filter_map(bound).collect()
    }

    pub fn uses(&self, variable: usize) -> usize {
        self.subterms().into_iter().filter(|&term| *term == Self::Variable(variable)).count()
    }

    pub fn text(&self, notation: Notation) -> String {
        let mut names = Vec::new();
        let mut supplies = [FUNCTIONS.iter(), PAIRS.iter(), VALUES.iter()];
        for variable in self.binders() {
            let own = Self::Variable(variable);
            let supply = |term: &Self| match term {
                Self::Apply(parts) if parts[0] == own => Some(0),
                Self::Apply(parts) if matches!(parts[0], Self::Word("fst" | "snd")) => {
                    (parts[1] == own).then_some(1)
                }
                _ => None,
            };
            let supply = self.subterms().into_iter().find_map(supply).unwrap_or(2);
            let name = supplies[supply].next().map_or(format!("x{variable}"), |it| it.to_string());
            names.push((variable, name));
        }
        TermWriter { names, notation }.write(self, Tightness::Open)
    }
}

struct TermWriter {
    names: Vec<(usize, String)>,
    notation: Notation,
}

impl TermWriter {
    fn name(&self, variable: usize) -> &str {
        self.names.iter().find(|(own, _)| *own == variable).map_or("_", |(_, name)| name)
    }

    fn write(&self, term: &MadeTerm, place: Tightness) -> String {
        use Tightness::{Application, Atom, Open, Sum};
        let (own, text) = match term {
            MadeTerm::Variable(variable) => (Atom, self.name(*variable).into()),
            MadeTerm::Word("true") if self.notation == Notation::Haskell => (Atom, "True".into()),
            MadeTerm::Word(word) => (Atom, word.to_string()),
            MadeTerm::Lambda(variable, body) => {
                let (name, body) = (self.name(*variable), self.write(body, Open));
                let text = match self.notation {
                    Notation::Paper => format!("λ{name}. {body}"),
                    Notation::Ocaml => format!("fun {name} -> {body}"),
                    Notation::Haskell => format!("\\{name} -> {body}"),
                };
                (Open, text)
            }
            MadeTerm::Apply(parts) => (
                Application,
                format!("{} {}", self.write(&parts[0], Application), self.write(&parts[1], Atom)),
            ),
            MadeTerm::Pair(parts) => {
                (Atom, format!("({}, {})", self.write(&parts[0], Sum), self.write(&parts[1], Sum)))
            }
            MadeTerm::Plus(parts) => (
                Sum,
                format!("{} + {}", self.write(&parts[0], Sum), self.write(&parts[1], Application)),
            ),
            MadeTerm::If(parts) => {
                let [condition, then, otherwise] = parts.each_ref().map(|it| self.write(it, Sum));
                (Open, format!("if {condition} then {then} else {otherwise}"))
            }
            MadeTerm::Let(variable, parts) => {
                let [definition, body] = parts.each_ref().map(|it| self.write(it, Open));
                (Open, format!("let {} = {definition} in {body}", self.name(*variable)))
            }
        };
        if own < place { format!("({text})") } else { text }
    }
}

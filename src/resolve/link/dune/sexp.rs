//! The S-expressions of a `dune` file, and the sets of names that they spell.

use logos::Logos;

/// No real file comes near this, and the functions here recurse.
const MOST_NESTING: usize = 100;

#[derive(Clone, Debug)]
pub enum Sexp {
    Atom(String),
    List(Vec<Sexp>),
}

#[derive(Logos)]
#[logos(skip r"\s+")]
#[logos(skip(r";[^\n]*", allow_greedy = true))]
enum SexpToken {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r#""(([^"\\]|\\[^|>])([^"\\]|\\(.|\n))*)?""#)]
    Quoted,
    /// The second kind is a string that goes to the end of its line.
    #[regex(r#"[^\s();"]+"#)]
    #[regex(r#""\\[|>][^\n]*"#, allow_greedy = true)]
    Bare,
}

pub fn parse(text: &str) -> Option<Vec<Sexp>> {
    let mut around = Vec::new();
    let mut list = Vec::new();
    for (token, range) in SexpToken::lexer(text).spanned() {
        match token.ok()? {
            SexpToken::Open if around.len() == MOST_NESTING => return None,
            SexpToken::Open => around.push(std::mem::take(&mut list)),
            SexpToken::Close => {
                let inner = std::mem::replace(&mut list, around.pop()?);
                list.push(Sexp::List(inner));
            }
            SexpToken::Quoted => list.push(Sexp::Atom(text[range].trim_matches('"').into())),
            SexpToken::Bare => list.push(Sexp::Atom(text[range].into())),
        }
    }
    around.is_empty().then_some(list)
}

impl Sexp {
    pub fn atom(&self) -> Option<&str> {
        if let Sexp::Atom(atom) = self { Some(atom) } else { None }
    }

    /// The name and the rest of a stanza or a field.
    pub fn named(&self) -> Option<(&str, &[Sexp])> {
        let Sexp::List(list) = self else { return None };
        let (name, rest) = list.split_first()?;
        Some((name.atom()?, rest))
    }
}

pub fn field<'s>(fields: &'s [Sexp], name: &str) -> Option<&'s [Sexp]> {
    fields.iter().filter_map(Sexp::named).find(|&(own, _)| own == name).map(|(_, rest)| rest)
}

/// The first atom of a field.
pub fn value<'s>(fields: &'s [Sexp], name: &str) -> Option<&'s str> {
    field(fields, name)?.first()?.atom()
}

/// At any depth.
pub fn atoms(list: &[Sexp]) -> Vec<&str> {
    let mut all = Vec::new();
    for sexp in list {
        match sexp {
            Sexp::Atom(atom) => all.push(atom.as_str()),
            Sexp::List(inner) => all.extend(atoms(inner)),
        }
    }
    all
}

/// The parts of a set before and after its `\`.
pub fn difference(set: &[Sexp]) -> (&[Sexp], &[Sexp]) {
    match set.iter().position(|sexp| sexp.atom() == Some("\\")) {
        Some(at) => (&set[..at], &set[at + 1..]),
        None => (set, &[]),
    }
}

/// Whether something is in a set such as `:standard \ old*`. `fits` says if an atom stands for it.
pub fn contains(set: &[Sexp], fits: &dyn Fn(&str) -> bool) -> bool {
    let has = |sexp: &Sexp| match (sexp, sexp.named()) {
        (Sexp::Atom(atom), _) => fits(atom),
        (_, Some(("not", rest))) => !contains(rest, fits),
        (_, Some(("and", rest))) => rest.chunks(1).all(|part| contains(part, fits)),
        (Sexp::List(inner), _) => contains(inner, fits),
    };
    let (kept, removed) = difference(set);
    kept.iter().any(has) && !removed.iter().any(has)
}

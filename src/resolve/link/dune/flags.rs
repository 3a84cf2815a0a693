//! The compiler's flags, as far as they change what a program means.

use super::sexp::{Sexp, difference, field};

#[derive(Clone, Debug, Default)]
pub struct Flags(Vec<String>);

impl Flags {
    /// The flags under a stanza with these `fields`, where `self` is `:standard`.
    pub fn within(&self, fields: &[Sexp]) -> Self {
        let mut flags = field(fields, "flags").map_or(self.0.clone(), |set| self.evaluate(set));
        flags.extend(Self::default().evaluate(field(fields, "ocamlc_flags").unwrap_or_default()));
        Self(flags)
    }

    /// The same under an `env` stanza, for the profile that dune takes unless it is told another.
    pub fn in_env(&self, profiles: &[Sexp]) -> Self {
        let mut profiles = profiles.iter().filter_map(Sexp::named);
        let usual = profiles.find(|&(name, _)| matches!(name, "dev" | "_"));
        self.within(usual.map_or(&[], |(_, fields)| fields))
    }

    fn evaluate(&self, set: &[Sexp]) -> Vec<String> {
        const MOST_FLAGS: usize = 1_000;
        let expand = |sexp: &Sexp| match sexp {
            Sexp::Atom(atom) if atom == ":standard" => self.0.clone(),
            Sexp::Atom(atom) => vec![atom.clone()],
            Sexp::List(inner) => self.evaluate(inner),
        };
        let (kept, removed) = difference(set);
        let removed: Vec<_> = removed.iter().flat_map(expand).take(MOST_FLAGS).collect();
        let kept = kept.iter().flat_map(expand).take(MOST_FLAGS);
        kept.filter(|flag| !removed.contains(flag)).collect()
    }

    /// The modules after `-open`.
    pub fn opened(&self) -> impl Iterator<Item = &str> {
        self.0.windows(2).filter(|pair| pair[0] == "-open").flat_map(|pair| pair[1].split(','))
    }

    /// One that may make a program right which is wrong without it, or that is not known here.
    pub fn unknown(&self) -> Option<&str> {
        const UNKNOWN: [&str; 6] = [":include", "-rectypes", "-pp", "-ppx", "-nopervasives", "-I"];
        let mut flags = self.0.iter().map(String::as_str);
        flags.find(|flag| UNKNOWN.contains(flag) || flag.starts_with("%{"))
    }
}

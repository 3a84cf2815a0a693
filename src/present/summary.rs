//! The types of a well-typed program, named as OCaml names them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::Notation;
use crate::trace::Run;
use crate::types::{Printer, Scheme, Var};

/// The most nodes that are printed of one type, and of all of a program's types together.
const PER_TYPE: usize = 10_000;
const IN_ALL: usize = 2_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    pub bindings: Vec<(String, String)>,
    /// The type of the last expression, if the program ends in one.
    pub result: Option<String>,
    notation: Notation,
}

struct Namer<'r> {
    printer: Printer<'r>,
    /// Weak variables are numbered across the whole program.
    weak: FxHashMap<Var, usize>,
    printed: usize,
}

impl Summary {
    pub fn new(run: &Run, notation: Notation) -> Self {
        let printer = Printer {
            by_alias: true,
            by_default: true,
            ..Printer::new(run.types(), notation, run.types().now())
        };
        let mut namer = Namer { printer, weak: FxHashMap::default(), printed: 0 };
        let bindings = run
            .bindings()
            .into_iter()
            .map(|(name, scheme)| (run.ast().name(name).to_owned(), namer.print(scheme)));
        let bindings = bindings.collect();
        Self { bindings, result: run.state.result.map(|scheme| namer.print(scheme)), notation }
    }

    /// One line for each definition, and one for the last expression.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = String> {
        let it = if self.notation == Notation::Haskell { "it" } else { "-" };
        let sign = self.notation.has_type();
        let line = move |name: &str, ty| format!("{name} {sign} {ty}");
        let definitions = self.bindings.iter().map(move |(name, ty)| line(&defined_name(name), ty));
        definitions.chain(self.result.iter().map(move |ty| line(it, ty)))
    }
}

impl Namer<'_> {
    fn print(&mut self, scheme: Scheme) -> String {
        let quantified: FxHashSet<_> = self.printer.types.quantified(scheme).iter().collect();
        let notation = self.printer.notation;
        let mut text = String::with_capacity(64);
        let mut names = FxHashMap::default();
        self.printer.budget = if self.printed < IN_ALL { PER_TYPE } else { 30 };
        self.printer.write(scheme.body(), &mut |piece, markup| {
            self.printed += 1;
            let Some(var) = markup.var else { return text.push_str(piece) };
            let next_weak = self.weak.len() + 1;
            let next = names.len() as u32;
            text.push_str(&match quantified.contains(&var) {
                true => notation.variable(*names.entry(var).or_insert(next)),
                false => weak_name(*self.weak.entry(var).or_insert(next_weak)),
            });
        });
        text
    }
}

pub fn weak_name(number: usize) -> String {
    format!("'_weak{number}")
}

/// An operator is defined in parentheses.
pub fn defined_name(name: &str) -> String {
    if name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        name.to_owned()
    } else {
        format!("( {name} )")
    }
}

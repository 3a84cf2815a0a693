//! The letters of a finished type's variables.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::infer::Predicate;
use crate::syntax::Notation;
use crate::types::{Printer, Scheme, Var};

/// Hands out letters in order. A variable that stands for a type constructor has that of its class, as
/// the `m` of `Monad m` does.
pub struct Letters<'t> {
    notation: Notation,
    next: u32,
    by_class: FxHashMap<Var, String>,
    reserved: FxHashSet<String>,
    is_taken: &'t dyn Fn(&String) -> bool,
}

impl<'t> Letters<'t> {
    pub fn new(printer: &Printer, scheme: Scheme, is_taken: &'t dyn Fn(&String) -> bool) -> Self {
        let Printer { types, notation, time, .. } = *printer;
        let (by_class, reserved) = Default::default();
        let mut letters = Self { notation, next: 0, by_class, reserved, is_taken };
        let context = types.predicates(scheme).iter().filter(|_| notation == Notation::Haskell);
        for own in context.take(100).filter_map(|&predicate| Predicate::of(types, predicate)) {
            let var = types
                .as_var(types.expand(own.subject, time))
                .filter(|var| !letters.by_class.contains_key(var));
            let Some((var, letter)) = var.zip(types.info(own.class).letter) else { continue };
            let mut names = [letter.to_string()]
                .into_iter()
                .chain((1..).map(|number| format!("{letter}{number}")));
            let name = names.find(|name| !is_taken(name) && letters.reserved.insert(name.clone()));
            letters.by_class.extend(name.map(|name| (var, name)));
        }
        letters
    }

    /// For a variable that has none yet.
    pub fn take(&mut self, var: Var) -> String {
        if let Some(name) = self.by_class.remove(&var) {
            return name;
        }
        loop {
            let name = self.notation.variable(self.next);
            self.next += 1;
            if !(self.is_taken)(&name) && !self.reserved.contains(&name) {
                return name;
            }
        }
    }
}

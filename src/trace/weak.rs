//! The variables that outlive their top-level definition, numbered as OCaml's toplevel does.

use rustc_hash::FxHashMap;

use super::run::Run;
use crate::types::{Scheme, Time, Var};

impl Run {
    /// The `1` of `'_weak1`.
    pub fn weak_number(&self, var: Var) -> Option<usize> {
        self.weak_numbers.get_or_init(|| self.number_weak_variables()).get(&var).copied()
    }

    fn number_weak_variables(&self) -> FxHashMap<Var, usize> {
        let types = self.types();
        let mut numbers = FxHashMap::default();
        // The unknowns of a context outlive their items too, but are not weak.
        if self.program.has_context() {
            return numbers;
        }
        for (item, beginning) in self.state.beginnings.iter().enumerate() {
            let end = self.beginning(item + 1).map_or(types.now(), |next| next.time);
            // Binding a weak variable makes those in its value weak.
            let bound = (beginning.time.0..end.0).map(|time| types.bound_at(Time(time)));
            let inherited = bound.filter(|var| numbers.contains_key(var));
            let mut schemes: Vec<_> =
                inherited.map(|var| Scheme::Mono(types.node_of(var))).collect();
            schemes.extend(self.schemes_of(item));
            for var in schemes.into_iter().flat_map(|scheme| types.free_variables(scheme, end)) {
                let next = numbers.len() + 1;
                numbers.entry(var).or_insert(next);
            }
        }
        numbers
    }

    /// Those of the item's names, and after the last item, that of the result.
    fn schemes_of(&self, item: usize) -> Vec<Scheme> {
        let items = self.ast().items();
        let is_done = self.visit(items[item]).returned.is_some();
        let entries = self.defined_by(items[item]).filter(|_| is_done);
        let mut schemes: Vec<_> =
            entries.filter_map(|id| self.state.environment.scheme(id)).collect();
        schemes.reverse();
        schemes.extend(self.state.result.filter(|_| item + 1 == items.len()));
        schemes
    }
}

//! Finds the variance of a declared type's parameters.

use rustc_hash::FxHashSet;

use super::arena::{Rank, Shape, Ty, Types};
use super::constructor::Variance;
use crate::syntax::Sign;

impl Types {
    /// For each of the `arity` parameters of a declared type, its variance in `template`, which
    /// stands in a place that has `outer`.
    pub fn variances(&mut self, template: Ty, outer: Variance, arity: usize) -> Vec<Variance> {
        let mut variances = vec![Variance::default(); arity];
        let mut pending = vec![(template, outer)];
        let mut seen = FxHashSet::default();
        while let Some((next, place)) = pending.pop() {
            self.spend(4);
            let next = self.expand(next, self.now());
            if self.nodes[next.index()].rank < Rank::GENERIC || !seen.insert((next, place)) {
                continue;
            }
            match self.shape(next) {
                Shape::App(con, arguments) => {
                    // A tuple has any number of components.
                    let own = self
                        .info(con)
                        .parameters
                        .iter()
                        .chain(std::iter::repeat(&Variance::COVARIANT));
                    pending.extend(arguments.iter().copied().zip(own.map(|own| own.inside(place))));
                }
                Shape::Generic(index) if let Some(known) = variances.get_mut(index as usize) => {
                    *known = known.or(place);
                }
                Shape::Generic(_) | Shape::Var(_) => {}
            }
        }
        variances
    }

    /// The first of the `promised` signs that `template` contradicts.
    pub fn broken_sign(&mut self, marked: &[Variance], template: Ty) -> Option<Sign> {
        let actual = self.variances(template, Variance::COVARIANT, marked.len());
        marked.iter().zip(actual).find_map(|(marked, actual)| marked.broken_by(actual))
    }
}

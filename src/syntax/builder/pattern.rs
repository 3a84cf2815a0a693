//! The rules on names in patterns: each is bound once, and in every alternative.

use rustc_hash::{FxHashMap, FxHashSet};

use super::state::{Builder, Operand, PhraseSort};
use crate::syntax::ast::term::{NodeId, Symbol, Term};
use crate::syntax::error::{Mistake, Parsed, SyntaxError};
use crate::syntax::parse::pairs::Pair;

impl Builder<'_> {
    /// A whole pattern, one that is not part of another.
    pub fn pattern(&mut self, pair: Pair) -> Parsed<Operand> {
        let first = self.ast.node_count();
        let pattern = self.atom(pair, PhraseSort::Pattern)?;
        self.ast.mark_pattern_from(first);
        if !self.ast.parts(pattern.id).is_empty() {
            self.distinct_binders([pattern])?;
        }
        Ok(pattern)
    }

    pub fn distinct_binders(&self, patterns: impl IntoIterator<Item = Operand>) -> Parsed<()> {
        let mut seen = FxHashSet::default();
        let mut binders = patterns.into_iter().flat_map(|pattern| self.binders(pattern.id));
        match binders.find(|&(name, _)| !seen.insert(name)) {
            Some((name, id)) => Err(SyntaxError::mistake(
                self.ast[id].span,
                Mistake::BoundTwice(self.ast.name(name).into()),
            )),
            None => Ok(()),
        }
    }

    /// Points the names of the later alternatives at those of the first.
    pub fn link_alternatives(&mut self, alternatives: &[Operand]) -> Parsed<()> {
        let Some((first, later)) = alternatives.split_first() else { return Ok(()) };
        let originals: FxHashMap<_, _> = self.binders(first.id).collect();
        for alternative in later {
            self.distinct_binders([*alternative])?;
            let binders: FxHashMap<_, _> = self.binders(alternative.id).collect();
            let is_lone = |(name, _): &(&Symbol, _)| {
                !(originals.contains_key(name) && binders.contains_key(name))
            };
            if let Some((&name, &id)) = originals.iter().chain(&binders).filter(is_lone).min() {
                let mistake = Mistake::BoundOnOneSide(self.ast.name(name).into());
                return Err(SyntaxError::mistake(self.ast[id].span, mistake));
            }
            for (name, id) in binders {
                self.ast.node_mut(id).term = Term::Rebinder(originals[&name]);
            }
        }
        Ok(())
    }

    pub fn binders(&self, pattern: NodeId) -> impl Iterator<Item = (Symbol, NodeId)> {
        self.ast.descendants(pattern).filter_map(|id| match self.ast[id].term {
            Term::Binder(name) => Some((name, id)),
            _ => None,
        })
    }
}

//! The rules on names in patterns: each is bound once, and in every alternative.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ast::{NodeId, Role, Symbol, Term};
use super::chain::{Operand, Sort};
use super::error::{Mistake, SyntaxError};
use super::pairs::Pair;
use super::parser::{Builder, Parsed};

impl Builder<'_> {
    /// A whole pattern, one that is not part of another.
    pub fn pattern(&mut self, pair: Pair) -> Parsed<Operand> {
        let first = self.ast.node_count();
        let pattern = self.atom(pair, Sort::Pattern)?;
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
            Some((name, id)) => {
                Err(SyntaxError::mistake(self.ast[id].span, Mistake::BoundTwice(self.ast.name(name).into())))
            }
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
            let is_lone = |(name, _): &(&Symbol, _)| !(originals.contains_key(name) && binders.contains_key(name));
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

    /// Each `exception p` must be an alternative of a case of a `match`, which must also match values.
    pub fn check_exception_patterns(&self) -> Parsed<()> {
        let ast = &self.ast;
        let is_wrapper = |node: NodeId| matches!(ast[node].term, Term::Or | Term::Annotated(_));
        let mut checked = FxHashSet::default();
        for raised in ast.nodes().iter().filter(|node| node.term == Term::Raised) {
            let holder = raised.parent.and_then(|parent| ast.ancestors(parent).find(|&node| !is_wrapper(node)));
            let matches_values = |holder: NodeId| {
                let mut cases =
                    ast.parts(holder).iter().map(|&part| &ast[part]).filter(|part| part.role == Role::Pattern);
                cases.any(|case| case.term != Term::Raised)
            };
            let is_sound =
                |holder: NodeId| ast[holder].term == Term::Match && (!checked.insert(holder) || matches_values(holder));
            if !holder.is_some_and(is_sound) {
                return Err(SyntaxError::mistake(raised.span, Mistake::MisplacedException));
            }
        }
        Ok(())
    }

    fn binders(&self, pattern: NodeId) -> impl Iterator<Item = (Symbol, NodeId)> {
        self.ast.descendants(pattern).filter_map(|id| match self.ast[id].term {
            Term::Binder(name) => Some((name, id)),
            _ => None,
        })
    }
}

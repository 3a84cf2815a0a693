//! A judgement is an assumption for each name of its context, and then its term.

use super::state::{Builder, Operand};
use crate::syntax::ast::declaration::Origin;
use crate::syntax::ast::item::Declaration;
use crate::syntax::ast::term::{NodeId, Role, Term};
use crate::syntax::ast::type_expr::{TypeExpr, Variables};
use crate::syntax::error::Parsed;
use crate::syntax::parse::pairs::{Pair, Rule};

impl Builder<'_> {
    /// Adds the context as top-level items, and returns the term.
    pub fn judgement(&mut self, pair: Pair) -> Parsed<NodeId> {
        let mut term = None;
        for pair in pair.inner() {
            match (pair.rule(), term) {
                (Rule::hypothesis, _) => {
                    let (name, mut type_expr) = self.assumption(pair)?;
                    type_expr.variables = Variables::Shared;
                    let given = Declaration::Val { name, type_expr, origin: Origin::Given };
                    let item = self.ast.add_declaration(given, pair.span());
                    self.ast.add_item(item);
                }
                (Rule::claim, Some(claimed)) => term = Some(self.claim(claimed, pair)?),
                _ => term = Some(self.expression(pair.inner())?),
            }
        }
        Ok(self.required(term, pair.span())?.id)
    }

    /// A claim must hold whatever its own variables are. What its ∀ binds, Clos must allow.
    fn claim(&mut self, term: Operand, claim: Pair) -> Parsed<Operand> {
        let type_expr = TypeExpr { variables: Variables::Rigid, ..self.scheme(claim.inner())? };
        let is_scheme = !type_expr.quantified.is_empty();
        let annotation = Term::Annotated(self.ast.add_type_expr(type_expr));
        let annotated =
            self.node(annotation, term.outer.to(claim.span()), [(Role::Content, term.id)]);
        Ok(if is_scheme { self.generalised(annotated) } else { annotated })
    }
}

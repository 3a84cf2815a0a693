//! Builds the types that are written in a program.

use super::state::Builder;
use crate::syntax::ast::note::ReadingNote;
use crate::syntax::ast::term::TypeExprId;
use crate::syntax::ast::type_expr::{TypeExpr, TypeOp, usual_type};
use crate::syntax::error::{Mistake, Parsed, SyntaxError};
use crate::syntax::parse::pairs::{Pair, Rule};

impl Builder<'_> {
    pub fn annotation(&mut self, pair: Pair) -> Parsed<TypeExprId> {
        let type_expr = if pair.rule() == Rule::sml_annotation {
            self.scheme(pair.inner())?
        } else {
            self.scheme([pair])?
        };
        Ok(self.ast.add_type_expr(type_expr))
    }

    /// A type, perhaps after a quantifier.
    pub fn scheme<'t>(&mut self, pairs: impl IntoIterator<Item = Pair<'t>>) -> Parsed<TypeExpr> {
        let mut type_expr = TypeExpr::default();
        for pair in pairs {
            match pair.rule() {
                Rule::quantifier | Rule::bare_quantifier => {
                    type_expr.quantified =
                        pair.inner().map(|name| variable_name(name.text())).collect()
                }
                _ => self.write_chain(pair, &mut type_expr)?,
            }
        }
        Ok(type_expr)
    }

    /// `*` binds tighter than `->`, which groups to the right.
    fn write_chain(&mut self, chain: Pair, type_expr: &mut TypeExpr) -> Parsed<()> {
        let span = chain.span();
        let mut arrows = 0;
        let mut components = 1;
        let mut operands = 0;
        let end_tuple = |type_expr: &mut TypeExpr, components| {
            if components > 1 {
                type_expr.ops.push((TypeOp::Tuple(components), span));
            }
        };
        for pair in chain.inner() {
            let here = pair.span();
            match pair.rule() {
                Rule::type_name if operands > 0 => {
                    type_expr
                        .ops
                        .push((TypeOp::Named(self.type_name(pair.text()), operands), here));
                    operands = 1;
                }
                Rule::star | Rule::type_arrow if operands > 1 => break,
                Rule::star => (components, operands) = (components + 1, 0),
                Rule::type_arrow => {
                    end_tuple(type_expr, components);
                    arrows += 1;
                    components = 1;
                    operands = 0;
                }
                _ => operands = self.nested(here, |builder| builder.write_atom(pair, type_expr))?,
            }
        }
        if operands > 1 {
            return Err(SyntaxError::mistake(span, Mistake::CommaInType));
        }
        end_tuple(type_expr, components);
        type_expr.ops.extend(std::iter::repeat_n((TypeOp::Arrow, span), arrows));
        Ok(())
    }

    /// Returns how many types it wrote: `(a, b)` before a name is two.
    fn write_atom(&mut self, pair: Pair, type_expr: &mut TypeExpr) -> Parsed<usize> {
        let rule = pair.rule();
        let span = pair.span();
        let text = pair.text();
        let mut inner = pair.inner();
        let count = inner.clone().count();
        let op = match rule {
            Rule::type_var => TypeOp::Var(variable_name(text)),
            Rule::type_name if type_expr.quantified.iter().any(|name| **name == *text) => {
                TypeOp::Var(text.into())
            }
            Rule::type_name => TypeOp::Named(self.type_name(text), 0),
            Rule::prefix_type => {
                let (name, argument) = self.required(inner.next().zip(inner.next()), span)?;
                let given = self.nested(span, |builder| builder.write_atom(argument, type_expr))?;
                TypeOp::Named(self.type_name(name.text()), given)
            }
            Rule::list_type => {
                inner.try_for_each(|chain| self.write_chain(chain, type_expr))?;
                TypeOp::Named("list".into(), 1)
            }
            Rule::unknown if text == "_" => TypeOp::Wildcard,
            Rule::unknown => TypeOp::Unknown,
            _ => {
                inner.try_for_each(|chain| self.write_chain(chain, type_expr))?;
                return Ok(count);
            }
        };
        type_expr.ops.push((op, span));
        Ok(1)
    }

    /// In a program `Nat` is `int`, as `succ` needs. On the blackboard it is a type of its own.
    fn type_name(&self, text: &str) -> Box<str> {
        let is_int = text == "Nat" && self.ast.notes.contains(&ReadingNote::NatForInt);
        if is_int { "int" } else { usual_type(text).unwrap_or(text) }.into()
    }
}

pub fn variable_name(text: &str) -> Box<str> {
    text.replace(['’', '‘'], "'").replace(' ', "").into()
}

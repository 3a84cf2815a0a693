//! Builds the types that are written in a program.

use super::state::Builder;
use crate::syntax::ast::note::Note;
use crate::syntax::ast::term::WrittenId;
use crate::syntax::ast::type_expr::{TypeOp, Written, usual_type};
use crate::syntax::error::{Mistake, Parsed, SyntaxError};
use crate::syntax::parse::pairs::{Pair, Rule};

impl Builder<'_> {
    pub fn annotation(&mut self, pair: Pair) -> Parsed<WrittenId> {
        let written = if pair.rule() == Rule::sml_annotation {
            self.scheme(pair.inner())?
        } else {
            self.scheme([pair])?
        };
        Ok(self.ast.add_written(written))
    }

    /// A type, perhaps after a quantifier.
    pub fn scheme<'t>(&mut self, pairs: impl IntoIterator<Item = Pair<'t>>) -> Parsed<Written> {
        let mut written = Written::default();
        for pair in pairs {
            match pair.rule() {
                Rule::quantifier | Rule::bare_quantifier => {
                    written.quantified =
                        pair.inner().map(|name| variable_name(name.text())).collect()
                }
                _ => self.write_chain(pair, &mut written)?,
            }
        }
        Ok(written)
    }

    /// `*` binds tighter than `->`, which groups to the right.
    fn write_chain(&mut self, chain: Pair, written: &mut Written) -> Parsed<()> {
        let span = chain.span();
        let mut arrows = 0;
        let mut components = 1;
        let mut operands = 0;
        let end_tuple = |written: &mut Written, components| {
            if components > 1 {
                written.ops.push((TypeOp::Tuple(components), span));
            }
        };
        for pair in chain.inner() {
            let here = pair.span();
            match pair.rule() {
                Rule::type_name if operands > 0 => {
                    written.ops.push((TypeOp::Named(self.type_name(pair.text()), operands), here));
                    operands = 1;
                }
                Rule::star | Rule::type_arrow if operands > 1 => break,
                Rule::star => (components, operands) = (components + 1, 0),
                Rule::type_arrow => {
                    end_tuple(written, components);
                    arrows += 1;
                    components = 1;
                    operands = 0;
                }
                _ => operands = self.nested(here, |builder| builder.write_atom(pair, written))?,
            }
        }
        if operands > 1 {
            return Err(SyntaxError::mistake(span, Mistake::CommaInType));
        }
        end_tuple(written, components);
        written.ops.extend(std::iter::repeat_n((TypeOp::Arrow, span), arrows));
        Ok(())
    }

    /// Returns how many types it wrote: `(a, b)` before a name is two.
    fn write_atom(&mut self, pair: Pair, written: &mut Written) -> Parsed<usize> {
        let rule = pair.rule();
        let span = pair.span();
        let text = pair.text();
        let mut inner = pair.inner();
        let count = inner.clone().count();
        let op = match rule {
            Rule::type_var => TypeOp::Var(variable_name(text)),
            Rule::type_name if written.quantified.iter().any(|name| **name == *text) => {
                TypeOp::Var(text.into())
            }
            Rule::type_name => TypeOp::Named(self.type_name(text), 0),
            Rule::prefix_type => {
                let (name, argument) = self.required(inner.next().zip(inner.next()), span)?;
                let given = self.nested(span, |builder| builder.write_atom(argument, written))?;
                TypeOp::Named(self.type_name(name.text()), given)
            }
            Rule::list_type => {
                inner.try_for_each(|chain| self.write_chain(chain, written))?;
                TypeOp::Named("list".into(), 1)
            }
            Rule::unknown if text == "_" => TypeOp::Wildcard,
            Rule::unknown => TypeOp::Unknown,
            _ => {
                inner.try_for_each(|chain| self.write_chain(chain, written))?;
                return Ok(count);
            }
        };
        written.ops.push((op, span));
        Ok(1)
    }

    /// In a program `Nat` is `int`, as `succ` needs. On the blackboard it is a type of its own.
    fn type_name(&self, text: &str) -> Box<str> {
        let is_int = text == "Nat" && self.ast.notes.contains(&Note::NatForInt);
        if is_int { "int" } else { usual_type(text).unwrap_or(text) }.into()
    }
}

pub fn variable_name(text: &str) -> Box<str> {
    text.replace(['’', '‘'], "'").replace(' ', "").into()
}

//! What Haskell's definitions do differently: every one may be recursive, and types come first.

use super::state::{Builder, Definition};
use crate::source::Span;
use crate::syntax::ast::Term;
use crate::syntax::declaration::{Declaration, Recursion};
use crate::syntax::error::Parsed;
use crate::syntax::pairs::{Pair, Rule};
use crate::syntax::written::Written;

/// A line `name :: type` that waits for the definition after it.
pub struct Signature {
    name: Box<str>,
    written: Written,
    span: Span,
}

impl Builder<'_> {
    pub fn haskell_phrase(&mut self, phrase: Pair, waiting: &mut Option<Signature>) -> Parsed<()> {
        let Some(pair) = phrase.inner().next() else { return Ok(()) };
        let span = pair.span();
        let head = self.first(pair)?.text();
        let own = waiting
            .take_if(|signature| pair.rule() == Rule::hs_binding && *signature.name == *head);
        self.assume(waiting.take());
        let item = match pair.rule() {
            Rule::hs_signature => {
                *waiting = Some(Signature {
                    name: head.into(),
                    written: self.scheme(pair.inner().skip(1))?,
                    span,
                });
                return Ok(());
            }
            Rule::hs_binding => {
                let keyword = own.as_ref().map_or(span, |signature| signature.span);
                let definition =
                    self.haskell_definition(pair, keyword, own.map(|signature| signature.written))?;
                self.define(definition, None)
            }
            _ => self.expression(pair.inner())?,
        };
        self.ast.add_item(item.id);
        Ok(())
    }

    /// A signature with no definition assumes the name, as `val` does.
    pub fn assume(&mut self, signature: Option<Signature>) {
        if let Some(Signature { name, written, span }) = signature {
            self.ast.intern(&name);
            let item = self.ast.add_declaration(Declaration::Val { name, written }, span);
            self.ast.add_item(item);
        }
    }

    /// It gets a `fix` only if it mentions its own name, so that simple programs take simple steps.
    pub fn haskell_definition(
        &mut self,
        pair: Pair,
        keyword: Span,
        signature: Option<Written>,
    ) -> Parsed<Definition> {
        let first = self.ast.node_count();
        let mut binding = self.binding(pair)?;
        if let Some(written) = signature {
            let written = self.ast.add_written(written);
            binding.value = self.implied_annotation(binding.value, written);
        }
        let mentions =
            |name| self.ast.nodes()[first..].iter().any(|node| node.term == Term::Var(name));
        let recursion = match self.ast[binding.pattern.id].term {
            Term::Binder(name) if mentions(name) => Recursion::Recursive,
            _ => Recursion::Plain,
        };
        Ok(Definition { keyword, recursion, bindings: vec![binding] })
    }
}

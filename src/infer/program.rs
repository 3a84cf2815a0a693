//! A parsed program, and the choice of its dialect.

use super::{Algorithm, Failure, Machine};
use crate::syntax::{self, Ast, Declaration, Dialect, Source, SyntaxError, Term, TypeBody, Written};

#[derive(Debug)]
pub struct Program {
    source: Source,
    ast: Ast,
    dialect: Dialect,
    value_restriction: bool,
}

impl Program {
    /// With no dialect given, the source's name chooses it, or else its text.
    pub fn parse(source: &Source, dialect: Option<Dialect>) -> Result<Self, SyntaxError> {
        if let Some(dialect) = dialect.or(Self::dialect_of_file(source.name())) {
            return Self::parse_as(source, dialect);
        }
        let paper = Self::parse_as(source, Dialect::Paper);
        // Long text is not worth reading twice.
        if source.text().len() >= 1 << 16 || syntax::has_ml_keyword(source.text()) {
            return paper;
        }
        match (paper, Self::parse_as(source, Dialect::Haskell)) {
            (Ok(paper), Ok(haskell)) => Ok(if haskell.knows_more_names_than(&paper) { haskell } else { paper }),
            (Ok(program), Err(_)) | (Err(_), Ok(program)) => Ok(program),
            (Err(paper), Err(haskell)) => Err(if haskell.reach > paper.reach { haskell } else { paper }),
        }
    }

    pub fn dialect_of_file(name: &str) -> Option<Dialect> {
        let (_, extension) = name.rsplit_once('.')?;
        [("ml", Dialect::Ocaml), ("hs", Dialect::Haskell)]
            .into_iter()
            .find(|(known, _)| extension.eq_ignore_ascii_case(known))
            .map(|(_, dialect)| dialect)
    }

    fn parse_as(source: &Source, dialect: Dialect) -> Result<Self, SyntaxError> {
        let ast = syntax::parse(source.text(), dialect)?;
        let value_restriction = dialect == Dialect::Ocaml || dialect == Dialect::Paper && uses_mutable_state(&ast);
        Ok(Self { source: source.clone(), ast, dialect, value_restriction })
    }

    /// `5 :: Int` also reads as a cons, but only with a name that nothing binds.
    fn knows_more_names_than(&self, other: &Self) -> bool {
        let first_unbound = |program| {
            let mut machine = Machine::new(program, Algorithm::W);
            machine.by_ref().for_each(drop);
            match machine.into_state().failure {
                Some(Failure::Unbound { span, .. } | Failure::Unsupported { span, .. }) => Some(span.start),
                _ => None,
            }
        };
        first_unbound(other).is_some_and(|theirs| first_unbound(self).is_none_or(|ours| ours > theirs))
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn ast(&self) -> &Ast {
        &self.ast
    }

    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    pub fn has_value_restriction(&self) -> bool {
        self.value_restriction
    }
}

fn uses_mutable_state(ast: &Ast) -> bool {
    let is_mutable = |name: &str| {
        let module = super::prelude::canonical(name).split('.').next().unwrap_or(name);
        ["ref", ":=", "!", "Array", "Hashtbl", "Queue", "Stack"].contains(&module)
    };
    let is_declared = |written: &Written| written.mentions(|name| is_mutable(name) || name == "array");
    ast.nodes().iter().any(|node| match node.term {
        Term::Var(name) | Term::Open(name) => is_mutable(ast.name(name)),
        Term::Array | Term::SetField(_) | Term::SetIndex(_) => true,
        Term::Declaration(id) => match ast.declaration(id) {
            Declaration::Val { written, .. } => is_declared(written),
            Declaration::Types(_, decls) => decls
                .iter()
                .any(|decl| matches!(&decl.body, TypeBody::Record(labels) if labels.iter().any(|label| label.mutable))),
            Declaration::Exception(_) => false,
        },
        _ => false,
    })
}

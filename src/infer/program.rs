//! A parsed program, and the choice of its dialect.

use super::{Algorithm, Failure, Machine};
use crate::syntax::{
    self, Ast, Declaration, Dialect, Expected, Feature, Mistake, Pasted, Problem, Source, SyntaxError, Term, TypeBody,
    Written,
};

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
        let Pasted { program: text, dialect } =
            Pasted::new(source.text(), dialect.or(Dialect::of_file(source.name())))?;
        if let Some(dialect) = dialect {
            return Self::parse_as(source, &text, dialect);
        }
        let paper = Self::parse_as(source, &text, Dialect::Paper);
        // Long text is not worth reading twice.
        if text.len() >= 1 << 16 || syntax::has_ml_keyword(&text) {
            return paper;
        }
        match (paper, Self::parse_as(source, &text, Dialect::Haskell)) {
            (Ok(paper), Ok(haskell)) => Ok(if haskell.knows_more_names_than(&paper) { haskell } else { paper }),
            (Ok(paper), Err(_)) => Ok(paper),
            // Haskell takes OCaml's keywords for names, so `object end` parses there, but means nothing.
            (Err(paper), Ok(haskell)) if is_unsupported(&paper) && haskell.first_unbound().is_some() => Err(paper),
            (Err(_), Ok(haskell)) => Ok(haskell),
            (Err(paper), Err(haskell)) => Err(if is_likelier(&haskell, &paper) { haskell } else { paper }),
        }
    }

    fn parse_as(source: &Source, text: &str, dialect: Dialect) -> Result<Self, SyntaxError> {
        let ast = syntax::parse(text, dialect)?;
        let value_restriction = dialect == Dialect::Ocaml || dialect == Dialect::Paper && uses_mutable_state(&ast);
        Ok(Self { source: source.clone(), ast, dialect, value_restriction })
    }

    /// `5 :: Int` also reads as a cons, but only with a name that nothing binds.
    fn knows_more_names_than(&self, other: &Self) -> bool {
        other.first_unbound().is_some_and(|theirs| self.first_unbound().is_none_or(|ours| ours > theirs))
    }

    fn first_unbound(&self) -> Option<u32> {
        let mut machine = Machine::new(self, Algorithm::W);
        machine.by_ref().for_each(drop);
        match machine.into_state().failure {
            Some(Failure::Unbound { span, .. } | Failure::Unsupported { span, .. }) => Some(span.start),
            _ => None,
        }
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

fn is_unsupported(error: &SyntaxError) -> bool {
    matches!(error.problem, Problem::Unsupported(_))
}

/// Whether Haskell's complaint is likelier to be the true one than ML's.
fn is_likelier(haskell: &SyntaxError, ml: &SyntaxError) -> bool {
    // A `let` with no `in` is ML's way to define a name, so it is no sign of Haskell.
    let lacks_in = matches!(haskell.problem, Problem::Mistake(Mistake::Unfinished(_, Expected::In, _)));
    // ML reads `case x` as an application, and stops only at the `of`.
    let is_case = haskell.problem == Problem::Unsupported(Feature::HaskellCase)
        && ml.problem == Problem::Mistake(Mistake::Stray("of".into()));
    is_case || haskell.reach > ml.reach && !lacks_in && !is_unsupported(ml)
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
            Declaration::Exception(_) | Declaration::Nothing => false,
        },
        _ => false,
    })
}

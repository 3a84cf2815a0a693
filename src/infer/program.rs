//! A parsed program, and the choice of its dialect.

use rustc_hash::FxHashSet;

use super::event::Algorithm;
use super::failure::Failure;
use super::machine::Machine;
use super::resolve::Referent;
use super::{prelude, resolve};
use crate::syntax::{
    Ast, Declaration, Dialect, Expected, Feature, Mistake, NodeId, Pasted, Problem, Source, SyntaxError, Term,
    TypeBody, has_ml_keyword, parse,
};

#[derive(Debug)]
pub struct Program {
    source: Source,
    ast: Ast,
    dialect: Dialect,
    /// By node.
    referents: Vec<Referent>,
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
        if text.len() >= 1 << 16 || has_ml_keyword(&text) {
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
        let ast = parse(text, dialect)?;
        let referents = resolve::resolve(&ast, prelude::of(dialect));
        let mut program = Self { source: source.clone(), ast, dialect, referents, value_restriction: false };
        program.value_restriction =
            dialect == Dialect::Ocaml || dialect == Dialect::Paper && uses_mutable_state(&program);
        Ok(program)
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

    pub fn referent(&self, node: NodeId) -> Referent {
        self.referents[node.index()]
    }

    /// The prelude's name for what `node` refers to, however the program spells it.
    pub fn library_name(&self, node: NodeId) -> Option<&'static str> {
        match self.referent(node) {
            Referent::Library(value) => Some(prelude::of(self.dialect).name(value)),
            Referent::Binder(_) | Referent::Unbound => None,
        }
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

fn uses_mutable_state(program: &Program) -> bool {
    const MUTABLE: [&str; 8] = ["ref", ":=", "!", "array", "Array", "Hashtbl", "Queue", "Stack"];
    let is_mutable =
        |name: &str| prelude::canonical(name).split('.').next().is_some_and(|first| MUTABLE.contains(&first));
    let ast = program.ast();
    let mut own_types = FxHashSet::<&str>::default();
    let mut nodes = ast.items().iter().flat_map(|&item| ast.descendants(item));
    nodes.any(|node| match ast[node].term {
        Term::Var(_) => program.library_name(node).is_some_and(is_mutable),
        Term::Array | Term::SetField(_) | Term::SetIndex(_) => true,
        Term::Declaration(id) => match ast.declaration(id) {
            Declaration::Val { written, .. } => written.mentions(|name| is_mutable(name) && !own_types.contains(name)),
            Declaration::Types(_, decls) => decls.iter().any(|decl| match &decl.body {
                TypeBody::Record(labels) if labels.iter().any(|label| label.mutable) => true,
                // An abstract `ref` is how a course assumes references.
                TypeBody::Abstract => false,
                TypeBody::Alias(written) => written.mentions(is_mutable),
                TypeBody::Record(_) | TypeBody::Variants(_) => {
                    own_types.insert(&decl.name);
                    false
                }
            }),
            Declaration::Exception(_) | Declaration::Nothing => false,
        },
        _ => false,
    })
}

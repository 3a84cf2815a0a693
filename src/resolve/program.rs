//! A parsed program, with its names resolved.

use rustc_hash::FxHashSet;

use super::prelude;
use super::prelude::Prelude;
use super::scopes::{Referent, resolve};
use crate::source::Source;
use crate::syntax::{
    Ast, Declaration, Generalisation, Language, NodeId, Pasted, SyntaxError, Term, TypeBody, parse,
    parse_after,
};

#[derive(Debug)]
pub struct Program {
    source: Source,
    ast: Ast,
    language: &'static Language,
    prelude: &'static Prelude,
    /// By node.
    referents: Vec<Referent>,
    value_restriction: bool,
}

impl Program {
    /// `text` is the source's, with whatever was pasted around the program blanked.
    pub fn new(
        source: &Source,
        text: &str,
        language: &'static Language,
    ) -> Result<Self, SyntaxError> {
        Ok(Self::of(source.clone(), parse(text, language)?, language))
    }

    /// The first `items` top-level items of this program, and then `sequel`, in its own dialect.
    pub fn continued(&self, items: usize, sequel: &Program) -> Result<Self, SyntaxError> {
        let text = self.source.text();
        let end = self
            .ast
            .items()
            .get(items)
            .map_or(text.len(), |&next| self.ast[next].span.range().start);
        let before = text[..end].trim_end_matches('(').trim_end();
        let own = Pasted::new(sequel.source.text(), Some(sequel.language))?.program;
        let blanked = format!("{}\n{own}", " ".repeat(before.len()));
        let ast = parse_after(self.ast.prefix(items), &blanked, sequel.language)?;
        let text = format!("{before}\n{}", sequel.source.text());
        Ok(Self::of(Source::new(sequel.source.name(), &text), ast, self.language))
    }

    fn of(source: Source, ast: Ast, language: &'static Language) -> Self {
        let prelude = Prelude::of(language);
        let referents = resolve(&ast, prelude);
        let mut program =
            Self { source, ast, language, prelude, referents, value_restriction: false };
        program.value_restriction = match language.generalisation {
            Generalisation::Always => false,
            Generalisation::ValuesOnly => true,
            Generalisation::ValuesOnlyIfMutable => uses_mutable_state(&program),
        };
        program
    }

    pub fn prelude(&self) -> &'static Prelude {
        self.prelude
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn ast(&self) -> &Ast {
        &self.ast
    }

    pub fn language(&self) -> &'static Language {
        self.language
    }

    pub fn referent(&self, node: NodeId) -> Referent {
        self.referents[node.index()]
    }

    /// The prelude's name for what `node` refers to, however the program spells it.
    pub fn library_name(&self, node: NodeId) -> Option<&'static str> {
        match self.referent(node) {
            Referent::Library(value) => Some(self.prelude.name(value)),
            Referent::Binder(_) | Referent::Unbound => None,
        }
    }

    pub fn has_value_restriction(&self) -> bool {
        self.value_restriction
    }
}

fn uses_mutable_state(program: &Program) -> bool {
    const MUTABLE: [&str; 8] = ["ref", ":=", "!", "array", "Array", "Hashtbl", "Queue", "Stack"];
    let is_mutable = |name: &str| {
        prelude::canonical(name).split('.').next().is_some_and(|first| MUTABLE.contains(&first))
    };
    let ast = program.ast();
    let mut own_types = FxHashSet::<&str>::default();
    let mut nodes = ast.items().iter().flat_map(|&item| ast.descendants(item));
    nodes.any(|node| match ast[node].term {
        Term::Var(_) => program.library_name(node).is_some_and(is_mutable),
        Term::Array | Term::SetField(_) | Term::SetIndex(_) => true,
        Term::Declaration(id) => match ast.declaration(id) {
            Declaration::Val { written, .. } => {
                written.mentions(|name| is_mutable(name) && !own_types.contains(name))
            }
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

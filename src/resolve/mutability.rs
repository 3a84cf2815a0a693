//! Whether a program in the papers' notation needs the value restriction.

use rustc_hash::FxHashSet;

use super::prelude::{Prelude, canonical};
use super::scopes::Referent;
use crate::syntax::{Ast, Declaration, Term, TypeBody};

pub fn uses_mutable_state(ast: &Ast, referents: &[Referent], prelude: &Prelude) -> bool {
    const MUTABLE: [&str; 12] = [
        "ref",
        ":=",
        "!",
        "array",
        "Array",
        "Atomic",
        "Ephemeron",
        "Hashtbl",
        "Queue",
        "Stack",
        "Stream",
        "Weak",
    ];
    let is_mutable = |name: &str| {
        canonical(name).split('.').next().is_some_and(|first| MUTABLE.contains(&first))
    };
    let mut opens_mutable = false;
    let mut own_types = FxHashSet::<&str>::default();
    let mut nodes = ast.items().iter().flat_map(|&item| ast.descendants(item));
    nodes.any(|node| match ast[node].term {
        Term::Var(name) if referents[node.index()] == Referent::Unbound => {
            if ast.name(name).contains('.') { is_mutable(ast.name(name)) } else { opens_mutable }
        }
        Term::Var(_) if let Referent::Library(value) = referents[node.index()] => {
            is_mutable(prelude.name(value))
        }
        Term::Open(module) => {
            opens_mutable |= is_mutable(ast.name(module));
            false
        }
        Term::Array | Term::SetField(_) | Term::SetIndex(_) => true,
        Term::Declaration(id) => match ast.declaration(id) {
            Declaration::Val { type_expr, .. } => {
                type_expr.names().any(|name| is_mutable(name) && !own_types.contains(name))
            }
            Declaration::Types(_, decls) => decls.iter().any(|decl| match &decl.body {
                TypeBody::Record(labels) if labels.iter().any(|label| label.mutable) => true,
                // An abstract `ref` is how a course assumes references.
                TypeBody::Abstract => false,
                TypeBody::Alias(type_expr) => type_expr.names().any(is_mutable),
                TypeBody::Record(_) | TypeBody::Variants(_) => {
                    own_types.insert(&decl.name);
                    false
                }
            }),
            // A program with modules of its own is OCaml.
            Declaration::Module(..) => true,
            Declaration::Exception(_) | Declaration::ExceptionAlias { .. } => false,
            Declaration::Classes(_) | Declaration::Instance(..) | Declaration::Deriving(_) => false,
            Declaration::Directive { .. }
            | Declaration::Import(_)
            | Declaration::Skipped(_)
            | Declaration::System(_)
            | Declaration::Nothing => false,
        },
        _ => false,
    })
}

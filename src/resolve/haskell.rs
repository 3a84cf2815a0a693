//! What a Haskell program takes from its library: which numbers it can come to, and which names it hides.

use rustc_hash::FxHashSet;

use super::prelude::Prelude;
use super::scopes::Referent;
use crate::syntax::{
    AT_HAND, Ast, Declaration, Derived, Feature, Literal, Namespace, Node, NodeId, ReadingNote,
    Role, SyntaxError, Term, TypeDecl, TypeExpr,
};

/// The classes of which `Int` is the instance that a lecture means.
pub const WHOLE_CLASSES: [&str; 3] = ["Num", "Real", "Integral"];
pub const FRACTIONAL_CLASSES: [&str; 4] = ["Fractional", "Floating", "RealFrac", "RealFloat"];
const OTHER_NUMBERS: [&str; 5] = ["Integer", "Word", "Double", "Float", "Rational"];

/// How a program's numbers are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    /// Each constant has one type. In Haskell, arithmetic is then on `Int`, which takes simpler
    /// steps, and loses nothing in a program that has no way to any other number.
    Plain,
    /// A constant or an operator has a type variable that must be a number.
    Overloaded,
}

pub struct LibraryUse<'a> {
    ast: &'a Ast,
    referents: &'a [Referent],
    prelude: &'static Prelude,
}

impl<'a> LibraryUse<'a> {
    pub fn new(ast: &'a Ast, referents: &'a [Referent], prelude: &'static Prelude) -> Self {
        Self { ast, referents, prelude }
    }

    /// Whether it has no way to another number than an `Int`.
    pub fn has_only_ints(&self) -> bool {
        let is_other =
            |name: &str| OTHER_NUMBERS.contains(&name) || FRACTIONAL_CLASSES.contains(&name);
        let mut own = self.own_types().flat_map(TypeExpr::names);
        let mut imports = self.ast.header.imports.list.iter().map(|import| &*import.module);
        let may_be_number = |declaration: &Declaration| match declaration {
            Declaration::Types(_, decls) => decls.iter().any(derives_number),
            Declaration::Classes(_) | Declaration::Instance(..) | Declaration::Skipped(_) => true,
            _ => false,
        };
        !own.any(|name| is_other(name) || WHOLE_CLASSES.contains(&name) || name.contains('.'))
            && !self.library_types().flat_map(TypeExpr::names).any(is_other)
            && imports.all(|module| module == "Prelude" || AT_HAND.contains(&module))
            && !self.ast.declarations().iter().any(may_be_number)
            && self.ast.nodes().iter().all(|node| node.term != Term::Const(Literal::Float))
    }

    /// In a module, it is an error to use a name that is both defined and imported.
    pub fn hiding(&self) -> Result<Option<ReadingNote>, SyntaxError> {
        let (header, mut note) = (&self.ast.header, None);
        let top_level = self.top_level();
        let is_top_level = |binder: NodeId| match self.ast[binder].term {
            Term::Fix(_) => {
                self.ast[binder].parent.is_some_and(|parent| top_level.contains(&parent))
            }
            _ => top_level.contains(&binder),
        };
        let mut seen = FxHashSet::default();
        for (&Node { term, span, .. }, referent) in self.ast.nodes().iter().zip(self.referents) {
            let (Term::Var(symbol), &Referent::Binder(binder)) = (term, referent) else { continue };
            let name = self.ast.name(symbol);
            match (header.own_qualified.contains(&span), is_top_level(binder)) {
                (true, false) => {
                    return Err(SyntaxError::unsupported(span, Feature::HaskellQualifiedNames));
                }
                (false, true) if seen.insert(symbol) => {}
                _ => continue,
            }
            if let Some(mistake) = header.ambiguity(Namespace::Value, name) {
                return Err(SyntaxError::mistake(span, mistake));
            }
            let is_hiding =
                name != "fix" && header.imports.find(Namespace::Value, name).first().is_some();
            note = note.or(is_hiding.then(|| ReadingNote::HidesLibrary(name.into())));
        }
        Ok(note)
    }

    fn own_types(&self) -> impl Iterator<Item = &TypeExpr> {
        let declared = self.ast.declarations().iter().flat_map(|declaration| match declaration {
            Declaration::Val { type_expr, .. } => vec![type_expr],
            Declaration::Types(_, decls) => decls.iter().flat_map(TypeDecl::contents).collect(),
            _ => Vec::new(),
        });
        self.ast.annotations().iter().chain(declared)
    }

    fn library_types(&self) -> impl Iterator<Item = &TypeExpr> {
        self.referents.iter().filter_map(|referent| match *referent {
            Referent::Library(value) => self.prelude.type_expr(value),
            Referent::Binder(_) | Referent::Unbound => None,
        })
    }

    /// The definitions of the top level, and the parts of their patterns.
    fn top_level(&self) -> FxHashSet<NodeId> {
        let ast = self.ast;
        let items = ast.items().iter().copied().filter(|&item| !ast.is_term(item));
        let parts = items.clone().flat_map(|item| ast.parts(item));
        let patterns = parts.filter(|&&part| ast[part].role == Role::Defined);
        patterns.flat_map(|&pattern| ast.descendants(pattern)).chain(items).collect()
    }
}

fn derives_number(decl: &TypeDecl) -> bool {
    decl.derived
        .iter()
        .any(|own| matches!(own, Derived::Instance { class, .. } if &**class == "Num"))
}

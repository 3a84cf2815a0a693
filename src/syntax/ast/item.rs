//! The items of a program that are neither terms nor definitions.

use std::sync::Arc;

use super::class::{ClassDecl, InstanceStage};
use super::declaration::{Namespace, Origin, Recursion, TypeDecl, VariantDecl};
use super::module::ModuleOp;
use super::type_expr::TypeExpr;
use crate::source::Span;
use crate::syntax::error::SyntaxError;

#[derive(Clone, Debug)]
pub enum Declaration {
    Val {
        name: Box<str>,
        type_expr: TypeExpr,
        origin: Origin,
    },
    /// They are shared, since the editor copies the AST at every key.
    Types(Recursion, Arc<[TypeDecl]>),
    /// Classes that mention one another.
    Classes(Arc<[ClassDecl]>),
    /// The class applied to a type, after the instance's context.
    Instance(TypeExpr, InstanceStage),
    /// The `deriving` clauses of these types, if they may need the program's classes or instances.
    Deriving(Arc<[TypeDecl]>),
    /// Of a Haskell module that is not the library's.
    Import(Box<str>),
    Exception(VariantDecl),
    /// `exception Empty = Not_found`.
    ExceptionAlias {
        name: Box<str>,
        original: Box<str>,
        span: Span,
    },
    /// A stretch of the language of modules.
    Module(Vec<ModuleOp>, Checking),
    /// A directive that has no bearing on types, or that only says where to look for files.
    Directive {
        name: Box<str>,
        argument: Box<str>,
    },
    Skipped(Skipped),
    /// The two sides of each equation. It is the only item, and has a part for each.
    System(Arc<[[TypeExpr; 2]]>),
    /// The one item of a program that has only comments, so that every run has a step.
    Nothing,
}

/// Whether a module that does not meet its signature is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Checking {
    Enforced,
    /// The error is known, and the run is to go on to a later one.
    Waived,
}

/// An item that is not checked. The names that it may define fit anywhere.
#[derive(Clone, Debug, Default)]
pub struct Skipped {
    /// What it uses that is not read, or its mistake. One with no cause has an error that is known.
    pub cause: Option<SyntaxError>,
    pub names: Vec<(Namespace, Box<str>)>,
    /// It may bring in any other name too, or any instance.
    pub opens: bool,
}

impl Declaration {
    /// The values that it defines by name.
    pub fn values(&self) -> Vec<&str> {
        match self {
            Declaration::Val { name, .. } => vec![name],
            Declaration::Skipped(Skipped { names, .. }) => {
                let values = names.iter().filter(|(namespace, _)| *namespace == Namespace::Value);
                values.map(|(_, name)| &**name).collect()
            }
            _ => Vec::new(),
        }
    }

    /// What is left of it once it has failed.
    pub fn skipped(&self) -> Skipped {
        let names = match self {
            Declaration::Val { name, .. } => vec![(Namespace::Value, name.clone())],
            Declaration::Types(_, decls) => decls.iter().flat_map(TypeDecl::names).collect(),
            Declaration::Exception(VariantDecl { name, .. })
            | Declaration::ExceptionAlias { name, .. } => {
                vec![(Namespace::Constructor, name.clone())]
            }
            Declaration::Skipped(skipped) => return Skipped { cause: None, ..skipped.clone() },
            Declaration::Classes(decls) => {
                let names = decls.iter().map(|decl| (Namespace::Type, decl.name.clone())).collect();
                return Skipped { cause: None, names, opens: true };
            }
            Declaration::Instance(..) | Declaration::Deriving(_) | Declaration::Import(_) => {
                return Skipped { opens: true, ..Skipped::default() };
            }
            Declaration::Module(..)
            | Declaration::Directive { .. }
            | Declaration::System(_)
            | Declaration::Nothing => Vec::new(),
        };
        Skipped { names, ..Skipped::default() }
    }
}

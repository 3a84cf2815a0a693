//! The language of modules, as operations on a stack of modules.
//!
//! The items of a structure or a signature are items of the program like any others, so inference
//! steps through them as through the top level. The text before, between and after them makes
//! declarations of these operations: `module M : S = struct let x = 1 end` is `Signature Begin`,
//! then `let x = 1`, then `End Seal Define`.

use std::collections::BTreeMap;

use super::Ast;
use super::declaration::TypeDecl;
use super::item::{Checking, Declaration};
use super::term::Symbol;
use crate::source::Span;

/// A module's name after those of the modules around it, each with its dot, as in `Map.Make.`.
/// The types that are made for a module go by it.
pub type ModulePath = Box<str>;

#[derive(Clone, Debug)]
pub enum ModuleOp {
    /// Starts a structure or a signature.
    Begin(Body, ModulePath),
    /// Ends it, and pushes it.
    End,
    /// Pushes the module of this name.
    Module(Box<str>, Span),
    /// Pushes the signature of this name, with new types for its abstract ones.
    Signature(Box<str>, Span, ModulePath),
    /// Makes a signature of the module on top: `module type of`.
    TypeOf(ModulePath),
    /// Gives the types of the module on top the names that they have under this path.
    Rename(ModulePath),
    /// Pops a signature, and assumes a module of it until the matching `Abstract`.
    Parameter(Symbol),
    /// The same for the parameter `()`, which has no signature.
    NoParameter,
    /// Makes a functor whose result is on top.
    Abstract,
    /// Pops an argument, unless that is `()`, and applies the functor under it.
    Apply(Argument, Span),
    /// Holds a module against a signature, and leaves the signature in their place.
    Seal(Order, Span),
    /// `with type`, on the signature on top.
    WithType(Constraint, Box<TypeDecl>),
    /// `with module`, whose module lies on the signature.
    WithModule(Constraint, Box<str>, Span),
    /// These pop a module, and make it or its names known.
    Define(Symbol),
    DefineSignature(Symbol),
    Open(Symbol, Span),
    Include(Symbol, Span),
    /// Pushes the definitions of the file that `#use` names.
    File(Box<str>, Span),
    /// Holds all that the file has defined against its `.mli`.
    Conform,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body {
    Structure,
    Signature,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    Named,
    /// Its types cannot be named afterwards.
    Anonymous,
    Unit,
}

/// Which comes first in the text, and so lies lower on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    SignatureFirst,
    ModuleFirst,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constraint {
    /// With `=`.
    Keeps,
    /// With `:=`.
    Removes,
}

/// The modules that a text names first in a path, and so may take from another file.
pub type MentionedModules = BTreeMap<Box<str>, Extent>;

/// How much of a module a text can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent {
    /// Only what it names itself, after a dot or an `open`.
    Named,
    Whole,
}

impl Ast {
    /// Opens each of `opened`. The modules in `kept` mean afterwards what they meant before.
    pub fn opening<'a>(opened: impl Iterator<Item = &'a str>, kept: &[&str]) -> Self {
        let nowhere = Span::default();
        let mut ast = Self::default();
        for module in opened {
            let mut ops = Vec::new();
            if !kept.is_empty() {
                ops.push(ModuleOp::Begin(Body::Structure, "".into()));
                for &name in kept {
                    ast.mentions.insert(name.into(), Extent::Named);
                    ops.push(ModuleOp::Module(name.into(), nowhere));
                    ops.push(ModuleOp::Define(ast.intern(name)));
                }
                ops.push(ModuleOp::End);
            }
            let head = module.split('.').next().unwrap_or(module);
            let is_prelude = matches!(head, "Stdlib" | "Pervasives");
            ast.mentions
                .insert(head.into(), if is_prelude { Extent::Whole } else { Extent::Named });
            let open = ModuleOp::Open(ast.intern(module), nowhere);
            ops.extend([ModuleOp::Module(module.into(), nowhere), open.clone()]);
            ops.extend((!kept.is_empty()).then_some(open));
            let item = ast.add_declaration(Declaration::Module(ops, Checking::Enforced), nowhere);
            ast.add_item(item);
        }
        ast
    }
}

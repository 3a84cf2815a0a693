//! The `open`s that a compiler's flags put before a file. They have no place in its text.

use super::Ast;
use super::item::{Checking, Declaration};
use super::module::{Body, Extent, ModuleOp};
use crate::source::Span;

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

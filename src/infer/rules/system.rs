//! A system of equations as a run. Its first step states them, and each later one is a move of U.

use std::sync::Arc;

use crate::infer::machine::checker::Checker;
use crate::infer::machine::event::{Action, Reason};
use crate::infer::machine::failure::Failure;
use crate::syntax::{NodeId, TypeExpr, TypeOp, usual_type};
use crate::types::{Equation, Ty};

impl Checker<'_> {
    /// Emits the equations. Each is a part of `system`.
    pub fn state_system(&mut self, system: NodeId, sides: &[[TypeExpr; 2]]) -> Result<(), Failure> {
        let ast = self.ast;
        for (&node, [left, right]) in ast.parts(system).iter().zip(sides) {
            let equation = Equation { left: self.side(left)?, right: self.side(right)? };
            self.emit(node, node, Action::Equate(Reason::Given), equation);
        }
        Ok(())
    }

    fn side(&mut self, written: &TypeExpr) -> Result<Ty, Failure> {
        let Checker { state, unknowns, program, .. } = self;
        let declarations = Arc::make_mut(&mut state.declarations);
        let types = &mut state.types;
        let mut type_expr = written.clone();
        declarations.respell_loosely(&mut type_expr);
        declarations.assume_constructors(types, &type_expr);
        let ty = declarations.elaborate(types, &type_expr, &mut |types, name| {
            let Some(name) = name else { return Some(types.fresh()) };
            Some(*unknowns.entry(name.trim_start_matches('\'').into()).or_insert_with(|| {
                let variable = types.fresh();
                types.call(variable, name)
            }))
        })?;
        // `Bool` stays `Bool`, in whichever notation the rest is.
        for (op, span) in &type_expr.ops {
            let word = program.source().slice(*span);
            if let TypeOp::Named(name, 0) = op
                && usual_type(word) == Some(name)
                && let Some(con) = declarations.type_named(name, *span)?.0.con()
            {
                types.info_mut(con).in_ml = Some(word.into());
                types.info_mut(con).name = word.into();
            }
        }
        Ok(ty)
    }
}

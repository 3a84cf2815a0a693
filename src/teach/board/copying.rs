//! Bringing a run's types to the board, where an answer can be held against them.

use super::{Board, as_written};
use crate::present::{Text, say};
use crate::source::Span;
use crate::syntax::{TypeExpr, TypeOp, usual_type};
use crate::types::{Con, Shape, Time, Ty, Types, Var};

/// The most symbols of a type that anyone is asked to write.
const MOST_SYMBOLS: usize = 400;

impl Board {
    /// `ty` at `time`, with its aliases expanded. Only the variables in `named` have names that an
    /// answer can use.
    pub fn copy(&mut self, types: &Types, ty: Ty, time: Time, named: &[Var]) -> Result<Ty, Text> {
        let mut ops = Vec::new();
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            if ops.len() == MOST_SYMBOLS {
                return Err(say!("its answer has a type of more than {} symbols", MOST_SYMBOLS));
            }
            let op = match types.shape(types.expand(ty, time)) {
                Shape::App(Con::APPLY, _) => {
                    return Err("its answer has a variable for a type constructor".into());
                }
                Shape::App(con, arguments) => {
                    pending.extend(arguments);
                    constructor(types, con, arguments.len())?
                }
                Shape::Var(var) if let Some(&con) = types.stand_ins.get(&var) => {
                    constructor(types, con, 0)?
                }
                Shape::Var(var) => match types.given_name(var).filter(|_| named.contains(&var)) {
                    Some(name) => TypeOp::Var(name.into()),
                    None => TypeOp::Var(format!("#{}", var.0).into()),
                },
                Shape::Generic(index) => TypeOp::Var(format!("##{index}").into()),
            };
            ops.push((op, Span::new(0, 0)));
        }
        ops.reverse();
        let mut type_expr = TypeExpr { ops, ..TypeExpr::default() };
        // A type that the program calls `t` is no variable.
        self.declarations.assume_constructors(&mut self.types, &type_expr);
        self.respell(&mut type_expr);
        Ok(self.elaborate(&type_expr, &as_written)?.body)
    }
}

fn constructor(types: &Types, con: Con, arity: usize) -> Result<TypeOp, Text> {
    let name = &*types.info(con).name;
    match con {
        Con::ARROW => Ok(TypeOp::Arrow),
        Con::TUPLE => Ok(TypeOp::Tuple(arity)),
        Con::INTEGER | Con::SINGLE | Con::UNKNOWN => Err(say!(
            "its answer has {}, which marking cannot tell from other types",
            Text::code(name)
        )),
        _ => Ok(TypeOp::Named(usual_type(name).unwrap_or(name).into(), arity)),
    }
}

//! Haskell's classes are not enforced, so a fix that they may speak against is not offered.

use crate::infer::State;
use crate::resolve::{Program, Referent};
use crate::syntax::{Class, NodeId, Term, TypeOp};
use crate::types::{Con, Ty, Types};

/// The most nodes of one type that are looked at.
const MOST_NODES: usize = 200;

/// For a program that `state` has found to be well typed.
pub fn classes_may_object(program: &Program, state: &State) -> bool {
    let (ast, prelude, types) = (program.ast(), program.prelude(), &state.types);
    let type_of = |node: NodeId| state.visits[node.index()].ty();
    let has_no_instance = |node: NodeId| match (ast[node].term, program.referent(node)) {
        (Term::Range, _) => {
            let element =
                ast.parts(node).first().and_then(|&first| types.head(type_of(first)?, types.now()));
            matches!(element, Some((Con::LIST | Con::TUPLE | Con::ARROW, _)))
        }
        // Functions cannot be compared or shown.
        (_, Referent::Library(value)) => {
            prelude.type_expr(value).zip(type_of(node)).is_some_and(|(type_expr, used)| {
                let is_constrained =
                    type_expr.context.iter().any(|(class, _)| *class == Class::Unchecked);
                let own = type_expr.ops.iter().filter(|(op, _)| *op == TypeOp::Arrow).count();
                is_constrained && arrows_in(types, used) > own
            })
        }
        _ => false,
    };
    // With neither parameters nor a signature, a definition gets one container for all its uses.
    let may_be_ambiguous = |item: NodeId| {
        let (Term::Let(_), &[definition]) = (ast[item].term, ast.parts(item)) else { return false };
        let (head, _) = ast.spine(definition);
        let is_function = type_of(definition).is_some_and(|ty| arrows_in(types, ty) > 0);
        is_function
            && matches!(program.referent(head), Referent::Library(value) if prelude.is_foldable(value))
    };
    ast.items()
        .iter()
        .any(|&item| may_be_ambiguous(item) || ast.descendants(item).any(has_no_instance))
}

fn arrows_in(types: &Types, ty: Ty) -> usize {
    let mut pending = vec![ty];
    let heads = std::iter::from_fn(|| {
        let head = types.head(pending.pop()?, types.now());
        pending.extend(head.iter().flat_map(|(_, parts)| parts.iter()));
        Some(head.map(|(con, _)| con))
    });
    heads.take(MOST_NODES).filter(|&con| con == Some(Con::ARROW)).count()
}

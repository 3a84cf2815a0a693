//! What hmstep reads beyond the compilers is a help to a learner, but no part of a solution.

use super::Ast;
use super::type_expr::TypeOp;
use crate::syntax::error::{Mistake, Parsed, SyntaxError};

/// Fails if the program assumes a name, or leaves a gap in a type.
pub fn check_submission(ast: &Ast) -> Parsed<()> {
    let assumed = ast.items().iter().filter_map(|&item| {
        Some((ast[item].span, Mistake::OnlyAssumed(ast.assumed_by(item)?.into())))
    });
    let ops = ast.annotations().iter().flat_map(|type_expr| &type_expr.ops);
    let gaps = ops.filter(|(op, _)| matches!(op, TypeOp::Unknown));
    let all = assumed.chain(gaps.map(|&(_, span)| (span, Mistake::GapInType)));
    let first = all.min_by_key(|(span, _)| span.start);
    first.map_or(Ok(()), |(span, mistake)| Err(SyntaxError::mistake(span, mistake)))
}

//! Haskell's types and contexts.

use crate::source::Span;
use crate::syntax::ast::type_expr::{TypeExpr, TypeOp, Variables};
use crate::syntax::builder::state::Builder;
use crate::syntax::builder::types::variable_name;
use crate::syntax::error::{Feature, Parsed, SyntaxError};
use crate::syntax::parse::pairs::{Pair, Rule};

/// The type of a signature or an annotation. Its variables are rigid.
pub fn scheme(builder: &mut Builder, pair: Pair) -> Parsed<TypeExpr> {
    let mut type_expr = TypeExpr { variables: Variables::Rigid, ..TypeExpr::default() };
    let mut pairs = pair.inner();
    let body = builder.required(pairs.take_last(), pair.span())?;
    for pair in pairs {
        match pair.rule() {
            Rule::quantifier => {
                type_expr.quantified = pair.inner().map(|name| variable_name(name.text())).collect()
            }
            _ => type_expr.context.extend(predicates(self::type_expr(builder, pair)?)),
        }
    }
    write(builder, body, &mut type_expr)?;
    Ok(type_expr)
}

/// A type, or one of the atoms of a type.
pub fn type_expr(builder: &mut Builder, pair: Pair) -> Parsed<TypeExpr> {
    let mut type_expr = TypeExpr::default();
    write(builder, pair, &mut type_expr)?;
    Ok(type_expr)
}

/// A constructor and its arguments.
pub fn applied(builder: &mut Builder, atoms: &[Pair]) -> Parsed<TypeExpr> {
    let mut type_expr = TypeExpr::default();
    write_applied(builder, atoms, &mut type_expr)?;
    Ok(type_expr)
}

/// `(Eq a, Num b)` has been read as a type.
pub fn predicates(context: TypeExpr) -> Vec<TypeExpr> {
    match context.root() {
        Some(TypeOp::Tuple(_)) => context.parts().into_iter().flat_map(predicates).collect(),
        Some(TypeOp::Named(name, 0)) if &**name == "unit" => Vec::new(),
        _ => vec![context],
    }
}

/// Refuses a context that says something of another type than a variable, or a variable's application.
pub fn check_context(type_expr: &TypeExpr) -> Parsed<()> {
    for predicate in &type_expr.context {
        let is_flexible = match &predicate.ops[..] {
            [.., (subject, _), (TypeOp::Named(_, 1..), _)] => {
                !matches!(subject, TypeOp::Var(_) | TypeOp::Apply(_))
            }
            [.., (class, _)] => {
                matches!(class, TypeOp::Var(_) | TypeOp::Apply(_) | TypeOp::Unknown)
            }
            [] => false,
        };
        if is_flexible {
            return Err(SyntaxError::unsupported(
                predicate.span(),
                Feature::HaskellFlexibleContexts,
            ));
        }
    }
    Ok(())
}

/// The type without its context, if all its variables stand for types.
pub fn first_order(type_expr: TypeExpr) -> Parsed<TypeExpr> {
    let is_higher = |(op, _): &&(TypeOp, Span)| {
        matches!(op, TypeOp::Apply(_) | TypeOp::OpenArrow(_) | TypeOp::OpenTuple { .. })
    };
    match type_expr.ops.iter().find(is_higher) {
        Some(&(_, span)) => Err(SyntaxError::unsupported(span, Feature::HaskellHigherKinds)),
        None => Ok(TypeExpr { context: Vec::new(), ..type_expr }),
    }
}

fn write(builder: &mut Builder, pair: Pair, type_expr: &mut TypeExpr) -> Parsed<()> {
    let span = pair.span();
    match pair.rule() {
        Rule::hs_type => builder.nested(span, |builder| {
            let pairs: Vec<_> = pair.inner().collect();
            let sides = pairs.split(|pair| pair.rule() == Rule::type_arrow);
            for side in sides.clone() {
                for operand in side.iter().step_by(2) {
                    write_applied(builder, &operand.inner().collect::<Vec<_>>(), type_expr)?;
                }
                type_expr.ops.extend(
                    (side.len() > 1).then_some((TypeOp::Tuple(side.len().div_ceil(2)), span)),
                );
            }
            type_expr.ops.extend(sides.skip(1).map(|_| (TypeOp::Arrow, span)));
            Ok(())
        }),
        _ => write_applied(builder, &[pair], type_expr),
    }
}

fn write_applied(builder: &mut Builder, atoms: &[Pair], type_expr: &mut TypeExpr) -> Parsed<()> {
    let (&head, arguments) = builder.required(atoms.split_first(), Span::default())?;
    let span = head.span();
    let inside: Vec<_> = head.inner().collect();
    inside.iter().try_for_each(|&part| write(builder, part, type_expr))?;
    let bare = match (head.rule(), inside.len()) {
        _ if head.text() == "forall" => {
            return Err(SyntaxError::unsupported(span, Feature::HaskellHigherRanks));
        }
        (Rule::constructor, _) => (TypeOp::Named(head.text().into(), 0), span),
        (Rule::unknown, _) => (TypeOp::Unknown, span),
        (Rule::unit, _) => (TypeOp::Named("unit".into(), 0), span),
        (Rule::hs_list_type, own) => (TypeOp::Named("list".into(), own), span),
        (Rule::hs_arrow_name, _) => (TypeOp::OpenArrow(0), span),
        (Rule::hs_tupling, _) => {
            (TypeOp::OpenTuple { given: 0, lacks: head.text().matches(',').count() + 1 }, span)
        }
        (Rule::hs_tuple_type, 1) => builder.required(type_expr.ops.pop(), span)?,
        (Rule::hs_tuple_type, width) => (TypeOp::Tuple(width), span),
        _ => (TypeOp::Var(variable_name(head.text())), span),
    };
    let more = arguments.len();
    let op = match bare.0.clone() {
        op if more == 0 => op,
        TypeOp::Named(name, given) => TypeOp::Named(name, given + more),
        TypeOp::Apply(given) => TypeOp::Apply(given + more),
        TypeOp::OpenArrow(given) if given + more == 2 => TypeOp::Arrow,
        TypeOp::OpenArrow(0) if more == 1 => TypeOp::OpenArrow(1),
        TypeOp::OpenTuple { given, lacks } if lacks == more => TypeOp::Tuple(given + more),
        TypeOp::OpenTuple { given, lacks } if lacks > more => {
            TypeOp::OpenTuple { given: given + more, lacks: lacks - more }
        }
        // Unless it is a variable, its kind will be found wrong.
        _ => {
            type_expr.ops.push(bare.clone());
            TypeOp::Apply(more)
        }
    };
    arguments.iter().try_for_each(|&part| write(builder, part, type_expr))?;
    type_expr.ops.push((op, bare.1));
    Ok(())
}

//! Haskell's types and contexts.

use crate::source::Span;
use crate::syntax::ast::type_expr::{Class, TypeExpr, TypeOp, Variables};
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
            _ => type_expr.context = context(builder, pair)?,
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

/// Nothing for a class that is not read.
pub fn class_named(name: &str) -> Option<Class> {
    Some(match name {
        "Num" | "Real" => Class::Num,
        "Integral" => Class::Integral,
        "Fractional" | "Floating" | "RealFrac" | "RealFloat" => Class::Fractional,
        "Enum" => Class::Enum,
        "Eq" | "Ord" | "Show" | "Read" | "Bounded" => Class::Unchecked,
        _ => return None,
    })
}

/// `(Eq a, Num b)` has been read as a type, in which each class follows its variable.
fn context(builder: &mut Builder, pair: Pair) -> Parsed<Vec<(Class, Box<str>)>> {
    let mut ops = type_expr(builder, pair)?.ops;
    ops.pop_if(|(op, _)| matches!(op, TypeOp::Tuple(_)) || *op == TypeOp::Named("unit".into(), 0));
    let constraint = |ops: &[(TypeOp, Span)]| match ops {
        [(TypeOp::Var(variable), _), (TypeOp::Named(name, 1), span)] => match class_named(name) {
            Some(class) => Ok((class, variable.clone())),
            None => Err(SyntaxError::unsupported(*span, Feature::HaskellClass(name.clone()))),
        },
        _ => Err(SyntaxError::unsupported(pair.span(), Feature::HaskellExtensions)),
    };
    ops.chunks(2).map(constraint).collect()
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
    inside.iter().chain(arguments).try_for_each(|&part| write(builder, part, type_expr))?;
    let op = match (head.rule(), inside.len(), arguments.len()) {
        (Rule::constructor, ..) if head.text().contains('.') => {
            return Err(SyntaxError::unsupported(span, Feature::HaskellQualifiedNames));
        }
        (Rule::constructor, _, given) => TypeOp::Named(head.text().into(), given),
        (Rule::type_var | Rule::name, _, 0) => TypeOp::Var(variable_name(head.text())),
        (Rule::unknown, _, 0) => TypeOp::Unknown,
        (Rule::unit, _, given) => TypeOp::Named("unit".into(), given),
        (Rule::hs_list_type, own, given) => TypeOp::Named("list".into(), own + given),
        (Rule::hs_arrow_name, _, 2) => TypeOp::Arrow,
        (Rule::hs_tupling, _, given) if given == head.text().matches(',').count() + 1 => {
            TypeOp::Tuple(given)
        }
        (Rule::hs_tuple_type, 1, 0) => return Ok(()),
        (Rule::hs_tuple_type, width, 0) => TypeOp::Tuple(width),
        _ if head.text() == "forall" => {
            return Err(SyntaxError::unsupported(span, Feature::HaskellHigherRanks));
        }
        _ => return Err(SyntaxError::unsupported(span, Feature::HaskellHigherKinds)),
    };
    type_expr.ops.push((op, span));
    Ok(())
}

//! Whether two declarations say the same.

use crate::infer::decls::members::{Label, TypeDefinition, Variant};
use crate::types::{Equation, Ty, Types};

/// For two types inside declarations of so many parameters.
pub fn are_equal(types: &mut Types, left: Ty, right: Ty, arity: usize) -> bool {
    let parameters = types.generic_list(arity);
    let [left, right] = [left, right].map(|template| types.fill(template, &parameters));
    types.unify(Equation { left, right }).is_ok()
}

pub fn is_same_variant(types: &mut Types, one: &Variant, other: &Variant, arity: usize) -> bool {
    let contents = one.content.zip(other.content);
    (&one.name, one.arity) == (&other.name, other.arity)
        && contents.is_none_or(|(left, right)| are_equal(types, left, right, arity))
}

/// The same constructors or fields, in the same order.
pub fn has_same_representation(
    types: &mut Types,
    one: &TypeDefinition,
    other: &TypeDefinition,
) -> bool {
    let [ours, theirs]: [&[Label]; 2] =
        [one, other].map(|own| own.record.as_ref().map_or(&[][..], |record| &record.labels));
    let arity = one.arity;
    (arity, one.variants.len(), ours.len()) == (other.arity, other.variants.len(), theirs.len())
        && one
            .variants
            .iter()
            .zip(&other.variants)
            .all(|(one, other)| is_same_variant(types, one, other, arity))
        && ours.iter().zip(theirs).all(|(one, other)| {
            (&one.name, one.mutable) == (&other.name, other.mutable)
                && are_equal(types, one.content, other.content, arity)
        })
}

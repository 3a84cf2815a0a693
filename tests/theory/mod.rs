//! The machine against the papers. Nothing in here uses the product's types or its unifier.

mod chains;
mod courses;
mod derivations;
mod gathering;
mod grades;
mod marks;
mod naive;
mod rules;
mod steps;
mod terms;
mod types;

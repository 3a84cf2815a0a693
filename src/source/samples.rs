//! The programs that are built in, each to teach one thing.

use super::document::Document;

pub struct Sample {
    pub name: &'static str,
    pub teaches: &'static str,
    pub text: &'static str,
}

macro_rules! samples {
    ($($name:literal: $teaches:literal,)*) => {
        &[$(Sample {
            name: $name,
            teaches: $teaches,
            text: include_str!(concat!("../../samples/", $name)),
        }),*]
    };
}

pub const SAMPLES: &[Sample] = samples! {
    "identity.hm": "Type variables, in three steps",
    "apply.hm": "An application, and an operator",
    "twice.hm": "Unification finds out what f must be",
    "compose.hm": "The most general type",
    "let-polymorphism.hm": "let generalises: id at two types",
    "lambda-monomorphism.hm": "λ does not: the same uses fail",
    "let-in-lambda.hm": "Clos leaves Γ's variables alone",
    "occurs.hm": "The occurs check",
    "fix.hm": "Recursion with fix",
    "branches.hm": "Race: M stops at the first branch",
    "triple.ml": "Race: W, M and the vote all disagree",
    "fac.ml": "Race: = typed for - in a factorial",
    "annotation.hs": "An annotation with a gap, in Haskell",
    "quicksort.hs": "Clauses and where, in the order of their uses",
    "promise.hs": "A signature is a promise",
    "shapes.hs": "A data type, and numbers of any kind",
    "member.hs": "Where a context such as Eq a comes from",
    "average.hs": "No instance: an Int is no fraction",
    "instances.hs": "A class, and an instance that needs another",
    "map.ml": "Patterns and lists",
    "tree.ml": "A declared type",
    "weak.ml": "The value restriction",
    "stack.ml": "A signature hides what a type is",
    "doubling.ml": "Types that square with each line",
};

impl Sample {
    /// By its name, with or without the extension.
    pub fn named(name: &str) -> Option<&'static Sample> {
        SAMPLES
            .iter()
            .find(|sample| sample.name == name || sample.name.split('.').next() == Some(name))
    }

    pub fn document(&self) -> Document {
        Document::of_text(self.name, self.text)
    }
}

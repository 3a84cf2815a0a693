//! What helps with a question, and gives nothing away.

use crate::infer::C;
use crate::syntax::Notation;
use crate::teach::exercise::reading::as_typed;
use crate::teach::exercise::{ExerciseKind, ExerciseTopic, Task};

const RULES_OF_C: &str = "`e1 e2` gives t1 = t2 -> r, with r new. `if` gives t1 = bool, r = t2 and \
    r = t3. `a + b` is `(+) a b`, with (+) : int -> int -> int. `fst` : a * b -> a gets new \
    variables at each use, as `snd` does. A λ or a pair gives none.";

impl Task {
    /// What one has to know to answer at all.
    pub fn rules(&self) -> Option<String> {
        let algorithm = self.trace()?.algorithm;
        (self.kind == ExerciseKind::Equations).then(|| match *algorithm == C {
            true => RULES_OF_C.into(),
            false => "In any run, `R` lists those rules.".into(),
        })
    }

    /// The method, which is the same whatever the answer is.
    pub fn hint(&self, topic: Option<ExerciseTopic>) -> &'static str {
        match (self.kind, topic) {
            (ExerciseKind::Type, Some(ExerciseTopic::Let)) => {
                "First find the type of the definition. Each use of its name gets a copy of that, \
                with new variables for those that no λ outside it has."
            }
            (ExerciseKind::Type, Some(ExerciseTopic::Constants | ExerciseTopic::NoType)) => {
                "Start with what is fixed. `+` takes two ints and gives one. The condition of an \
                `if` is a bool, and its branches have one type. A parameter has one type in all \
                its uses."
            }
            (ExerciseKind::Type, Some(ExerciseTopic::Pairs)) => {
                "Give each parameter a variable. `(x, y)` has the pair of their types. The argument \
                of `fst` or `snd` is a pair, and its other half may be of any type."
            }
            (ExerciseKind::Type, _) => {
                "Give each parameter a variable, and start with the innermost application. In \
                `f x`, the type of `f` is an arrow from the type of `x`. A parameter has one type \
                in all its uses, and no type can contain itself."
            }
            (ExerciseKind::Equations, _) => {
                "Go through the term as the rules do, and write each equation as it is made, with a \
                new variable wherever a rule makes one."
            }
            (ExerciseKind::Unifier, _) => {
                "Take one equation at a time. Two arrows, or two pairs, give an equation for each \
                part. Bind a variable unless it is in the other side, and put its type in for it \
                everywhere, also in the earlier bindings."
            }
            (ExerciseKind::Term, _) => {
                "Take a parameter for each outer arrow. Then find a parameter that ends in the \
                result, and make its arguments in the same way."
            }
        }
    }

    /// How to type an answer.
    pub fn format(&self) -> String {
        let spelling = self.spelling;
        let int = spelling.conventions.int.unwrap_or(if spelling.notation == Notation::Haskell {
            "Int"
        } else {
            "int"
        });
        let pair = if spelling.notation == Notation::Haskell { "(a, b)" } else { "a * b" };
        match self.kind {
            ExerciseKind::Type => {
                format!("Write a type such as (a -> {int}) -> {pair}, with any letters.")
            }
            ExerciseKind::Equations => {
                format!("Write them as a = b -> c, c = {int}, with any letters.")
            }
            ExerciseKind::Unifier => {
                let own = [0, 1, 2].map(|ordinal| spelling.variable(ordinal));
                let typed = own.each_ref().map(|name| as_typed(name));
                let [a, b, _] = &typed;
                let keys = format!(" Type {} for {}.", typed.join(", "), own.join(", "));
                let keys = if own == typed { "" } else { &keys };
                format!("Write bindings as {a} = {int}, {b} = {int} -> {int}.{keys}")
            }
            ExerciseKind::Term => {
                "Write a term such as \\f. \\p. (f (fst p), snd p), or with fun.".into()
            }
        }
    }
}

//! The moves of a unification, one equation at a time.

use crate::present::text::{Text, say};
use crate::types::{BoundVariable, Con, Conflict, Move, Shape, Time, Ty, Types, UnifyStep};

/// Words the moves of any call of U, inside a run or on the blackboard.
pub struct Unifying<'a> {
    pub types: &'a Types,
    pub print: &'a dyn Fn(Ty, Time) -> Text,
}

impl Unifying<'_> {
    pub fn name(step: &UnifyStep) -> &'static str {
        match step.action {
            Move::Delete => "delete",
            Move::Decompose => "decompose",
            Move::Orient => "orient",
            Move::Bind(..) => "bind",
            Move::Fail(Conflict::Clash(..)) => "clash",
            Move::Fail(Conflict::Occurs(..)) => "occurs",
        }
    }

    /// The equation, under the bindings made before its turn.
    pub fn equation(&self, step: &UnifyStep, time: Time) -> Text {
        say!(
            "{} = {}",
            (self.print)(step.equation.left, time),
            (self.print)(step.equation.right, time)
        )
    }

    pub fn sentence(&self, step: &UnifyStep) -> Text {
        let shown = |ty| (self.print)(ty, step.time);
        let left = step.equation.left;
        let right = step.equation.right;
        match step.action {
            Move::Delete => "The two sides are the same already, so there is nothing to do.".into(),
            Move::Decompose => match self.types.head(left, step.time) {
                Some((Con::ARROW, _)) => {
                    "Both sides are functions, so their parameters must be equal, and then \
                     their results."
                        .into()
                }
                Some((Con::TUPLE, _)) => {
                    "Both sides are tuples of one width, so they must be equal component \
                     by component."
                        .into()
                }
                head => say!(
                    "Both sides are built with {}, so their arguments must be equal.",
                    head.map_or("", |(con, _)| &self.types.info(con).name)
                ),
            },
            Move::Orient
                if matches!(
                    self.types.shape(self.types.expand(left, step.time)),
                    Shape::Var(_)
                ) && self.types.bound_variable == BoundVariable::Newer =>
            {
                say!(
                    "Both sides are variables. The newer one, {}, goes left to be bound, \
                     so that the older name lasts.",
                    shown(right)
                )
            }
            Move::Orient if self.types.head(left, step.time).is_none() => {
                say!(
                    "Of these two variables, {} is the one to bind, so the sides swap.",
                    shown(right)
                )
            }
            Move::Orient => {
                say!(
                    "Only a variable can be bound, so the sides swap to bring {} to the left.",
                    shown(right)
                )
            }
            Move::Bind(_, ty) => say!(
                "{} is still unknown and does not occur in {}, so it becomes that, everywhere.",
                shown(left),
                shown(ty)
            ),
            Move::Fail(Conflict::Clash(..)) => {
                say!(
                    "{} and {} are built differently, and no substitution can change that.",
                    shown(left),
                    shown(right)
                )
            }
            Move::Fail(Conflict::Occurs(..)) => {
                say!(
                    "{} occurs inside {}. Binding it would make an infinite type.",
                    shown(left),
                    shown(right)
                )
            }
        }
    }
}

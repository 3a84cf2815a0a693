//! The variables of a signature, which nothing may bind.

use super::arena::{Rank, Shape, Ty, Types, Var};
use super::constructor::Con;

impl Types {
    pub fn is_rigid(&self, var: Var) -> bool {
        !self.rigid.is_empty() && self.rigid.contains(&var)
    }

    /// With a `rank`, it counts as that old.
    pub fn fresh_rigid(&mut self, rank: Option<Rank>) -> Ty {
        let ty = match rank {
            Some(rank) => self.fresh_at(rank),
            None => self.fresh(),
        };
        self.rigid.extend(self.as_var(ty));
        ty
    }

    /// Whether either is a rigid variable that cannot be the other.
    #[inline]
    pub fn keeps_apart(&self, left: Ty, right: Ty) -> bool {
        !self.rigid.is_empty() && (self.excludes(left, right) || self.excludes(right, left))
    }

    /// Whether `ty` is a rigid variable that cannot be `other`.
    fn excludes(&self, ty: Ty, other: Ty) -> bool {
        self.as_var(ty).is_some_and(|var| self.is_rigid(var))
            && match self.shape(other) {
                Shape::App(con, _) => con != Con::UNKNOWN,
                Shape::Var(other) => self.is_rigid(other),
                Shape::Generic(_) => true,
            }
    }
}

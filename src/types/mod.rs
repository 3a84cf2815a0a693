//! The type arena, substitution, unification, schemes and printing. Knows nothing of terms.

mod application;
mod arena;
mod constructor;
mod history;
mod notation;
mod print;
mod rewrite;
mod rigidity;
mod scheme;
mod substitution;
mod unify;
mod variance;

pub use arena::{BoundVariable, MAX_TYPE_NODES, Rank, Shape, Time, Ty, Types, Var};
pub use constructor::{Applied, Con, ConKind, Variance};
pub use print::{Markup, Printer};
pub use rewrite::{Replacement, Rewriter, TypeName};
pub use scheme::Scheme;
pub use unify::{Conflict, Equation, Move, UnifyStep};

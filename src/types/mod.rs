//! The type arena, substitution, unification, schemes and printing. Knows nothing of terms.

mod arena;
mod bounds;
mod constructor;
mod history;
mod print;
mod rewrite;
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

//! What each name means: scopes and preludes. Knows nothing of types.

pub mod prelude;
mod program;
mod scopes;

pub use prelude::{LibraryValue, Prelude};
pub use program::Program;
pub use scopes::Referent;

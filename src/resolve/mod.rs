//! What each name means: scopes and preludes. Knows nothing of types.

mod library;
pub mod prelude;
mod program;
mod scopes;

pub use library::Numbers;
pub use prelude::{LibraryValue, Prelude};
pub use program::Program;
pub use scopes::Referent;

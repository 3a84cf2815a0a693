//! What each name means: scopes and preludes. Knows nothing of types.

mod library;
mod linker;
mod modules;
pub mod prelude;
mod program;
mod scopes;
mod search;

pub use library::Numbers;
pub use prelude::{LibraryValue, Prelude};
pub use program::{Content, Link, Links, Needs, Program, Sight, Unit, UnitId};
pub use scopes::Referent;
pub use search::{Search, Shadowing, programs_under};

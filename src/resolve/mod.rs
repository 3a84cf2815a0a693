//! What each name means: scopes and preludes. Knows nothing of types.

mod dune;
mod files;
mod haskell;
mod library;
mod linker;
mod mutability;
pub mod prelude;
mod program;
mod scopes;
mod search;

pub use dune::{Reach, Workspaces};
pub use files::{Bounds, entries_of, is_program, module_name, programs_under, real};
pub use haskell::Numbers;
pub use library::{Edition, REMOVED_MODULES, is_removed, new_values};
pub use prelude::{LibraryValue, Prelude};
pub use program::{Content, Link, Links, Needs, Program, Sight, Unit, UnitId, UnitKind};
pub use scopes::Referent;
pub use search::{Search, Shadowing};

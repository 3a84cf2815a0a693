//! What each name means: scopes and preludes. Knows nothing of types.

mod course;
mod haskell;
mod library;
mod link;
mod mutability;
pub mod prelude;
mod program;
mod scopes;
mod units;

pub use course::CourseScope;
pub use haskell::{FRACTIONAL_CLASSES, Numbers, WHOLE_CLASSES};
pub use library::{Edition, REMOVED_MODULES, is_removed, new_values};
pub use link::dune::{Reach, Workspaces};
pub use link::files::{ReadableFolders, module_name};
pub use link::search::{SearchPath, Shadowing};
pub use prelude::{LibraryValue, Prelude};
pub use program::Program;
pub use scopes::Referent;
pub use units::{InitialScope, Link, Links, Needs, Unit, UnitContent, UnitId, UnitKind};

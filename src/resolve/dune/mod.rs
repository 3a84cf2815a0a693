//! As much of dune as says which file a module's name means.

mod description;
mod flags;
mod group;
mod sexp;
mod workspace;

pub use description::{Doubt, Reach};
pub use group::{Group, Member};
pub use workspace::{Scope, Workspace, Workspaces};

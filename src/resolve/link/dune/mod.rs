//! As much of dune as says which file a module's name means.

pub mod description;
pub mod flags;
pub mod group;
pub mod sexp;
pub mod workspace;

pub use description::{Doubt, Reach};
pub use group::{Group, Member};
pub use workspace::{DuneScope, Workspace, Workspaces};

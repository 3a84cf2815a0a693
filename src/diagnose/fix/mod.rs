//! Whether an edit mends a program. The edits themselves come from `edits`.

pub mod loose_ends;
pub mod near;
pub mod series;
pub mod trial;

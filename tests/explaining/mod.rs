//! What `explain` says, and the fixes that it offers.

mod fixes;
mod reasons;
